"""The weighting: a taper along each side, or a line's synthesised weights."""

import math
from dataclasses import replace

import numpy as np

from ... import terms as t
from ...common import ArrayError, angle_list, check_choice
from ...formats import Units, brief
from ...inputs.angle_lists import list_reader, listed_angles, sector_text
from ...inputs.values import Parameter
from ...terms import Value
from .. import synthesis
from ..feed import Feed, Given, Side
from ..geometry import SCAN_RANGE_DEG
from ..synthesis import MOST_WITH_ZEROS, SECTORS, SYNTHESES, USUAL_SECTOR_DEG, Design, Pair
from ..tapers import TAPERS, taper_design, taper_parts
from .base import AnyArray, FeedStep

NBAR_RANGE = (2, 20)
_ZERO_RANGE_DEG = (-360.0, 360.0)
_sketched_parts = t.function("taper", taper_parts)


def design_of(array: AnyArray, count: int) -> Design:
    """The weights along a side of this many elements."""
    if array.weighting == "zeros":
        return synthesis.from_zeros(array.zeros_deg or synthesis.uniform_zeros_deg(count))
    if array.weighting in SECTORS:
        return synthesis.for_a_sector(array.weighting, count, array.d_wl, array.sector_deg)
    return taper_design(array.weighting, count, array.sll_db, array.nbar, array.kaiser_beta)


def _apply(feed: Feed, given: Given) -> Feed:
    """The product of the sides' weights."""
    weights = math.prod(
        design_of(given.array, side.count).weights[side.index.astype(int)]
        for side in given.placement.sides
    )
    return replace(feed, amplitudes=np.abs(weights), phases_deg=np.angle(weights + 0.0, deg=True))


def sector_of(given: Given) -> Value:
    return t.listed(given["sector_deg"], np.array(USUAL_SECTOR_DEG))


def _sketched_side(given: Given, side: Side) -> Pair:
    """Sizes, and phases in degrees."""
    array = given.array
    if array.weighting in TAPERS:
        settings = (given[name] for name in ("weighting", "sll_db", "nbar", "kaiser_beta"))
        parts = _sketched_parts(*settings, side.count)
        return parts[side.index], parts[side.index + side.count]
    if array.weighting == "zeros":
        zeros_deg = t.listed(given["zeros_deg"], 360 * np.arange(1, array.n) / array.n)
        x, y = synthesis.zero_weights(zeros_deg, array.n)
    else:
        line = side.count, side.spacing_wl, sector_of(given)
        sizes, phases_deg = synthesis.sector_weights(array.weighting, *line)
        x, y = sizes * t.cos(phases_deg), sizes * t.sin(phases_deg)
    largest = t.largest(t.hypot(x, y))
    # Rounding error has no phase of its own.
    x, y = (t.where(t.size(part) > 1e-11 * largest, part, 0) for part in (x, y))
    return t.hypot(x, y) / largest, t.atan2(y, x)


def _sketch(feed: Feed, given: Given) -> Feed:
    sides = [_sketched_side(given, side) for side in given.placement.sides]
    sizes, phases_deg = sides[0]
    for more, more_deg in sides[1:]:
        sizes, phases_deg = sizes * more, t.reduced(phases_deg + more_deg)
    if given.array.weighting == "zeros":
        # The recipe has one factor for each zero.
        feed = feed.needing(given.unchanged(given["n"]))
    return replace(feed, amplitudes=sizes, phases_deg=phases_deg)


def _check(array: AnyArray) -> dict[str, object] | None:
    is_line = hasattr(array, "zeros_deg")
    check_choice("weighting", array.weighting, (*TAPERS, *(SYNTHESES if is_line else ())))
    if not is_line:
        return None
    sector_deg = tuple(sorted(angle_list("sector_deg", array.sector_deg, SCAN_RANGE_DEG)))
    if len(sector_deg) != 2 or sector_deg[1] - sector_deg[0] < 0.01:
        raise ArrayError(f"sector_deg must be two angles apart, not {array.sector_deg!r}")
    zeros_deg, count = array.zeros_deg, array.n
    if zeros_deg is not None:
        zeros_deg = angle_list("zeros_deg", zeros_deg, _ZERO_RANGE_DEG)
    if array.weighting == "zeros" and count > MOST_WITH_ZEROS:
        raise ArrayError(f"zeros can be chosen for at most {MOST_WITH_ZEROS} elements, not {count}")
    if array.weighting == "zeros" and zeros_deg is not None and len(zeros_deg) != count - 1:
        raise ArrayError(f"{count} elements have {count - 1} zeros, but {len(zeros_deg)} are given")
    return {"sector_deg": sector_deg, "zeros_deg": zeros_deg}


def _caption(array: AnyArray, units: Units) -> str:
    if array.weighting == "zeros":
        listed = " ".join(f"{brief(zero_deg)}°" for zero_deg in array.zeros_deg or ())
        return f"zeros at {listed}" if listed and array.n < 7 else SYNTHESES["zeros"]
    if array.weighting in SECTORS:
        return f"{SYNTHESES[array.weighting]} {' to '.join(map(units.angle, array.sector_deg))}"
    taper = TAPERS[array.weighting]
    settings = {
        "sll": f"{brief(array.sll_db)} dB",
        "nbar": f"n̄ = {array.nbar}",
        "kaiser_beta": f"β = {brief(array.kaiser_beta)}",
    }
    return " ".join([taper.label, *(settings[name] for name in taper.uses)])


def _using(setting: str) -> dict[str, tuple[str, ...]]:
    return {"weighting": tuple(name for name, taper in TAPERS.items() if setting in taper.uses)}


# fmt: off
_PARAMETERS = (
    Parameter("weighting", "Weighting",
              "How the current is shared out. Weaker outer elements give lower side lobes.",
              "uniform",
              choices={**{name: taper.label for name, taper in TAPERS.items()}, **SYNTHESES},
              group="main", keyword="weighting"),
    Parameter("sll", "Design side lobes", "How many dB below the main lobe they should be.",
              30.0, "dB", (10.0, 100.0), either_sign=True, slider=(10, 60, 1),
              group="main", keyword="sll_db", when=_using("sll")),
    Parameter("nbar", "Taylor n̄", "The first n̄ − 1 side lobes stay near the design level.", 4,
              limits=NBAR_RANGE, whole=True, group="main", keyword="nbar", when=_using("nbar")),
    Parameter("kaiser_beta", "Kaiser β", "0 is uniform. A larger value gives lower side lobes.",
              6.0, limits=(0.0, 20.0), slider=(0, 12, 0.25),
              group="main", keyword="kaiser_beta", when=_using("kaiser_beta")),
    Parameter("zeros", "Zeros at ψ",
              "The N − 1 zeros on the unit circle. They are evenly spaced unless you set them.",
              read_text=list_reader("zeros", _ZERO_RANGE_DEG, MOST_WITH_ZEROS - 1),
              group="main", keyword="zeros_deg", when={"weighting": ("zeros",)},
              to_core=listed_angles),
    Parameter("sector", "Sector", "With β = 0, the beam fills the range between these two angles.",
              read_text=sector_text, example="45, 135", to_core=listed_angles,
              group="main", keyword="sector_deg", when={"weighting": SECTORS}),
)
STEP = FeedStep("taper", "the taper", _PARAMETERS, {"weighting": "uniform"}, _caption, apply=_apply,
                sketch=_sketch, sketch_when_off=True, check=_check, for_every_layout=False)
# fmt: on
