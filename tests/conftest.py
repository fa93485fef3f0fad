import pytest
from playwright.sync_api import sync_playwright

from tests.support.browsers import launch
from tests.support.servers import gunicorn


@pytest.fixture(scope="session")
def site():
    """The whole product under gunicorn, with `url`, `pid` and `log`."""
    with gunicorn() as server:
        yield server


@pytest.fixture(scope="session")
def playwright():
    with sync_playwright() as started:
        yield started


@pytest.fixture(scope="session")
def browser(playwright):
    with launch(playwright) as launched:
        yield launched
