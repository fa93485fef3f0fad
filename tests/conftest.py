"""The servers and the browser that tests share, and how tests are sorted among workers."""

from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from components.serving.workers import available_cores, use_one_blas_thread
from tests.support.browsers import launch
from tests.support.servers import gunicorn, nginx

# A test has a mark if it uses the fixture, however indirectly. The slowest kind comes first.
_FIXTURE_OF_MARK = {"install": "repository", "browser": "playwright"}
# Their tests may choose their browser as they run, which no list of their fixtures shows.
_BROWSER_FOLDERS = [Path(__file__).parent / name for name in ("browser", "other_browsers")]
# Each worker runs a browser and servers of its own.
_MOST_WORKERS = 8


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers():
    return min(available_cores(), _MOST_WORKERS)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Slow tests start first, so that no worker is left to finish one alone."""
    for item in items:
        for mark, fixture in _FIXTURE_OF_MARK.items():
            if fixture in item.fixturenames:
                item.add_marker(mark)
        if any(map(item.path.is_relative_to, _BROWSER_FOLDERS)):
            item.add_marker("browser")
        # One worker takes them all, and so installs once.
        if item.get_closest_marker("install"):
            item.add_marker(pytest.mark.xdist_group("install"))
    items.sort(key=lambda item: [not item.get_closest_marker(mark) for mark in _FIXTURE_OF_MARK])


@pytest.fixture(scope="session", autouse=True)
def one_blas_thread():
    use_one_blas_thread()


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
