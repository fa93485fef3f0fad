"""Tells when a form or a spreadsheet has cut the end off a hand-in's link."""

import re

from antenna_core.inputs.errors import InputError
from antenna_core.state.query import link_pairs, query_pairs, read_link

from .lesson import Lesson
from .loader import Library
from .steps import seed_of

_AFTER_THE_LESSON = ("step", "seed", "revealed", "student", "answers")


def _ends_in_mid_pair(query: str) -> bool:
    """In a name, or in an escape such as %3D."""
    last = query.rpartition("&")[2]
    return bool(query) and ("=" not in last or bool(re.search(r"%\w?$", last)))


def _last_answer_is_cut(lesson: Lesson, seed: int, answers: str) -> bool:
    if not answers or _ends_in_mid_pair(answers):
        return bool(answers)
    number, given = query_pairs(answers)[-1]
    steps = {str(k): each.variant(seed) for k, each in enumerate(lesson.steps, start=1)}
    if (step := steps.get(number)) is None:
        return False
    if step.task:
        return _ends_in_mid_pair(given) or given.endswith("=")
    is_begun = given not in step.choices and any(each.startswith(given) for each in step.choices)
    return is_begun or not given


def _is_cut(library: Library, link: str) -> bool:
    pairs = link_pairs(link)
    given, (name, value) = dict(pairs), pairs[-1]
    if "lesson_data" in given:
        # It stands last, and marking does not need it.
        return False
    if name == "lesson":
        return value not in library.lessons and any(
            each.startswith(value) for each in library.lessons
        )
    if name == "answers" and "answers=" in link and given.get("lesson") in library.lessons:
        state, _ = read_link(pair for pair in pairs if pair[0] in ("seed", "student"))
        return _last_answer_is_cut(library.lessons[given["lesson"]], seed_of(state), value)
    return _ends_in_mid_pair(link) and any(each.startswith(name) for each in _AFTER_THE_LESSON)


def looks_cut_short(library: Library, link: str) -> bool:
    """A cut between two answers, or inside a number, leaves no sign."""
    try:
        return _is_cut(library, link)
    except InputError:
        return False
