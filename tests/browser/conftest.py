"""Loading the page costs ten times as much as a new picture, so most tests share a loaded one.

`tab` and `tab_3d` start from the default picture, and `go` takes them to any link. A test that is
about loading, needs other settings or alters the page's scripts makes its own with `new_tab`.
"""

from contextlib import ExitStack, closing

import pytest

from tests.support.browsers import launch
from tests.support.tab import open_tab


class SharedTab:
    """Lends one loaded page to test after test. After a failure it loads another."""

    def __init__(self, browser, url):
        self._browser, self._url = browser, url
        self._stack, self._tab = ExitStack(), None

    def lend(self, session):
        failures = session.testsfailed
        tab, self._tab = self._tab or self._load(), None
        yield tab
        if session.testsfailed == failures:
            tab.start_afresh()
        assert tab.complaints == []
        if session.testsfailed == failures:
            self._tab = tab

    def _load(self):
        self.close()
        return self._stack.enter_context(open_tab(self._browser, self._url)).open()

    def close(self):
        self._stack.close()


@pytest.fixture(scope="session")
def plain_browser(playwright):
    """Without WebGL, which is slow in software, and which headless Firefox lacks too."""
    with launch(playwright, webgl=False) as launched:
        yield launched


@pytest.fixture(scope="session")
def shared_plain(plain_browser, site):
    with closing(SharedTab(plain_browser, site.url)) as shared:
        yield shared


@pytest.fixture(scope="session")
def shared_3d(browser, site):
    with closing(SharedTab(browser, site.url)) as shared:
        yield shared


@pytest.fixture
def tab(shared_plain, request):
    yield from shared_plain.lend(request.session)


@pytest.fixture
def tab_3d(shared_3d, request):
    yield from shared_3d.lend(request.session)


@pytest.fixture
def new_tab(site, request):
    """Makes empty tabs, and fails the test if any of them complained in its console."""
    tabs = []
    with ExitStack() as stack:

        def make(url=site.url, *, webgl=False, **options):
            browser = request.getfixturevalue("browser" if webgl else "plain_browser")
            tabs.append(stack.enter_context(open_tab(browser, url, **options)))
            return tabs[-1]

        yield make
        assert [complaint for tab in tabs for complaint in tab.complaints] == []
