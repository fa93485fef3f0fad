"""An MSI or Planet file: keywords, then a horizontal and a vertical cut in dB of loss."""

import re

from ..number_rows import number
from ..remarks import Remarks
from ..traces import HORIZONTAL, TOTAL, VERTICAL, Block
from .base import Tool, tables

_HEADING = re.compile(r"(?im)^(HORIZONTAL|VERTICAL)[ \t]+\d{2,4}[ \t]*$")
_KEYWORD = re.compile(r"(?im)^(?:NAME|FREQUENCY|GAIN)[ \t]")
_GAIN = re.compile(r"(?im)^GAIN[ \t]+(-?[\d.,]+)[ \t]*(dBi)?")
_FREQUENCY = re.compile(r"(?im)^FREQUENCY[ \t]+([\d.,]+)[ \t]*(?:MHz)?[ \t]*$")
_DIPOLE_DBI = 2.15


def _read(text: str, _: Remarks) -> list[Block]:
    gain, stated = _GAIN.search(text[:5000]), _FREQUENCY.search(text[:5000])
    # A gain with no unit is in dBd.
    peak_dbi = number(gain[1]) + (0 if gain[2] else _DIPOLE_DBI) if gain else 0
    blocks = []
    for words, rows in tables(text, _HEADING, 2):
        is_vertical = _HEADING.findall(words)[-1].lower() == VERTICAL
        # Vertical angles run down from the horizon, and horizontal ones round from the beam.
        blocks.append(
            Block(
                TOTAL,
                90 + rows[:, 0] if is_vertical else rows[:, 0],
                (peak_dbi - abs(rows[:, 1])).view,
                frequency_mhz=number(stated[1]) if stated else None,
                plane=VERTICAL if is_vertical else HORIZONTAL,
                reference="axis" if is_vertical else "broadside",
                is_dbi=bool(gain),
                is_usual=True,
            )
        )
    return blocks


TOOL = Tool(
    "an MSI antenna file",
    lambda text: _HEADING.search(text[:20_000]) and _KEYWORD.search(text[:5000]),
    _read,
)
