"""Drags in a real browser, with software WebGL and a 100 ms round trip."""

import statistics
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser

from tests.support.browsers import chromium
from tests.support.servers import gunicorn
from tests.support.tab import Tab, open_tab

from .figures import Figure

ROUND_TRIP_MS = 100
_FRAME_MS = 17
_SCRIPT = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
_SWEEPS = {"d": (0.2, 1.4), "beta": (-150, 150), "scan": (20, 160)}
# Stands in for a graphics card, on which a redraw returns at once.
_FREE_3D = """() => {
    const react = Plotly.react;
    Plotly.react = (graph, ...rest) => graph.closest("#pattern-3d") || react(graph, ...rest);
}"""


@contextmanager
def _distant_tab(browser: Browser, url: str, script: str = "") -> Iterator[Tab]:
    with open_tab(browser, url) as tab:
        tab.page.add_init_script(_SCRIPT + script)
        tab.open("n=16").page.wait_for_timeout(1000)
        network = tab.page.context.new_cdp_session(tab.page)
        network.send("Network.enable")
        speeds = {"downloadThroughput": -1, "uploadThroughput": -1}
        network.send(
            "Network.emulateNetworkConditions",
            {"offline": False, "latency": ROUND_TRIP_MS, **speeds},
        )
        yield tab


def _drag(tab: Tab, name: str) -> dict[str, float]:
    low, high = _SWEEPS[name]
    plan = {"name": name, "low": low, "high": high, "oneWayMs": 1500, "durationMs": 6000}
    with tab.go("n=16").dragging(name, 0.3):
        rates: dict[str, float] = tab.page.evaluate("plan => benchmarkDrag(plan)", plan)
    return {**rates, "curves": min(rates["polar"], rates["array-factor"])}


def _steps(tab: Tab) -> Iterator[Figure]:
    with tab.go("n=16").dragging("n", 15 / 63):
        new, seen = (
            tab.page.evaluate("counts => benchmarkSteps(counts)", list(counts))
            for counts in (range(17, 41), range(39, 16, -1))
        )
    new_ms, seen_ms = max(new), statistics.median(seen)
    yield Figure(
        "A step of N: the slowest new one, and the median of those seen before",
        f"{new_ms:.0f} ms (median {statistics.median(new):.0f}), {seen_ms:.0f} ms",
        f"≤ {ROUND_TRIP_MS} ms; within a frame",
        new_ms <= ROUND_TRIP_MS and seen_ms <= _FRAME_MS,
    )


def measure() -> Iterator[Figure]:
    with gunicorn() as server, chromium() as browser:
        with _distant_tab(browser, server.url, "benchmarkWithoutPreview();") as tab:
            baseline = _drag(tab, "scan")["curves"]
        with _distant_tab(browser, server.url) as tab:
            drags = {name: _drag(tab, name) for name in _SWEEPS}
            steps = list(_steps(tab))
            tab.settle().page.evaluate(_FREE_3D)
            free = _drag(tab, "scan")
    for name, rates in drags.items():
        rate = rates["curves"]
        yield Figure(
            f"Polar and array-factor redraws, dragging `{name}`",
            f"{rate:.0f} a second: {rate / baseline:.1f}× server redraws ({baseline:.1f})",
            "≥ 40; ≥ 5×",
            rate >= max(40, 5 * baseline),
        )
    yield from steps
    slowest = [
        min(d[part] for d in drags.values()) for part in ("pattern-3d", "nulls", "metric-hpbw")
    ]
    yield Figure(
        "3D, tables and figures during those drags, at the least",
        ", ".join(f"{rate:.1f}" for rate in slowest) + " a second",
        "≥ 2",
        min(slowest) >= 2,
    )
    share = free["pattern-3d"] / free["curves"]
    yield Figure(
        "3D redraws with Plotly's 3D drawing stubbed out",
        f"{share:.0%} of the curves' frames",
        "every frame (≥ 95%)",
        share >= 0.95,
    )
    release_ms = max(rates["releaseMs"] for rates in drags.values())
    yield Figure(
        "Release to everything exact, slowest of three",
        f"{release_ms:.0f} ms",
        f"≤ {ROUND_TRIP_MS + 300} ms",
        release_ms <= ROUND_TRIP_MS + 300,
    )
