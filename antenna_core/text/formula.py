"""One row of the textbook working, and how its numbers are written."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np


@dataclass(frozen=True)
class Formula:
    """One formula in TeX, and its working in plain text.

    `value` is what the formula gives, or None where `remark` says that it does not apply.
    `exact` is found another way, and is None for a definition, which has nothing to be held to.
    A `direction` is an angle γ from the axis, as opposed to a width or a phase.
    """

    title: str
    tex: str
    working: str = ""
    value: float | None = None
    exact: float | None = None
    unit: str = ""
    remark: str = ""
    direction: bool = False

    @property
    def error(self) -> float | None:
        return None if self.value is None or self.exact is None else self.value - self.exact

    def fails(self, why: str) -> Self:
        return replace(self, working="", value=None, remark=f"Does not apply: {why}.")


def figures(value: float, unit: str = "") -> str:
    """Five figures, never in a calculator's e notation."""
    text = np.format_float_positional(round(value, 9) + 0.0, 5, fractional=False, trim="-")
    return text.replace("-", "−") + unit


def degrees(angle_deg: float) -> str:
    return figures(angle_deg, "°")
