"""Each built-in task can be met with every seed, and is not met at its start."""

import math
from urllib.parse import urlencode

import pytest

from antenna_core.state.query import query_pairs, read_query
from components.lessons.goals import judge
from components.lessons.loader import load_library
from components.lessons.steps import find_step

LIBRARY = load_library(None)
TASKS = {name: lesson.steps[0] for name, lesson in LIBRARY.lessons.items() if lesson.steps[0].task}


def cos(angle_deg):
    return math.cos(math.radians(angle_deg))


def middle(goal):
    return (goal.low + goal.high) / 2


def wide_null(_, goals):
    """The three zeros on that side of the beam, spread over the range as Chebyshev's are."""
    first, last = (180 * cos(angle_deg) for angle_deg in goals[0].at_deg)
    moved = [round((first + last) / 2 + part * (last - first) / 2) for part in (-0.87, 0, 0.87)]
    way = math.copysign(1, first)
    return {"zeros": ",".join(map(str, [*moved, 50 * way, -50 * way, -100 * way, -150 * way]))}


# As a student could reach them, from the starting state and the goals.
SOLUTIONS = {
    "task-aim": lambda _, goals: {"scan": middle(goals[0]), "n": goals[2].high},
    "task-spacing": lambda start, _: {"d": round(0.885 / (1 + abs(cos(start["scan"]))), 2)},
    "task-side-lobes": lambda _, goals: {"weighting": "chebyshev", "sll": goals[0].high},
    "task-end-fire": lambda start, _: {"beta": round(-90 - 175 / start["n"])},
    "task-jammer": lambda _, goals: {
        **{"n": 12, "d": 0.53, "scan": middle(goals[0]), "null_at": goals[2].at_deg[0]},
        **{"weighting": "chebyshev", "sll": 30},
    },
    "task-sector": lambda _, goals: {
        **{"n": 24, "weighting": "fourier"},
        "sector": f"{goals[0].at_deg[0] - 4},{goals[0].at_deg[1] + 4}",
    },
    "task-wide-null": wide_null,
    "task-panel": lambda start, _: {
        **{"n": 12, "weighting": "chebyshev", "sll": 29},
        "d": round(0.9 / (1 + cos(90 - start["scan"])), 2),
    },
    "task-adapt": lambda _, goals: {"scan": middle(goals[1]), "adapt": "mvdr", "loading": 300},
    "task-resolve": lambda start, _: {"n": 10, "d": round(0.97 / (1 + abs(cos(start["scan"]))), 2)},
}


def test_there_are_ten_and_each_has_a_solution():
    assert list(TASKS) == list(SOLUTIONS)
    assert len(TASKS) == 10


@pytest.mark.parametrize(
    ("name", "seed"), [(name, k) for name, step in TASKS.items() for k in range(len(step.variants))]
)
def test_a_task_starts_unmet_and_can_be_met(name, seed):
    task = find_step(LIBRARY, name, 1, seed)[1].task
    start = read_query(task.query)
    assert not judge(task, start).passed
    solved = urlencode(dict(query_pairs(task.query)) | SOLUTIONS[name](start, task.goals))
    verdict = judge(task, read_query(solved))
    assert [(each.goal.text, each.now) for each in verdict.outcomes if not each.met] == []
    assert verdict.passed


@pytest.mark.parametrize("name", TASKS)
def test_neighbouring_seeds_get_different_numbers(name):
    tasks = [find_step(LIBRARY, name, 1, seed)[1].task for seed in range(4000, 4007)]
    assert len(set(tasks)) == 7
