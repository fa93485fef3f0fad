"""What the ground does to the element factor along a cut."""

import math
from dataclasses import replace

import numpy as np

from ..common import Floats
from ..model.cuts import Cut
from ..model.ground import HORIZON_SLACK
from . import factors
from .factors import Factor, Lit


def above_ground(element: Factor, ground: Factor, cut: Cut) -> Factor:
    """Their product, with nothing under the horizon. A mirrored cut starts at the zenith."""
    if element.silent or ground.silent:
        return factors.constant(-math.inf)
    both = factors.product([element, ground])
    if not (cut.zero[2] or cut.quarter[2]):
        return both
    zenith_t = math.atan2(cut.quarter[2], cut.zero[2]) / (2 * math.pi)

    def curve(t: Floats) -> Floats:
        # The slopes stay, so that a lobe on the horizon is seen to turn there.
        rows = np.array(both.curve(t))
        height = -t if cut.mirrored else np.cos(2 * np.pi * (t - zenith_t))
        rows[0, height <= -HORIZON_SLACK] = -np.inf
        return rows

    ends = (-1.0, 0.0) if cut.mirrored else (zenith_t - 0.25, zenith_t + 0.25)
    return replace(
        both, curve=curve, step=min(both.step, 1 / 32), lit=Lit(*ends, False), level_alone=None
    )
