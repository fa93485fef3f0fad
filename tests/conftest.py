import pytest
from playwright.sync_api import sync_playwright

from tests.support.browsers import launch
from tests.support.servers import gunicorn, nginx


@pytest.fixture(scope="session")
def site():
    """The whole product under gunicorn, with `url`, `pid` and `log`."""
    with gunicorn() as server:
        yield server


@pytest.fixture(scope="session")
def prefixed_site():
    with gunicorn({"BEAMROOM_PREFIX": "/beamroom/"}) as server:
        yield server


@pytest.fixture(scope="session")
def proxied_site(prefixed_site):
    """The product under /beamroom/ behind nginx, set up as the manual says."""
    with nginx(prefixed_site) as server:
        yield server


@pytest.fixture(scope="session")
def playwright():
    with sync_playwright() as started:
        yield started


@pytest.fixture(scope="session")
def browser(playwright):
    with launch(playwright) as launched:
        yield launched
