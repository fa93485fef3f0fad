from playwright.sync_api import expect

from antenna_core.state.parameters import PARAMETERS
from components.reports.headline import COLUMNS
from tests.support.tab import PHONE


def test_every_control_has_a_sentence_and_none_is_on_screen_unasked(tab):
    sentences = tab.page.eval_on_selector_all(
        "#controls .control",
        "all => all.map((control) => control.querySelector('label').dataset.explain ?? '')",
    )
    assert len(sentences) > 20
    assert [sentence for sentence in sentences if not sentence.endswith(".")] == []
    expect(tab.page.locator("#explanation")).to_be_hidden()
    expect(tab.page.locator("#d-slider")).to_have_accessible_description(PARAMETERS["d"].help)


def test_the_keyboard_and_the_mouse_reach_the_sentences(tab):
    page, bubble = tab.page, tab.page.get_by_role("tooltip")
    page.press("#n-slider", "Tab")
    expect(bubble).to_have_text(PARAMETERS["d"].help)
    page.keyboard.press("Escape")
    expect(bubble).to_be_hidden()
    page.press("#keep [data-value=scan]", "Shift+Tab")
    expect(bubble).to_contain_text("β stays the same")
    page.press("#metrics th[data-figure=directivity]", "Shift+Tab")
    page.keyboard.press("Tab")
    expect(bubble).to_have_text(COLUMNS["directivity"].explained)
    page.hover("#n-label")
    expect(bubble).to_have_text(PARAMETERS["n"].help)
    page.mouse.move(0, 0)
    page.keyboard.press("Escape")
    assert tab.link() == {}


def test_a_finger_reaches_the_sentences_and_changes_nothing(new_tab):
    tab = new_tab(**PHONE).open()
    page, bubble = tab.page, tab.page.get_by_role("tooltip")
    for target, sentence in (
        ("#metric-directivity", COLUMNS["directivity"].explained),
        ("#d-label", PARAMETERS["d"].help),
    ):
        page.tap(target)
        expect(bubble).to_have_text(sentence)
        expect(bubble).to_be_in_viewport(ratio=1)
    expect(page.locator("#d-box")).not_to_be_focused()
    page.tap("#d-label")
    expect(bubble).to_be_hidden()
    assert tab.link() == {}


def test_a_derived_slider_looks_like_any_other_and_says_what_it_follows(tab):
    look = """(slider) => {
        const style = getComputedStyle(slider);
        return [style.opacity, style.getPropertyValue("--thumb-colour")];
    }"""
    assert tab.text("#scan-message") == "Calculated from β and d."
    looks = [tab.page.eval_on_selector(f"#{name}-slider", look) for name in ("scan", "beta")]
    assert looks[0] == looks[1]
    assert tab.type("scan", "60").text("#beta-message") == "Calculated from the scan angle and d."
    assert tab.text("#scan-message") == ""
