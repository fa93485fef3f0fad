"""The costliest requests that the server accepts, against the grid sum."""

import base64
import io
import re
import time
import tracemalloc
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import count
from urllib.parse import quote

import numpy as np
import orjson
from numpy.typing import NDArray

from antenna_core import PlanarArray
from components.serving.application import create_app
from tests.support.callbacks import JSON, PATH, envelope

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


_COUPLED = "element=half_wave_dipole&coupling=1"
# Each takes a `step`, which changes the last digits of its spacing.
COSTLIEST = (
    f"n=2&d=1.241{{step:07d}}&scan=40&axis=x&{_COUPLED}&ground=20&view=scanloss",
    f"n=256&d=0.5{{step:07d}}&axis=x&{_COUPLED}&view=squint",
    f"n=256&d=9.999{{step:07d}}&{_COUPLED}&ground=20&bits=3&scan=50&view=scanloss",
    f"n=128&d=0.7{{step:07d}}&scan=60&{_COUPLED}&ground=1&view=squint",
    f"n=256&d=9.999{{step:07d}}&{_COUPLED}&ground=20&bits=3&scan=50&view=coupling",
    "geometry=planar&n=32&d=9.999{step:07d}&scan=30&bits=3&error_deg=5&element=cosine&view=scanloss",
)


# The highest ground at the highest frequency puts the images 160 λ from the elements.
_FARTHEST = (
    f"n=64&d=9.999{{step:07d}}&axis=x&scan=33&{_COUPLED}&ground=3&error_deg=5&null_at=30"
    "&freq_ratio=4&weighting=chebyshev",
    f"geometry=circular&n=256&radius=5.0{{step:07d}}&{_COUPLED}&ground=20&freq_ratio=4&view=scanloss",
)


def _cost(name: str, requests: Sequence[Callable[[], object]]) -> Figure:
    """Each request is made twice, since tracing the memory slows it."""
    (grid_ms,), costs, most_mb = medians_ms([lambda _: grid_sum()], 3), [], 0.0
    for request in requests:
        start_s = time.perf_counter()
        request()
        costs.append(1000 * (time.perf_counter() - start_s) / grid_ms)
        tracemalloc.start()
        request()
        most_mb = max(most_mb, tracemalloc.get_traced_memory()[1] / 1e6)
        tracemalloc.stop()
    return Figure(
        name,
        f"{'; '.join(f'{cost:.1f}' for cost in costs)} grid sums; {most_mb:.0f} MB",
        f"≤ {_MOST_GRID_SUMS}; ≤ {_MOST_MB} MB",
        max(costs) <= _MOST_GRID_SUMS and most_mb <= _MOST_MB,
    )


def _whole_sphere() -> str:
    """An HFSS report of 15 MB, as base64."""
    ghz, phi_deg, theta_deg = np.mgrid[50:61, 0:361, 0:181].reshape(3, -1)
    rows = np.column_stack([ghz / 10, phi_deg, theta_deg, 10 * np.cos(theta_deg * phi_deg / 99)])
    heading = "Freq [GHz],Phi [deg],Theta [deg],dB(GainTotal) []"
    np.savetxt(file := io.BytesIO(), rows, "%g,%d,%d,%.7f", header=heading, comments="")
    return base64.b64encode(file.getvalue()).decode()


def measure() -> Iterator[Figure]:
    client, seeds = create_app().server.test_client(), count()

    def call(name: str, **request: object) -> None:
        post(PATH, orjson.dumps(envelope(name, request)))

    def post(path: str, body: bytes) -> None:
        reply = client.post(f"/{path}", data=body, headers=JSON)
        assert reply.status_code == 200, reply.text
        assert not re.search('"(error|problem)"', reply.text), reply.text

    def frames(queries: Sequence[str]) -> list[Callable[[], object]]:
        def frame(query: str) -> None:
            call("frame", query=query.format(step=next(seeds)), rough=False)

        return [partial(frame, query) for query in queries]

    yield _cost("Scan loss, Squint and Coupling, for six costly arrays", frames(COSTLIEST))
    yield _cost("Two coupled arrays over ground, at four times the frequency", frames(_FARTHEST))
    # Written beforehand, since that memory is the browser's.
    file = {"file_base64": _whole_sphere(), "query": "", "corrections": ""}
    upload = partial(post, f"{PATH}?upload", orjson.dumps(envelope("file-preview", file)))
    yield _cost("The preview of a 15 MB pattern file", [upload])
    for name, draw in _ARRAYS.items():

        def array(draw: Callable[[np.random.Generator], str] = draw) -> str:
            """Never the same one twice, so that nothing is cached."""
            return f"{draw(np.random.default_rng(next(seeds)))}&{_COSTLY}"

        def frame() -> None:
            call("frame", query=array(), rough=False)

        def export() -> None:
            pins = "".join(f"&pin{slot}={quote(array())}" for slot in (1, 2, 3))
            call("export", what="pattern", query=f"{array()}&view=nearfield{pins}")

        yield _cost(f"{name}: the main screen; an export with three such pins", [frame, export])
