"""The peaks of a spectrum, which source each belongs to, and whether that is ambiguous."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..common import ArrayError, Floats, Indices, wrap_deg
from ..model import receiver
from ..model.arrays import Array
from ..model.cuts import angle_at, coordinate
from .reception import power_db, reception_of
from .spectra import Spectrum, along_the_cut, spectrum_of, unit_responses

_SAMPLES_TO_A_LOBE = 6
_WIDEST_STEP_DEG = 0.5
# Directions × elements on the first grid.
_MOST_TERMS = 4_000_000
# The cells round a peak are split until they are this narrow and this level.
_FINE_DEG, _FLAT_DB, _PARTS, _MOST_SPLITS = 0.001, 1e-3, 8, 7
_TIE_DB = 0.005
_DARK_DB = -400.0
# A source must give a peak this share of its rise above the noise.
_LEAST_SHARE = 0.2
# Two directions are compared by how much the paths across the array differ, in wavelengths.
# Rounded phases leave steps on a lobe, and rounding errors leave far smaller ones.
_SAME_WL, _SAME_WITH_BITS_WL, _IN_THE_LOBE_WL = 1e-3, 0.5, 0.75


@dataclass(frozen=True)
class Search:
    """A spectrum's samples, which pass through its peaks, and the highest of those by angle."""

    angle_deg: Floats
    level_db: Floats
    bearings_deg: tuple[float, ...]
    peaks_db: tuple[float, ...]


def in_the_tables_deg(array: Array, angle_deg: Floats) -> Floats:
    """The same directions, or their mirror images, within the range of the cut's tables."""
    cut = receiver.source_cut(array)
    return angle_at(cut, coordinate(cut, angle_deg)).round(4) + 0.0


def _paths_wl(array: Array, angle_deg: Floats) -> Floats:
    """A row for each angle: how much nearer each element is than their mean."""
    places_wl = array._places_wl[receiver.receiving(array)]
    if array._ground:
        places_wl = np.concatenate([places_wl, array._ground.images_wl(places_wl)])
    return receiver.source_cut(array).directions(angle_deg) @ (places_wl - places_wl.mean(axis=0)).T


def _grid_deg(array: Array) -> Floats:
    cut, count = receiver.source_cut(array), len(array.positions_wl)
    size_wl = array.freq_ratio * (array.extent_wl + 2 * (array.ground_wl or 0))
    span_deg = cut.stop_deg - cut.start_deg
    lobes = math.radians(span_deg) * size_wl
    steps = math.ceil(max(_SAMPLES_TO_A_LOBE * lobes, span_deg / _WIDEST_STEP_DEG))
    if steps * count > _MOST_TERMS:
        raise ArrayError(
            f"{count} elements across {size_wl:.4g} wavelengths have too many lobes to search; "
            "use fewer elements, or a smaller spacing"
        )
    return cut.start_deg + span_deg * np.arange(steps + 1) / steps


def _tops(level_db: Floats) -> tuple[Indices, Indices]:
    """The first and last sample of each peak, from the highest down. A top may be flat."""
    steps = np.diff(level_db.round(7), prepend=_DARK_DB, append=_DARK_DB)
    moves = np.flatnonzero(steps)
    turns = np.flatnonzero((steps[moves[:-1]] > 0) & (steps[moves[1:]] < 0))
    first, last = moves[turns], moves[turns + 1] - 1
    order = np.argsort(-level_db[first], kind="stable")
    return first[order], last[order]


def _sampled(array: Array, spectrum: Spectrum, count: int) -> tuple[Floats, Floats]:
    """With finer samples round the `count` highest peaks, two of which may then come apart."""

    cut = receiver.source_cut(array)

    def levels(at_deg: Floats) -> Floats:
        found_db, is_lit = (
            np.full(len(at_deg), _DARK_DB),
            ~receiver.is_behind(array, cut.directions(at_deg)),
        )
        found_db[is_lit] = np.nan_to_num(spectrum(at_deg[is_lit]), nan=_DARK_DB)
        return np.array([at_deg, found_db])

    rows = levels(_grid_deg(array))
    if not cut.mirrored:
        # A whole circle is opened at its lowest point, so that no peak is cut in two.
        k = int(np.argmin(rows[1]))
        rows = np.hstack([rows[:, k:], rows[:, 1 : k + 1] + [[360], [0]]])
    for _ in range(_MOST_SPLITS):
        first, last = (ends[:count] for ends in _tops(rows[1]))
        cells = np.unique([first - 2, first - 1, last, last + 1])
        cells = cells[(cells >= 0) & (cells < rows.shape[1] - 1)]
        widths_deg, rises_db = rows[:, cells + 1] - rows[:, cells]
        is_rough = (widths_deg > _FINE_DEG) | (np.abs(rises_db) > _FLAT_DB)
        if not is_rough.any():
            break
        more_deg = rows[0, cells, None] + widths_deg[:, None] * np.arange(1, _PARTS) / _PARTS
        rows = np.hstack([rows, levels(more_deg[is_rough].ravel())])
        rows = rows[:, np.argsort(rows[0])]
    return rows[0], rows[1]


