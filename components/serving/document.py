"""The HTML of the page: the layout, what it loads, and the opening of the visitor's link."""

import logging
from collections.abc import Sequence
from urllib.parse import quote

from dash.development.base_component import Component
from flask import Response, request
from plotly.io.json import to_json_plotly

from ..protocol.callbacks import Callback
from .files import ASSETS, SCRIPT, STYLESHEET
from .opening import opening
from .plain_html import plain_html

# Dash's own part of the page. Its scripts lie in a template until server/islands.js wants them.
DASH_PART = '{%app_entry%}{%config%}<template id="dash-scripts">{%scripts%}{%renderer%}</template>'

_HEAD = """<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="description" content="See how antenna arrays form and steer beams.">
<title>Beamroom</title>
<link rel="icon" href="data:image/svg+xml,{icon}">
<link rel="stylesheet" href="{prefix}{stylesheet}">
<script type="module" src="{prefix}{script}"></script>
</head>"""
_DOCUMENT = """<!DOCTYPE html>
<html lang="en"{theme}>
{head}
<body>
<noscript>Beamroom needs JavaScript.</noscript>
{page}
<div hidden>{dash_part}</div>
<script id="opening" type="application/json">{opening}</script>
</body>
</html>"""


def _head(prefix: str) -> str:
    # Inline, or the browser would ask for the icon again at each change of the link.
    icon = quote((ASSETS / "icon.svg").read_text(encoding="utf-8"))
    return _HEAD.format(icon=icon, prefix=prefix, stylesheet=STYLESHEET, script=SCRIPT)


class Document:
    def __init__(
        self, prefix: str, page: Component, dash_part: str, callbacks: Sequence[Callback]
    ) -> None:
        self._parts = {"head": _head(prefix), "page": plain_html(page), "dash_part": dash_part}
        self._callbacks = {callback.name: callback for callback in callbacks}

    def response(self) -> Response:
        try:
            opened = opening(self._callbacks, request.query_string.decode(errors="replace"))
        except Exception:
            # The page then asks for itself, and tells the visitor what went wrong.
            logging.getLogger(__name__).exception("A link could not be opened in advance")
            opened = None
        theme = opened["open"]["state"]["theme"] if opened else "auto"
        text = _DOCUMENT.format(
            theme="" if theme == "auto" else f' data-theme="{theme}"',
            # Dash's own encoder. It escapes "<", so that no text can end the element.
            opening=to_json_plotly(opened),
            **self._parts,
        )
        return Response(text, mimetype="text/html", headers={"Cache-Control": "no-cache"})
