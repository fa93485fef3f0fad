"""Each browser loads the page once, and lends it to test after test."""

import os

import pytest

from tests.other_browsers.firefox import find_firefox, firefox
from tests.other_browsers.webkit import find_webkit, webkit
from tests.other_browsers.window import Window
from tests.support.servers import gunicorn

_BROWSERS = {
    "firefox": (find_firefox, firefox, "firefox-esr"),
    "webkit": (find_webkit, webkit, "webkit2gtk-driver and xvfb"),
}
_FIRST_LINK = "n=10&d=0.25&scan=60"


@pytest.fixture(scope="module")
def watched_site():
    with gunicorn(app="tests.other_browsers.watched:create_server()") as server:
        yield server


@pytest.fixture(
    scope="module",
    # One worker takes all of a browser's tests.
    params=[pytest.param(name, marks=pytest.mark.xdist_group(name)) for name in _BROWSERS],
)
def loaded_window(request):
    find, start, packages = _BROWSERS[request.param]
    if not find():
        stop = pytest.fail if os.environ.get("REQUIRE_BROWSERS") else pytest.skip
        stop(f"{request.param} was not found: on Debian, `make test` installs {packages}")
    site = request.getfixturevalue("watched_site")
    with start() as browser:
        window = Window(browser)
        window.open(f"{site.url}?{_FIRST_LINK}")
        yield window


@pytest.fixture
def window(loaded_window):
    """Ten elements a quarter wave apart, steered to 60°. A complaint fails the test."""
    loaded_window.go(_FIRST_LINK)
    yield loaded_window
    assert loaded_window.take_complaints() == []
