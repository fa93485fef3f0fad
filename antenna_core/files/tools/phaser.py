"""A plot saved by the Phaser kit: a row of angles from broadside, and a row of levels in dB."""

import re

import numpy as np

from ..remarks import Remarks
from ..traces import Block
from .base import Tool

_FEWEST = 12
_LONGEST_TEXT = 1_000_000


def _rows(text: str) -> np.ndarray | None:
    """The two rows, if there are just two and the first sweeps from one side to the other."""
    lines = [line for line in text[:_LONGEST_TEXT].split("\n", 50) if line.strip(" \t,;")]
    lines = [line for line in lines if re.match(r'\s*"?[-+−]?\.?\d', line)]
    if len(lines) != 2 or len(text) > _LONGEST_TEXT:
        return None
    has_decimal_commas = re.search(r"[;\t]", lines[0])
    plain = (line.replace(",", ".") if has_decimal_commas else line for line in lines)
    try:
        rows = np.array(
            [re.findall(r'[^\s,;|"]+', line.replace("−", "-")) for line in plain], float
        )
    except ValueError:
        return None
    if rows.shape[1] < _FEWEST or not (np.abs(rows) < 1e9).all():
        return None
    steps_deg = np.diff(rows[0])
    is_sweep = (steps_deg >= 0).all() or (steps_deg <= 0).all()
    return (
        rows
        if is_sweep
        and -90.01 < rows[0].min() <= -20 <= 20 <= rows[0].max() < 90.01
        and np.ptp(rows[1]) > 3
        else None
    )


def _read(text: str, _: Remarks) -> list[Block]:
    rows = _rows(text)
    assert rows is not None
    # The kit clamps the angle at ±90° while its phases go on. The innermost sample is the true one.
    inside = np.flatnonzero(np.abs(rows[0]) < 89.999)
    angle_deg, level_db = rows[:, max(inside[0] - 1, 0) : inside[-1] + 2] if len(inside) else rows
    return [Block("Level", angle_deg, level_db.view, reference="broadside", is_usual=True)]


TOOL = Tool("a saved Phaser plot", lambda text: _rows(text) is not None, _read)
