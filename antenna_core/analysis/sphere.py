"""The lobes of the whole sphere: the beam, its repeats and the highest of the rest."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from scipy.spatial import KDTree

from ..common import DB_PER_LOG_POWER, Floats, lengths, spherical_deg, unit, unit_vectors
from ..model.aperture import Aperture
from ..model.cuts import plane_cut
from ..model.geometry import frame_about
from ..solver.climb import LOG_DARK, Summits, climb
from ..solver.cut_trace import trace_cut
from ..solver.great_circle import half_power_width_deg, plain_widths_deg
from ..solver.ground_summits import ground_summits
from ..solver.lattice import repeats
from ..solver.line_summits import as_line, line_summits
from ..solver.line_widths import width_from_the_cut_deg
from ..solver.peak import highest_summit, sphere_peak
from ..solver.solution import log_peak_of
from ..solver.sphere import SphereField, sphere_field
from ..solver.zeros import LOG_QUIET
from .lobes import IN_NULL_FIELD, TIE, highest_in_each_lobe, is_lost_in_a_null, line_kinds
from .principals import on_the_aimed_side, peak_direction, principal_directions, summits_over

# A direction and its ln(power).
Summit = tuple[Floats, float]
# A side lobe this low may have narrow neighbours that a coarse map misses.
_LOW_DB = -35
# Along the way from one summit to another, closest together where a valley would be narrowest.
_WAY = np.array([*np.geomspace(2e-4, 0.3, 8), 0.5, 0.62, 0.85])
# Azimuths that no ring of elements repeats.
_ROUND_DEG = 137.5078 * np.arange(1, 9)


@dataclass(frozen=True, slots=True)
class Lobe:
    """A maximum on the sphere. Its level is relative to the peak."""

    theta_deg: float
    phi_deg: float
    level_db: float

    @property
    def direction(self) -> Floats:
        return unit_vectors(self.theta_deg, self.phi_deg)


@dataclass(frozen=True)
class SphereLobes:
    """Twins by symmetry stand once. `main` is None if the pattern has no lobe at all.

    `beam_is_lost` says that the element's null took the aimed beam, and `main` is the peak.
    """

    main: Lobe | None
    gratings: tuple[Lobe, ...]
    highest_side: Lobe | None
    beam_is_lost: bool = False

    @property
    def sll_db(self) -> float | None:
        if self.main is None or self.highest_side is None:
            return None
        return self.highest_side.level_db - self.main.level_db

    @property
    def worst(self) -> Lobe | None:
        """The strongest lobe after the main one, of either kind."""
        others = [*self.gratings, *filter(None, [self.highest_side])]
        return max(others, key=lambda lobe: round(lobe.level_db, 6), default=None)


def _lobe(aperture: Aperture, direction: Floats, log_level: float) -> Lobe:
    level_db = DB_PER_LOG_POWER * (log_level - sphere_peak(aperture)[1])
    return Lobe(*spherical_deg(direction), 0.0 if level_db > -1e-9 else float(level_db))


def _listed(
    aperture: Aperture, main: Summit, gratings: list[Summit], side: Summit | None
) -> SphereLobes:
    lobes = sorted(
        (_lobe(aperture, *grating) for grating in gratings),
        key=lambda lobe: (round(lobe.theta_deg, 4), lobe.phi_deg),
    )
    return SphereLobes(_lobe(aperture, *main), tuple(lobes), side and _lobe(aperture, *side))


def _round_each_cone(aperture: Aperture, axis: Floats, directions: Floats) -> Floats:
    """The points of a level line's cones that lie in the upright plane through it."""
    along = directions @ axis
    up = -frame_about(axis)[0] * (1 if aperture.aim is None or aperture.aim[2] >= 0 else -1)
    return np.outer(along, axis) + np.outer(np.sqrt(np.maximum(1 - along**2, 0)), up)


def _of_a_line(aperture: Aperture, line: Aperture, axis: Floats) -> SphereLobes:
    directions, levels = ground_summits(line) if line.ground else line_summits(line)
    if not len(levels):
        return SphereLobes(None, (), None)
    kinds = np.array(line_kinds(line, axis, directions, levels, (-directions @ axis).tolist()))
    if aperture.axis is None and aperture.element.is_round_about(axis) and not aperture.ground:
        directions = _round_each_cone(aperture, axis, directions)
    main, peak = int(np.flatnonzero(kinds == "main")[0]), peak_direction(aperture)
    on_the_peak = abs((peak - directions[main]) @ axis) < 1e-7
    side = int(np.argmax(np.where(kinds == "side", np.round(levels, 9), -np.inf)))
    # A line's table already has all its grating lobes.
    gratings = np.flatnonzero(kinds == "grating") if aperture.axis is None else ()
    return _listed(
        aperture,
        (peak if on_the_peak else directions[main], levels[main]),
        [(directions[k], levels[k]) for k in gratings],
        (directions[side], levels[side]) if kinds[side] == "side" else None,
    )


