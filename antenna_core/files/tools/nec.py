"""NEC's output: the tables under RADIATION PATTERNS. A gain of −999.99 dB is a null."""

import re
from dataclasses import replace

from ..number_rows import number
from ..remarks import Remarks
from ..traces import TOTAL, Block
from .base import Tool, on_the_sphere, polarisations, tables

_HEADING = re.compile(r"THETA +PHI +(VERT\S{0,2}|MAJOR) +(?:HOR\S{0,3}|MINOR) +TOTAL")
_FREQUENCY = re.compile(r"FREQUENCY {0,9}[:=] {0,20}(\S{1,20}) {1,9}M[Hh][Zz]")


def _read(text: str, _: Remarks) -> list[Block]:
    blocks, frequency_mhz = [], None
    for words, rows in tables(text, _HEADING, 5):
        if stated := _FREQUENCY.findall(words):
            frequency_mhz = number(stated[-1])
        is_elliptical = "MAJOR" in _HEADING.findall(words)
        names = ("Major axis", "Minor axis") if is_elliptical else ("Vertical", "Horizontal")
        levels_db = {TOTAL: rows[:, 4], names[0]: rows[:, 2], names[1]: rows[:, 3]}
        block = on_the_sphere(rows[:, 0], rows[:, 1], frequency_mhz)
        blocks += polarisations(replace(block, is_dbi=True), levels_db)
    return blocks


TOOL = Tool("NEC output", _HEADING.search, _read)
