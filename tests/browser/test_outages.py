import psutil
import pytest
from playwright.sync_api import expect

from tests.browser.agreement import assert_all_agree
from tests.browser.callbacks import Intercepted, failing
from tests.support.servers import gunicorn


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
    tab.forgive("Failed to load resource")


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
    tab.forgive("Failed to load resource")


@pytest.mark.parametrize(
    "mishap", [lambda route: route.abort(), failing(502)], ids=["dropped", "bad gateway"]
)
def test_a_lost_request_is_sent_again(tab, mishap):
    def lose_the_first(route):
        frames.act = None
        mishap(route)

    frames = Intercepted(tab, "frame", lose_the_first)
    assert_all_agree(tab.type("d", "0.9"))
    assert [request["query"] for request in frames.requests] == ["d=0.9", "d=0.9"]
    expect(tab.page.locator("#offline")).to_be_hidden()
    tab.forgive("Failed to load resource")


def test_a_request_that_is_never_answered_does_not_block_the_next(tab):
    frames = Intercepted(tab, "frame").hold()
    tab.page.press("#d-slider", "ArrowRight")
    expect(tab.page.locator("#progress")).not_to_be_empty()
    frames.act = None
    assert_all_agree(tab.type("d", "0.9"))
    expect(tab.page.locator("#offline")).to_be_hidden()
    frames.let_go()
    expect(tab.page.locator("#progress")).to_be_empty()
    assert_all_agree(tab)


def test_a_busy_server_drops_a_drags_frames_and_the_last_one_still_comes(tab):
    asked = []

    def put_off(route):
        asked.append(route.request.url.endswith("?moving"))
        if asked[-1] or asked.count(False) < 3:
            headers = {"Retry-After": "1", "Beamroom-Gap-Ms": "300"}
            route.fulfill(status=202 if asked[-1] else 503, headers=headers)
        else:
            route.continue_()

    tab.page.route("**/_dash-update-component*", put_off)
    with tab.dragging("scan", 0.5) as move:
        move(0.3, steps=20)
    scan = tab.settle().link()["scan"]
    assert (any(asked), asked.count(False) >= 3) == (True, True)
    assert tab.text("#metric-beam") == f"{float(scan):.2f}°"
    assert not tab.page.is_visible("#notice")
    tab.forgive("503")
