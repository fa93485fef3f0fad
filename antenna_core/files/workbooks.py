"""Opens an Excel workbook, and gives the cells of its table as tab-separated text."""

import csv
import io
import warnings
import zipfile
from itertools import islice

from ..inputs.errors import InputError
from .csv_cells import MAX_COLUMNS, MAX_ROWS

MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
MAX_UNPACKED_BYTES = 10_000_000
_MOST_SHEETS = 8
_OTHER_KINDS = "save the sheet as .xlsx or CSV, or paste its cells"

Cells = list[tuple[object, ...]]


def _check_size(content: bytes) -> None:
    """No member is ever unpacked beyond the size that the archive states for it."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(f"this workbook unpacks to more than {MAX_UNPACKED_BYTES // 10**6} MB")
        if "[Content_Types].xml" not in archive.namelist():
            raise InputError(f"this is no Excel workbook; {_OTHER_KINDS}")


def _first_table(content: bytes) -> tuple[Cells, str | None]:
    """The first sheet that holds a digit, and its name if there are several."""
    # It takes a fifth of a second to import, which most runs are spared.
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    for sheet in sheets[:_MOST_SHEETS]:
        rows = sheet.iter_rows(1, MAX_ROWS + 1, 1, MAX_COLUMNS + 1, values_only=True)
        cells: Cells = list(islice(rows, MAX_ROWS + 1))
        if (
            sum(isinstance(cell, int | float) for row in cells for cell in row) > 1
            or len(sheets) == 1
        ):
            return cells, sheet.title if len(sheets) > 1 else None
    raise InputError("no sheet of this workbook holds a table of numbers")


def _written(cell: object) -> str:
    # An exponent keeps 1.125 from being taken for a thousand and more.
    if isinstance(cell, float):
        return f"{cell!r}e0" if len(repr(cell).partition(".")[2]) == 3 else repr(cell)
    return "" if cell is None else str(cell)[:1000]


def workbook_text(content: bytes) -> tuple[str, str | None]:
    """The text, and the sheet's name if the workbook has several."""
    if not content.startswith(MARKS[0]):
        raise InputError(f"this is an old or a locked workbook; {_OTHER_KINDS}")
    try:
        _check_size(content)
        with warnings.catch_warnings():
            # They are about styles and extensions, which hold no cells.
            warnings.simplefilter("ignore")
            cells, name = _first_table(content)
    except InputError:
        raise
    # A damaged archive or its XML can fail in any of a dozen ways.
    except Exception:
        raise InputError(f"this workbook is damaged; {_OTHER_KINDS}") from None
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    for row in cells:
        used = max((k for k, cell in enumerate(row, start=1) if cell is not None), default=0)
        writer.writerow(map(_written, row[:used]))
    return text.getvalue(), name
