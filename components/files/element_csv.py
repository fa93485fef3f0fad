"""Reads an element table from a CSV file or from pasted cells. What is unclear is refused."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any

from antenna_core.model.arrays import MAX_ELEMENTS

from ..protocol.errors import InputError, quoted
from ..state.element_rows import Row, check_rows
from .csv_cells import (
    DELIMITERS,
    SPACES,
    Record,
    cell_number,
    check_unambiguous,
    decimal_mark,
    records,
)
from .element_columns import (
    COLUMN_NAMES,
    COLUMNS,
    ON,
    PHASE,
    Column,
    check_title_units,
    header_score,
    is_remark,
    is_total,
    named_columns,
    read_heading,
    with_units,
)
from .text_files import decode

MAX_CSV_BYTES = 1_000_000
_HEADER_WITHIN_ROWS = 50
_COMMA_HINT = "decimal commas need semicolons or tabs between the cells"
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SWITCH = {
    **dict.fromkeys(("on", "true", "yes", "y", "wahr", "vrai", "verdadero"), True),
    **dict.fromkeys(("off", "false", "no", "n", "falsch", "faux", "falso"), False),
}


def _opening(text: str, delimiter: str) -> Iterator[Record]:
    # A wrong delimiter may garble the text; the right one reports its faults later.
    with suppress(InputError):
        yield from islice(records(text, delimiter), _HEADER_WITHIN_ROWS)


def _switch(cell: str) -> bool | None:
    number = cell_number(cell)
    return number == 1 if number in (0, 1) else _SWITCH.get(cell.lower())


def _layout(text: str) -> tuple[str, Record | None]:
    """The delimiter, and the header: the row that names the most columns."""
    openings = {mark: list(_opening(text, mark)) for mark in (*DELIMITERS, SPACES)}
    for delimiters in (DELIMITERS, (SPACES,)):
        rows = [(mark, record) for mark in delimiters for record in openings[mark]]
        best = max(rows, key=lambda row: header_score(row[1]), default=None)
        if best and header_score(best[1]) > (0, 1):
            return best
    # Decimal commas split into more "numbers" than the true delimiter gives, so "," comes late.
    most = {
        mark: max((record.number_count for record in openings[mark]), default=0)
        for mark in (";", "\t", "|", ",", SPACES)
    }
    return next((mark for least in (5, 2) for mark in most if most[mark] >= least), ","), None


def _split_off_titles(
    text: str, delimiter: str, header: Record | None
) -> tuple[list[Record], list[Record]]:
    """The rows of words above the table, and the table's rows below its header."""
    titles: list[Record] = []
    body: list[Record] = []
    swallowed_row = re.compile(rf"\n[^\n]*\d\s?{re.escape(delimiter)}")
    for record in records(text, delimiter):
        if any(map(swallowed_row.search, record.cells)):
            raise InputError(f"row {record.row}: a quotation mark is never closed")
        if header and record.row < header.row:
            if record.number_count == len(record.cells) > 1:
                raise InputError(f"row {record.row}: numbers above the header in row {header.row}")
            titles.append(record)
        elif not (header or body) and (record.is_decoration or _is_title(record)):
            titles.append(record)
        elif record != header and not record.is_decoration:
            body.append(record)
        # One spare row may hold units.
        if len(body) > MAX_ELEMENTS + 1:
            raise InputError(f"row {body[MAX_ELEMENTS].row}: more than {MAX_ELEMENTS:,} elements")
    # Words with no table under them are reported as what they are.
    return (titles, body) if header or body else ([], titles[:1])


def _is_title(record: Record) -> bool:
    """Several cells of words may be a header that is not understood, so they are no title."""
    alone = sum(map(bool, record.cells)) == 1
    return alone and not record.number_count and not read_heading(record.cells[-1])


def _columns_in_order(body: Sequence[Record]) -> dict[int, Column]:
    first = body[0]
    if not first.number_count:
        raise InputError(
            f"row {first.row}: {quoted(', '.join(first.cells))} is neither numbers nor a header; "
            f"the columns are {COLUMN_NAMES}, with positions in wavelengths"
        )
    margin = min(next(at for at, cell in enumerate(record.cells) if cell) for record in body)
    count = Counter(len(record.cells) for record in body).most_common(1)[0][0] - margin
    # A sixth column that is no switch suggests that the first one numbers the rows.
    switches = {_switch(record.cell(margin + 5)) for record in body}
    if count != 5 and (count != 6 or None in switches or True not in switches):
        raise InputError(
            f"row {first.row}: without a header a row needs the five cells {COLUMN_NAMES}, "
            f"not {count}; add a header that names the columns"
        )
    return dict(enumerate(COLUMNS[:count], start=margin))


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
                f"name; {_COMMA_HINT}"
            )


def _check_is_element(record: Record, header: Record, used: dict[int, Column]) -> None:
    """What a row's remarks betray: a line of totals, or cells pushed along by a split decimal."""
    for index, cell in enumerate(record.cells):
        if index not in used and is_total(cell):
            raise InputError(f"row {record.row}: {quoted(cell)} is not an element; remove the row")
    last = len(header.cells) - 1
    if len(record.cells) > last + 1 > 0 and last not in used and record.cell(last).isdecimal():
        raise InputError(f"row {record.row}: more cells than the header has; {_COMMA_HINT}")


def _value(cell: str, column: Column, mark: str | None) -> float | bool:
    if not cell:
        raise InputError("is empty")
    if column is ON:
        if (switch := _switch(cell)) is None:
            raise InputError(f"must be 1 or 0, not {quoted(cell)}")
        return switch
    number = cell_number(cell, column.unit)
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


def _check_radiates(body: Sequence[Record], rows: Sequence[Row]) -> None:
    if not any(row.amplitude and row.on for row in rows):
        first, last = body[0].row, body[-1].row
        where = f"row {first}" if first == last else f"rows {first} to {last}"
        cause = "amplitude is zero" if all(row.on for row in rows) else "element is off or at zero"
        raise InputError(f"{where}: every {cause}, so nothing radiates")


def read_csv(content: bytes) -> tuple[Row, ...]:
    """The elements in a file, or an InputError that names the row and the cause."""
    if len(content) > MAX_CSV_BYTES:
        raise InputError("the file is larger than 1 MB")
    if content.startswith(_WORKBOOK_MARKS):
        raise InputError("this is a workbook; save the sheet as CSV, or paste its cells")
    text = decode(content, code_pages=True)
    delimiter, header = _layout(text)
    titles, body = _split_off_titles(text, delimiter, header)
    if header and body and (joined := with_units(header, body[0])):
        header, body = joined, body[1:]
    if not body:
        raise InputError("there are no elements" + (f" below row {header.row}" if header else ""))
    columns = named_columns(header) if header else _columns_in_order(body)
    header = header or Record(0, [])
    check_title_units(titles, header)
    _check_other_columns(header, body, columns)
    for record in body:
        _check_is_element(record, header, columns)
    filled = {at: column for at, column in columns.items() if any(row.cell(at) for row in body)}
    mark = decimal_mark((record.cell(at) for record in body for at in filled), delimiter)
    rows = tuple(_row(record, filled or columns, mark) for record in body)
    _check_not_radians(header, body, rows)
    _check_radiates(body, rows)
    check_rows(rows, [record.row for record in body])
    return rows
