"""CST's far-field table: θ, φ, the total, and the size and phase of two components."""

import re
from dataclasses import replace

import numpy as np

from ...common import Floats
from ..remarks import Remarks
from ..traces import TOTAL, Block, power_db, sum_db
from .base import Tool, on_the_sphere, polarisations, tables

_SIZE = r"Abs\(([^)\n]{1,20})\) {0,9}\[([^\]\n]{0,20})\]"
_HEADING = re.compile(
    rf"(?m)^[ \t]{{0,99}}Theta +\[deg\.\]\s+Phi +\[deg\.\]\s+"
    rf"{_SIZE}\s+{_SIZE}\s+Phase\S*[^\]\n]*\]\s+{_SIZE}"
)


def _in_db(sizes: Floats, unit: str) -> Floats:
    """With an empty bracket it is a ratio of powers, and in V/m or A/m a field."""
    return (
        sizes
        if "dB" in unit
        else power_db(np.square(sizes) if "/m" in unit and "W" not in unit else sizes)
    )


def _read(text: str, remarks: Remarks) -> list[Block]:
    heading, blocks = _HEADING.search(text[:5000]), []
    assert heading is not None
    for _, rows in tables(text, _HEADING, 6):
        total_db, first_db, second_db = (
            _in_db(rows[:, k], heading[group]) for k, group in ((2, 2), (3, 4), (5, 6))
        )
        if not rows[:, 2].any():
            total_db = sum_db(first_db, second_db)
            remarks.notes.append("The total is all zeros, so the two components were added.")
        is_dbi = heading[2].strip() in ("dBi", "dB", "") and heading[1].startswith(("Dir", "G"))
        block = replace(on_the_sphere(rows[:, 0], rows[:, 1], None), is_dbi=is_dbi)
        names = (f"{heading[group].strip()} component" for group in (3, 5))
        levels_db = {TOTAL: total_db, **dict(zip(names, (first_db, second_db), strict=True))}
        blocks += polarisations(block, levels_db)
    return blocks


TOOL = Tool("a CST far-field table", lambda text: _HEADING.search(text[:5000]), _read)
