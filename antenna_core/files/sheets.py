"""Finds the table in a file: its delimiter, the titles round it, its header and its rows."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from ..inputs.errors import InputError, quoted
from . import workbooks
from .csv_cells import DELIMITERS, SPACES, Record, is_value, records
from .headings import (
    ELEMENT_ROLES,
    POSITIONS,
    Heading,
    Role,
    is_remark,
    is_total,
    read_heading,
    read_headings,
    unit_in,
)
from .other_kinds import refuse_binary
from .text_files import decode

MAX_FILE_BYTES = 1_000_000
# For a pattern over the whole sphere, or the hand-ins of a class.
MAX_UPLOAD_BYTES = 16_000_000
_HEADER_WITHIN_ROWS = 50
_LABELLED = (
    r"\s*+([A-Za-z][A-Za-z_ ()]*+)(?:[=:]\s*+|(?<= ))"
    r"([-+]?\d++(?:\.\d++)?(?:[eE][-+]?\d++)?(?: ?(?:dB|deg|rad|mm|°)(?![a-z]))?)[,;]?\s*+"
)
_COMMA_HINT = "decimal commas need semicolons or tabs between the cells"


@dataclass(frozen=True)
class Sheet:
    """`titles` are the rows of words round the table, comments included.

    `names` has a heading for each column, which is empty if there is none. The columns start
    at the first that holds anything, after a `margin` of empty ones.
    """

    delimiter: str
    titles: tuple[Record, ...]
    header_row: int | None
    names: tuple[str, ...]
    body: tuple[Record, ...]
    margin: int = 0

    def column(self, index: int) -> list[str]:
        return [record.cell(index) for record in self.body]

    def holds_numbers(self, index: int) -> bool:
        return any(map(is_value, self.column(index)))

    def counts_rows(self, index: int) -> bool:
        counts = ([str(start + k) for k in range(len(self.body))] for start in (0, 1))
        return self.column(index) in counts

    def title_of(self, index: int) -> str:
        return quoted(self.names[index]) if self.names[index] else f"column {index + 1}"


def _opening(text: str, delimiter: str) -> Iterator[Record]:
    # A wrong delimiter may garble the text; the right one reports its faults later.
    with suppress(InputError):
        yield from islice(records(text, delimiter), _HEADER_WITHIN_ROWS)


def _score(record: Record, roles: Sequence[Role]) -> tuple[int, int]:
    """Above (0, 1) for a header. Of two with as many columns, the wordier is a title."""
    # "on" is also a value, and "unit" and "frequency" start titles, so they make no header.
    named = [
        heading
        for heading in read_headings(record.cells, roles)
        if heading and heading.role not in ("on", "unit", "frequency")
    ]
    usable = sum(heading.usable for heading in named)
    others = sum(not is_remark(cell) for cell in record.cells if cell) - usable
    return (usable, -others) if usable else (0, len(named))


def _heads_a_table(
    header: Record, score: tuple[int, int], delimiter: str, openings: dict[str, list[Record]]
) -> bool:
    """Words such as "Amplitudes in dB", "Gain test" or "x, y, z in metres" may be a title."""

    def below(mark: str) -> Record | None:
        later = (record for record in openings[mark] if record.row > header.row)
        return next((record for record in later if record.number_count), None)

    if header.cells[0].startswith("#") and header.cells[0].endswith(":") and not header.cells[2:]:
        return False
    if len(header.cells) == 1:
        # One decimal comma makes two numbers.
        wide = ((mark, below(mark)) for mark in openings)
        return not any(row and row.number_count > 1 + (mark == ",") for mark, row in wide)
    later = (r for r in openings[delimiter] if r.row > header.row and not r.is_decoration)
    if (first := next(later, None)) is None:
        return True
    usable, others = score[0], -score[1]
    if delimiter == SPACES and "in" in header.cells[1:-1]:
        return False
    if usable == 1 and others:
        # One known word among others is a header only if each of them has a column under it.
        is_sentence = delimiter == SPACES and (others > 1 or first.cells[0][-1] in ",;")
        is_as_wide = 1 < len(first.cells) <= len(header.cells)
        return not is_sentence and (is_as_wide or (not first.number_count and len(first.cells) > 1))
    spaced = below(SPACES)
    return not (len(first.cells) == 1 and spaced and spaced.number_count > 1)


def _holds_values(record: Record, delimiter: str) -> bool:
    """Between spaces, the "dB" of "30 -3 dB" is a cell of its own, and no heading."""
    is_counted = delimiter == SPACES and re.match(r"[-+−]?\.?\d", record.cells[0])
    return bool(is_counted) or record.number_count == len(record.cells)


def _layout(text: str, roles: Sequence[Role]) -> tuple[str, Record | None]:
    """The delimiter, and the header: the row that names the most columns."""
    openings = {mark: list(_opening(text, mark)) for mark in (*DELIMITERS, SPACES)}
    for delimiters in (DELIMITERS, (SPACES,)):
        rows = [(mark, record) for mark in delimiters for record in openings[mark]]
        scored = [
            (_score(record, roles), mark, record)
            for mark, record in rows
            if not _holds_values(record, mark)
        ]
        headers = [
            each
            for each in scored
            if each[0] > (0, 1) and _heads_a_table(each[2], each[0], each[1], openings)
        ]
        if headers:
            # "Element,x" is two headings, although it also reads as one. A title comes first.
            return max(
                headers,
                key=lambda each: (
                    each[0],
                    not each[2].cells[0].endswith(":"),
                    len(each[2].cells),
                    each[2].row * (each[0][1] < 0),
                ),
            )[1:]
    # Decimal commas split into more "numbers" than the true delimiter gives, so "," comes late.
    most = {
        mark: max((r.number_count for r in openings[mark] if not r.is_decoration), default=0)
        for mark in (";", "\t", "|", ",", SPACES)
    }
    has_whole_rows = {
        mark for mark in most if any(r.number_count == len(r.cells) > 1 for r in openings[mark])
    }
    marks = [mark for mark in (";", "\t", "|") if most[mark] >= 2]
    # As in "0,5 0,25", where every piece between the spaces is a number.
    marks += [SPACES] * (SPACES in has_whole_rows and "," not in has_whole_rows)
    marks += [mark for mark in (",", SPACES) if most[mark] >= 2]
    return next(iter(marks), ","), None


def _is_title(record: Record) -> bool:
    is_comment = record.cells[0].startswith(("#", "%", "!", "//")) and not record.number_count
    return record.is_decoration or is_comment or not record.number_count


def _split_off_titles(
    text: str, delimiter: str, header: Record | None, most: int, what: str
) -> tuple[list[Record], list[Record]]:
    """The rows of words round the table, and the table's rows below its header."""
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
        elif record == header:
            continue
        elif record.is_decoration or (not (header or body) and _is_title(record)):
            titles.append(record)
        else:
            body.append(record)
        # One spare row may hold units.
        if len(body) > most + 1:
            raise InputError(f"row {body[most].row}: more than {most:,} {what}")
    return titles, body


