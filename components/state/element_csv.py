"""Reads an element table from a CSV file or from pasted cells. What is unclear is refused."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any

from antenna_core.arrays import MAX_ELEMENTS

from .csv_cells import (
    DELIMITERS,
    SPACES,
    Record,
    cell_number,
    check_unambiguous,
    decimal_mark,
    records,
)
from .element_columns import COLUMN_NAMES, COLUMNS, ON, PHASE, Column, is_remark, read_heading
from .element_rows import Row, check_rows
from .text_files import decode
from .values import InputError, quoted

MAX_CSV_BYTES = 1_000_000
_HEADER_WITHIN_ROWS = 50
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SWITCH = {
    **dict.fromkeys(("on", "true", "yes", "y", "wahr", "vrai", "verdadero"), True),
    **dict.fromkeys(("off", "false", "no", "n", "falsch", "faux", "falso"), False),
}


def _opening(text: str, delimiter: str) -> Iterator[Record]:
    # A wrong delimiter may garble the text; the right one reports its faults later.
    with suppress(InputError):
        yield from islice(records(text, delimiter), _HEADER_WITHIN_ROWS)


def _numbers_in(record: Record) -> int:
    return sum(cell_number(cell) is not None for cell in record.cells)


def _header_score(record: Record) -> tuple[int, int]:
    headings = [heading for cell in record.cells if (heading := read_heading(cell))]
    # "on" is also a value, so it makes no header by itself.
    named = [heading for heading in headings if heading.column is not ON]
    return sum(heading.usable for heading in named), len(named)


def _layout(text: str) -> tuple[str, Record | None]:
    """The delimiter, and the header: the row that names the most columns."""
    for delimiters in (DELIMITERS, (SPACES,)):
        rows = [(mark, record) for mark in delimiters for record in _opening(text, mark)]
        best = max(rows, key=lambda row: _header_score(row[1]), default=None)
        if best and _header_score(best[1]) > (0, 1):
            return best

    def numbers(delimiter: str) -> int:
        return sum(map(_numbers_in, _opening(text, delimiter)))

    # Decimal commas split into more "numbers" than the true delimiter gives.
    fitting = (mark for mark in (";", "\t", "|", ",", SPACES) if mark in text and numbers(mark) > 1)
    return next(fitting, ","), None


def _is_comment(record: Record) -> bool:
    """Not #N/A or #REF!, which stand where a number should."""
    return bool(re.match(r"#(?:\s|#\s|$)", record.cells[0]))


def _body(text: str, delimiter: str, header: Record | None) -> list[Record]:
    body = []
    for record in records(text, delimiter):
        if any(re.search(rf"\n[^\n]*\d\s?{re.escape(delimiter)}", cell) for cell in record.cells):
            raise InputError(f"row {record.row}: a quotation mark is never closed")
        if header and record.row <= header.row:
            if record.row < header.row and _numbers_in(record) == len(record.cells) > 1:
                raise InputError(f"row {record.row}: numbers above the header in row {header.row}")
        elif not _is_comment(record):
            body.append(record)
        # One spare row may hold units.
        if len(body) > MAX_ELEMENTS + 1:
            raise InputError(f"row {body[MAX_ELEMENTS].row}: more than {MAX_ELEMENTS:,} elements")
    return body


def _with_units(header: Record, below: Record) -> Record | None:
    """The header joined with the row below it, if that row holds units."""
    joined = [f"{name} {below.cell(index)}".strip() for index, name in enumerate(header.cells)]
    known = (
        read_heading(name) for name, was in zip(joined, header.cells, strict=True) if name != was
    )
    if _numbers_in(below) or not any(each and each.unit and each.usable for each in known):
        return None
    return Record(header.row, joined)


def _columns_in_order(first: Record) -> dict[int, Column]:
    if not _numbers_in(first):
        raise InputError(
            f"row {first.row}: {quoted(', '.join(first.cells))} is neither numbers nor a header; "
            f"the columns are {COLUMN_NAMES}, with positions in wavelengths"
        )
    margin = next(index for index, cell in enumerate(first.cells) if cell)
    count = len(first.cells) - margin
    if count not in (5, 6):
        raise InputError(
            f"row {first.row}: without a header a row needs the five cells {COLUMN_NAMES}, "
            f"not {count}; add a header that names the columns"
        )
    return dict(enumerate(COLUMNS[:count], start=margin))


