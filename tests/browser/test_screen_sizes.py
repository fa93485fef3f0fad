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


def faults_in(tab, queries):
    return [f"{query}: {fault}" for query in queries for fault in text_faults(tab.go(query))]


@pytest.mark.parametrize(("width", "height"), SIZES)
def test_all_text_is_clear(new_tab, width, height):
    is_phone = min(width, height) < 400
    size = {"viewport": {"width": width, "height": height}}
    tab = new_tab(webgl=width == 1366, has_touch=is_phone, is_mobile=is_phone, **size).open()
    found = faults_in(tab, QUERIES)
    tab.go("").press("More detail")
    found += faults_in(tab, MAIN_SCREENS)
    if not is_phone:
        found += faults_in(tab, [f"projector=1&{query}" for query in QUERIES])
    assert not found, "\n".join(found)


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
