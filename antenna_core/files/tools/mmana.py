"""MMANA's table: zenith and azimuth angles, then vertical, horizontal and total dBi."""

import re
from dataclasses import replace

import numpy as np

from ...inputs.errors import InputError
from ..number_rows import number_rows
from ..remarks import Remarks
from ..traces import TOTAL, Block
from .base import Tool, on_the_sphere, polarisations

_HEADING = re.compile(r"ZENITH\(DEG\),AZIMUTH\(DEG\),VERT\(dBi\),HORI\(dBi\),TOTAL\(dBi\)\n(?=\d)")


def _read(text: str, _: Remarks) -> list[Block]:
    body = text.partition("\n")[2]
    # With decimal commas, every other comma is a decimal mark.
    if body[:200].partition("\n")[0].count(",") == 9:
        content = np.frombuffer(body.encode(), np.uint8).copy()
        commas = np.flatnonzero(content == ord(","))
        if len(commas) != 9 * (body.rstrip().count("\n") + 1):
            raise InputError("its numbers have decimal commas in some places and not in others")
        content[commas.reshape(-1, 9)[:, ::2]] = ord(".")
        body = content.tobytes().decode()
    rows = number_rows(body, 2, range(5), ",")
    block = replace(on_the_sphere(rows[:, 0], rows[:, 1], None), is_dbi=True)
    levels_db = {TOTAL: rows[:, 4], "Vertical": rows[:, 2], "Horizontal": rows[:, 3]}
    return polarisations(block, levels_db)


TOOL = Tool("an MMANA table", _HEADING.match, _read)
