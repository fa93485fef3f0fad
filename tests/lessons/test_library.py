"""The built-in lessons run to their end, and keep each answer back until the reveal."""

from contextlib import suppress

import pytest

from antenna_core.inputs.errors import InputError
from antenna_core.state.query import read_query
from components.lessons.loader import load_library
from components.lessons.quantities import measure
from components.lessons.steps import reveal_reply, step_reply

LIBRARY = load_library(None)
QUESTIONS = {name: each for name, each in LIBRARY.lessons.items() if not each.steps[0].task}
# These describe the change to come, so they are not on the screen that asks for them.
NOT_YET_SHOWN = {("grating-lobes", 1), ("grating-lobes", 4), ("far-field", 1)}


def test_every_file_loads():
    assert LIBRARY.problems == ()
    assert len(LIBRARY.lessons) == 33


@pytest.mark.parametrize("name", QUESTIONS)
def test_a_lesson_runs_to_its_end(name):
    for number, step in enumerate(LIBRARY.lessons[name].steps, start=1):
        asked = step_reply(LIBRARY, name, number)
        if step.quantity:
            value = measure(step.quantity, read_query(step.revealed_query))
            right, wrong = f"{value:.3g}", [f"{1.5 * value + 5:g}"]
        else:
            right, wrong = step.answer, set(asked["choices"]) - {step.answer}
        assert reveal_reply(LIBRARY, name, number, right)["correct"] is True
        assert {reveal_reply(LIBRARY, name, number, each)["correct"] for each in wrong} == {False}
    assert asked["step"] == asked["steps"]


def test_reading_the_screen_does_not_give_the_answer():
    copied = set()
    for name, lesson in LIBRARY.lessons.items():
        for number, step in enumerate(lesson.steps, start=1):
            if step.quantity and not step.veiled:
                # The array before the reveal may lack the quantity altogether.
                with suppress(InputError):
                    shown = measure(step.quantity, read_query(step.query))
                    if reveal_reply(LIBRARY, name, number, str(shown))["correct"]:
                        copied.add((name, number))
    assert copied == NOT_YET_SHOWN
    for name, number in NOT_YET_SHOWN:
        # The page gives the safe spacing only beside a grating lobe, and 2D²/λ in one view.
        state = read_query(step_reply(LIBRARY, name, number)["query"])
        assert measure("grating_lobe_count", state) == 0
        assert state["view"] != "nearfield"


@pytest.mark.parametrize("lesson", QUESTIONS.values(), ids=QUESTIONS)
def test_the_words_fit_above_the_plots(lesson):
    assert lesson.summary
    assert 0 < len(lesson.matters) <= 120
    for step in lesson.steps:
        assert len(step.text + step.question) <= 200
        assert 0 < len(step.explanation) <= 180
