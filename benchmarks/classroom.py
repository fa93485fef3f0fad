"""A class of 100 dragging at once, against gunicorn on loopback."""

import gzip
import http.client
import json
import random
import statistics
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import psutil

from tests.support.callbacks import JSON, PATH
from tests.support.servers import connect, gunicorn

from .figures import Figure
from .frames import drag_request

STUDENTS, REQUESTS_PER_S, DURATION_S = 100, 2, 60
SATURATED_S = 15
_FLAT_GROWTH = 0.05


def _ask_ms(connection: http.client.HTTPConnection, rng: random.Random) -> float | None:
    """The time to a reply, or None unless it is the reply to this very request."""
    scan_deg = round(rng.uniform(20, 160), 2)
    body = json.dumps(drag_request(scan_deg)).encode()
    start = time.perf_counter()
    try:
        connection.request("POST", f"/{PATH}", body, {**JSON, "Accept-Encoding": "gzip"})
        reply = connection.getresponse().read()
        elapsed_ms = 1000 * (time.perf_counter() - start)
        paint = json.loads(gzip.decompress(reply))["response"]["frame-reply"]["data"]["paint"]
    except (OSError, http.client.HTTPException, ValueError, KeyError):
        connection.close()
        return None
    return elapsed_ms if paint["metric-main"] == f"{scan_deg:.2f}°" else None


def _student(port: int, seed: int, start_s: float) -> list[float | None]:
    """Each request falls at a random moment of its own half second."""
    rng, times_ms = random.Random(seed), []
    with closing(connect(port)) as connection:
        for slot in range(REQUESTS_PER_S * DURATION_S):
            time.sleep(max(start_s + (slot + rng.random()) / REQUESTS_PER_S - time.monotonic(), 0))
            times_ms.append(_ask_ms(connection, rng))
    return times_ms


def _eager_student(port: int, seed: int, end_s: float) -> list[float | None]:
    """Asks again as soon as the reply comes."""
    rng, times_ms = random.Random(seed), []
    with closing(connect(port)) as connection:
        while time.monotonic() < end_s:
            times_ms.append(_ask_ms(connection, rng))
    return times_ms


def saturated(port: int) -> Figure:
    """The most that the server can give a class, and how long the unlucky wait."""
    start_s = time.monotonic()
    with ThreadPoolExecutor(STUDENTS) as pool:
        end_s = start_s + SATURATED_S
        students = [pool.submit(_eager_student, port, seed, end_s) for seed in range(STUDENTS)]
        results = [ms for student in students for ms in student.result()]
    good = [ms for ms in results if ms is not None]
    rate, wrong = len(good) / (time.monotonic() - start_s), len(results) - len(good)
    return Figure(
        f"{STUDENTS} students who never pause, for {SATURATED_S} s",
        f"{rate:.0f} updates a second, 95% within {statistics.quantiles(good, n=20)[-1]:.0f} ms; "
        f"{wrong} failed or mismatched",
        "none",
        wrong == 0,
    )


def _idle_ms(port: int) -> float:
    """The median for one student alone, at the same pace."""
    rng, times_ms = random.Random(-1), []
    with closing(connect(port)) as connection:
        for _ in range(21):
            time.sleep(1 / REQUESTS_PER_S)
            times_ms.append(_ask_ms(connection, rng) or float("nan"))
    return statistics.median(times_ms[1:])


def _workers_mb(pid: int) -> float:
    return sum(worker.memory_info().rss for worker in psutil.Process(pid).children()) / 1e6


def measure() -> Iterator[Figure]:
    with gunicorn() as server, ThreadPoolExecutor(STUDENTS) as pool:
        idle_ms, start_s = _idle_ms(server.port), time.monotonic() + 1
        students = [pool.submit(_student, server.port, seed, start_s) for seed in range(STUDENTS)]
        time.sleep(DURATION_S / 4)
        early_mb = _workers_mb(server.pid)
        results = [ms for student in students for ms in student.result()]
        rate, late_mb = len(results) / (time.monotonic() - start_s), _workers_mb(server.pid)
        at_saturation = saturated(server.port)
    good = [ms for ms in results if ms is not None]
    wrong, p95_ms = len(results) - len(good), statistics.quantiles(good, n=20)[-1]
    yield Figure(
        f"{STUDENTS} students for {DURATION_S} s, 2 workers",
        f"{len(results):,} requests at {rate:.0f} a second; {wrong} failed or mismatched",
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
