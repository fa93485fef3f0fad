from playwright.sync_api import expect

from tests.browser.callbacks import Intercepted, altering

_ADD_BUTTON = """() => document.getElementById("metrics").append(Object.assign(
    document.createElement("button"),
    { id: "test-offer", type: "button", className: "offer", hidden: true },
))"""
TEXT = "Steer <b>away</b>"


def test_an_offer_is_one_step_that_back_undoes_and_keeps_the_focus_near(new_tab):
    def offer(reply):
        text = "" if "scan" in frames.requests[-1]["query"] else TEXT
        changes = {"scan": 131.2, "beta": None, "weighting": "hann"}
        reply["paint"]["test-offer"] = {"kind": "offer", "text": text, "set": changes}

    tab = new_tab().open()
    tab.page.evaluate(_ADD_BUTTON)
    frames, button = Intercepted(tab, "frame", altering(offer)), tab.page.locator("#test-offer")
    tab.go("beta=20")
    assert button.text_content() == TEXT
    assert button.bounding_box()["height"] >= 24
    button.press("Enter")
    assert tab.settle().link() == {"scan": "131.2", "weighting": "hann"}
    expect(button).to_be_hidden()
    expect(tab.page.locator("#metrics")).to_be_focused()
    tab.page.go_back()
    expect(button).to_be_visible()
    assert tab.settle().link() == {"beta": "20"}


def test_multiplication_offers_a_dipole_for_an_isotropic_element(tab):
    tab.go("view=multiplication").press("Try a half-wave dipole").settle()
    assert tab.link() == {"view": "multiplication", "element": "half_wave_dipole"}
    expect(tab.page.locator("#dipole-offer")).to_be_hidden()
