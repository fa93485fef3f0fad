"""The Design view's gestures, with a mouse, a finger and the keys; and tasks."""

import numpy as np
import pytest
from playwright.sync_api import expect

from tests.browser.agreement import assert_all_agree
from tests.browser.hands import Finger, Mouse, drag, middle, place_on
from tests.browser.layout import assert_nothing_clipped
from tests.support.tab import PHONE

TOOLS = (
    "Place a null",
    "Move the zeros",
    "Shape a beam",
    "Sum and difference",
    "Tapers side by side",
)


def grip(plot, index=0):
    return f'#{plot} [data-grip="{index}"]'


def on_circle(tab, psi_deg):
    return place_on(tab, "circle", np.cos(np.radians(psi_deg)), np.sin(np.radians(psi_deg)))


def test_an_interferer_is_dropped_dragged_stepped_and_removed(tab):
    tab.go("view=design").page.mouse.click(*place_on(tab, "polar", 40, -4))
    assert tab.settle().link()["null_at"] == "40"
    drag(Mouse(tab.page), middle(tab, grip("polar")), place_on(tab, "polar", -125, -2))
    assert tab.settle().link()["null_at"] == "125"
    assert middle(tab, grip("polar")) == pytest.approx(place_on(tab, "polar", -125, 0), abs=1)
    assert "There is an exact null at 125°." in tab.text("#design-story")
    assert dict(tab.rows("depths"))["Exact phases"] == "null"
    assert tab.press("Undo").settle().value("null_at") == "40"
    expect(tab.page.locator("#polar .hovertext")).to_have_count(0)
    tab.page.press(grip("polar"), "Shift+ArrowRight")
    tab.type("scan", "110").show("pattern")
    assert "50.00" in [row[0] for row in tab.rows("nulls")]
    assert_all_agree(tab)
    tab.page.press(grip("array-factor"), "Delete")
    assert tab.settle().link() == {"scan": "110"}
    expect(tab.page.locator("#array-factor [data-handle]")).to_be_focused()


def test_a_null_on_the_beam_is_explained_and_one_that_fills_in_is_shown(tab):
    tab.go("view=design").press("Add an interferer").settle()
    tab.type("null_at", "90")
    expect(tab.page.locator("#notice")).to_contain_text("the beam itself")
    tab.type("null_at", "40, north")
    expect(tab.page.locator("#null_at-message")).to_contain_text("up to 8 angles")
    tab.type("null_at", "51").press("Try 4-bit phases").settle()
    assert "Phase rounding raises the level at 51°" in tab.text("#design-story")
    tab.press("Use exact phases").settle().page.get_by_text("fail, and keep the feed").click()
    assert {"geometry": "custom", "probe": "51"}.items() <= tab.settle().link().items()


def test_a_grids_null_stays_while_its_beam_turns(tab):
    tab.go("view=design&geometry=planar&n=4").page.mouse.click(*place_on(tab, "polar", 60, -4))
    link = tab.settle().type("scan_phi", "40").link()
    assert (link["null_at"], link["cut_phi"]) == ("60", "0")


def test_zeros_move_in_pairs_or_alone_and_pile_up_to_the_binomial(tab):
    tab.go("view=design&tool=zeros&n=4")
    drag(Mouse(tab.page), on_circle(tab, 90), on_circle(tab, 120))
    assert tab.settle().link()["zeros"] == "120,180,-120"
    tab.choose("pairs", "0").page.press(grip("circle"), "ArrowLeft")
    assert tab.settle().link()["zeros"] == "119,180,-120"
    for psi_deg in (119, -120):
        drag(Mouse(tab.page), on_circle(tab, psi_deg), on_circle(tab, 178.5))
        tab.settle()
    assert "the binomial array" in tab.text("#design-story")
    assert_all_agree(tab.show("pattern"))
    assert "zeros" not in tab.show("design").type("n", "5").link()
    tab.type("d", "0.15").type("zeros", "30, 51, −51, −30")
    assert tab.text("#design-warning").startswith("Superdirective")


