import re

import pytest

from antenna_core.inputs.errors import InputError
from components.lessons.lesson import read_lesson
from tests.lessons.writing import CHOICE, HEAD, NUMERIC, asking, lesson_text


def only_step(text):
    (step,) = read_lesson(lesson_text(text)).steps
    return step


def test_the_reveal_changes_only_what_it_names():
    step = only_step(NUMERIC.replace("{ n = 4 }", "{ N = 4, d = 0.25 }"))
    assert step.query == "view=pattern&n=4&d=0.25"
    assert step.revealed_query == "view=pattern&n=8&d=0.25"


def test_a_scan_angle_replaces_a_held_phase():
    step = only_step(asking("beta_deg", "beta=10", "change = { scan = 60 }"))
    assert step.revealed_query == "view=pattern&scan=60"


def test_a_copied_link_loses_the_viewers_own_settings():
    link = "https://example.edu/beamroom/?n=3&view=waves&theme=dark&lesson=a&pin1=n%3D2#top"
    assert only_step(asking("directivity", link)).query == "view=waves&n=3"


@pytest.mark.parametrize(
    ("text", "veiled"),
    [
        (NUMERIC, False),
        (CHOICE, True),
        (CHOICE + "change = { d = 0.5 }", True),
        (NUMERIC + "hide_plots = true", True),
        (CHOICE + "hide_plots = false", False),
    ],
)
def test_when_the_plots_are_hidden(text, veiled):
    assert only_step(text).veiled is veiled


def second(step):
    return lesson_text(CHOICE, step)


MALFORMED = [
    ("", "the first line must be: format = 2"),
    ("format = 3", "this release reads formats 1 and 2, not “3”"),
    ("format = true", "format must be a number"),
    ("format = 1\ntitle = Mine", "line 2"),
    ("format = 1\ntitle = “Mine”", "straight quotation marks"),
    ("format = 1\ntitle\u00a0= 'Mine'", "line 2, column 6); there is a non-breaking space"),
    ("format = 1\ntitle =\u202f'Mine'", "non-breaking space"),
    (f"```toml\n{lesson_text()}\n```", "remove the Markdown fence"),
    ("format = 1\nx = " + "[" * 5000, "nested at most 8 deep"),
    ("format = 1\n" + "a." * 20_000 + "b = 1", "nested at most 8 deep"),
    (HEAD + "[step]\n" + NUMERIC + "[step]", "two pairs of brackets"),
    (second(NUMERIC.replace("n = 4", "weighting = hann")), "a word goes between quotation marks"),
    (second(NUMERIC.replace("n = 4", "d = .5")), "a digit before its point"),
    (second(NUMERIC.replace("n = 4", "d = 1/2")), "a fraction goes between quotation marks"),
    (second(NUMERIC.replace("n = 4", "n = 4,\nd = 1")), "must stay on one line"),
    (second(NUMERIC + 'text = "\\psi"'), "between single quotation marks"),
    (second(NUMERIC + "variants = [{ a = 1 }]"), "a question with variants needs format = 2"),
    (lesson_text(head="format = 1\n"), "title is missing"),
    (lesson_text(head="format = 1\ntitle = 3\n"), "title must be text"),
    (lesson_text(head=HEAD + 'sumary = "a"\n'), "unknown key “sumary”"),
    (lesson_text(head=HEAD + "order = nan\n"), "order must be a number"),
    (HEAD, "a lesson needs 1 to 50 steps"),
    (HEAD + "[step]\n" + NUMERIC, "each headed [[step]]"),
    (lesson_text(*[CHOICE] * 51), "a lesson needs 1 to 50 steps"),
    (second(NUMERIC.replace("n = 4", "beta = −90")), "plain hyphen"),
    (second(NUMERIC.replace("n = 4", "d = 0,5")), "decimals take a point"),
    (second(NUMERIC + "tolerance = 0,5"), "decimals take a point"),
    (second(NUMERIC.replace("set = { n = 4 }", "")), "step 2: set is missing"),
    (second(NUMERIC.replace("{ n = 4 }", "4")), "step 2: set must be a table"),
    (second(NUMERIC.replace("n = 4", "m = 4")), "step 2: set has an unknown parameter “m”"),
    (second(NUMERIC.replace("n = 4", "n = 4, N = 5")), "step 2: set gives n twice"),
    (second(NUMERIC.replace("n = 4", "n = [4]")), "step 2: n in set must be a number or text"),
    (second(NUMERIC.replace("n = 4", "n = 0x" + "f" * 9000)), "step 2: "),
    (second(NUMERIC.replace("n = 8", "n = 900")), "step 2: n must be a whole number from 1 to 256"),
    (second(NUMERIC.replace("n = 8", "beta = 1, scan = 2")), "step 2: give beta or scan"),
    (second(NUMERIC.replace('question = "How much?"', "")), "step 2: question is missing"),
    (second(NUMERIC + 'hide_plots = "yes"'), "step 2: hide_plots must be true or false"),
    (second(NUMERIC + "tolerance = -1"), "step 2: tolerance must not be negative"),
    (second(NUMERIC + 'answer = "8"'), "step 2: unknown key “answer”"),
    (second(NUMERIC + 'choices = ["a", "b"]'), "step 2: give either a quantity or choices"),
    (second(asking("gain", "n=4")), "step 2: quantity must be one of main_lobe_deg"),
    (second(asking("sll_db", "n=2")), "step 2: this array has no sll_db: no side lobes"),
    (second(asking("beta_deg", "geometry=circular")), "step 2: this array has no beta_deg"),
    (second(asking("probe_level_db", "n=2")), "step 2: probe_level_db needs probe"),
    (second(asking("range_level_db", "probe=90&range=1")), "lies inside the array"),
    (second(CHOICE.replace('"This", ', "")), "step 2: choices must be a list of 2 to 10"),
    (second(CHOICE.replace('"This"', '"That"')), "step 2: choices must be a list of 2 to 10"),
    (second(CHOICE.replace('"This"', "1")), "step 2: each choice must be text"),
    (second(CHOICE.replace('= "That"', '= "Both"')), "step 2: answer must repeat one of the"),
]


@pytest.mark.parametrize(("text", "message"), MALFORMED, ids=[case[1] for case in MALFORMED])
def test_a_malformed_lesson_is_refused_with_the_cause(text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read_lesson(text)


def test_a_command_that_toml_reads_as_an_escape_keeps_its_backslash():
    step = only_step(NUMERIC + r'text = "At \theta, \beta is\tzero"')
    assert step.text == r"At \theta, \beta is zero"


def test_an_unknown_key_is_named_without_its_control_characters():
    with pytest.raises(InputError, match="unknown key") as error:
        only_step(NUMERIC + r'"\u001b[2J" = 1')
    assert str(error.value).isprintable()
