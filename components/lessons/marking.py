"""Marks the links that a class hands in: `beamroom check`."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from antenna_core import ArrayError
from antenna_core.inputs.errors import InputError
from antenna_core.state.parameters import DEFAULTS, PARAMETERS
from antenna_core.state.query import link_pairs, read_link, read_query

from ..protocol.errors import Refusal
from .goals import judge, locked_names
from .loader import Library
from .steps import find_step

# As a spreadsheet, an e-mail or Markdown may wrap it.
_PART = r"[^\s\"'<>|]"
_LINK = re.compile(rf"(?:https?://|(?<!{_PART})(?!{_PART}*https?://)){_PART}*lesson={_PART}*", re.I)
_HEADINGS = ("Who", "Task", "Seed", "Verdict", "Why")


@dataclass(frozen=True)
class Mark:
    who: str
    task: str = ""
    seed: str = ""
    verdict: str = "unreadable"
    why: str = ""


def _marked(library: Library, who: str, link: str) -> Mark:
    try:
        state, problems = read_link(link_pairs(link))
        lesson, step = find_step(library, state["lesson"] or "", state["step"], state["seed"] or 0)
    except (InputError, Refusal) as error:
        return Mark(who, why=str(error))
    name = state["lesson"] + (f" {state['step']}" if len(lesson.steps) > 1 else "")
    if step.task is None:
        return Mark(who, name, why="this step is a question, and not a task")
    seed = str(state["seed"] or 0) if lesson.steps[state["step"] - 1].variants else "–"
    if problems:
        return Mark(who, name, seed, why="; ".join(problems))
    # As on the page, a link that names only the task holds its starting state.
    if all(state[key] == DEFAULTS[key] for key, each in PARAMETERS.items() if not each.local):
        state = read_query(step.query)
    try:
        verdict = judge(step.task, state)
    except ArrayError as error:
        return Mark(who, name, seed, "fail", str(error))
    reasons = [f"locked, but changed: {locked_names(verdict)}"] if verdict.changed else []
    reasons += [
        f"{each.goal.text} (it has {each.now})" for each in verdict.outcomes if not each.met
    ]
    return Mark(who, name, seed, "pass" if verdict.passed else "fail", "; ".join(reasons))


def mark_lines(library: Library, lines: Iterable[str]) -> list[Mark]:
    """Each line holds a link. Whatever else stands on it says whose that is."""
    marks = []
    for number, line in enumerate(lines, start=1):
        links = [link.rstrip(").,;]") for link in _LINK.findall(line)]
        who = " ".join(re.sub(r"[\"|<>;,()\[\]]", " ", _LINK.sub(" ", line)).split()).rstrip(" :")
        who = who[:40] or f"#{number}"
        marks += [
            _marked(library, who, link.replace("&amp;", "&")) for link in dict.fromkeys(links)
        ]
        if line.strip(" \t,;") and not links:
            marks.append(Mark(who, why="no link to a task"))
    return marks


def marks_text(marks: list[Mark]) -> str:
    # A student's text must not steer the lecturer's terminal.
    rows = [
        ["".join(c if c.isprintable() else " " for c in cell) for cell in vars(mark).values()]
        for mark in marks
    ]
    widths = [max(map(len, column)) for column in zip(_HEADINGS, *rows, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in (_HEADINGS, *rows)]
    passed = sum(mark.verdict == "pass" for mark in marks)
    return "\n".join([*lines, "", f"{passed} of {len(marks)} passed."])
