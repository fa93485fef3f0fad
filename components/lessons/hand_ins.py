"""Reads a class's hand-ins: the export of a form or a course site, or a plain list."""

import csv
import io
import re
from collections import Counter
from dataclasses import dataclass, field
from urllib.parse import unquote_plus

from antenna_core.files import workbooks
from antenna_core.files.sheets import MAX_UPLOAD_BYTES
from antenna_core.files.text_files import decode_names
from antenna_core.inputs.errors import InputError, quoted
from antenna_core.state.parameters import ARRAY_PARAMETERS

from .hand_in_links import find_links

MAX_HAND_INS, MAX_COLUMNS = 2000, 200
_LONGEST_LINE = 300_000
_DELIMITERS = ("\t", ";", ",", "|")
# Stand in for a link's own commas and semicolons while the cells are split.
_HIDDEN, _SHOWN = str.maketrans(",;", "\ue000\ue001"), str.maketrans("\ue000\ue001", ",;")
_NAMES = re.compile(
    r"(?i)name|student|\bwho\b|group|\bnom|prénom|apellido|cognome|imię|nazwisko|имя|фамилия|氏名|名前|姓名"
)
_OTHER_IDS = re.compile(r"(?i)\bid\b|mail|matri|user")
_HEADING = re.compile(r"(?i)time ?stamp|(first |last |full |sur|user)?name|e-?mail( address)?|id")
_MAIL = re.compile(r"\w@\w")
_WORK = re.compile(rf"(?i)(^|[?&#])({'|'.join(['answers', *ARRAY_PARAMETERS])})=")
_DATE = re.compile(r"\d{1,4}[-./]\d{1,2}[-./]\d{1,4}|\d:\d\d")


@dataclass(frozen=True)
class HandIn:
    """One link, which may be empty, with the cells of its row."""

    cells: list[str]
    link: str
    who: str


@dataclass(frozen=True)
class Export:
    header: list[str]
    hand_ins: list[HandIn]
    notes: list[str] = field(default_factory=list)


def _links_in(cells: list[str]) -> list[str]:
    return list(dict.fromkeys(link for cell in cells for *_, link in find_links(cell)))


def _rewritten(text: str, *, keep_links: bool) -> str:
    parts, at = [], 0
    for start, end, _ in find_links(text):
        parts += [text[at:start], text[start:end].translate(_HIDDEN) if keep_links else " "]
        at = end
    return "".join([*parts, text[at:]])


def _split(text: str, delimiter: str) -> list[list[str]]:
    rows = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != "\t")
    try:
        return [row for row in rows if "".join(row).strip()]
    except csv.Error:
        return []


def _fits_its_headings(rows: list[list[str]]) -> bool:
    """Then a number after `null_at=110,` is the next cell, and not a second null."""
    linked = [k for k, row in enumerate(rows) if _links_in(row)]
    above = rows[: linked[0]] if linked else []
    return {len(rows[k]) for k in linked} == {max(map(len, above), default=0)}


def _text_rows(text: str) -> list[list[str]]:
    """By the delimiter that gives most rows one width. With none, each line is one cell."""
    plain = re.sub(r"\A\"?sep=.\"?\n", "", text)
    text = _rewritten(plain, keep_links=True)
    lines = [[line] for line in text.split("\n") if line.strip(' \t,;"')]
    linked = sum(bool(_links_in(line)) for line in lines)
    best, most = lines, 0
    for delimiter in _DELIMITERS:
        rows = _split(text, delimiter)
        widths = Counter(len(row) for row in rows if len(row) > 1)
        count = max(widths.values(), default=0)
        # A quotation mark that is never closed swallows the rows below it.
        swallows = any(len(_links_in([cell])) > 1 and "\n" in cell for row in rows for cell in row)
        is_whole = not swallows or sum(bool(_links_in(row)) for row in rows) > 0.9 * linked
        if count > most and widths.total() > 0.6 * len(rows) and is_whole:
            as_written = _split(plain, delimiter)
            best, most = as_written if _fits_its_headings(as_written) else rows, count
    return [[cell.translate(_SHOWN).strip() for cell in row] for row in best]


def _workbook_rows(content: bytes) -> tuple[list[list[str]], list[str]]:
    def rows_of(sheet: workbooks.WorkSheet) -> list[list[str]]:
        rows = [["" if cell is None else str(cell).strip() for cell in row] for row in sheet.cells]
        for (row, column), link in sheet.links.items():
            is_in_view = row < len(rows) and column < len(rows[row])
            if is_in_view and _links_in([link]) and not _links_in([rows[row][column]]):
                rows[row][column] = link
        return [row for row in rows if any(row)]

    sheet = workbooks.read_workbook(
        content, lambda each: any(map(_links_in, rows_of(each))), "a link to a lesson"
    )
    notes = [f"Of the workbook's sheets, {quoted(sheet.name)} was read."] if sheet.name else []
    return rows_of(sheet), notes + (["Hidden rows are marked too."] if sheet.hidden_rows else [])


def _has_words_round_a_link(cell: str) -> bool:
    return bool(_links_in([cell])) and len(_rewritten(cell, keep_links=False).split()) > 1


def _holds_work(cells: list[str]) -> bool:
    """The link that sets a homework holds no design and no answers."""
    return any(map(_WORK.search, _links_in(cells)))


