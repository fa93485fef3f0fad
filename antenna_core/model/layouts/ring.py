"""A ring in the xy plane."""

from dataclasses import dataclass

from ... import terms as t
from ...formats import Units
from ...inputs.values import Parameter
from ..arrays import SteeredArray
from ..feed import Given, Placement
from .base import Layout, N


@dataclass(frozen=True, kw_only=True, repr=False)
class CircularArray(SteeredArray):
    """`n` equal elements evenly around a ring of `radius_wl` wavelengths, the first on the x axis.

    It is steered to θ = `scan_deg` from z at the azimuth `scan_phi_deg`. `Array` has the other
    keywords.
    """

    n: int = 8
    radius_wl: float = 1.0

    def __post_init__(self) -> None:
        self._check(LAYOUT.parameters)
        super().__post_init__()

    def _place(self, given: Given) -> Placement:
        count, radius_wl = given["n"], given["radius_wl"]
        phi_deg = 360 * t.count_to(count) / count
        return Placement(count, (radius_wl * t.cos(phi_deg), radius_wl * t.sin(phi_deg), 0))


def _caption(ring: CircularArray, units: Units) -> str:
    return f"Ring of {ring.n}, radius {units.length(ring.radius_wl)}"


# fmt: off
_RADIUS = Parameter("radius", "Radius", "Radius of the ring, in wavelengths.", 1.0, "λ",
                    (0.01, 20.0), slider=(0.05, 5, 0.01), group="main", keyword="radius_wl")
# fmt: on
LAYOUT = Layout("circular", "Circular", CircularArray, (N, _RADIUS), _caption)
