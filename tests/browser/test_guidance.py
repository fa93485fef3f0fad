"""The tour, the “Why?” buttons and the path of lessons."""

import pytest
from playwright.sync_api import expect

from components.controls.tour import STEPS
from tests.browser.hands import place_on


def test_the_tour_walks_through_the_guide_and_its_figures_are_on_the_page(new_tab):
    tab = new_tab().open()
    text = tab.page.locator("#tour-text")
    tab.press("Start here")
    expect(text).to_contain_text("Find the beam")
    quoted = {4: ("#metric-width", "7.35°"), 6: ("#metric-sll", "−30")}
    for step, (part, _) in enumerate(STEPS[1:-1], 1):
        tab.press("Next").settle()
        expect(tab.page.locator("#tour-count")).to_have_text(f"Step {step + 1} of {len(STEPS)}")
        expect(tab.page.locator(f"{part}.pointed-at")).to_be_in_viewport()
        tab.press("Show me").settle()
        if step in quoted:
            expect(text).to_contain_text(quoted[step][1])
            expect(tab.page.locator(quoted[step][0])).to_contain_text(quoted[step][1])
    tab.press("Next").press("Open Lessons").settle()
    assert tab.link()["view"] == "lessons"
    expect(tab.open().page.locator("#tour")).to_be_hidden()


def test_a_dismissed_tour_stays_away_and_help_still_offers_it(new_tab):
    tab = new_tab().open().press("Close the tour").open()
    expect(tab.page.locator("#tour")).to_be_hidden()
    tab.press("Help").press("Take the tour")
    expect(tab.page.locator("#tour-text")).to_be_in_viewport()


@pytest.mark.parametrize(
    ("query", "table", "angle", "view"),
    [
        ("", "nulls", "60.00", "phasors"),
        ("d=1.25", "maxima", "36.87", "visible"),
        ("n=3&d=0.4&element=half_wave_dipole", "nulls", "180.00", "multiplication"),
        ("geometry=planar", "nulls", "30.00", "phasors"),
    ],
)
def test_why_in_a_table_opens_the_view_that_explains_the_row(tab, query, table, angle, view):
    row = tab.go(query).page.locator(f"#{table} tr", has_text=angle).last
    row.get_by_role("button", name="Why?").click()
    link = tab.settle().link()
    assert (link["view"], f"{float(link['probe']):.2f}") == (view, angle)
    if view == "phasors":
        assert "a null" in tab.text("#phasor-story")


def test_why_on_a_plot_follows_the_lobe_that_was_clicked(tab):
    tab.page.mouse.click(*place_on(tab, "polar", 68.9, -14))
    expect(tab.page.locator("#polar-why")).to_have_text("Side lobe at 68.9°. Why?")
    tab.page.click("#polar-why")
    assert tab.settle().link()["view"] == "phasors"
    assert float(tab.link()["probe"]) == pytest.approx(68.93, abs=0.005)


def test_the_path_of_lessons_continues_where_it_was_left(new_tab):
    tab = new_tab().open("view=lessons")
    for part in ("#controls", "#metrics"):
        expect(tab.page.locator(part)).to_be_hidden()
    tab.press("Begin: Two elements")
    tab.page.click("#lesson-reveal")
    tab.settle().page.click("#lesson-next")
    expect(tab.page.locator("#lesson-reveal")).to_be_visible()
    tab.settle().open("view=lessons").press("Continue: Two elements, step 2").settle()
    assert tab.link()["step"] == "2"
