"""The far-field table of EZNEC and 4nec2: an angle, then vertical, horizontal and total dB."""

import re
from dataclasses import replace

import numpy as np

from ..number_rows import number
from ..remarks import Remarks
from ..traces import TOTAL, Block
from .base import Tool, on_the_sphere, polarisations, tables

_HEADING = re.compile(r"(?im)^[ \t]{0,99}(Deg|Bear)[ \t]+V dB[ \t]+H dB[ \t]+Tot dB")
_CUT = re.compile(r"(?i)(Azimuth|Elevation) Pattern[^=\n]{0,60}= {0,9}(-?[\d.,]{1,12})")
_FREQUENCY = re.compile(r"(?i)Frequency {0,9}= {0,9}([\d.,]{1,20}) ?MHz")


def _block(words: str, angle_deg: np.ndarray, frequency_mhz: float | None) -> Block:
    if not (cuts := _CUT.findall(words)):
        return Block("", angle_deg, angle_deg.view, frequency_mhz=frequency_mhz)
    swept, fixed = cuts[-1]
    fixed_deg = np.full(len(angle_deg), number(fixed))
    is_azimuth = swept.lower() == "azimuth"
    elevation_deg, phi_deg = (fixed_deg, angle_deg) if is_azimuth else (angle_deg, fixed_deg)
    # A compass bearing runs clockwise from y.
    if "bear" in words[-300:].lower():
        phi_deg = (90 - phi_deg) % 360
    return on_the_sphere(90 - elevation_deg, phi_deg, frequency_mhz)


def _read(text: str, _: Remarks) -> list[Block]:
    blocks, frequency_mhz = [], None
    for words, rows in tables(text, _HEADING, 4):
        if stated := _FREQUENCY.findall(words):
            frequency_mhz = number(stated[-1])
        block = replace(_block(words, rows[:, 0], frequency_mhz), is_dbi=True)
        levels_db = {TOTAL: rows[:, 3], "Vertical": rows[:, 1], "Horizontal": rows[:, 2]}
        blocks += polarisations(block, levels_db)
    return blocks


TOOL = Tool("an EZNEC or 4nec2 table", lambda text: _HEADING.search(text[:5000]), _read)
