"""A lesson, and the TOML in which it is written. Format 1 must open in every later release."""

import math
import re
import tomllib
from dataclasses import dataclass, replace
from typing import Any
from urllib.parse import urlencode

from antenna_core.inputs.errors import InputError, quoted
from antenna_core.state.parameters import PARAMETERS, PIN_SLOTS
from antenna_core.state.query import build_array, query_pairs, read_query

from .fields import Table, check_keys, number_in, text_in, words_of
from .goals import Task, judge
from .quantities import QUANTITIES, measure
from .task_format import TASK_KEYS, read_task, variant_tables

FORMAT = 1
MAX_STEPS = 50
MAX_CHOICES = 10
_LESSON_KEYS = ("format", "title", "summary", "matters", "order", "step")
_STEP_KEYS = ("set", "change", "hide_plots", "text", "question", "explanation")
_NUMERIC_KEYS, _CHOICE_KEYS = ("quantity", "tolerance"), ("choices", "answer")
# These belong to the person at the screen. A pasted link may hold them, so they are dropped.
_PINS = (f"{part}{slot}" for part in ("pin", "label") for slot in PIN_SLOTS)
_PERSONAL = ("lesson", "step", "seed", "revealed", "theme", "projector", "embed", *_PINS)
_HARD_SPACES = "\u00a0\u2007\u2009\u202f"
# What a word processor or a habit does to TOML, whose parser says only "Invalid value".
_SLIPS = {
    r"^\s*(?:```|~~~)": "remove the Markdown fence, the lines of ``` round the lesson",
    r"^\w+ ?= ?\[?[“„«‘]": "text goes between straight quotation marks",
    r"^(?:set|change) ?=.*= ?[−–]": "a negative number starts with a plain hyphen",
    r"^(?:set|change|tolerance) ?(?:=[^\"\n]*)?= ?-?\d+,\d": "decimals take a point",
}


@dataclass(frozen=True)
class Step:
    """Either `quantity` names what the core computes, or `answer` is one of `choices`.

    Or else it is a `task`, of which a seed may choose one of the `variants`.
    """

    text: str
    question: str
    explanation: str
    query: str
    revealed_query: str
    veiled: bool
    quantity: str | None = None
    tolerance: float | None = None
    choices: tuple[str, ...] = ()
    answer: str | None = None
    task: Task | None = None
    variants: tuple["Step", ...] = ()


@dataclass(frozen=True)
class Lesson:
    title: str
    summary: str
    matters: str
    order: float
    steps: tuple[Step, ...]


def _settings(table: Table, key: str) -> dict[str, str]:
    """Parameters given as a table, or as a link copied from the page."""
    given = table.get(key, {})
    if isinstance(given, str):
        given = query_pairs(given.strip().partition("#")[0].split("?", 1)[-1])
    elif isinstance(given, dict):
        given = given.items()
    else:
        raise InputError(f"{key} must be a table such as {{ n = 4, d = 0.5 }}, or a link")
    settings: dict[str, str] = {}
    for spelled, value in given:
        name = spelled.strip().lower()
        if name not in PARAMETERS:
            raise InputError(f"{key} has an unknown parameter {quoted(spelled)}")
        if name in settings:
            raise InputError(f"{key} gives {name} twice")
        if type(value) not in (str, int, float):
            raise InputError(f"{name} in {key} must be a number or text")
        if name not in _PERSONAL:
            settings[name] = str(value)
    return settings


def _checked_query(settings: dict[str, str]) -> str:
    query = urlencode(settings)
    build_array(read_query(query))
    return query


def _queries(table: Table) -> tuple[str, str]:
    """The state before the reveal and after it."""
    if "set" not in table:
        raise InputError("set is missing")
    before, change = {"view": "pattern", **_settings(table, "set")}, _settings(table, "change")
    # As on the page, whichever of β and the scan angle was set last is held.
    steering = {"beta", "scan", "scan_broadside"}
    released = steering - set(change) if steering & set(change) else set()
    after = {name: text for name, text in {**before, **change}.items() if name not in released}
    return _checked_query(before), _checked_query(after)


def _veiled(table: Table, query: str, revealed_query: str) -> bool:
    # If the reveal changes nothing, the plots would give the answer away.
    hidden = table.get("hide_plots", read_query(query) == read_query(revealed_query))
    if not isinstance(hidden, bool):
        raise InputError("hide_plots must be true or false, without quotation marks")
    return hidden


