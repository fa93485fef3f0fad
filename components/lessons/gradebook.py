"""A class's marks as a CSV file, and as a table for the terminal."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Sequence

from .hand_ins import HandIn
from .marking import Mark

ADDED = ("verdict", "points", "out_of", "why", "same_as")
_HEADINGS = ("Who", "Task", "Seed", "Verdict", "Why")
# A spreadsheet may also start a cell after a semicolon, a tab or a line break. A plain number is
# safe there, so a link's own rows of numbers stay as they are.
_FORMULA = re.compile(
    r"(?:\A|(?<=[;\t\r\n]))(?=[ \t\"]{0,99}+(?:[=@＝＠＋－]|[-+](?![\d.,e]*+(?:[;&]|\Z|,-?[\d.]))))"
)


def _line(cells: Iterable[object]) -> str:
    file = io.StringIO()
    texts = ("" if cell is None else str(cell).strip() for cell in cells)
    csv.writer(file).writerow(_FORMULA.sub("'", text) for text in texts)
    return file.getvalue()


def header_line(header: Sequence[str]) -> str:
    """Excel reads UTF-8 only behind a byte-order mark."""
    own = (f"{name} (export)" if name.lower() in ADDED else name for name in header)
    return "\ufeff" + _line([*own, *ADDED])


def row_line(hand_in: HandIn, mark: Mark, same_as: str) -> str:
    return _line([*hand_in.cells, mark.verdict, mark.points, mark.out_of, mark.why, same_as])


def most_missed(marks: Sequence[Mark]) -> str:
    missed = Counter(name for mark in marks for name, met in mark.items.items() if not met)
    if not missed:
        return ""
    ((name, count),) = missed.most_common(1)
    return f"Most missed: {name} ({count} of {sum(name in mark.items for mark in marks)})"


def printable(text: str) -> str:
    """A student's text must not steer the lecturer's terminal."""
    return "".join(char if char.isprintable() else " " for char in text)


def marks_text(hand_ins: Sequence[HandIn], marks: Sequence[Mark], twins: Sequence[str]) -> str:
    rows = []
    for number, (hand_in, mark, twin) in enumerate(
        zip(hand_ins, marks, twins, strict=True), start=1
    ):
        why = "; ".join(filter(None, [mark.why, twin and f"same as {twin}"]))
        cells = hand_in.who or f"#{number}", mark.task, mark.seed, mark.verdict, why
        rows.append(list(map(printable, cells)))
    # One overlong name does not widen every row.
    widths = [min(max(map(len, column)), 100) for column in zip(_HEADINGS, *rows, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in (_HEADINGS, *rows)]
    passed = sum(mark.verdict == "pass" for mark in marks)
    return "\n".join([*lines, "", f"{passed} of {len(marks)} passed."])
