"""The core's analysis against a plain sum over the sphere."""

import sys
import tracemalloc
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from antenna_core import LinearArray, PlanarArray, analyze, studies
from antenna_core.analysis.spectra import METHODS
from antenna_core.model.elements import ELEMENTS
from components.serving.application import create_app

from .baselines import grid_sum
from .figures import Figure, medians_ms

_CACHES = [
    value
    for name, module in sys.modules.items()
    if name.startswith("antenna_core")
    for value in vars(module).values()
    if hasattr(value, "cache_clear")
]


def _line(n: int, d_wl: float, element: str, axis: str, count: int) -> object:
    return analyze(LinearArray(n=n, d_wl=d_wl, element=element, axis=axis, beta_deg=0.37 * count))


def _cold_line(element: str, axis: str, count: int) -> object:
    for cache in _CACHES:
        cache.cache_clear()
    return _line(64, 0.5, element, axis, count)


def _plane(element: str, count: int, lattice: str = "rectangular") -> object:
    grid = PlanarArray(n=32, element=element, lattice=lattice, scan_phi_deg=30)
    return analyze(replace(grid, scan_deg=20 + 0.37 * count))


def _coupled(count: int) -> object:
    """The spacing changes too, so that the impedances are worked out afresh."""
    line = LinearArray(n=64, axis="x", element="half_wave_dipole", coupling=True)
    return analyze(replace(line, d_wl=0.5 + count / 1e4, scan_deg=40 + count / 9))


def _spectra(count: int) -> object:
    """Another draw, so that the snapshots are made afresh too."""
    line = LinearArray(n=64, sources=[(60, 10), (62, 10), (100, 0)], snapshots=1000, draw=count)
    return [studies.bearings_deg(line, method) for method in METHODS]


def _slowest(cases: list[Callable[[int], object]], each: int) -> tuple[float, float, float]:
    """The grid sum's time, the slowest case's time in ms, and the largest extra memory in MB."""
    grid_ms, *times_ms = medians_ms([lambda _: grid_sum(), *cases], 2, each)
    tracemalloc.start()
    for case in cases:
        case(300)
    peak_bytes = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return grid_ms, max(times_ms), peak_bytes / 1e6


def _through_the_api() -> Figure:
    client = create_app().server.test_client()

    def get(path: str) -> None:
        reply = client.get(path)
        assert reply.status_code == 200, reply.text

    def analysis(axis: str, count: int) -> None:
        get(f"/api/analysis?n=64&element=half_wave_dipole&axis={axis}&scan={20 + 2.83 * count:.2f}")

    lines = [partial(analysis, axis) for axis in "zx"]
    grid_ms, health_ms, *times_ms = medians_ms(
        [lambda _: grid_sum(), lambda _: get("/healthz"), *lines], 4, 10
    )
    ms = max(times_ms) - health_ms
    return Figure(
        "`/api/analysis`, N = 64, half-wave dipoles, slower axis, less `/healthz`",
        f"{ms:.2f} ms: {grid_ms / ms:.0f}× faster than the grid sum ({grid_ms:.0f} ms)",
        "≥ 50×",
        grid_ms / ms >= 50,
    )


def measure() -> Iterator[Figure]:
    lines = [(element, axis) for element in ELEMENTS for axis in "zx"]
    grid_ms, ms, _ = _slowest([partial(_line, 64, 0.5, *line) for line in lines], 10)
    yield Figure(
        "Analysis, N = 64, d = 0.5, slowest element and axis",
        f"{ms:.2f} ms: {grid_ms / ms:.0f}× faster than the grid sum ({grid_ms:.0f} ms)",
        "≥ 50×",
        grid_ms / ms >= 50,
    )
    grid_ms, ms, _ = _slowest([partial(_cold_line, *line) for line in lines], 10)
    yield Figure(
        "The same with every cache emptied first", f"{ms:.2f} ms: {grid_ms / ms:.0f}× faster"
    )
    yield _through_the_api()
    grid_ms, ms, _ = _slowest([_coupled], 5)
    result = f"{ms:.1f} ms: {ms / grid_ms:.2f} of the grid sum"
    yield Figure("Analysis, 64 coupled dipoles", result, "≤ 0.25", ms <= grid_ms / 4)
    grid_ms, ms, _ = _slowest([_spectra], 5)
    result = f"{ms:.1f} ms: {ms / grid_ms:.2f} of the grid sum"
    measure = "All four spectra with their bearings, N = 64, 1,000 snapshots"
    yield Figure(measure, result, "≤ 0.5", ms <= grid_ms / 2)
    largest: dict[str, tuple[list[Callable[[int], object]], int]] = {
        "N = 256, d = 10": ([partial(_line, 256, 10, *line) for line in lines], 100),
        "planar 32 × 32": ([partial(_plane, element) for element in ELEMENTS], 300),
        "triangular 32 × 32": (
            [partial(_plane, each, lattice="triangular") for each in ELEMENTS],
            300,
        ),
    }
    for name, (cases, most_mb) in largest.items():
        grid_ms, ms, mb = _slowest(cases, 3)
        yield Figure(
            f"Analysis, {name}, slowest element",
            f"{ms:.0f} ms: {ms / grid_ms:.2f} of the grid sum; {mb:.0f} MB",
            f"≤ 1; ≤ {most_mb} MB",
            ms <= grid_ms and mb <= most_mb,
        )
