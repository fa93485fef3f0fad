"""HFSS's far-field data file: the ranges of θ and φ, and then rows of Eθ and Eφ."""

import re
from itertools import islice

import numpy as np

from ...inputs.errors import InputError
from ..number_rows import number, number_rows
from ..remarks import Remarks
from ..traces import Block
from .base import MOST_TABLES, Tool, of_fields, on_the_sphere, polarisations

_NUMBER = r"[-+]?[\d.,]{1,30}+(?:[eE][-+]?\d{1,3})?"
_RANGE = rf"({_NUMBER})[ \t]+({_NUMBER})[ \t]+(\d{{1,7}})[ \t]*+\n\s*+"
_HEAD = re.compile(
    rf"\s*+{_RANGE}{_RANGE}(?:(?i:frequencies)[ \t]+\d+\s++)?"
    rf"(?=(?i:frequency)|(?:{_NUMBER}[ \t]+){{3}}{_NUMBER})"
)
_FREQUENCY = re.compile(r"(?im)^[ \t]{0,99}frequency[ \t]+(\S+)")


def _read(text: str, _: Remarks) -> list[Block]:
    head = _HEAD.match(text)
    assert head is not None
    marks = list(islice(_FREQUENCY.finditer(text), MOST_TABLES))
    starts: list[tuple[float | None, int]] = [(number(at[1]) / 1e6, at.end()) for at in marks]
    starts = starts or [(None, head.end())]
    ends = [*(each.start() for each in marks[1:]), len(text)]
    counts, blocks, row, counted = (int(head[3]), int(head[6])), [], 1, 0
    for (frequency_mhz, start), end in zip(starts, ends, strict=True):
        row, counted = row + text.count("\n", counted, start), start
        fields = number_rows(text[start:end], row, range(4))
        if len(fields) != counts[0] * counts[1]:
            raise InputError(
                f"its first lines promise {counts[0]:,} × {counts[1]:,} rows, "
                f"but there are {len(fields):,}"
            )
        theta_deg = np.linspace(number(head[1]), number(head[2]), counts[0]).repeat(counts[1])
        phi_deg = np.tile(np.linspace(number(head[4]), number(head[5]), counts[1]), counts[0])
        blocks += polarisations(on_the_sphere(theta_deg, phi_deg, frequency_mhz), of_fields(fields))
    return blocks


TOOL = Tool("an HFSS far-field data file", _HEAD.match, _read)
