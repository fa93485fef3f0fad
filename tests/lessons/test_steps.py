import pytest

from components.lessons.lesson import read_lesson
from components.lessons.loader import Library
from components.lessons.quantities import QUANTITIES
from components.lessons.steps import reveal_reply, step_reply
from components.protocol.errors import Refusal
from tests.lessons.writing import CHOICE, NUMERIC, asking, lesson_text


def library_of(*steps):
    return Library({"mine": read_lesson(lesson_text(*steps))}, ())


def reveal(step, guess):
    return reveal_reply(library_of(step), "mine", 1, guess)


# From the closed forms of a pair, and from published figures of the ten-element end-fire line.
ANSWERS = {
    "main_lobe_deg": ("beta=-90&ref=broadside", "30°"),
    "first_null_deg": ("n=2&d=1", "60°"),
    "first_grating_lobe_deg": ("d=0.75&scan=0", "109.5°"),
    "null_count": ("n=2&d=2", "4"),
    "side_lobe_count": ("n=4", "2"),
    "grating_lobe_count": ("d=1", "2"),
    "sphere_grating_lobe_count": ("geometry=planar&d=1", "4"),
    "element_count": ("geometry=planar&ny=3", "24"),
    "hpbw_deg": ("n=2", "60°"),
    "fnbw_deg": ("n=4", "60°"),
    "sll_db": ("n=10&d=0.25&scan=0", "−12.97 dB"),
    "sphere_sll_db": ("geometry=planar&scan=30&scan_phi=45", "−12.8 dB"),
    "main_lobe_width_deg": ("n=4", "60°"),
    "directivity": ("n=7", "7"),
    "directivity_dbi": ("n=10", "10 dBi"),
    "peak_level_db": ("off=1,2,3,4", "−6.021 dB"),
    # 10 log((1 − exp(−σ²)) / N), for σ = 10°.
    "error_floor_db": ("n=16&error_deg=10", "−27.27 dB"),
    "sinr_db": ("n=10&sources=90:3", "13 dB"),
    "best_sinr_db": ("n=10&sources=50:3", "13 dB"),
    **{
        f"{method}_{figure}": ("sources=60:10&ref=broadside", answer)
        for method in ("sweep", "conventional", "mvdr", "music")
        for figure, answer in (("bearing_deg", "30°"), ("error_deg", "0°"), ("found_count", "1"))
    },
    "taper_efficiency_percent": ("n=3&weighting=binomial", "88.89 %"),
    "band_percent": ("n=2&d=2&scan=60", "50 %"),
    "active_resistance_ohm": ("n=1&element=half_wave_dipole&coupling=1", "73.08 Ω"),
    "beta_deg": ("scan=60", "−90°"),
    "grating_free_spacing_wl": ("scan=60", "0.6667 λ"),
    "probe_psi_deg": ("beta=10&probe=60", "100°"),
    "probe_level_db": ("n=2&probe=60", "−3.01 dB"),
    "far_field_wl": ("n=5", "8 λ"),
    "edge_phase_error_deg": ("n=2&d=6&range=4", "360°"),
    "range_level_db": ("n=2&d=6&range=4&probe=90", "−1.938 dB"),
}


@pytest.mark.parametrize("quantity", QUANTITIES)
def test_each_quantity_and_its_answer_typed_back(quantity):
    link, answer = ANSWERS[quantity]
    step = asking(quantity, link, "tolerance = 0")
    assert reveal(step, "")["verdict"] == f"The answer is {answer}."
    assert reveal(step, answer)["verdict"] == f"Right: {answer}."


@pytest.mark.parametrize(
    ("quantity", "guess", "correct"),
    [
        ("first_null_deg", "62", True),
        ("first_null_deg", "62.1", False),
        ("first_null_deg", " 59,5 deg ", True),
        ("first_null_deg", "420", False),
        ("first_null_deg", "  ", None),
        ("hpbw_deg", "65", True),
        ("hpbw_deg", "67", False),
        ("null_count", "5", False),
        ("sll_db", "13", True),
        ("sll_db", "-13 DB", True),
        ("beta_deg", "270", True),
        ("beta_deg", "90", False),
        ("grating_free_spacing_wl", "2λ/3", True),
        ("grating_free_spacing_wl", "2/3 λ", True),
        ("grating_free_spacing_wl", "λ/2", False),
        ("grating_free_spacing_wl", "λ", False),
    ],
)
def test_guesses(quantity, guess, correct):
    assert reveal(asking(quantity, ANSWERS[quantity][0]), guess)["correct"] is correct


