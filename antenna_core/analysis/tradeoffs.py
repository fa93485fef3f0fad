"""What a taper buys and costs, and what coarse phase shifters do to a beam."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ..common import Floats, unit_phasors, unit_vectors, wrap_deg
from ..model.arrays import LinearArray, PlanarArray, TaperedArray
from ..model.cuts import Cut, array_axis
from ..model.geometry import is_level
from ..model.tapers import TAPERS, chebyshev_x0
from ..solver.peak import climb
from ..solver.sphere import SphereField
from ..solver.zeros import LOG_QUIET
from .cut import analyze, analyze_cut
from .results import Analysis, Maximum

_NOTICED_DB = 0.05
# A side lobe this close to the main lobe is as good as a second beam.
RIVAL_DB = -3.0


@dataclass(frozen=True)
class TaperCost:
    """`broadening` is the HPBW over that of the same array with uniform weights."""

    efficiency: float
    broadening: float | None
    design_sll_db: float | None
    missed_because: str | None


def _rows(array: TaperedArray, cut: Cut) -> list[tuple[str, int, float, float]]:
    """Each tapered direction that shapes the cut: spacing's name, count, spacing, beam's cosine."""
    if isinstance(array, PlanarArray):
        return [
            (name, array.counts[k], array.spacings_wl[k], float(array.beam_direction[k]))
            for k, name in enumerate(("d", "dy"))
            if array.counts[k] > 1 and (cut.zero[k] or cut.quarter[k])
        ]
    beam_deg = array.beam_angle_deg if isinstance(array, LinearArray) else None
    return [("d", array.n, array.d_wl, math.cos(math.radians(beam_deg or 0)))]


def _above(result: Analysis, level_db: float) -> bool:
    return result.sll_db is not None and result.sll_db > level_db + _NOTICED_DB


def _why_missed(array: TaperedArray, cut: Cut, sll_db: float) -> str:
    """Takes away one possible cause at a time, and names the one whose going meets the design."""
    if isinstance(array, LinearArray) and array.beam_angle_deg is None:
        # Whole turns of β change no current, so the beam may be in view all the same.
        array = array.within_a_turn()
        if array.beam_angle_deg is None:
            return "the main beam is outside visible space"
    array = replace(array, bits=0)
    if not _above(analyze_cut(array, cut), -sll_db):
        return "phase rounding raises the side lobes"
    plain = analyze_cut(replace(array, element="isotropic"), cut)
    if plain.main is None or not _above(plain, -sll_db):
        return "the element's pattern weakens the main lobe"
    if plain.main.level_db < -_NOTICED_DB:
        return "this cut does not run through the beam"
    rows = _rows(array, cut)
    if "nbar" not in TAPERS[array.weighting].uses:
        for name, count, spacing_wl, cosine in rows:
            edge = math.acos(1 / chebyshev_x0(count, sll_db)) / math.pi
            if spacing_wl > (limit_wl := (1 - edge) / (1 + abs(cosine))):
                return f"{name} is beyond Chebyshev's limit, {limit_wl:.3f} λ at this scan angle"
        return "this cut only grazes the beam"
    # At broadside and half a wavelength, a line shows each side lobe of its taper and no more.
    line = LinearArray(weighting=array.weighting, sll_db=sll_db, nbar=array.nbar)
    own_db = [analyze(replace(line, n=count)).sll_db for _, count, _, _ in rows]
    if _above(plain, max((level for level in own_db if level is not None), default=-math.inf)):
        return "the spacing lets the skirt of a grating lobe into view"
    needed = math.ceil(2 * (math.acosh(10 ** (sll_db / 20)) / math.pi) ** 2 + 0.5)
    if array.nbar < needed:
        return f"n̄ is too low: this level needs at least {needed}"
    return "the taper is designed for a continuous aperture, and these elements only sample it"


def taper_cost(result: Analysis) -> TaperCost | None:
    """None for an array without a taper."""
    array = result.array
    if not isinstance(array, TaperedArray) or array.weighting == "uniform":
        return None
    weights = array.weights
    efficiency = float(weights.sum() ** 2 / (len(weights) * (weights**2).sum()))
    uniform_deg = analyze_cut(replace(array, weighting="uniform"), result.cut).hpbw_deg
    hidden = isinstance(array, LinearArray) and array.within_a_turn().beam_angle_deg is None
    # With no beam in view, the two main lobes need not be the same lobe.
    comparable_deg = None if hidden else result.hpbw_deg
    broadening = comparable_deg / uniform_deg if comparable_deg and uniform_deg else None
    if "sll" not in TAPERS[array.weighting].uses:
        return TaperCost(efficiency, broadening, None, None)
    sll_db = abs(array.sll_db)
    because = _why_missed(array, result.cut, sll_db) if _above(result, -sll_db) else None
    return TaperCost(efficiency, broadening, -sll_db, because)


@dataclass(frozen=True)
class Quantisation:
    """`lobes` stand 3 dB above the side lobes of exact phases, or are second beams made so."""

    step_deg: float
    pointing_error_deg: float | None
    lobes: tuple[Maximum, ...]


def _summit(field: SphereField, start: Floats) -> Floats:
    """The top of the lobe that `start` lies in."""
    if is_level(field.positions_wl):
        # The horizon is a mirror, so the slope across it is zero even where it is no summit.
        lifted = np.append(start[:2], max(abs(start[2]), 0.01))
        top, _ = climb(field, np.array([start, lifted / np.linalg.norm(lifted)]))
        return np.append(top[:2], abs(top[2]))
    return climb(field, start[None])[0]


def _pointing_error_deg(result: Analysis, ideal: Analysis) -> float | None:
    if array_axis(result.array) is not None:
        return (
            abs(result.main.angle_deg - ideal.main.angle_deg)
            if result.main and ideal.main
            else None
        )
    exact = SphereField(ideal.array)
    aim = ideal.array.beam_direction
    # The element's pattern can make a grating lobe the peak, or put a null on the aim.
    if aim is None or exact.log_power(aim[None])[0] < LOG_QUIET:
        aim = unit_vectors(ideal.peak_theta_deg, ideal.peak_phi_deg)
    aim = _summit(exact, aim)
    reached = _summit(SphereField(result.array), aim)
    return math.degrees(math.atan2(np.linalg.norm(np.cross(aim, reached)), aim @ reached))


def rival_from_rounding(result: Analysis, lobe: Maximum) -> bool:
    """Whether a second beam is a 1-bit mirror image, or has twice the power of exact phases."""
    array, main = result.array, result.main
    if not array.bits or main is None or lobe.level_db - main.level_db < RIVAL_DB:
        return False
    # One bit leaves the currents real, which gives every beam an equal twin.
    if array.bits == 1 and abs(lobe.level_db - main.level_db) < 1e-6:
        return bool(np.abs(wrap_deg(array.phases_deg - array.feed_phases_deg)).max() > 1e-9)
    # Two plain sums, since a second analysis would slow every drag.
    paths_deg = 360 * array.positions_wl @ result.cut.directions(lobe.angle_deg)
    exact = array.amplitudes @ unit_phasors(paths_deg + array.feed_phases_deg)
    return bool(abs(array.currents @ unit_phasors(paths_deg)) ** 2 > 2 * abs(exact) ** 2)


def quantisation(result: Analysis) -> Quantisation | None:
    """None for exact phases."""
    if not result.array.bits:
        return None
    ideal = analyze_cut(replace(result.array, bits=0), result.cut)
    sides = [lobe for lobe in result.maxima if lobe.kind == "side"]
    before = [(lobe.angle_deg, lobe.level_db) for lobe in ideal.maxima if lobe.kind == "side"]
    if before:
        angles_deg, levels_db = np.transpose(before)
        envelope_db = np.interp([lobe.angle_deg for lobe in sides], angles_deg, levels_db)
        # Rounding also nudges the faintest lobes about; only those that matter are named.
        least_db = max(lobe.level_db for lobe in sides) - 10 if sides else 0
        sides = [
            lobe
            for lobe, was_db in zip(sides, envelope_db, strict=True)
            if lobe.level_db >= max(was_db + 3, least_db) or rival_from_rounding(result, lobe)
        ]
    return Quantisation(
        360 / 2**result.array.bits, _pointing_error_deg(result, ideal), tuple(sides)
    )
