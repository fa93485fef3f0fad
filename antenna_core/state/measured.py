"""A measured pattern, and the text in which a link carries it."""

import math
from functools import lru_cache

from ..analysis.comparison import Measured
from ..formats import number_text
from ..inputs.errors import InputError, quoted

MOST_POINTS = 3601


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
