import re

import pytest
from playwright.sync_api import expect

from antenna_core.state.query import read_query
from components.lessons.gallery import GALLERY
from components.lessons.loader import load_library
from components.lessons.quantities import measure
from tests.browser.layout import assert_nothing_clipped
from tests.support.servers import gunicorn
from tests.support.tab import Tab

LESSONS = load_library(None).lessons
WITH_QUESTIONS = [name for name in LESSONS if not name.startswith("task-")]
OWN_LESSON = """format = 1
title = "<img src=x onerror=alert(1)>"
summary = "<b>Bold</b>"
matters = "Radar."

[[step]]
set = { n = 4 }
text = "<script>alert(1)</script>"
question = "What is the directivity?"
quantity = "directivity"
explanation = "<i>N</i>"
"""


def start(tab, name):
    tab.go("view=lessons").unfold()
    tab.page.click(f"#lesson-list li [data-value={name}]")
    return tab


@pytest.mark.parametrize("name", WITH_QUESTIONS)
def test_a_lesson_runs_to_its_end(tab, name):
    page, steps = start(tab, name).page, LESSONS[name].steps
    for number, step in enumerate(steps, start=1):
        expect(page.locator("#lesson-title")).to_contain_text(f"step {number} of {len(steps)}")
        assert tab.settle().page.is_visible("#metrics") != step.veiled
        assert step.explanation not in page.content()
        if step.quantity:
            page.fill("#lesson-guess", f"{measure(step.quantity, read_query(step.revealed_query))}")
        else:
            page.get_by_role("radio", name=step.answer, exact=True).check()
        tab.press("Reveal")
        expect(page.locator("#lesson-verdict")).to_contain_text("Right")
        expect(page.locator("#metrics")).to_be_visible()
        assert tab.settle().value("n") == str(read_query(step.revealed_query)["n"])
        assert_nothing_clipped(tab)
        tab.press("Next" if number < len(steps) else "Finish")
    expect(page.locator("#lesson")).to_be_hidden()
    expect(page.locator("#lesson-list")).to_be_visible()


@pytest.mark.parametrize("name", [name for name in LESSONS if name not in WITH_QUESTIONS])
def test_a_task_opens_from_the_list(tab, name):
    start(tab, name)
    expect(tab.page.locator("#lesson-title")).to_have_text(LESSONS[name].title)
    assert_nothing_clipped(tab.settle())


def test_a_lecturers_own_lesson_stays_text_beside_a_broken_one(new_tab, tmp_path):
    (tmp_path / "own.toml").write_text(OWN_LESSON, encoding="utf-8")
    (tmp_path / "broken.toml").write_text("title = ", encoding="utf-8")
    with gunicorn({"BEAMROOM_LESSONS": str(tmp_path), "WEB_CONCURRENCY": "1"}) as server:
        tab = new_tab(server.url).open("view=lessons")
        expect(tab.page.locator("#lesson-list .warning")).to_contain_text("broken.toml")
        expect(tab.page.locator("#lesson-list li button")).to_have_count(len(LESSONS) + 1)
        assert tab.page.locator("#lesson-list :is(img, b)").count() == 0
        tab.open("lesson=own")
        expect(tab.page.locator("#n-box")).to_have_value("4")
        for guess, verdict in (("many", "Type a number"), ("7", "The answer is 4, not 7")):
            tab.page.fill("#lesson-guess", guess)
            tab.page.press("#lesson-guess", "Enter")
            expect(tab.page.locator("#lesson-verdict")).to_contain_text(verdict)
        assert "<script>alert(1)</script>" in tab.text("#lesson")
        assert tab.page.locator("#lesson :is(img, script, i)").count() == 0
        tab.open("lesson=gone&n=3")
        expect(tab.page.locator("#notice")).to_contain_text("no lesson “gone”")
        assert tab.settle().link() == {"n": "3"}


def test_a_revealed_step_reloads_revealed(tab):
    tab.go("lesson=grating-lobes&step=3").press("Reveal")
    expect(tab.page.locator("#lesson-verdict")).to_contain_text("The answer is")
    shown, link = tab.settle().text("main"), tab.link()
    tab.page.reload()
    assert tab.settle().link() == link
    assert tab.text("#lesson-outcome") in shown
    expect(tab.page.locator("#lesson-explanation")).not_to_be_empty()
    expect(tab.page.locator("#lesson-answer")).to_be_hidden()


def answer(tab, guess):
    tab.page.fill("#lesson-guess", guess)
    tab.press("Reveal")
    expect(tab.page.locator("#lesson-answer")).to_be_hidden()
    return tab.settle()


