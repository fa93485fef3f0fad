"""What an analysis returns. A quantity that does not exist is None, never 0 or NaN."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from ..caching import cached_property
from ..model.arrays import Array, aperture_of
from ..model.cuts import Cut
from .beam import Beam, find_beam
from .levels import peak_level_db
from .lobes import LobeKind
from .printing import html_tables, one_line
from .reception import reception_of
from .scatter import error_floor_db
from .sphere import Lobe, SphereLobes, beam_width_deg, sphere_lobes

NullSource = Literal["array", "element", "ground", "both"]


@dataclass(frozen=True, slots=True)
class Null:
    """An exact zero. Its `source` is "both" if it has several, whose orders then add up."""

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
    """A peak in the cut. Its `kind` is "main", "beam", "grating" or "side"."""

    angle_deg: float
    level_db: float
    kind: LobeKind


@dataclass(frozen=True, repr=False)
class Analysis:
    """The features of one cut, in rising angle, and the figures of the whole sphere.

    Levels are in dB relative to the peak over the sphere. `missing` says why `hpbw_deg`,
    `fnbw_deg` or `sll_db` is None. The sphere's lobes are solved for when first asked for.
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
    main_lobe_width_deg: float | None = None

    def __repr__(self) -> str:
        return one_line(self)

    def _repr_html_(self) -> str:
        return html_tables(self)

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

    @property
    def peak_level_db(self) -> float:
        """The peak against full drive, at which all elements are at full scale and in phase."""
        return peak_level_db(self.array)

    @property
    def error_floor_db(self) -> float | None:
        """The mean power that random errors scatter, against the error-free beam."""
        return error_floor_db(self.array)

    @property
    def sinr_db(self) -> float | None:
        """The wanted source over the others and the noise. None if there is none to be heard."""
        return reception_of(self.array).sinr_db if self.array.sources else None

    @cached_property
    def _beam(self) -> Beam:
        return find_beam(self)

    @cached_property
    def _sphere(self) -> SphereLobes:
        return sphere_lobes(aperture_of(self.array))

    @property
    def beam(self) -> Lobe | None:
        """The main beam on the sphere, whether the cut runs through it or not."""
        return self._sphere.main

    @property
    def sphere_sll_db(self) -> float | None:
        """The highest side lobe on the sphere, relative to the main beam."""
        return self._sphere.sll_db

    @property
    def sphere_grating_lobes(self) -> tuple[Lobe, ...]:
        """Every grating lobe, in the cut or not. Empty for a line, whose cut has them all."""
        return self._sphere.gratings

    @property
    def hpbw_cross_deg(self) -> float | None:
        """The main beam's half-power width, perpendicular to its elevation cut."""
        return beam_width_deg(aperture_of(self.array), across=True)
