"""The phases that steer the beam."""

from dataclasses import replace

from ... import terms as t
from ...common import ArrayError
from ...formats import Units, brief
from ...inputs.values import Parameter
from ...terms import Toward, Value
from ..feed import Feed, Given, Side
from ..geometry import PHI_RANGE_DEG, SCAN_RANGE_DEG
from .base import AnyArray, FeedStep


def _is_line(array: AnyArray) -> bool:
    return hasattr(array, "beta_deg")


def designed_aim(given: Given) -> Toward:
    """r̂₀ of an array that is not a line."""
    return t.toward(given["scan_deg"], given["scan_phi_deg"])


def step_deg(given: Given, side: Side) -> Value:
    """β = −kd·cos γ₀ along a side, unless a line is given its β."""
    if not _is_line(given.array):
        return -360 * side.spacing_wl * t.dot(side.axis, designed_aim(given)) + 0.0
    scanned_deg = -360 * side.spacing_wl * t.cos(given["scan_deg"]) + 0.0
    return t.otherwise(scanned_deg, t.otherwise(given["beta_deg"], 0.0))


def _apply(feed: Feed, given: Given) -> Feed:
    """m·β along a line. In any other layout −k·r̂₀·hₘ, which undoes each element's path."""
    placement = given.placement
    if _is_line(given.array):
        steering_deg = step_deg(given, placement.sides[0]) * placement.sides[0].index
    else:
        steering_deg = 0 * feed.phases_deg - 360 * t.dot(placement.places_wl, designed_aim(given))
    return replace(feed, phases_deg=feed.phases_deg + steering_deg, steering_deg=steering_deg)


def _check(array: AnyArray) -> None:
    if _is_line(array) and array.beta_deg is not None and array.scan_deg is not None:
        raise ArrayError("give beta_deg or scan_deg, not both: each fixes the other")


def _caption(array: AnyArray, units: Units) -> str:
    if not _is_line(array):
        return f"scan θ = {brief(array.scan_deg)}°, φ = {brief(array.scan_phi_deg)}°"
    if array.scan_deg is None:
        return f"β = {brief(array.phase_step_deg, 6)}°"
    scan = f"scan {brief(units.shown(array.scan_deg), 6)}°"
    return f"{scan} from broadside" if units.from_broadside else scan


# fmt: off
_PARAMETERS = (
    Parameter("beta", "Progressive phase β",
              "How far the phase of each element is ahead of the one before it.",
              0.0, "°", (-3600.0, 3600.0), slider=(-180, 180, 1), group="main", keyword="beta_deg"),
    Parameter("scan", "Scan angle",
              "The direction that the beam is steered to. A grid or a ring measures it from z.",
              None, "°", SCAN_RANGE_DEG, slider=(0, 180, 1), group="main", keyword="scan_deg"),
    Parameter("scan_phi", "Scan azimuth φ₀", "The beam's direction around z, from x.",
              0.0, "°", PHI_RANGE_DEG, slider=(0, 360, 1), group="main", keyword="scan_phi_deg"),
)
STEP = FeedStep("steering", "the steering", _PARAMETERS, {}, _caption,
                apply=_apply, sketch=_apply, check=_check, for_every_layout=False)
# fmt: on
