"""Builds the Dash app from the page, its callbacks and the server's routes."""

from dash import Dash

from ..page import Page
from .host import create_host
from .settings import Settings


def create_app(settings: Settings | None = None) -> Dash:
    settings = settings or Settings.from_environment()
    page = Page(settings.prefix, settings.lessons_folder)
    return create_host(settings, page.layout, page.callbacks)
