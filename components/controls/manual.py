"""The manual as the Help dialog shows it: the pages of `docs/`, rendered on this server."""

import re
from functools import cache
from pathlib import Path

from markdown_it import MarkdownIt
from markdown_it.token import Token

from antenna_core.inputs.errors import quoted

from ..protocol.callbacks import Reply
from ..protocol.errors import Refusal

_DOCS = Path(__file__).parents[2] / "docs"
# The guides come first, and the reference after them.
PAGES = {
    "start": "Start here",
    "students": "For students",
    "lecturers": "For lecturers",
    "hosting": "For administrators",
    "classroom": "Controls and views",
    "files": "Files",
    "lessons": "Lesson files",
    "model": "The model",
    "parameters": "Links and API",
    "python-api": "Python",
    "server": "The server",
}
# Raw HTML is off, so a page can hold nothing but text, tables and links.
_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")


def _anchor(heading: str) -> str:
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def _relink(inline: Token, page: str) -> None:
    """A link within the manual stays in the dialog. One into the source is left as its words."""
    tag = "a"
    for token in inline.children or ():
        if token.type == "link_open":
            address = str(token.attrs["href"])
            file, _, anchor = address.partition("#")
            target = file.removesuffix(".md") or page
            if address.startswith("https://"):
                tag, token.attrs = "a", {"href": address, "target": "_blank", "rel": "noopener"}
            elif target in PAGES:
                place = {"data-action": "help-open", "data-value": f"{target}#{anchor}"}
                tag, token.attrs = "button", {"type": "button", **place}
            else:
                tag, token.attrs = "span", {}
        if token.type in ("link_open", "link_close"):
            token.tag = tag


@cache
def _html(page: str) -> str:
    tokens = _MARKDOWN.parse((_DOCS / f"{page}.md").read_text(encoding="utf-8"))
    for token, following in zip(tokens, [*tokens[1:], tokens[0]], strict=True):
        if token.type in ("heading_open", "heading_close"):
            # Under the dialog's own title.
            token.tag = f"h{min(int(token.tag[1]) + 2, 6)}"
        if token.type == "heading_open":
            token.attrs = {"data-anchor": _anchor(following.content), "tabindex": -1}
        elif token.type == "inline":
            _relink(token, page)
    return _MARKDOWN.renderer.render(tokens, _MARKDOWN.options, {})


def list_items(page: str) -> list[str]:
    return re.findall(r"<li>(.*?)</li>", _html(page), re.DOTALL)


def manual_reply(page: str) -> Reply:
    if page not in PAGES:
        raise Refusal(f"The manual has no page {quoted(page)}.")
    return {"html": _html(page)}