def test_a_step_may_set_its_own_tolerance():
    verdicts = [reveal(NUMERIC + "tolerance = 2", guess)["verdict"] for guess in ("6", "5.9")]
    assert verdicts == ["Right: 8.", "The answer is 8, not 5.9."]


@pytest.mark.parametrize(("guess", "correct"), [("That", True), ("This", False), ("", None)])
def test_choices(guess, correct):
    assert reveal(CHOICE, guess)["correct"] is correct


@pytest.mark.parametrize(
    ("step", "guess"), [(NUMERIC, "lots"), (NUMERIC, "nan"), (NUMERIC, "1/0"), (CHOICE, "Other")]
)
def test_a_guess_that_cannot_be_judged_reveals_nothing(step, guess):
    with pytest.raises(Refusal, match=f"“{guess}”"):
        reveal(step, guess)


@pytest.mark.parametrize(
    ("lesson", "step", "message"),
    [("other", 1, "no lesson “other”"), ("mine", 0, "steps 1 to 1"), ("mine", 2, "steps 1 to 1")],
)
def test_a_step_that_does_not_exist(lesson, step, message):
    with pytest.raises(Refusal, match=message):
        step_reply(library_of(NUMERIC), lesson, step)


def test_the_question_carries_nothing_of_the_answer():
    reply = step_reply(library_of(NUMERIC + 'explanation = "Secret"', CHOICE), "mine", 1)
    assert "n" in reply.pop("locked")
    assert reply == {
        "kinds": ["question", "question"],
        "words": {"text": [""], "question": ["How much?"]},
        "labels": [],
        "reveals": True,
        "asksId": False,
        "setsPins": False,
        "title": "Mine",
        "matters": "",
        "step": 1,
        "steps": 2,
        "text": "",
        "question": "How much?",
        "choices": [],
        "unit": "",
        "veiled": False,
        "query": "view=pattern&n=4",
        "controls": None,
        "seeded": False,
        "following": None,
    }


def test_markup_passes_through_as_typed():
    markup = "<img src=x onerror=alert(1)> **a** & $b$ {c}"
    library = library_of(f"{NUMERIC}text = '{markup}'\nexplanation = '{markup}'")
    assert step_reply(library, "mine", 1)["text"] == markup
    assert reveal_reply(library, "mine", 1, "")["explanation"] == markup


@pytest.mark.parametrize(
    ("query", "quantity", "probe_deg"),
    [
        ("beta=-90", "main_lobe_deg", 60),
        ("beta=-90&ref=broadside", "main_lobe_deg", 60),
        ("n=2&d=1", "first_null_deg", 60),
        ("n=2&d=1&ref=broadside", "first_null_deg", 120),
        ("d=1&scan=60", "first_grating_lobe_deg", 120),
        ("scan=45", "beta_deg", 45),
        ("d=1", "grating_free_spacing_wl", 0),
        ("d=0.5", "grating_free_spacing_wl", None),
        ("beta=-90&probe=10", "main_lobe_deg", 10),
        ("beta=-90", "directivity", None),
    ],
)
def test_the_reveal_puts_the_probe_at_the_angle_in_question(query, quantity, probe_deg):
    assert reveal(asking(quantity, query), "")["probe"] == pytest.approx(probe_deg)


def test_only_a_reveal_that_changes_the_array_leaves_a_ghost():
    for query, change, before in (
        ("n=4&ref=broadside&probe=5", "n=6", "n=4"),
        ("n=4", "probe=6&d=0.5", None),
        ("", "n=6", ""),
    ):
        assert reveal(asking("directivity", query, f'change = "{change}"'), "")["before"] == before


def test_a_step_names_the_lesson_that_follows():
    lesson = read_lesson(lesson_text())
    library = Library({"first": lesson, "last": lesson}, ())
    assert step_reply(library, "first", 1)["following"] == {"lesson": "last", "title": lesson.title}
    assert step_reply(library, "last", 1)["following"] is None
