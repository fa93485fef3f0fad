"""The field at a finite distance, as a sum of spherical waves.

Distances, amplitudes and directions are exact. Each element radiates its 1/R term only:
the reactive terms, which matter within about a wavelength of it, are left out.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial.distance import pdist

from .. import terms as t
from ..common import ArrayError, Complexes, Floats, check_range, finite, log_power_db, log_power_of
from ..model.arrays import Array, aperture_of
from ..model.cuts import choose_cut
from ..model.elements import Element
from ..model.geometry import middle_wl
from ..model.ground import is_above
from ..solver.phasor import cycles_phasor
from ..solver.solution import LOG_WEAKEST_PEAK, log_peak_of
from ..solver.sphere import CHUNK
from ..terms import Value

RANGE_LIMITS_WL = (0.001, 1e12)


def telling_range_wl(radius_wl: Value, freq_ratio: Value) -> Value:
    """A range, to three figures, at which the pattern is plainly not the far field's."""
    range_wl = t.larger(0.8 * radius_wl * radius_wl * freq_ratio, t.larger(2.1 * radius_wl, 1))
    units_to_one = 10 ** (2 - t.floor(t.log10(range_wl)))
    return t.nearest(range_wl * units_to_one) / units_to_one


@dataclass(frozen=True)
class Zones:
    """Distances from the centre of an array of extent D, in design wavelengths.

    D takes in the length of half-wave dipoles. Over ground it also takes in the images, so the
    centre lies on the plane. `array_radius_wl` reaches to the farthest element's centre.
    """

    extent_wl: float
    array_radius_wl: float
    freq_ratio: float = 1.0

    @property
    def fresnel_wl(self) -> float:
        """0.62·√(D³/λ), where the near zone gives way to the Fresnel zone."""
        return 0.62 * math.sqrt(self.extent_wl**3 * self.freq_ratio)

    @property
    def one_radian_wl(self) -> float:
        """πW²/λ with W = D/2, where the edge's phase error is one radian."""
        return math.pi * self.extent_wl**2 / 4 * self.freq_ratio

    @property
    def far_wl(self) -> float:
        """2D²/λ, where the edge's phase error is π/8."""
        return 2 * self.extent_wl**2 * self.freq_ratio

    @property
    def nearest_wl(self) -> float:
        """A range that just clears the elements."""
        return max(1.05 * self.array_radius_wl, 0.5)

    @property
    def telling_wl(self) -> float:
        return float(f"{telling_range_wl(self.array_radius_wl, self.freq_ratio):.3g}")

    def name(self, range_wl: float) -> str:
        if range_wl >= self.far_wl:
            return "far"
        return "Fresnel" if range_wl >= self.fresnel_wl else "near"

    def edge_phase_error_deg(self, range_wl: float) -> float:
        """How much later the edge's wave arrives than the centre's, seen from broadside."""
        half_wl = self.extent_wl / 2
        return 360 * self.freq_ratio * half_wl**2 / (math.hypot(range_wl, half_wl) + range_wl)


def zones(array: Array) -> Zones:
    aperture = aperture_of(array)
    places_wl, element = aperture.imaged.positions_wl, aperture.element
    radius_wl = np.linalg.norm(places_wl - middle_wl(places_wl), axis=1).max()
    # The farthest tips of two parallel dipoles lie one length farther apart along their axis.
    own_wl = places_wl @ element.frame.T
    across_wl, along_wl = pdist(own_wl[:, :2]), pdist(own_wl[:, 2:])
    extent_wl = np.hypot(across_wl, along_wl + element.length_wl).max(initial=element.length_wl)
    ratio = array.freq_ratio
    return Zones(float(extent_wl / ratio), float(radius_wl / ratio), ratio)


def _field_size(
    element: Element, positions_wl: Floats, currents: Complexes, directions: Floats, range_wl: float
) -> Floats:
    """r·|E|, with the elements' fields added as vectors. The element's axis is z."""
    places_wl = np.ascontiguousarray(positions_wl.T)
    x, y, z = (range_wl * directions[:, k, None] - places_wl[k] for k in range(3))
    across_squared = x * x + y * y
    squared = across_squared + z * z
    distance = np.sqrt(squared)
    # r − R, in a form that does not cancel at long range.
    lead = (2 * range_wl * directions) @ places_wl - (places_wl**2).sum(axis=0)
    waves, size = cycles_phasor(lead / (distance + range_wl)), range_wl / distance
    waves *= currents
    sin_squared, cos = across_squared / squared, z / distance
    if not element.isotropic:
        size *= element.field_at(cos, sin_squared)
    parts = [size]
    if element.polarisation != "none":
        size /= np.sqrt(np.maximum(across_squared, 1e-200))
        if element.polarisation == "phi":
            parts = [size * y, size * x]
        else:
            cos *= size
            parts = [cos * x, cos * y, size * distance * sin_squared]
    both = waves.view(float).reshape(*waves.shape, 2)
    return np.sqrt(sum(((part[:, None] @ both) ** 2).sum(axis=(1, 2)) for part in parts))


def finite_range_db(
    array: Array,
    angle_deg: ArrayLike,
    range_wl: float,
    *,
    cut: str = "elevation",
    cut_phi_deg: float | None = None,
    cut_turn_deg: float | None = None,
) -> Floats:
    """Levels at a distance from the array's centre, 1/r removed, relative to the far-field peak.

    The angles and the cut are those of `pattern_db`. The range must clear every element.
    """
    check_range("range_wl", range_wl, RANGE_LIMITS_WL)
    radius_wl = zones(array).array_radius_wl
    if range_wl <= radius_wl * (1 + 1e-12):
        raise ArrayError(
            f"a range of {range_wl:g} wavelengths lies inside the array, which reaches "
            f"{radius_wl:g} from its centre; choose a range beyond that"
        )
    angles = finite("angle_deg", angle_deg)
    aperture = aperture_of(array)
    directions = choose_cut(aperture, cut, cut_phi_deg, cut_turn_deg).directions(angles.ravel())
    if (log_peak := log_peak_of(aperture)) < LOG_WEAKEST_PEAK:
        raise ArrayError(
            "the currents cancel so nearly that a sum at a finite range would be rounding noise"
        )
    element, frame, sources = aperture.element, aperture.element.frame, aperture.imaged
    positions_wl = (sources.positions_wl - middle_wl(sources.positions_wl)) @ frame.T
    pieces = np.array_split(directions @ frame.T, len(directions) * len(positions_wl) // CHUNK + 1)
    reach_wl = range_wl * array.freq_ratio
    size = np.concatenate(
        [_field_size(element, positions_wl, sources.currents, piece, reach_wl) for piece in pieces]
    )
    if aperture.ground:
        size *= is_above(directions)
    levels = log_power_of(size / np.abs(sources.currents).sum()) - log_peak
    return log_power_db(levels).reshape(angles.shape)
