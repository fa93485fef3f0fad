"""Any panel fills the window and returns, on a laptop and on a projector."""

import pytest
from playwright.sync_api import expect

from tests.browser.layout import assert_nothing_clipped
from tests.support.tab import VIEWS


def shown(tab):
    return tab.page.eval_on_selector_all(
        ".panel:visible", "all => all.map(({ id }) => id.replace(/-panel$/, ''))"
    )


def assert_fills(tab, name):
    assert shown(tab.settle()) == [name]
    assert tab.link()["panel"] == name
    panel = tab.page.locator(f"#{name}-panel")
    expect(panel).to_be_in_viewport(ratio=0.99)
    box = panel.bounding_box()
    assert box["width"] > 950, name
    assert box["height"] > 550, name
    assert_nothing_clipped(tab)


def test_a_panel_fills_the_window_stays_live_and_returns(tab):
    usual, before = shown(tab), tab.page.locator("#array-factor").bounding_box()
    button = tab.page.locator("#array-factor-panel").get_by_role("button", name="Fill the window")
    button.click()
    assert_fills(tab, "array-factor")
    assert tab.graph("array-factor", "graph._fullLayout.width") > 950
    curve = tab.drawing("array-factor")
    assert tab.type("n", "5").drawing("array-factor") != curve
    button.click()
    assert (shown(tab.settle()), tab.link()) == (usual, {"n": "5"})
    assert tab.page.locator("#array-factor").bounding_box() == before
    # The others were hidden while the array changed.
    assert len(tab.rows("nulls")) == 4
    button.press("Enter")
    assert_fills(tab, "array-factor")
    tab.page.keyboard.press("Escape")
    assert shown(tab.settle()) == usual
    expect(button).to_be_focused()


def test_a_link_opens_its_panel_and_another_view_leaves_it(tab):
    assert_fills(tab.open("panel=polar"), "polar")
    assert tab.show("phasors").link() == {"view": "phasors"}
    usual = shown(tab.go(""))
    for absent in ("uv", "phasors", "no such thing"):
        assert shown(tab.go(f"panel={absent}")) == usual


@pytest.mark.parametrize("query", [*(f"view={view}" for view in VIEWS), "geometry=planar&bits=2"])
def test_the_projector_shows_every_panel_that_the_laptop_has(tab, query):
    names = shown(tab.go(query))
    overview = shown(tab.press("Projector").settle())
    for name in names:
        tab.page.click("#panels-open")
        tab.page.click(f"#panels-items [data-value={name}]")
        assert_fills(tab, name)
    assert shown(tab.press("Overview").settle()) == overview


def test_the_projector_draws_the_3d_pattern_and_the_tables(tab_3d):
    tab_3d.go("projector=1&n=5").page.click("#panels-open")
    tab_3d.page.click("#panels-items [data-value=pattern-3d]")
    assert_fills(tab_3d, "pattern-3d")
    assert tab_3d.page.locator("#pattern-3d canvas").first.bounding_box()["height"] > 500
    assert [row[2] for row in tab_3d.go("projector=1&n=3&panel=maxima").rows("maxima")] == [
        "side",
        "main",
        "side",
    ]


def test_the_projector_reaches_every_setting(tab):
    def settings():
        tab.unfold()
        return tab.page.eval_on_selector_all(
            "#controls :is(input, select):visible", "all => all.map(({ id }) => id)"
        )

    for query in ("weighting=chebyshev", "geometry=planar"):
        tab.go(query)
        usual = settings()
        tab.press("Projector").settle()
        assert settings() == usual
        assert_nothing_clipped(tab)
    last = tab.page.locator(f"#{usual[-1]}")
    last.focus()
    expect(last).to_be_in_viewport(ratio=0.99)
