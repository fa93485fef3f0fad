"""The keys by which a lesson's step becomes a design task: goals and controls."""

from typing import Any

from antenna_core.inputs.errors import InputError, quoted
from antenna_core.state.parameters import ARRAY_PARAMETERS
from antenna_core.state.query import read_query

from .fields import Table, check_keys, number_in, tables_in, text_in
from .goals import LEVEL, Goal, Task
from .quantities import QUANTITIES

MAX_GOALS = 8
TASK_KEYS = ("goals", "controls")
_GOAL_KEYS = ("quantity", "at_least", "at_most", "value", "tolerance", "at")
# No array has these above 0 dB in earnest, so 25 means 25 dB down, as it does in a guess.
_ALWAYS_DOWN = ("sll_db", "sphere_sll_db", "error_floor_db", "probe_level_db")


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
    if name in _ALWAYS_DOWN and any((each or 0) > 0 for each in (low, high, value)):
        *lower, high = sorted(-abs(each) for each in (low, high, value) if each is not None)
        low, value = next(iter(lower), None), None if value is None else high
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
    for number, goal in enumerate(tables_in(table, "goals", MAX_GOALS, example), start=1):
        try:
            goals.append(_goal(goal, query))
        except InputError as error:
            raise InputError(f"goal {number}: {error}") from None
    return Task(query, tuple(goals), tuple(controls))