def _is_a_cone(field: SphereField, summit: Summit) -> bool:
    """Whether a lobe runs evenly all round a flat array's normal, as a dense ring's may."""
    if field.plane is None:
        return False
    theta_deg, phi_deg = spherical_deg(field.plane @ summit[0])
    ring = unit_vectors(theta_deg, phi_deg + _ROUND_DEG) @ field.plane
    return bool(np.abs(field.log_power(ring) - summit[1]).max() < 1e-7)


class _Beams:
    """Tells whether a summit belongs to one of the lobes that are already named."""

    def __init__(self, aperture: Aperture, named: list[Summit]) -> None:
        self._aperture, self._field = aperture, sphere_field(aperture)
        self._directions = np.array([direction for direction, _ in named])
        self._tree = KDTree(self._directions) if len(named) > 1 else None
        self._cone = len(named) == 1 and _is_a_cone(self._field, named[0])
        # A flat array's lobes keep their shapes, and its ridges run straight, in its own cosines.
        plane, element = self._field.plane, aperture.element
        self._plane = plane if plane is not None and element.is_mirrored_by(plane[2]) else None
        in_phase = element.isotropic and all(level > -1e-12 for _, level in named)
        self._in_phase = in_phase and self._plane is not None
        rows = aperture.summed.rows
        exact = rows and all(row.polynomial.exact for row in rows)
        self._floor = LOG_DARK if exact else LOG_QUIET

    def _nearest(self, directions: Floats) -> tuple[Floats, Floats]:
        directions = on_the_aimed_side(self._aperture, directions)
        beams = self._directions[self._tree.query(directions)[1] if self._tree else [0]]
        if self._cone and (plane := self._field.plane) is not None:
            own, beam = directions @ plane.T, self._directions[0] @ plane.T
            turned = own[:, :2] * math.hypot(*beam[:2]) / (np.hypot(*own[:, :2].T)[:, None] + 1e-30)
            beams = np.column_stack([turned, np.full(len(own), beam[2])]) @ plane
        return directions, beams

    def are_far_from(self, directions: Floats, guesses: Floats) -> np.ndarray:
        directions, beams = self._nearest(directions)
        apart, least = directions - beams, self._field.scale
        if self._plane is not None:
            apart = apart @ self._plane[:2].T
        if self._in_phase:
            # The power rises all the way to such a beam from within 1/4R: no pair is yet opposed.
            least = max(least, 0.22 / self._field.radius_wl)
        return (lengths(apart) > least) & (guesses > self._floor - 1)

    def are_parted_from(self, directions: Floats, levels: Floats) -> np.ndarray:
        """Whether a valley lies between each summit and the nearest of the named ones."""
        directions, beams = self._nearest(directions)
        way = directions[:, None] + _WAY[:, None] * (beams - directions)[:, None]
        if (plane := self._plane) is not None:
            along = way @ plane[:2].T
            out = np.sqrt(np.maximum(1 - (along**2).sum(axis=-1, keepdims=True), 0))
            way = np.concatenate([along, out], axis=-1) @ plane
        lowest = self._field.log_power(unit(way + 1e-15)).min(axis=1, initial=np.inf)
        return (lowest < levels - 1e-7) & (levels > self._floor)


def _highest_side(aperture: Aperture, named: list[Summit]) -> Summit | None:
    beams = _Beams(aperture, named)

    def search(*, fine: bool) -> Summit | None:
        return highest_summit(
            aperture, fine=fine, worth_climbing=beams.are_far_from, counts=beams.are_parted_from
        )

    found = search(fine=False)
    # A factored form has been mapped through every one of its lobes.
    if not aperture.summed.rows and (not found or _lobe(aperture, *found).level_db < _LOW_DB):
        found = max(filter(None, [found, search(fine=True)]), key=lambda s: s[1], default=None)
    return found and (on_the_aimed_side(aperture, found[0]), found[1])


def _distinct(aperture: Aperture, summits: Summits) -> list[Summit]:
    """The element may darken a lobe, or merge it with another."""
    directions = on_the_aimed_side(aperture, summits.directions)
    repeated = {k for _, k in KDTree(directions).query_pairs(1e-4)} if len(directions) > 1 else ()
    return [
        (direction, level)
        for k, (direction, level) in enumerate(
            zip(directions, summits.levels.tolist(), strict=True)
        )
        if k == 0 or (level > LOG_DARK and k not in repeated)
    ]


def _highest_part(aperture: Aperture, summit: Summit) -> Summit:
    """The ground may split a beam into lobes at several heights. The strongest counts."""
    theta_deg, phi_deg = spherical_deg(summit[0])
    if not aperture.ground or summit[1] > sphere_peak(aperture)[1] - TIE:
        return summit
    cut = plane_cut(aperture, "elevation", phi_deg if theta_deg > 1e-4 else aperture.aim_phi_deg)
    traced = trace_cut(aperture, cut)
    if not len(toward := traced.directions(traced.profile.peaks)):
        return summit
    top = highest_in_each_lobe(aperture, cut)[np.argmax(toward @ summit[0])]
    if traced.profile.peak_levels[top] < summit[1] + TIE:
        return summit
    return _distinct(aperture, climb(sphere_field(aperture), toward[top, None]))[0]


