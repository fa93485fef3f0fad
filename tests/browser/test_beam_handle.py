import pytest
from playwright.sync_api import expect

from tests.browser.hands import HANDLE, Finger, Mouse, drag, middle, place_on
from tests.support.tab import PHONE


def steer(tab, hand, plot, *data):
    drag(hand, middle(tab, f"#{plot} {HANDLE}"), place_on(tab, plot, *data))
    return tab.settle().link()


def test_the_mouse_drags_the_beam_on_both_plots_and_each_drag_is_one_step(tab):
    mouse = Mouse(tab.page)
    assert steer(tab, mouse, "polar", 60, 0) == {"scan": "60"}
    assert tab.rows("metrics")[0][1] == "60.00°"
    assert middle(tab, f"#polar {HANDLE}") == pytest.approx(place_on(tab, "polar", 60, 0), abs=1)
    assert steer(tab, mouse, "array-factor", 135, 0) == {"scan": "135"}
    assert tab.press("Undo").settle().link() == {"scan": "60"}


def test_a_line_s_mirror_lobe_can_be_taken_and_the_handle_stays_under_the_hand(tab):
    drag(Mouse(tab.page), place_on(tab, "polar", -90, -5), place_on(tab, "polar", -40, -5))
    assert tab.settle().link() == {"scan": "40"}
    assert middle(tab, f"#polar {HANDLE}") == pytest.approx(place_on(tab, "polar", -40, 0), abs=1)


def test_a_grid_is_steered_on_the_map_and_past_the_zenith_of_its_cut(tab):
    mouse = Mouse(tab.go("geometry=planar&scan=0&tab=uv").page)
    link = steer(tab, mouse, "polar", -30, 0)
    assert (link["scan"], link["scan_phi"], link["cut_phi"]) == ("30", "180", "0")
    link = steer(tab, mouse, "uv", 0.5, 0.5)
    assert link == {"geometry": "planar", "scan": "45", "scan_phi": "45", "tab": "uv"}


def test_the_keys_steer(tab):
    handle = tab.page.locator(f"#polar {HANDLE}")
    for key, scan in (("ArrowRight", "91"), ("Shift+ArrowLeft", "81"), ("End", "180")):
        handle.press(key)
        assert tab.settle().link() == {"scan": scan}
        expect(handle).to_have_attribute("aria-valuetext", f"{scan}°")
    tab.go("geometry=planar&scan=0&tab=uv").page.press(f"#uv {HANDLE}", "Shift+ArrowUp")
    assert tab.settle().link() == {
        "geometry": "planar",
        "scan": "11.54",
        "scan_phi": "90",
        "tab": "uv",
    }


def test_a_click_still_probes_and_a_drag_beside_the_beam_still_zooms(tab):
    tab.page.mouse.click(*place_on(tab, "polar", 90, -6))
    assert tab.settle().link() == {"probe": "90"}
    corners = [place_on(tab, "array-factor", *at) for at in ((30, -5), (120, -30))]
    drag(Mouse(tab.page), *corners)
    expect(tab.page.locator("#array-factor-panel .reset-zoom")).to_be_visible()
    tab.settle()
    assert tab.graph("array-factor", "graph.layout.xaxis.range") == pytest.approx([30, 120], abs=1)
    link = steer(tab, Mouse(tab.page), "array-factor", 70, -5)
    assert (link["scan"], link["probe"]) == ("70", "90")


def test_a_table_has_no_handle(tab):
    tab.go("geometry=custom&elements=0,0,0,1,0;0,0,0.5,1,0")
    expect(tab.page.locator(f"{HANDLE}:visible")).to_have_count(0)


def test_a_finger_that_rests_first_steers_without_scrolling(new_tab):
    tab = new_tab(**PHONE).open()
    finger = Finger(tab.page, rests=True)
    before = tab.page.evaluate("scrollY")
    assert steer(tab, finger, "polar", 50, 0) == {"scan": "50"}
    assert tab.page.evaluate("scrollY") == before
    tab.open("geometry=planar&scan=0&tab=uv")
    expect(tab.page.locator(f"#polar {HANDLE}")).to_be_visible()
    for plot, data, scan in (("array-factor", (40, 0), 40), ("uv", (0, 0.5), 30)):
        tab.page.eval_on_selector(f"#{plot}", "plot => plot.scrollIntoView({block: 'end'})")
        assert float(steer(tab.settle(), finger, plot, *data)["scan"]) == scan
