"""A lesson, and the TOML in which it is written. Each format must open in every later release."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any
from urllib.parse import urlencode

from antenna_core.inputs.errors import InputError, quoted
from antenna_core.state.parameters import PARAMETERS, PIN_SLOTS
from antenna_core.state.query import build_array, link_pairs, query_pairs, read_query

from . import toml_text
from .fields import Table, check_keys, number_in, text_in, words_of
from .formulas import rich
from .goals import Task, judge
from .quantities import QUANTITIES, measure
from .task_format import TASK_KEYS, read_task
from .variants import variant_rows, with_numbers

FORMATS = (1, 2)
MAX_STEPS = 50
MAX_CHOICES = 10
# For a lesson from a link or a dropped file, with each variant of a step counted in full.
MAX_PICTURES, MAX_EXPANDED_CHARACTERS = 1000, 1_000_000
PINS = tuple(f"{part}{slot}" for part in ("pin", "label") for slot in PIN_SLOTS)
PLACE = ("lesson", "step", "seed", "revealed", "student", "answers", "lesson_data")
_LESSON_KEYS = ("format", "title", "summary", "matters", "order", "step")
_STEP_KEYS = ("set", "change", "hide_plots", "text", "question", "explanation")
_NUMERIC_KEYS, _CHOICE_KEYS = ("quantity", "tolerance"), ("choices", "answer")
_OWN_NUMBER_KEYS = ("answer", "tolerance", "unit")
# These belong to the person at the screen. A pasted link may hold them, so they are dropped.
_PERSONAL = (*PLACE, "theme", "projector", "embed")


@dataclass(frozen=True)
class Step:
    """A question has a `quantity` that the core computes, an own `number`, or `choices`.

    Otherwise the step is a `task`, or only a picture. A seed may choose one of the `variants`.
    Their `common_question` has each {name} where they have a number.
    """

    text: str
    question: str
    explanation: str
    query: str
    revealed_query: str
    veiled: bool
    quantity: str | None = None
    number: float | None = None
    unit: str = ""
    tolerance: float | None = None
    choices: tuple[str, ...] = ()
    answer: str | None = None
    task: Task | None = None
    variants: tuple["Step", ...] = ()
    common_question: str = ""

    @property
    def kind(self) -> str:
        return "task" if self.task else "question" if self.question else "picture"

    def variant(self, seed: int) -> "Step":
        return self.variants[seed % len(self.variants)] if self.variants else self


@dataclass(frozen=True)
class Lesson:
    title: str
    summary: str
    matters: str
    order: float
    steps: tuple[Step, ...]
    version: int = 1
    asks_id: bool = False
    source: str = field(default="", repr=False)


def settings_in(table: Table, key: str, version: int) -> dict[str, str]:
    """Parameters given as a table, or as a link copied from the page."""
    given = table.get(key, {})
    if isinstance(given, str) and version == 1:
        given = query_pairs(given.strip().partition("#")[0].split("?", 1)[-1])
    elif isinstance(given, str):
        given = link_pairs(given)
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
        if name not in _PERSONAL and (version > 1 or name not in PINS):
            settings[name] = str(value)
    return settings


def _checked_query(settings: dict[str, str]) -> str:
    query = urlencode(settings)
    build_array(read_query(query))
    return query


def _queries(table: Table, version: int) -> tuple[str, str]:
    """The state before the reveal and after it. In format 2, an empty text unsets a parameter."""
    if "set" not in table:
        raise InputError("set is missing")
    before = {"view": "pattern", **settings_in(table, "set", version)}
    change = settings_in(table, "change", version)
    # As on the page, whichever of β and the scan angle was set last is held.
    steering = {"beta", "scan", "scan_broadside"}
    released = steering - set(change) if steering & set(change) else set()
    released |= {name for name, text in change.items() if not text and version > 1}
    after = {name: text for name, text in {**before, **change}.items() if name not in released}
    query = _checked_query(before)
    return query, _checked_query(after) if change else query


def _flag(table: Table, key: str, *, usual: bool) -> bool:
    if not isinstance(value := table.get(key, usual), bool):
        raise InputError(f"{key} must be true or false, without quotation marks")
    return value


def _tolerance(table: Table) -> float | None:
    if (tolerance := number_in(table, "tolerance")) is not None and tolerance < 0:
        raise InputError("tolerance must not be negative")
    return tolerance


def _computed(table: Table) -> dict[str, Any]:
    if (name := text_in(table, "quantity")) not in QUANTITIES:
        raise InputError(f"quantity must be one of {', '.join(QUANTITIES)}, not {quoted(name)}")
    return {"quantity": name, "unit": QUANTITIES[name].unit, "tolerance": _tolerance(table)}


def _own_number(table: Table) -> dict[str, Any]:
    if isinstance(table["answer"], str):
        raise InputError("answer must be a number, or else one of the step's choices")
    if (tolerance := _tolerance(table)) is None:
        raise InputError("an answer that is a number needs a tolerance")
    unit = text_in(table, "unit", required=False)
    return {"number": number_in(table, "answer"), "unit": unit, "tolerance": tolerance}


def _multiple_choice(table: Table) -> dict[str, Any]:
    listed = table["choices"] if isinstance(table["choices"], list) else []
    choices = tuple(words_of("each choice", choice) for choice in listed)
    if not 2 <= len(choices) <= MAX_CHOICES or len(set(choices)) < len(choices):
        raise InputError(f"choices must be a list of 2 to {MAX_CHOICES} different texts")
    answer = text_in(table, "answer")
    if answer not in choices:
        raise InputError(f"answer must repeat one of the choices, not {quoted(answer)}")
    return {"choices": choices, "answer": answer}


def _answer(table: Table, version: int) -> dict[str, Any]:
    """The fields that say what is right. A step that is only a picture has none."""
    ways: dict[str, tuple[tuple[str, ...], Callable[[Table], dict[str, Any]]]]
    ways = {"quantity": (_NUMERIC_KEYS, _computed), "choices": (_CHOICE_KEYS, _multiple_choice)}
    if version > 1 and not ways.keys() & table.keys():
        if "question" not in table and "answer" not in table:
            check_keys(table, _STEP_KEYS)
            return {}
        ways = {"answer": (_OWN_NUMBER_KEYS, _own_number)}
    if len(given := ways.keys() & table.keys()) != 1:
        own = ", or an answer with its tolerance" if version > 1 else ""
        raise InputError(f"give either a quantity or choices{own}")
    keys, read = ways[given.pop()]
    check_keys(table, _STEP_KEYS + keys)
    return read(table)


def _variant(table: Table, version: int) -> Step:
    is_task = bool(set(TASK_KEYS) & set(table))
    if is_task:
        check_keys(table, ("set", "text", "question", "explanation", *TASK_KEYS))
    answer = {} if is_task else _answer(table, version)
    query, revealed_query = _queries(table, version)
    # If the reveal changes nothing, the plots would give the answer away.
    is_given_away = bool(answer) and read_query(query) == read_query(revealed_query)
    step = Step(
        text_in(table, "text", required=False),
        text_in(table, "question", required=is_task or bool(answer)),
        text_in(table, "explanation", required=False),
        query,
        revealed_query,
        _flag(table, "hide_plots", usual=is_given_away),
        task=read_task(table, query) if is_task else None,
        **answer,
    )
    for text in (step.text, step.question, step.explanation, *step.choices) if version > 1 else ():
        rich(text)
    return step


def read_step(table: Table, version: int) -> Step:
    """It checks all that needs no solving."""
    more = _OWN_NUMBER_KEYS[-1:] if version > 1 else ()
    check_keys(table, (*_STEP_KEYS, *_NUMERIC_KEYS, *_CHOICE_KEYS, *more, *TASK_KEYS, "variants"))
    if version == 1 and "variants" in table and not set(TASK_KEYS) & set(table):
        raise InputError("a question with variants needs format = 2")
    variants = []
    for number, numbers in enumerate(variant_rows(table), start=1):
        try:
            filled = with_numbers(table, numbers, has_formulas=version > 1)
            variants.append(_variant(filled, version))
        except InputError as error:
            raise InputError(f"variant {number}: {error}") from None
    if not variants:
        return _variant(table, version)
    if len(variants) == 1:
        return variants[0]
    question = text_in(table, "question", required=False)
    return replace(variants[0], variants=tuple(variants), common_question=question)


def _solve(step: Step) -> None:
    """A question that has no answer, or a start that is refused, is better found before class."""
    if step.task:
        judge(step.task, read_query(step.query))
    for each in step.variants or (step,):
        if each.quantity:
            measure(each.quantity, read_query(each.revealed_query))


def check_size(tables: list[Table]) -> None:
    listed = [table.get("variants") for table in tables]
    counts = [len(rows) if isinstance(rows, list) else 1 for rows in listed]
    try:
        lengths = [len(str({**table, "variants": ""})) for table in tables]
    except ValueError:
        raise InputError("a number has too many digits") from None
    expanded = sum(count * length for count, length in zip(counts, lengths, strict=True))
    if sum(counts) > MAX_PICTURES or expanded > MAX_EXPANDED_CHARACTERS:
        raise InputError(
            f"with each variant written out, a lesson may hold at most {MAX_PICTURES:,} pictures "
            f"and {MAX_EXPANDED_CHARACTERS:,} characters"
        )


def step_tables(table: Table) -> list[Table]:
    tables = table.get("step")
    if not isinstance(tables, list) or not all(isinstance(each, dict) for each in tables):
        tables = []
    if not 1 <= len(tables) <= MAX_STEPS:
        raise InputError(
            f"a lesson needs 1 to {MAX_STEPS} steps, each headed [[step]] in double brackets"
        )
    return tables


def _steps(tables: list[Table], version: int, *, is_trusted: bool) -> tuple[Step, ...]:
    if not is_trusted:
        check_size(tables)
    steps = []
    for number, table in enumerate(tables, start=1):
        try:
            steps.append(read_step(table, version))
            if is_trusted:
                _solve(steps[-1])
        except ValueError as error:
            raise InputError(f"step {number}: {error}") from None
    return tuple(steps)


def read_lesson(text: str, *, is_trusted: bool = True) -> Lesson:
    """A lesson that is not trusted has a bounded size, and is solved only as it is shown."""
    table = toml_text.parse(text)
    if "format" not in table:
        raise InputError(f"the first line must be: format = {FORMATS[-1]}")
    if (version := number_in(table, "format")) not in FORMATS:
        raise InputError(f"this release reads formats 1 and 2, not {quoted(table['format'])}")
    check_keys(table, _LESSON_KEYS if version == 1 else (*_LESSON_KEYS, "ask_id"))
    order = number_in(table, "order")
    return Lesson(
        text_in(table, "title"),
        text_in(table, "summary", required=False),
        text_in(table, "matters", required=False),
        math.inf if order is None else order,
        _steps(step_tables(table), int(version), is_trusted=is_trusted),
        int(version),
        _flag(table, "ask_id", usual=False),
        text,
    )
