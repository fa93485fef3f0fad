"""Turns the bytes of a file into text, whichever way an editor or spreadsheet saved it."""

import codecs
import re
from contextlib import suppress

from ..inputs.errors import InputError

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_EAST_ASIAN = ("cp932", "gbk", "cp949", "cp950")
_LATIN = ("cp1252", "cp1250", "mac_roman")
_OTHER_SCRIPTS = ("cp1251", "cp932", "gb18030", "cp949", "cp950", "cp1253", "cp1256", "cp1255")
# From the stand-ins that "surrogateescape" leaves for bytes that are not UTF-8.
_WESTERN = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}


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


def _in_code_page(content: bytes) -> str:
    """Gets ASCII right in any Windows code page, and the λ, ° and minus sign of a table too."""
    for page in _EAST_ASIAN:
        if any(symbol.encode(page) in content for symbol in "λ°－"):
            with suppress(UnicodeDecodeError):
                return content.decode(page)
    # A file edited in two programs may be UTF-8 in part.
    return content.decode("utf-8", "surrogateescape").translate(_WESTERN)


def decode(content: bytes, *, code_pages: bool = False) -> str:
    """Text with "\\n" line ends. `code_pages` may garble letters, so it is not for prose."""
    encoding = _encoding(content)
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if not code_pages or encoding not in (None, "utf-8"):
            line = error.object[: error.start].decode(error.encoding, "replace").count("\n") + 1
            raise InputError(
                f"line {line} is not valid {error.encoding.upper()}; save the file as UTF-8"
            ) from None
        text = _in_code_page(content)
    # Ctrl-Z ends a file from DOS tools.
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text and re.search("[\x01-\x08]", text):
        raise InputError("this is not a text file")
    # Fixed-width exports pad their fields with NUL.
    return text.replace("\0", " ").replace("\r\n", "\n").replace("\r", "\n")


def decode_names(content: bytes) -> tuple[str, str | None]:
    """Text that holds people's names, and its code page if that had to be guessed."""
    with suppress(InputError):
        return decode(content), None
    if _encoding(content) is not None:
        return decode(content, code_pages=True), None
    words = [word for word in re.findall(rb"[A-Za-z\x80-\xff]+", content) if not word.isascii()]
    sample = b" ".join(words)[:20_000]
    # A name in Latin letters has few accents. In another script, most bytes are not ASCII.
    is_latin = 2 * len(re.findall(rb"[\x80-\xff]", sample)) < len(sample.replace(b" ", b""))
    page = _likeliest_page(sample, _LATIN if is_latin else _OTHER_SCRIPTS)
    return decode(content.decode(page, "replace").encode()), page


def _likeliest_page(sample: bytes, pages: tuple[str, ...]) -> str:
    """The first of the pages wins a tie."""
    # Only a file that is not Unicode needs it.
    from charset_normalizer import from_bytes

    found = from_bytes(sample, cp_isolation=list(pages), threshold=0.5)
    ranked = [
        (
            round(each.chaos, 2),
            -round(each.coherence, 1) * (pages is _OTHER_SCRIPTS),
            pages.index(page),
        )
        for each in found
        for page in pages
        if page in each.could_be_from_charset
    ]
    return pages[min(ranked)[2]] if ranked else _LATIN[0]
