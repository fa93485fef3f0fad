"""For Multiplication: the array factor as a subarray's pattern times that of the groups."""

from dataclasses import dataclass

import numpy as np

from antenna_core import Cut
from antenna_core import terms as t
from antenna_core.analysis.subarrays import group_count, subarray_factors
from antenna_core.common import DB_PER_LOG_POWER, FLOOR_DB, Floats
from antenna_core.model.steps.subarray import places_in_groups
from antenna_core.sketch.array import far_field
from antenna_core.solver.solution import log_peak_of
from antenna_core.teaching.sampling import Multiplication

from .base import Scene


@dataclass(frozen=True)
class Part:
    name: str
    title: str
    level_db: Floats
    sketched_db: t.Term


def split_by_subarrays(
    scene: Scene, cut: Cut, whole: Multiplication, directions: t.Toward
) -> dict[str, Part]:
    """Each factor is 0 dB where its elements add in phase, so the total shows what is lost."""
    array, sketch = scene.result.array, scene.sketch
    factors = subarray_factors(array, cut.directions(whole.angle_deg))
    group, is_first = places_in_groups(sketch.given)
    *places_wl, sizes, phases_deg = sketch.sources(with_images=False)

    def part(name: str, title: str, field: Floats, is_counted: t.Value) -> Part:
        own = sizes * is_counted
        moving = far_field((*places_wl, own, phases_deg), directions) / t.total(own)
        return Part(name, title, 20 * np.log10(np.maximum(field, 1e-15)), t.decibels(moving))

    is_member = t.size(group - factors.group) < 0.5
    if not factors.is_exact:
        title = "One subarray (not a factor: the groups differ)"
        return {"subarray": part("Subarray", title, factors.subarray, is_member)}
    lost_db = DB_PER_LOG_POWER * log_peak_of(scene.aperture.summed)
    total_db = np.maximum(whole.total_db + lost_db, FLOOR_DB)
    sketched_db = t.decibels(sketch.field(directions) / sketch.in_phase_sum)
    title = f"× Array of {group_count(array)} subarrays"
    return {
        "subarray": part("Subarray", "× One subarray", factors.subarray, is_member),
        "array": part("Array of subarrays", title, factors.groups, is_first),
        "total": Part("Product", "", total_db, sketched_db),
    }