def _is_a_heading_with_a_link(row: list[str], below: list[list[str]]) -> bool:
    """A form's question may quote the lesson's link, and the export makes it a heading."""
    if not any(map(_links_in, below)):
        return False
    if any(map(_HEADING.fullmatch, row)):
        return True
    if len(row) == 1 and any(_rewritten(cell, keep_links=False).strip() for (cell,) in below):
        return False
    is_personal = any(_DATE.match(cell) or re.fullmatch(r"[^\s@]+@\S+", cell) for cell in row)
    return any(map(_has_words_round_a_link, row)) and not _holds_work(row) and not is_personal


def _question_columns(rows: list[list[str]]) -> set[int]:
    """Those that only repeat the link which set the homework, beside a column of hand-ins."""
    columns = ([cell for cell in cells if _links_in([cell])] for cells in zip(*rows, strict=True))
    linked = {k: cells for k, cells in enumerate(columns) if cells}

    def is_repeated(cells: list[str]) -> bool:
        return len(cells) > 1 and len(set(cells)) == 1 and _has_words_round_a_link(cells[0])

    for is_a_question in (lambda cells: not _holds_work(cells), is_repeated):
        found = {k for k, cells in linked.items() if is_a_question(cells)}
        if 0 < len(found) < len(linked):
            return found
    return set()


def _header_row(rows: list[list[str]]) -> int | None:
    """The widest row above the first link, if it has a word over that link and is no student's."""
    first = next((k for k, row in enumerate(rows) if _links_in(row)), len(rows))
    own = rows[min(first, len(rows) - 1)]
    column = next((k for k, cell in enumerate(own) if _links_in([cell])), 0)
    is_a_list = len(own) == 1 and _rewritten(own[0], keep_links=False).strip()

    def is_wordy(row: list[str]) -> bool:
        # A heading may give an address too, but seldom over the students' own addresses.
        is_personal = any(
            _DATE.match(cell) or (_MAIL.search(cell) and (_MAIL.search(under) or " " not in cell))
            for cell, under in zip(row, own, strict=True)
        )
        return bool(row[column]) and (any(map(_HEADING.fullmatch, row)) or not is_personal)

    above = [k for k in range(first) if is_wordy(rows[k]) and not is_a_list]
    if not above and _is_a_heading_with_a_link(own, rows[first + 1 :]):
        return first
    return max(above, key=lambda k: sum(map(bool, rows[k])), default=None)


def _who(header: list[str], cells: list[str]) -> str:
    """The columns that hold a name, or else an ID, or else whatever stands beside the link."""
    bare = [_rewritten(cell, keep_links=False) for cell in cells]
    for words in (_NAMES, _OTHER_IDS):
        named = [cell for name, cell in zip(header, bare, strict=False) if words.search(name[:200])]
        if who := " ".join(" ".join(named).split()):
            return who
    rest = " ".join(cell for cell in bare if not _DATE.match(cell))
    return " ".join(re.sub(r"[\"|<>;,()\[\]]", " ", rest).split()).rstrip(" :")


def _student_in(link: str) -> str:
    found = re.search(r"[?&#]student=([^&#]{1,240})", link)
    return unquote_plus(found[1]) if found else ""


def read_export(content: bytes) -> Export:
    if len(content) > MAX_UPLOAD_BYTES:
        raise InputError(f"the file is larger than {MAX_UPLOAD_BYTES // 10**6} MB")
    if content.startswith(workbooks.MARKS):
        rows, notes = _workbook_rows(content)
    else:
        text, page = decode_names(content)
        if text.count("\n") > 20 * MAX_HAND_INS or text.lower().count("lesson") > 10 * MAX_HAND_INS:
            raise InputError(f"a file may hold at most {MAX_HAND_INS:,} hand-ins")
        if max(map(len, text.split("\n"))) > _LONGEST_LINE:
            raise InputError(f"a line may hold at most {_LONGEST_LINE:,} characters")
        guessed = f"The file was read as {page}. If names look wrong, save it as UTF-8."
        rows, notes = _text_rows(text), [guessed] if page else []
    if not rows:
        raise InputError("there are no hand-ins in it")
    width = max(k for row in rows for k, cell in enumerate(row, start=1) if cell or k == 1)
    if len(rows) > MAX_HAND_INS + 10 or width > MAX_COLUMNS:
        raise InputError(
            f"a file may hold at most {MAX_HAND_INS:,} hand-ins in {MAX_COLUMNS} columns"
        )
    rows = [[*row, *[""] * width][:width] for row in rows]
    header = ["hand_in"] if width == 1 else [f"column_{k + 1}" for k in range(width)]
    if (at := _header_row(rows)) is not None:
        notes += [f"Rows above the headings were passed over: {at}."] if at else []
        header, rows = rows[at], [row for row in rows[at + 1 :] if row != rows[at]]
    named = [_rewritten(name, keep_links=False) for name in header] if at is not None else []
    questions = _question_columns(rows)
    notes += [
        f"The column {quoted(header[k])} holds only the lesson's own link, so it was not marked."
        for k in sorted(questions)
    ]
    hand_ins = [
        HandIn(row, link, _who(named, row) or _student_in(link))
        for row in rows
        for link in _links_in([cell for k, cell in enumerate(row) if k not in questions]) or [""]
    ]
    if len(hand_ins) > MAX_HAND_INS:
        raise InputError(f"a file may hold at most {MAX_HAND_INS:,} hand-ins")
    return Export(header, hand_ins, notes)
