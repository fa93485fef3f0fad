"""Finds the strongest direction on the whole sphere, or the strongest of some kind."""

import math
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from ..common import Floats, spherical_deg, unit
from ..model.aperture import Aperture
from ..model.cuts import Cut, choose_cut, vector
from ..model.ground import upward
from .climb import Summits, climb
from .cut_trace import trace_cut
from .line_summits import as_line, line_summits
from .sphere import LevelField, sphere_field
from .starts import GUESS_ERROR, summit_starts

_SAME_LEVEL = 1e-9
# Picks out, from directions and their levels, those that a search may use.
Sieve = Callable[[Floats, Floats], np.ndarray]


def _place(direction: Floats) -> tuple[float, float]:
    theta_deg, phi_deg = spherical_deg(direction)
    return round(min(theta_deg, 180 - theta_deg), 2), round(phi_deg, 2) % 360


def _nearest_z(directions: Floats) -> Floats:
    """Of those that are as near to 0.01°, the one of least azimuth."""
    heights = np.abs(directions[:, 2])
    return min(directions[heights > heights.max() - 1e-3], key=_place)


def _cut_off(aperture: Aperture) -> Summits:
    """The lobes that end at the horizon of an element that stops there without fading."""
    along, across, facing = aperture.element.frame
    traced = trace_cut(aperture, Cut(vector(along), vector(across), "φ", mirrored=False))
    rim, field = traced.directions(traced.profile.peaks), sphere_field(aperture)
    falls = field.log_power(unit(rim + 1e-5 * facing)) <= field.log_power(rim) + 1e-14
    return Summits(rim, traced.profile.peak_levels, falls)


def highest_summit(
    aperture: Aperture,
    *,
    fine: bool = False,
    worth_climbing: Sieve | None = None,
    counts: Sieve | None = None,
) -> tuple[Floats, float] | None:
    """Climbs from the best starts down, until none that is left could pass the highest summit.

    For elements that do not stand in a line. Of equal summits, it gives the one nearest z.
    """
    field, starts = sphere_field(aperture), summit_starts(aperture, fine)
    directions, guesses = starts.directions, starts.guesses
    if worth_climbing:
        wanted = worth_climbing(directions, guesses)
        directions, guesses = directions[wanted], guesses[wanted]
    if starts.solved:
        equal = directions[guesses > guesses.max(initial=-math.inf) - _SAME_LEVEL]
        return (_nearest_z(equal), float(guesses[0])) if len(equal) else None
    best: tuple[Floats, float] | None = None

    def consider(summits: Summits) -> None:
        nonlocal best
        if counts:
            summits = summits.take(summits.reached)
            summits = summits.take(counts(summits.directions, summits.levels))
        level = float(summits.levels.max(initial=-math.inf))
        if level == -math.inf or (best and level < best[1] - _SAME_LEVEL):
            return
        equal = summits.directions[summits.levels > level - _SAME_LEVEL]
        if best and level < best[1] + _SAME_LEVEL:
            equal, level = np.vstack([equal, best[0]]), max(level, best[1])
        best = _nearest_z(equal), level

    # Few elements far apart make many lobes of nearly one height, but each is cheap to climb.
    cost = 64 if len(field.rows) == 2 or field.grid else len(field.currents)
    done, most = 0, min(len(guesses), max(100, 60_000 // cost))
    while done < most and (best is None or guesses[done] > best[1] - GUESS_ERROR):
        least = (best[1] if best else guesses[done]) - GUESS_ERROR
        stop = min(
            4 * done + max(16, 2000 // cost), most, max(int((guesses > least).sum()), 2 * done + 1)
        )
        consider(climb(field, directions[done:stop], least_gain=1e-10 if counts else 1e-13))
        done = stop
    if aperture.element.front_power == 0:
        rim = _cut_off(aperture)
        consider(rim.take(rim.reached))
    return best


@lru_cache(maxsize=16)
def sphere_peak(aperture: Aperture) -> tuple[Floats, float]:
    """A strongest direction and its ln(power). The aim wins a tie with all elements in phase."""
    aim = aperture.aim
    if aim is not None and (level := sphere_field(aperture).log_power(aim[None]).item()) > -1e-12:
        return aim, level
    if aperture.ground:
        level_array = isinstance(sphere_field(aperture), LevelField)
        found = highest_summit(aperture) if level_array else None
        direction, level = found or sphere_peak(aperture.imaged)
        return upward(direction), level
    line = as_line(aperture)
    if line is None:
        if found := highest_summit(aperture):
            return found
    else:
        directions, levels = line_summits(line)
        if len(levels):
            return directions[(levels >= levels.max() - 1e-12).argmax()], float(levels.max())
    # A pattern with no summit is level wherever it radiates.
    return trace_cut(line or aperture, choose_cut(line or aperture)).highest()
