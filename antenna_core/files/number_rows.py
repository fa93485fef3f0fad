"""Reads a long table of plain numbers at once."""

import io
import re
import warnings
from collections.abc import Sequence

import numpy as np

from ..common import Floats
from ..inputs.errors import InputError, quoted

MAX_LONG_ROWS, MAX_NUMBERS = 1_000_000, 4_000_000
_LONGEST_LINE = 100_000


def _fault(content: bytes, delimiter: str | None, columns: Sequence[int], first_row: int) -> str:
    """NumPy's message counts neither comments nor empty rows."""
    for row, line in enumerate(io.BytesIO(content), start=first_row):
        text = line.partition(b"#")[0].decode(errors="replace").replace('"', "")
        cells = text.split(delimiter, max(columns) + 1)
        try:
            if text.strip():
                list(map(float, (cells[k] for k in columns)))
        except (ValueError, IndexError):
            return f"row {row}: {quoted(text.strip())} is not a whole row of numbers"
    return f"the table from row {first_row} on holds something that is not a plain number"


def number_rows(
    text: str, first_row: int, columns: Sequence[int], delimiter: str | None = None
) -> Floats:
    """The `columns` of each row. With no delimiter, any spaces part them. −∞ stands for a null."""
    count = text.count("\n")
    if count > MAX_LONG_ROWS or count * len(columns) > MAX_NUMBERS:
        raise InputError(
            f"a table may hold at most {MAX_LONG_ROWS:,} rows and {MAX_NUMBERS:,} numbers"
        )
    content = (text if delimiter == "," else text.replace(",", ".")).replace("−", "-").encode()
    # A row of empty cells is an empty row.
    content = re.sub(rb"\n[ \t,;|]++(?![^\n])", b"\n", content)
    ends = np.flatnonzero(np.frombuffer(content, np.uint8) == ord("\n"))
    if np.diff(ends, prepend=0, append=len(content)).max() > _LONGEST_LINE:
        raise InputError(f"a row may hold at most {_LONGEST_LINE:,} characters")
    try:
        with warnings.catch_warnings(action="ignore"):
            rows = np.loadtxt(
                io.BytesIO(content), delimiter=delimiter, usecols=columns, ndmin=2, quotechar='"'
            )
    except ValueError:
        raise InputError(_fault(content, delimiter, columns, first_row)) from None
    if not rows.size:
        raise InputError(f"there are no numbers below row {first_row - 1}")
    if not ((np.abs(rows) < 1e100) | (rows == -np.inf)).all():
        raise InputError(f"the table from row {first_row} on holds NaN, or too large a number")
    return rows


def number(text: str) -> float:
    """One number of a header."""
    try:
        if abs(value := float(text.replace(",", "."))) < 1e100:
            return value
    except ValueError:
        pass
    raise InputError(f"{quoted(text)} in the file's header must be a number")
