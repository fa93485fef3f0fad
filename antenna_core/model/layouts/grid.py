"""A grid in the xy plane, on a rectangular or a triangular lattice."""

import math
from dataclasses import dataclass, replace

from ... import terms as t
from ...common import check_choice
from ...formats import Units
from ...inputs.values import Parameter
from ..arrays import SteeredArray, TaperedArray
from ..feed import Given, Placement, Side
from ..geometry import ORIENTATIONS
from ..steps.steering import step_deg
from .base import SPACING_RANGE_WL, D, Layout, N

_LATTICES = {"rectangular": "Rectangular", "triangular": "Triangular"}
_OUTLINES = {"rectangle": "Rectangular", "ellipse": "Elliptical"}
PLANAR_N_RANGE = (1, 32)
PLANAR_N = replace(N, limits=PLANAR_N_RANGE)


@dataclass(frozen=True, kw_only=True, repr=False)
class PlanarArray(TaperedArray, SteeredArray):
    """A grid of `n` along x by `ny` along y, `d_wl` and `dy_wl` wavelengths apart.

    `ny` and `dy_wl` default to `n` and `d_wl`. It is tapered both ways by `weighting`, and steered
    to θ = `scan_deg` from z at the azimuth `scan_phi_deg`. `Array` has the other keywords.

    A "triangular" `lattice` moves the odd rows by d/2 along x, and `dy_wl` then defaults to d√3/2.
    An `outline` of "ellipse" keeps only the elements within the ellipse that fits the grid.
    """

    ny: int | None = None
    dy_wl: float | None = None
    lattice: str = "rectangular"
    outline: str = "rectangle"

    def __post_init__(self) -> None:
        self._check((PLANAR_N, *LAYOUT.parameters))
        check_choice("lattice", self.lattice, tuple(_LATTICES))
        check_choice("outline", self.outline, tuple(_OUTLINES))
        super().__post_init__()

    def _place(self, given: Given) -> Placement:
        nx, dx_wl = given["n"], given["d_wl"]
        ny, dy_wl = t.otherwise(given["ny"], nx), dx_wl
        if self.lattice == "triangular":
            dy_wl = dx_wl * math.sqrt(3) / 2
        dy_wl, places = t.otherwise(given["dy_wl"], dy_wl), t.count_to(nx * ny)
        i, j, count = t.floor(places / ny), places % ny, nx * ny
        if self.outline == "ellipse":
            # In whole numbers, so that an element on the ellipse itself is kept.
            across, up = (2 * i + 1 - nx) * ny, (2 * j + 1 - ny) * nx
            is_inside = across * across + up * up < count * count + 0.5
            i, j, count = t.kept(i, is_inside), t.kept(j, is_inside), t.total(is_inside)
        x_wl = dx_wl * (i + (j % 2) / 2 if self.lattice == "triangular" else i)
        sides = Side(i, nx, dx_wl, ORIENTATIONS["x"]), Side(j, ny, dy_wl, ORIENTATIONS["y"])
        return Placement(count, (x_wl, dy_wl * j, 0), sides)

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
    kinds = [", triangular lattice"] if grid.lattice == "triangular" else []
    kinds += [", elliptical outline"] if grid.outline == "ellipse" else []
    return f"Planar {nx} × {ny}, d = {spacings}{''.join(kinds)}"


# fmt: off
_NY = Parameter("ny", "Rows along y", "The number along y. It equals N unless you set it.",
                limits=PLANAR_N_RANGE, whole=True, slider=(1, 32, 1),
                group="main", keyword="ny", follows="n")
_DY = Parameter("dy", "Row spacing dy",
                "The distance between rows, in wavelengths. It follows d unless you set it.",
                None, "λ", SPACING_RANGE_WL, slider=(0.05, 2, 0.01),
                group="main", keyword="dy_wl", follows="d")
_LATTICE = Parameter("lattice", "Lattice", "A triangular lattice shifts every other row by d/2.",
                     "rectangular", choices=_LATTICES, group="array", keyword="lattice")
_OUTLINE = Parameter("outline", "Outline", "An elliptical outline leaves out the corners.",
                     "rectangle", choices=_OUTLINES, group="array", keyword="outline")
# fmt: on
LAYOUT = Layout("planar", "Planar", PlanarArray, (N, _NY, D, _DY, _LATTICE, _OUTLINE), _caption)