def _with_units(header: Record, below: Record, roles: Sequence[Role]) -> Record | None:
    """The header joined with the row below it, if that row holds units."""
    joined = [f"{name} {below.cell(index)}".strip() for index, name in enumerate(header.cells)]
    pairs = zip(read_headings(joined, roles), joined, header.cells, strict=True)
    has_unit = any(each and each.unit and each.usable and name != was for each, name, was in pairs)
    # Reports give a dash as the unit of a plain number.
    if all(re.fullmatch(r"[(\[]?[-–][)\]]?|", cell) for cell in below.cells):
        return header
    return Record(header.row, joined) if has_unit and not below.number_count else None


def _foreign_header(titles: list[Record], body: list[Record]) -> Record | None:
    """The row of words right over a table, if it has a word for each column."""
    above = [title for title in titles if title.row < body[0].row]
    worded = [title for title in above if any(map(str.isalnum, "".join(title.cells)))]
    if not worded or worded[-1].is_decoration or len(worded[-1].cells) != len(body[0].cells):
        return None
    # A lone word is a title, unless it is a position in an unknown unit.
    first = read_heading(worded[-1].cells[0], ELEMENT_ROLES)
    is_header = sum(map(bool, worded[-1].cells)) > 1 or (first and first.role in POSITIONS)
    return worded[-1] if is_header else None


def _labelled_rows(text: str, most: int) -> Sheet | None:
    """Rows such as "Port 1  amplitude 0.75  phase -3.6", whose labels are the headings."""
    names, body = set(), []
    for row, line in enumerate(text.split("\n", most + 1)[: most + 1], start=1):
        if len(line) > 400 or (line.strip() and not re.fullmatch(f"(?:{_LABELLED}){{2,}}+", line)):
            return None
        if pairs := re.findall(_LABELLED, line):
            names.add(tuple(name.strip() for name, _ in pairs))
            body.append(Record(row, [value for _, value in pairs]))
    if len(names) != 1 or not 1 < len(body) <= most or text.rstrip().count("\n") > most:
        return None
    return Sheet(SPACES, (), body[0].row, names.pop(), tuple(body))


