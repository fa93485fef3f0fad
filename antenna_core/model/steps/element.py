"""The element's own pattern, which multiplies the array factor. A patch counts as a real effect."""

from dataclasses import replace

from ...common import check_choice
from ...formats import Units, brief
from ...inputs.values import Parameter
from ..elements import ELEMENTS, Q_RANGE
from ..geometry import ORIENTATIONS
from .base import AnyArray, Effect, FeedStep, unchanged

# Ways to change to half-wave dipoles. They must not overlap each other, or pierce a ground.
TO_DIPOLES = tuple(
    {"element": "half_wave_dipole", **more}
    for more in ({}, {"orient": "auto"}, {"orient": "x"}, {"orient": "y"})
)


def _check(array: AnyArray) -> None:
    check_choice("element", array.element, tuple(ELEMENTS))
    if array.orient is not None:
        check_choice("orient", array.orient, tuple(ORIENTATIONS))


def _caption(array: AnyArray, _: Units) -> str:
    if array.element == "cosine":
        name = f"patch q = {brief(array.q)}"
        return f"{name} facing {array.orient}" if array.orient else name
    name = ELEMENTS[array.element].label.lower()
    return f"{name} along {array.orient}" if array.orient else name


# fmt: off
_ELEMENT = Parameter("element", "Element", "The antenna at each position.", "isotropic",
                     choices={name: element.label for name, element in ELEMENTS.items()},
                     group="array", keyword="element")
_ORIENT = Parameter("orient", "Orientation", "A dipole's or loop's axis, or the way a patch faces.",
                    "auto", choices={"auto": "Automatic", "x": "x", "y": "y", "z": "z"},
                    group="array", keyword="orient", to_core={"x": "x", "y": "y", "z": "z"}.get,
                    when={"element": tuple(k for k, e in ELEMENTS.items() if not e.isotropic)})
_Q = Parameter("q", "Cosine power q", "A larger q gives each patch a narrower pattern.", 1.0,
               limits=Q_RANGE, slider=(0, 6, 0.1), group="real", keyword="q",
               when={"element": ("cosine",)})
STEP = FeedStep("element", "the element's pattern", (_ELEMENT, _ORIENT), {"element": "isotropic"},
                _caption, "isotropic", sketch=unchanged, check=_check,
                only_if=lambda array: array.element != "cosine")
_PATCHES = Effect("Patch elements", "Elements with a front and a back, as in a radar panel.",
                  {"element": "cosine", "orient": "auto"}, (_Q.when,),
                  lambda _: "Patches radiate only forward.")
PATCH = replace(STEP, name="patch", parameters=(_ELEMENT, _ORIENT, _Q), effect=_PATCHES,
                only_if=lambda array: array.element == "cosine")
# fmt: on
