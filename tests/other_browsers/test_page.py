"""What must work in Firefox and WebKit. tests/browser holds the rest, for Chromium."""

import math
import struct
from xml.etree import ElementTree

import pytest

from tests.other_browsers.watched import FAULTS
from tests.support.tab import VIEWS

# These views draw with something other than Plotly.
_DRAWN = {
    "working": "#working mjx-container",
    "elements": "#element-grid [role=gridcell]",
    "lessons": "#lesson-list button",
}
_PANELS = """() => [...document.querySelectorAll("#stage .panel")]
    .filter((panel) => panel.getClientRects().length).map(({ id }) => id).join()"""
_CURVE = "() => [...document.querySelectorAll('#polar .js-line')].map((p) => p.getAttribute('d'))"
_EMPTY_PLOTS = """() => [...document.querySelectorAll("#stage :is(.plot, .table)")]
    .filter((box) => box.getClientRects().length && !box.innerText.includes("no interferer yet"))
    .filter((box) => !(box.offsetHeight && box.querySelector("path, canvas, td")))
    .map(({ id }) => id)"""
_POLAR_HUB = """() => {
    const graph = document.querySelector("#polar .graph");
    const { x, y } = graph.getBoundingClientRect();
    const { cx, cy } = graph._fullLayout.polar._subplot;
    return [x + cx, y + cy];
}"""
_ADD_SCRIPT = """(src) => {
    document.head.append(Object.assign(document.createElement("script"), { src }));
}"""


def steered_deg(window):
    """The scan angle, once the box, the address bar and the server's main lobe agree on it."""
    window.settle()
    scan = window.read("#scan-box", "value")
    window.until(lambda: window.link().get("scan") == scan, f"scan={scan} in the link")
    assert f"{float(scan):.2f}°" in window.read("#metrics")
    return float(scan)


def test_a_link_sets_the_controls_and_the_tables_and_can_be_copied(window):
    assert [window.read(f"#{name}-box", "value") for name in ("n", "d")] == ["10", "0.25"]
    assert steered_deg(window) == 60
    # The nulls lie where cos θ = cos 60° ± m / Nd.
    for cosine in (0.9, 0.1, -0.3, -0.7):
        assert f"{math.degrees(math.acos(cosine)):.2f}" in window.read("#nulls")
    window.press("#copy-link")
    window.until(lambda: window.read("#copy-link") == "Copied", "word that the link is copied")


def test_every_view_opens_from_the_bar_and_draws(window):
    layouts = set()
    for view in reversed(VIEWS):
        window.press(f"[data-action=view][data-value={view}]")
        window.until(lambda view=view: window.link().get("view", "pattern") == view, view)
        window.settle()
        window.box(_DRAWN.get(view, "#stage .plot"))
        layouts.add(window.run(_PANELS))
        assert window.run(_EMPTY_PLOTS) == [], view
        assert not window.is_shown("#notice"), view
    assert len(layouts) == len(VIEWS)


def test_a_slider_redraws_the_pattern_while_it_is_held(window):
    before, slider = window.run(_CURVE), window.box("#scan-slider")
    y = slider["y"] + slider["height"] / 2
    with window.holding(slider["x"] + slider["width"] / 3, y):
        for part in (0.45, 0.6, 0.75):
            window.move(slider["x"] + slider["width"] * part, y)
        window.until(lambda: window.run(_CURVE) != before, "new curve")
    # The thumb's width, which is the browser's own affair, shortens the track.
    assert steered_deg(window) == pytest.approx(135, abs=5)


def test_the_beam_follows_its_handle(window):
    handle = "#polar [data-handle=beam]"
    (x, y), (hub_x, hub_y) = window.centre(handle), window.run(_POLAR_HUB)
    reach = math.hypot(x - hub_x, y - hub_y)
    with window.holding(x, y):
        for angle in map(math.radians, (75, 100, 120)):
            window.move(hub_x + reach * math.sin(angle), hub_y - reach * math.cos(angle))
    assert steered_deg(window) == pytest.approx(120, abs=1)
    # It has come to the mirror image of where it was.
    assert window.centre(handle) == pytest.approx((x, 2 * hub_y - y), abs=5)


def test_a_plot_exports_as_svg_and_png(window):
    window.press("[data-action=export-open]")
    # The dialog grows when this comes, and its buttons move.
    window.until(lambda: window.read("#snippet"), "snippet")
    svg = window.download('[data-value="polar.svg"]', "beamroom-polar.svg", b"</svg>")
    assert "N = 10, d = 0.25 λ, scan 60°" in "".join(ElementTree.fromstring(svg).itertext())
    png = window.download('[data-value="polar.png"]', "beamroom-polar.png", b"IEND\xaeB`\x82")
    assert (png[1:4], struct.unpack(">I", png[16:20])) == (b"PNG", (2000,))


def test_each_kind_of_fault_is_a_complaint(window):
    heard = []

    def all_heard():
        heard.extend(window.take_complaints())
        return len(heard) >= len(FAULTS)

    window.run(_ADD_SCRIPT, "faults.js")
    window.until(all_heard, "complaint for each fault")
    assert [fault for fault in FAULTS if fault not in str(heard)] == []
