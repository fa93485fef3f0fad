"""Has a worker's threads compute one after another, with the frames of moving hands last.

NumPy lets go of the interpreter at most of its calls, so threads that compute together lose
time in handing it round.
"""

import time
from itertools import count
from threading import Condition

# A moving hand has gone on by then, and its page will ask for where it is now.
OUTDATED_S = 0.25
# Nobody waits for work that has run for this long, so that a slow request blocks none.
LONGEST_S = 0.25
# The gap grows when a moving hand has waited this long, and shrinks when it has not.
_NOTICED_S = 0.08
# These factors balance where one in three waits that long.
_GROWTH, _DECAY, _LEAST_MS, _MOST_MS = 1.1, 0.955, 40.0, 2000.0
_FORGOTTEN_S = 3.0


class Turns:
    """`gap_ms` is how long pages should leave between the frames of a moving hand."""

    def __init__(self, longest_s: float = LONGEST_S, outdated_s: float = OUTDATED_S) -> None:
        self._longest_s, self._outdated_s = longest_s, outdated_s
        self._changed, self._numbers = Condition(), count(1)
        self._waiting: list[tuple[bool, int]] = []
        self._holder: int | None = None
        self._due_s = self._paced_s = 0.0
        self.gap_ms = _LEAST_MS

    def _pace(self, *, has_waited: bool) -> None:
        now_s = time.monotonic()
        gap_ms = self.gap_ms * (_GROWTH if has_waited else _DECAY)
        is_forgotten = now_s - self._paced_s > _FORGOTTEN_S
        self.gap_ms = _LEAST_MS if is_forgotten else min(max(gap_ms, _LEAST_MS), _MOST_MS)
        self._paced_s = now_s

    def take(self, *, is_moving: bool = False, may_drop: bool = False) -> int | None:
        """A number to give back, or None for a request that has waited until it is outdated."""
        ticket = is_moving, next(self._numbers)
        start_s, number = time.monotonic(), None
        last_s = start_s + (self._outdated_s if may_drop else float("inf"))
        with self._changed:
            self._waiting.append(ticket)
            while (now_s := time.monotonic()) < last_s:
                is_free = self._holder is None or now_s >= self._due_s
                if is_free and min(self._waiting) == ticket:
                    self._holder = number = ticket[1]
                    self._due_s = now_s + self._longest_s
                    break
                self._changed.wait(max(min(self._due_s, last_s) - now_s, 0.005))
            self._waiting.remove(ticket)
            if is_moving:
                self._pace(has_waited=number is None or now_s - start_s > _NOTICED_S)
            if number is None:
                self._changed.notify_all()
        return number

    def give_back(self, number: int) -> None:
        with self._changed:
            if self._holder == number:
                self._holder = None
                self._changed.notify_all()
