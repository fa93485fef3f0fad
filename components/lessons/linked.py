"""A lesson that travels in a link. Anyone may have written it, so it is not trusted."""

import base64
import re
import zlib
from functools import lru_cache

from antenna_core.inputs.errors import InputError

from .lesson import Lesson, read_lesson
from .loader import BUILT_IN

MAX_LINKED_BYTES = 200_000
TOO_LARGE = (
    f"a lesson in the page may hold at most {MAX_LINKED_BYTES // 1000} kB; "
    "a larger one must go in the server's folder of lessons"
)
_DAMAGED = "it is damaged or cut short; ask for the whole link"


def packed(text: str) -> str:
    if len(content := text.encode()) > MAX_LINKED_BYTES:
        raise InputError(TOO_LARGE)
    return base64.urlsafe_b64encode(zlib.compress(content, 9)).decode().rstrip("=")


def unpacked(data: str) -> str:
    stream = zlib.decompressobj()
    try:
        content = stream.decompress(base64.urlsafe_b64decode(f"{data}=="), MAX_LINKED_BYTES + 1)
        text = content.decode() if stream.eof else None
    except (ValueError, zlib.error):
        raise InputError(_DAMAGED) from None
    if len(content) > MAX_LINKED_BYTES:
        raise InputError(TOO_LARGE)
    if text is None:
        raise InputError(_DAMAGED)
    return text


# Each frame of a task brings its lesson along.
@lru_cache(maxsize=16)
def _read(data: str) -> Lesson | str:
    try:
        return read_lesson(unpacked(data), is_trusted=False)
    except InputError as error:
        return str(error)


def linked_lesson(data: str) -> Lesson:
    if isinstance(found := _read(data), str):
        raise InputError(found)
    return found


def name_of(title: str) -> str:
    """In links, and as a file. It never takes the place of a built-in lesson."""
    name = "-".join(re.findall(r"[^\W_]+", title.lower()))[:60].strip("-") or "lesson"
    return f"{name}-own" if (BUILT_IN / f"{name}.toml").exists() else name
