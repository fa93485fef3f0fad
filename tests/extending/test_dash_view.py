"""The manual's example of a view made of standard Dash components and callbacks."""

import json

import pytest
from playwright.sync_api import expect

from tests.support.callbacks import JSON, PATH
from tests.support.tab import open_tab

# Half a wavelength apart, isotropic elements have a directivity of N.
_SHOWS = """([count, points]) => {
    const curve = document.querySelector("#spacing-graph .js-plotly-plot")?._fullData?.[0];
    const at = curve && [...curve.x].findIndex((d) => Math.abs(d - 0.5) < 1e-9);
    return curve?.x.length === points && Math.abs(curve.y[at] - 10 * Math.log10(count)) < 1e-6;
}"""
GOOD = {
    "output": "spacing-graph.figure",
    "outputs": {"id": "spacing-graph", "property": "figure"},
    "inputs": [
        {"id": "spacing-link", "property": "data", "value": "?n=4"},
        {"id": "spacing-widest", "property": "value", "value": 1},
    ],
    "changedPropIds": [],
}


def test_it_follows_the_sliders_and_its_own_controls(browser, extended_site):
    with open_tab(browser, extended_site.url) as tab:
        tab.open("n=5").show("spacing")
        tab.page.wait_for_function(_SHOWS, arg=[5, 10])
        tab.type("n", "12")
        tab.page.wait_for_function(_SHOWS, arg=[12, 10])
        tab.page.locator("#spacing-widest").get_by_text("2 λ").click()
        tab.page.wait_for_function(_SHOWS, arg=[12, 20])
        expect(tab.page.locator("#spacing-widest")).to_have_css("margin-top", "8px")
        tab.show("pattern").type("n", "3").show("spacing")
        tab.page.wait_for_function(_SHOWS, arg=[3, 20])
        assert tab.link() == {"n": "3", "view": "spacing"}
        tab.open("n=7&view=spacing").page.wait_for_function(_SHOWS, arg=[7, 10])
        assert tab.complaints == []


@pytest.mark.parametrize(
    "spoilt",
    [
        {"inputs": GOOD["inputs"][:1]},
        {"inputs": GOOD["inputs"][::-1]},
        {"outputs": {"id": "polar", "property": "figure"}},
        {"state": [GOOD["inputs"][0]]},
        {"changedPropIds": [[]]},
        {"streamDownlink": {}},
    ],
)
def test_its_callback_is_guarded_too(extended_site, spoilt):
    assert extended_site.fetch(PATH, json.dumps(GOOD), JSON).status == 200
    assert extended_site.fetch(PATH, json.dumps(GOOD | spoilt), JSON).status == 400
    assert "Traceback" not in extended_site.log
