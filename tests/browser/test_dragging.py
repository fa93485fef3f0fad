import itertools
import random

import pytest
from playwright.sync_api import expect

from antenna_core.model.elements import ELEMENTS
from tests.browser.agreement import assert_all_agree
from tests.browser.callbacks import Intercepted
from tests.browser.hands import Mouse, drag, place_on

# The farthest that a corner of either path lies from the other path, within the plot.
GAP_PX = """(container, preview) => {
    const exact = container.querySelector(".tracelive0 .js-line");
    const corners = (d, { e, f }) =>
        d.slice(1).replace("Z", "").split(/[LM]/).map((pair) => {
            const [x, y] = pair.split(/[ ,]/).map(Number);
            return [x + e, y + f];
        });
    const a = corners(preview, { e: 0, f: 0 });
    const b = corners(exact.getAttribute("d"), exact.getCTM());
    const outline = container.querySelector(".overlay clipPath path");
    const gap = ([x, y], line) => line.slice(1).reduce((least, [x1, y1], k) => {
        const [x0, y0] = line[k];
        const [dx, dy] = [x1 - x0, y1 - y0];
        const along = ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1);
        const t = Math.max(0, Math.min(1, along));
        return Math.min(least, (x - x0 - t * dx) ** 2 + (y - y0 - t * dy) ** 2);
    }, Infinity) ** 0.5;
    const worst = (from, to) => Math.max(
        ...from.filter(([x, y]) => outline.isPointInFill({ x, y })).map((point) => gap(point, to)));
    // With no corner inside the plot the worst is −Infinity, which must not pass.
    return Math.max(Math.abs(worst(a, b)), Math.abs(worst(b, a)));
}"""


def zoom(tab, from_deg, to_deg):
    corners = [place_on(tab, "array-factor", *at) for at in ((from_deg, -3), (to_deg, -40))]
    drag(Mouse(tab.page), *corners)


def preview_gaps_px(tab, frames, name="d", meanwhile=lambda: None):
    """Steps a slider, and compares the preview with the exact curve that replaces it."""
    frames.hold()
    tab.page.press(f"#{name}-slider", "ArrowRight")
    expect(tab.page.locator(".previewing")).to_have_count(2)
    meanwhile()
    plots = [tab.page.locator(f"#{plot}") for plot in ("polar", "array-factor")]
    previews = [plot.locator(".preview").get_attribute("d") for plot in plots]
    assert tab.page.locator('[class*="tracelive"]:visible').count() == 0
    frames.let_go()
    tab.settle()
    return [plot.evaluate(GAP_PX, d) for plot, d in zip(plots, previews, strict=True)]


@pytest.mark.parametrize("element", ELEMENTS)
def test_the_preview_is_within_a_pixel_for_each_axis_and_scale(tab, element):
    frames = Intercepted(tab, "frame")
    for axis, scale in itertools.product("zx", ("db", "field", "power")):
        tab.go(f"n=9&d=0.83&scan=52&element={element}&axis={axis}&scale={scale}")
        assert max(preview_gaps_px(tab, frames)) <= 1, (axis, scale)


def test_the_preview_is_within_a_pixel_for_hard_arrays(tab_3d):
    frames = Intercepted(tab_3d, "frame")
    for query, slider in [
        ("n=64&d=1.99", "d"),
        ("n=2&d=8", "beta"),
        ("n=1&element=short_dipole", "d"),
        ("n=30&d=0.1&beta=179&weighting=binomial", "beta"),
        ("n=10&d=0.25&scan=0&ref=broadside&floor=100", "d"),
        ("n=12&weighting=chebyshev&scan=40&floor=60", "sll"),
        ("n=20&weighting=taylor&element=half_wave_dipole", "scan"),
        ("n=7&weighting=triangular", "n"),
        ("n=16&weighting=hamming&floor=80", "n"),
    ]:
        tab_3d.go(query)
        assert max(preview_gaps_px(tab_3d, frames, slider)) <= 1, query


def test_the_preview_follows_zoom_resize_and_theme(tab):
    frames = Intercepted(tab.go("scan=70"), "frame")
    zoom(tab, 40, 120)
    expect(tab.page.locator("#array-factor-panel .reset-zoom")).to_be_visible()
    zoomed = tab.settle().graph("array-factor", "graph.layout.xaxis.range")
    assert 0 < zoomed[0] < zoomed[1] < 180

    def resize_and_darken():
        tab.page.emulate_media(color_scheme="dark")
        expect(tab.page.locator("#polar .preview")).to_have_css("stroke", "rgb(86, 180, 233)")
        tab.page.set_viewport_size({"width": 1600, "height": 900})
        for plot in ("polar", "array-factor"):
            width = tab.page.eval_on_selector(f"#{plot}", "plot => plot.clientWidth")
            expect(tab.page.locator(f"#{plot} .main-svg").first).to_have_attribute(
                "width", str(width)
            )

    assert max(preview_gaps_px(tab, frames, meanwhile=resize_and_darken)) <= 1
    assert tab.graph("array-factor", "graph.layout.xaxis.range") == zoomed
    tab.press("Reset view").settle()
    assert tab.graph("array-factor", "graph.layout.xaxis.range") == [0, 180]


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


def test_the_beam_follows_the_hand_with_no_reply_at_all(tab_3d):
    frames = Intercepted(tab_3d, "frame")
    figures, paths, solid = tab_3d.text("#metrics"), [], tab_3d.drawing("pattern-3d")
    preview = tab_3d.page.locator("#polar .preview")
    frames.hold()
    with tab_3d.dragging("scan", 0.5) as move:
        for part in (0.4, 0.3, 0.2):
            move(part)
            expect(tab_3d.page.locator("#polar.previewing")).to_have_count(1)
            expect(preview).not_to_have_attribute("d", paths[-1] if paths else "")
            paths.append(preview.get_attribute("d"))
        assert len(set(paths)) == 3
        assert tab_3d.drawing("pattern-3d") != solid
        assert tab_3d.text("#metrics") == figures
    frames.let_go()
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
    tab_3d.page.mouse.move(box["x"] + 190, box["y"] + 150, steps=5)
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
