"""Writing a task, the verdict on a design, and `beamroom check`."""

import numpy as np
import pytest

from antenna_core import pattern_db
from antenna_core.inputs.errors import InputError
from antenna_core.state.query import build_array, read_query
from components.cli import main
from components.lessons.goals import judge
from components.lessons.lesson import read_lesson

BEAM = '{ quantity = "main_lobe_deg", value = 60, tolerance = 1 }'
SITE = "https://example.edu/beamroom/?"
SOLVED = "n=12&d=0.53&scan=60&weighting=chebyshev&null_at=110&view=design&lesson=task-jammer"


def text_of(goals=BEAM, controls='["scan"]', more="", start="{ n = 8 }"):
    step = f'set = {start}\nquestion = "Do it."\ncontrols = {controls}\ngoals = [{goals}]\n{more}'
    return f'format = 1\ntitle = "Mine"\n[[step]]\n{step}\n'


def verdict_on(query, **parts):
    return judge(read_lesson(text_of(**parts)).steps[0].task, read_query(query))


@pytest.mark.parametrize(
    ("goal", "query", "text", "now", "met"),
    [
        (BEAM, "scan=61", "Beam at 60° ± 1°", "61°", True),
        (BEAM, "scan=61.00001", "Beam at 60° ± 1°", "61.00001°", False),
        (
            '{ quantity = "sll_db", at_most = -30 }',
            "weighting=chebyshev",
            "Side lobes at most −30 dB",
            "−30 dB",
            True,
        ),
        (
            '{ quantity = "sll_db", at_most = -30 }',
            "weighting=binomial",
            "Side lobes at most −30 dB",
            "none",
            True,
        ),
        (
            '{ quantity = "sll_db", at_most = 25 }',
            "n=8",
            "Side lobes at most −25 dB",
            "−12.8 dB",
            False,
        ),
        (
            '{ quantity = "hpbw_deg", at_most = 30 }',
            "n=1",
            "Beamwidth at most 30°",
            "none",
            False,
        ),
        (
            '{ quantity = "grating_lobe_count", at_most = 0 }',
            "d=1",
            "Grating lobes: none",
            "2",
            False,
        ),
        (
            '{ quantity = "level_db", at = 60, at_most = -40 }',
            "",
            "Level at 60° at most −40 dB",
            "a null",
            True,
        ),
    ],
)
def test_a_goal_is_worded_and_judged(goal, query, text, now, met):
    (outcome,) = verdict_on(query, goals=goal).outcomes
    assert (outcome.goal.text, outcome.now, outcome.met) == (text, now, met)


@pytest.mark.parametrize("query", ["scan=70&bits=3", "n=9&element=cosine", "geometry=circular"])
def test_a_level_holds_at_every_angle_of_its_range(query):
    highest_db = pattern_db(build_array(read_query(query)), np.linspace(95, 150, 50_001)).max()
    for margin_db, met in ((1e-3, True), (-1e-3, False)):
        goal = f'{{ quantity = "level_db", at = [95, 150], at_most = {highest_db + margin_db} }}'
        assert verdict_on(query, goals=goal).outcomes[0].met is met


def test_the_angles_are_the_tasks_whatever_the_link_says():
    start = '{ ref = "broadside" }'
    assert verdict_on("scan=30", start=start).passed
    assert not verdict_on("scan=30&ref=broadside").passed


def test_a_locked_control_that_was_changed_fails_the_task():
    assert verdict_on("beta=-90").passed
    verdict = verdict_on("scan=60&n=9&off=2&theme=dark")
    assert (verdict.passed, verdict.changed) == (False, {"n": 8, "off": None})
    assert verdict_on("scan=90", controls='["n"]').changed == {}
    assert verdict_on("scan=60", controls='["n"]').changed == {"beta": 0, "scan": None}


@pytest.mark.parametrize(
    ("parts", "cause"),
    [
        ({"goals": ""}, "goals must be a list of 1 to 8"),
        ({"controls": '["colour"]'}, "“colour”, which is no control"),
        ({"controls": "[]"}, "controls must list"),
        ({"goals": '{ quantity = "sll" }'}, "goal 1: quantity must be one of"),
        ({"goals": '{ quantity = "sll_db" }'}, "give at_least or at_most"),
        ({"goals": '{ quantity = "sll_db", at_most = -30, at_least = -20 }'}, "no value can meet"),
        ({"goals": '{ quantity = "level_db", at_most = -30 }'}, "level_db needs at"),
        ({"goals": '{ quantity = "level_db", at = 9, at_most = 40 }'}, "written -40"),
        ({"more": "change = { n = 2 }"}, "unknown key “change”"),
        (
            {"start": '{ n = "{count}" }', "more": "variants = [{ count = 2 }, { size = 3 }]"},
            "variant 2: it gives no number for {count}",
        ),
        (
            {"start": '{ n = "{count}" }', "more": "variants = [{ count = 2 }, { count = 0 }]"},
            "n must be a whole number",
        ),
    ],
)
def test_a_faulty_task_is_reported_with_its_cause(parts, cause):
    with pytest.raises(InputError) as error:
        read_lesson(text_of(**parts))
    assert str(error.value).startswith("step 1: ")
    assert cause in str(error.value)


def test_check_marks_a_class_from_a_file(tmp_path, capsys):
    lines = [
        f'"Group A","{SITE}{SOLVED}&seed=7"',
        f"Group B: <{SITE}{SOLVED}&seed=1>",
        f"Group C\t{SITE}{SOLVED}&bits=8",
        f"{SITE}lesson=task-jammer",
        "",
        f"Group \x1b[2JE {SITE}lesson=gone",
        f"Group F {SITE}{SOLVED}&sll=many",
        "Group G forgot",
    ]
    (file := tmp_path / "class.csv").write_text("\r\n".join(lines), encoding="utf-16")
    assert main(["check", str(file), f"{SITE}{SOLVED}"]) == 0
    head, *rows, _, total = capsys.readouterr().out.splitlines()
    column = head.index("Verdict")
    verdicts = ["pass", "fail", "fail", "fail", "unreadable", "unreadable", "unreadable", "pass"]
    assert [row[column:].split()[0] for row in rows] == verdicts
    assert rows[0].split()[:4] == ["Group", "A", "task-jammer", "7"]
    assert "Beam at 115° ± 1° (it has" in rows[1]
    assert "locked, but changed: bits" in rows[2]
    assert "\x1b" not in rows[4]
    assert total == "2 of 8 passed."


def test_check_knows_a_lecturers_own_tasks(tmp_path, capsys):
    (tmp_path / "mine.toml").write_text(text_of())
    assert main(["check", "--lessons", str(tmp_path), f"{SITE}scan=60&lesson=mine"]) == 0
    assert capsys.readouterr().out.endswith("1 of 1 passed.\n")
    assert main(["check", str(tmp_path / "absent.txt")]) == 2
    assert "absent.txt: No such file" in capsys.readouterr().err
