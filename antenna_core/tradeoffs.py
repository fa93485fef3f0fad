"""What a taper buys and costs, and what coarse phase shifters do to a beam."""

import math
from dataclasses import dataclass, replace

import numpy as np

from .analysis import analyze_cut
from .arrays import LinearArray, PlanarArray, TaperedArray
from .common import unit_vectors
from .cuts import array_axis
from .results import Analysis, Maximum
from .solver.peak import climb
from .solver.sphere import SphereField
from .tapers import TAPERS, chebyshev_x0


@dataclass(frozen=True)
class TaperCost:
    """`broadening` is the HPBW over that of the same array with uniform weights."""

    efficiency: float
    broadening: float | None
    design_sll_db: float | None
    missed_because: str | None


def _rows(array: TaperedArray) -> list[tuple[str, int, float, float]]:
    """Each tapered direction: its spacing's name, count, spacing and the beam's cosine."""
    if isinstance(array, PlanarArray):
        return list(
            zip(("d", "dy"), array.counts, array.spacings_wl, array.beam_direction, strict=False)
        )
    beam_deg = array.beam_angle_deg if isinstance(array, LinearArray) else None
    return [("d", array.n, array.d_wl, math.cos(math.radians(beam_deg or 0)))]


def _why_missed(array: TaperedArray, result: Analysis, sll_db: float) -> str:
    if isinstance(array, LinearArray) and array.beam_angle_deg is None:
        return "the main beam is outside visible space"
    if array.bits:
        return "phase rounding raises the side lobes"
    for name, count, spacing_wl, cosine in _rows(array):
        edge = math.acos(1 / chebyshev_x0(count, sll_db)) / math.pi if count > 1 else -math.inf
        if spacing_wl > (limit_wl := (1 - edge) / (1 + abs(cosine))):
            return f"{name} is beyond Chebyshev's limit, {limit_wl:.3f} λ at this scan angle"
    if array.element != "isotropic":
        plain = analyze_cut(replace(array, element="isotropic"), result.cut).sll_db
        if plain is None or plain < 0.05 - sll_db:
            return "the element's pattern weakens the main lobe"
    if "nbar" in TAPERS[array.weighting].uses:
        needed = math.ceil(2 * (math.acosh(10 ** (sll_db / 20)) / math.pi) ** 2 + 0.5)
        if array.nbar < needed:
            return f"n̄ is too low: this level needs at least {needed}"
        return "the taper is designed for a continuous aperture, and these elements only sample it"
    return "this cut does not run through the beam along a row of the grid"


def taper_cost(result: Analysis) -> TaperCost | None:
    """None for an array without a taper."""
    array = result.array
    if not isinstance(array, TaperedArray) or array.weighting == "uniform":
        return None
    weights = array.weights
    efficiency = float(weights.sum() ** 2 / (len(weights) * (weights**2).sum()))
    uniform_deg = analyze_cut(replace(array, weighting="uniform"), result.cut).hpbw_deg
    broadening = result.hpbw_deg / uniform_deg if result.hpbw_deg and uniform_deg else None
    if "sll" not in TAPERS[array.weighting].uses:
        return TaperCost(efficiency, broadening, None, None)
    sll_db = abs(array.sll_db)
    missed = result.sll_db is not None and result.sll_db > 0.05 - sll_db
    return TaperCost(
        efficiency, broadening, -sll_db, _why_missed(array, result, sll_db) if missed else None
    )


@dataclass(frozen=True)
class Quantisation:
    """`lobes` are the side lobes that stand 3 dB or more above those of exact phases."""

    step_deg: float
    pointing_error_deg: float | None
    lobes: tuple[Maximum, ...]


def _pointing_error_deg(result: Analysis, ideal: Analysis) -> float | None:
    if array_axis(result.array) is not None:
        return (
            abs(result.main.angle_deg - ideal.main.angle_deg)
            if result.main and ideal.main
            else None
        )
    aim = unit_vectors(ideal.peak_theta_deg, ideal.peak_phi_deg)
    reached, _ = climb(SphereField(result.array), aim[None])
    return math.degrees(math.atan2(np.linalg.norm(np.cross(aim, reached)), aim @ reached))


def quantisation(result: Analysis) -> Quantisation | None:
    """None for exact phases."""
    if not result.array.bits:
        return None
    ideal = analyze_cut(replace(result.array, bits=0), result.cut)
    sides = [lobe for lobe in result.maxima if lobe.kind == "side"]
    before = [(lobe.angle_deg, lobe.level_db) for lobe in ideal.maxima if lobe.kind == "side"]
    if before:
        envelope_db = np.interp([lobe.angle_deg for lobe in sides], *zip(*before, strict=True))
        # Rounding also nudges the faintest lobes about; only those that matter are named.
        least_db = max(lobe.level_db for lobe in sides) - 10 if sides else 0
        sides = [
            lobe
            for lobe, was_db in zip(sides, envelope_db, strict=True)
            if lobe.level_db >= max(was_db + 3, least_db)
        ]
    return Quantisation(
        360 / 2**result.array.bits, _pointing_error_deg(result, ideal), tuple(sides)
    )
