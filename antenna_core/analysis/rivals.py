"""Lobes other than the beam that a reader should hear of."""

from contextlib import suppress
from dataclasses import dataclass

from ..common import ArrayError, cross
from ..model.arrays import Array, aperture_of
from ..model.pipeline import without
from ..model.steps import subarray
from .beam import RIVAL_DB, beam_of
from .results import Analysis, Maximum
from .rounding import rival_from_rounding
from .sphere import Lobe, sphere_lobes


@dataclass(frozen=True)
class Rival:
    """A side lobe as good as a second beam. `gap_db` is relative to the main lobe."""

    lobe: Maximum | Lobe
    gap_db: float
    from_rounding: bool


def rival_of(result: Analysis) -> Rival | None:
    lobe: Maximum | Lobe | None
    if beam_of(result).is_cut_enough:
        sides = [each for each in result.maxima if each.kind == "side"]
        lobe = max(sides, key=lambda each: round(each.level_db, 6), default=None)
        gap_db = result.sll_db
    else:
        lobe, gap_db = sphere_lobes(aperture_of(result.array)).highest_side, result.sphere_sll_db
    if lobe is None or gap_db is None or gap_db < RIVAL_DB:
        return None
    toward = lobe.direction if isinstance(lobe, Lobe) else result.cut.directions(lobe.angle_deg)
    return Rival(lobe, gap_db, rival_from_rounding(result.array, toward, gap_db))


def is_rival_from_subarrays(array: Array) -> bool:
    """Whether no side lobe would rival the beam, if each element had its own phase shifter."""
    with suppress(ArrayError):
        if subarray.STEP.is_on(array):
            level_db = sphere_lobes(aperture_of(without(array, subarray.STEP))).sll_db
            return level_db is None or level_db < RIVAL_DB
    return False


def worst_lobe_off_the_cut(result: Analysis) -> Lobe | None:
    """The strongest lobe after the main one, unless the cut shows it or another as strong."""
    lobe = sphere_lobes(aperture_of(result.array)).worst
    if not lobe or abs(lobe.direction @ cross(result.cut.zero, result.cut.quarter)) < 1e-4:
        return None
    others = [each for each in result.maxima if each.kind in ("side", "grating")]
    return None if any(abs(each.level_db - lobe.level_db) < 0.005 for each in others) else lobe
