"""The headline of a grid or a ring is true of the whole sphere, and offers a way to see it."""

from playwright.sync_api import expect

PRESET = "geometry=planar&n=8&scan=30&scan_phi=45"


def shown(tab, row="#live-figures"):
    return tab.page.locator(f"{row} td:visible").all_text_contents()


def test_a_grid_leads_with_the_spheres_level_and_one_click_shows_that_lobe(tab):
    tab.go(PRESET)
    before = shown(tab)
    assert before[:3] == ["θ\xa030.00°, φ\xa045.00°", "15.12° × 13.04°", "−12.80 dB"]
    assert "side lobes −25.59 dB" in tab.text("#maxima-panel")
    tab.press("Show the worst lobe").settle()
    assert any(row[1].startswith(("−12.79", "−12.80")) for row in tab.rows("maxima"))
    assert shown(tab) == before
    expect(tab.page.locator("#cut-offer")).to_be_hidden()
    tab.press("Show the beam").settle()
    assert "cut_phi" not in tab.link()


def test_grating_lobes_outside_the_cut_are_named(tab):
    tab.go("geometry=circular&n=6&scan=30")
    assert tab.text("#grating-warning") == "2 grating lobes"
    assert "θ = 49.8°, φ = 130.9° and θ = 49.8°, φ = 229.1°" in tab.text("#regime")


def test_a_beam_lost_in_the_elements_null_is_offered_a_remedy(tab):
    tab.go("geometry=planar&element=half_wave_dipole")
    tab.press("Steer to θ = 60°").settle()
    assert tab.value("scan") == "60"
    assert "null" not in tab.text("#regime").partition(".")[0]
    expect(tab.page.locator("#remedy-offer")).to_be_hidden()


def test_a_pin_shows_its_own_figures_and_grating_lobes(tab):
    tab.go(f"{PRESET}&pin1=n%3D8%26d%3D1")
    assert shown(tab, "#pin-figures")[:3] == ["90.00°", "6.39°", "−12.80 dB, 2 grating lobes"]


def test_filled_nulls_leave_the_width_between_the_minima(tab):
    assert tab.go("n=32&scan=75&bits=4").text("#metric-fnbw") == "7.41° (minima)"
