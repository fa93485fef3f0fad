"""An even line's spacing and phase step at one frequency, and the angles that follow from them."""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import cosdg

from ..common import Floats, wrap_deg


@dataclass(frozen=True)
class Progression:
    """`scan_deg` is the angle that the step was worked out from, if it was: that one is exact."""

    n: int
    d_wl: float
    phase_step_deg: float
    scan_deg: float | None = None

    @property
    def beam_angle_deg(self) -> float | None:
        """γ₀; None where |β| > kd."""
        if self.scan_deg is not None:
            return float(self.scan_deg)
        cosine = -self.phase_step_deg / (360 * self.d_wl)
        if abs(abs(cosine) - 1) < 1e-12:
            return 0.0 if cosine > 0 else 180.0
        return math.degrees(math.acos(cosine)) if abs(cosine) < 1 else None

    def with_step(self, phase_step_deg: float) -> Self:
        return replace(self, phase_step_deg=phase_step_deg, scan_deg=None)

    def within_a_turn(self) -> Self:
        """The same currents with β in (−180°, 180°]. It has a scan angle if any beam is in view."""
        return self.with_step(float(wrap_deg(self.phase_step_deg)))

    def seen_at(self, angle_deg: float | None) -> Self:
        """Itself if its beam is in view. Otherwise, less the whole turns of β that hide the
        principal lobe nearest this angle, if there is any such lobe.
        """
        if self.beam_angle_deg is not None or self.within_a_turn().beam_angle_deg is None:
            return self
        turns = round(float(self.psi_deg(angle_deg or 0)) / 360)
        nearest = self.with_step(self.phase_step_deg - 360 * turns)
        return self.within_a_turn() if nearest.beam_angle_deg is None else nearest

    def psi_deg(self, angle_deg: ArrayLike) -> Floats:
        return np.asarray(
            360 * self.d_wl * cosdg(np.asarray(angle_deg, dtype=float)) + self.phase_step_deg
        )
