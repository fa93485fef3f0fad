"""What the page draws in a gesture, held to the exact picture that then replaces it."""

import itertools
import re

import numpy as np
import pytest
from playwright.sync_api import expect
from scipy.spatial import KDTree

from antenna_core.model.elements import ELEMENTS
from tests.browser.agreement import assert_all_agree
from tests.browser.callbacks import Intercepted
from tests.browser.hands import zoom

PATHS = """(plot, selector) => [...plot.querySelectorAll(selector)].map((path) =>
    [path.getAttribute("d") ?? "", path.getCTM().e, path.getCTM().f])"""
SKETCHED_LINES = '.sketch g path[style*="stroke-dasharray"]'
# Marks, and the band of errors, are hidden in a gesture and not sketched.
EXACT_CURVES = ":is(.tracelive0, .tracelive1, .tracelive2) .js-line"
BOXES = """(plot, selector) => [...plot.querySelectorAll(selector)].map((part) => {
    const { x, y, width, height } = part.getBoundingClientRect();
    return [part.textContent, x + width / 2, y + height / 2];
})"""
# Halves the work, and evens out the edges that only Plotly smooths.
PIXELS = """async (png) => {
    const image = await createImageBitmap(new Blob([new Uint8Array(png)]));
    const pen = new OffscreenCanvas(image.width >> 2, image.height >> 2).getContext("2d");
    pen.imageSmoothingQuality = "high";
    pen.drawImage(image, 0, 0, pen.canvas.width, pen.canvas.height);
    return [...pen.getImageData(0, 0, pen.canvas.width, pen.canvas.height).data];
}"""


def numbers_in(d):
    return np.array(re.findall(r"-?[\d.]+(?:e-\d+)?", d), float)


def lines(plot, selector):
    """Points a quarter of a pixel apart along the paths."""
    points = []
    for d, *shift in plot.evaluate(PATHS, selector):
        for run in d.split("M")[1:]:
            corners = numbers_in(run).reshape(-1, 2) + shift
            along = np.append(0, np.hypot(*np.diff(corners, axis=0).T).cumsum())
            places = np.append(np.arange(0, along[-1], 0.25), along)
            points.append(np.column_stack([np.interp(places, along, part) for part in corners.T]))
    return np.concatenate(points)


def gap_px(plot, first, second):
    """The farthest that either drawing strays from the other, short of a zoom's edges."""

    def seen(points):
        if plot.get_attribute("data-kind") != "flat":
            return points
        box = numbers_in(plot.locator(".sketch clipPath path").get_attribute("d"))
        return points[((points >= box[:2]) & (points <= box[:2] + box[2:4])).all(axis=1)]

    return max(KDTree(b).query(seen(a))[0].max() for a, b in [(first, second), (second, first)])


def sketch(tab, frames, slider, plots, steps=1):
    """Moves a slider with every reply held back."""
    if not tab.page.is_visible(f"#{slider}-slider"):
        tab.unfold()
    frames.hold()
    for _ in range(steps):
        tab.page.press(f"#{slider}-slider", "ArrowRight")
    for plot in plots:
        expect(tab.page.locator(f"#{plot}.sketched")).to_have_count(1)
    tab.page.evaluate(
        "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"
    )
    return [tab.page.locator(f"#{plot}") for plot in plots]


def worst_gap_px(tab, frames, slider="d", names=("polar", "array-factor"), meanwhile=lambda: None):
    plots = sketch(tab, frames, slider, names)
    meanwhile()
    sketched = [lines(plot, SKETCHED_LINES) for plot in plots]
    assert [
        plot.locator(".point:visible, [class*=tracelive]:visible").count() for plot in plots
    ] == [0] * len(plots)
    frames.let_go()
    tab.settle()
    exact = [
        lines(plot, EXACT_CURVES if plot.get_attribute("data-kind") else ".js-line")
        for plot in plots
    ]
    return max(map(gap_px, plots, sketched, exact))


@pytest.mark.parametrize("element", ELEMENTS)
def test_a_line_is_within_a_pixel_for_each_axis_and_scale(tab, element):
    frames = Intercepted(tab, "frame")
    for axis, scale in itertools.product("zx", ("db", "field", "power")):
        tab.go(f"n=9&d=0.83&scan=52&element={element}&axis={axis}&scale={scale}")
        assert worst_gap_px(tab, frames) <= 1, (axis, scale)


