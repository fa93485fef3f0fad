import re

import pytest
from playwright.sync_api import expect

from tests.browser.layout import assert_nothing_clipped
from tests.support.tab import VIEWS

HARD_ARRAYS = (
    "n=1",
    "n=64&d=2&element=half_wave_dipole",
    "n=30&d=0.1&beta=180&weighting=binomial&ref=broadside",
    "geometry=planar&n=5&ny=3&scan=25&bits=3",
    "n=5&axis=x&element=half_wave_dipole&ground=0.6&coupling=1&freq_ratio=1.1&frequency=900",
    "elements=0,0,0,1,0;0.4,0.1,0,0.5,30;0,0.7,0.2,1,-60",
)
_WORDS_AND_PATHS = """() => [
    document.body.innerText,
    ...[...document.querySelectorAll("input")].map(({ value }) => value),
    ...[...document.querySelectorAll(".plot text")].map(({ textContent }) => textContent),
    ...[...document.querySelectorAll(".plot path")].map((path) => path.getAttribute("d")),
].join(" ")"""
# What Python or JavaScript prints for a value that is not there, wherever it stands in a word.
_LEAK = re.compile(r"NaN|Infinity|undefined|\[object |(?<![A-Za-z])(?:nan|inf)(?:dB|(?![A-Za-z]))")


@pytest.mark.parametrize(
    ("text", "leaks"),
    [
        *((text, True) for text in ("NaN°", "at −nan°,", "(inf λ)", "-infdB", "θ=undefined.")),
        *((text, False) for text in ("infinite", "resonant", "information")),
    ],
)
def test_a_leaked_value_is_known_in_any_company(text, leaks):
    assert bool(_LEAK.search(text)) == leaks


@pytest.mark.parametrize("query", HARD_ARRAYS)
def test_every_view_opens_from_the_bar_and_fits_the_screen(tab_3d, query):
    tab_3d.go(query)
    for view in VIEWS:
        assert tab_3d.show(view).link().get("view", "pattern") == view
        expect(tab_3d.page.locator("#notice")).to_be_hidden()
        assert _LEAK.findall(tab_3d.page.evaluate(_WORDS_AND_PATHS)) == [], view
        assert_nothing_clipped(tab_3d)


@pytest.mark.parametrize(
    ("view", "plot"),
    [
        ("phasors", "phasors"),
        ("visible", "window"),
        ("multiplication", "first-total"),
        ("nearfield", "near-flat"),
    ],
)
def test_a_view_is_live_during_a_drag(tab, view, plot):
    before = tab.go(f"view={view}").drawing(plot)
    with tab.dragging("scan", 0.5) as move:
        move(0.3)
        assert tab.settle().drawing(plot) != before


def test_the_probe_is_set_by_a_click_and_shared_by_the_views(tab):
    x, y = tab.graph(
        "array-factor",
        "[graph._fullLayout.xaxis._offset + graph._fullLayout.xaxis.l2p(60.9), 100]",
    )
    tab.page.click("#array-factor", position={"x": x, "y": y})
    assert float(tab.link()["probe"]) == pytest.approx(60, abs=1e-9)
    tab.show("phasors")
    assert "the sum is zero: a null" in tab.text("#phasor-story")
    x, y = tab.graph(
        "polar",
        "(({cx, cy}) => [cx, cy + 60])(graph._fullLayout.polar._subplot)",
    )
    tab.page.click("#polar", position={"x": x, "y": y})
    assert "in phase" in tab.settle().text("#phasor-story")
    tab.press("Next null or maximum").show("working")
    assert tab.value("probe") == "104.48"
    assert tab.text("#step-0-value") == "−45.0000°"


def test_the_waves_move_pause_and_refuse_to_alias(new_tab):
    def frames_differ():
        return tab.page.eval_on_selector(
            "#waves canvas",
            """async (canvas) => {
                const first = canvas.toDataURL();
                for (let k = 0; k < 3; k++) await new Promise(requestAnimationFrame);
                return canvas.toDataURL() !== first;
            }""",
        )

    asked = []
    tab = new_tab().open("view=waves")
    tab.page.on("request", lambda request: asked.append(request.url))
    assert frames_differ()
    assert not tab.press("Pause").settle().page.is_visible("text=Pause")
    assert not frames_differ()
    tab.press("Play").choose("waves", "mean")
    assert not frames_differ()
    assert [url for url in asked if url.startswith("http")] == []
    tab.type("span", "300")
    expect(tab.page.locator("#waves")).to_contain_text("too wide")
    expect(tab.page.locator("#waves canvas")).to_be_hidden()


def test_near_to_far_names_the_zone_and_shows_metres(tab):
    tab.go("view=nearfield&n=16").type("range", "112.5").type("frequency", "300")
    assert "edge is 22.5°" in tab.text("#range-story")
    assert ["Far: 2D²/λ", "112.50", "112.4"] in tab.rows("distances")
    assert "Fresnel zone" in tab.type("range", "50").text("#range-story")
    assert "inside the array" in tab.type("range", "2").text("#range-story")


def test_the_working_is_typeset_and_follows_the_numbers(tab):
    tab.go("view=working&n=10&axis=x&element=short_dipole")
    steps = tab.page.locator("#working tbody tr:visible")
    expect(steps.locator("mjx-container")).to_have_count(steps.count())
    (directivity,) = [row for row in tab.rows("working") if row[0].startswith("Directivity")]
    assert (directivity[3], directivity[4][:6]) == ("15.0000", "19.455")
    assert "Does not apply" in tab.choose("weighting", "hann").text("#working")
