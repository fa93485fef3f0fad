"""Writes the terms of a frame's sketches as one list of steps, which the page works through."""

from typing import Any

import numpy as np

from antenna_core.terms import Operand, Term

from .specs import Spec, packed


class Recipe:
    """A step is a name and the numbers of earlier steps, or else `{"value": …}`.

    Equal terms share one step, so the page works each out once.
    """

    def __init__(self) -> None:
        self.steps: list[object] = []
        self._numbers: dict[object, int] = {}

    def _numbered(self, key: object, step: object) -> int:
        number = self._numbers.setdefault(key, len(self.steps))
        if number == len(self.steps):
            self.steps.append(step)
        return number

    def add(self, operand: Operand) -> int:
        if isinstance(operand, np.ndarray):
            return self._numbered(operand.tobytes(), {"value": packed(operand, "f8")})
        if (number := self._numbers.get(operand)) is not None:
            return number
        if not isinstance(operand, Term):
            # JSON has no NaN, which is also unequal to itself as a key.
            value = operand if operand == operand else None
            return self._numbered(value, {"value": value})
        step: tuple[Any, ...] = (operand.name, *map(self.add, operand.operands))
        number = step[1] if operand.name == "constant" else self._numbered(step, step)
        self._numbers[operand] = number
        return number

    def _write(self, part: Any, follows: set[str]) -> Any:  # noqa: ANN401
        if isinstance(part, Term):
            follows.update(part.controls)
            return {"step": self.add(part)}
        if isinstance(part, dict):
            return {name: self._write(inner, follows) for name, inner in part.items()}
        if isinstance(part, list | tuple):
            return [self._write(inner, follows) for inner in part]
        return part

    def written(self, sketch: Spec) -> Spec:
        """A picture's sketch with `{"step": …}` for each term, and the controls that it follows."""
        follows: set[str] = set()
        return {**self._write(sketch, follows), "follows": sorted(follows)}
