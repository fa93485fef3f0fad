"""An evenly spaced line."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from ... import terms as t
from ...caching import cached_property
from ...common import Floats, check_choice, wrap_deg
from ...formats import Units
from ...inputs.values import Parameter
from ..arrays import TaperedArray
from ..feed import Given, Placement, Side
from ..geometry import AXES
from ..progression import Progression
from ..steps.frequency import phase_scale
from ..steps.steering import step_deg
from ..synthesis import USUAL_SECTOR_DEG
from .base import D, Layout, N


@dataclass(frozen=True, kw_only=True, repr=False)
class LinearArray(TaperedArray):
    """`n` elements, `d_wl` apart along `axis`, with currents w_m·exp(j·m·β).

    Give `beta_deg`, or `scan_deg` (the beam's angle from the axis), or neither for β = 0.
    Besides the tapers, `weighting` may be "zeros", for the N − 1 zeros at ψ = `zeros_deg`; or
    "fourier" or "woodward", for a beam that fills the angles `sector_deg` at β = 0.

    >>> LinearArray(n=10, d_wl=0.25, scan_deg=0).phase_step_deg
    -90.0
    """

    beta_deg: float | None = None
    scan_deg: float | None = None
    axis: str = "z"
    zeros_deg: Sequence[float] | None = None
    sector_deg: Sequence[float] = USUAL_SECTOR_DEG

    def __post_init__(self) -> None:
        self._check(LAYOUT.parameters)
        check_choice("axis", self.axis, tuple(AXES))
        super().__post_init__()

    def _place(self, given: Given) -> Placement:
        side = Side(t.count_to(given["n"]), given["n"], given["d_wl"], AXES[self.axis])
        x, y, z = (side.spacing_wl * side.index if part else 0 for part in side.axis)
        return Placement(side.count, (x, y, z), (side,))

    def _axis(self) -> Floats:
        return np.array(AXES[self.axis])

    @cached_property
    def extent_wl(self) -> float:
        return float(self.d_wl * (self.n - 1))

    @cached_property
    def phase_step_deg(self) -> float:
        """β, whether given or derived from the scan angle."""
        return float(step_deg(self._settings, self._settings.placement.sides[0]))

    @property
    def beam_angle_deg(self) -> float | None:
        """γ₀, whether given or derived from β; None where |β| > kd."""
        return Progression(self.n, self.d_wl, self.phase_step_deg, self.scan_deg).beam_angle_deg

    @cached_property
    def operated(self) -> Progression:
        """The spacing, phase step and beam angle at the operating frequency."""
        scale = phase_scale(self._settings)
        scan_deg = self.beam_angle_deg if scale == self.freq_ratio else None
        return Progression(
            self.n, self.freq_ratio * self.d_wl, scale * self.phase_step_deg, scan_deg
        )

    def within_a_turn(self) -> Self:
        """The same currents with β in (−180°, 180°]. It has a scan angle if any beam is in view."""
        return replace(self, beta_deg=float(wrap_deg(self.phase_step_deg)), scan_deg=None)

    def psi_deg(self, angle_deg: ArrayLike) -> Floats:
        """ψ = kd·cos γ + β at angles γ from the axis."""
        return self.operated.psi_deg(angle_deg)


def _caption(line: LinearArray, units: Units) -> str:
    size = f"N = {line.n}, d = {units.length(line.d_wl)}"
    return size if line.axis == "z" else f"{size}, along {line.axis}"


# fmt: off
_AXIS = Parameter("axis", "Axis", "The direction of the line of elements.", "z",
                  choices={"z": "z (collinear)", "x": "x (side by side)"},
                  group="array", keyword="axis")
# fmt: on
LAYOUT = Layout("linear", "Linear", LinearArray, (N, D, _AXIS), _caption)
