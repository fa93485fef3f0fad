"""The common level, own gains, metres, errors, subarrays and lattices, by hand."""

import pytest
from playwright.sync_api import expect

from tests.browser.callbacks import Intercepted
from tests.browser.hands import HANDLE, Mouse, drag, middle, place_on
from tests.browser.layout import assert_nothing_clipped
from tests.browser.test_real_arrays import switch
from tests.browser.test_sketches import worst_gap_px


def top_of(tab, plot, uid):
    trace = f"graph.data.find(({{uid}}) => uid === '{uid}')"
    return tab.graph(plot, f"Math.max(...({trace}.r ?? {trace}.y))")


def test_a_taper_drops_the_beam_under_its_pin(tab):
    tab.press("Pin").choose("weighting", "hann")
    for level, live_db, pin_db in (("peak", 0, 0), ("full", -4.73, 0), ("dbi", 7.78, 9.03)):
        tab.choose("level", level)
        for plot in ("polar", "array-factor"):
            tops_db = [top_of(tab, plot, uid) for uid in ("live0", "pin1")]
            assert tops_db == pytest.approx([live_db, pin_db], abs=0.005)
        assert ["90.00", f"{live_db:.2f}".replace("-", "−"), "main"] in tab.rows("maxima")
        assert_nothing_clipped(tab)
    expect(tab.page.locator("#budget")).to_contain_text("the taper −4.73 dB")
    assert "level" not in tab.press("Remove: In dBi").settle().link()


@pytest.mark.parametrize(
    ("query", "slider"),
    [
        ("level=full&weighting=chebyshev&element=cosine&scan=40", "sll"),
        ("level=full&n=12&subarray=3&error_deg=8&gains=0.5,0.7&scan=80", "scan"),
        ("geometry=planar&n=6&lattice=triangular&outline=ellipse&scan=30", "n"),
    ],
)
def test_a_drag_is_within_a_pixel(tab, query, slider):
    assert worst_gap_px(tab, Intercepted(tab.go(query), "frame"), slider) <= 1


def test_gains_are_typed_in_decibels_and_a_slip_loses_nothing(tab):
    tab.type("gains", "0 −20 dB")
    expect(tab.page.locator("#gains-box")).to_have_value("1, 0.1")
    tab.type("gains", "0, -3")
    expect(tab.page.locator("#gains-message")).to_contain_text("end in % or dB")
    assert (tab.value("gains"), tab.link()) == ("0, -3", {"gains": "1,0.1"})


def test_phases_are_listed_as_a_phase_shifter_takes_them(tab):
    tab.go("n=4&scan=60&bits=7&tab=currents").choose("phases", "positive")
    assert tab.text("#phases-note") == "Set the phase shifters to 0°, 270°, 180°, 90°."
    expect(tab.page.locator("#currents")).to_contain_text("360°")
    assert "0.895° from broadside" in tab.text("#bits-note")


def test_an_array_in_millimetres_keeps_its_size_as_the_frequency_changes(tab):
    tab.type("frequency", "10 GHz").type("d", "14mm").type("frequency", "5 GHz")
    assert (tab.text("#d-message"), tab.value("d")) == ("= 14 mm", "0.2335")
    assert "That would make d" in tab.type("frequency", "900 GHz").text("#frequency-message")
    assert tab.link()["frequency"] == "5000"
    assert tab.choose("lengths", "wl").type("frequency", "10 GHz").text("#d-message") == "= 7 mm"
    switch(tab, "Another frequency").check()
    assert tab.type("freq_ratio", "10.5 GHz").link()["freq_ratio"] == "1.05"


def test_errors_bring_a_band_and_a_floor_and_can_be_drawn_again(tab):
    switch(tab.go("n=16&weighting=chebyshev&sll=40&floor=60"), "Random errors").check()
    before = tab.settle().drawing("polar")
    ideal = "n=16&weighting=chebyshev&sll=40"
    drawn = tab.api(f"{ideal}&error_db=1&error_deg=10")
    # The plot is against the peak of this draw, and the figure against the error-free one.
    floor_db = drawn["error_floor_db"] + tab.api(ideal)["peak_level_db"] - drawn["peak_level_db"]
    assert top_of(tab, "array-factor", "livefloor") == pytest.approx(floor_db, abs=0.001)
    expect(tab.page.locator("#polar .traceliveband")).to_be_attached()
    expect(tab.page.locator("#floor-note")).to_contain_text("side lobes go from −40 dB")
    assert tab.press("Draw again").settle().link()["draw"] == "1"
    assert tab.drawing("polar") != before


def test_subarrays_are_drawn_and_are_a_factor(tab):
    switch(tab.go("n=16&scan=80"), "Subarrays").check()
    assert tab.settle().page.get_attribute("#polar .subarrays", "d").count("M") == 4
    assert tab.show("multiplication").text("#first-array-title") == "× Array of 4 subarrays"
    assert_nothing_clipped(tab)
    assert "not a factor" in tab.choose("weighting", "hann").text("#first-subarray-title")
    tab.show("squint").press("Steer by delays and phases").settle()
    assert "4 time delays in place of 16" in tab.text("#squint-story")
    expect(switch(tab.go("elements=0,0,0,1,0;0,0,1,1,0"), "Subarrays")).to_be_disabled()


def test_the_grating_lobes_follow_the_beam_on_their_diagram(tab):
    tab.go("geometry=planar&d=0.7&view=visible").choose("lattice", "triangular")
    assert (tab.value("dy"), tab.text("#grating-warning")) == ("0.61", "")
    assert "can scan 40.5°" in tab.text("#lattice-story")
    drag(Mouse(tab.page), middle(tab, f"#gratings {HANDLE}"), place_on(tab, "gratings", 0, 0.8))
    assert tab.settle().text("#grating-warning") == "Grating lobe"
    seen = tab.graph("gratings", "graph._fullData[2].x.filter(Number.isFinite).length")
    assert seen == 1
    assert_nothing_clipped(tab)
