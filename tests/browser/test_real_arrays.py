"""The "Real array" switches, lengths in metres, and the views that show each cause."""

import pytest
from playwright.sync_api import expect

from tests.browser.agreement import assert_all_agree
from tests.browser.layout import assert_nothing_clipped

DIPOLES = "n=4&axis=x&element=half_wave_dipole&scan=60"


def switch(tab, label):
    tab.unfold()
    return tab.page.get_by_role("switch", name=label)


def has_ghost(tab):
    return tab.graph("polar", "graph.data.some(({name}) => name === 'Ideal array')")


@pytest.mark.parametrize(
    ("label", "name", "added"),
    [
        ("Patch elements", "patch", {"element": "cosine"}),
        ("Ground plane", "ground", {"ground": "0.25"}),
        ("Mutual coupling", "coupling", {"coupling": "1"}),
        ("Another frequency", "frequency", {"freq_ratio": "1.2"}),
    ],
)
def test_a_switch_brings_a_ghost_and_a_sentence_and_is_one_step(tab, label, name, added):
    before, note = tab.go(DIPOLES).link(), tab.page.locator(f"#{name}-note")
    expect(note).to_be_hidden()
    assert not has_ghost(tab)
    switch(tab, label).check()
    assert tab.settle().link() == before | added
    query = "&".join(map("=".join, (before | added).items()))
    expect(note).to_contain_text(f"{tab.api(query)['directivity_dbi']:.2f} dBi")
    assert has_ghost(tab)
    assert_all_agree(tab)
    assert_nothing_clipped(tab)
    assert tab.press("Undo").settle().link() == before
    expect(switch(tab, label)).not_to_be_checked()
    expect(note).to_be_hidden()


def test_a_switch_with_no_meaning_says_why_and_offers_dipoles(tab):
    ground = switch(tab, "Ground plane")
    expect(ground).to_be_disabled()
    reason = tab.page.locator("#ground-effect-switch-reason")
    expect(reason).to_contain_text("dipoles and loops only")
    reason.get_by_role("button").click()
    assert tab.settle().link() == {"element": "half_wave_dipole", "ground": "0.25"}
    expect(ground).to_be_checked()
    expect(ground).to_be_focused()


def test_overlapping_dipoles_are_refused_and_the_picture_stays(tab):
    def shown():
        return tab.graph("polar", "graph.data.map(({r}) => [...r])"), tab.text("#live-figures")

    tab.go("n=4&d=0.3&element=half_wave_dipole")
    before = shown()
    switch(tab, "Mutual coupling").check()
    expect(tab.page.locator("#notice")).to_contain_text("ipoles 1 and 2 overlap")
    tab.settle()
    assert shown() == before
    tab.type("d", "0.6")
    expect(tab.page.locator("#notice")).to_be_hidden()
    assert_all_agree(tab)


def test_lengths_and_angles_are_typed_as_people_give_them(tab):
    tab.type("d", "62.5mm")
    expect(tab.page.locator("[data-control=d]")).to_contain_text("frequency")
    tab.type("frequency", "2.99792458 GHz").type("d", "62.5mm").type("scan", "π/3 rad")
    assert tab.link() == {"d": "0.625", "scan": "60", "frequency": "2997.92458", "lengths": "m"}
    expect(tab.page.locator("[data-control=d]")).to_contain_text("62.5 mm")


def test_scan_loss_offers_patches_and_names_the_grating_lobes(tab):
    tab.go("view=scanloss&d=1/1.5&scan=70").press("Try patch elements").settle()
    assert "between 0.0° and 60.0° or between 120.0° and 180.0°" in tab.text("#scan-gratings")
    assert "another lobe" in tab.type("scan", "40").text("#scan-story")


def test_delays_widen_the_band(tab):
    assert "a band of 50 %" in tab.go("view=squint&n=2&d=2&scan=60").text("#squint-story")
    tab.press("Steer by time delays").settle()
    assert "The model stops at 0.25 f₀ and 4 f₀" in tab.text("#squint-story")


def test_the_sidebars_offer_couples_dipoles_that_would_overlap_end_to_end(tab):
    tab.go("d=0.25").unfold()
    tab.page.click("[data-action=remedy][data-value=coupling]:visible")
    expect(tab.page.locator("#coupling-effect-switch")).to_be_checked()
    assert "Coupling changes the currents unequally" in tab.settle().text("#coupling-note")


def test_the_coupling_view_switches_it_on_and_follows_a_drag(tab):
    tab.go("view=coupling&n=2").press("Couple half-wave dipoles").settle()
    # Z₁₁ + Z₁₂ at half a wavelength.
    assert [row[-1] for row in tab.rows("impedances")] == ["60.56 + j12.61"] * 2
    before = tab.drawing("coupled-amplitude")
    with tab.dragging("scan", 0.5) as move:
        move(0.3)
        assert tab.settle().drawing("coupled-amplitude") != before
    assert_nothing_clipped(tab)
