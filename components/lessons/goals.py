"""A design task's goals, and the verdict on an array."""

from dataclasses import dataclass
from typing import Any

from antenna_core import Analysis
from antenna_core.analysis.beam import beam_of
from antenna_core.analysis.pattern import level_range_db
from antenna_core.formats import brief
from antenna_core.inputs.errors import InputError
from antenna_core.inputs.values import State
from antenna_core.state.parameters import ARRAY_PARAMETERS, PARAMETERS
from antenna_core.state.query import analyze_state, read_query, units_of

from .quantities import QUANTITIES, measure

LEVEL = "level_db"
# A design level is met by lobes that stand on it, to within the solver's rounding.
_SLACK = 1e-6
_STEERING = {"beta", "scan"}


@dataclass(frozen=True)
class Goal:
    """A quantity between two bounds. `level_db` must be so at all the angles from `at_deg`."""

    quantity: str
    low: float | None
    high: float | None
    at_deg: tuple[float, float] | None = None

    @property
    def unit(self) -> str:
        return "dB" if self.quantity == LEVEL else QUANTITIES[self.quantity].unit

    def written(self, value: float, figures: int = 4) -> str:
        return brief(value, figures) + (self.unit if self.unit in ("", "°") else f" {self.unit}")

    @property
    def text(self) -> str:
        if self.at_deg is None:
            subject = QUANTITIES[self.quantity].label
        else:
            first, last = map(brief, self.at_deg)
            subject = f"Level at {first}°" if first == last else f"Level from {first}° to {last}°"
        if self.low is None or self.high is None:
            bound = "at most" if self.low is None else "at least"
            limit = self.written((self.high if self.low is None else self.low) or 0)
            return (
                f"{subject}: none"
                if (bound, limit) == ("at most", "0")
                else f"{subject} {bound} {limit}"
            )
        middle, half = (self.high + self.low) / 2, (self.high - self.low) / 2
        return f"{subject} {self.written(middle)}" + (f" ± {self.written(half)}" if half else "")


@dataclass(frozen=True)
class Task:
    """`query` is the starting state, of which only the `controls` may be changed."""

    query: str
    goals: tuple[Goal, ...]
    controls: tuple[str, ...]

    @property
    def free(self) -> set[str]:
        """β and the scan angle fix each other, so either frees both."""
        return {*self.controls, *(_STEERING if _STEERING & set(self.controls) else ())}


@dataclass(frozen=True)
class Outcome:
    goal: Goal
    met: bool
    now: str


@dataclass(frozen=True)
class Verdict:
    """`changed` holds the starting value of each locked parameter that has another now."""

    outcomes: tuple[Outcome, ...]
    changed: dict[str, Any]

    @property
    def passed(self) -> bool:
        return not self.changed and all(outcome.met for outcome in self.outcomes)


def _values(goal: Goal, state: State, result: Analysis) -> list[float]:
    """What the goal's bounds must hold. Empty if the array has no such quantity."""
    if goal.at_deg is not None:
        return list(level_range_db(result, *sorted(map(units_of(state).shown, goal.at_deg))))
    try:
        return [measure(goal.quantity, state)]
    except InputError:
        return []


def _has_lost_sight_of_the_beam(start: State, result: Analysis) -> bool:
    """A task that starts with a cut off the beam is about that cut."""
    return (
        beam_of(result).cut_meets == "nothing" and beam_of(analyze_state(start)).cut_meets == "beam"
    )


def _outcome(goal: Goal, start: State, state: State, result: Analysis) -> Outcome:
    if goal.quantity == "main_lobe_deg" and _has_lost_sight_of_the_beam(start, result):
        return Outcome(goal, False, "no beam in this cut")
    if not (values := _values(goal, state, result)):
        # No side lobes at all are as low as side lobes can be.
        is_level = goal.quantity in ("sll_db", "sphere_sll_db") and result.beam is not None
        return Outcome(goal, is_level and goal.low is None, "none")
    is_low = goal.low is not None and min(values) < goal.low - _SLACK
    is_high = goal.high is not None and max(values) > goal.high + _SLACK
    worst = min(values) if is_low or goal.high is None else max(values)
    now = goal.written(worst)
    if (is_low or is_high) and now == goal.written((goal.low if is_low else goal.high) or 0):
        now = goal.written(worst, 8)
    is_null = goal.quantity == LEVEL and worst < -200
    return Outcome(goal, not (is_low or is_high), "a null" if is_null else now)


def plain_array(state: State) -> State:
    """With the ways of saying one thing made alike."""
    is_line = state["geometry"] == "linear"
    unsteered = {"scan": 90.0 if is_line else 0.0, "beta": None}
    is_unsteered = state["scan"] is None and not state["beta"]
    cut_phi = state["scan_phi"] if state["cut_phi"] is None else state["cut_phi"]
    return {**state, **(unsteered if is_unsteered else {}), "cut_phi": cut_phi}


def _changed(task: Task, start: State, state: State) -> dict[str, Any]:
    was, now = plain_array(start), plain_array(state)
    names = {
        name
        for name in set(ARRAY_PARAMETERS) - task.free
        if was[name] != now[name] and PARAMETERS[name].applies(state)
    }
    if start["cut_phi"] is None and now["cut_phi"] == now["scan_phi"]:
        # The cut only follows the beam.
        names -= {"cut_phi"}
    names |= _STEERING if names & _STEERING else set()
    return {name: start[name] for name in ARRAY_PARAMETERS if name in names}


def judge(task: Task, state: State) -> Verdict:
    """Only the array comes from `state`. The probe, the range and the angles are the task's."""
    start = read_query(task.query)
    measured = {**start, **{name: state[name] for name in ARRAY_PARAMETERS}}
    result = analyze_state(measured)
    outcomes = tuple(_outcome(goal, start, measured, result) for goal in task.goals)
    return Verdict(outcomes, _changed(task, start, state))


def locked_names(verdict: Verdict) -> str:
    names = ["scan" if name in _STEERING else name for name in verdict.changed]
    return ", ".join(dict.fromkeys(names))
