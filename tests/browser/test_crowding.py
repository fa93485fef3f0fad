import numpy as np
from playwright.sync_api import expect

from tests.browser.hands import Mouse, drag, place_on


def markers(tab, plot, name):
    """The angles of one kind's markers, and their size."""
    trace = f"graph.data.find((trace) => trace.name === '{name}')"
    return tab.graph(plot, f"[[...({trace}.x ?? {trace}.theta)], {trace}.marker.size]")


def test_crowded_markers_shrink_then_thin_out_and_a_zoom_brings_them_back(tab):
    assert (
        markers(tab, "array-factor", "Null")[1] > markers(tab.go("n=48"), "array-factor", "Null")[1]
    )
    angles_deg, size_px = markers(tab.go("n=128"), "array-factor", "Null")
    x0, x1 = (place_on(tab, "array-factor", at, 0)[0] for at in (0, 180))
    assert 30 < len(angles_deg) < 128
    assert np.diff(angles_deg).min() * (x1 - x0) / 180 > size_px
    corners = [place_on(tab, "array-factor", *at) for at in ((70, -2), (85, -39))]
    drag(Mouse(tab.page), *corners)
    expect(tab.page.locator("#array-factor-panel .reset-zoom")).to_be_visible()
    assert len(markers(tab.settle(), "array-factor", "Null")[0]) == 128