def _named_columns(header: Record) -> dict[int, Column]:
    columns: dict[int, Column] = {}
    for index, cell in enumerate(header.cells):
        if heading := read_heading(cell):
            column = heading.column
            if not heading.usable:
                raise InputError(
                    f"row {header.row}: column {quoted(cell)} must be {column.wanted}; "
                    f"convert it and name it {column.name}"
                )
            if column in columns.values():
                raise InputError(f"row {header.row}: two columns give {column.name}")
            columns[index] = column
    return columns


def _check_other_columns(header: Record, body: Sequence[Record], used: dict[int, Column]) -> None:
    """Remarks are passed over. Other values may be a misspelt column or a split decimal."""
    for index in range(max(len(record.cells) for record in body)):
        name = header.cell(index)
        if index in used or is_remark(name):
            continue
        cells = [record.cell(index) for record in body]
        counts = ([str(start + step) for step in range(len(body))] for start in (0, 1))
        if not name and index == 0 and header.cells and cells in counts:
            continue
        for record, cell in zip(body, cells, strict=True):
            if not re.match(r"\W{0,3}\d", cell) and cell.lower() not in _SWITCH:
                continue
            if name:
                raise InputError(
                    f"row {header.row}: unknown column {quoted(name)}; "
                    f"remove it, or name it one of {COLUMN_NAMES}, on, note"
                )
            raise InputError(
                f"row {record.row}: {quoted(cell)} stands in column {index + 1}, which has no "
                "name; decimal commas need semicolons or tabs between the cells"
            )


def _value(cell: str, column: Column, mark: str | None) -> float | bool:
    if not cell:
        raise InputError("is empty")
    number = cell_number(cell, column.unit)
    if column is ON:
        if number not in (0, 1) and cell.lower() not in _SWITCH:
            raise InputError(f"must be 1 or 0, not {quoted(cell)}")
        return _SWITCH.get(cell.lower(), number == 1)
    if number is None:
        raise InputError(f"must be a number, not {quoted(cell)}")
    if abs(number) > 1e100:
        raise InputError(f"is too large: {quoted(cell)}")
    check_unambiguous(cell, mark)
    return number


def _row(record: Record, columns: dict[int, Column], mark: str | None) -> Row:
    values: list[Any] = list(Row())
    for index, column in columns.items():
        try:
            values[COLUMNS.index(column)] = _value(record.cell(index), column, mark)
        except InputError as error:
            raise InputError(f"row {record.row}: {column.name} {error}") from None
    return Row(*values)


def _check_not_radians(header: Record, body: Sequence[Record], rows: Sequence[Row]) -> None:
    for index, name in enumerate(header.cells):
        if read_heading(name) == (PHASE, ""):
            unmarked = all(cell_number(record.cell(index)) is not None for record in body)
            if unmarked and 0 < max(abs(row.phase_deg) for row in rows) < math.tau + 0.1:
                raise InputError(
                    f"row {header.row}: column {quoted(name)} could be in radians; "
                    "give it in degrees and name it phase_deg"
                )


def read_csv(content: bytes) -> tuple[Row, ...]:
    """The elements in a file, or an InputError that names the row and the cause."""
    if len(content) > MAX_CSV_BYTES:
        raise InputError("the file is larger than 1 MB")
    if content.startswith(_WORKBOOK_MARKS):
        raise InputError("this is a workbook; save the sheet as CSV, or paste its cells")
    # Digits and the column names are the same in every Windows code page.
    text = decode(content, code_page="cp1252")
    delimiter, header = _layout(text)
    body = _body(text, delimiter, header)
    if header and body and (joined := _with_units(header, body[0])):
        header, body = joined, body[1:]
    if not body:
        raise InputError("there are no elements" + (f" below row {header.row}" if header else ""))
    columns = _named_columns(header) if header else _columns_in_order(body[0])
    header = header or Record(0, [])
    _check_other_columns(header, body, columns)
    filled = {at: column for at, column in columns.items() if any(row.cell(at) for row in body)}
    mark = decimal_mark((record.cell(at) for record in body for at in filled), delimiter)
    rows = tuple(_row(record, filled or columns, mark) for record in body)
    _check_not_radians(header, body, rows)
    check_rows(rows, [record.row for record in body])
    return rows
