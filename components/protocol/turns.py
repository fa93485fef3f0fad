"""Lets a process compute one reply at a time.

NumPy gives up the interpreter at many small steps, so threads that compute together spend much
of their time handing it to one another.
"""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from threading import Lock


@dataclass
class Turns:
    """Nobody queues behind a turn that has lasted `slow_s`, or for more than `patience_s`."""

    slow_s: float = 0.05
    patience_s: float = 0.15
    _lock: Lock = field(default_factory=Lock, init=False)
    _began_s: float = field(default=0.0, init=False)

    @contextmanager
    def take(self) -> Iterator[None]:
        behind_slow = self._lock.locked() and time.monotonic() - self._began_s >= self.slow_s
        if behind_slow or not self._lock.acquire(timeout=self.patience_s):
            yield
            return
        try:
            self._began_s = time.monotonic()
            yield
        finally:
            self._lock.release()
