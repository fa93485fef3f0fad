"""The routes of the page's files: its own assets, Dash's bundles and two libraries."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

from dash import Dash
from dash.development.base_component import Component
from dash.fingerprint import check_fingerprint
from flask import Flask, Response, abort
from plotly.io.json import to_json_plotly
from werkzeug.security import safe_join

from .bundle import bundle
from .delivery import Packed, packed_file, packed_folder

ASSETS = Path(__file__).parents[2] / "assets"
# Each joins the files of its folder. The stylesheet stands among them for the sake of their links.
STYLESHEET, SCRIPT = "assets/css/all.css", "assets/js/all.js"


def _package_folder(package: str) -> Path:
    """Found without an import, after which Dash would load its scripts with every page."""
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"No module named {package!r}")
    return Path(spec.origin).parent


@dataclass(frozen=True)
class Library:
    """A script that a Python package ships, and the chunks that it fetches from beside itself."""

    package: str
    script: str
    chunks: tuple[str, ...] = ()

    def address(self, file: str) -> str:
        return f"libraries/{self.package}-{version(self.package)}/{Path(file).name}"

    def url(self, prefix: str) -> str:
        return prefix + self.address(self.script)


PLOTLY = Library("plotly", "package_data/plotly.min.js")
GRID = Library("dash_ag_grid", "dash_ag_grid.min.js", ("async-community.js",))


def _take_over(server: Flask, example_path: str, view: Callable[..., Response]) -> None:
    """Gives one of Dash's routes to another function."""
    endpoint, _ = server.url_map.bind("").match(example_path)
    server.view_functions[endpoint] = view


def _asset(filename: str) -> Response:
    return packed_file(Path(safe_join(str(ASSETS), filename) or abort(404))).response()


def _styles() -> str:
    sheets = sorted((ASSETS / "css").glob("*.css"))
    return "".join(path.read_text(encoding="utf-8") for path in sheets)


def _modules() -> str:
    return bundle(ASSETS / "js", "main.js")


def _stylesheet() -> Response:
    return packed_folder(ASSETS / "css", ".css", _styles).response()


def _script() -> Response:
    return packed_folder(ASSETS / "js", ".js", _modules).response()


def add_files(app: Dash, prefix: str, page: Callable[[], Response], rendered: Component) -> None:
    """`rendered` is the layout that Dash's renderer is given."""
    libraries = {
        prefix + library.address(file): packed_file(_package_folder(library.package) / file)
        for library in (PLOTLY, GRID)
        for file in (library.script, *library.chunks)
    }
    layout = Packed.of(to_json_plotly(rendered).encode(), "application/json")

    def dash_bundle(package_name: str, fingerprinted_path: str) -> Response:
        file, versioned = check_fingerprint(fingerprinted_path)
        if file not in app.registered_paths.get(package_name, ()):
            abort(404)
        return packed_file(_package_folder(package_name) / file).response(versioned=versioned)

    def library_or_nothing(path: str) -> Response:
        return (libraries.get(prefix + path) or abort(404)).response(versioned=True)

    app.server.add_url_rule(prefix + STYLESHEET, view_func=_stylesheet)
    app.server.add_url_rule(prefix + SCRIPT, view_func=_script)
    _take_over(app.server, prefix, page)
    _take_over(app.server, f"{prefix}assets/file", _asset)
    _take_over(app.server, f"{prefix}_dash-component-suites/package/file", dash_bundle)
    _take_over(app.server, f"{prefix}_dash-layout", layout.response)
    # Dash answers every other address with the page, which would hide a mistyped API call.
    _take_over(app.server, f"{prefix}anything-else", library_or_nothing)
