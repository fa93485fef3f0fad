"""A conducting plane under the array. `model/ground.py` gives its images."""

from ...inputs.values import Condition, Parameter, is_set
from ..elements import ELEMENTS
from ..ground import GROUND_RANGE_WL, image_sign
from .base import AnyArray, Effect, FeedStep, unchanged
from .element import TO_DIPOLES

POLARISED: Condition = {
    "element": tuple(name for name, each in ELEMENTS.items() if each.polarisation != "none")
}
OVER_GROUND: Condition = {**POLARISED, **is_set("ground")}


def _check(array: AnyArray) -> None:
    if array.ground_wl is not None:
        image_sign(ELEMENTS[array.element])


def _says(array: AnyArray) -> str:
    if array._ground.sign > 0:
        return "The ground adds an image of each element, in phase."
    return "The ground adds an image of each element, reversed."


# fmt: off
_HEIGHT = Parameter("ground", "Height h",
                    "Height of the lowest element's centre over a ground plane.", None, "λ",
                    GROUND_RANGE_WL, slider=(0, 3, 0.01), group="real", keyword="ground_wl",
                    when=POLARISED)
_EFFECT = Effect("Ground plane",
                 "A conducting plane under the array, which adds an image of each element.",
                 {"ground": 0.25}, (OVER_GROUND,), _says, POLARISED,
                 "A ground plane is modelled for dipoles and loops only.",
                 TO_DIPOLES)
STEP = FeedStep("ground", "the ground", (_HEIGHT,), {"ground_wl": None},
                lambda array, units: f"{units.length(array.ground_wl)} over ground", "free space",
                sketch=unchanged, check=_check, effect=_EFFECT)
# fmt: on
