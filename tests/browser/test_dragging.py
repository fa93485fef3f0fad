import random
import re

import pytest
from playwright.sync_api import expect

from tests.browser.agreement import assert_all_agree
from tests.browser.callbacks import Intercepted
from tests.browser.hands import zoom


def test_a_zoom_keeps_labels_on_its_axis_until_reset(tab):
    ticks = tab.go("n=64&scan=75").page.locator("#array-factor .xtick")
    whole = ticks.all_text_contents()
    zoom(tab, 62, 88)
    expect(ticks.filter(has_text="75°")).to_have_count(1)
    tab.press("Waves").settle().press("Reset").settle().press("Pattern").settle()
    expect(ticks).to_have_text(whole)


@pytest.mark.parametrize("slider", ["n", "d", "beta", "scan"])
def test_everything_redraws_while_the_mouse_is_down(tab_3d, slider):
    def seen():
        plots = [tab_3d.drawing(name) for name in ("polar", "array-factor", "pattern-3d")]
        return [*plots, tab_3d.text("#nulls")]

    with tab_3d.dragging(slider, 0.3) as move:
        for part in (0.45, 0.6):
            before = seen()
            move(part)
            tab_3d.settle()
            assert all(old != new for old, new in zip(before, seen(), strict=True))
    assert_all_agree(tab_3d)


def test_the_camera_survives_a_drag_and_a_change_of_view(tab_3d):
    def eye():
        # A flung camera coasts for a frame or two.
        for _ in range(8):
            tab_3d.page.evaluate("new Promise(requestAnimationFrame)")
        return tab_3d.graph("pattern-3d", "graph._fullLayout.scene._scene.getCamera().eye")

    home, box = eye(), tab_3d.page.locator("#pattern-3d").bounding_box()
    tab_3d.page.mouse.move(box["x"] + 100, box["y"] + 100)
    tab_3d.page.mouse.down()
    tab_3d.page.mouse.move(box["x"] + 190, box["y"] + 100, steps=5)
    tab_3d.page.mouse.up()
    expect(tab_3d.page.locator("#pattern-3d-panel .reset-zoom")).to_be_visible()
    turned = eye()
    assert turned != pytest.approx(home, abs=0.1)
    assert tab_3d.graph("pattern-3d", "graph._fullLayout.scene._scene.getCamera().up.z") > 0
    with tab_3d.dragging("d", 0.3) as move:
        move(0.6)
    tab_3d.settle().press("Waves").settle().press("Pattern").settle().choose("scale", "field")
    assert eye() == pytest.approx(turned, abs=1e-6)
    tab_3d.press("Reset view").settle()
    assert eye() == pytest.approx(home, abs=1e-6)


def test_a_view_from_straight_above_is_kept(tab_3d):
    tab_3d.go("camera=0,0,2,0,0,0")
    eye = tab_3d.graph("pattern-3d", "graph._fullLayout.scene._scene.getCamera().eye")
    assert eye == pytest.approx({"x": 0, "y": 0, "z": 2}, abs=0.01)


def test_a_level_line_runs_to_the_right_in_3d_as_in_the_polar_plot(tab_3d):
    def name_px(start):
        name = tab_3d.page.locator("#pattern-3d .annotation-text", has_text=re.compile(f"^{start}"))
        return name.bounding_box()["x"]

    home_px = name_px("x")
    assert home_px < name_px("z")
    tab_3d.go("axis=x")
    assert name_px("x") > name_px("z") + 50
    tab_3d.page.locator("#pattern-3d").press("ArrowLeft")
    tab_3d.press("Reset view").settle()
    assert name_px("x") > name_px("z") + 50
    tab_3d.go("axis=z")
    assert name_px("x") == pytest.approx(home_px, abs=1)


def test_the_3d_plot_turns_while_a_sweep_redraws_it(tab_3d):
    azimuth = "(({x, y}) => Math.atan2(y, x))(graph._fullLayout.scene._scene.getCamera().eye)"
    start = tab_3d.graph("pattern-3d", azimuth)
    box = tab_3d.page.locator("#pattern-3d").bounding_box()
    tab_3d.page.click("[data-action=sweep][data-value=scan]")
    tab_3d.page.mouse.move(box["x"] + 100, box["y"] + 100)
    tab_3d.page.mouse.down()
    tab_3d.page.mouse.move(box["x"] + 190, box["y"] + 100, steps=15)
    tab_3d.page.mouse.up()
    assert abs(tab_3d.graph("pattern-3d", azimuth) - start) > 0.5


def test_after_a_burst_with_late_replies_everything_agrees(tab):
    frames, rng = Intercepted(tab, "frame"), random.Random(7)
    for _ in range(4):
        frames.hold()
        for _ in range(5):
            with tab.dragging(rng.choice(["n", "d", "beta", "scan"]), rng.random()) as move:
                move(rng.uniform(0.05, 0.6), steps=2)
            tab.page.select_option("#weighting-select", rng.choice(["uniform", "binomial", "hann"]))
        # The newest reply arrives first, and the stale ones after it.
        frames.let_go()
        assert_all_agree(tab)


def test_a_sweep_runs_only_when_asked(tab):
    tab.go("scan=30")
    tab.page.wait_for_timeout(300)
    assert tab.value("scan") == "30"
    for name in ("scan", "beta", "d"):
        play, start = tab.page.locator(f"[data-action=sweep][data-value={name}]"), tab.value(name)
        play.click()
        expect(tab.page.locator(f"#{name}-box")).not_to_have_value(start)
        expect(play).to_have_attribute("aria-pressed", "true")
        play.click()
        stopped = tab.value(name)
        assert_all_agree(tab)
        assert tab.value(name) == stopped
    for name in ("n", "scan"):
        tab.page.click("[data-action=sweep][data-value=scan]")
        tab.page.click(f"#{name}-box")
        tab.page.keyboard.press("ControlOrMeta+a")
        tab.page.keyboard.type("16\n")
        assert tab.settle().link()[name] == "16"
