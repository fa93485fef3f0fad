"""Has a worker's threads compute one after another.

NumPy lets go of the interpreter at most of its calls, so threads that compute together lose
time in handing it round.
"""

import time
from collections.abc import Callable
from threading import Lock
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
R = TypeVar("R")


class Turns:
    """Nobody waits for work that has run for over `longest_s`, so slow requests block none."""

    def __init__(self, longest_s: float = 0.05) -> None:
        self._lock, self._longest_s, self._due_s = Lock(), longest_s, 0.0

    def _take(self) -> bool:
        while not self._lock.acquire(timeout=max(self._due_s - time.monotonic(), 0.001)):
            if time.monotonic() >= self._due_s:
                return False
        self._due_s = time.monotonic() + self._longest_s
        return True

    def taken_by(self, work: Callable[P, R]) -> Callable[P, R]:
        def in_turn(*arguments: P.args, **keywords: P.kwargs) -> R:
            has_the_turn = self._take()
            try:
                return work(*arguments, **keywords)
            finally:
                if has_the_turn:
                    self._lock.release()

        return in_turn
