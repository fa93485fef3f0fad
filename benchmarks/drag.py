"""Drags in a real browser, with software WebGL and a 100 ms round trip."""

import statistics
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import permutations
from pathlib import Path

from playwright.sync_api import Browser

from tests.support.browsers import chromium
from tests.support.servers import gunicorn
from tests.support.tab import Tab, open_tab

from .figures import Figure
from .release import released_server

ROUND_TRIP_MS = 100
_SCRIPT = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
# Each is wide enough to reach a new value on every frame.
_SWEEPS = {"d": (0.2, 1.4), "beta": (-150, 150), "scan": (20, 160), "probe": (20, 160)}
_TIMING = {"oneWayMs": 1500, "durationMs": 2500}
_CURVES = ("polar", "array-factor")
_FACTORS = [f"{plane}-{part}" for plane in ("first", "second") for part in ("array", "total")]
# For each view: its own pictures, and whether they follow the probe by more than a line.
_VIEWS = {
    "Phasors": ("phasors", {"scan": ["phasors"], "probe": ["phasors", "rays"]}),
    "Visible region": ("visible", {"scan": ["window", "zeros"], "probe": ["window", "zeros"]}),
    "Multiplication": ("multiplication", {"scan": _FACTORS[:2], "probe": ["frames"]}),
    "Near to far": ("nearfield", {"scan": ["near-polar", "near-flat"], "probe": ["frames"]}),
}
_OTHERS = {
    "phase bits": "n=16&bits=3",
    "elements off": "n=16&off=3,7",
    "8 × 8 grid": "geometry=planar",
    "ring of 12": "geometry=circular&n=12",
}
_REAL = {
    "patch panel": "geometry=planar&element=cosine",
    "ground": "n=16&axis=x&element=half_wave_dipole&orient=y&ground=0.25",
    "squint": "n=16&freq_ratio=1.2",
    "coupling": "n=16&axis=x&element=half_wave_dipole&coupling=1",
}
# Each feature, and the array that it is added to.
_HARDWARE = {
    "full drive": ("n=16", "level=full"),
    "dBi": ("n=16", "level=dbi"),
    "own gains": ("n=16", "gains=0.5,0.8&offsets=0,20"),
    "errors": ("n=16", "error_db=1&error_deg=10"),
    "subarrays": ("n=16", "subarray=4"),
    "triangular": ("geometry=planar", "lattice=triangular"),
    "ellipse": ("geometry=planar", "outline=ellipse"),
    "a grid's errors": ("geometry=planar", "error_db=1&error_deg=10"),
    "a grid's subarrays": ("geometry=planar", "subarray=2"),
}

Rates = dict[str, float]


@contextmanager
def _distant_tab(browser: Browser, url: str) -> Iterator[Tab]:
    with open_tab(browser, url) as tab:
        tab.page.add_init_script(_SCRIPT)
        tab.open("n=16").page.wait_for_timeout(1000)
        network = tab.page.context.new_cdp_session(tab.page)
        network.send("Network.enable")
        speeds = {"downloadThroughput": -1, "uploadThroughput": -1}
        network.send(
            "Network.emulateNetworkConditions",
            {"offline": False, "latency": ROUND_TRIP_MS, **speeds},
        )
        yield tab


def _rates(tab: Tab, **control: object) -> Rates:
    rates = tab.page.evaluate("plan => benchmarkDrag(plan)", {**control, **_TIMING})
    return defaultdict(float, rates)


def drag(tab: Tab, query: str, slider: str) -> Rates:
    low, high = _SWEEPS[slider]
    with tab.go(query).dragging(slider, 0.3):
        return _rates(tab, slider=slider, to=high, **{"from": low})


def _drag_beam(tab: Tab) -> Rates:
    """Up and down beside the polar plot's centre, which sweeps the beam through 140°."""
    plot = tab.go("n=16").page.locator("#polar").bounding_box()
    x, y = plot["x"] + plot["width"] / 2, plot["y"] + plot["height"] / 2
    tab.page.hover('#polar [data-handle="beam"]')
    tab.page.mouse.down()
    rates = _rates(tab, to=[x + 150, y + 200], **{"from": [x + 150, y - 200]})
    tab.page.mouse.up()
    return rates


def _drag_grip(tab: Tab, query: str, plot: str, index: int = 0) -> Rates:
    """As the beam is dragged. A null's beam is steered out of its way."""
    box = tab.go(f"n=16&{query}").page.locator(f"#{plot}").bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    tab.page.hover(f'#{plot} [data-grip="{index}"]')
    tab.page.mouse.down()
    rates = _rates(tab, to=[x + 100, y + 170], **{"from": [x + 100, y - 170]})
    tab.page.mouse.up()
    return rates


def _least(drags: dict[str, Rates], pictures: Sequence[str]) -> dict[str, float]:
    return {name: min(rates[picture] for picture in pictures) for name, rates in drags.items()}


def _shares(measure: str, rates: dict[str, float], idle: float, least: float) -> Figure:
    result = "; ".join(f"{name} {rate / idle:.0%}" for name, rate in rates.items())
    return Figure(measure, result, f"≥ {least:.0%}", min(rates.values()) >= least * idle)


def drag_alone(tab: Tab, other: Tab, query: str, slider: str) -> Rates:
    """The other page is paused, since Plotly's 3D scene works on every frame even at rest."""
    session = other.page.context.new_cdp_session(other.page)
    session.send("Debugger.enable")
    session.send("Debugger.pause")
    rates = drag(tab, query, slider)
    session.detach()
    return rates


