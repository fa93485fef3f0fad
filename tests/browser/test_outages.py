import psutil
import pytest
from playwright.sync_api import expect

from tests.browser.agreement import assert_all_agree
from tests.support.servers import gunicorn


def forgive_failed_requests(tab):
    tab.complaints[:] = [text for text in tab.complaints if "Failed to load resource" not in text]


def test_the_page_outlives_its_server(new_tab):
    with gunicorn({"WEB_CONCURRENCY": "1"}) as server:
        tab = new_tab(server.url).open("n=6")
    rows = tab.rows("nulls")
    tab.page.fill("#n-box", "13")
    expect(tab.page.locator("#offline")).to_be_visible()
    assert tab.rows("nulls") == rows
    expect(tab.page.locator("#polar .tracelive0")).to_be_visible()
    with gunicorn({"WEB_CONCURRENCY": "1"}, port=server.port):
        expect(tab.page.locator("#offline")).to_be_hidden()
        assert_all_agree(tab)
        assert tab.link() == {"n": "13"}
    forgive_failed_requests(tab)


def test_a_worker_killed_during_a_drag(new_tab):
    with gunicorn({"WEB_CONCURRENCY": "1"}) as server:
        tab = new_tab(server.url).open()
        (worker,) = psutil.Process(server.pid).children()
        with tab.dragging("d", 0.2) as move:
            move(0.4)
            worker.kill()
            move(0.8, steps=10)
        assert_all_agree(tab)
        assert float(tab.link()["d"]) == pytest.approx(0.05 + 0.8 * 1.95, abs=0.02)
        expect(tab.page.locator("#offline")).to_be_hidden()
    forgive_failed_requests(tab)


@pytest.mark.parametrize(
    "mishap",
    [lambda route: None, lambda route: route.abort(), lambda route: route.fulfill(status=502)],
    ids=["never answered", "dropped", "bad gateway"],
)
def test_a_lost_request_does_not_block_the_next(tab, mishap):
    lost = []

    def lose_the_first_frame(route):
        if lost or "frame-reply" not in route.request.post_data:
            return route.continue_()
        lost.append(route)
        return mishap(route)

    tab.open().page.route("**/_dash-update-component", lose_the_first_frame)
    tab.type("d", "0.9")
    assert lost
    assert_all_agree(tab)
    expect(tab.page.locator("#offline")).to_be_hidden()
    forgive_failed_requests(tab)
