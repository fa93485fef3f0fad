"""A mouse and a finger that work alike, and the places on the plots that they go to."""

import numpy as np

HANDLE = '[data-handle="beam"]'


class Mouse:
    def __init__(self, page):
        self._mouse = page.mouse

    def down(self, place):
        self._mouse.move(*place)
        self._mouse.down()

    def move(self, place):
        self._mouse.move(*place)

    def up(self):
        self._mouse.up()


class Finger:
    """Real touches, which the browser may take for scrolling unless the finger `rests` first."""

    def __init__(self, page, *, rests=False):
        self._page, self._rests = page, rests
        self._session = page.context.new_cdp_session(page)

    def _send(self, kind, *places):
        points = [{"x": float(x), "y": float(y)} for x, y in places]
        self._session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    def down(self, place):
        self._send("touchStart", place)
        if self._rests:
            self._page.wait_for_selector(".plot.held")

    def move(self, place):
        self._send("touchMove", place)

    def up(self):
        self._send("touchEnd")


def drag(hand, start, end):
    hand.down(start)
    for place in np.linspace(start, end, 5)[1:]:
        hand.move(place.tolist())
    hand.up()


def middle(tab, selector):
    box = tab.page.locator(selector).bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def place_on(tab, plot, *data):
    """Where on screen a plot has an angle and a level, or an x and a y."""
    return tab.page.evaluate(
        """async ([id, data]) => {
            const { cartesian, polar } = await import("./assets/js/plots/projections.js");
            const graph = document.querySelector(`#${id} .graph`);
            const [x, y] = (graph.layout.polar ? polar : cartesian)(graph).toPixels(...data);
            const { left, top } = graph.getBoundingClientRect();
            return [left + x, top + y];
        }""",
        [plot, data],
    )


def zoom(tab, from_deg, to_deg):
    corners = [place_on(tab, "array-factor", *at) for at in ((from_deg, -3), (to_deg, -40))]
    drag(Mouse(tab.page), *corners)


def upload(tab, content, button="Import a file…", name="array.csv"):
    """Chooses a file, and waits for its preview."""
    with tab.page.expect_file_chooser() as chooser:
        tab.press(button)
    chooser.value.set_files({"name": name, "mimeType": "text/csv", "buffer": content})
    tab.page.wait_for_selector("#preview[open]")
    return tab
