"""Chooses the most exact method for an aperture and a cut, and keeps what it finds."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np

from ..common import Floats
from ..model.aperture import Aperture, Row
from ..model.cuts import Cut, angle_at, line_cut
from ..model.elements import ISOTROPIC
from . import factors
from .element_curve import element_factor
from .factors import Factor
from .ground_curve import above_ground
from .profile import Profile, surveyed, trace
from .rows import row_factor
from .sphere import harmonics, sphere_field


@dataclass(frozen=True)
class CutTrace:
    """A cut's two factors and their product. The element's takes in any ground factor."""

    cut: Cut
    array_factor: Factor
    element_factor: Factor
    profile: Profile

    def directions(self, t: Floats) -> Floats:
        return self.cut.directions(angle_at(self.cut, t))

    def highest(self) -> tuple[Floats, float]:
        """The cut's strongest direction and its ln(power)."""
        t, levels = self.profile.peaks, self.profile.peak_levels
        if not len(t):
            lit = self.element_factor.lit
            t = np.array([0.0 if lit is None else (lit.low + lit.high) / 2])
            levels = self.profile.curve(t)[0]
        log_peak = float(levels.max())
        return self.directions(t[(levels >= log_peak - 1e-12).argmax()]), log_peak


def _laid_on(cut: Cut, axis: Floats, factor_at: Callable[[float], Factor]) -> Factor:
    """A factor of the angle from an axis, along a cut. `factor_at(reach)` has cosine = reach·t."""
    if cut.mirrored:
        return factor_at(-float(axis @ cut.directions(cut.start_deg)))
    along, across = axis @ cut.zero, axis @ cut.quarter
    factor = factor_at(math.hypot(along, across))
    if math.isinf(factor.step):
        return factor
    return factors.wound(factor, math.atan2(across, along) / (2 * math.pi))


def _from_rows(rows: tuple[Row, ...], cut: Cut) -> Factor:
    """The product of the rows, which keeps the tapers' exact zeros."""
    parts = [_laid_on(cut, row.axis, partial(row_factor, row)) for row in rows]
    if any(part.silent for part in parts):
        return factors.constant(-math.inf)
    return factors.product(parts)


@lru_cache(maxsize=6)
def array_factor(bare: Aperture, cut: Cut) -> Factor:
    """Give it `aperture.bare`, so that every kind of element shares one result."""
    if bare.rows:
        factor = _from_rows(bare.rows, cut)
        # Its own dips part a circle's lobes, but a line's are parted along its axis.
        return factor if cut.mirrored or bare.axis is not None else surveyed(factor)
    if bare.axis is not None and cut != (own := line_cut(bare.axis, ISOTROPIC)):
        along_axis = array_factor(bare, own)
        seen = math.hypot(bare.axis @ cut.zero, bare.axis @ cut.quarter) > 1e-3
        if seen and not math.isinf(along_axis.step):
            return _laid_on(cut, bare.axis, lambda reach: factors.narrowed(along_axis, -reach))
    field = sphere_field(bare)
    if cut.mirrored:
        offsets_wl = field.positions_wl @ cut.directions(cut.start_deg)
        return factors.along_line(offsets_wl, field.currents)
    count = 2 * harmonics(field.radius_wl, margin=12) + 1
    return factors.around_circle(field.array_factor(cut.directions(360 * np.arange(count) / count)))


def ground_factor(aperture: Aperture, cut: Cut) -> Factor:
    row = aperture.ground_row
    return _from_rows((row,), cut) if row else factors.UNITY


@lru_cache(maxsize=6)
def trace_cut(aperture: Aperture, cut: Cut) -> CutTrace:
    array_part = array_factor(aperture.summed, cut)
    element_part = element_factor(aperture.element, cut)
    if aperture.ground:
        element_part = above_ground(element_part, ground_factor(aperture, cut), cut)
    profile = trace(array_part, element_part, mirrored=cut.mirrored)
    return CutTrace(cut, array_part, element_part, profile)
