"""No text is cut off or lies on other text, in any view, from a phone to a projector."""

import pytest

from antenna_core.state.parameters import RECEIVE_LABELS
from tests.browser.layout import text_faults
from tests.support.states import VIEW_QUERIES

SIZES = [(390, 844), (844, 390), (1024, 768), (1366, 768), (1920, 1080)]
PINS = "pin1=n%3D4&pin2=n%3D5&pin3=n%3D6"
DIPOLES = "axis=x&element=half_wave_dipole&coupling=1&scan=30"
MAIN_SCREENS = [
    "level=dbi&weighting=hann&error_deg=5&subarray=2&scan=80",
    "d=1&scan=60&pin1=d%3D1.2",
    "d=1.2&bits=3&off=2&element=half_wave_dipole",
    f"scan=50&ref=broadside&element=cosine&off=2&{PINS}",
    "geometry=planar&element=cosine&scan=45&scan_phi=120&cut_phi=120",
    f"geometry=planar&tab=uv&{PINS}",
    "geometry=circular&n=12&scan=30&bits=3&tab=currents",
]
QUERIES = [*VIEW_QUERIES, *MAIN_SCREENS, f"view=coupling&{DIPOLES}", "lesson=end-fire"]
QUERIES += [
    f"view=receive&receive={part}&sources=90:20,70:30,130:3&adapt=mvdr&error_deg=5"
    for part in RECEIVE_LABELS
]
QUERIES += ["view=visible&geometry=planar", "view=multiplication&subarray=4&scan=80"]
CROWDED_HINTS = """() => [...document.querySelectorAll("#controls .message:not(:empty)")]
    .filter((hint) => hint.checkVisibility() && hint.getBoundingClientRect().top
        < hint.previousElementSibling?.getBoundingClientRect().bottom)
    .map((hint) => hint.id)"""


def faults_in(tab, queries):
    return [f"{query}: {fault}" for query in queries for fault in text_faults(tab.go(query))]


@pytest.mark.parametrize(("width", "height"), SIZES)
def test_all_text_is_clear(new_tab, width, height):
    is_phone = min(width, height) < 400
    size = {"viewport": {"width": width, "height": height}}
    tab = new_tab(webgl=width == 1366, has_touch=is_phone, is_mobile=is_phone, **size).open()
    found = faults_in(tab, QUERIES)
    if not is_phone:
        tab.go("view=multiplication&subarray=4&scan=80&weighting=hann")
        row = [plot.bounding_box() for plot in tab.page.locator(".plot[id^=first-]:visible").all()]
        assert len({(round(box["y"]), round(box["height"])) for box in row}) == 1
    assert tab.go("scan=60&gains=7").page.evaluate(CROWDED_HINTS) == []
    tab.go("").press("More detail")
    found += faults_in(tab, MAIN_SCREENS)
    if not is_phone:
        found += faults_in(tab, [f"projector=1&{query}" for query in QUERIES])
    if width == 844:
        tab.go("").press("Start here").page.wait_for_selector("#tour-step")
        card, picture = (tab.page.locator(part).bounding_box() for part in ("#tour", "#polar"))
        assert card["x"] >= picture["x"] + picture["width"]
    assert not found, "\n".join(found)


def test_the_3d_plots_labels_fit_a_small_projector(new_tab):
    tab = new_tab(webgl=True, viewport={"width": 1024, "height": 768}).open("projector=1")
    assert text_faults(tab) == []
    bar, scene = (tab.page.locator(f"#pattern-3d {part}") for part in (".cbaxis", "#scene"))
    assert bar.bounding_box()["x"] + bar.bounding_box()["width"] <= scene.bounding_box()["x"] + 2


def test_planted_faults_are_found(new_tab):
    tab = new_tab().open()
    tab.page.evaluate(
        """() => {
            Object.assign(document.querySelector("#mirror-note").style,
                { whiteSpace: "nowrap", overflow: "hidden", width: "50px" });
            document.querySelector("#regime").style.translate = "0 -2.3em";
        }"""
    )
    faults = text_faults(tab)
    assert any(fault.startswith("cut off: #mirror-note") for fault in faults)
    assert any(fault.startswith("overlap: #regime") for fault in faults)
