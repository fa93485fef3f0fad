"""Typing, undoing, pinning and sharing lose nothing, and the link holds what is on screen."""

import pytest
from playwright.sync_api import expect

from tests.browser.hands import Mouse, drag, middle, zoom


def test_the_link_holds_the_tab_and_the_zoom(tab):
    tab.press("Currents").settle()
    zoom(tab, 60, 120)
    expect(tab.page.locator("#array-factor-panel .reset-zoom")).to_be_visible()
    shown = tab.settle().graph("array-factor", "graph.layout.xaxis.range")
    assert tab.link()["tab"] == "currents"
    tab.open(tab.page.url.partition("?")[2])
    expect(tab.page.locator("#currents")).to_be_visible()
    assert tab.graph("array-factor", "graph.layout.xaxis.range") == pytest.approx(shown, abs=0.01)
    assert shown == pytest.approx([60, 120], abs=1)


def test_the_link_holds_the_camera(new_tab):
    tab, eye = new_tab(webgl=True).open(), "Object.values(graph.layout.scene.camera.eye)"
    usual, (x, y) = tab.graph("pattern-3d", eye), middle(tab, "#pattern-3d")
    drag(Mouse(tab.page), (x, y), (x + 80, y + 30))
    expect(tab.page.locator("#pattern-3d-panel .reset-zoom")).to_be_visible()
    camera = tab.settle().link()["camera"]
    turned = tab.open(f"camera={camera}").graph("pattern-3d", eye)
    assert turned == [float(part) for part in camera.split(",")[:3]] != usual
    tab.page.click("#pattern-3d-panel .reset-zoom")
    assert (tab.settle().link(), tab.graph("pattern-3d", eye)) == ({}, usual)


@pytest.mark.parametrize(
    ("query", "part"),
    [
        ("panel=currents", "#currents"),
        ("geometry=planar&panel=uv", "#uv"),
        ("geometry=planar&panel=layout", "#layout"),
    ],
)
def test_a_released_link_to_a_panel_that_is_now_a_tab_still_fills_the_window(tab, query, part):
    assert tab.open(query).page.locator(part).bounding_box()["width"] > 900


def test_the_3d_pattern_comes_back_after_its_context_is_lost(new_tab):
    tab = new_tab(webgl=True).open("panel=pattern-3d")
    assert "0 dB" in tab.page.locator("#pattern-3d text").all_text_contents()
    context = "document.querySelector('#pattern-3d .gl-container canvas')?.getContext('webgl')"
    tab.page.evaluate(f"(window.lost = {context}).getExtension('WEBGL_lose_context').loseContext()")
    tab.page.wait_for_function(
        f"() => lost.isContextLost() && {context}?.isContextLost() === false"
    )
    tab.settle().forgive("CONTEXT_LOST")


def test_escape_restores_a_box_after_a_pause(tab):
    tab.page.fill("#n-box", "12")
    expect(tab.page.locator("#nulls-title")).to_have_text("Nulls (12)")
    tab.page.press("#n-box", "Escape")
    assert (tab.settle().value("n"), tab.link()) == ("8", {})


def test_a_refused_entry_goes_when_its_value_moves_on(tab):
    expect(tab.type("beta", "much").page.locator("#beta-box")).to_have_value("much")
    assert tab.type("scan", "60").value("beta") == "−90"


def test_two_numbers_typed_in_turn_are_two_steps(tab):
    for text in ("12", "5"):
        tab.page.fill("#n-box", text)
        expect(tab.page.locator("#n-slider")).to_have_value(text)
    assert tab.press("Undo").settle().link() == {"n": "12"}


def test_undo_takes_back_a_sweep_apart_from_what_was_done_during_it(tab):
    play = tab.page.locator("[data-action=sweep][data-value=scan]")
    play.click()
    expect(tab.page.locator("#scan-box")).not_to_have_value("90")
    tab.page.select_option("#weighting-select", "binomial")
    play.click()
    assert tab.settle().press("Undo").settle().link() == {"weighting": "binomial"}
    assert tab.press("Undo").settle().link() == {}


def test_the_focus_stays_nearby_when_its_element_goes(tab):
    tab.go("probe=60").press("Clear the probe").settle()
    tab.page.wait_for_function("document.activeElement.closest('#controls')")


def test_a_double_click_pins_once_and_a_refused_pin_can_be_removed(tab):
    tab.page.dblclick("#pin")
    assert list(tab.settle().link()) == ["pin1"]
    tab.go("pin1=n%3D2%26off%3D1%2C2").press("Remove pin A")
    assert tab.settle().link() == {}
    tab.forgive("400", "422")


def test_sharing_stops_a_sweep_and_leaves_the_projector_out(tab):
    tab.go("projector=1&n=5").page.click("[data-action=sweep][data-value=d]")
    tab.press("QR")
    expect(tab.page.locator("[data-action=sweep][aria-pressed=true]")).to_have_count(0)
    link = tab.page.input_value("#share-link")
    assert "n=5" in link
    assert "projector" not in link


def test_dragged_zeros_come_back_with_their_number_of_elements(tab):
    zeros = "40,-40,100,-100"
    tab.go(f"n=5&weighting=zeros&zeros={zeros}").type("n", "6")
    assert tab.type("n", "5").link()["zeros"] == zeros
