"""A class of 100 dragging at once, against gunicorn on loopback.

The students share one thread and speak bare HTTP, since they share the server's cores too.
"""

import asyncio
import gzip
import random
import re
import statistics
import time
from collections.abc import Iterable, Iterator
from itertools import repeat, takewhile

import orjson
import psutil

from tests.support.callbacks import PATH, envelope
from tests.support.servers import gunicorn

from .figures import Figure
from .students import Student, class_of

STUDENTS, REQUESTS_PER_S, DURATION_S = 100, 2, 60
SATURATED_S = 15
_FLAT_GROWTH = 0.05
_PATIENCE_S = 60
_HEAD = (
    f"POST /{PATH} HTTP/1.1\r\nHost: 127.0.0.1\r\nAccept-Encoding: gzip\r\n"
    "Content-Type: application/json\r\nContent-Length: %d\r\n\r\n"
).encode()
# The time to each reply, or None unless it was the reply to that very request.
Times = list[float | None]


async def _exchange(
    reader: asyncio.StreamReader, writer: asyncio.StreamWriter, body: bytes
) -> bytes:
    writer.write(_HEAD % len(body) + body)
    async with asyncio.timeout(_PATIENCE_S):
        head = await reader.readuntil(b"\r\n\r\n")
        length = re.search(rb"(?i)\r\ncontent-length: (\d+)", head)
        if not head.startswith(b"HTTP/1.1 200") or not length:
            raise ValueError(head)
        return await reader.readexactly(int(length[1]))


async def _drag(port: int, seed: int, turns: Iterable[tuple[Student, float]]) -> Times:
    """One connection. Each turn is an update, and the moment before which it is not sent."""
    rng, streams = random.Random(seed), None
    times_ms: Times = []
    for student, moment_s in turns:
        await asyncio.sleep(moment_s - time.monotonic())
        query, is_its_own = student.update(rng)
        body = orjson.dumps(envelope("frame", {"query": query, "rough": True}))
        start_s = time.perf_counter()
        try:
            streams = streams or await asyncio.open_connection("127.0.0.1", port)
            reply = await _exchange(*streams, body)
            elapsed_ms = 1000 * (time.perf_counter() - start_s)
            frame = orjson.loads(gzip.decompress(reply))["response"]["frame-reply"]["data"]
            times_ms.append(elapsed_ms if is_its_own(frame["paint"]) else None)
        except (OSError, EOFError, ValueError, KeyError):
            times_ms.append(None)
            if streams:
                streams[1].close()
            streams = None
    if streams:
        streams[1].close()
    return times_ms


async def _together(port: int, plans: list[Iterable[tuple[Student, float]]], seed: int) -> Times:
    drags = (_drag(port, seed + number, turns) for number, turns in enumerate(plans))
    return [ms for times_ms in await asyncio.gather(*drags) for ms in times_ms]


def _good(times_ms: Times) -> list[float]:
    return [ms for ms in times_ms if ms is not None]


def _p95_ms(times_ms: Times) -> float:
    return statistics.quantiles(_good(times_ms), n=20)[-1]


def _idle(port: int) -> Times:
    """One update of every student in turn, at the pace of one."""
    start_s = time.monotonic()
    turns = [(each, start_s + k / REQUESTS_PER_S) for k, each in enumerate(class_of(STUDENTS))]
    return asyncio.run(_drag(port, 0, turns))


def _workers_mb(pid: int) -> float:
    return sum(worker.memory_info().rss for worker in psutil.Process(pid).children()) / 1e6


async def _paced(port: int, pid: int, start_s: float) -> tuple[Times, float]:
    """Each update falls at a random moment of its own half second. Also the early memory in MB."""
    rng, slots = random.Random(0), range(REQUESTS_PER_S * DURATION_S)
    plans: list[Iterable[tuple[Student, float]]] = [
        [(student, start_s + (slot + rng.random()) / REQUESTS_PER_S) for slot in slots]
        for student in class_of(STUDENTS)
    ]
    lesson = asyncio.create_task(_together(port, plans, seed=1000))
    await asyncio.sleep(DURATION_S / 4)
    early_mb = _workers_mb(pid)
    return await lesson, early_mb


def saturated(port: int) -> Figure:
    """The most that the server can give a class, and how long the unlucky wait."""
    start_s = time.monotonic()
    plans: list[Iterable[tuple[Student, float]]] = [
        takewhile(lambda _: time.monotonic() < start_s + SATURATED_S, repeat((student, start_s)))
        for student in class_of(STUDENTS)
    ]
    times_ms = asyncio.run(_together(port, plans, seed=2000))
    rate, wrong = len(_good(times_ms)) / (time.monotonic() - start_s), times_ms.count(None)
    return Figure(
        f"{STUDENTS} students who never pause, for {SATURATED_S} s",
        f"{rate:.0f} updates a second, 95% within {_p95_ms(times_ms):.0f} ms; "
        f"{wrong} failed or mismatched",
        "none",
        wrong == 0,
    )


def measure() -> Iterator[Figure]:
    with gunicorn() as server:
        alone_ms, start_s = _idle(server.port), time.monotonic() + 0.2
        times_ms, early_mb = asyncio.run(_paced(server.port, server.pid, start_s))
        rate, late_mb = len(times_ms) / (time.monotonic() - start_s), _workers_mb(server.pid)
        at_saturation = saturated(server.port)
    idle_ms, p95_ms = statistics.median(_good(alone_ms)), _p95_ms(times_ms)
    wrong = alone_ms.count(None) + times_ms.count(None)
    yield Figure(
        f"{STUDENTS} students in every view and geometry for {DURATION_S} s, 2 workers",
        f"{len(times_ms):,} requests at {rate:.0f} a second; {wrong} failed or mismatched",
        "none",
        wrong == 0,
    )
    yield Figure(
        "Their 95th percentile",
        f"{p95_ms:.0f} ms: {p95_ms / idle_ms:.1f}× the idle median ({idle_ms:.1f} ms)",
        "≤ 10×",
        p95_ms <= 10 * idle_ms,
    )
    yield Figure(
        f"Workers' memory at {DURATION_S // 4} s and at the end",
        f"{early_mb:.0f} MB, {late_mb:.0f} MB",
        f"within {_FLAT_GROWTH:.0%}",
        late_mb <= (1 + _FLAT_GROWTH) * early_mb,
    )
    yield at_saturation
