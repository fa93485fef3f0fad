"""Facts about a solved array that the sentences put into words."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from ..common import DB_PER_LOG_POWER, Floats, cross, unit_vectors
from ..model.arrays import Array, LinearArray, PlanarArray, TaperedArray, aperture_of
from ..model.cuts import angle_at, angle_toward
from ..model.geometry import TOLERANCE_WL, UP, is_level, is_parallel
from ..model.ground import upward
from ..solver.element_curve import element_factor
from ..solver.line_summits import own_cut_tells_all
from ..solver.solution import solve
from ..solver.sphere import sphere_field
from .beams import top_of_the_lobe
from .lobes import IN_NULL_FIELD, NEAR_NULL_FIELD, live_stride
from .results import Analysis, Maximum
from .rounding import RIVAL_DB, rival_from_rounding
from .spacing import beam_half_width_turns
from .sphere import Lobe, sphere_lobes

# Angles are printed to a tenth of a degree, and levels to a tenth of a decibel.
NOTICED_DEG = 0.05
NOTICED_DB = 0.05
# Well clear of an axial null, and short of the horizon, where a half-wave grid's beam repeats.
CLEAR_OF_NULL_DEG = 60.0

Shaper = Literal["nulling", "rounding", "element", "ground", "coupling"]


@lru_cache(maxsize=8)
def sources(array: Array) -> Literal["one", "one place", "apart"]:
    live_wl = array.positions_wl[array.amplitudes > 0]
    if len(live_wl) == 1:
        return "one"
    return "one place" if np.abs(live_wl - live_wl[0]).max() <= TOLERANCE_WL else "apart"


def switched_off(array: Array) -> list[int]:
    """The numbers in `off` that name an element."""
    return [number for number in array.off if number <= len(array.currents)]


def element_shapes_the_cut(result: Analysis) -> bool:
    return not math.isinf(element_factor(aperture_of(result.array).element, result.cut).step)


def is_designed(array: Array) -> bool:
    """Whether its weights are anything but a taper: synthesised, or a difference."""
    return isinstance(array, TaperedArray) and not array.has_plain_beam


def shapers(result: Analysis) -> list[Shaper]:
    """What can move the peak in the cut from where the phases aim it."""
    array = result.array
    present: dict[Shaper, object] = {
        "nulling": array.null_at_deg,
        "rounding": array.bits,
        "element": element_shapes_the_cut(result),
        "ground": array.ground_wl is not None,
        "coupling": array.coupling,
    }
    return [name for name, is_there in present.items() if is_there]


def nearness_to_null(array: Array, direction: Floats) -> Literal["into", "near"] | None:
    field = aperture_of(array).lone_field(direction[None]).item()
    return "into" if field < IN_NULL_FIELD else "near" if field < NEAR_NULL_FIELD else None


def null_maker(array: Array, direction: Floats) -> Literal["element", "ground"]:
    """Which of the two takes more from that direction."""
    aperture = aperture_of(array)
    element, both = aperture.element.field(direction).item(), aperture.lone_field(direction).item()
    return "ground" if element >= IN_NULL_FIELD and both / element < element else "element"


def clears_the_null(array: Array) -> bool:
    """Whether steering to `CLEAR_OF_NULL_DEG` is sure to bring a lost beam back."""
    aperture = aperture_of(array)
    upright = aperture.element.two_sided and aperture.element.is_round_about(UP)
    return upright and not aperture.ground and array.freq_ratio == 1 and not array.null_at_deg


@dataclass(frozen=True)
class Rival:
    """A side lobe as good as a second beam. `gap_db` is relative to the main lobe."""

    lobe: Maximum | Lobe
    gap_db: float
    from_rounding: bool


def rival_in_the_cut(result: Analysis) -> Rival | None:
    if result.sll_db is None or result.sll_db < RIVAL_DB:
        return None
    sides = [lobe for lobe in result.maxima if lobe.kind == "side"]
    lobe = max(sides, key=lambda lobe: round(lobe.level_db, 6))
    toward = result.cut.directions(lobe.angle_deg)
    return Rival(lobe, result.sll_db, rival_from_rounding(result.array, toward, result.sll_db))


def rival_on_the_sphere(result: Analysis) -> Rival | None:
    lobes = sphere_lobes(aperture_of(result.array))
    if lobes.highest_side is None or lobes.sll_db is None or lobes.sll_db < RIVAL_DB:
        return None
    rounding = rival_from_rounding(result.array, lobes.highest_side.direction, lobes.sll_db)
    return Rival(lobes.highest_side, lobes.sll_db, rounding)


def cut_misses_the_peak(result: Analysis) -> bool:
    """Of a line, whose elements or ground may make it stronger outside its one cut."""
    return not cut_tells_all(result) and highest_in_the_cut_db(result) <= -NOTICED_DB


def rival_of_a_line(result: Analysis) -> Rival | None:
    return (rival_on_the_sphere if cut_misses_the_peak(result) else rival_in_the_cut)(result)


def equal_to_main(result: Analysis) -> list[Maximum]:
    """The main lobe and every other of its height."""
    main = result.main
    return [lobe for lobe in result.maxima if main and abs(lobe.level_db - main.level_db) < 1e-6]


def open_ends_deg(result: Analysis) -> tuple[float | None, float | None]:
    """Where the half-power width, and the whole lobe's, run on into the beam's mirror image.

    A beam on the axis does so by nature, and does not count.
    """
    cut, main = result.cut, result.main
    if main is None or not cut.mirrored:
        return None, None
    if min(main.angle_deg - cut.start_deg, cut.stop_deg - main.angle_deg) < NOTICED_DEG:
        return None, None

    horizons_deg = angle_at(cut, solve(aperture_of(result.array), cut).profile.horizons).tolist()
    # A horizon is an edge too, and lies just beyond a lobe that is cut off at its peak.
    walls = [at + side for at in horizons_deg for side in (-1e-5, 1e-5)]

    def open_end(edges: list[float]) -> float | None:
        edges = edges and [*edges, *walls]
        if not edges or min(edges) < main.angle_deg < max(edges):
            return None
        return cut.start_deg if edges[0] > main.angle_deg else cut.stop_deg

    valleys = [each.angle_deg for group in (result.nulls, result.minima) for each in group]
    return open_end(list(result.half_power_deg)), open_end(valleys)


def fires_both_ways(array: LinearArray) -> bool:
    """Whether an end-fire beam repeats at the other end."""
    turns = 2 * array.operated.d_wl * live_stride(aperture_of(array))
    return math.isclose(turns, round(turns), abs_tol=1e-12)


def is_in_the_beam(array: LinearArray, angle_deg: float) -> bool:
    """Whether an angle lies in the lobe round ψ = 0, once β has lost its whole turns."""
    return bool(
        abs(array.operated.within_a_turn().psi_deg(angle_deg)) < 360 * beam_half_width_turns(array)
    )


def is_end_fire_flank(array: LinearArray, main_deg: float) -> bool:
    """Whether the main lobe is the flank of a uniform beam that has just left the view."""
    beta, kd = array.operated.within_a_turn().phase_step_deg, 360 * array.operated.d_wl
    plain = array.weighting == "uniform" and not (switched_off(array) or array.null_at_deg)
    flank = plain and abs(beta) - kd < 360 / array.n < kd
    return flank and main_deg == (0 if beta < 0 else 180)


def cut_tells_all(result: Analysis) -> bool:
    """Whether the cut holds every lobe of the sphere at its full height."""
    aperture = aperture_of(result.array)
    if aperture.axis is None:
        return False
    if aperture.ground and not is_parallel(aperture.axis, UP):
        return False
    return not aperture.element.two_sided or own_cut_tells_all(aperture, aperture.axis)


def highest_in_the_cut_db(result: Analysis) -> float:
    """−inf if the whole cut is a null."""
    solution = solve(aperture_of(result.array), result.cut)
    return DB_PER_LOG_POWER * (solution.highest()[1] - solution.log_peak)


def what_the_cut_meets(result: Analysis) -> Literal["beam", "grating", "neither"]:
    """What the cut's main lobe is part of."""
    main, beam, aim = result.main, result.beam, aperture_of(result.array).aim
    on_the_aim = aim is not None and angle_toward(result.cut, aim) is not None
    in_the_gap = aperture_of(result.array).split and highest_in_the_cut_db(result) < RIVAL_DB
    if main and on_the_aim and not has_lost_its_beam(result) and not in_the_gap:
        return "beam"
    if highest_in_the_cut_db(result) < RIVAL_DB:
        return "neither"
    if main is None or beam is None:
        return "beam"
    aperture = aperture_of(result.array)
    field, top = sphere_field(aperture), top_of_the_lobe(aperture, result.cut, main.angle_deg)
    top = upward(top) if aperture.ground else top
    named = np.array([lobe.direction for lobe in (beam, *result.sphere_grating_lobes)])
    # Paths, not angles, since a beam and its mirror image or its cone are one.
    apart_wl = np.ptp((named - top) @ field.positions_wl.T, axis=1)
    if apart_wl.min() > 1e-3:
        return "neither"
    return "grating" if apart_wl.argmin() else "beam"


