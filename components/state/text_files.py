"""Turns the bytes of a file into text, whichever way an editor or spreadsheet saved it."""

import codecs

from .values import InputError

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)


def _encoding(content: bytes) -> str | None:
    """The encoding that the bytes declare or betray."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # In unmarked UTF-16, every other byte of ASCII text is zero.
    even, odd = content[::2].count(0), content[1::2].count(0)
    if abs(odd - even) > len(content) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def decode(content: bytes, code_page: str | None = None) -> str:
    """Text with "\\n" line ends. Bytes that are not Unicode are read in `code_page`, if given."""
    encoding = _encoding(content)
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding or not code_page:
            line = error.object[: error.start].decode(error.encoding, "replace").count("\n") + 1
            raise InputError(
                f"line {line} is not valid {error.encoding.upper()}; save the file as UTF-8"
            ) from None
        text = content.decode(code_page, "replace")
    # Ctrl-Z ends a file from DOS tools.
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise InputError("this is not a text file")
    return text.replace("\r\n", "\n").replace("\r", "\n")
