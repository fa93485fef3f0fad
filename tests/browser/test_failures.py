"""Slow and failed requests, and painters that throw. tests/js holds the timing of each."""

from urllib.parse import parse_qs

import pytest
from playwright.sync_api import expect

from tests.browser.agreement import assert_all_agree
from tests.browser.callbacks import Intercepted, altering, failing

_BREAK_POLAR = """() => {
    const react = Plotly.react;
    window.mend = () => (Plotly.react = react);
    Plotly.react = (graph, ...rest) => {
        if (graph.closest("#polar")) throw new Error("out of ink");
        return react(graph, ...rest);
    };
}"""


def assert_stopped(tab, stage, notice):
    body = tab.page.locator("body")
    expect(body).to_have_attribute("data-stage", stage)
    expect(tab.page.locator("#notice")).to_contain_text(notice)
    assert body.get_attribute("data-settled") == "false"
    assert tab.page.is_hidden("#offline")


def test_a_slow_frame_is_asked_for_once_and_shows_that_it_is_being_worked_on(tab):
    frames = Intercepted(tab, "frame").hold()
    places = [tab.page.locator(part).bounding_box() for part in ("#metrics", "#polar")]
    tab.page.press("#d-slider", "ArrowRight")
    expect(tab.page.get_by_role("status").filter(has_text="Working…")).to_be_in_viewport(ratio=1)
    with tab.page.expect_response("**/healthz"):
        expect(tab.page.locator("#metric-width")).to_contain_class("stale")
    assert [tab.page.locator(part).bounding_box() for part in ("#metrics", "#polar")] == places
    assert tab.page.is_hidden("#offline")
    frames.let_go()
    assert_all_agree(tab)
    assert frames.requests == [{"query": "d=0.51", "rough": False}]
    assert (tab.text("#progress"), tab.page.locator(".stale:visible").count()) == ("", 0)


def test_a_dialog_shows_its_own_slow_work_and_its_own_failure(tab):
    tab.press("Export").settle()
    exports, dialog = Intercepted(tab, "export").hold(), tab.page.locator("#export")
    button = dialog.get_by_role("button", name="Tables", exact=True)
    button.dblclick()
    expect(dialog.get_by_role("status")).to_have_text("Working…")
    with tab.page.expect_download():
        exports.let_go()
    assert [request["what"] for request in exports.requests] == ["tables"]
    exports.act = failing(500)
    button.click()
    expect(dialog.get_by_role("alert")).to_contain_text("status 500")
    tab.forgive("Failed to load resource")


@pytest.mark.parametrize("status", [404, 500])
def test_a_frame_that_fails_leaves_curves_and_figures_of_one_array(tab, status):
    def seen():
        return [
            tab.text("#metrics"),
            tab.rows("nulls"),
            tab.graph("polar", "graph.data.map(({r}) => [...r])"),
        ]

    def fail_the_exact_frame(route):
        rough = route.request.post_data_json["inputs"][0]["value"]["rough"]
        return route.fallback() if rough else route.fulfill(status=status)

    frames = Intercepted(tab, "frame")
    with tab.dragging("n", 7 / 63) as move:
        move(8 / 63, steps=1)
        tab.settle()
        before = seen()
        frames.act = fail_the_exact_frame
        move(15 / 63, steps=1)
    assert_stopped(tab, "failed", f"status {status}")
    assert tab.page.locator(".sketched").count() == 0
    assert (tab.value("n"), seen()) == ("16", before)
    assert frames.requests.count({"query": "n=16", "rough": False}) == 3
    frames.act = None
    assert_all_agree(tab.press("Try again"))
    assert tab.page.is_hidden("#notice")
    tab.forgive("Failed to load resource")


def test_a_link_and_its_pin_that_fail_are_named_and_can_be_tried_again(tab):
    links, pins = (Intercepted(tab, name, failing(500)) for name in ("open", "pin"))
    assert "This link could not be opened" in tab.go("n=5&pin1=n%3D4").text("#notice")
    links.act = None
    assert "Pin A cannot be shown" in tab.press("Try again").settle().text("#notice")
    pins.act = None
    tab.press("Try again").settle()
    assert [tab.value("n"), tab.page.locator("#pin-figures tr").count()] == ["5", 1]
    assert tab.page.is_hidden("#notice")
    tab.forgive("Failed to load resource")


def test_tapers_that_fail_cost_only_the_sketch(tab):
    tapers = Intercepted(tab, "tapers", failing(400))
    assert_all_agree(tab.type("n", "199"))
    assert [parse_qs(request["query"])["n"] for request in tapers.requests] == [["199"]]
    assert tab.page.is_hidden("#notice")
    tab.forgive("Failed to load resource")


def test_a_painter_that_throws_is_named_and_the_page_is_not_settled(tab):
    tab.page.evaluate(_BREAK_POLAR)
    tab.page.press("#d-slider", "ArrowRight")
    assert_stopped(tab, "broken", "“Polar plot, xz plane” could not be drawn: out of ink")
    assert [part.get_attribute("id") for part in tab.page.locator(".stale:visible").all()] == [
        "polar"
    ]
    tab.page.evaluate("void mend()")
    assert_all_agree(tab.press("Try again"))
    assert tab.page.is_hidden("#notice")
    tab.forgive("could not be drawn")


def test_a_picture_of_an_unknown_kind_is_named(tab):
    def rename(reply):
        reply["paint"]["nulls"]["kind"] = "hologram"

    Intercepted(tab, "frame", altering(rename))
    tab.page.press("#d-slider", "ArrowRight")
    assert_stopped(tab, "broken", "no painter is called “hologram”")
    tab.forgive("could not be drawn")


@pytest.mark.parametrize(
    ("view", "scripts", "result"),
    [
        ("Element table", ["dash_ag_grid.min.js", "async-community.js"], '[row-index="7"]'),
        ("Working", ["async-markdown.js", "async-mathjax.js"], "#working mjx-container"),
    ],
)
def test_what_loads_on_first_use_comes_after_failed_downloads(new_tab, view, scripts, result):
    tab = new_tab().open("view=lessons")
    for script, times in zip(scripts, (1, 2), strict=True):
        tab.page.route(f"**/{script}", lambda route: route.abort(), times=times)
    assert_stopped(tab.press(view), "broken", "its script did not arrive")
    assert_stopped(tab.press("Try again"), "broken", "its script did not arrive")
    tab.press("Try again").settle()
    expect(tab.page.locator(result).first).to_be_visible()
    assert tab.page.is_hidden("#notice")
    tab.forgive("Failed to load resource", "could not be drawn")
