"""Opens an Excel workbook, and gives the cells of its sheets."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from defusedxml.ElementTree import fromstring

from ..inputs.errors import InputError, quoted
from .csv_cells import MAX_COLUMNS, MAX_ROWS
from .remarks import listed

MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
MAX_UNPACKED_BYTES = 10_000_000
# The time and the memory go by the number of XML elements, and a style costs most.
MAX_XML_ELEMENTS, MAX_STYLE_ELEMENTS = 300_000, 40_000
_MOST_SHEETS = 8
_OTHER_KINDS = "save the sheet as .xlsx or CSV, or paste its cells"

Cells = Sequence[tuple[object, ...]]
# A row and a column, both counted from 0.
Place = tuple[int, int]


@dataclass
class WorkSheet:
    """`name` is given if the workbook has several sheets.

    `links` are the addresses behind cells, and `unsolved` the formulas that have no stored result.
    """

    cells: Cells
    name: str | None
    hidden_rows: set[int] = field(default_factory=set)
    links: dict[Place, str] = field(default_factory=dict)
    unsolved: list[Place] = field(default_factory=list)


def _check_size(archive: zipfile.ZipFile) -> None:
    """No member is ever unpacked beyond the size that the archive states for it."""
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise InputError(f"this workbook unpacks to more than {MAX_UNPACKED_BYTES // 10**6} MB")
    if "[Content_Types].xml" not in archive.namelist():
        raise InputError(f"this is no Excel workbook; {_OTHER_KINDS}")
    count = 0
    for member in archive.infolist():
        # A picture holds no elements. XML in UTF-16 has a zero beside each character.
        xml = archive.read(member).replace(b"\0", b"")
        own = xml.count(b"<") - xml.count(b"</") if b"<" in xml[:8] or xml[:1].isspace() else 0
        count += own
        if count > MAX_XML_ELEMENTS or (b"styleSheet" in xml and own > MAX_STYLE_ELEMENTS):
            raise InputError("this workbook has too many cells or styles; save its table as CSV")


def _place(reference: str) -> Place:
    letters, digits = re.findall(r"([A-Z]{1,3})\$?(\d+)", reference)[0]
    column = sum((ord(letter) - 64) * 26**k for k, letter in enumerate(reversed(letters)))
    return int(digits) - 1, column - 1


def _read_beyond_the_values(archive: zipfile.ZipFile, path: str, sheet: WorkSheet) -> None:
    """openpyxl's streaming reader leaves these out, and its other one has no bound on memory."""
    xml = archive.read(path)
    if not re.search(rb"[<:](?:f|hyperlink)\b|hidden=", xml):
        return
    root, results = fromstring(xml), {}
    for number, row in enumerate(root.iterfind(".//{*}row"), start=1):
        at = int(row.get("r", number)) - 1
        sheet.hidden_rows |= {at} if row.get("hidden") in ("1", "true") else set()
        for column, cell in enumerate(row):
            if (formula := cell.findtext("{*}f")) is not None:
                place = _place(cell.get("r")) if cell.get("r") else (at, column)
                results[place] = cell.findtext("{*}v") or ("text" if cell.get("t") == "str" else "")
                if link := re.match(r'HYPERLINK\("([^"]*)"', formula):
                    sheet.links[place] = link[1]
    # XlsxWriter stores 0 for every formula, and asks Excel to work them out on opening.
    is_due = b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")
    blanks = ("", "0") if is_due and set(results.values()) <= {"", "0"} else ("",)
    sheet.unsolved = [place for place, result in results.items() if result in blanks]
    own = PurePosixPath(path)
    if (related := f"{own.parent}/_rels/{own.name}.rels") in archive.namelist():
        targets = {each.get("Id"): each.get("Target") for each in fromstring(archive.read(related))}
        for link in root.iterfind(".//{*}hyperlink"):
            key = next((value for name, value in link.items() if name.endswith("}id")), None)
            fragment = f"#{link.get('location')}" if link.get("location") else ""
            sheet.links[_place(link.get("ref"))] = targets.get(key, "") + fragment


