"""A class that drags for 2 s in every 10, against gunicorn on loopback, beside the release."""

import asyncio
import random
import statistics
import time
from collections.abc import Iterator
from contextlib import closing
from itertools import count

import psutil

from tests.support.servers import Server, gunicorn

from .figures import Figure
from .pages import DRAG_S, Page, Tally
from .release import released_server
from .slow import COSTLIEST
from .students import Student, class_of

PERIOD_S, DURATION_S = 10, 40
_COSTLY_IN_HAND = 6
_seeds = count()


async def _study(port: int, student: Student, tally: Tally, end_s: float) -> None:
    rng = random.Random(next(_seeds))
    start_drag, moment_s = student.drags(rng), time.monotonic() + PERIOD_S * rng.random()
    with closing(Page(port, tally)) as page:
        while moment_s + DRAG_S < end_s:
            await asyncio.sleep(moment_s - time.monotonic())
            await page.drag(start_drag())
            moment_s += PERIOD_S


async def _ask_much(port: int, number: int, tally: Tally) -> None:
    """Never the same array twice, so that nothing is cached."""
    with closing(Page(port, tally)) as page:
        while True:
            await page.let_go(COSTLIEST[number % len(COSTLIEST)].format(step=next(_seeds)))


async def _lesson(port: int, students: list[Student], costly: Tally | None = None) -> Tally:
    tally, end_s = Tally(), time.monotonic() + DURATION_S
    others = [
        asyncio.create_task(_ask_much(port, number, costly))
        for number in range(_COSTLY_IN_HAND)
        if costly
    ]
    await asyncio.gather(*(_study(port, each, tally, end_s) for each in students))
    for each in others:
        each.cancel()
    return tally


async def _alone(port: int, students: list[Student]) -> float:
    """The median wait, when each student in turn has the server to themselves."""
    with closing(Page(port, tally := Tally())) as page:
        for student in 2 * students:
            await page.let_go(student.drags(random.Random(next(_seeds)))()(1))
            await asyncio.sleep(0.02)
    return statistics.median(tally.waits_ms[len(students) :])


def _p95_ms(tally: Tally) -> float:
    return statistics.quantiles(tally.waits_ms, n=20)[-1]


def _memory_mb(server: Server) -> float:
    processes = psutil.Process(server.pid).children(recursive=True)
    return sum(each.memory_info().rss for each in processes) / 1e6


def _figures(server: Server, *, is_release: bool) -> Iterator[Figure]:
    def figure(measure: str, result: str, target: str = "", met: bool | None = None) -> Figure:
        return (
            Figure(f"The release: {measure}", result)
            if is_release
            else Figure(measure, result, target, met)
        )

    hundred, costly = class_of(100, receives=not is_release), Tally()
    idle_ms = asyncio.run(_alone(server.port, hundred))
    plain = asyncio.run(_lesson(server.port, hundred))
    p95_ms, rate = _p95_ms(plain), statistics.mean(plain.updates) / DRAG_S
    yield figure(
        "100 students, from letting go to the exact frame, 95th percentile",
        f"{p95_ms:.0f} ms: {p95_ms / idle_ms:.1f}× the idle median ({idle_ms:.1f} ms); "
        f"{plain.errors} errors",
        "≤ 10×; none",
        p95_ms <= 10 * idle_ms and not plain.errors,
    )
    yield figure("Their tables during a drag", f"{rate:.1f} updates a second", "≥ 3", rate >= 3)
    crowded = asyncio.run(_lesson(server.port, hundred, costly))
    yield figure(
        "The same class, with six of the costliest requests in hand",
        f"{_p95_ms(crowded):.0f} ms: {_p95_ms(crowded) / p95_ms:.2f}× without them; "
        f"{crowded.errors} errors; {len(costly.waits_ms)} costly answers; "
        f"{_memory_mb(server):.0f} MB in all",
        "≤ 2×",
        _p95_ms(crowded) <= 2 * p95_ms,
    )
    large = asyncio.run(_lesson(server.port, class_of(300, receives=not is_release)))
    yield figure(
        "300 students",
        f"{_p95_ms(large):.0f} ms; {statistics.mean(large.updates) / DRAG_S:.1f} updates a second; "
        f"{large.errors} errors",
        "no errors",
        not large.errors,
    )


def measure() -> Iterator[Figure]:
    for serve in (gunicorn, released_server):
        with serve() as server:
            yield from _figures(server, is_release=serve is released_server)
