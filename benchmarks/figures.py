"""A measured figure, and the timer behind most of them."""

import statistics
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    """`met` is None for a figure with no target."""

    measure: str
    result: str
    target: str = ""
    met: bool | None = None

    def row(self) -> str:
        verdict = "" if self.met is None else "met" if self.met else "**missed**"
        return f"| {self.measure} | {self.result} | {self.target} | {verdict} |"


def medians_ms(calls: Sequence[Callable[[int], object]], rounds: int, each: int = 1) -> list[float]:
    """The calls take turns, so that a slow moment of the machine falls on all of them.

    Each is given a count that never repeats, with which to defeat any cache.
    """
    times: list[list[float]] = [[] for _ in calls]
    for round_number in range(rounds + 1):
        for call, own in zip(calls, times, strict=True):
            for count in range(round_number * each, (round_number + 1) * each):
                start = time.perf_counter()
                call(count)
                own.append(1000 * (time.perf_counter() - start))
    return [statistics.median(own[each:]) for own in times]
