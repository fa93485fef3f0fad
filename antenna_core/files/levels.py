"""A pattern's levels in dB, and the units of levels and frequencies that a file does not state."""

import numpy as np

from ..common import FLOOR_DB, Floats
from .remarks import GIVE_LEVEL_UNIT, Remarks
from .traces import power_db


def in_db(values: Floats, unit: str) -> Floats:
    """Powers count in watts, so that a file may mix their units."""
    if unit in ("db", "dbm"):
        return np.clip(values - 30 * (unit == "dbm"), FLOOR_DB, 2100)
    return power_db(
        np.square(values) if unit == "linear" else values / (1000 if unit == "mw" else 1)
    )


def unit_by_sign(values: Floats, remarks: Remarks, column: int | None = None) -> str:
    if (values < 0).any():
        remarks.notes.append(
            "The levels state no unit. Some are negative, so they were taken in dB."
        )
        return "db"
    doubt = "The levels state no unit, and were taken as a linear field. They may be powers, or dB"
    if column is None:
        remarks.warnings.append(f"{doubt}.")
    else:
        remarks.doubts[column] = f"{doubt}; {GIVE_LEVEL_UNIT}."
    return "linear"


def guessed_mhz(values: Floats, remarks: Remarks) -> Floats:
    largest = float(values.max())
    name, mhz = ("GHz", 1e3) if largest < 120 else ("MHz", 1) if largest < 1e6 else ("Hz", 1e-6)
    remarks.notes.append(f"The frequencies state no unit, and were taken in {name}.")
    return values * mhz
