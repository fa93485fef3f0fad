"""Uses the page as a person would, and reads back what it shows."""

import json
from contextlib import contextmanager
from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

from antenna_core.state.parameters import PARAMETERS

# No test measures time, and the server's helper yields to all else on a busy machine.
PATIENCE_MS = 90_000
expect.set_options(timeout=PATIENCE_MS)

LAPTOP = {"viewport": {"width": 1366, "height": 768}}
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
VIEWS = tuple(PARAMETERS["view"].choices)
# Chromium's advice on speed, to code inside plotly.js.
_ADVICE = ("willReadFrequently", "GPU stall due to ReadPixels")
_THUMB_PX = 17
_START_AFRESH = """() => {
    for (const dialog of document.querySelectorAll("dialog[open]")) dialog.close();
    document.querySelector("[data-action=reset]").click();
    for (const details of document.querySelectorAll("details")) details.open = false;
    for (const box of document.querySelectorAll("html, main, #controls, .table")) box.scrollTop = 0;
    document.activeElement.blur();
}"""


class Tab:
    def __init__(self, page, url):
        self.page, self.url = page, url
        self.complaints = []
        page.on("console", self._heard)
        page.on("pageerror", lambda error: self.complaints.append(error.stack or str(error)))

    def _heard(self, message):
        if message.type in ("error", "warning") and not any(a in message.text for a in _ADVICE):
            self.complaints.append(message.text)

    def forgive(self, *expected):
        """Drops the complaints that a test has caused on purpose."""
        self.complaints[:] = [c for c in self.complaints if not any(e in c for e in expected)]

    def start_afresh(self):
        """Undoes what a test has done to a laptop's page, short of loading it again."""
        self.page.unroute_all()
        self.page.mouse.move(0, 0)
        self.page.emulate_media(color_scheme="light")
        self.page.set_viewport_size(LAPTOP["viewport"])
        self.page.evaluate(_START_AFRESH)
        return self.go("")

    def open(self, query=""):
        """Loads the page."""
        self.page.goto(f"{self.url}?{query}")
        return self.settle()

    def go(self, query):
        """Another link in the loaded page, as the Back button would bring it."""
        self.page.evaluate(
            """(query) => {
                history.pushState(null, "", `?${query}`);
                dispatchEvent(new PopStateEvent("popstate"));
            }""",
            query,
        )
        return self.settle()

    def settle(self):
        # This looks on every animation frame. A selector is tried only twice a second.
        self.page.wait_for_function("() => document.body?.dataset.settled === 'true'")
        return self

    def text(self, selector):
        return self.page.locator(selector).text_content()

    def value(self, name):
        return self.page.input_value(f"#{name}-box")

    def type(self, name, text):
        self.unfold()
        self.page.fill(f"#{name}-box", text)
        self.page.press(f"#{name}-box", "Enter")
        return self.settle()

    def choose(self, name, value):
        self.unfold()
        self.page.select_option(f"#{name}-select", value)
        return self.settle()

    def unfold(self):
        for summary in self.page.locator("details:not([open]) summary:visible").element_handles():
            summary.click()

    def press(self, name):
        self._open_menu_of(
            self.page.get_by_role("button", name=name, exact=True, include_hidden=True)
        )
        self.page.get_by_role("button", name=name, exact=True).click()
        return self

    def show(self, view):
        """Opens a view from the top bar."""
        button = self.page.locator(f"[data-action=view][data-value={view}]")
        self._open_menu_of(button)
        self.page.locator("nav").locator(button).click()
        return self.settle()

    def _open_menu_of(self, button):
        opener = self.page.locator(".menu", has=button).locator("> [aria-expanded=false]:visible")
        if opener.count():
            opener.click()

    def rows(self, table):
        return self.page.eval_on_selector_all(
            f"#{table} tbody tr",
            """rows => rows.map((row) => [...row.cells]
                .filter((cell) => !cell.matches(".why")).map((cell) => cell.textContent))""",
        )

    def link(self):
        """The address bar's parameters, once it has caught up."""
        self.page.evaluate(
            """async () => {
                const { modules } = await import("./assets/js/all.js");
                const { link } = modules["state/link.js"];
                for (let frames = 0; link() !== location.href; frames++) {
                    if (frames > 600) throw new Error(`${location.href} is not ${link()}`);
                    await new Promise(requestAnimationFrame);
                }
            }"""
        )
        address = urlsplit(self.page.evaluate("location.href"))
        return dict(parse_qsl(f"{address.query}&{address.fragment}"))

    def api(self, query):
        return json.loads(self.page.request.get(f"{self.url}api/analysis?{query}").text())

    def graph(self, container, expression):
        """A JavaScript expression in `graph`, the Plotly element of a container."""
        return self.page.eval_on_selector(f"#{container} .graph", f"graph => {expression}")

    def drawing(self, container):
        """Something that changes whenever the container's picture does."""
        if container == "pattern-3d":
            return self.graph(container, "[graph.data[0].x, graph.data[0].z].join()")
        # Plotly's ticks stand in the order in which they first appeared.
        return self.page.eval_on_selector_all(
            f"#{container} :is(path, text)",
            """all => all.filter((part) => !part.closest(".plot:not(.sketched) .sketch"))
                .map((part) => part.getAttribute("d") ?? part.textContent).sort().join()""",
        )

    def point_on(self, name, part):
        """The place on screen that lies `part` of the way along a slider."""
        box = self.page.locator(f"#{name}-slider").bounding_box()
        x = box["x"] + _THUMB_PX / 2 + part * (box["width"] - _THUMB_PX)
        return x, box["y"] + box["height"] / 2

    @contextmanager
    def dragging(self, name, start):
        """Holds a slider with the mouse, and gives a function that moves it."""
        self.page.locator(f"#{name}-slider").scroll_into_view_if_needed()
        self.page.mouse.move(*self.point_on(name, start))
        self.page.mouse.down()
        yield lambda part, steps=4: self.page.mouse.move(*self.point_on(name, part), steps=steps)
        self.page.mouse.up()

    def download(self, button):
        with self.page.expect_download() as started:
            self.press(button)
        return started.value.path().read_bytes()


@contextmanager
def open_tab(browser, url, **options):
    with browser.new_context(**{**LAPTOP, **options}) as context:
        context.set_default_timeout(PATIENCE_MS)
        yield Tab(context.new_page(), url)
