"""The share, export, help and preview dialogs, and the callbacks that fill them."""

from collections.abc import Callable

import segno
from dash import html
from dash.development.base_component import Component

from antenna_core.inputs.errors import InputError
from antenna_core.inputs.values import State, is_set
from antenna_core.state.query import read_query

from ..protocol.callbacks import Callback, Reply
from ..protocol.errors import Refusal
from ..reports.csv_files import elements_csv, pattern_csv, spectra_csv, tables_csv
from ..reports.snippet import python_snippet
from . import preview
from .editor import editor_body
from .manual import PAGES, manual_reply
from .marking import marking_body
from .markup import NativeInput, aria, button, shown_when
from .short_links import shortened

# About 100 modules a side, four pixels each on a projector.
_DENSE_LINK_CHARACTERS = 850
_PLAIN_HTTP = (
    "This address uses plain http, so a course site that uses https will block the iframe."
)
_SANDBOX = "An iframe with a sandbox needs allow-scripts and allow-same-origin."


def _dialog(name: str, title: str, body: list[Component]) -> html.Dialog:
    close = button("×", "close-dialog", className="icon", **aria(label="Close"))
    top = html.Div([html.H2(title, id=f"{name}-title"), close], className="dialog-top")
    return html.Dialog([top, *body], id=name, **aria(labelledby=f"{name}-title"))


def _copyable(label: str, name: str) -> html.Div:
    field = NativeInput(id=name, type="text", readOnly=True)
    copy = button("Copy", "copy-field", name, **aria(label=f"Copy the {label.lower()}"))
    return html.Div([html.Label(label, htmlFor=name), field, copy], className="dialog-row")


def _embed_warning(frame_ancestors: str) -> str:
    if frame_ancestors in ("'self'", "'none'"):
        return (
            "This server lets no other site embed it. Ask its administrator to list your course "
            "site in BEAMROOM_FRAME_ANCESTORS."
        )
    return ""


def dialogs(frame_ancestors: str) -> list[Component]:
    local = (
        "Only this computer can open this address. To share it, start Beamroom with "
        "--host 0.0.0.0, and open the page by this computer's name."
    )
    sites = (
        "" if _embed_warning(frame_ancestors) else f" These sites may embed it: {frame_ancestors}."
    )
    share: list[Component] = [
        html.Img(id="qr", alt="QR code of the link"),
        html.P(id="qr-problem", className="warning"),
        html.P(local, id="local-warning", className="warning"),
        _copyable("Link", "share-link"),
        _copyable("Embed code", "share-embed"),
        html.P(_embed_warning(frame_ancestors), id="embed-setting", className="note"),
        html.P(_PLAIN_HTTP, id="embed-http", className="note"),
        html.P(_SANDBOX + sites, className="note"),
    ]
    files = [
        button(name.capitalize(), "export-csv", name) for name in ("pattern", "tables", "elements")
    ]
    files.append(button("Spectra", "export-csv", "spectra", **shown_when(is_set("sources"))))
    export: list[Component] = [
        html.H3("Plots on screen"),
        html.Div(id="export-plots"),
        html.H3("Numbers, as CSV"),
        html.Div(files, className="dialog-row"),
        html.H3("This array in Python"),
        html.Pre(id="snippet", tabIndex=0),
        button("Copy the code", "copy-field", "snippet"),
    ]
    pages = [button(title, "help-open", page) for page, title in PAGES.items()]
    manual: list[Component] = [
        html.Nav([*pages, button("Take the tour", "tour", 0)], **aria(label="Pages of the manual")),
        html.Div(id="help-page", tabIndex=0, role="group", **aria(label="The page's text")),
    ]
    answers = html.Label([NativeInput(type="checkbox", id="handout-answers"), "With answers"])
    printing = [answers, button("Print", "handout-print", id="handout-print", className="primary")]
    handout: list[Component] = [
        html.Div(
            [*printing, html.Span(id="handout-progress", role="status")], className="dialog-row"
        ),
        html.Article(id="handout-pages", tabIndex=0, **aria(label="The handout")),
    ]
    return [
        _dialog("share", "Share this picture", share),
        _dialog("export", "Export", export),
        _dialog("help", "Help", manual),
        _dialog("preview", "Preview", preview.preview_body()),
        _dialog("editor", "Your lesson", editor_body()),
        _dialog("marking", "Mark hand-ins", marking_body()),
        _dialog("handout", "Handout", handout),
        NativeInput(id="import-file", type="file", hidden=True),
    ]


def _qr(link: str) -> Reply:
    link = shortened(link) if len(link) > _DENSE_LINK_CHARACTERS else link
    try:
        code = segno.make_qr(link[:4000], error="L", mode="byte")
    except (segno.DataOverflowError, UnicodeError):
        raise Refusal("This link is too long for a QR code. Copy it instead.") from None
    dense = "This link is long, so its code is dense. A phone may not read it from far away."
    return {
        "image": code.svg_data_uri(light="#fff", omitsize=True),
        "warning": dense if len(link) > _DENSE_LINK_CHARACTERS else "",
    }


_EXPORTS: dict[str, Callable[[State], str]] = {
    "pattern": pattern_csv,
    "tables": tables_csv,
    "elements": elements_csv,
    "spectra": spectra_csv,
    "snippet": python_snippet,
}


def _export(what: str, query: str) -> Reply:
    if what not in _EXPORTS:
        raise InputError(f"what must be one of {', '.join(_EXPORTS)}")
    return {"text": _EXPORTS[what](read_query(query))}


CALLBACKS = (
    Callback("qr", {"link": str}, _qr),
    Callback("export", {"what": str, "query": str}, _export),
    preview.CALLBACK,
    Callback("manual", {"page": str}, manual_reply),
)