def is_aimed_at_its_peak(result: Analysis) -> bool:
    aim, peak = (
        result.array.beam_direction,
        unit_vectors(result.peak_theta_deg, result.peak_phi_deg),
    )
    return aim is not None and bool(np.linalg.norm(peak - aim) < math.radians(NOTICED_DEG))


def has_lost_its_beam(result: Analysis) -> bool:
    """Whether the element's null has taken the aimed beam, and left the highest lobe as main."""
    return sphere_lobes(aperture_of(result.array)).beam_is_lost


def is_mirrored_below(array: Array) -> bool:
    aperture = aperture_of(array)
    level = is_level(aperture.positions_wl)
    return level and aperture.element.is_mirrored_by(UP) and not aperture.ground


def aperture_formula_doubles(result: Analysis) -> bool:
    """Whether 4πA/λ², with the taper's efficiency and the scan loss, is about twice the truth."""
    array = result.array
    if not isinstance(array, PlanarArray) or min(array.counts) == 1:
        return False
    if array.difference or array.null_at_deg:
        return False
    if not is_mirrored_below(array) or result.peak_theta_deg == 90:
        return False
    sizes = array.amplitudes
    cell = math.prod(array.spacings_wl) * array.freq_ratio**2
    area = cell * sizes.sum() ** 2 / (sizes**2).sum()
    return 1.7 < 4 * math.pi * area * abs(array.beam_direction[2]) / result.directivity < 2.4


def worst_lobe(result: Analysis) -> Lobe | None:
    """The strongest lobe on the sphere after the main one: a grating lobe or a side lobe."""
    return sphere_lobes(aperture_of(result.array)).worst


def cut_shows(result: Analysis, lobe: Lobe) -> bool:
    """Whether the cut runs through the lobe, or through another as strong that is not the beam."""
    if abs(lobe.direction @ cross(result.cut.zero, result.cut.quarter)) < 1e-4:
        return True
    others = [each for each in result.maxima if each.kind in ("side", "grating")]
    return any(abs(each.level_db - lobe.level_db) < 0.005 for each in others)
