"""Splits delimited text into rows of cells, and reads the numbers in them."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from ..inputs.errors import InputError, quoted
from ..inputs.values import read_number
from .quantities import ANGLES, LENGTHS, LEVELS, complex_number, split_unit

# In order of preference: a file of one column then keeps its decimal commas.
DELIMITERS = (";", "\t", ",", "|")
SPACES = " "
MAX_ROWS = 10_000
MAX_COLUMNS = 64
_LONGEST_CELL = 200

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060"))
_GROUPED = re.compile(r"(?<![\d.,])[1-9]\d{0,2}([ '’.,])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?\b")
_THOUSANDS_OR_DECIMALS = re.compile(r"[^\d.,]*[1-9]\d{0,2}([.,])\d{3}[^\d.,]*")
_UNITS = {**LENGTHS, **LEVELS, **ANGLES}


class Record(NamedTuple):
    """`row` counts from 1, as a spreadsheet does. Empty cells at the end are dropped."""

    row: int
    cells: list[str]

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""

    @property
    def number_count(self) -> int:
        return sum(map(is_value, self.cells))

    @property
    def is_decoration(self) -> bool:
        """A comment, a ruled line or a Markdown fence; not #N/A, which stands for a number."""
        ruled = all(re.fullmatch(r"[-=_:+*]{3,}|", cell) for cell in self.cells)
        return ruled or bool(re.match(r"(?:#+|%+|//)(?:\s|$)|```", self.cells[0]))


def _tidy(cell: str) -> str:
    if not cell.isascii():
        cell = cell.strip()[: _LONGEST_CELL + 1].translate(_INVISIBLE)
        if not unicodedata.is_normalized("NFKC", cell):
            cell = "".join(map(_compatible, cell))
    return cell.strip()


def _compatible(char: str) -> str:
    # NFKC would turn º into a letter, ˚ into an accent and 10² into 102.
    kept = char in "º˚" or unicodedata.category(char) == "No"
    return char if kept else unicodedata.normalize("NFKC", char)


def _split(text: str, delimiter: str) -> Iterator[list[str]]:
    lines = io.StringIO(text)
    if delimiter != SPACES:
        return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    # A unit in brackets stays with its name, as do the parts of 1 + 2i. A leading # is no column.
    words = re.compile(r"\S*\d +[+-] +[\d.e+-]+[ij]\b|\S+(?: [(\[](?![-+]?\d)\S*)?")

    def cells(line: str) -> list[str]:
        bare, is_comment = re.subn(r"^\s*(?:#+|%+|//)\s+", "", line)
        return [
            f"# {at}" if is_comment and not k else at for k, at in enumerate(words.findall(bare))
        ]

    return map(cells, lines)


def records(text: str, delimiter: str) -> Iterator[Record]:
    """The rows that hold anything."""
    row = 0
    try:
        for row, raw in enumerate(_split(text.rstrip(f"\n\t {delimiter}"), delimiter), start=1):
            if row > MAX_ROWS:
                raise InputError(f"row {row}: more than {MAX_ROWS:,} rows, empty ones included")
            if "".join(raw[MAX_COLUMNS:]).strip():
                raise InputError(f"row {row}: more than {MAX_COLUMNS} columns")
            cells = [_tidy(cell) for cell in raw[:MAX_COLUMNS]]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield Record(row, cells)
    except csv.Error:
        raise InputError(
            f"row {row + 1}: a cell is too long, or a quotation mark is never closed"
        ) from None


def _ungrouped(match: re.Match[str]) -> str:
    """Drops thousands separators, where they cannot be a decimal mark."""
    certain = match[1] not in ".," or match[2] or match[0].count(match[1]) > 1
    return match[0].replace(match[1], "") if certain else match[0]


def _plain(cell: str) -> str:
    """Without the '1 or ="1" that keeps a spreadsheet cell as text, or thousands separators."""
    bare = re.sub(r"""^(?:'(.*?)'?|="(.*)")$""", r"\1\2", cell[: _LONGEST_CELL + 9])
    return _GROUPED.sub(_ungrouped, bare)


def cell_number(cell: str, unit: str = "") -> float | None:
    # 01/02 is what a spreadsheet makes of a date, not a fraction.
    return None if re.match(r"0\d/|\d+/0\d", cell) else read_number(_plain(cell), unit)


@lru_cache(maxsize=4096)
def is_value(cell: str) -> bool:
    """Whether a cell holds a number: plain, with a unit, or complex."""
    if cell_number(cell) is not None:
        return True
    bare, unit = split_unit(cell, _UNITS)
    # 1a is a label, and not a current.
    has_unit = unit is not None and not cell.lower().endswith("a") and cell_number(bare) is not None
    return has_unit or complex_number(cell) is not None


def _sure_marks(cells: Iterable[str]) -> set[str]:
    plain = [cell for cell in map(_plain, cells) if not _THOUSANDS_OR_DECIMALS.fullmatch(cell)]
    return {mark for mark in ".," if any(mark in cell for cell in plain)}


def decimal_mark(cells: Iterable[str], delimiter: str, others: Iterable[str] = ()) -> str | None:
    """From the cells that leave no doubt, or else from the `others`, or else from the delimiter."""
    if not (marks := _sure_marks(cells) or _sure_marks(others)):
        return "," if delimiter == ";" else "."
    return marks.pop() if len(marks) == 1 else None


def _check_unambiguous(cell: str, mark: str | None) -> None:
    """Refuse 1,250 or 1.250 unless that is the file's decimal mark."""
    match = _THOUSANDS_OR_DECIMALS.fullmatch(_plain(cell))
    if match and match[1] != mark:
        whole, decimal = match[0].replace(match[1], ""), match[0].replace(",", ".")
        raise InputError(
            f"{quoted(cell)} could mean {whole} or {decimal}; "
            "write it without the separator, or with a fourth decimal"
        )


def checked_number(text: str, mark: str | None, unit: str = "", cell: str = "") -> float:
    """The number in `text`, which is all or part of `cell`; or the end of a message on why not."""
    if (number := cell_number(text, unit)) is None:
        raise InputError(f"must be a number, not {quoted(cell or text)}")
    if abs(number) > 1e100:
        raise InputError(f"is too large: {quoted(cell or text)}")
    _check_unambiguous(text, mark)
    return number
