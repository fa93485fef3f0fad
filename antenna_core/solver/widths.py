"""Beamwidths, measured round the whole circle so that a beam may span the axis."""

import math

import numpy as np
from scipy.special import sindg

from ..common import Floats
from ..cuts import angle_at, coordinate
from .extrema import falling_roots
from .profile import nearest_gap
from .solution import Solution

_SIDES = np.array([-1.0, 1.0])


def _reach(solution: Solution, t: Floats, main_deg: float) -> Floats:
    """Degrees from the main lobe to each feature and its image: one row for each way round."""
    cut = solution.cut
    angles = angle_at(cut, t)
    if cut.mirrored:
        angles = np.concatenate([angles, 2 * cut.start_deg - angles])
    return np.asarray(_SIDES[:, None] * (angles - main_deg) % 360)


def null_width_deg(solution: Solution, main_deg: float) -> float | None:
    nulls = solution.profile.nulls.t
    return float(_reach(solution, nulls, main_deg).min(axis=1).sum()) if len(nulls) else None


def half_power_edges_deg(solution: Solution, main_deg: float, log_main: float) -> Floats | None:
    """The angles, not wrapped, at which the pattern first falls to half the main lobe's power."""
    cut, profile = solution.cut, solution.profile
    target = log_main - math.log(2)
    valleys = np.concatenate([profile.dips, _SIDES]) if cut.mirrored else profile.dips
    valleys = valleys[nearest_gap(valleys, profile.nulls.t) > 0]
    excess = profile.curve(valleys)[0] - target if len(valleys) else valleys
    low = np.concatenate([profile.nulls.t, valleys[excess < 1e-13]])
    if not len(low):
        return None
    far = _reach(solution, low, main_deg).min(axis=1)
    crests = _reach(solution, profile.peaks[profile.peak_levels > target], main_deg)
    near = np.where(crests < far[:, None], crests, 0).max(axis=1)

    def stepper(offset_deg: Floats) -> tuple[Floats, Floats]:
        angle_deg = main_deg + offset_deg
        level, slope, _ = profile.curve(coordinate(cut, angle_deg))
        slope *= np.radians(sindg(angle_deg - cut.start_deg)) if cut.mirrored else 1 / 360
        # The field is nearly straight on a lobe's flank, where its logarithm is not.
        return np.sign(offset_deg) * (level - target), 2 * np.expm1((target - level) / 2) / slope

    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        offsets = falling_roots(
            stepper, np.array([-far[0], near[1]]), np.array([-near[0], far[1]]), 1e-10
        )
    # A valley that only touches half power is a double root, which Newton's method blurs.
    if len(touching := valleys[np.abs(excess) < 1e-13]):
        touches = _reach(solution, touching, main_deg).min(axis=1) == far
        offsets = np.where(touches, _SIDES * far, offsets)
    return np.asarray(main_deg + offsets)
