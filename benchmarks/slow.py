"""The costliest requests that the server accepts, against the grid sum."""

import time
import tracemalloc
from collections.abc import Callable, Iterator
from itertools import count
from urllib.parse import quote

import numpy as np
from numpy.typing import NDArray

from antenna_core import PlanarArray
from components.serving.application import create_app
from tests.support.callbacks import PATH, envelope

from .baselines import grid_sum
from .figures import Figure, medians_ms

_MOST_GRID_SUMS, _MOST_MB = 20, 300
# Rounded phases take a second solution, and this element is the slowest.
_COSTLY = "element=half_wave_dipole&bits=5"
Numbers = NDArray[np.float64]


def _table(positions_wl: Numbers, amplitudes: Numbers | float, phases_deg: Numbers) -> str:
    rows = np.column_stack(np.broadcast_arrays(*positions_wl.T, amplitudes, phases_deg))
    return "elements=" + ";".join(",".join(f"{value:.12g}" for value in row) for row in rows)


def _pairs(random: np.random.Generator, gap_wl: float) -> str:
    places_wl, ways = 55 * random.random((512, 3)), random.normal(size=(512, 3))
    partners_wl = places_wl + gap_wl * ways / np.linalg.norm(ways, axis=1, keepdims=True)
    return _table(np.vstack([places_wl, partners_wl]), 1, np.repeat([0.0, 180.0], 512))


def _tilted_line(random: np.random.Generator) -> str:
    along_wl = np.round(2590 * random.random(1024), 2)
    return _table(np.outer(along_wl, [0.6, 0, 0.8]), 1, 360 * random.random(1024))


def _wide_grid(random: np.random.Generator) -> str:
    grid = PlanarArray(n=32, d_wl=10, weighting="binomial", scan_deg=30 + random.random())
    return _table(grid.positions_wl, grid.amplitudes, grid.phases_deg)


_ARRAYS: dict[str, Callable[[np.random.Generator], str]] = {
    "512 pairs in antiphase, 0.01 λ apart, in a 55 λ cube": lambda random: _pairs(random, 0.01),
    "The same pairs 1e-6 λ apart": lambda random: _pairs(random, 1e-6),
    "1,024 elements on a tilted line of 2,600 λ": _tilted_line,
    "A binomial 32 × 32 grid at d = 10, as a table": _wide_grid,
}


def measure() -> Iterator[Figure]:
    client, seeds = create_app().server.test_client(), count()

    def call(name: str, **request: object) -> None:
        reply = client.post(f"/{PATH}", json=envelope(name, request))
        assert reply.status_code == 200, reply.text
        assert '"error"' not in reply.text, reply.text

    for name, draw in _ARRAYS.items():

        def array(draw: Callable[[np.random.Generator], str] = draw) -> str:
            """Never the same one twice, so that nothing is cached."""
            return f"{draw(np.random.default_rng(next(seeds)))}&{_COSTLY}"

        def frame() -> None:
            call("frame", query=array(), rough=False)

        def export() -> None:
            pins = "".join(f"&pin{slot}={quote(array())}" for slot in (1, 2, 3))
            call("export", what="pattern", query=f"{array()}&view=nearfield{pins}")

        (grid_ms,), costs, most_mb = medians_ms([lambda _: grid_sum()], 3), [], 0.0
        for request in (frame, export):
            start_s = time.perf_counter()
            request()
            costs.append(1000 * (time.perf_counter() - start_s) / grid_ms)
            tracemalloc.start()
            request()
            most_mb = max(most_mb, tracemalloc.get_traced_memory()[1] / 1e6)
            tracemalloc.stop()
        yield Figure(
            f"{name}: the main screen; an export with three such pins",
            f"{costs[0]:.1f}; {costs[1]:.1f} grid sums; {most_mb:.0f} MB",
            f"≤ {_MOST_GRID_SUMS}; ≤ {_MOST_MB} MB",
            max(costs) <= _MOST_GRID_SUMS and most_mb <= _MOST_MB,
        )
