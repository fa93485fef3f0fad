"""What a reader of one tool's files declares, and what several of them share."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from ...common import Floats
from ...inputs.errors import InputError
from ..number_rows import number_rows
from ..remarks import Remarks
from ..traces import TOTAL, Block, power_db

MOST_TABLES = 2000
# The line that follows a table: the first that is not empty, and does not start with a number.
_AFTER_A_TABLE = re.compile(r"\n(?!\s{0,99}+[-+]?[.,]?\d)")
_FIRST_ROW = re.compile(r"\n(?=[ \t]{0,99}+[-+]?[.,]?\d)")


@dataclass(frozen=True)
class Tool:
    """`recognises` is given the whole text, and must be quick. `name` follows "This is"."""

    name: str
    recognises: Callable[[str], object]
    read: Callable[[str, Remarks], list[Block]]


def tables(text: str, heading: re.Pattern[str], width: int) -> Iterator[tuple[str, Floats]]:
    """The first `width` columns under each heading, with the words since the last table."""
    found = list(islice(heading.finditer(text), MOST_TABLES + 1))
    if len(found) > MOST_TABLES:
        raise InputError(f"a file may hold at most {MOST_TABLES:,} tables")
    end, row, counted = 0, 1, 0
    for own, following in zip(found, [*found[1:], None], strict=False):
        stop = following.start() if following else len(text)
        if not (first := _FIRST_ROW.search(text, own.end() - 1, stop)):
            continue
        row, counted = row + text.count("\n", counted, first.end()), first.end()
        words, start = text[end : first.end()], first.end()
        after = _AFTER_A_TABLE.search(text, start, stop)
        end = after.start() if after else stop
        yield words, number_rows(text[start:end], row, range(width))


def polarisations(block: Block, levels_db: Mapping[str, Floats]) -> list[Block]:
    """The same angles for each of several levels. The total is the usual one."""
    return [
        replace(block, name=name, level_db=level_db.view, is_usual=name == TOTAL)
        for name, level_db in levels_db.items()
    ]


def on_the_sphere(theta_deg: Floats, phi_deg: Floats, frequency_mhz: float | None) -> Block:
    """A block that still lacks its levels."""
    return Block("", theta_deg, theta_deg.view, phi_deg, frequency_mhz)


def of_fields(fields: Floats) -> dict[str, Floats]:
    """From rows of the real and imaginary parts of Eθ and Eφ."""
    along, across = (np.square(fields[:, k : k + 2]).sum(axis=1) for k in (0, 2))
    levels = {TOTAL: along + across, "θ component": along, "φ component": across}
    scale = float(levels[TOTAL].max()) or 1.0
    return {name: power_db(power / scale) for name, power in levels.items()}
