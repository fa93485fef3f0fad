from contextlib import ExitStack

import pytest
from playwright.sync_api import expect

from tests.support.tab import open_tab

# Patience for a busy machine. No test measures time.
expect.set_options(timeout=30_000)


@pytest.fixture
def new_tab(browser, site):
    """Makes tabs, and fails the test if any of them complained in its console."""
    tabs = []
    with ExitStack() as stack:

        def make(url=site.url, browser=browser, **options):
            tabs.append(stack.enter_context(open_tab(browser, url, **options)))
            return tabs[-1]

        yield make
        assert [complaint for tab in tabs for complaint in tab.complaints] == []


@pytest.fixture
def tab(new_tab):
    return new_tab()
