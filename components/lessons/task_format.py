"""The keys by which a lesson's step becomes a design task: goals, controls and variants."""

import re
from typing import Any

from antenna_core.formats import number_text
from antenna_core.inputs.errors import InputError, quoted
from antenna_core.state.parameters import ARRAY_PARAMETERS
from antenna_core.state.query import read_query

from .fields import Table, check_keys, number_in, text_in
from .goals import LEVEL, Goal, Task
from .quantities import QUANTITIES

MAX_GOALS, MAX_VARIANTS = 8, 200
TASK_KEYS = ("goals", "controls", "variants")
_GOAL_KEYS = ("quantity", "at_least", "at_most", "value", "tolerance", "at")
_BLANK = re.compile(r"\{(\w+)\}")


def _tables(table: Table, key: str, most: int, example: str) -> list[Table]:
    listed = table.get(key)
    if not isinstance(listed, list) or not all(isinstance(each, dict) for each in listed):
        listed = []
    if not 1 <= len(listed) <= most:
        raise InputError(f"{key} must be a list of 1 to {most} tables, such as [{example}]")
    return listed


def _at_deg(table: Table) -> tuple[float, float]:
    given = table.get("at")
    angles: list[Any] = given if isinstance(given, list) else [given, given]
    if len(angles) != 2 or not all(type(at) in (int, float) and abs(at) <= 360 for at in angles):
        raise InputError(f"{LEVEL} needs at: an angle, or two such as [100, 120]")
    return min(angles), max(angles)


def _goal(table: Table, query: str) -> Goal:
    check_keys(table, _GOAL_KEYS)
    name = text_in(table, "quantity")
    if name != LEVEL and name not in QUANTITIES:
        known = ", ".join([LEVEL, *QUANTITIES])
        raise InputError(f"quantity must be one of {known}, not {quoted(name)}")
    if name != LEVEL and "at" in table:
        raise InputError(f"at belongs to {LEVEL} alone")
    for needed in () if name == LEVEL else QUANTITIES[name].needs:
        if read_query(query)[needed] is None:
            raise InputError(f"{name} needs {needed} to be set")
    low, high, value, tolerance = (number_in(table, key) for key in _GOAL_KEYS[1:5])
    if (value is None) == (low is None and high is None) or (
        value is None and tolerance is not None
    ):
        raise InputError("give at_least or at_most, or else a value and its tolerance")
    if value is not None:
        if tolerance is None and name != LEVEL:
            tolerance = max(QUANTITIES[name].margin, QUANTITIES[name].fraction * abs(value))
        half = 1 if tolerance is None else tolerance
        low, high = value - half, value + half
    if low is not None and high is not None and low > high:
        raise InputError("no value can meet these bounds")
    if name == LEVEL and max(low or 0, 0 if low is not None else high or 0) > 0:
        raise InputError("levels are relative to the peak, so 40 dB down is written -40")
    return Goal(name, low, high, _at_deg(table) if name == LEVEL else None)


def read_task(table: Table, query: str) -> Task:
    controls = table.get("controls")
    if not isinstance(controls, list) or not controls:
        raise InputError('controls must list what the student may change, such as ["n", "d"]')
    for name in controls:
        if name not in ARRAY_PARAMETERS or name == "scan_broadside":
            raise InputError(f"controls holds {quoted(name)}, which is no control of an array")
    goals = []
    example = '{ quantity = "sll_db", at_most = -25 }'
    for number, goal in enumerate(_tables(table, "goals", MAX_GOALS, example), start=1):
        try:
            goals.append(_goal(goal, query))
        except InputError as error:
            raise InputError(f"goal {number}: {error}") from None
    return Task(query, tuple(goals), tuple(controls))


def _filled(part: Any, numbers: Table) -> Any:  # noqa: ANN401
    """With the variant's number for each {name}. A text that is nothing else becomes a number."""
    if isinstance(part, dict):
        return {key: _filled(inner, numbers) for key, inner in part.items()}
    if isinstance(part, list):
        return [_filled(inner, numbers) for inner in part]
    if not isinstance(part, str):
        return part
    for name in _BLANK.findall(part):
        if number_in(numbers, name) is None:
            raise InputError(f"it gives no number for {{{name}}}")
    if whole := _BLANK.fullmatch(part):
        return numbers[whole[1]]
    return _BLANK.sub(lambda blank: number_text(numbers[blank[1]]), part)


def variant_tables(table: Table) -> list[Table]:
    """The step once for each of its variants."""
    if "variants" not in table:
        return [table]
    rest, filled = {key: part for key, part in table.items() if key != "variants"}, []
    for number, numbers in enumerate(_tables(table, "variants", MAX_VARIANTS, "{ beam = 60 }"), 1):
        try:
            filled.append(_filled(rest, numbers))
        except InputError as error:
            raise InputError(f"variant {number}: {error}") from None
    return filled
