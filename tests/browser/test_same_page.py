"""A state that is reached by hand looks just as its link does when it is opened afresh."""

import random
from urllib.parse import urlencode

import pytest

from antenna_core.state.parameters import PARAMETERS
from tests.support.states import VIEW_QUERIES, some_value
from tests.support.tab import open_tab

# These change the window or the medium, and not the state's picture.
_LEFT_ALONE = ("theme",)
_IN_SIGHT = """(selector) => [...document.querySelectorAll(selector)]
    .filter((each) => each.checkVisibility() && !each.disabled).map((each) => each.id)"""
_HANDLES = "#controls :is([id$=-box], select, [role=switch]), main :is(.offer, .chip)[id]"
_PAGE = """() => {
    const all = (selector, root = document) =>
        [...root.querySelectorAll(selector)].filter((each) => each.checkVisibility());
    const short = (text) => text.replace(/-?\\d+\\.\\d+/g, (n) => Math.round(Number(n) / 1e-3));
    const rows = (data) => data.map(({ name, x, y, r, theta }) =>
        short(JSON.stringify([name, ...[x, y, r, theta].map((row) => row && Array.from(row))])));
    return {
        controls: Object.fromEntries(all("#controls :is([id$=-box], select, [role=switch])")
            .filter(({ id }) => id !== "preset-select")
            .map((each) => [each.id, each.role === "switch" ? each.checked : each.value])),
        words: all("#metrics, .panel-top h2, .panel > :is(p, .table, .offer), #controls p")
            .map((each) => each.innerText),
        formulas: all("mjx-container").map((formula) =>
            [...formula.querySelectorAll("[data-c]")].map((glyph) => glyph.dataset.c).join()),
        curves: Object.fromEntries(all(".plot .graph").filter(({ data }) => data)
            .map((graph) => [graph.closest(".plot").id, rows(graph.data)])),
    };
}"""
_TYPESET = """() => [...document.querySelectorAll("#working .tex")]
    .every((cell) => !cell.checkVisibility() || cell.querySelector("mjx-container"))"""


def shown(tab):
    tab.unfold()
    tab.settle().page.wait_for_function(_TYPESET)
    return tab.page.evaluate(_PAGE)


def take_a_step(tab, rng):
    """Uses one of the controls that are in sight, and takes back what the server refuses."""
    page = tab.page
    tab.unfold()
    handles = [
        each for each in page.evaluate(_IN_SIGHT, _HANDLES) if not each.startswith(_LEFT_ALONE)
    ]
    # The lists that change the whole array get more than their share.
    handle = rng.choice(
        [*handles, *(each for each in handles if each.startswith(("preset", "weighting")))] * 2
    )
    name, _, kind = handle.rpartition("-")
    if kind == "select":
        options = page.eval_on_selector_all(
            f"#{handle} option:not([hidden], [disabled])", "all => all.map(({ value }) => value)"
        )
        tab.choose(name, rng.choice([each for each in options if each]))
    elif kind == "box":
        tab.type(name, str(some_value(rng, PARAMETERS[name]) or tab.value(name)))
    else:
        page.click(f"#{handle}")
    if tab.settle().page.get_attribute("body", "data-stage") == "refused":
        page.click("#undo")
    page.evaluate("document.activeElement.blur()")
    return handle


@pytest.fixture(scope="module")
def fresh(plain_browser, site):
    """It only ever opens links, and does so four times as fast with its scripts cached."""
    with open_tab(plain_browser, site.url) as opened:
        yield opened
        assert opened.complaints == []


# The list of lessons has no controls.
@pytest.mark.parametrize("view", [each for each in VIEW_QUERIES if each != "view=lessons"])
def test_a_walk_ends_on_the_page_of_its_link(tab, fresh, view):
    rng = random.Random(view)
    tab.go(view)
    for _ in range(2):
        walk = [take_a_step(tab, rng) for _ in range(5)]
        link = tab.settle().link()
        assert shown(tab) == shown(fresh.open(urlencode(link))), (walk, link)


def test_the_formulas_follow_the_weighting_and_the_geometry(tab, fresh):
    before = shown(tab.go("view=working"))["formulas"]
    for name, value in (("weighting", "binomial"), ("geometry", "circular")):
        now = shown(tab.choose(name, value))
        assert now["formulas"] != before
        assert now == shown(fresh.open(urlencode(tab.link())))