def text_of(content: bytes, most_bytes: int = MAX_FILE_BYTES) -> tuple[str, list[str]]:
    """The text of a file or a workbook, and notes on how it was read."""
    if len(content) > most_bytes:
        raise InputError(f"the file is larger than {most_bytes // 10**6} MB")
    if not content:
        raise InputError("the file is empty")
    refuse_binary(content)
    if content.startswith(workbooks.MARKS):
        return workbooks.workbook_text(content)
    return decode(content, code_pages=True), []


def sheet_of(text: str, roles: Sequence[Role], most: int, what: str) -> Sheet:
    """A table of at most `most` rows, which are called `what` in messages."""
    if labelled := _labelled_rows(text, most):
        return labelled
    delimiter, header = _layout(text, roles)
    titles, body = _split_off_titles(text, delimiter, header, most, what)
    if header and body and (joined := _with_units(header, body[0], roles)):
        header, body = joined, body[1:]
    if not body and not header and (words := [t for t in titles if not t.is_decoration]):
        row = quoted(", ".join(words[0].cells))
        raise InputError(f"row {words[0].row}: {row} is neither numbers nor a header")
    if not body:
        raise InputError(f"there are no {what}" + (f" below row {header.row}" if header else ""))
    if len(body) > most:
        raise InputError(f"row {body[most].row}: more than {most:,} {what}")
    # Between spaces, a title may have as many words as the table has columns.
    header = header or (None if delimiter == SPACES else _foreign_header(titles, body))
    rows = [header, *body] if header else body
    margin = min(next(at for at, cell in enumerate(record.cells) if cell) for record in rows)
    widths = [len(record.cells) for record in rows]
    width = (
        max(widths)
        if header
        else max(Counter(widths).most_common(), key=lambda each: (each[1], each[0]))[0]
    )
    names = tuple(header.cell(k) if header else "" for k in range(margin, max(width, margin + 1)))
    trimmed = tuple(Record(record.row, record.cells[margin:]) for record in body)
    return Sheet(delimiter, tuple(titles), header and header.row, names, trimmed, margin)


def check_rows_fit(sheet: Sheet, used: Sequence[int], what: str) -> None:
    """What the other cells betray: a line of totals, or cells pushed along by a split decimal."""
    named = [k for k, name in enumerate(sheet.names) if name]
    last = max(named) if named else len(sheet.names) - 1
    for record in sheet.body:
        for index, cell in enumerate(record.cells):
            if index in used:
                continue
            if is_total(cell):
                raise InputError(f"row {record.row}: {quoted(cell)} is not {what}; remove the row")
            if index > last and re.match(r"\W{0,3}\d", cell):
                raise InputError(
                    f"row {record.row}: {quoted(cell)} stands in column {index + 1}, which has no "
                    f"name; {_COMMA_HINT}"
                )
        if len(record.cells) > last + 1 and last not in used and record.cell(last).isdecimal():
            raise InputError(f"row {record.row}: more cells than the header has; {_COMMA_HINT}")


def chosen_headings(
    sheet: Sheet, columns: str, roles: Sequence[Role], example: str
) -> list[Heading | None]:
    """What a request says that the columns hold. Where it names no unit, the file's stands."""
    names = [name.strip() for name in columns.split(",")]
    if len(names) > len(sheet.names):
        raise InputError(f"columns names {len(names)} columns, but the file has {len(sheet.names)}")
    chosen: list[Heading | None] = [None] * len(sheet.names)
    for k, (name, own) in enumerate(zip(names, read_headings(sheet.names, roles), strict=False)):
        if name.lower() in ("skip", "trace", "", "-"):
            continue
        if not (heading := read_heading(name, roles)) or not heading.usable:
            raise InputError(f"columns must be names such as {example} or skip, not {quoted(name)}")
        if any(other and other.role == heading.role for other in chosen):
            raise InputError(f"columns gives {heading.role} twice")
        stated = own.unit if own and own.role == heading.role else None
        units = next(role.units for role in roles if role.name == heading.role)
        chosen[k] = heading._replace(unit=heading.unit or stated or unit_in(sheet.names[k], units))
    return chosen