def _numeric(table: Table, query: str) -> dict[str, Any]:
    name, tolerance = text_in(table, "quantity"), number_in(table, "tolerance")
    if name not in QUANTITIES:
        raise InputError(f"quantity must be one of {', '.join(QUANTITIES)}, not {quoted(name)}")
    if tolerance is not None and tolerance < 0:
        raise InputError("tolerance must not be negative")
    # A question that has no answer is better found now than in class.
    measure(name, read_query(query))
    return {"quantity": name, "tolerance": tolerance}


def _multiple_choice(table: Table) -> dict[str, Any]:
    listed = table["choices"] if isinstance(table["choices"], list) else []
    choices = tuple(words_of("each choice", choice) for choice in listed)
    if not 2 <= len(choices) <= MAX_CHOICES or len(set(choices)) < len(choices):
        raise InputError(f"choices must be a list of 2 to {MAX_CHOICES} different texts")
    answer = text_in(table, "answer")
    if answer not in choices:
        raise InputError(f"answer must repeat one of the choices, not {quoted(answer)}")
    return {"choices": choices, "answer": answer}


def _task_variant(table: Table) -> Step:
    query = _queries(table)[0]
    words = (text_in(table, key, key == "question") for key in ("text", "question", "explanation"))
    text, question, explanation = words
    return Step(text, question, explanation, query, query, False, task=read_task(table, query))


def _task(table: Table) -> Step:
    check_keys(table, ("set", "text", "question", "explanation", *TASK_KEYS))
    first, *others = map(_task_variant, variant_tables(table))
    # A starting state that the model refuses is better found now than in class.
    if first.task:
        judge(first.task, read_query(first.query))
    return replace(first, variants=(first, *others) if others else ())


def _step(table: Table) -> Step:
    check_keys(table, _STEP_KEYS + _NUMERIC_KEYS + _CHOICE_KEYS + TASK_KEYS)
    if set(TASK_KEYS) & set(table):
        return _task(table)
    numeric = "quantity" in table
    if numeric == ("choices" in table):
        raise InputError("give either a quantity or choices")
    check_keys(table, _STEP_KEYS + (_NUMERIC_KEYS if numeric else _CHOICE_KEYS))
    query, revealed_query = _queries(table)
    return Step(
        text_in(table, "text", required=False),
        text_in(table, "question"),
        text_in(table, "explanation", required=False),
        query,
        revealed_query,
        _veiled(table, query, revealed_query),
        **(_numeric(table, revealed_query) if numeric else _multiple_choice(table)),
    )


def _steps(tables: object) -> tuple[Step, ...]:
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        tables = []
    if not 1 <= len(tables) <= MAX_STEPS:
        raise InputError(f"a lesson needs 1 to {MAX_STEPS} steps, each headed [[step]]")
    steps = []
    for number, table in enumerate(tables, start=1):
        try:
            steps.append(_step(table))
        except ValueError as error:
            raise InputError(f"step {number}: {error}") from None
    return tuple(steps)


def _hint(text: str, error: str) -> str:
    """The character that the parser stopped at says most. Failing that, any known slip."""
    place = re.search(r"line (\d+), column (\d+)", error)
    if place and (lines := text.split("\n")[int(place[1]) - 1 :]):
        at = int(place[2]) - 1
        if set(lines[0][max(at - 1, 0) : at + 1]) & set(_HARD_SPACES):
            return "; there is a non-breaking space there, so type a plain one"
    return next((f"; {hint}" for slip, hint in _SLIPS.items() if re.search(slip, text, re.M)), "")


def read_lesson(text: str) -> Lesson:
    try:
        table = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"not valid TOML: {error}{_hint(text, str(error))}") from None
    if "format" not in table:
        raise InputError(f"the first line must be: format = {FORMAT}")
    if number_in(table, "format") != FORMAT:
        raise InputError(f"this release reads format {FORMAT}, not {quoted(table['format'])}")
    check_keys(table, _LESSON_KEYS)
    order = number_in(table, "order")
    return Lesson(
        text_in(table, "title"),
        text_in(table, "summary", required=False),
        text_in(table, "matters", required=False),
        math.inf if order is None else order,
        _steps(table.get("step")),
    )