def _first_sheet(content: bytes, is_wanted: Callable[[WorkSheet], bool]) -> WorkSheet | None:
    # It takes a fifth of a second to import, which most runs are spared.
    import openpyxl

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        _check_size(archive)
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        visible = [each for each in book.worksheets if each.sheet_state == "visible"]
        for each in visible[:_MOST_SHEETS]:
            rows = each.iter_rows(1, MAX_ROWS + 1, 1, MAX_COLUMNS + 1, values_only=True)
            sheet = WorkSheet(list(rows)[: MAX_ROWS + 1], each.title if visible[1:] else None)
            _read_beyond_the_values(archive, each._worksheet_path, sheet)  # type: ignore[attr-defined]
            if len(visible) == 1 or is_wanted(sheet):
                return sheet
    return None


def read_workbook(content: bytes, is_wanted: Callable[[WorkSheet], bool], what: str) -> WorkSheet:
    """Its only sheet, or else the first that `is_wanted` because it holds `what`."""
    if not content.startswith(MARKS[0]):
        raise InputError(f"this is an old or a locked workbook; {_OTHER_KINDS}")
    try:
        with warnings.catch_warnings():
            # They are about styles and extensions, which hold no cells.
            warnings.simplefilter("ignore")
            sheet = _first_sheet(content, is_wanted)
    except InputError:
        raise
    # A damaged archive or its XML can fail in any of a dozen ways.
    except Exception:
        raise InputError(f"this workbook is damaged; {_OTHER_KINDS}") from None
    if sheet is None:
        raise InputError(f"no sheet of this workbook holds {what}")
    return sheet


def _written(cell: object) -> str:
    # An exponent keeps 1.125 from being taken for a thousand and more.
    if isinstance(cell, float):
        return f"{cell!r}e0" if len(repr(cell).partition(".")[2]) == 3 else repr(cell)
    return "" if cell is None else str(cell)[:1000]


def _has_numbers(sheet: WorkSheet) -> bool:
    numbers = sum(isinstance(cell, int | float) for row in sheet.cells for cell in row)
    return numbers + len(sheet.unsolved) > 1


def _is_settings(sheet: WorkSheet) -> bool:
    """Each row is a name of its own, a number and perhaps a unit, with no heading over them."""
    rows = [own for row in sheet.cells if (own := [cell for cell in row if cell is not None])]
    valued = [row for row in rows if any(isinstance(cell, int | float) for cell in row)]
    names = {re.sub(r"\d", "", row[0]) for row in valued if isinstance(row[0], str)}
    has_one_each = all(sum(isinstance(cell, int | float) for cell in row) == 1 for row in valued)
    return has_one_each and len(names) == len(valued) < 40 and all(len(name) > 1 for name in names)


def workbook_text(content: bytes) -> tuple[str, list[str]]:
    """A table of numbers as tab-separated text, and notes on how it was read."""
    sheet = read_workbook(content, _has_numbers, "a table of numbers")
    if sheet.name and _is_settings(sheet):
        with suppress(InputError):
            sheet = read_workbook(
                content, lambda own: _has_numbers(own) and not _is_settings(own), ""
            )
    if unsolved := [place for place in sheet.unsolved if place[0] not in sheet.hidden_rows]:
        from openpyxl.utils import get_column_letter

        cells = [f"{get_column_letter(column + 1)}{row + 1}" for row, column in unsolved]
        raise InputError(
            f"the formulas in {listed(cells, 4)} have no stored result; "
            "open the workbook in a spreadsheet, and save it once"
        )
    text, left_out = io.StringIO(), 0
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    for at, row in enumerate(sheet.cells):
        used = max((k for k, cell in enumerate(row, start=1) if cell is not None), default=0)
        left_out += bool(used) and at in sheet.hidden_rows
        writer.writerow(() if at in sheet.hidden_rows else map(_written, row[:used]))
    notes = [f"Of the workbook's sheets, {quoted(sheet.name)} was read."] if sheet.name else []
    hidden = "1 hidden row was" if left_out == 1 else f"{left_out:,} hidden rows were"
    return text.getvalue(), notes + ([f"{hidden} left out."] if left_out else [])
