"""The Dash app and its Flask server."""

import os
from collections.abc import Callable, Mapping, Sequence
from typing import NoReturn
from urllib.parse import quote

from dash import Dash, html
from dash.development.base_component import Component
from flask import Flask

from ..protocol.callbacks import Callback
from .api import add_api
from .delivery import compress_reply
from .files import ASSETS, GRID, PLOTLY, add_files
from .guards import add_guards
from .headers import add_security_headers
from .settings import Settings

_INDEX = """<!DOCTYPE html>
<html lang="en">
<head>{%metas%}<title>{%title%}</title>LINKS{%css%}</head>
<body>
<noscript>Beamroom needs JavaScript.</noscript>
{%app_entry%}<div hidden>{%config%}{%scripts%}{%renderer%}</div>
</body>
</html>"""
_METAS = [
    {"name": "viewport", "content": "width=device-width, initial-scale=1"},
    {"name": "description", "content": "See how antenna arrays form and steer beams."},
]


def _index(assets_url: str) -> str:
    """Names every module, so that the browser need not find them one round trip at a time."""
    modules = sorted(path.relative_to(ASSETS).as_posix() for path in (ASSETS / "js").rglob("*.js"))
    preloads = "".join(f'<link rel="modulepreload" href="{assets_url}/{name}">' for name in modules)
    # Inline, or the browser would ask for the icon again at each change of the link.
    icon = quote((ASSETS / "icon.svg").read_text(encoding="utf-8"))
    return _INDEX.replace("LINKS", f'<link rel="icon" href="data:image/svg+xml,{icon}">{preloads}')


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
    prefix, assets_url = settings.prefix, f"{settings.prefix}assets"
    _forget_dash_variables()
    server = Flask(__name__, static_folder=None)
    server.debug = False
    app = Dash(
        __name__,
        server=server,  # type: ignore[arg-type]
        title="Beamroom",
        update_title=None,
        assets_folder=str(ASSETS),
        # The modules import one another; Dash would load each as a classic script.
        assets_path_ignore=["^js$"],
        url_base_pathname=prefix,
        index_string=_index(assets_url),
        meta_tags=_METAS,
        # Deferred scripts and modules run in this order.
        external_scripts=[
            {"src": PLOTLY.url(prefix), "defer": "defer"},
            {"src": f"{assets_url}/js/main.js", "type": "module"},
        ],
        include_pages_meta=False,
        on_error=_pass_on,
    )
    stores = [store for callback in callbacks for store in callback.stores()]
    app.layout = html.Div([layout({"grid": GRID.url(prefix)}), *stores])
    for callback in callbacks:
        callback.register(app)
    add_files(app, prefix)
    add_api(server, prefix)
    add_guards(server, prefix, callbacks)
    add_security_headers(server, app.csp_hashes(), settings.frame_ancestors)
    server.after_request(compress_reply)
    return app
