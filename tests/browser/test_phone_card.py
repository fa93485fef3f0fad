"""The card that stays in sight on a phone."""

import pytest
from playwright.sync_api import expect

from tests.browser.layout import assert_nothing_clipped
from tests.support.tab import PHONE

_PLACES = """() => ["#glance", "#polar", "#n-slider", "#metrics", "#maxima"].map(
    (part) => document.querySelector(part).getBoundingClientRect().top)"""


@pytest.fixture
def phone(new_tab):
    return new_tab(**PHONE).open()


def test_the_beams_figures_and_warnings_stay_in_sight_folded_or_not(phone):
    def scroll_to_the_end():
        phone.page.evaluate("() => { scrollTo(0, document.body.scrollHeight); }")
        expect(phone.page.locator("#glance")).to_be_in_viewport(ratio=1)

    figures, polar = phone.page.locator("#glance p"), phone.page.locator("#polar")
    expect(figures.nth(2)).to_have_text("Side lobes −12.80 dB")
    phone.go("d=1")
    scroll_to_the_end()
    expect(figures).to_have_text(
        ["Beam 90.00°", "Width 6.39°", "2 grating lobes", "Directivity 9.03 dBi"]
    )
    expect(polar).to_be_in_viewport(ratio=1)
    phone.page.tap("#fold")
    expect(polar).to_be_hidden()
    phone.go("geometry=planar&element=half_wave_dipole")
    scroll_to_the_end()
    expect(figures.nth(2)).to_have_text("Steered into a null")
    assert_nothing_clipped(phone)
    phone.page.tap("#fold")
    expect(polar).to_be_in_viewport(ratio=1)
    phone.page.tap("#fold")
    phone.page.tap("#maxima-panel .fill")
    expect(phone.page.locator("#maxima")).to_be_in_viewport(ratio=1)


def test_nothing_jumps_with_the_probe_and_why_scrolls_to_its_answer(phone):
    row = phone.page.locator("#nulls tbody tr").nth(2)
    row.scroll_into_view_if_needed()
    before = phone.page.evaluate(_PLACES)
    row.tap()
    assert phone.settle().link() == {"probe": "60"}
    expect(phone.page.locator("#probe-slider")).to_be_in_viewport(ratio=1)
    assert phone.page.evaluate(_PLACES) == before
    row.tap()
    expect(phone.page.locator("#probe-slider")).to_be_hidden()
    assert phone.settle().page.evaluate(_PLACES) == before
    row.get_by_role("button", name="Why?").tap()
    story = phone.settle().page.locator("#phasor-story")
    expect(story).to_be_in_viewport(ratio=1)
    card = phone.page.locator("#phasors-panel").bounding_box()
    assert story.bounding_box()["y"] > card["y"] + card["height"]
