"""The array factors of the two sector designs at β = 0, at the scale at which the sector is 1."""

import math

import numpy as np
from scipy.special import cosdg

from .. import terms as t
from ..common import Floats, unit_phasors
from ..model.layouts.line import LinearArray
from ..model.synthesis import Pair, sector_weights, woodward_beams
from ..sketch.array import far_field
from ..terms import Term

_MOST_BEAMS, _LONGEST_WL = 32, 16


def _factor_by_cosine(method: str, line: LinearArray, cosines: Floats) -> Floats:
    sizes, phases_deg = sector_weights(method, line.n, line.d_wl, line.sector_deg)
    weights = sizes * unit_phasors(phases_deg)
    return np.abs(np.polyval(weights[::-1], unit_phasors(360 * line.d_wl * cosines)))


def sector_factor(method: str, line: LinearArray, angle_deg: Floats) -> Floats:
    return _factor_by_cosine(method, line, cosdg(angle_deg))


def rms_error(method: str, line: LinearArray) -> float:
    """Of |AF| against the sector, over the sphere."""
    low, high = cosdg(np.array(line.sector_deg[::-1])).tolist()
    mean_square = 0.0
    for first, last, wanted in ((-1, low, 0), (low, high, 1), (high, 1, 0)):
        count = min(400 + math.ceil(16 * line.extent_wl), 10_000)
        cosines = first + (last - first) * (np.arange(count) + 0.5) / count
        misses = _factor_by_cosine(method, line, cosines) - wanted
        mean_square += float(np.mean(misses**2)) * (last - first) / 2
    return math.sqrt(mean_square)


def sketched_factor(method: str, count: Term, d_wl: Term, sector: Term, angle_deg: Term) -> Term:
    sizes, phases_deg = sector_weights(method, count, d_wl, sector)
    places_wl = d_wl * (t.count_to(count) - (count - 1) / 2)
    return far_field((0, 0, places_wl, sizes, phases_deg), (0, 0, t.cos(angle_deg)))


def shows_its_beams(line: LinearArray) -> bool:
    """Beyond this, Woodward's beams would be a blot."""
    return line.n <= _MOST_BEAMS and line.n * line.d_wl <= _LONGEST_WL


def component_beams(line: LinearArray, count: Term, d_wl: Term, sector: Term) -> Pair:
    """Angles and signed fields of Woodward's beams out to their second nulls, parted by NaN."""
    points = 33
    places = t.count_to(t.constant(line.n * (points + 1)))
    beam, step = t.floor(places / (points + 1)), places % (points + 1)
    # In nulls from the beam's peak, and just off it, where the formula is 0/0.
    offset = 4 * step / (points - 1) - 2 + 1e-9
    first, last = woodward_beams(count, d_wl, sector)
    is_used = (beam > first - 0.5) * (beam < last + 0.5) * (step < points)
    angle_deg = t.acos((beam - (count - 1) / 2 + offset) / (count * d_wl))
    return t.only(is_used, angle_deg), t.sin(180 * offset) / (count * t.sin(180 * offset / count))
