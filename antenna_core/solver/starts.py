"""Maps the sphere coarsely, and picks the points from which to climb to its summits."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..common import Floats, Indices, cross, log_power_of, subdivide, unit, unit_vectors
from ..model.aperture import Aperture
from ..model.elements import Element
from ..model.geometry import UP, line_axis
from .climb import LOG_DARK
from .factors import Factor
from .grid_lobes import GridLobes, grid_lobes
from .series import size_map
from .sphere import LevelField, SphereField, sphere_field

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


def _plane_cosines(
    field: SphereField, frame: Floats, fine: bool, more: int = 0
) -> tuple[Floats, Floats]:
    """Along two sides of a flat array, to beyond the horizon.

    `more` cosines on either side of zero resolve what is to multiply its pattern.
    """
    if len(field.rows) == 2:
        even = np.linspace(-1, 1, 2 * more + 81).round(9) if more else np.empty(0)
        u, v = (np.union1d(_row_knots(factor), even) for factor in field.row_factors)
        return u, v
    spans_wl = np.ptp(field.positions_wl @ frame[:2].T, axis=0).tolist()
    more += 240 if fine else 40
    halves = [math.ceil(_PER_LOBE * span_wl) + more for span_wl in spans_wl]
    u, v = (np.arange(-half - 2, half + 3) / half for half in halves)
    return u, v


def _plane_map(
    field: SphereField, frame: Floats, fine: bool, more: int = 0
) -> tuple[Floats, Floats, Floats]:
    """Those cosines, and ln|AF|² over them."""
    u, v = _plane_cosines(field, frame, fine, more)
    if len(field.rows) == 2:
        along_u, along_v = (f.level(t) for f, t in zip(field.row_factors, (u, v), strict=True))
        return u, v, along_u[:, None] + along_v
    size = field.plane_size(frame, u, v, rough=not (fine or field.faint))
    return u, v, 2 * np.log(np.maximum(size, 1e-30))


def _rim(frame: Floats, u: Floats, v: Floats) -> Floats:
    """Directions round a flat array's own plane, as close together as a map's cosines."""
    u, v = u[np.abs(u) < 1], v[np.abs(v) < 1]
    turns = [np.arccos(u), -np.arccos(u), np.arcsin(v), np.pi - np.arcsin(v)]
    phi = np.unique(np.round(np.concatenate(turns) % (2 * np.pi), 9))
    return np.asarray(np.array([np.cos(phi), np.sin(phi)]).T @ frame[:2])


def _rim_starts(field: SphereField, frame: Floats, u: Floats, v: Floats) -> tuple[Floats, Floats]:
    """The crests round that plane, where a lobe may be cut off."""
    rim = _rim(frame, u, v)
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


def _level_starts(field: LevelField, fine: bool) -> list[tuple[Floats, Floats]]:
    """A map over the array's plane, and rings near the horizon, where that crowds the ground's
    lobes together.
    """
    free, frame = field.free, np.eye(3)
    if free.grid is None and (axis := line_axis(free.positions_wl)) is not None:
        frame = np.array([axis, cross(UP, axis), UP])
    u, v, levels = _plane_map(free, frame, fine, more=math.ceil(12 * field.height_wl))
    # Over high ground the map has millions of points. It keeps the precision of its levels.
    x, y = u.astype(levels.dtype)[:, None], v.astype(levels.dtype)
    up = np.sqrt(np.maximum(1 - x**2 - y**2, 0))
    along_u, along_v, out = (frame @ field.element.frame[2]).tolist()
    levels = _add_element(levels, field.element, out * up + along_u * x + along_v * y)
    levels += 2 * np.log(np.maximum(np.abs(field.ground_field(up[..., None])), 1e-30))
    i, j, heights = _crests(np.maximum(levels, LOG_DARK), even=len(free.rows) != 2)
    # Nearer the horizon, the ground's lobes fall between the points, and a parabola overshoots.
    is_resolved = up[i, j] > 2 * _PER_LOBE * field.height_wl * max(u[1] - u[0], v[1] - v[0])
    heights = np.where(is_resolved, heights, levels[i, j])
    real = up[i, j] > 0
    inner = unit(np.column_stack([u[i], v[j], up[i, j]])[real]) @ frame

    count = math.ceil(6 * field.height_wl) + 6
    sines = 0.5 * np.arange(-1, count + 2)[:, None, None] / count
    # The ground's factor is the same all round a ring, so it needs no more points there.
    rim = _rim(frame, *_plane_cosines(free, frame, fine, more=1))
    rings = np.sqrt(1 - sines**2) * rim + sines * UP
    measure = field.log_power if free.rows else lambda at: log_power_of(field.rough_field(at))
    levels = np.maximum([measure(ring) for ring in rings[1:]], LOG_DARK)
    levels = np.concatenate([levels[1:2], levels])
    i, j, ring_heights = _crests(np.pad(levels, ((0, 0), (1, 1)), "wrap"), even=False)
    return [(inner, heights[real]), (unit(rings[i, j - 1] + _LIFT / count * UP), ring_heights)]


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
    theta, phi, size = size_map(aperture.imaged.bare, least_rows, rough=not (fine or field.faint))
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
    elif isinstance(field, LevelField):
        found = _level_starts(field, fine)
    elif field.plane is None:
        found = _solid_starts(aperture, fine)
    else:
        found = _flat_starts(field, field.plane, fine)
    directions, guesses = map(np.concatenate, zip(*found, strict=True))
    order = np.argsort(-guesses, kind="stable")[:_MOST_STARTS]
    return Starts(directions[order], guesses[order], solved=bool(lobes) and len(found) == 1)
