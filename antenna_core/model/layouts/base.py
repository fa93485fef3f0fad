"""What a layout is, and the parameters that several layouts share."""

from collections.abc import Callable
from dataclasses import dataclass

from ...formats import Units
from ...inputs.values import Parameter
from ..arrays import Array
from ..steps.base import AnyArray

SPACING_RANGE_WL = (0.01, 10.0)
# fmt: off
N = Parameter("n", "Elements N",
              "The number of antennas. In a grid, the number along x.", 8,
              limits=(1, 256), whole=True, slider=(1, 64, 1), group="main", keyword="n")
D = Parameter("d", "Spacing d", "The distance between neighbours, in wavelengths.", 0.5, "λ",
              SPACING_RANGE_WL, slider=(0.05, 2, 0.01), group="main", keyword="d_wl")
# fmt: on


@dataclass(frozen=True)
class Layout:
    """`name` is its `geometry` in a link. `kind` is its class, which places the elements.

    The page shows each parameter, a step's too, for the layouts whose class has its keyword.
    """

    name: str
    label: str
    kind: type[Array]
    parameters: tuple[Parameter, ...]
    caption: Callable[[AnyArray, Units], str]
