"""A layout for the tests: a square grid whose odd rows are shifted along x.

It names the sides of a plain grid, for its taper. Their factored form is wrong for it.
"""

from dataclasses import dataclass

from antenna_core import terms as t
from antenna_core.inputs.values import Parameter
from antenna_core.model.arrays import SteeredArray, TaperedArray
from antenna_core.model.feed import Placement, Side
from antenna_core.model.layouts.base import D, Layout, N


@dataclass(frozen=True, kw_only=True, repr=False)
class StaggeredArray(TaperedArray, SteeredArray):
    shift_wl: float = 0.25

    def _place(self, given):
        count, d_wl = given["n"], given["d_wl"]
        places = t.count_to(count * count)
        x = Side(t.floor(places / count), count, d_wl, (1, 0, 0))
        y = Side(places % count, count, d_wl, (0, 1, 0))
        along_wl = d_wl * x.index + given["shift_wl"] * (y.index % 2)
        return Placement(count * count, (along_wl, d_wl * y.index, 0), (x, y))


def _caption(array, units):
    return f"Staggered {array.n} × {array.n}, shifted {units.length(array.shift_wl)}"


_SHIFT = Parameter(
    "shift", "Row shift", "How far the odd rows move.", 0.25, "λ",
    (0, 2), slider=(0, 1, 0.01), group="main", keyword="shift_wl",
)  # fmt: skip
LAYOUT = Layout("staggered", "Staggered", StaggeredArray, (N, D, _SHIFT), _caption)
