"""What a visit transfers, and how soon a first one shows and moves, beside the release's."""

import statistics
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Browser

from tests.support.browsers import chromium
from tests.support.servers import gunicorn
from tests.support.tab import open_tab

from .figures import Figure
from .release import NoRelease, released_server

_LINK = "n=10&scan=60"
_VISITS = 5
_PATIENCE_MS = 180_000
_SLOW_LINE = {"offline": False, "latency": 20, "downloadThroughput": 1.25e6, "uploadThroughput": -1}
# Each moment that visit.js notes, and the most of the release's time that it may take: on
# loopback, and on a slow phone.
_MOMENTS = {
    "pictureMs": ("polar curve and headline figures", 1, 1),
    "movedMs": ("a slider has moved the 2D plots", None, None),
    "settledMs": ("everything exact after that move", None, None),
}


def _transfers(browser: Browser, url: str) -> Iterator[Figure]:
    """Headers included."""
    sizes: list[float] = []
    with open_tab(browser, url) as tab:
        network = tab.page.context.new_cdp_session(tab.page)
        network.send("Network.enable")
        network.on("Network.loadingFinished", lambda done: sizes.append(done["encodedDataLength"]))
        for name, most_kb in (("First visit", 2500), ("Repeat visit", 100)):
            tab.page.goto("about:blank")
            sizes.clear()
            tab.open().page.wait_for_timeout(500)
            kb = sum(sizes) / 1000
            yield Figure(name, f"{kb:,.0f} kB", f"≤ {most_kb:,} kB", kb <= most_kb)


def _cold_visit(browser: Browser, url: str, *, slow: bool) -> dict[str, float]:
    with open_tab(browser, url) as tab:
        tab.page.add_init_script(path=Path(__file__).with_name("visit.js"))
        if slow:
            session = tab.page.context.new_cdp_session(tab.page)
            session.send("Network.enable")
            session.send("Network.emulateNetworkConditions", _SLOW_LINE)
            session.send("Emulation.setCPUThrottlingRate", {"rate": 4})
        tab.page.goto(f"{url}?{_LINK}", wait_until="commit")
        tab.page.wait_for_function("() => window.visit?.settledMs", timeout=_PATIENCE_MS)
        return tab.page.evaluate("() => visit")


def _times(browser: Browser, urls: tuple[str, str], *, slow: bool) -> Iterator[Figure]:
    """Ours and the release take turns, so that a slow moment of the machine falls on both."""
    rounds = [[_cold_visit(browser, url, slow=slow) for url in urls] for _ in range(_VISITS)]
    where = "10 Mbit/s, a quarter of the processor" if slow else "loopback"
    for moment, (name, *targets) in _MOMENTS.items():
        ours_ms, released_ms = (
            statistics.median(visit[moment] for visit in visits)
            for visits in zip(*rounds, strict=True)
        )
        share, most = ours_ms / released_ms, targets[slow]
        yield Figure(
            f"First visit, {where}: {name}",
            f"{ours_ms:,.0f} ms, {share:.2f} of {released_ms:,.0f} ms",
            f"≤ {most} of the release" if most else "",
            share <= most if most else None,
        )


def measure() -> Iterator[Figure]:
    with gunicorn() as server, chromium() as browser:
        yield from _transfers(browser, server.url)
        try:
            with released_server() as released:
                urls = server.url, released.url
                # A worker compresses each file once, which is no part of a visitor's wait.
                for url in 2 * urls:
                    _cold_visit(browser, url, slow=False)
                for slow in (False, True):
                    yield from _times(browser, urls, slow=slow)
        except NoRelease as error:
            yield Figure("First visit, against the release", f"not measured: {error}", met=False)
