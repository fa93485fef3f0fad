"""The aperture: the one value that every array reduces to, and all that the solver sees."""

from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from ..caching import cached_property
from ..common import Complexes, Floats
from .elements import ISOTROPIC, Element
from .geometry import TOLERANCE_WL, UP, is_level
from .ground import Ground, is_above

# A polynomial's coefficients and the power to which it is raised.
Part = tuple[Floats | Complexes, int]


@dataclass(frozen=True, eq=False)
class Polynomial:
    """Σ w_m·z^m as a product of parts.

    It is `exact` if no part has a repeated zero, so that it holds its digits at any depth. So is
    one that names all its zeros, which lie on the unit circle at ψ = `zeros_deg`.
    """

    parts: tuple[Part, ...]
    exact: bool = True
    zeros_deg: Floats | None = None

    @cached_property
    def coefficients(self) -> Complexes:
        """Multiplied out, at any scale."""
        factors = (part for part, power in self.parts for _ in range(power))
        return reduce(np.convolve, factors, np.ones(1, complex))


@dataclass(frozen=True, eq=False)
class Row:
    """Evenly spaced elements, whose factor is a polynomial in z = exp(jψ).

    ψ = 360°·spacing·(axis·r̂) + step + slip. The step steers, and the slip is an even step
    that a later change to the feed has added. `beam_deg` is the stretch of ψ that the beam covers.
    """

    axis: Floats
    spacing_wl: float
    step_deg: float
    polynomial: Polynomial
    slip_deg: float = 0.0
    beam_deg: tuple[float, float] = (0.0, 0.0)


_WITH_IMAGE = {sign: Polynomial(((np.array([sign, 1.0]), 1),)) for sign in (1, -1)}


@dataclass(frozen=True, eq=False)
class Aperture:
    """Identical elements, their places and their currents, in free space or over `ground`.

    Lengths are in wavelengths of the operating frequency.
    `rows` is the factored form, if there is one: the array factor is their product.
    The rest names lobes and cuts, and changes no level. `asked_phases_deg` keep their whole
    turns, which tell the main lobe from its repeats. `axis` is given for an array that is
    shown as a line, and `aim` for one that is steered toward one direction. A grid's difference
    pattern has a lobe on either side of that: `split` away along x lies within each. Adapted
    weights may hold several beams, toward the directions that are `kept`.
    """

    positions_wl: Floats
    currents: Complexes
    element: Element
    asked_phases_deg: Floats
    rows: tuple[Row, ...] = ()
    axis: Floats | None = None
    aim: Floats | None = None
    aim_phi_deg: float = 0.0
    ground: Ground | None = None
    split: float = 0.0
    kept: Floats | None = None

    @property
    def bare(self) -> "Aperture":
        """The same array of isotropic elements in free space, whose pattern is the array factor."""
        return self if self.element.isotropic and not self.ground else self._bare

    @cached_property
    def _bare(self) -> "Aperture":
        return replace(self, element=ISOTROPIC, ground=None)

    @property
    def live(self) -> np.ndarray:
        """Which elements carry a current."""
        return self.currents != 0

    @property
    def is_mirrored_below(self) -> bool:
        return is_level(self.positions_wl) and self.element.is_mirrored_by(UP) and not self.ground

    @cached_property
    def height_wl(self) -> float | None:
        """Over ground, the one height of all the live elements; None if they have several."""
        live_wl = self.positions_wl[self.live]
        if not self.ground or not is_level(live_wl):
            return None
        height_wl = float(live_wl[0, 2]) - self.ground.z_wl
        return height_wl if height_wl > TOLERANCE_WL else 0.0

    @cached_property
    def ground_row(self) -> Row | None:
        """Elements at one height share a ground factor: that of any one with its image."""
        if not self.ground or not self.height_wl:
            return None
        return Row(UP, 2 * self.height_wl, 0.0, _WITH_IMAGE[self.ground.sign])

    @property
    def imaged(self) -> "Aperture":
        """The array and its images in free space. Above the plane it has the same pattern."""
        return self._imaged if self.ground else self

    @cached_property
    def _imaged(self) -> "Aperture":
        if not self.ground or (self.height_wl == 0 and self.ground.sign > 0):
            return replace(self, ground=None)
        places_wl = np.concatenate([self.positions_wl, self.ground.images_wl(self.positions_wl)])
        is_mast = np.ptp(self.positions_wl[self.live, :2], axis=0).max() <= TOLERANCE_WL
        return Aperture(
            places_wl,
            np.concatenate([self.currents, self.ground.sign * self.currents]),
            self.element,
            np.tile(self.asked_phases_deg, 2),
            axis=UP if is_mast else None,
        )

    @property
    def summed(self) -> "Aperture":
        """What `lone_field` multiplies: `bare`, with its images unless they are a factor apart."""
        return self.imaged.bare if self.ground and self.height_wl is None else self.bare

    def ground_field(self, directions: Floats) -> Floats:
        """The ground factor, with its sign. It runs on under the plane, as a mirror image."""
        if not self.ground or not self.height_wl:
            return np.ones(directions.shape[:-1])
        wave = np.cos if self.ground.sign > 0 else np.sin
        return np.asarray(wave(2 * np.pi * self.height_wl * directions[..., -1]))

    def lone_field(self, directions: Floats) -> Floats:
        """The element's field, times any ground factor, and nothing under the ground."""
        field = self.element.field(directions)
        if not self.ground:
            return field
        return np.asarray(field * np.abs(self.ground_field(directions)) * is_above(directions))
