"""The top bar, and the messages that stand under it."""

from dash import html

from ..state.parameters import VIEW_LABELS
from .markup import aria, button


def header() -> html.Header:
    tabs = [button(label, "view", name) for name, label in VIEW_LABELS.items()]
    tools = [
        button(
            "Pin",
            "pin",
            id="pin",
            title="Keep this pattern as a ghost, to compare with",
            **aria(label="Pin"),
        ),
        button("Export", "export-open", id="export-open", className="extra"),
        button("Copy link", "copy-link", id="copy-link", className="extra"),
        button("QR", "share-open", id="share-open", title="QR code and embedding"),
        button("Projector", "projector", id="projector"),
    ]
    return html.Header(
        [
            html.H1("Beamroom"),
            html.Nav(tabs, **aria(label="Views")),
            html.Div(tools, className="tools"),
        ]
    )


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
