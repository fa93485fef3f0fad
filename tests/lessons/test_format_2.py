"""What format 2 adds, and the limits on a lesson that anyone may have written."""

import base64
import re
import zlib

import pytest

from antenna_core.inputs.errors import InputError
from antenna_core.state.query import read_query
from components.lessons.formulas import rich
from components.lessons.guesses import judge_guess
from components.lessons.lesson import read_lesson
from components.lessons.linked import MAX_LINKED_BYTES, linked_lesson, packed
from components.lessons.loader import Library, load_library
from components.lessons.steps import answer_reply, open_reply, seed_of, sheet_reply
from components.protocol.errors import Refusal
from tests.lessons.writing import CHOICE, HEAD_2, NUMERIC, lesson_text

OWN = 'set = { n = 4 }\nquestion = "How long?"\nanswer = 0.1875\ntolerance = 0.002\nunit = "m"\n'
VARIED = """set = { n = "{count}" }
question = 'With $N = {count}$ and $x^{2}$, what is D for {count}?'
quantity = "directivity"
variants = [{ count = 3 }, { count = 5 }, { count = 9 }]
"""
NONE = Library({}, ())


def only_step(text):
    return read_lesson(lesson_text(text, head=HEAD_2)).steps[0]


def link_to(*steps, more=""):
    return f"lesson=mine&{more}&lesson_data={packed(lesson_text(*steps, head=HEAD_2))}"


def elements_in(parts):
    for part in parts:
        if not isinstance(part, str):
            yield part
            yield from elements_in(part[2])


def test_a_step_needs_no_question_and_may_pin_an_array():
    step = only_step('set = { n = 4, pin1 = "n=8", label1 = "Twice" }')
    assert (step.kind, step.veiled) == ("picture", False)
    assert read_query(step.query)["pin1"] == "n=8"
    with pytest.raises(InputError, match="give either a quantity or choices"):
        read_lesson(lesson_text("set = { n = 4 }"))


@pytest.mark.parametrize(
    ("guess", "correct"),
    [("0.1895", True), ("0,1855 m", True), ("3/16", True), ("0.19", False), ("-0.1875", False)],
)
def test_an_own_answer_is_judged_by_its_tolerance(guess, correct):
    assert judge_guess(only_step(OWN), guess)[0] is correct


def test_an_own_answer_needs_a_tolerance():
    with pytest.raises(InputError, match="needs a tolerance"):
        only_step(OWN.replace("tolerance = 0.002", ""))


def test_a_seed_chooses_a_questions_numbers_and_its_answer():
    for seed, count in ((0, 3), (4, 5), (8, 9)):
        query = link_to(VARIED, more=f"seed={seed}")
        opened = open_reply(NONE, query)
        assert opened["question"] == f"With $N = {{{count}}}$ and $x^{{2}}$, what is D for {count}?"
        assert opened["start"]["n"] == count
        assert answer_reply(NONE, query, str(count))["correct"]


def test_an_id_gives_the_same_seed_for_ever_however_it_is_typed():
    # 0xCBF43926 is the published check value of CRC-32.
    assert seed_of(read_query("student=123456789&seed=4")) == 0xCBF43926 % 10**9
    assert seed_of(read_query("student=AB+12")) == seed_of(read_query("student=ab12"))


def test_a_formula_becomes_mathml_and_a_price_stays_text():
    before, (tag, _, _), after = parts = rich(r"It is $\frac{\theta}{2}$ for $5 or $10, or \$")[:3]
    assert (before, tag, after) == ("It is ", "math", " for $5 or $10, or ")
    fraction = next(each for each in elements_in(parts) if each[0] == "mfrac")
    assert [each[2] for each in elements_in([fraction]) if each[0] in ("mi", "mn")] == [
        ["θ"],
        ["2"],
    ]


@pytest.mark.parametrize(
    "tex",
    [
        r"\href{https://example.org}{a}",
        r"\style{color:red}{a}",
        r"\color{red}a",
        r"\class{a}{b}",
        r"\includegraphics{a.png}",
        r"\require{html}",
        r"\def\a{\a\a}\a",
        r"\hspace{9999em}",
        r"\rule{99em}{99em}",
        r"\begin{array}{c}a\end{array}",
        "{" * 13 + "a" + "}" * 13,
        "a" * 501,
        r"\frac{a",
    ],
)
def test_tex_that_could_link_load_style_or_grow_is_refused(tex):
    with pytest.raises(InputError, match="formula"):
        only_step(f"set = {{}}\ntext = '${tex}$'")


def test_markup_in_a_formula_stays_text():
    found = list(elements_in(rich(r"$\text{<img src=x onerror=a>} \left(\sum_0^N a\right)$")))
    assert all(tag.startswith("m") for tag, _, _ in found)
    assert {name for _, names, _ in found for name in names} <= {"stretchy", "fence", "form"}


def test_format_1_shows_dollar_signs_as_typed():
    library = Library({"mine": read_lesson(lesson_text(CHOICE + "text = '$a$'"))}, ())
    assert open_reply(library, "lesson=mine")["words"]["text"] == ["$a$"]


def squeezed(content):
    return base64.urlsafe_b64encode(zlib.compress(content)).decode()


MANY = VARIED.replace("{ count = 3 }", ", ".join(["{ count = 3 }"] * 190))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (packed(lesson_text())[:-9], "damaged or cut short"),
        ("!?", "damaged or cut short"),
        (squeezed(b"\xff"), "damaged or cut short"),
        (squeezed(b"#" * 100 * MAX_LINKED_BYTES), "at most 200 kB"),
        (packed(lesson_text(*[MANY] * 6, head=HEAD_2)), "at most 1,000 pictures"),
        (packed(lesson_text(MANY + f"text = '{'a' * 9000}'", head=HEAD_2)), "1,000,000 characters"),
    ],
    ids=["cut", "not base64", "not text", "bomb", "pictures", "characters"],
)
def test_a_linked_lesson_is_refused_with_the_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        linked_lesson(data)


def test_a_link_to_a_broken_lesson_says_what_is_wrong(tmp_path):
    (tmp_path / "mine.toml").write_text(lesson_text(NUMERIC.replace("8", "0")))
    with pytest.raises(Refusal, match=re.escape("has a fault: step 1: n must be")):
        open_reply(load_library(tmp_path), "lesson=mine")


def test_a_handouts_step_keeps_its_answer_apart():
    sheet = sheet_reply(NONE, link_to(NUMERIC + 'explanation = "Secret"'))
    answer = sheet.pop("answer")
    assert (answer["verdict"], answer["picture"]["n"]) == ("The answer is 8.", 8)
    assert "Secret" not in str(sheet)
