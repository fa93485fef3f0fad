"""Builds the Dash app from the page, its callbacks and the server's routes."""

from dash import Dash

from ..page import VIEWS, Page
from .host import create_host
from .settings import Settings


def create_app(settings: Settings | None = None) -> Dash:
    settings = settings or Settings.from_environment()
    page = Page(settings.prefix, settings.lessons_folder, settings.frame_ancestors)
    app = create_host(settings, page.layout, page.callbacks)
    for view in VIEWS:
        view.add_callbacks(app)
    return app
