"""What coarse phase shifters do to a beam."""

from dataclasses import dataclass

import numpy as np

from ..common import Floats, angle_between_deg, unit_phasors
from ..model.arrays import Array, aperture_of
from ..model.pipeline import without
from ..model.steps import bits
from ..solver.line_summits import as_line
from ..solver.sphere import sphere_field
from ..solver.zeros import LOG_QUIET
from .beam import RIVAL_DB
from .cut import maxima_of
from .principals import on_the_aimed_side, peak_direction, summits_over
from .results import Analysis, Maximum
from .sphere import sphere_lobes


@dataclass(frozen=True)
class Quantisation:
    """`lobes` stand 3 dB above the side lobes of exact phases, or are second beams made so."""

    step_deg: float
    pointing_error_deg: float | None
    lobes: tuple[Maximum, ...]


def _error_in_space_deg(array: Array, ideal: Array) -> float:
    rounded, exact = aperture_of(array), aperture_of(ideal)
    line = as_line(exact)
    axis = None if line is None or exact.ground else line.axis
    if axis is not None and exact.element.is_round_about(axis):
        # The beam is a cone, on which no point is the one that was meant.
        beams = [sphere_lobes(aperture).main for aperture in (exact, rounded)]
        cones_deg = [angle_between_deg(axis, beam.direction) for beam in beams if beam]
        return max(cones_deg, default=0.0) - min(cones_deg, default=0.0)
    aim = exact.aim
    # The element's pattern can make a grating lobe the peak, or put a null on the aim.
    if aim is None or sphere_field(exact).log_power(aim[None])[0] < LOG_QUIET:
        aim = peak_direction(exact)
    meant = summits_over(sphere_field(exact), aim[None]).directions
    reached = summits_over(sphere_field(rounded), meant).directions
    return angle_between_deg(*on_the_aimed_side(exact, np.vstack([meant, reached])))


def rival_from_rounding(array: Array, toward: Floats, gap_db: float) -> bool:
    """Whether a second beam is a 1-bit mirror image, or has twice the power of exact phases.

    `gap_db` is its level relative to the main lobe.
    """
    if not array.bits or gap_db < RIVAL_DB:
        return False
    rounded, exact = aperture_of(array).imaged, aperture_of(without(array, bits.STEP)).imaged
    # One bit leaves the currents real, which gives every beam an equal twin.
    if array.bits == 1 and abs(gap_db) < 1e-6:
        return bool(np.abs(rounded.currents - exact.currents).max() > 1e-11)
    # Two plain sums, since a second analysis would slow every drag.
    paths = unit_phasors(360 * rounded.positions_wl @ toward)
    return bool(abs(rounded.currents @ paths) ** 2 > 2 * abs(exact.currents @ paths) ** 2)


def _raised(result: Analysis, main: Maximum, ideal: list[Maximum]) -> list[Maximum]:
    sides = [lobe for lobe in result.maxima if lobe.kind == "side"]
    before = [(lobe.angle_deg, lobe.level_db) for lobe in ideal if lobe.kind == "side"]
    if not before or not sides:
        return sides
    envelope_db = np.interp([lobe.angle_deg for lobe in sides], *np.transpose(before))
    # Rounding also nudges the faintest lobes about; only those that matter are named.
    least_db = max(lobe.level_db for lobe in sides) - 10

    def is_second_beam(lobe: Maximum) -> bool:
        gap_db = lobe.level_db - main.level_db
        return gap_db >= RIVAL_DB and rival_from_rounding(
            result.array, result.cut.directions(lobe.angle_deg), gap_db
        )

    return [
        lobe
        for lobe, was_db in zip(sides, envelope_db, strict=True)
        if lobe.level_db >= max(was_db + 3, least_db) or is_second_beam(lobe)
    ]


def quantisation(result: Analysis) -> Quantisation | None:
    """None for exact phases."""
    array, main = result.array, result.main
    if not array.bits:
        return None
    ideal = without(array, bits.STEP)
    ideal_lobes = maxima_of(ideal, result.cut)
    error_deg: float | None
    if aperture_of(array).axis is None:
        error_deg = _error_in_space_deg(array, ideal)
    else:
        meant = next((lobe for lobe in ideal_lobes if lobe.kind == "main"), None)
        error_deg = abs(main.angle_deg - meant.angle_deg) if main and meant else None
    lobes = _raised(result, main, ideal_lobes) if main else []
    return Quantisation(360 / 2**array.bits, error_deg, tuple(lobes))