@pytest.mark.parametrize(
    ("query", "slider"),
    [
        ("n=64&d=1.99", "d"),
        ("n=2&d=8", "beta"),
        ("n=1&element=short_dipole", "d"),
        ("n=8&d=0.1&beta=179&weighting=binomial", "beta"),
        ("n=10&d=0.25&scan=0&ref=broadside&floor=100", "d"),
        ("n=12&weighting=chebyshev&scan=40&floor=60", "sll"),
        ("n=20&weighting=taylor&element=half_wave_dipole", "scan"),
        ("n=7&weighting=triangular", "n"),
        ("n=16&weighting=hamming&floor=80", "n"),
        ("n=16&bits=2&scan=41&off=3,7", "scan"),
        ("geometry=planar&scan=30&scan_phi=20&weighting=hann", "scan_phi"),
        ("geometry=planar&n=5&ny=3&scan=10&bits=3&element=short_dipole", "n"),
        ("geometry=circular&n=12&scan=90&cut=azimuth&off=5", "radius"),
        ("n=8&element=cosine&q=1.5&scan=50", "q"),
        ("n=4&axis=x&element=half_wave_dipole&orient=y&ground=0.6&scan=70", "ground"),
        ("n=12&scan=50&freq_ratio=1.2&bits=3", "freq_ratio"),
        ("n=8&scan=30&axis=x&element=half_wave_dipole&coupling=1&off=3", "scan"),
        ("elements=0,0,0,1,0;0.4,0.1,0,1,50;0.1,0.8,0.3,1,-70&cut_phi=10", "cut_phi"),
    ],
)
def test_any_array_is_within_a_pixel(tab, query, slider):
    assert worst_gap_px(tab, Intercepted(tab.go(query), "frame"), slider) <= 1


@pytest.mark.parametrize(
    ("query", "slider", "plots"),
    [
        ("view=phasors&weighting=hann", "probe", ["phasors", "rays"]),
        ("view=phasors&n=30&probe=40&ref=broadside", "d", ["phasors", "rays"]),
        ("view=visible&d=0.3&scan=60", "scan", ["zeros"]),
        (
            "view=multiplication&element=half_wave_dipole&axis=x&scan=60",
            "d",
            ["first-total", "second-array", "second-total"],
        ),
        ("view=nearfield&n=12&element=short_dipole", "d", ["near-polar", "near-flat"]),
    ],
)
def test_each_view_is_within_a_pixel(tab, query, slider, plots):
    assert worst_gap_px(tab, Intercepted(tab.go(query), "frame"), slider, plots) <= 1


def test_the_window_and_its_labels_hand_over_in_place(tab):
    frames = Intercepted(tab.go("view=visible&n=5&d=1.5&scan=50"), "frame")
    (plot,) = sketch(tab, frames, "d", ["window"], steps=3)
    solid = '.sketch g path[style*="dasharray:none"][style*="stroke-width"]'
    sketched, labels = lines(plot, solid), plot.evaluate(BOXES, ".sketch text")
    frames.let_go()
    tab.settle()
    # The dotted lines to the nulls are the solver's, and wait for it.
    assert gap_px(plot, sketched, lines(plot, '.js-line:not([style*="dasharray"])')) <= 1
    for (text, *at), (exact_text, *exact_at) in zip(
        labels, plot.evaluate(BOXES, ".annotation-text"), strict=True
    ):
        assert (text, at) == (exact_text, pytest.approx(exact_at, abs=1))


def test_the_beams_marker_and_angle_move_with_the_curve(tab):
    frames = Intercepted(tab.go("n=4&scan=30&element=half_wave_dipole&ref=broadside"), "frame")
    (plot,) = sketch(tab, frames, "scan", ["polar"], steps=5)
    ((_, *at),) = plot.evaluate(BOXES, '.sketch path[style*="--main"]')
    expect(plot.locator(".beam-label")).to_be_visible()
    assert plot.locator(".beam-label").text_content() == "65° from broadside"
    frames.let_go()
    place = tab.settle().graph("polar", "graph.data.find(({name}) => name === 'Main lobe').uid")
    exact = [at for _, *at in plot.evaluate(BOXES, f".trace{place} .point")]
    assert at == pytest.approx(np.mean(exact, axis=0), abs=1)