def _beside(aperture: Aperture, directions: Floats) -> Floats:
    """Within the lobes on either side of each null of a difference pattern, where in view."""
    steps = np.array([(-aperture.split, 0), (aperture.split, 0)])
    flat = (directions[:, None, :2] + steps).reshape(-1, 2)
    heights = np.sqrt(np.maximum(1 - (flat**2).sum(axis=1), 0))
    return np.column_stack([flat, np.copysign(heights, directions[:, 2].repeat(2))])


def _of_a_difference(aperture: Aperture, principals: Floats) -> SphereLobes:
    starts = _beside(aperture, principals)
    # A half whose peak has passed the horizon is still part of the beam.
    starts[:2] = unit(starts[:2])
    seen = (lengths(starts) < 1 + 1e-9) & (aperture.lone_field(starts) > IN_NULL_FIELD)
    peak = peak_direction(aperture), log_peak_of(aperture)
    if not seen[:2].any():
        return _listed(aperture, peak, [], _highest_side(aperture, [peak]))
    field, own = sphere_field(aperture), int(seen[:2].sum())
    halves = _distinct(aperture, climb(field, starts[seen][:own]))
    gratings = _distinct(aperture, climb(field, starts[seen]))[len(halves) :]
    halves = [_highest_part(aperture, half) for half in halves]
    main = max(halves, key=lambda summit: round(summit[1], 8))
    return _listed(aperture, main, gratings, _highest_side(aperture, halves + gratings))


def _kept_beams(aperture: Aperture, named: list[Summit]) -> tuple[list[Summit], list[Summit]]:
    """The summits of the kept beams and those of their repeats, unless they are `named`."""
    if aperture.kept is None:
        return [], []

    def new(directions: Floats, known: list[Summit]) -> list[Summit]:
        if not len(directions := directions[aperture.lone_field(directions) > IN_NULL_FIELD]):
            return []
        tops = np.array([direction for direction, _ in known])
        found = _distinct(aperture, summits_over(sphere_field(aperture), directions))
        return [summit for summit in found if lengths(tops - summit[0]).min() > 1e-4]

    kept = new(aperture.kept, named)
    repeated = np.concatenate([repeats(sphere_field(aperture.bare), at) for at in aperture.kept])
    return kept, new(repeated, named + kept)


@lru_cache(maxsize=8)
def sphere_lobes(aperture: Aperture) -> SphereLobes:
    line = as_line(aperture)
    if line is not None and line.axis is not None:
        return _of_a_line(aperture, line, line.axis)
    principals = principal_directions(aperture)
    if aperture.split and len(principals):
        return _of_a_difference(aperture, principals)
    peak = peak_direction(aperture), log_peak_of(aperture)
    named = [peak]
    if len(principals):
        named = _distinct(aperture, summits_over(sphere_field(aperture), principals))
        named[0] = _highest_part(aperture, named[0])
    kept, repeated = _kept_beams(aperture, named)
    (main, *gratings), side = named + repeated, _highest_side(aperture, named + kept + repeated)
    log_side = side[1] if side else -math.inf
    if len(principals) and is_lost_in_a_null(aperture, principals[0], log_side - main[1]):
        others = [each for each in named if np.linalg.norm(each[0] - peak[0]) > 1e-4]
        gratings = others if len(others) < len(named) else gratings
        side = _highest_side(aperture, [peak, *gratings, *kept])
        return replace(_listed(aperture, peak, gratings, side), beam_is_lost=True)
    return _listed(aperture, peak if main[1] > peak[1] - TIE else main, gratings, side)


def _beam_frame(aperture: Aperture, beam: Lobe) -> Floats:
    """Rows of the beam's direction, the way along its elevation cut, and the way across."""
    theta_deg, phi_deg = beam.theta_deg, beam.phi_deg
    if math.sin(math.radians(theta_deg)) < 1e-6:
        theta_deg, phi_deg = round(theta_deg), aperture.aim_phi_deg
    return unit_vectors([theta_deg, theta_deg + 90, 90], [phi_deg, phi_deg, phi_deg + 90])


@lru_cache(maxsize=8)
def _both_plain_widths_deg(aperture: Aperture, beam: Lobe) -> list[float | None]:
    frame = _beam_frame(aperture, beam)
    return plain_widths_deg(sphere_field(aperture), frame[0], frame[1:])


@lru_cache(maxsize=8)
def beam_width_deg(aperture: Aperture, *, across: bool) -> float | None:
    """The main beam's half-power width in its elevation cut, or `across` that cut."""
    beam = sphere_lobes(aperture).main
    if beam is None:
        return None
    if aperture.axis is None and (width_deg := _both_plain_widths_deg(aperture, beam)[across]):
        return width_deg
    frame = _beam_frame(aperture, beam)
    peak, way = frame[0], frame[1 + across]
    if aperture.axis is not None:
        width_deg = width_from_the_cut_deg(aperture, aperture.axis, peak, way)
        if width_deg is None or not math.isnan(width_deg):
            return width_deg
    return half_power_width_deg(sphere_field(aperture), peak, way)
