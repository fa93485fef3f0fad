"""Where the beam is on the whole sphere, and where it repeats."""

from functools import lru_cache

import numpy as np

from ..common import Floats, unit
from ..model.aperture import Aperture
from ..model.cuts import Cut, choose_cut
from ..model.ground import upward
from ..solver.climb import Summits, climb, settled, tangents
from ..solver.cut_trace import trace_cut
from ..solver.lattice import repeats
from ..solver.line_summits import as_line
from ..solver.peak import sphere_peak
from ..solver.sphere import SphereField, sphere_field
from .lobes import IN_NULL_FIELD, NEAR_NULL_FIELD, TIE, cut_kinds, lobe_zero

_NUDGES = np.array([(1, 0), (0, 1), (-1, 0), (0, -1)]) @ np.array([(0.96, 0.28), (-0.28, 0.96)])


def on_the_aimed_side(aperture: Aperture, directions: Floats) -> Floats:
    """Of each direction and its mirror image in a flat array, the one on the side it is aimed at.

    With no aim, that is the upper side. Where the two are not alike, the direction stays.
    Over ground it is always the upper one.
    """
    directions = upward(directions) if aperture.ground else directions
    plane = sphere_field(aperture).plane
    if plane is None or not aperture.element.is_mirrored_by(plane[2]):
        return directions
    normal = plane[2] if aperture.aim is None or aperture.aim @ plane[2] >= 0 else -plane[2]
    return directions - 2 * np.minimum(directions @ normal, 0)[..., None] * normal


def summits_over(field: SphereField, directions: Floats) -> Summits:
    """The top of the lobe that each direction lies in."""
    levels = field.log_power(directions)
    # Nothing is higher than all elements in phase at the element's own peak.
    if (in_phase := levels > -1e-14).all():
        return settled(field, directions, levels, in_phase)
    summits = climb(field, directions)
    # A null splits a lobe, and shows no way to the highest part.
    stuck = np.exp(levels / 2) < NEAR_NULL_FIELD
    if not stuck.any():
        return summits
    at = directions[stuck]
    beside = unit(at[:, None] + 0.2 * field.scale * _NUDGES @ tangents(at))
    others = climb(field, beside.reshape(-1, 3))
    for k, index in enumerate(np.flatnonzero(stuck).tolist()):
        best = 4 * k + int(np.argmax(np.round(others.levels[4 * k : 4 * k + 4], 11)))
        if others.levels[best] > summits.levels[index] + 1e-12:
            summits.directions[index] = others.directions[best]
            summits.levels[index] = others.levels[best]
    return summits


@lru_cache(maxsize=8)
def top_of_the_lobe(aperture: Aperture, cut: Cut, angle_deg: float) -> Floats:
    """The summit of the lobe that a cut passes through at this angle."""
    return summits_over(sphere_field(aperture), cut.directions([angle_deg])).directions[0]


def _strongest(aperture: Aperture) -> Floats:
    """A direction of the peak: that of the default cut's main lobe, if that is one."""
    direction, log_peak = sphere_peak(aperture)
    traced = trace_cut(aperture, choose_cut(aperture))
    if traced.profile.peak_levels.max(initial=-np.inf) > log_peak - TIE:
        main = cut_kinds(aperture, traced.cut).index("main")
        if traced.profile.peak_levels[main] > log_peak - TIE:
            return traced.directions(traced.profile.peaks[main])
    return direction


@lru_cache(maxsize=8)
def principal_directions(aperture: Aperture) -> Floats:
    """Where the array factor has its beam, and then each repeat of it. Not for a line.

    An unsteered array has a beam where its elements add in phase, or where its strongest lobe
    repeats. Otherwise the list is empty.
    """
    field = sphere_field(aperture.bare)
    beam = _strongest(aperture.bare) if aperture.aim is None else aperture.aim
    found = on_the_aimed_side(aperture, np.concatenate([beam[None], repeats(field, beam)]))
    if len(found) > 1:
        _, first = np.unique(np.round(found, 7) + 0.0, axis=0, return_index=True)
        found = found[np.sort(first)]
    if aperture.aim is not None:
        return found
    if len(found) == 1 and sphere_peak(aperture.bare)[1] < -1e-9:
        return found[:0]
    return np.roll(found, -lobe_zero(aperture, found), axis=0)


@lru_cache(maxsize=8)
def peak_direction(aperture: Aperture) -> Floats:
    """The strongest direction. The main lobe wins a tie."""
    if aperture.aim is not None and sphere_peak(aperture)[0] is aperture.aim:
        return aperture.aim
    if aperture.axis is not None:
        return _strongest(aperture)
    if as_line(aperture) is None:
        aimed = principal_directions(aperture)[:1]
        aimed = aimed[aperture.lone_field(aimed) > IN_NULL_FIELD]
        beam = summits_over(sphere_field(aperture), aimed) if len(aimed) else None
        if beam and beam.levels[0] > sphere_peak(aperture)[1] - TIE:
            return on_the_aimed_side(aperture, beam.directions[0])
    return on_the_aimed_side(aperture, _strongest(aperture))
