"""FEKO's .ffe file: for each request and frequency, lines of #Key: value and then a table."""

import re
from dataclasses import replace

from ...inputs.errors import InputError
from ..number_rows import number
from ..remarks import Remarks
from ..traces import TOTAL, Block
from .base import Tool, of_fields, on_the_sphere, polarisations, tables

_HEADING = re.compile(r'(?im)^#[ \t]{0,99}"?Theta"?[ \t]+"?Phi"?[ \t]+"?Re\(Etheta\)')


def _value(words: str, key: str) -> str:
    return next(reversed(re.findall(rf"(?im)^#{key}:(.*)", words)), "").strip()


def _read(text: str, remarks: Remarks) -> list[Block]:
    blocks: list[Block] = []
    requests: dict[str, int] = {}
    for words, rows in tables(text, _HEADING, 9):
        hertz, request = _value(words, "Frequency"), _value(words, "Request Name")[:60]
        block = on_the_sphere(rows[:, 0], rows[:, 1], number(hertz) / 1e6 if hertz else None)
        levels_db = {TOTAL: rows[:, 8], "θ component": rows[:, 6], "φ component": rows[:, 7]}
        is_gain = bool(re.search(r"(?i)(?:gain|directivity)\(total\)", words))
        from_fields = of_fields(rows[:, 2:6])
        # The format does not name the unit of its gains. In dB they follow the fields' levels.
        gap_db = (levels_db[TOTAL] - from_fields[TOTAL])[from_fields[TOTAL] > -20]
        is_dbi = is_gain and len(gap_db) > 0 and bool(gap_db.max() - gap_db.min() < 1)
        found = polarisations(replace(block, is_dbi=is_dbi), levels_db if is_dbi else from_fields)
        if requests.setdefault(request, len(requests)):
            found = [
                replace(each, name=f"{request}: {each.name}", is_usual=False) for each in found
            ]
        blocks += found
    if not blocks:
        raise InputError("it has no table against θ and φ; export the far field in those")
    if len(requests) > 1:
        remarks.notes.append(
            "The file has several requests. The first one's traces have no prefix."
        )
    return blocks


TOOL = Tool(
    "a FEKO far-field file",
    lambda text: re.search(r"(?im)^##File Type: *Far field", text[:2000]),
    _read,
)
