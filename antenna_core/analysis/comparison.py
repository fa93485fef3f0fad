"""A measured pattern beside the model's: its beam, its side lobes, and how far the two differ."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial
from numpy.typing import NDArray
from scipy.ndimage import maximum_filter1d

from ..common import FLOOR_DB, HALF_POWER_DB, ArrayError, Floats, finite, log_power_db, reduce_deg
from ..model.arrays import aperture_of
from ..model.cuts import Cut
from ..solver.solution import solve
from .beam import beam_of
from .results import Analysis

# Noise makes small dips. A valley counts once the level has risen this far out of it.
_RISE_DB = 2.0
# A lobe of the model with no sample this near was not measured.
_NEAR_DEG = 10.0
# Samples this many usual steps apart have a gap between them.
_GAP_STEPS = 6
_FLAT_DB = 0.02

Mask = NDArray[np.bool_]


@dataclass(frozen=True, repr=False)
class Measured:
    """Levels in dB, at any scale, against angles of the cut in degrees: a line's from its axis.

    With `peak_dbi`, its highest level stands there. Otherwise it is moved to the model's.
    """

    angle_deg: Sequence[float]
    level_db: Sequence[float]
    peak_dbi: float | None = None

    def __post_init__(self) -> None:
        angles, levels = finite("angle_deg", self.angle_deg), finite("level_db", self.level_db)
        if angles.ndim != 1 or angles.shape != levels.shape or len(angles) < 3:
            raise ArrayError("a measured pattern needs at least 3 angles, and a level for each")
        finite("peak_dbi", self.peak_dbi or 0)
        object.__setattr__(self, "angle_deg", tuple(angles.tolist()))
        object.__setattr__(self, "level_db", tuple(levels.tolist()))

    def __repr__(self) -> str:
        span = f"{min(self.angle_deg):g}° to {max(self.angle_deg):g}°"
        return f"<Measured at {len(self.angle_deg)} angles, {span}>"


@dataclass(frozen=True)
class Comparison:
    """The measurement's own figures, as well as its samples can tell them; None if they cannot.

    `rms_db` is its rms difference from the model, with both held above the floor, over the
    `count` angles at which either is above it.
    """

    main_deg: float
    hpbw_deg: float | None
    sll_db: float | None
    rms_db: float | None
    count: int


def levelled_db(result: Analysis, measured: Measured) -> Floats:
    """Against the model's peak. Its own is at `peak_dbi`, or at the model's highest in the cut."""
    levels_db = np.array(measured.level_db)
    top_db = max(beam_of(result).cut_db, FLOOR_DB)
    if measured.peak_dbi is not None:
        top_db = measured.peak_dbi - result.directivity_dbi
    return np.maximum(levels_db - levels_db.max() + top_db, FLOOR_DB)


def _apart_deg(angle_deg: Floats, other_deg: Floats | float) -> Floats:
    return np.abs(reduce_deg(other_deg - angle_deg))


def folded_deg(cut: Cut, angle_deg: Floats) -> Floats:
    turn_deg = (angle_deg - cut.start_deg) % 360
    return cut.start_deg + (np.minimum(turn_deg, 360 - turn_deg) if cut.mirrored else turn_deg)


def _peak_index(result: Analysis, angle_deg: Floats, level_db: Floats) -> int:
    """The highest sample. If the model repeats its beam there, the high lobe nearest that beam."""
    highest, folded = int(np.argmax(level_db)), folded_deg(result.cut, angle_deg)
    twins_deg = np.array([at.angle_deg for at in result.maxima if at.kind in ("grating", "beam")])
    if not result.main or not len(twins_deg):
        return highest
    gaps_deg = _apart_deg(folded, result.main.angle_deg)
    if _apart_deg(twins_deg, folded[highest]).min() > min(gaps_deg[highest], _NEAR_DEG):
        return highest
    high = level_db > level_db.max() + HALF_POWER_DB
    lobes = np.cumsum(np.diff(high, prepend=False) & high) * high
    # The angles go round the circle, so the last lobe may be the first.
    if high[0] and high[-1] and _apart_deg(angle_deg[:1], angle_deg[-1])[0] <= _NEAR_DEG:
        lobes[lobes == lobes[-1]] = 1
    tops = [int(np.argmax(np.where(lobes == k, level_db, -np.inf))) for k in set(lobes[high])]
    return min(tops, key=lambda top: gaps_deg[top])


def _round_the_peak(result: Analysis, measured: Measured) -> tuple[Floats, Floats, float]:
    """Angles from the peak in rising order, the levels against it, and the peak's own angle."""
    cut, order = result.cut, np.argsort(np.array(measured.angle_deg) % 360)
    angle_deg = np.array(measured.angle_deg)[order] % 360
    level_db = np.array(measured.level_db)[order]
    peak = _peak_index(result, angle_deg, level_db)
    peak_deg, level_db = float(angle_deg[peak]), level_db - level_db[peak]
    sides = np.sign(np.sin(np.radians(angle_deg - cut.start_deg)).round(9))
    if cut.mirrored and len(set(sides.tolist()) - {0}) < 2:
        # A beam at the end of half a turn goes on into its mirror image.
        angle_deg, level_db = (
            np.append(angle_deg, 2 * cut.start_deg - angle_deg),
            np.tile(level_db, 2),
        )
    offsets_deg, first = np.unique(
        ((angle_deg - peak_deg + 180) % 360 - 180).round(9), return_index=True
    )
    return offsets_deg, level_db[first], peak_deg


