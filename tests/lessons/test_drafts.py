"""The editor's draft, to and from a lesson's file."""

from dataclasses import replace

import pytest

from antenna_core.inputs.errors import InputError
from antenna_core.state.query import read_query
from components.lessons import drafts
from components.lessons.linked import linked_lesson
from components.lessons.loader import load_library

LESSONS = load_library(None).lessons
QUESTION = {"kind": "quantity", "set": "n=4", "question": "D?", "quantity": "directivity"}
TASK = {"kind": "task", "set": "n=8", "question": "Do it.", "controls": ["n"]}


def meaning(step):
    """Without the spelling of its links."""
    task = step.task and (step.task.goals, step.task.free)
    words = replace(step, query="", revealed_query="", task=None, variants=())
    states = read_query(step.query), read_query(step.revealed_query)
    return words, states, task, list(map(meaning, step.variants))


@pytest.mark.parametrize("name", LESSONS)
def test_a_copy_of_a_built_in_lesson_is_the_same_lesson(name, tmp_path):
    saved = drafts.saved(drafts.opened(LESSONS[name].source)["draft"])
    (tmp_path / "copy.toml").write_text(saved["text"], "utf-8")
    for copy in (load_library(tmp_path).lessons["copy"], linked_lesson(saved["data"])):
        assert list(map(meaning, copy.steps)) == list(map(meaning, LESSONS[name].steps))
        assert (copy.title, copy.summary) == (LESSONS[name].title, LESSONS[name].summary)


def test_any_text_survives_the_file():
    text = "Quotes \"a\" 'b' '' $\\theta$ \\\\ [[step]] # λ <b>"
    saved = drafts.saved({"title": text, "steps": [{"kind": "picture", "text": text}]})
    draft = drafts.opened(saved["text"])["draft"]
    assert (draft["title"], draft["steps"][0]["text"]) == (text, text)


def test_the_editor_shows_the_answer_of_each_variant():
    form = {**QUESTION, "change": "n={count}", "variants": "count\n6\n9"}
    assert drafts.check_step(form)["answer"] == [
        "Variant 1: The answer is 6. Variant 2: The answer is 9."
    ]


@pytest.mark.parametrize(("widest", "met"), [("13°", True), ("12", False)])
def test_the_editor_warns_of_a_start_that_already_passes(widest, met):
    found = drafts.check_step({**TASK, "goals": [{"quantity": "hpbw_deg", "at_most": widest}]})
    assert [(goal["now"], goal["met"]) for goal in found["goals"]] == [("12.8°", met)]
    assert ("already meets" in found["warning"]) is met


@pytest.mark.parametrize(
    ("form", "cause"),
    [
        ({**QUESTION, "question": ""}, "question is missing"),
        ({**QUESTION, "tolerance": "some"}, "tolerance must be a number"),
        ({**QUESTION, "quantity": "sll_db", "set": "n=2"}, "no side lobes"),
        ({**QUESTION, "variants": "a, b\n1"}, "variant 1 has 1 numbers for 2 names"),
        ({**QUESTION, "kind": "choice", "choices": "a\nb"}, "choose which answer is right"),
        ({**TASK, "goals": [{"quantity": "hpbw_deg", "at_most": ""}]}, "goal 1: type its number"),
    ],
)
def test_a_half_written_step_says_what_it_lacks_and_keeps_its_picture(form, cause):
    found = drafts.check_step(form)
    assert cause in found["problem"]
    assert form["set"] in found["start"]


OWN = {"kind": "number", "set": "n=4", "question": "λ?", "answer": "-20", "unit": "cm"}


@pytest.mark.parametrize(
    ("more", "tolerance", "accepted"),
    [
        ({"tolerance": "5%"}, 1, "from −21 cm to −19 cm"),
        ({"tolerance": "5"}, 5, "from −25 cm to −15 cm"),
        ({"tolerance": "5 %", "unit": "%"}, 5, "from −25 % to −15 %"),
    ],
)
def test_a_tolerance_in_percent_is_a_share_of_the_answer(more, tolerance, accepted):
    assert accepted in drafts.check_step(OWN | more)["answer"][0]
    saved = drafts.saved({"title": "Mine", "steps": [OWN | more]})
    assert linked_lesson(saved["data"]).steps[0].tolerance == tolerance


def test_a_goals_tolerance_in_percent_is_a_share_of_its_value():
    goal = {"quantity": "hpbw_deg", "value": "20", "tolerance": "10%"}
    assert drafts.check_step({**TASK, "goals": [goal]})["goals"][0]["text"].endswith("20° ± 2°")


@pytest.mark.parametrize("form", [QUESTION, {**OWN, "answer": "{w}", "variants": "w\n3\n10"}])
def test_a_tolerance_in_percent_is_refused_without_one_typed_answer(form):
    assert "a tolerance in %" in drafts.check_step({**form, "tolerance": "5%"})["problem"]


def test_saving_names_the_step_that_is_not_ready():
    with pytest.raises(InputError, match="step 2: question is missing"):
        drafts.saved({"title": "Mine", "steps": [QUESTION, {**QUESTION, "question": ""}]})
