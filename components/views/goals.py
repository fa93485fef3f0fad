"""A task's goals on the page: their list in the lesson's bar, and their masks on the plots."""

from antenna_core import Analysis
from antenna_core.formats import Units
from antenna_core.inputs.values import State

from ..lessons.goals import Outcome, Verdict, locked_names
from ..lessons.lesson import Lesson, Step
from ..lessons.steps import words_in
from ..protocol.specs import Paint, Spec, offer

# A goal at one angle is drawn this wide.
_NARROWEST_DEG = 2.0


def paint_goals(state: State, lesson: Lesson, step: Step, verdict: Verdict) -> Paint:
    goals = [
        {"text": each.goal.text, "now": each.now, "met": each.met} for each in verdict.outcomes
    ]
    undo = f"Locked, but changed: {locked_names(verdict)}. Put it back" if verdict.changed else ""
    return {
        "goals": {
            "kind": "goals",
            "place": {name: state[name] for name in ("lesson", "step", "seed")},
            "goals": goals,
            "passed": verdict.passed,
            "explanation": step.explanation if verdict.passed else "",
            "words": words_in(lesson, {"explanation": step.explanation if verdict.passed else ""}),
        },
        "locked-offer": offer(undo, **verdict.changed),
    }


def _beside_the_beam(result: Analysis) -> list[tuple[float, float]]:
    """The stretches of the cut beyond the valleys on either side of the beam."""
    tops = [lobe.angle_deg for lobe in result.maxima if lobe.kind in ("main", "beam")]
    valleys = [each.angle_deg for group in (result.nulls, result.minima) for each in group]
    if not tops:
        return []
    before = max((angle for angle in valleys if angle < min(tops)), default=result.cut.start_deg)
    after = min((angle for angle in valleys if angle > max(tops)), default=result.cut.stop_deg)
    spans = (result.cut.start_deg, before), (after, result.cut.stop_deg)
    return [(first, last) for first, last in spans if last > first]


def _masks(outcome: Outcome, result: Analysis, units: Units) -> list[Spec]:
    goal = outcome.goal

    def zone(span_deg: tuple[float, float], low_db: float | None, high_db: float | None) -> Spec:
        middle, half = sum(span_deg) / 2, max(abs(span_deg[1] - span_deg[0]), _NARROWEST_DEG) / 2
        return {"deg": [middle - half, middle + half], "db": [low_db, high_db], "met": outcome.met}

    if goal.at_deg is not None:
        span_deg = units.shown(goal.at_deg[0]), units.shown(goal.at_deg[1])
        over = [] if goal.high is None else [zone(span_deg, goal.high, None)]
        return over + ([] if goal.low is None else [zone(span_deg, None, goal.low)])
    if goal.quantity in ("sll_db", "sphere_sll_db") and goal.high is not None and result.main:
        level_db = result.main.level_db + goal.high
        return [zone(span_deg, level_db, None) for span_deg in _beside_the_beam(result)]
    if goal.quantity == "main_lobe_deg" and goal.low is not None and goal.high is not None:
        return [{**zone((units.shown(goal.low), units.shown(goal.high)), -3, None), "aim": True}]
    return []


def masks_of(verdict: Verdict, result: Analysis, units: Units) -> list[Spec]:
    """Where the pattern must not go; or, for an `aim`, where its peak must. None is no bound."""
    return [mask for outcome in verdict.outcomes for mask in _masks(outcome, result, units)]
