"""Uses the page with a real pointer, in any browser that speaks WebDriver."""

import time
from contextlib import contextmanager
from urllib.parse import parse_qsl

from tests.support.tab import LAPTOP

_PATIENCE_S = 90
_BOX_IN_SIGHT = """(selector) => {
    const found = [...document.querySelectorAll(selector)].find((e) => e.getClientRects()[0]);
    found?.scrollIntoView({ block: "nearest" });
    return found?.getBoundingClientRect().toJSON();
}"""
_IS_AT = "(selector, x, y) => Boolean(document.elementFromPoint(x, y)?.closest(selector))"
_GO = """(query) => {
    for (const dialog of document.querySelectorAll("dialog[open]")) dialog.close();
    if (location.search === `?${query}`) return;
    history.pushState(null, "", `?${query}`);
    dispatchEvent(new PopStateEvent("popstate"));
}"""


class Window:
    def __init__(self, browser):
        self.browser, self.run = browser, browser.run
        frame = self.run("() => [outerWidth - innerWidth, outerHeight - innerHeight]")
        size = LAPTOP["viewport"]
        browser.resize(size["width"] + frame[0], size["height"] + frame[1])

    def until(self, condition, awaited):
        """What `condition` gives, once that is something."""
        deadline_s = time.monotonic() + _PATIENCE_S
        while not (found := condition()):
            assert time.monotonic() < deadline_s, f"no {awaited}; console: {self.take_complaints()}"
            time.sleep(0.1)
        return found

    def take_complaints(self):
        """Those since the last call. Only a page from `watched.py` has them."""
        return self.run("() => window.complaints?.splice(0)")

    def open(self, url):
        self.browser.load(url)
        self.settle()

    def go(self, query):
        """Another link in the loaded page, as the Back button would bring it."""
        self.run(_GO, query)
        self.settle()

    def settle(self):
        self.until(lambda: self.run("() => document.body.dataset.settled === 'true'"), "rest")

    def link(self):
        return dict(parse_qsl(self.run("() => location.search.slice(1)")))

    def read(self, selector, name="textContent"):
        return self.run("(s, name) => document.querySelector(s)[name]", selector, name)

    def is_shown(self, selector):
        return bool(self.run(_BOX_IN_SIGHT, selector))

    def box(self, selector):
        return self.until(lambda: self.run(_BOX_IN_SIGHT, selector), selector)

    def centre(self, selector):
        box = self.box(selector)
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def _mouse(self, *actions):
        self.browser.perform([{"type": "pointer", "id": "mouse", "actions": actions}])

    def move(self, x, y):
        self._mouse({"type": "pointerMove", "x": round(x), "y": round(y), "duration": 0})

    @contextmanager
    def holding(self, x, y):
        self.move(x, y)
        self._mouse({"type": "pointerDown", "button": 0})
        try:
            yield
        finally:
            self._mouse({"type": "pointerUp", "button": 0})

    def click(self, selector):
        self.until(lambda: self.run(_IS_AT, selector, *self.centre(selector)), f"way to {selector}")
        with self.holding(*self.centre(selector)):
            pass
        # Left at rest, the pointer could raise a tip over the next button.
        self.move(1, 1)

    def press(self, selector):
        """Clicks a button of the top bar, by way of its menu if it is folded away."""
        if not self.is_shown(selector):
            self.click(f".menu:has({selector}) > [aria-expanded=false]")
        self.click(selector)

    def download(self, selector, name, ending):
        """A file is whole once it has its `ending`."""
        self.click(selector)
        file = self.browser.downloads / name
        self.until(lambda: file.exists() and file.read_bytes().endswith(ending), name)
        return file.read_bytes()
