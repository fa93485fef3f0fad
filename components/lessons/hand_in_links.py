"""Finds the links that students hand in, however a form, a mail filter or a person wraps them."""

import html
import re
from collections.abc import Iterator
from urllib.parse import unquote

# As a spreadsheet, an e-mail or Markdown may bound it. Each is scanned once, however long.
_WORD = re.compile(r"""[^\s"<>|“”]+""")
_START = re.compile(r"(?i)(?=https?://)")
_NAME = re.compile(r"[?&#](?:amp;)?(\w+)=")
# Their values hold commas or semicolons. After any other value, those start the next cell.
_LISTS = "null_at keep_at zeros sector off gains offsets elements sources measured zoom camera"
_NUMBERS = re.compile(r"[^,;]*(?:[,;]-?[\d.]++(?:e-?\d+)?(?:(?::|%3[AB])-?[\d.]++)*+(?![^,;]))*+")
_WRAPPED = re.compile(r"(?i)[?&](?:url|q|u|target|link)=([^&]+)")
_MOST_WRAPPINGS = 3


def _end(link: str) -> int:
    *_, last = _NAME.finditer(f"?_={link}")
    start = last.end() - len("?_=")
    value = _NUMBERS.match(link, start) if last[1] in _LISTS.split() else None
    rest = re.compile(r"[^,;]*").match(link, start)
    return (value or rest or last).end()


def _unwrapped(link: str) -> str:
    """Without what Outlook's Safe Links, Google or Proofpoint put round it."""
    for _ in range(_MOST_WRAPPINGS):
        if re.search(r"(?i)[?&#]lesson=", f"?{link}"):
            break
        inner = (found for found in _WRAPPED.findall(link) if "lesson" in found.lower())
        address = next(inner, link)
        if re.match(r"https?-3A__", address):
            address = address.replace("-", "%").replace("_", "/")
        link = unquote(address)
    return link.partition("__;")[0]


def _tidied(link: str) -> str:
    bare = html.unescape(re.sub(r"&(?!amp;)", "&amp;", link)).replace("&amp;", "&")
    return _unwrapped(bare.partition("](")[0]).rstrip(").]'’!?")


def find_links(text: str) -> Iterator[tuple[int, int, str]]:
    """Where each link to a lesson starts and ends in the text, and the link itself."""
    for word in _WORD.finditer(text):
        if "lesson" not in word[0].lower():
            continue
        at, pieces = word.start(), _START.split(word[0])
        for piece in pieces:
            start, at = at, at + len(piece)
            if "lesson" not in piece.lower():
                continue
            # A link without its address may follow the student's name.
            before = re.match(r"(?:[^=?,;]*[,;])*+[(\[']?", piece)
            first = before.end() if before and not _START.match(piece) else 0
            last = first + _end(piece[first:])
            if re.search(r"(?i)[?&#]lesson=", f"?{(link := _tidied(piece[first:last]))}"):
                yield start + first, start + last, link