def _search(array: Array, spectrum: Spectrum, count: int, same_wl: float = _SAME_WL) -> Search:
    """Of equal peaks, the nearest to broadside is taken."""
    angle_deg, level_db = _sampled(array, spectrum, 3 * count + 3)
    first, last = _tops(level_db)
    if len(first) == 1 and np.ptp(level_db[level_db > _DARK_DB]) < 1e-6:
        first, last = first[:0], last[:0]
    at_deg = (angle_deg[first] + angle_deg[last]) / 2
    # A top that touches an end of the cut goes on in the mirror image.
    at_deg[first == 0], at_deg[last == len(angle_deg) - 1] = angle_deg[0], angle_deg[-1]
    at_deg, tops_db = in_the_tables_deg(array, at_deg), level_db[first]
    paths_wl, cut = _paths_wl(array, at_deg), receiver.source_cut(array)
    left = np.lexsort((at_deg, at_deg < 0, np.ptp(paths_wl, axis=1).round(2)))
    chosen: list[tuple[float, float]] = []
    while len(left) and len(chosen) < count:
        top = left[np.argmax(tops_db[left] > tops_db[left].max() - _TIE_DB)]
        chosen.append((float(at_deg[top]), float(tops_db[top])))
        left = left[np.ptp(paths_wl[left] - paths_wl[top], axis=1) > same_wl]
    shown_deg = np.where(angle_deg > cut.stop_deg, angle_deg - 360, angle_deg)
    order, peaks = np.argsort(shown_deg), sorted(chosen)
    shown_db = np.where(level_db > _DARK_DB, level_db, math.nan)[order]
    return Search(shown_deg[order], shown_db, *(tuple(peak[k] for peak in peaks) for k in (0, 1)))


@lru_cache(maxsize=8)
def search(array: Array, method: str) -> Search:
    """As many peaks as there are sources, if the spectrum has that many."""
    same_wl = _SAME_WITH_BITS_WL if method == "sweep" and array.bits else _SAME_WL
    return _search(array, spectrum_of(array, method), len(array.sources), same_wl)


def true_angles_deg(array: Array) -> Floats:
    return in_the_tables_deg(array, np.array([angle_deg for angle_deg, _ in array.sources]))


def _apart_wl(array: Array, angle_deg: Sequence[float]) -> Floats:
    """A row for each angle, and a column for each source."""
    own, theirs = _paths_wl(array, np.array(angle_deg)), _paths_wl(array, true_angles_deg(array))
    return np.asarray(np.ptp(own[:, None] - theirs, axis=2))


def _makes_the_peak(array: Array, method: str, source: int, at_deg: float) -> bool:
    """Whether the peak falls without that source. If not, it is another one's side lobe."""
    if method == "music" or len(array.sources) == 1:
        return True
    whole, without_it, noise = (
        10 ** (spectrum_of(array, method, silent)(np.array([at_deg])).item() / 10)
        for silent in ((), [source], range(len(array.sources)))
    )
    return bool(whole - without_it > _LEAST_SHARE * (whole - noise))


@lru_cache(maxsize=8)
def errors_deg(array: Array, method: str) -> tuple[float | None, ...]:
    """For each source, how far its bearing is from it. None for one that has no peak of its own.

    A peak belongs to the nearest source, if it is within that source's beam and is its doing.
    """
    bearings_deg, true_deg = search(array, method).bearings_deg, true_angles_deg(array)
    found: list[float | None] = [None] * len(true_deg)
    apart_wl = np.where(reception_of(array).heard, _apart_wl(array, bearings_deg), np.inf)
    for k in np.argsort(-apart_wl.min(axis=1)).tolist():
        is_near = apart_wl[k, source := int(np.argmin(apart_wl[k]))] < _IN_THE_LOBE_WL
        if is_near and _makes_the_peak(array, method, source, bearings_deg[k]):
            found[source] = float(wrap_deg(bearings_deg[k] - true_deg[source]))
    return tuple(found)


@lru_cache(maxsize=8)
def alias_of(array: Array) -> tuple[int, float] | None:
    """A source's index, and a grating direction from which it would give the very same signals."""
    sources, heard = unit_responses(array, receiver.source_directions(array))
    if not heard.any() or array.freq_ratio * array.extent_wl < 0.5:
        return None

    def likeness(toward: Floats) -> Floats:
        columns, is_heard = unit_responses(array, toward)
        found = np.full(len(toward), math.nan)
        found[is_heard] = np.abs(sources.conj().T @ columns).max(axis=0) ** 2
        return found

    peaks = _search(array, along_the_cut(array, likeness), len(array.sources) + 1)
    apart_wl = _apart_wl(array, peaks.bearings_deg)[:, heard]
    for at_deg, far_wl in zip(peaks.bearings_deg, apart_wl, strict=True):
        # A peak may stand on an element's null, so look on both sides of it too.
        toward = receiver.source_cut(array).directions([at_deg, at_deg - 1e-3, at_deg + 1e-3])
        alike = (
            np.abs(sources.conj().T @ unit_responses(array, toward)[0]).max(axis=1, initial=0) ** 2
        )
        is_alias = (power_db(alike) > -_TIE_DB) & (far_wl > _IN_THE_LOBE_WL)
        if is_alias.any():
            return int(np.flatnonzero(heard)[np.argmax(is_alias)]), at_deg
    return None
