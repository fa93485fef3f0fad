"""The Dash app and its Flask server."""

import os
from collections.abc import Callable, Mapping, Sequence
from typing import NoReturn

from dash import Dash, html
from dash.development.base_component import Component
from flask import Flask

from ..protocol.callbacks import Callback
from .api import add_api
from .delivery import compress_reply
from .document import DASH_PART, Document
from .files import ASSETS, GRID, PLOTLY, add_files
from .guards import add_guards
from .headers import add_security_headers
from .islands import rendered_layout
from .settings import Settings
from .traffic import add_traffic_rules


def _forget_dash_variables() -> None:
    """They would turn on debug tools, add routes or move the assets to another host."""
    for name in [name for name in os.environ if name.upper().startswith("DASH_")]:
        del os.environ[name]


def _pass_on(error: Exception) -> NoReturn:
    """Without a handler, Dash prints each refused input to the log."""
    raise error


def create_host(
    settings: Settings,
    layout: Callable[[Mapping[str, str]], Component],
    callbacks: Sequence[Callback],
) -> Dash:
    """`layout` is given the addresses of the scripts that the page loads when it needs them."""
    prefix = settings.prefix
    _forget_dash_variables()
    server = Flask(__name__, static_folder=None)
    server.debug = False
    app = Dash(
        __name__,
        server=server,  # type: ignore[arg-type]
        update_title=None,
        assets_folder=str(ASSETS),
        include_assets_files=False,
        url_base_pathname=prefix,
        index_string=DASH_PART,
        include_pages_meta=False,
        on_error=_pass_on,
    )
    page = layout({"plotly": PLOTLY.url(prefix), "grid": GRID.url(prefix)})
    stores = [store for callback in callbacks for store in callback.stores()]
    app.layout = html.Div([page, *stores])
    for callback in callbacks:
        callback.register(app)
    with server.test_request_context(prefix):
        document = Document(prefix, page, app.index(), callbacks)
    add_files(app, prefix, document.response, rendered_layout(page, stores))
    add_api(server, prefix)
    add_traffic_rules(server, settings)
    add_guards(app, prefix)
    add_security_headers(server, settings.frame_ancestors)
    server.after_request(compress_reply)
    return app
