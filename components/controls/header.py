"""The top bar, and the messages that stand under it."""

from dash import html
from dash.development.base_component import Component

from antenna_core.state.parameters import VIEW_LABELS

from .markup import aria, button, data, explained, shown_when

# Every other view stands in one menu.
_OWN_ENTRY = ("pattern", "phasors", "waves", "design", "lessons")


def _menu(name: str, label: list[Component | str], items: list[html.Button]) -> html.Div:
    """A button that unfolds a list of others; see controls/menus.js."""
    opener = html.Button(
        label, id=f"{name}-open", type="button", **aria(expanded="false", controls=f"{name}-items")
    )
    folded = html.Div(items, id=f"{name}-items", className="menu-items")
    return html.Div([opener, folded], id=f"{name}-menu", className="menu")


def _views() -> html.Nav:
    grouped = {name: label for name, label in VIEW_LABELS.items() if name not in _OWN_ENTRY}
    current = [
        html.Span(f": {label}", className="current", **shown_when({"view": (name,)}))
        for name, label in grouped.items()
    ]
    own = [button(VIEW_LABELS[name], "view", name) for name in _OWN_ENTRY]
    others = [button(label, "view", name) for name, label in grouped.items()]
    return html.Nav([*own, _menu("views", ["More", *current], others)], **aria(label="Views"))


def _tool(label: str, action: str, says: str, **more: object) -> html.Button:
    return button(label, action, id=action, **explained(says), **more)


def _icon(action: str, name: str, says: str, glyph: str = "") -> html.Button:
    return _tool(glyph, action, f"{name}: {says}", className="icon", **aria(label=name))


def _tools() -> html.Div:
    keeps = "Keeps this pattern as a dashed curve, so that you can compare it with the next one."
    sharing = [
        _tool("Export", "export-open", "Saves the plots, the numbers or the array as Python."),
        # It says "Copied" in its own place, so its menu stays open.
        _tool(
            "Copy link",
            "copy-link",
            "Copies a link that opens this same picture.",
            **data(answers="true"),
        ),
        _tool("QR", "share-open", "Shows the link as a QR code, and code to embed the page."),
        _tool("Projector", "projector", "Large type and thick lines, for a lecture room."),
    ]
    tools = [
        # The projector leaves panels out. controls/panels.js lists them all here.
        _menu("panels", ["Show"], [button("Overview", "show-panel")]),
        _icon("undo", "Undo", "takes back the last change."),
        _icon("redo", "Redo", "makes that change again."),
        _tool("Pin", "pin", keeps, **aria(label="Pin")),
        # Only a phone folds these away.
        _menu("sharing", ["Share"], sharing),
        _icon("help-open", "Help", "opens the manual.", "?"),
    ]
    return html.Div(tools, className="tools")


def header() -> html.Header:
    return html.Header([html.H1("Beamroom"), _views(), _tools()])


def messages() -> html.Div:
    offline = "The server is not answering. The picture will catch up when it returns."
    notice = [
        html.Span(id="notice-text"),
        button("Try again", "retry", id="notice-retry", hidden=True),
        button("×", "dismiss", className="icon", **aria(label="Dismiss")),
    ]
    return html.Div(
        [
            html.Div(offline, id="offline", role="alert", hidden=True),
            html.Div(notice, id="notice", role="alert", hidden=True),
            html.P(id="progress", className="progress", role="status"),
            html.P(id="announcer", className="visually-hidden", role="status"),
        ],
        id="messages",
    )
