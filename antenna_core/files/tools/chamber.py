"""A chamber's log: a row for each angle, under a row that gives each column's frequency."""

import re
from itertools import islice

import numpy as np

from ...common import Floats
from ...inputs.errors import InputError, quoted
from ..levels import guessed_mhz, in_db, unit_by_sign
from ..number_rows import MAX_NUMBERS
from ..remarks import Remarks
from ..traces import Block
from .base import Tool

_MOST_COLUMNS, _MOST_ROWS = 4001, 20_000
_LINE = re.compile(r"(?m)^(?![ \t,;]*+$)[^\n]++")
_WITHIN_LINES = 30


def _cells(line: str, delimiter: str | None) -> list[str]:
    plain = (line if delimiter == "," else line.replace(",", ".")).replace("−", "-")
    return plain.replace('"', "").rstrip(f" \t{delimiter or ''}").split(delimiter, _MOST_COLUMNS)


def _numbers(cells: list[str]) -> Floats | None:
    """An empty cell is NaN."""
    try:
        return np.array([cell if cell.strip() else "nan" for cell in cells], float)
    except ValueError:
        return None


def _heading(text: str) -> tuple[re.Match[str], str | None, Floats] | None:
    """The first row with numbers past its first cell, if they rise and that cell is no angle."""
    lines = list(islice(_LINE.finditer(text, 0, 1_000_000), _WITHIN_LINES))
    for line, below, further in zip(lines, lines[1:], lines[2:], strict=False):
        delimiter = next((mark for mark in "\t;|," if mark in line[0]), None)
        corner, *cells = _cells(line[0], delimiter) or [""]
        if len(cells) < 2 or (values := _numbers(cells)) is None:
            continue
        first, second = (_numbers(_cells(each[0], delimiter)) for each in (below, further))
        if first is None or second is None or min(len(first), len(second)) < 2:
            return None
        is_rising = (np.abs(values) < 1e15).all() and (np.diff(values) > 0).all()
        # A corner of 0 is told from the angle 0° by where the sweep goes next.
        is_no_angle = _numbers([corner]) is None or not corner.strip()
        if not is_no_angle and float(corner) == 0 and len(values) > 2 and values[0] > 0:
            is_no_angle = first[0] * (second[0] - first[0]) <= 0 and first[0] != second[0]
        return (line, delimiter, values) if is_rising and is_no_angle else None
    return None


def _read(text: str, remarks: Remarks) -> list[Block]:
    found = _heading(text)
    assert found is not None
    heading, delimiter, values = found
    count, first_row = text.count("\n"), text.count("\n", 0, heading.end()) + 1
    if count > _MOST_ROWS or count * len(values) > MAX_NUMBERS:
        raise InputError(f"it may hold at most {_MOST_ROWS:,} rows and {MAX_NUMBERS:,} numbers")
    rows = []
    for row, line in enumerate(text[heading.end() :].split("\n"), start=first_row):
        if not line.strip(" \t,;") or line.startswith(("#", "`")):
            continue
        own = _numbers(_cells(line, delimiter))
        # A later trace may run on below the last angle.
        if own is not None and np.isnan(own[:2]).all():
            continue
        if own is None or len(own) > len(values) + 1 or np.isnan(own[0]) or (own > 1e100).any():
            raise InputError(f"row {row}: {quoted(line)} is not an angle and its levels")
        rows.append(np.pad(own, (0, len(values) + 1 - len(own)), constant_values=np.nan))
    angle_deg, *levels = np.array(rows).T
    level_db = in_db(np.array(levels), unit_by_sign(np.array(levels), remarks))
    if values[0] <= 0:
        names = (f"Column “{value:g}”" for value in values)
        return [
            Block(name, angle_deg, each.view) for name, each in zip(names, level_db, strict=True)
        ]
    return [
        Block("Level", angle_deg, each.view, frequency_mhz=mhz, is_usual=True)
        for mhz, each in zip(guessed_mhz(values, remarks).tolist(), level_db, strict=True)
    ]


TOOL = Tool("a table with a column for each trace", _heading, _read)
