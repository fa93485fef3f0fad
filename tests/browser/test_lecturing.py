"""Presenting, printing and editing. tests/support/course.py takes a homework from start to end."""

import pytest
from playwright.sync_api import expect

from components.lessons.lesson import read_lesson
from components.lessons.linked import packed
from components.lessons.loader import load_library
from tests.browser.layout import assert_nothing_clipped
from tests.lessons.writing import HEAD_2, NUMERIC, lesson_text
from tests.support.course import CLIPBOARD, copied
from tests.support.tab import LAPTOP, PHONE

SPACING = load_library(None).lessons["spacing"]
DROP = """([name, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""


def with_spacing(tab, button):
    tab.open("view=lessons").page.select_option("#lecturer-lesson", "spacing")
    return tab.press(button).page


def test_a_clicker_reveals_and_steps_and_the_sliders_stay_live(new_tab):
    page = with_spacing(tab := new_tab(), "Present")
    title = page.locator("#lesson-title")
    expect(title).to_contain_text("step 1")
    for key in ("PageDown", "ArrowRight"):
        page.keyboard.press(key)
    expect(title).to_contain_text("step 2")
    before = tab.settle().value("d")
    with tab.dragging("d", 0.2) as move:
        move(0.8)
    assert tab.settle().value("d") != before
    page.keyboard.press("r")
    expect(page.locator("#d-box")).to_have_value(before)
    page.keyboard.press("PageDown")
    expect(page.locator("#lesson-verdict")).to_have_text("The answer is 60°.")
    page.keyboard.press("PageUp")
    expect(page.locator("#lesson-verdict")).to_be_empty()
    page.focus("#d-slider")
    page.keyboard.press("ArrowLeft")
    assert tab.settle().value("d") != before
    expect(title).to_contain_text("step 2")
    tab.press("Projector").settle().press("Projector").settle()
    page.keyboard.press("PageDown")
    expect(page.locator("#lesson-verdict")).to_have_text("The answer is 60°.")


def test_a_handout_has_a_picture_for_each_step_and_answers_only_if_asked(new_tab):
    page = with_spacing(tab := new_tab(), "Print a handout")
    pages, steps = page.locator("#handout-pages"), SPACING.steps
    expect(page.locator("#handout-print")).to_be_enabled()
    expect(pages.locator("section > :is(img, .sketch-box)")).to_have_count(len(steps))
    assert not any(step.explanation in pages.text_content() for step in steps)
    figures = pages.locator(".handout-figures", has_text="Directivity")
    assert 0 < figures.count() <= pages.locator("img").count()
    page.check("#handout-answers")
    expect(pages.locator("img")).to_have_count(len(steps))
    expect(page.locator("#handout-print")).to_be_enabled()
    expect(figures).to_have_count(len(steps))
    assert all(step.explanation in pages.text_content() for step in steps)
    assert tab.settle().link() == {"view": "lessons"}
    page.emulate_media(media="print")
    expect(pages).to_be_visible()
    expect(page.locator("main")).to_be_hidden()


@pytest.mark.parametrize("screen", [LAPTOP, PHONE], ids=["laptop", "phone"])
def test_a_copy_is_edited_and_saved_and_its_file_opens_by_a_drop(new_tab, screen):
    page = with_spacing(tab := new_tab(**screen), "Edit a copy")
    expect(page.locator("#step-answer")).not_to_be_empty()
    assert_nothing_clipped(tab.settle())
    tab.press("Delete this step").press("Undo the deletion")
    text = tab.press("Move this step down").download("Save the file").decode()
    first, second, *rest = (step.question for step in SPACING.steps)
    assert [step.question for step in read_lesson(text).steps] == [second, first, *rest]
    other = new_tab().open()
    other.page.evaluate(DROP, ["mine.toml", text])
    expect(other.page.locator("#lesson-question")).to_have_text(second)
    other.page.evaluate(DROP, ["bad.toml", text.replace("question =", "questoin =")])
    expect(other.page.locator("#notice")).to_contain_text("step 1: unknown key “questoin”")


def test_a_step_that_is_left_while_typing_does_not_lend_its_fault_to_the_next(new_tab):
    page = with_spacing(tab := new_tab(), "Edit a copy")
    expect(page.locator("#step-answer")).not_to_be_empty()
    page.locator("#editor").get_by_label("Question").evaluate(
        """async (field) => {
            field.value = "";
            field.dispatchEvent(new Event("input", { bubbles: true }));
            document.querySelectorAll("#draft-steps button")[1].click();
            // Timers fire in order, so the pause in typing is over when this one is.
            await new Promise((resolve) => setTimeout(resolve, 1000));
        }"""
    )
    assert tab.settle().text("#step-problem") == ""
    page.locator("#draft-steps button").first.click()
    expect(page.locator("#step-problem")).to_contain_text("Not yet")


def test_a_draft_outlives_a_copy_and_its_variants_outlive_a_new_picture(new_tab):
    tab = new_tab().open("view=lessons").press("Write a lesson").settle()
    page = tab.press("Add this picture").page
    page.fill("#step-set-field", "n={count}")
    page.locator("#step-form summary", has_text="Variants").click()
    page.fill("#step-variants-field", "count\n4\n6")
    tab.press("Set on the page")
    expect(page.locator("#n-box")).to_have_value("4")
    tab.settle().type("d", "0.6").press("Use this picture")
    expect(page.locator("#step-set-field")).to_have_value("n={count}&d=0.6")
    with_spacing(tab, "Edit a copy")
    tab.press("Delete this step").press("Bring back “My lesson”")
    expect(page.locator("#step-set-field")).to_have_value("n={count}&d=0.6")


def test_next_hands_in_a_typed_answer_and_going_back_shows_it(new_tab):
    page = (tab := new_tab()).open("lesson=spacing&step=2").page
    page.fill("#lesson-guess", "60")
    tab.press("Next")
    expect(page.locator("#lesson-verdict")).to_have_text("Right: 60°.")
    tab.settle().press("Next")
    expect(page.locator("#lesson-title")).to_contain_text("step 3")
    tab.settle().press("Back")
    expect(page.locator("#lesson-uncounted")).to_contain_text("You answered “60”")


NARROW = """set = { n = "{count}" }
question = "Narrow it."
controls = ["n"]
goals = [{ quantity = "hpbw_deg", at_most = 8 }]
variants = [{ count = 4 }, { count = 5 }]
"""


def test_a_student_loses_no_work_to_a_reopened_link_a_key_or_an_early_copy(new_tab):
    page = (tab := new_tab(**CLIPBOARD)).page
    homework = f"lesson=mine&lesson_data={packed(lesson_text(NARROW, NUMERIC, head=HEAD_2))}"
    tab.open(f"student=ab123&{homework}").type("n", "20").press("Next")
    expect(page.locator("#lesson-title")).to_contain_text("step 2")
    tab.settle().page.keyboard.press("PageDown")
    expect(page.locator("#lesson-verdict")).to_contain_text("Give an answer first")
    page.press("#lesson-guess", "Enter")
    tab.press("Copy link to hand in")
    expect(page.locator("#notice")).to_contain_text("no answer that counts for step 2")
    page.fill("#lesson-guess", "8")
    assert "answers=1%3Dn%253D20%262%3D8&" in copied(tab, "Copy link to hand in")
    expect(page.locator("#notice")).to_be_hidden()
    tab.open(f"student=AB+123&{homework}")
    expect(page.locator("#n-box")).to_have_value("20")


def test_the_embed_code_says_what_will_block_it(tab):
    said = tab.press("QR").page.locator("#share")
    for cause in ("BEAMROOM_FRAME_ANCESTORS", "plain http", "sandbox"):
        expect(said.get_by_text(cause)).to_be_visible()
