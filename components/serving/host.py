"""The Dash app and its Flask server."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from dash import Dash, dcc, html
from dash.development.base_component import Component

from .callbacks import Callback
from .settings import Settings

ASSETS = Path(__file__).parents[2] / "assets"

_INDEX = """<!DOCTYPE html>
<html lang="en">
<head>{%metas%}<title>{%title%}</title>PRELOADS{%css%}</head>
<body>{%app_entry%}<div hidden>{%config%}{%scripts%}{%renderer%}</div></body>
</html>"""


def create_host(
    settings: Settings,
    layout: Callable[[Mapping[str, str]], Component],
    callbacks: Sequence[Callback],
) -> Dash:
    """`layout` is given the addresses of the scripts that the page loads when it needs them."""
    assets_url = f"{settings.prefix}assets"
    modules = sorted(path.relative_to(ASSETS).as_posix() for path in (ASSETS / "js").rglob("*.js"))
    preloads = "".join(f'<link rel="modulepreload" href="{assets_url}/{name}">' for name in modules)
    icon = f'<link rel="icon" href="{assets_url}/icon.svg">'
    suites = f"{settings.prefix}_dash-component-suites"
    app = Dash(
        __name__,
        title="Beamroom",
        update_title=None,
        assets_folder=str(ASSETS),
        # The modules import one another; Dash would load each as a classic script.
        assets_path_ignore=["js"],
        url_base_pathname=settings.prefix,
        index_string=_INDEX.replace("PRELOADS", icon + preloads),
        external_scripts=[
            {"src": f"{suites}/plotly/package_data/plotly.min.js", "defer": "defer"},
            {"src": f"{assets_url}/js/main.js", "type": "module"},
        ],
        include_pages_meta=False,
        compress=True,
    )
    stores: list[dcc.Store] = [store for callback in callbacks for store in callback.stores()]
    app.layout = html.Div([layout({}), *stores])
    for callback in callbacks:
        callback.register(app)
    return app
