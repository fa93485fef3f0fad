import io

import openpyxl

from antenna_core.files.element_file import ElementFile, Options


def read_csv(content):
    """The rows of a file that is read with no options."""
    return ElementFile(content).read()


def read_noted(content, **options):
    """The rows of a file, and what its reading assumed, as one text."""
    file = ElementFile(
        content.encode() if isinstance(content, str) else content, Options(**options)
    )
    return file.read(), " ".join(file.notes)


def workbook(**sheets):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()
