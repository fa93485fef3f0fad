"""What the beam is. The headline, markers, sentences, tasks and comparisons all ask `beam_of`."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal

import numpy as np

from ..common import DB_PER_LOG_POWER, Floats
from ..model.arrays import Array, SteeredArray, TaperedArray, aperture_of
from ..model.cuts import angle_toward
from ..model.geometry import TOLERANCE_WL
from ..model.ground import upward
from ..model.layouts.line import LinearArray
from ..solver.solution import solve
from ..solver.sphere import sphere_field
from .lobes import TIE
from .principals import top_of_the_lobe
from .sphere import Lobe, sphere_lobes

if TYPE_CHECKING:
    from .results import Analysis, Maximum

# Angles are printed to a tenth of a degree, and levels to a tenth of a decibel.
NOTICED_DEG = 0.05
NOTICED_DB = 0.05
# The headline and the tables have two decimals, and must agree in them.
_SAME_DB = 0.005
# A lobe this close to the main lobe is as good as a second beam.
RIVAL_DB = -3.0
Meeting = Literal["beam", "grating", "other", "nothing"]


@dataclass(frozen=True)
class Beam:
    """`lobe` is the main lobe of the whole sphere, or None for a pattern with no lobes.

    `cut_meets` says what the cut's own main lobe is part of: the beam, a grating lobe, some other
    strong lobe, or nothing within 3 dB of the beam. `cut_db` is the cut's highest level.
    `is_cut_enough` holds for a line whose cut runs through the beam's peak, so that the cut's
    figures are the beam's. `is_aimed` is False where the steered beam is out of view or in a null,
    and the highest lobe stands in for it.
    """

    lobe: Lobe | None
    cut_meets: Meeting
    cut_db: float
    is_cut_enough: bool
    is_aimed: bool


def _cut_meets(result: "Analysis", cut_db: float, *, is_aimed: bool) -> Meeting:
    main, beam, aperture = result.main, result.beam, aperture_of(result.array)
    if beam and cut_db < beam.level_db + RIVAL_DB:
        return "nothing"
    if main is None or beam is None or aperture.axis is not None:
        return "beam"
    is_through_aim = aperture.aim is not None and angle_toward(result.cut, aperture.aim) is not None
    is_at_peak = abs(main.level_db - beam.level_db) < 1e-6
    if is_through_aim and is_at_peak and (is_aimed or not result.sphere_grating_lobes):
        return "beam"
    top = top_of_the_lobe(aperture, result.cut, main.angle_deg)
    top = upward(top) if aperture.ground else top
    named = np.array([lobe.direction for lobe in (beam, *result.sphere_grating_lobes)])
    # Paths, not angles, since a beam and its mirror image or its cone are one.
    apart_wl = np.ptp((named - top) @ sphere_field(aperture).positions_wl.T, axis=1)
    return "other" if apart_wl.min() > 1e-3 else "grating" if apart_wl.argmin() else "beam"


def beam_of(result: "Analysis") -> Beam:
    return result._beam


def find_beam(result: "Analysis") -> Beam:
    array, lobe, aperture = result.array, result.beam, aperture_of(result.array)
    solution = solve(aperture, result.cut)
    cut_db = DB_PER_LOG_POWER * (solution.highest()[1] - solution.log_peak)
    is_aimed = not (sphere_lobes(aperture).beam_is_lost or is_out_of_view(array))
    own_db = result.main.level_db if result.main else cut_db
    is_enough = aperture.axis is not None and (not lobe or own_db > lobe.level_db - _SAME_DB)
    if lobe and lobe.phi_deg > 180 and aperture.axis is not None and not is_enough:
        # A line's beam has a mirror image in its cut. The one with the smaller φ is named.
        twin = replace(lobe, phi_deg=360 - lobe.phi_deg)
        levels = sphere_field(aperture).log_power(np.array([lobe.direction, twin.direction]))
        lobe = twin if np.ptp(levels) < TIE else lobe
    return Beam(lobe, _cut_meets(result, cut_db, is_aimed=is_aimed), cut_db, is_enough, is_aimed)


def is_out_of_view(array: Array) -> bool:
    """Whether the steered beam lies outside visible space. Whole turns of β do not count."""
    if isinstance(array, LinearArray):
        return array.operated.within_a_turn().beam_angle_deg is None
    return isinstance(array, SteeredArray) and aperture_of(array).aim is None


def gratings_of(result: "Analysis") -> "tuple[Maximum | Lobe, ...]":
    """A line's are those of its cut, which crosses every cone."""
    is_line = aperture_of(result.array).axis is not None
    return result.grating_lobes if is_line else result.sphere_grating_lobes


def is_designed(array: Array) -> bool:
    """Whether its weights are anything but a taper: synthesised, or a difference."""
    return isinstance(array, TaperedArray) and not array.has_plain_beam


def is_reshaped(array: Array) -> bool:
    """Whether placed nulls or adaptation work its weights out afresh for each steering."""
    return bool(array.null_at_deg) or array.adapt != "none"


def is_spread(array: Array, amplitudes: Floats) -> bool:
    """Whether the elements with any amplitude stand in more than one place."""
    places_wl = array._positions_wl[amplitudes > 0]
    return bool(np.abs(places_wl - places_wl[0]).max() > TOLERANCE_WL)


def can_steer(array: Array) -> bool:
    """A table has no steering of its own, and one fed element has no beam to steer."""
    return hasattr(array, "scan_deg") and is_spread(array, array.feed_amplitudes)