def test_a_sketch_follows_zoom_resize_and_theme(tab):
    frames = Intercepted(tab.go("scan=70"), "frame")
    zoom(tab, 40, 120)
    expect(tab.page.locator("#array-factor-panel .reset-zoom")).to_be_visible()
    zoomed = tab.settle().graph("array-factor", "graph.layout.xaxis.range")
    assert 0 < zoomed[0] < zoomed[1] < 180

    def resize_and_darken():
        curves = [
            tab.page.locator(f"#{plot} {SKETCHED_LINES}") for plot in ("polar", "array-factor")
        ]
        tab.page.emulate_media(color_scheme="dark")
        expect(curves[0]).to_have_css("stroke", "rgb(86, 180, 233)")
        before = [curve.get_attribute("d") for curve in curves]
        tab.page.set_viewport_size({"width": 1600, "height": 900})
        for curve, d in zip(curves, before, strict=True):
            expect(curve).not_to_have_attribute("d", d)

    assert worst_gap_px(tab, frames, meanwhile=resize_and_darken) <= 1
    assert tab.graph("array-factor", "graph.layout.xaxis.range") == zoomed
    tab.press("Reset view").settle()
    assert tab.graph("array-factor", "graph.layout.xaxis.range") == [0, 180]


def assert_looks_like_the_new_picture(tab, query, name, slider="scan"):
    def pixels():
        png = tab.page.screenshot(
            clip=tab.page.locator(f"#{name}").bounding_box(),
            style=".beam, .progress { display: none }",
        )
        return np.array(tab.page.evaluate(PIXELS, list(png)), dtype=float)

    frames = Intercepted(tab.go(query), "frame")
    old = pixels()
    frames.hold()
    tab.page.fill(f"#{slider}-box", "75")
    tab.page.press(f"#{slider}-box", "Enter")
    expect(tab.page.locator(f"#{name}.sketched")).to_have_count(1)
    sketched = pixels()
    frames.let_go()
    tab.settle()
    new = pixels()
    assert abs(sketched - new).mean() < abs(old - new).mean() / 4


@pytest.mark.parametrize("array", ["element=short_dipole&axis=x", "geometry=planar&n=4"])
def test_the_3d_surface_hands_over_without_a_jump(tab_3d, array):
    assert_looks_like_the_new_picture(tab_3d, f"{array}&scan=20", "pattern-3d")


@pytest.mark.parametrize(
    ("query", "name"),
    [
        ("geometry=circular&n=12&tab=uv", "uv"),
        ("n=6", "pattern-3d"),
        ("view=waves&waves=mean", "waves"),
    ],
)
def test_a_map_hands_over_without_a_jump(tab, query, name):
    assert_looks_like_the_new_picture(tab, f"{query}&scan=20", name)


def test_every_picture_follows_the_hand_with_no_reply_at_all(tab_3d):
    frames = Intercepted(tab_3d, "frame").hold()
    figures, curve = tab_3d.text("#metrics"), tab_3d.page.locator(f"#polar {SKETCHED_LINES}")
    with tab_3d.dragging("scan", 0.5) as move:
        d = ""
        for part in (0.4, 0.3, 0.2):
            move(part)
            expect(curve).not_to_have_attribute("d", d)
            d = curve.get_attribute("d")
        for name in ("array-factor", "pattern-3d", "polar-array"):
            expect(tab_3d.page.locator(f"#{name}.sketched")).to_have_count(1)
        assert tab_3d.text("#metrics") == figures
    frames.let_go()
    assert_all_agree(tab_3d)


def test_an_array_beyond_the_size_of_a_sketch_is_drawn_by_the_server(tab):
    frames = Intercepted(tab.go("geometry=planar&n=17&scan=20"), "frame")
    before = tab.drawing("polar")
    with tab.dragging("scan", 0.3) as move:
        move(0.4)
        assert tab.page.locator(".sketched").count() == 0
        assert tab.settle().drawing("polar") != before
    assert any(request["rough"] for request in frames.requests)
