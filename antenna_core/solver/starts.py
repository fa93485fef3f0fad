"""Maps the sphere coarsely, and picks the points from which to climb to its summits."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..common import Floats, Indices, log_power_of, subdivide, unit, unit_vectors
from ..model.aperture import Aperture
from ..model.elements import Element
from .factors import Factor
from .grid_lobes import GridLobes, grid_lobes
from .series import size_map
from .sphere import SphereField, sphere_field

# No guess falls short of its summit by more than this, in ln(power).
GUESS_ERROR = 0.25
_PER_LOBE = 3
_MOST_STARTS = 30_000
_COSINES = np.linspace(-1, 1, 1025)
# A point's neighbours: after it and before it, each along both sides of a map.
_NEXT_ROW, _NEXT_COLUMN = np.array([[[1], [0]], [[-1], [0]]]), np.array([[[0], [1]], [[0], [-1]]])
_EVEN_KNOTS = np.append(np.linspace(-1, 1, 25), [-1.0005, 1.0005])
# Off the horizon of a flat array, where every slope across it is zero.
_LIFT = 0.01


@dataclass(frozen=True)
class Starts:
    """Directions, from the highest down, each with a guess at the ln(power) of its summit.

    If they are `solved`, each is the very summit of a lobe of its own, and the guess is exact.
    """

    directions: Floats
    guesses: Floats
    solved: bool = False


@lru_cache(maxsize=16)
def _power_table(element: Element) -> Floats:
    return element.field_at(_COSINES) ** 2


def _add_element(levels: Floats, element: Element, cosines: Floats) -> Floats:
    with np.errstate(divide="ignore"):
        power = np.interp(cosines, _COSINES, _power_table(element))
        return levels + np.log(power, dtype=levels.dtype)


def _crests(levels: Floats, *, even: bool) -> tuple[Indices, Indices, Floats]:
    """The inner points of a map that no neighbour passes, and their heights.

    On an `even` grid, each height is raised to the top of the parabolas through it.
    """
    inner = levels[1:-1, 1:-1]
    along = (inner >= levels[1:-1, 2:]) & (inner > levels[1:-1, :-2])
    i, j = np.nonzero(along & (inner >= levels[2:, 1:-1]) & (inner >= levels[:-2, 1:-1]))
    i, j = i + 1, j + 1
    heights = levels[i, j].astype(float)
    if even:
        after, before = np.maximum(levels[i + _NEXT_ROW, j + _NEXT_COLUMN] - heights, -4)
        heights += ((after - before) ** 2 / (8 * np.abs(after + before) + 1e-30)).sum(axis=0)
    return i, j, heights


def _row_knots(factor: Factor) -> Floats:
    """Cosines through every zero and peak of a row, however narrow its lobes."""
    features = np.concatenate([factor.zeros.t, factor.dips, factor.peaks, [-1, 0, 1]])
    features = np.unique(features[np.abs(features) <= 1])
    # An element's null on the normal splits the lobes round it.
    middle = np.sort(features[np.abs(features).argsort()[:5]])
    knots = [subdivide(features, min(max(300 // len(features), 1), 6)), subdivide(middle, 6)]
    return np.unique(np.concatenate([*knots, _EVEN_KNOTS]).round(9))


def _plane_map(field: SphereField, frame: Floats, fine: bool) -> tuple[Floats, Floats, Floats]:
    """Cosines along two sides of a flat array, and its ln|AF|², to beyond the horizon."""
    if field.rows:
        u, v = map(_row_knots, field.row_factors)
        along_u, along_v = (f.level(t) for f, t in zip(field.row_factors, (u, v), strict=True))
        return u, v, along_u[:, None] + along_v
    spans_wl = np.ptp(field.positions_wl @ frame[:2].T, axis=0).tolist()
    halves = [math.ceil(_PER_LOBE * span_wl) + (240 if fine else 40) for span_wl in spans_wl]
    u, v = (np.arange(-half - 2, half + 3) / half for half in halves)
    size = field.plane_size(frame, u, v, rough=not (fine or field.faint))
    return u, v, 2 * np.log(np.maximum(size, 1e-30))


def _rim_starts(field: SphereField, frame: Floats, u: Floats, v: Floats) -> tuple[Floats, Floats]:
    """The crests round a flat array's own plane, where a lobe may be cut off."""
    # Each cosine marks out the rim only where it changes quickly along it.
    u, v = u[np.abs(u) < 0.9], v[np.abs(v) < 0.9]
    turns = [np.arccos(u), -np.arccos(u), np.arcsin(v), np.pi - np.arcsin(v)]
    phi = np.unique(np.round(np.concatenate(turns) % (2 * np.pi), 9))
    rim = np.array([np.cos(phi), np.sin(phi)]).T @ frame[:2]
    levels = field.log_power(rim) if field.rows else log_power_of(field.rough_field(rim))
    around = np.concatenate([levels[-1:], levels, levels[:1]])
    is_crest = (levels >= around[2:]) & (levels > around[:-2])
    return rim[is_crest], levels[is_crest]


