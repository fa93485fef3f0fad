"""A rectangular grid in the xy plane."""

from dataclasses import dataclass, replace

from ... import terms as t
from ...formats import Units
from ...inputs.values import Parameter
from ..arrays import SteeredArray, TaperedArray
from ..feed import Given, Placement, Side
from ..geometry import ORIENTATIONS
from ..steps.steering import step_deg
from .base import SPACING_RANGE_WL, D, Layout, N

PLANAR_N_RANGE = (1, 32)
PLANAR_N = replace(N, limits=PLANAR_N_RANGE)


@dataclass(frozen=True, kw_only=True, repr=False)
class PlanarArray(TaperedArray, SteeredArray):
    """A grid of `n` along x by `ny` along y, `d_wl` and `dy_wl` wavelengths apart.

    `ny` and `dy_wl` default to `n` and `d_wl`. It is tapered both ways by `weighting`, and steered
    to θ = `scan_deg` from z at the azimuth `scan_phi_deg`. `Array` has the other keywords.
    """

    ny: int | None = None
    dy_wl: float | None = None

    def __post_init__(self) -> None:
        self._check((PLANAR_N, *LAYOUT.parameters))
        super().__post_init__()

    def _place(self, given: Given) -> Placement:
        nx, dx_wl = given["n"], given["d_wl"]
        ny, dy_wl = t.otherwise(given["ny"], nx), t.otherwise(given["dy_wl"], dx_wl)
        places = t.count_to(nx * ny)
        x = Side(t.floor(places / ny), nx, dx_wl, ORIENTATIONS["x"])
        y = Side(places % ny, ny, dy_wl, ORIENTATIONS["y"])
        return Placement(nx * ny, (dx_wl * x.index, dy_wl * y.index, 0), (x, y))

    @property
    def counts(self) -> tuple[int, int]:
        x, y = self._settings.placement.sides
        return x.count, y.count

    @property
    def spacings_wl(self) -> tuple[float, float]:
        x, y = self._settings.placement.sides
        return x.spacing_wl, y.spacing_wl

    @property
    def beta_x_deg(self) -> float:
        """The phase step along x."""
        return float(step_deg(self._settings, self._settings.placement.sides[0]))

    @property
    def beta_y_deg(self) -> float:
        """The phase step along y."""
        return float(step_deg(self._settings, self._settings.placement.sides[1]))


def _caption(grid: PlanarArray, units: Units) -> str:
    (nx, ny), spacings = grid.counts, units.length(*dict.fromkeys(grid.spacings_wl))
    return f"Planar {nx} × {ny}, d = {spacings}"


# fmt: off
_NY = Parameter("ny", "Rows along y", "The number along y. It equals N unless you set it.",
                limits=PLANAR_N_RANGE, whole=True, slider=(1, 32, 1),
                group="main", keyword="ny", follows="n")
_DY = Parameter("dy", "Row spacing dy",
                "The distance between rows, in wavelengths. It equals d unless you set it.",
                None, "λ", SPACING_RANGE_WL, slider=(0.05, 2, 0.01),
                group="main", keyword="dy_wl", follows="d")
# fmt: on
LAYOUT = Layout("planar", "Planar", PlanarArray, (N, _NY, D, _DY), _caption)
