"""Why a taper misses its design level, as the end of a sentence."""

from ..analysis.tapering import Miss
from ..model.arrays import NBAR_RANGE
from .numbers import at_most_wl, decibels

_CAUSES = {
    "hidden": "the main beam is outside visible space",
    "nulling": "placing a null raises the side lobes",
    "off": "not every element is on",
    "rounding": "phase rounding raises the side lobes",
    "coupling": "coupling changes the currents",
    "ground": "the ground reshapes the pattern",
    "element": "the element's pattern weakens the main lobe",
    "skirt": "the spacing lets the skirt of a grating lobe into view",
    "limit": f"even the largest n̄, {NBAR_RANGE[1]}, is too low for this level",
    "sampling": (
        "the taper is designed for a continuous aperture, and these elements only sample it"
    ),
}


def missed_because(miss: Miss | None) -> str | None:
    if miss is None:
        return None
    if miss.cause == "spacing":
        limit = f"{at_most_wl(miss.value):.3f} λ"
        return f"{miss.setting} is beyond Chebyshev's limit, {limit} at this scan angle"
    if miss.closest_db is not None:
        return f"n̄ is too low: {miss.value:g} comes closest, at {decibels(miss.closest_db)}"
    if miss.cause == "nbar":
        return f"n̄ is too low: this level needs at least {miss.value:g}"
    return _CAUSES[miss.cause]