def _is_all_but_real(u: Floats, v: Floats, i: Indices, j: Indices) -> np.ndarray:
    """A crest within one knot of the horizon may stand for a summit just inside it."""
    inward = np.hypot(u[i - np.sign(u[i]).astype(int)], v[j - np.sign(v[j]).astype(int)])
    return np.asarray(inward <= 1)


def _flat_starts(field: SphereField, frame: Floats, fine: bool) -> list[tuple[Floats, Floats]]:
    u, v, bare_levels = _plane_map(field, frame, fine)
    rim, rim_heights = _rim_starts(field, frame, u, v)
    element, found = field.element, []
    for side in (1,) if element.is_mirrored_by(frame[2]) else (1, -1):
        levels = bare_levels
        if not element.isotropic:
            along_u, along_v, out = frame @ element.frame[2]
            cosines = side * out * np.sqrt(np.maximum((1 - u**2)[:, None] - v**2, 0))
            levels = _add_element(levels, element, cosines + along_u * u[:, None] + along_v * v)
        i, j, heights = _crests(levels, even=not field.rows)
        near = _is_all_but_real(u, v, i, j)
        x, y, heights = u[i[near]], v[j[near]], heights[near]
        lift = side * np.sqrt(np.maximum(1 - x**2 - y**2, _LIFT**2))
        found.append((unit(np.column_stack([x, y, lift]) @ frame), heights))
        found.append((unit(rim + side * _LIFT * frame[2]), rim_heights))
    return found


def _grid_starts(field: SphereField, lobes: GridLobes) -> list[tuple[Floats, Floats]]:
    found = [(lobes.directions, lobes.levels)]
    if lobes.rivals.any():
        u, v = map(_row_knots, field.row_factors)
        rim, heights = _rim_starts(field, np.eye(3), u, v)
        wanted = lobes.in_a_rival(rim) & (heights > lobes.least_level - GUESS_ERROR)
        x, y, tops = lobes.rival_tops
        near = _is_all_but_real(u, v, u.searchsorted(x - 1e-8), v.searchsorted(y - 1e-8))
        places = np.concatenate([rim[wanted, :2], np.array([x[near], y[near]]).T])
        if len(places):
            lifted = np.column_stack([places, np.full(len(places), _LIFT)])
            found.append((unit(lifted), np.concatenate([heights[wanted], tops[near]])))
    return found


def _solid_starts(aperture: Aperture, fine: bool) -> list[tuple[Floats, Floats]]:
    field, least_rows = sphere_field(aperture), 300 if fine else 30
    theta, phi, size = size_map(aperture.bare, least_rows, rough=not (fine or field.faint))
    levels = 2 * np.log(np.maximum(size, 1e-30))
    if not field.element.isotropic:
        x, y, z = field.element.frame[2]
        cosines = z * np.cos(theta)[:, None]
        if x or y:
            cosines = cosines + np.outer(np.sin(theta), x * np.cos(phi) + y * np.sin(phi))
        levels = _add_element(levels, field.element, cosines)
    i, j, heights = _crests(
        np.concatenate([levels[:, -1:], levels, levels[:, :1]], axis=1), even=True
    )
    poles = np.array([[0, 0, 1.0], [0, 0, -1.0]])
    is_crest = levels[[0, -1], 0] >= levels[[1, -2]].max(axis=1)
    return [
        (unit_vectors(np.degrees(theta[i]), np.degrees(phi[j - 1])), heights),
        (poles[is_crest], levels[[0, -1], 0][is_crest]),
    ]


@lru_cache(maxsize=6)
def summit_starts(aperture: Aperture, fine: bool) -> Starts:
    """For elements that do not stand in a line. `fine` finds faint and narrow lobes too."""
    field = sphere_field(aperture)
    lobes = grid_lobes(field)
    if lobes:
        found = _grid_starts(field, lobes)
    elif field.plane is None:
        found = _solid_starts(aperture, fine)
    else:
        found = _flat_starts(field, field.plane, fine)
    directions, guesses = map(np.concatenate, zip(*found, strict=True))
    order = np.argsort(-guesses, kind="stable")[:_MOST_STARTS]
    return Starts(directions[order], guesses[order], solved=bool(lobes) and len(found) == 1)
