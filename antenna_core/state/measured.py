"""A measured pattern, and the text in which a link carries it."""

import math
from functools import lru_cache

import numpy as np

from ..analysis.comparison import Measured
from ..analysis.results import Analysis
from ..common import reduce_deg
from ..formats import number_text
from ..inputs.errors import InputError, quoted
from ..inputs.values import State
from ..model.arrays import aperture_of

MOST_POINTS = 3601
REFERENCES = ("axis", "broadside")


def measured_text(measured: Measured) -> str:
    """Pairs of angle,level joined by semicolons."""
    pairs = zip(measured.angle_deg, measured.level_db, strict=True)
    return ";".join(",".join(map(number_text, pair)) for pair in pairs)


@lru_cache(maxsize=8)
def read_measured(text: str) -> Measured:
    pairs = []
    for pair in text.rstrip(";").split(";", MOST_POINTS):
        try:
            angle_deg, level_db = map(float, pair.split(","))
        except ValueError:
            angle_deg = level_db = math.nan
        if not (abs(angle_deg) <= 360 and abs(level_db) <= 1000):
            raise InputError(
                f"measured must be up to {MOST_POINTS:,} pairs of angle,level_db joined by “;”, "
                f"not {quoted(pair)}"
            )
        pairs.append((angle_deg, level_db))
    if not 3 <= len(pairs) <= MOST_POINTS:
        raise InputError(f"measured must hold 3 to {MOST_POINTS:,} pairs of angle,level_db")
    angles_deg, levels_db = zip(*pairs, strict=True)
    return Measured(angles_deg, levels_db)


def own_reference(result: Analysis) -> str:
    """A flat array's θ counts from broadside. A line's angle, and φ, count from an axis."""
    is_theta = aperture_of(result.array).axis is None and result.cut.zero[2] == 1
    return "broadside" if is_theta else "axis"


def measured_settings(measured: Measured, result: Analysis) -> dict[str, str | float | None]:
    """The parameters that lay it over this array."""
    return {
        "measured": measured_text(measured),
        "measured_from": own_reference(result),
        "measured_dbi": measured.peak_dbi,
    }


def measured_of(state: State, result: Analysis) -> Measured:
    """It keeps its angles from broadside when the geometry changes, as the beam does."""
    own = read_measured(state["measured"])
    is_azimuth = aperture_of(result.array).axis is None and result.cut.zero[2] != 1
    turns = state["measured_from"] not in (None, own_reference(result)) and not is_azimuth
    angle_deg = (
        reduce_deg(90 - np.array(own.angle_deg)).round(9).tolist() if turns else own.angle_deg
    )
    peak_dbi = state["measured_dbi"] if state["level"] == "dbi" else None
    return Measured(angle_deg, own.level_db, peak_dbi)
