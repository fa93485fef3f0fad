"""On a phone, a vertical swipe scrolls the page and changes nothing."""

import pytest

from tests.browser.hands import HANDLE, Finger, drag, middle
from tests.support.states import VIEW_QUERIES
from tests.support.tab import PHONE

ON_ITS_SIDE = {**PHONE, "viewport": {"width": 844, "height": 390}}
QUERIES = [
    *VIEW_QUERIES,
    "geometry=planar&tab=uv",
    "geometry=planar&tab=currents",
    "view=design&null_at=50",
    "view=design&tool=zeros&weighting=zeros",
    "view=coupling&axis=x&element=half_wave_dipole&coupling=1",
]
# In each panel: its middle, and the first of each kind of thing that a finger can move.
KINDS = ["[data-handle]", "[data-grip]", "[role=switch]", "[role=slider]", ".dot", "tbody tr"]


def swipe(tab, finger, part, down_px):
    part.evaluate("part => part.scrollIntoView({ block: 'end' })")
    box = part.bounding_box()
    x, y = box["x"] + box["width"] / 2, min(max(box["y"] + box["height"] / 2, 70), 780)
    # A real thumb drifts sideways.
    drag(finger, (x, y), (x + 8, y + down_px))


@pytest.fixture
def phone(new_tab):
    return new_tab(**PHONE).open()


def test_a_swipe_over_any_panel_of_any_view_leaves_the_link_alone(phone):
    finger, swiped = Finger(phone.page), set()
    for query in QUERIES:
        before = phone.go(query).link()
        for k, panel in enumerate(phone.page.locator(".panel:visible").all()):
            parts = [panel, *(panel.locator(f"{kind}:visible").first for kind in KINDS)]
            for part in (each for each in parts if each.count()):
                swipe(phone, finger, part, 60 if k % 2 else -60)
            swiped.add(panel.get_attribute("id"))
        assert phone.settle().link() == before, query
    assert {"polar-panel", "pattern-3d-panel", "currents-panel", "uv-panel"} <= swiped


def test_a_swipe_that_starts_on_a_slider_or_on_the_beam_scrolls(phone):
    finger = Finger(phone.page)
    for part in ("#d-slider", HANDLE):
        phone.page.evaluate("scrollTo(0, 0)")
        x, y = middle(phone, f"#polar {part}" if part == HANDLE else part)
        drag(finger, (x, y), (x + 8, y - 100))
        phone.page.wait_for_function("scrollY > 30")
        assert phone.settle().link() == {}


def test_on_its_side_a_phone_shows_the_polar_plot_beside_the_controls(new_tab):
    tab = new_tab(**ON_ITS_SIDE)
    for query in ("", "geometry=planar&element=cosine&scan=30"):
        tab.open(query)
        plot, slider = (tab.page.locator(part).bounding_box() for part in ("#polar", "#n-slider"))
        assert plot["height"] >= 260
        assert plot["y"] + plot["height"] <= 390
        assert slider["x"] >= plot["x"] + plot["width"]


def test_the_card_of_the_coupling_view_leaves_half_the_screen(phone):
    card = phone.go(QUERIES[-1]).page.locator("#coupled-panel").bounding_box()
    assert card["height"] + phone.page.locator("#glance").bounding_box()["height"] < 844 / 2