def test_a_question_locks_the_controls_unless_the_answer_is_given_up(new_tab):
    tab = new_tab().open("lesson=spacing&step=2")
    expect(tab.page.locator("[inert] #d-slider")).to_be_visible()
    tab.press("Explore first")
    expect(tab.page.locator("#lesson-uncounted")).to_have_text("This answer will not count.")
    tab.type("d", "1")
    expect(tab.page.locator("#lesson-uncounted")).to_be_visible()
    answer(tab, "60")
    tab.go("lesson=spacing&step=4")
    answer(tab, "7.2")
    assert tab.text("#lesson-score") == "You got 1 of 1 right, and skipped 3."
    tab.show("lessons")
    expect(tab.page.locator("#lesson-list li button")).to_have_count(len(LESSONS))
    assert "✓" not in tab.text("#lesson-list")


def test_answers_outlive_the_tab_and_a_double_click_is_one_step(new_tab):
    first = new_tab().open("lesson=spacing&step=2")
    answer(first, "60").page.dblclick("#lesson-next")
    expect(first.page.locator("#lesson-title")).to_contain_text("step 3")
    assert first.settle().link()["step"] == "3"
    tab = Tab(first.page.context.new_page(), first.url).open("lesson=spacing&step=4")
    answer(tab, "1")
    assert tab.text("#lesson-score") == "You got 1 of 2 right, and skipped 2."


def test_a_task_keeps_its_seed_and_is_ticked_as_soon_as_it_is_solved(new_tab):
    tab = new_tab().open("lesson=task-jammer&seed=7").press("Reset").settle()
    assert tab.link()["seed"] == "7"
    start(tab, "task-jammer")
    expect(tab.page.locator("#goals")).to_contain_text("Beam at 60°")
    assert tab.settle().link()["seed"] == "7"
    tab.go("lesson=task-jammer&seed=7&n=12&d=0.53&scan=60&weighting=chebyshev&null_at=110")
    expect(tab.page.locator("#lesson-verdict")).to_have_text("All goals are met.")
    tab.show("lessons")
    expect(tab.page.locator("#lesson-list li [data-value=task-jammer]")).to_contain_text("✓")


def test_a_reveal_leaves_a_ghost_and_puts_the_probe_on_the_answer(tab):
    ghost = tab.page.locator("#polar .tracepinbefore")
    tab.go("lesson=spacing&step=2")
    assert (ghost.count(), tab.link().get("probe")) == (0, None)
    assert answer(tab, "60").link()["probe"] == "60"
    expect(ghost).to_have_count(1)
    expect(tab.page.locator("#lesson-before")).to_have_text("Before: d = 0.5 λ")
    assert not [name for name in tab.link() if name.startswith("pin")]
    tab.press("Next")
    expect(ghost).to_have_count(0)
    assert "probe" not in tab.link()


BLOCK_STORAGE = """for (const area of ["localStorage", "sessionStorage"]) {
    Object.defineProperty(window, area, {
        get() { throw new DOMException("Access is denied.", "SecurityError"); },
    });
}"""


@pytest.mark.parametrize("stored", [True, False], ids=["stored", "blocked"])
def test_the_end_gives_the_score_and_the_next_lesson_and_a_tick(new_tab, stored):
    tab = new_tab()
    if not stored:
        tab.page.add_init_script(BLOCK_STORAGE)
    ticks = tab.page.locator("#lesson-list li button", has_text="✓")
    tab.open("lesson=spacing").press("Reveal")
    expect(tab.page.locator("#lesson-answer")).to_be_hidden()
    tab.settle().press("Next")
    expect(tab.page.locator("#lesson-title")).to_contain_text("step 2")
    answer(tab, "10").press("Undo")
    # The second try comes after the answer, and does not count.
    answer(tab, "60").press("Next")
    expect(tab.page.locator("#lesson-end")).to_be_hidden()
    answer(tab, "4").press("Next")
    answer(tab, "7.2")
    assert tab.text("#lesson-score") == "You got 2 of 3 right, and skipped 1."
    tab.press("Next lesson: Adding elements")
    expect(tab.page.locator("#lesson-title")).to_have_text("Adding elements: step 1 of 4")
    tab.press("Close the lesson").show("lessons")
    expect(ticks).to_have_text([re.compile("^Spacing.*2 of 4 right$")])
    tab.open("view=lessons")
    expect(tab.page.locator("#lesson-list li button")).to_have_count(len(LESSONS))
    expect(ticks).to_have_count(int(stored))


def test_every_worked_example_opens_in_one_click(tab):
    tab.go("view=lessons&n=33")
    for entry in GALLERY:
        tab.press("Lessons").page.click(f'#gallery [data-value="{entry.query}"]')
        directivity = f"{tab.api(entry.query)['directivity']:.2f} "
        expect(tab.page.locator("#polar")).to_be_visible()
        expect(tab.page.locator("#metric-directivity")).to_have_text(re.compile(directivity))