def _half_power_deg(offset_deg: Floats, level_db: Floats, widest_deg: float) -> float | None:
    """Outward from the peak. The field is nearly straight there, and so is interpolated."""
    if not (below := level_db < HALF_POWER_DB).any():
        return None
    k = int(np.argmax(below))
    if np.abs(np.diff(offset_deg[: k + 1])).max() > widest_deg:
        return None
    fields = 10 ** (level_db[[k, k - 1]] / 20)
    return float(np.interp(math.sqrt(0.5), fields, offset_deg[[k, k - 1]]))


def _lobe_size(angle_deg: Floats, level_db: Floats, widest_deg: float) -> int:
    """How many samples, outward from a peak, its lobe holds. It ends at a valley or at a gap."""
    gaps = _apart_deg(angle_deg[1:], angle_deg[:-1]) > widest_deg
    level_db = level_db[: int(np.argmax(np.append(gaps, True))) + 1]
    lowest_db = np.minimum.accumulate(level_db)
    risen = (level_db > lowest_db + _RISE_DB) & (lowest_db < HALF_POWER_DB)
    return int(np.argmin(level_db[: np.argmax(risen)])) + 1 if risen.any() else len(level_db)


def _lobe_at(at_deg: float, angle_deg: Floats, level_db: Floats, widest_deg: float) -> Mask:
    """The samples of the lobe that stands there. They go round the circle, past the list's ends."""
    inside, gaps_deg = np.zeros(len(level_db), dtype=bool), _apart_deg(angle_deg, at_deg)
    for way in (1, -1) if gaps_deg.min() <= _NEAR_DEG else ():
        order = (np.argmin(gaps_deg) + way * np.arange(len(level_db))) % len(level_db)
        inside[order[: _lobe_size(angle_deg[order], level_db[order], widest_deg)]] = True
    return inside


def _fitted(offset_deg: Floats, level_db: Floats) -> Polynomial:
    """A parabola, unless the samples are clean enough to show a lopsided or a flat top."""
    count = len(level_db)

    def cost(fit: Polynomial) -> float:
        # Schwarz's criterion, with a double price for each term, as the samples are few.
        misfit = float(np.mean((fit(offset_deg) - level_db) ** 2))
        return count * math.log(misfit + 1e-12) + 2 * fit.degree() * math.log(count)

    degrees = range(2, min(max(count - 3, 2), 4) + 1)
    return min((Polynomial.fit(offset_deg, level_db, degree) for degree in degrees), key=cost)


def _top_deg(offset_deg: Floats, level_db: Floats, lobe: Mask) -> float:
    """The top of a curve through the beam, which noise moves less than the highest sample."""
    peak = int(np.argmin(np.abs(offset_deg)))
    near = lobe & (level_db > HALF_POWER_DB) & (np.abs(offset_deg) < 90)
    near[max(peak - 1, 0) : peak + 2] = True
    if near.sum() < 3:
        return 0.0
    along_deg = np.linspace(offset_deg[near][0], offset_deg[near][-1], 4001)
    fitted_db = _fitted(offset_deg[near], level_db[near])(along_deg)
    # An end-fire beam is so flat that only the middle of its top means anything.
    plateaus = np.cumsum(np.diff(fitted_db > fitted_db.max() - _FLAT_DB, prepend=False))
    return float(along_deg[plateaus == plateaus[np.argmax(fitted_db)]].mean())


def _side_lobes_db(level_db: Floats, beams: Mask) -> float | None:
    tops = (level_db == maximum_filter1d(level_db, 3, mode="wrap")) & ~beams
    return float(level_db[tops].max()) if tops.any() else None


def compare(result: Analysis, measured: Measured, floor_db: float = 40.0) -> Comparison:
    """Set a measured pattern beside an analysed cut.

    `floor_db` is how far under the peak, with either sign, the rms difference stops counting.
    """
    offset_deg, level_db, peak_deg = _round_the_peak(result, measured)
    peak = int(np.argmin(np.abs(offset_deg)))
    widest_deg = _GAP_STEPS * float(np.median(np.diff(offset_deg)) if len(offset_deg) > 1 else 0)
    ways = slice(peak, None, -1), slice(peak, None)
    left, right = (_half_power_deg(offset_deg[way], level_db[way], widest_deg) for way in ways)
    beams_deg = [
        peak_deg,
        *(at.angle_deg for at in result.maxima if at.kind in ("grating", "beam")),
    ]
    beams_deg += [2 * result.cut.start_deg - at for at in beams_deg if result.cut.mirrored]
    beams = [_lobe_at(at, peak_deg + offset_deg, level_db, widest_deg) for at in beams_deg]
    top_deg = peak_deg + _top_deg(offset_deg, level_db, beams[0])

    floor_db, own_db = -abs(floor_db), levelled_db(result, measured)
    solution = solve(aperture_of(result.array), result.cut)
    model_db = log_power_db(solution.log_level(np.array(measured.angle_deg)))
    counted = np.maximum(own_db, model_db) > floor_db
    misses_db = (np.maximum(own_db, floor_db) - np.maximum(model_db, floor_db))[counted]
    return Comparison(
        float(folded_deg(result.cut, np.array(top_deg))),
        None if left is None or right is None else right - left,
        _side_lobes_db(level_db, np.logical_or.reduce(beams)),
        float(np.sqrt(np.mean(misses_db**2))) if len(misses_db) else None,
        len(misses_db),
    )
