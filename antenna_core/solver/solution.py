"""A traced cut, and the peak of the whole sphere that its levels are measured from."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..common import ArrayError, Floats
from ..model.aperture import Aperture
from ..model.cuts import Cut, coordinate
from .cut_trace import CutTrace, trace_cut
from .factors import SEAM
from .peak import sphere_peak
from .profile import nearest_gap

# With a peak under 1e-8 of the in-phase sum, rounding would show in the figures.
LOG_WEAKEST_PEAK = 2 * math.log(1e-8)


@dataclass(frozen=True)
class Solution(CutTrace):
    log_peak: float

    def log_level(self, angle_deg: Floats) -> Floats:
        """ln(power / peak power) at angles of shape (count,); −inf on a null."""
        t = coordinate(self.cut, angle_deg)
        if not self.cut.mirrored:
            t = t - np.floor(t - SEAM)
        on_null = nearest_gap(t, self.profile.nulls.t) < 1e-15
        return np.where(on_null, -np.inf, self.profile.curve(t)[0] - self.log_peak)


def log_peak_of(aperture: Aperture) -> float:
    """ln(power) in the strongest direction, where 0 stands for all elements in phase."""
    log_peak = sphere_peak(aperture)[1]
    rows = aperture.summed.rows
    exact = rows and all(row.polynomial.exact for row in rows)
    if log_peak < LOG_WEAKEST_PEAK and not (exact and log_peak > -math.inf):
        raise ArrayError("the currents cancel in every direction, to within rounding")
    return log_peak


@lru_cache(maxsize=6)
def solve(aperture: Aperture, cut: Cut) -> Solution:
    log_peak, traced = log_peak_of(aperture), trace_cut(aperture, cut)
    # The two are found by different methods, and no level may come out above the peak.
    log_peak = float(traced.profile.peak_levels.max(initial=log_peak))
    return Solution(cut, traced.array_factor, traced.element_factor, traced.profile, log_peak)