def test_a_sectors_edges_are_dragged_and_stepped(tab):
    tab.go("view=design&tool=shape&n=12&ref=broadside")
    drag(Mouse(tab.page), middle(tab, grip("sector")), place_on(tab, "sector", 20, 0.5))
    tab.settle().page.press(grip("sector", 1), "ArrowRight")
    link = tab.press("Use the Woodward–Lawson design").settle().link()
    assert (link["weighting"], link["sector"]) == ("woodward", "70,134")
    assert tab.value("sector") == "20, −44"
    tab.page.press(grip("sector", 1), "End")
    assert tab.link()["sector"] == "70,71"


def test_a_taper_is_chosen_by_its_point_or_its_name(tab):
    tab.go("view=design&tool=tapers&n=16&weighting=hann")
    point = tab.graph("trades", "[graph._fullData[2].x[0], graph._fullData[2].y[0]]")
    tab.page.get_by_role("button", name="Blackman: ").press("Enter")
    assert tab.settle().link()["weighting"] == "blackman"
    tab.page.mouse.click(*place_on(tab, "trades", *point))
    assert tab.settle().link()["weighting"] == "hann"
    assert tab.text("#metric-width") == f"{point[0]:.2f}°"


@pytest.mark.parametrize(
    "array", ["n=9&scan=60", "geometry=planar&n=4&null_at=50", "geometry=circular"]
)
def test_every_tool_fits_the_screen(tab, array):
    tab.go(f"view=design&{array}")
    for tool in TOOLS:
        assert tab.press(tool).settle().text("#design-story")
        expect(tab.page.locator("#notice")).to_be_hidden()
        assert_nothing_clipped(tab)


def test_a_finger_drags_each_grip(new_tab):
    tab = new_tab(**PHONE).open("view=design&n=4&null_at=40")
    finger = Finger(tab.page, rests=True)
    drag(finger, middle(tab, grip("polar")), place_on(tab, "polar", 140, 0))
    assert tab.settle().link()["null_at"] == "140"
    tab.go("view=design&n=4&tool=zeros")
    drag(finger, on_circle(tab, 90), on_circle(tab, 130))
    assert tab.settle().link()["zeros"] == "130,180,-130"
    tab.go("view=design&tool=shape")
    drag(finger, middle(tab, grip("sector")), place_on(tab, "sector", 70, 0.5))
    assert tab.settle().link()["sector"] == "70,135"
    assert tab.page.evaluate("scrollY") == 0


def met(tab):
    return tab.settle().page.eval_on_selector_all(
        "#goals li", "all => all.map((li) => li.dataset.met)"
    )


def test_a_task_marks_itself_and_its_link_is_the_hand_in(new_tab):
    tab = new_tab().open("lesson=task-aim&seed=7")
    assert met(tab) == ["false", "false", "true"]
    assert "Beam at 60° ± 1°" in tab.text("#goals")
    assert tab.graph("polar", "graph.data.some(({name}) => name === 'Aim')")
    assert tab.page.locator("[data-control=d][inert]").count() == 1
    assert met(tab.type("scan", "60")) == ["true", "false", "true"]
    assert tab.type("n", "12").text("#lesson-verdict") == "All goals are met."

    handed_in = "&".join(map("=".join, tab.link().items()))
    marker = new_tab().open(handed_in)
    expect(marker.page.locator("#lesson-verdict")).to_have_text("All goals are met.")
    marker.go(f"{handed_in}&d=0.52")
    assert (met(marker), marker.text("#lesson-verdict")) == (["true"] * 3, "")
    marker.press("Locked, but changed: d. Put it back")
    expect(marker.page.locator("#lesson-verdict")).to_have_text("All goals are met.")

    tab.press("Finish").settle()
    expect(tab.page.locator("[data-value=task-aim] .tick")).to_have_text("✓ Finished")
    assert tab.page.locator(".control[inert]").count() == 0
    tab.unfold()
    tab.page.click("li [data-value=task-jammer]")
    expect(tab.page.locator("#goals li")).to_have_count(5)
    assert tab.link()["seed"].isdecimal()
