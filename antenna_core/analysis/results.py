"""What an analysis returns. A quantity that does not exist is None, never 0 or NaN."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from ..model.arrays import Array
from ..model.cuts import Cut

NullSource = Literal["array", "element", "both"]
LobeKind = Literal["main", "grating", "side"]


@dataclass(frozen=True, slots=True)
class Null:
    """An exact zero. `multiplicity` adds the array factor's order and the element's."""

    angle_deg: float
    source: NullSource
    multiplicity: int


@dataclass(frozen=True, slots=True)
class Minimum:
    """A dip that does not reach zero."""

    angle_deg: float
    level_db: float


@dataclass(frozen=True, slots=True)
class Maximum:
    angle_deg: float
    level_db: float
    kind: LobeKind


@dataclass(frozen=True)
class Analysis:
    """The features of one cut, in rising angle, and the figures of the whole sphere.

    Levels are in dB relative to the peak over the sphere. `missing` says why each figure
    that is None does not exist.
    """

    array: Array
    cut: Cut
    nulls: tuple[Null, ...]
    minima: tuple[Minimum, ...]
    maxima: tuple[Maximum, ...]
    half_power_deg: tuple[float, ...]
    hpbw_deg: float | None
    fnbw_deg: float | None
    sll_db: float | None
    directivity: float
    peak_theta_deg: float
    peak_phi_deg: float
    missing: Mapping[str, str]

    @property
    def main(self) -> Maximum | None:
        return next((lobe for lobe in self.maxima if lobe.kind == "main"), None)

    @property
    def grating_lobes(self) -> tuple[Maximum, ...]:
        return tuple(lobe for lobe in self.maxima if lobe.kind == "grating")

    @property
    def directivity_dbi(self) -> float:
        return 10 * math.log10(self.directivity)

    @property
    def beam_solid_angle_sr(self) -> float:
        return 4 * math.pi / self.directivity