def _beside_the_release(tabs: Sequence[Tab], idle: float) -> Iterator[Figure]:
    """The servers take turns, so that a slow moment of the machine falls on both."""
    for name, query in (("a line", "n=16"), ("an 8 × 8 grid", "geometry=planar")):
        turns = [
            [drag_alone(tab, other, query, slider) for tab, other in permutations(tabs)]
            for slider in ["scan", "d"] * 3
        ]
        sides = list(zip(*turns, strict=True))
        for measure, parts, share in (
            ("2D curves", _CURVES, 0.85),
            ("3D surface", ["pattern-3d"], 0.5),
        ):
            ours, old = (
                statistics.median(min(rates[part] for part in parts) for rates in side)
                for side in sides
            )
            result = f"{ours / idle:.0%} of frames; the release {old / idle:.0%}"
            # A busy host holds the release back too, and then the ratio counts.
            is_busy = statistics.median(r[_CURVES[0]] for r in sides[1]) < 0.67 * idle
            target = "≥ 1.3× the release" if is_busy else f"≥ {share:.0%}"
            met = ours >= (1.3 * old if is_busy else share * idle)
            yield Figure(f"A drag of {name}: {measure}", result, target, met)
        ours, old = (statistics.median(rates["releaseMs"] for rates in side) for side in sides)
        result = f"{ours:.0f} ms: {ours / old:.2f} of the release's"
        yield Figure(
            f"Letting go of {name}, to everything exact", result, "≤ 0.8", ours <= 0.8 * old
        )


def _main_screen(tab: Tab, idle: float) -> Iterator[Figure]:
    lines = {f"`{name}`": drag(tab, "n=16", name) for name in ("d", "beta", "scan")}
    lines["handle"] = _drag_beam(tab)
    others = {name: drag(tab, query, "scan") for name, query in _OTHERS.items()}
    maps = {
        name: drag(tab, f"{q}&tab=uv", "scan") for name, q in _OTHERS.items() if "geometry" in q
    }
    yield _shares("2D curves of a line, N = 16", _least(lines, _CURVES), idle, 0.85)
    yield _shares("2D curves of other arrays", _least(others, _CURVES), idle, 0.67)
    yield _shares(
        "The 3D surface in those drags", _least(lines | others, ["pattern-3d"]), idle, 0.4
    )
    yield _shares("The u–v map", _least(maps, ["uv"]), idle, 0.4)
    numbers = _least(lines | others, ["metrics", "maxima"]).values()
    result = f"{min(numbers):.1f} to {max(numbers):.1f} a second"
    yield Figure("Figures and tables in those drags", result, "≥ 8", min(numbers) >= 8)


def _real_arrays(tab: Tab, idle: float) -> Iterator[Figure]:
    drags = {name: drag(tab, query, "scan") for name, query in _REAL.items()}
    yield _shares("2D curves of real arrays", _least(drags, _CURVES), idle, 0.67)
    yield _shares("Their 3D surface", _least(drags, ["pattern-3d"]), idle, 0.4)


def _hardware(tab: Tab) -> Figure:
    """With and without take turns, so that a slow moment of the machine falls on both."""

    def rate(query: str) -> float:
        return min(map(drag(tab, query, "scan").__getitem__, _CURVES))

    shares = {
        name: statistics.median(rate(f"{plain}&{feature}") / rate(plain) for _ in range(3))
        for name, (plain, feature) in _HARDWARE.items()
    }
    result = "; ".join(f"{name} {share:.2f}" for name, share in shares.items())
    return Figure(
        "2D redraws with a feature, over those without",
        result,
        "≥ 0.9",
        min(shares.values()) >= 0.9,
    )


def _design(tab: Tab, idle: float) -> Figure:
    drags = {
        "a null": _drag_grip(tab, "view=design&null_at=50&scan=170&d=0.4", "polar"),
        "a zero": _drag_grip(tab, "view=design&tool=zeros&weighting=zeros", "circle"),
    }
    return _shares("The polar curve, in Design", _least(drags, ["polar"]), idle, 0.4)


def _receiving(tab: Tab) -> Iterator[Figure]:
    query = "view=receive&receive=directions&sources=90:0,50:30&snapshots=100&adapt=mvdr"
    rates = _drag_grip(tab, query, "polar", 1)
    share = rates["source"] / rates["frames"]
    result = f"{share:.0%} of {rates['frames']:.0f} frames a second"
    yield Figure("A dragged source follows the hand", result, "≥ 99%", share >= 0.99)
    result = f"{rates['receive-plot']:.1f} and {rates['polar']:.1f} a second"
    met = min(rates["receive-plot"], rates["polar"]) >= 8
    yield Figure("The spectra and the adapted pattern in that drag", result, "≥ 8", met)


def _other_views(tab: Tab, idle: float) -> Iterator[Figure]:
    for title, (view, pictures) in _VIEWS.items():
        query = f"n=16&view={view}&element=half_wave_dipole"
        rates: dict[str, float] = {}
        for slider, shown in pictures.items():
            rates |= _least({f"`{slider}`": drag(tab, query, slider)}, shown)
        yield _shares(title, rates, idle, 0.67)
    waves = {f"`{name}`": drag(tab, "n=16&view=waves", name) for name in ("scan", "d")}
    yield _shares("The wave field", _least(waves, ["waves"]), idle, 0.25)


def measure() -> Iterator[Figure]:
    with gunicorn() as server, chromium() as browser, _distant_tab(browser, server.url) as tab:
        idle = tab.page.evaluate("benchmarkIdleRate()")
        yield Figure("The browser's idle frame rate", f"{idle:.0f} a second")
        yield from _main_screen(tab, idle)
        yield from _real_arrays(tab, idle)
        yield _hardware(tab)
        yield _design(tab, idle)
        yield from _receiving(tab)
        yield from _other_views(tab, idle)
        with released_server() as released, _distant_tab(browser, released.url) as old_tab:
            yield from _beside_the_release([tab, old_tab], idle)
