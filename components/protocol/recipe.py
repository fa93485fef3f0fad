"""Writes the terms of a frame's sketches as one list of steps, which the page works through."""

from typing import Any

import numpy as np

from antenna_core.teaching.terms import Operand, Term

from .specs import Spec, packed


class Recipe:
    """A step is a name and the numbers of earlier steps, or else `{"value": …}`.

    Equal terms share one step, so the page works each out once.
    """

    def __init__(self) -> None:
        self.steps: list[object] = []
        self._numbers: dict[object, int] = {}

    def _numbered(self, key: object, step: object) -> int:
        if key not in self._numbers:
            self._numbers[key] = len(self.steps)
            self.steps.append(step)
        return self._numbers[key]

    def add(self, operand: Operand) -> int:
        if isinstance(operand, np.ndarray):
            return self._numbered(operand.tobytes(), {"value": packed(operand, "f8")})
        if not isinstance(operand, Term):
            # JSON has no NaN, which is also unequal to itself as a key.
            value = operand if operand == operand else None
            return self._numbered(value, {"value": value})
        if operand not in self._numbers:
            numbers = list(map(self.add, operand.operands))
            step = (operand.name, *numbers)
            is_plain = operand.name == "constant"
            self._numbers[operand] = numbers[0] if is_plain else self._numbered(step, step)
        return self._numbers[operand]

    def written(self, sketch: Spec) -> Spec:
        """A picture's sketch with `{"step": …}` for each term, and the controls that it follows."""
        follows: set[str] = set()

        def write(part: Any) -> Any:  # noqa: ANN401
            if isinstance(part, Term):
                follows.update(part.controls)
                return {"step": self.add(part)}
            if isinstance(part, dict):
                return {name: write(inner) for name, inner in part.items()}
            return list(map(write, part)) if isinstance(part, list | tuple) else part

        return {**write(sketch), "follows": sorted(follows)}
