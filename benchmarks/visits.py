"""What a first and a repeat visit transfer, headers included."""

from collections.abc import Iterator

from tests.support.browsers import chromium
from tests.support.servers import gunicorn
from tests.support.tab import open_tab

from .figures import Figure


def measure() -> Iterator[Figure]:
    sizes: list[float] = []
    with gunicorn() as server, chromium() as browser, open_tab(browser, server.url) as tab:
        network = tab.page.context.new_cdp_session(tab.page)
        network.send("Network.enable")
        network.on("Network.loadingFinished", lambda done: sizes.append(done["encodedDataLength"]))
        for name, most_kb in (("First visit", 2500), ("Repeat visit", 100)):
            tab.page.goto("about:blank")
            sizes.clear()
            tab.open().page.wait_for_timeout(500)
            kb = sum(sizes) / 1000
            yield Figure(name, f"{kb:,.0f} kB", f"≤ {most_kb:,} kB", kb <= most_kb)
