"""docs/lessons.md says what the loader does."""

import re
from pathlib import Path

from antenna_core.state.query import read_query
from components.lessons.goals import judge
from components.lessons.lesson import read_lesson
from components.lessons.loader import load_library
from components.lessons.quantities import QUANTITIES
from components.lessons.steps import reveal_reply, step_reply

MANUAL = (Path(__file__).parents[2] / "docs/lessons.md").read_text("utf-8")


def test_the_example_loads_and_runs(tmp_path):
    (tmp_path / "mine.toml").write_text(re.search(r"```toml\n(.*?)```", MANUAL, re.S)[1], "utf-8")
    library = load_library(tmp_path)
    assert library.problems == ()
    assert reveal_reply(library, "mine", 1, "63")["verdict"] == "Right: 60°."
    assert step_reply(library, "mine", 2)["veiled"]
    assert reveal_reply(library, "mine", 2, "Three")["correct"]


def test_the_example_of_a_task_loads_and_can_be_met():
    (step,) = read_lesson(re.findall(r"```toml\n(.*?)```", MANUAL, re.S)[1]).steps
    assert step.variants[1].question == "Aim at 115°, and silence the transmitter at 70°."
    assert judge(step.task, read_query("n=12&scan=60&weighting=chebyshev&null_at=110")).passed


def test_every_lesson_is_listed_in_order():
    assert re.findall(r"^\| `(.+?)`", MANUAL.split("\n## ")[0], re.M) == [
        *load_library(None).lessons
    ]


def test_every_quantity_is_listed_with_its_tolerance():
    rows = re.findall(
        r"^\| `(\w+)` .*\| ([\d.]+)( %)?.*\|$", MANUAL.split("### Quantities")[1], re.M
    )
    listed = {
        name: (0, float(size) / 100) if share else (float(size), 0) for name, size, share in rows
    }
    assert listed == {name: (each.margin, each.fraction) for name, each in QUANTITIES.items()}
