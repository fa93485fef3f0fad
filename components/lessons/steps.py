"""The two replies that run a lesson: a step's question, and then its answer."""

import math
from urllib.parse import urlencode

from antenna_core.formats import brief
from antenna_core.inputs.errors import quoted
from antenna_core.inputs.values import UNIT_SPELLINGS, State, read_number
from antenna_core.state.parameters import ARRAY_PARAMETERS
from antenna_core.state.query import query_pairs, read_query

from ..protocol.callbacks import Reply
from ..protocol.errors import Refusal
from .lesson import Lesson, Step
from .loader import Library
from .quantities import QUANTITIES, angle_in_question_deg, measure


def find_step(library: Library, name: str, number: int, seed: int = 0) -> tuple[Lesson, Step]:
    if name not in library.lessons:
        raise Refusal(f"There is no lesson {quoted(name)} on this server.")
    lesson = library.lessons[name]
    if not 1 <= number <= len(lesson.steps):
        raise Refusal(f"{quoted(lesson.title)} has steps 1 to {len(lesson.steps)}.")
    step = lesson.steps[number - 1]
    return lesson, step.variants[seed % len(step.variants)] if step.variants else step


def open_task(library: Library, state: State) -> Step | None:
    """The step that a state names, if there is such a step and it is a task."""
    try:
        step = find_step(library, state["lesson"], state["step"], state["seed"] or 0)[1]
    except Refusal:
        return None
    return step if step.task else None


def _following(library: Library, name: str) -> Reply | None:
    names = list(library.lessons)
    later = names[names.index(name) + 1 :]
    return {"lesson": later[0], "title": library.lessons[later[0]].title} if later else None


def step_reply(library: Library, lesson: str, step: int, seed: int = 0) -> Reply:
    """All that the page needs to ask the question, and nothing of the answer."""
    found, asked = find_step(library, lesson, step, seed)
    return {
        "title": found.title,
        "matters": found.matters,
        "step": step,
        "steps": len(found.steps),
        "text": asked.text,
        "question": asked.question,
        "choices": list(asked.choices),
        "unit": QUANTITIES[asked.quantity].unit if asked.quantity else "",
        "veiled": asked.veiled,
        "query": asked.query,
        "controls": sorted(asked.task.free) if asked.task else None,
        "seeded": bool(found.steps[step - 1].variants),
        "following": _following(library, lesson),
    }


def _with_unit(value: float, unit: str) -> str:
    return brief(round(value, 6)) + (unit if unit in ("", "°") else f" {unit}")


def _read_guess(guess: str, unit: str) -> float:
    if unit in UNIT_SPELLINGS:
        number = read_number(guess, unit)
    else:
        number = read_number(guess.lower().removesuffix(unit.lower()))
    if number is None:
        raise Refusal(f"Type a number, not {quoted(guess)}, or leave the box empty.")
    return number


def _judge_number(step: Step, name: str, guess: str) -> tuple[bool | None, str]:
    quantity, value = QUANTITIES[name], measure(name, read_query(step.revealed_query))
    unit = quantity.unit
    answer = _with_unit(value, unit)
    if not guess:
        return None, f"The answer is {answer}."
    number = _read_guess(guess, unit)
    if quantity.either_sign and value < 0:
        number = -abs(number)
    usual = max(quantity.margin, quantity.fraction * abs(value))
    tolerance = usual if step.tolerance is None else step.tolerance
    miss = math.remainder(number - value, 360) if quantity.phase else number - value
    # The answer as printed is right, however tight the tolerance.
    if abs(miss) <= tolerance + 1e-9 or _with_unit(number, unit) == answer:
        return True, f"Right: {answer}."
    return False, f"The answer is {answer}, not {_with_unit(number, unit)}."


def _judge_choice(step: Step, guess: str) -> tuple[bool | None, str]:
    if guess and guess not in step.choices:
        raise Refusal(f"{quoted(guess)} is not one of the choices.")
    if guess == step.answer:
        return True, "Right."
    verdict = f"The answer is “{step.answer}”."
    return (False, f"Not quite. {verdict}") if guess else (None, verdict)


def _earlier_array(step: Step) -> str | None:
    """The query of the array that the reveal replaces, if it replaces one."""
    before, after = read_query(step.query), read_query(step.revealed_query)
    if all(before[name] == after[name] for name in ARRAY_PARAMETERS):
        return None
    return urlencode([pair for pair in query_pairs(step.query) if pair[0] in ARRAY_PARAMETERS])


def _probe_deg(step: Step) -> float | None:
    """A probe that the lesson places itself stays there."""
    state = read_query(step.revealed_query)
    if state["probe"] is not None or not step.quantity:
        return state["probe"]
    angle_deg = angle_in_question_deg(step.quantity, state)
    return None if angle_deg is None else round(angle_deg, 10)


def reveal_reply(library: Library, lesson: str, step: int, guess: str) -> Reply:
    """`guess` is a typed number or a choice's text. An empty one is neither right nor wrong."""
    _, asked = find_step(library, lesson, step)
    if asked.task:
        raise Refusal("A task has no answer to reveal: it marks itself.")
    guess = guess.strip()
    correct, verdict = (
        _judge_number(asked, asked.quantity, guess)
        if asked.quantity
        else _judge_choice(asked, guess)
    )
    return {
        "query": asked.revealed_query,
        "before": _earlier_array(asked),
        "probe": _probe_deg(asked),
        "correct": correct,
        "verdict": verdict,
        "explanation": asked.explanation,
    }
