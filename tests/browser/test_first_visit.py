"""The page before plotly.js has come, and the moment at which it takes over."""

import numpy as np
import pytest
from playwright.sync_api import expect

from tests.browser.agreement import assert_all_agree
from tests.browser.callbacks import Intercepted, failing
from tests.support.tab import LAPTOP, PHONE

PLOTLY = "**/plotly.min.js"
# Where everything stands on screen. Plotly alone titles the axes.
_PLACES = """() => {
    const shown = (selector) => [...document.querySelectorAll(selector)].filter(
        (part) => part.checkVisibility() && part.getBoundingClientRect().height);
    const boxOf = (part) => {
        const { left, top, right, bottom } = part.getBoundingClientRect();
        return [left, top, right, bottom];
    };
    const along = (path) => Array.from({ length: 200 }, (_, k) => {
        const { x, y } = path.getPointAtLength((k / 200) * path.getTotalLength());
        const onScreen = new DOMPoint(x, y).matrixTransform(path.getScreenCTM());
        return [onScreen.x, onScreen.y];
    });
    const labels = shown(":is(.stand-in, [data-kind] .graph) text:not([class$=title])")
        .filter((label) => label.textContent)
        .map((label) => [`${label.closest(".plot").id} ${label.textContent}`, boxOf(label)])
        .sort(([a, [ax, ay]], [b, [bx, by]]) =>
            a.localeCompare(b) || (Math.abs(ax - bx) > 3 ? ax - bx : ay - by));
    const curves = shown("[data-kind] :is(.tracelive0, .tracepin1) .js-line");
    return {
        words: labels.map(([words]) => words),
        colours: curves.map((path) => getComputedStyle(path).stroke),
        boxes: {
            curves: curves.flatMap(along),
            labels: labels.map(([, box]) => box),
            markers: shown("[data-kind] .point").map(boxOf),
            page: shown(".panel, .plot, .control, td, [data-kind] [data-handle]").map(boxOf),
        },
    };
}"""


def before_plotly(tab, link):
    """Opens a link with plotly.js held back, and gives a function that lets it come."""
    held = []
    tab.page.route(PLOTLY, lambda route: held.append(route), times=1)
    with tab.page.expect_request(PLOTLY):
        tab.page.goto(tab.url + link, wait_until="domcontentloaded")

    def let_come():
        while not held:
            tab.page.wait_for_timeout(20)
        held[0].fallback()
        return tab.settle()

    return let_come


@pytest.mark.parametrize(
    ("link", "screen"),
    [
        ("?n=10&scan=60", LAPTOP),
        ("?n=7&d=1.1&off=2&scale=field", {**PHONE, "color_scheme": "dark"}),
        ("?n=12&bits=2&scan=70&projector=1&theme=dark&ref=broadside", LAPTOP),
        ("?geometry=circular&n=12&cut=azimuth&scan=90&embed=1&floor=25", LAPTOP),
        ("?n=6&pin1=n%3D4", LAPTOP),
        ("?view=multiplication&element=short_dipole", LAPTOP),
    ],
)
def test_nothing_shifts_when_plotly_takes_over(new_tab, link, screen):
    tab = new_tab(webgl=True, **screen)
    asked = [Intercepted(tab, name) for name in ("open", "frame")]
    let_come = before_plotly(tab, link)
    expect(tab.page.locator("#polar .tracepin1")).to_have_count(link.count("pin1"))
    first = tab.page.evaluate(_PLACES)
    assert tab.page.get_attribute("body", "data-settled") == "false"
    assert "dBi" in tab.page.inner_text("#metrics")
    then = let_come().page.evaluate(_PLACES)
    assert tab.page.locator(".stand-in, .awaited").count() == 0
    assert [callback.requests for callback in asked] == [[], []]
    assert (first["words"], first["colours"]) == (then["words"], then["colours"])
    for name, places in first["boxes"].items():
        assert places or (name == "markers" and "multiplication" in link), name
        np.testing.assert_allclose(places, then["boxes"][name], rtol=0, atol=1, err_msg=name)


def test_the_3d_plot_waits_until_the_2d_plots_are_on_screen(new_tab):
    tab = new_tab()
    let_come = before_plotly(tab, "")
    tab.page.evaluate(
        """() => {
            window.onScreen = new Set();
            const look = () => {
                const drawn = document.querySelectorAll(".plot:has(.main-svg)");
                onScreen.add([...drawn].map(({ id }) => id).join(" "));
                requestAnimationFrame(() => setTimeout(look));
            };
            look();
        }"""
    )
    assert "polar array-factor" in let_come().page.evaluate("[...onScreen]")


def test_input_before_plotly_moves_the_plots_and_is_kept(new_tab):
    tab, asked = new_tab(), []
    tab.page.on("request", lambda request: asked.append(request.url))
    let_come = before_plotly(tab, "?n=6")
    with tab.dragging("d", 0.23) as move:
        move(0.6)
    d = tab.value("d")
    expect(tab.page.locator("#array-factor .stand-in .point")).to_have_count(
        sum(map(len, map(tab.api(f"n=6&d={d}").get, ("nulls", "maxima"))))
    )
    assert_all_agree(let_come())
    assert tab.link() == {"n": "6", "d": d}
    assert float(d) == pytest.approx(1.22, abs=0.02)
    assert [url for url in asked if "_dash-component-suites" in url] == []


def test_a_link_with_a_fragment_never_shows_the_rest_of_it_alone(new_tab):
    tab = new_tab()
    frames = Intercepted(tab, "frame").hold()
    let_come = before_plotly(tab, "?scale=field#elements=0,0,0,1,0;0,0,0.3,1,0")
    assert tab.page.locator(".stand-in").count() == 0
    assert "dBi" not in tab.text("#metrics")
    frames.let_go()
    expect(tab.page.locator("#polar .stand-in")).to_be_visible()
    assert "elements=" in frames.requests[0]["query"]
    let_come()


def test_a_step_that_hides_the_plots_never_shows_them(new_tab):
    tab = new_tab()
    steps = Intercepted(tab, "lesson-step").hold()
    with tab.page.expect_request("**/_dash-update-component*"):
        tab.page.goto(f"{tab.url}?n=2&lesson=two-elements")
    assert tab.page.locator(".stand-in").count() == 0
    steps.let_go()
    expect(tab.settle().page.locator("#veil")).to_be_visible()
    expect(tab.page.locator("#polar")).to_be_hidden()


def test_without_plotly_the_cuts_stay_and_it_can_be_tried_again(new_tab):
    tab = new_tab()
    tab.page.route(PLOTLY, lambda route: route.abort())
    tab.page.goto(tab.url)
    expect(tab.page.locator("#notice")).to_contain_text("script did not arrive")
    expect(tab.page.locator("#polar .stand-in")).to_be_visible()
    tab.page.unroute_all()
    assert_all_agree(tab.press("Try again").settle())
    tab.forgive("Failed to load resource")


def test_dash_comes_after_a_failed_download(new_tab):
    tab = new_tab()
    tab.page.route("**/react@*", failing(502))
    tab.page.goto(f"{tab.url}?view=working")
    expect(tab.page.locator("#notice")).to_contain_text("did not arrive")
    tab.page.unroute_all()
    expect(
        tab.press("Try again").settle().page.locator("#working mjx-container").first
    ).to_be_visible()
    tab.forgive("Failed to load resource", "could not be drawn")
