"""Judges a student's answer to a question."""

import math

from antenna_core.formats import brief
from antenna_core.inputs.errors import quoted
from antenna_core.inputs.values import UNIT_SPELLINGS, read_number
from antenna_core.state.query import read_query

from ..protocol.errors import Refusal
from .lesson import Step
from .quantities import QUANTITIES, measure


def _with_unit(value: float, unit: str, figures: int = 4) -> str:
    return brief(value, figures) + (unit if unit in ("", "°") else f" {unit}")


def accepted_range(step: Step) -> str:
    """Of a number that the lecturer gives."""
    if step.number is None or not step.tolerance:
        return ""
    low, high = (_with_unit(step.number + way * step.tolerance, step.unit, 12) for way in (-1, 1))
    return f"Answers from {low} to {high} count as right."


def _read_guess(guess: str, unit: str) -> float:
    if unit in UNIT_SPELLINGS:
        number = read_number(guess, unit)
    else:
        number = read_number(guess.lower().removesuffix(unit.lower()))
    if number is None:
        raise Refusal(f"Type a number, not {quoted(guess)}, or leave the box empty.")
    return number


def _judge_number(step: Step, guess: str) -> tuple[bool | None, str]:
    quantity = QUANTITIES.get(step.quantity or "")
    value = (
        measure(step.quantity, read_query(step.revealed_query))
        if step.quantity
        else step.number or 0
    )

    def written(number: float) -> str:
        return (
            _with_unit(round(number, 6), step.unit)
            if quantity
            else _with_unit(number, step.unit, 12)
        )

    if not guess:
        return None, f"The answer is {written(value)}."
    number = _read_guess(guess, step.unit)
    if quantity and quantity.either_sign and value < 0:
        number = -abs(number)
    usual = max(quantity.margin, quantity.fraction * abs(value)) if quantity else 0
    tolerance = usual if step.tolerance is None else step.tolerance
    miss = math.remainder(number - value, 360) if quantity and quantity.phase else number - value
    slack = 1e-9 if quantity else 1e-12 * max(abs(value), tolerance)
    # A computed answer is right as it is printed, however tight the tolerance.
    if abs(miss) <= tolerance + slack or (quantity and written(number) == written(value)):
        return True, f"Right: {written(value)}."
    return False, f"The answer is {written(value)}, not {written(number)}."


def _judge_choice(step: Step, guess: str) -> tuple[bool | None, str]:
    if guess and guess not in step.choices:
        raise Refusal(f"{quoted(guess)} is not one of the choices.")
    if guess == step.answer:
        return True, "Right."
    verdict = f"The answer is “{step.answer}”."
    return (False, f"Not quite. {verdict}") if guess else (None, verdict)


def judge_guess(step: Step, guess: str) -> tuple[bool | None, str]:
    """`guess` is a typed number or a choice's text. An empty one is neither right nor wrong."""
    if not step.question:
        return None, ""
    return (_judge_choice if step.choices else _judge_number)(step, guess.strip())
