"""A shorter link for a QR code, in which an element table has fewer digits."""

import re
from contextlib import suppress
from urllib.parse import quote, unquote

from antenna_core import Analysis, ArrayError
from antenna_core.inputs.errors import InputError
from antenna_core.state.element_rows import Row, read_rows, rows_text
from antenna_core.state.query import analyze_state, link_pairs, read_link

_TABLE = re.compile(r"(?<=[?&#])elements=([^&#]*)")
_DIGITS = (5, 7, 10)
_MOST_ELEMENTS = 256


def _looks(link: str) -> object:
    """What the page would show, to the digits that it shows."""
    result: Analysis = analyze_state(read_link(link_pairs(link))[0])
    features = [(at.angle_deg, at.level_db) for at in result.maxima]
    numbers = [result.directivity_dbi, *(at.angle_deg for at in result.nulls), *sum(features, ())]
    return result.cut.symbol, len(result.minima), [round(each, 1) for each in numbers]


def shortened(link: str) -> str:
    """With as few digits as leave the picture as it is. A straight line must stay straight."""
    if not (table := _TABLE.search(link)):
        return link
    with suppress(InputError, ArrayError):
        rows = read_rows(unquote(table[1]))
        for digits in _DIGITS if len(rows) <= _MOST_ELEMENTS else ():
            rounded = [Row(*(float(f"{x:.{digits}g}") for x in row[:5]), on=row.on) for row in rows]  # type: ignore[misc, arg-type]
            text = quote(rows_text(rounded), safe=",;")
            shorter = link[: table.start(1)] + text + link[table.end(1) :]
            if _looks(shorter) == _looks(link):
                return shorter
    return link
