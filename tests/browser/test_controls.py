import re
from urllib.parse import parse_qsl

import pytest
from playwright.sync_api import expect

from components.controls.presets import PRESETS
from tests.browser.agreement import assert_all_agree
from tests.browser.layout import assert_nothing_clipped

PLOTS = ("polar", "array-factor", "pattern-3d")


def picture(tab):
    return {**{name: tab.drawing(name) for name in PLOTS}, "maxima": tab.rows("maxima")}


def changed(before, after):
    return {name for name in before if before[name] != after[name]}


def test_the_first_screen_holds_everything_and_asks_no_other_host(new_tab):
    tab = new_tab(webgl=True)
    asked = []
    tab.page.on("request", lambda request: asked.append(request.url))
    tab.open()
    for name in ("Elements", "Spacing", "Progressive phase", "Scan angle"):
        expect(tab.page.get_by_role("slider", name=name)).to_be_in_viewport(ratio=1)
    for name in (*PLOTS, "metrics", "nulls", "maxima", "weighting-select"):
        expect(tab.page.locator(f"#{name}")).to_be_in_viewport(ratio=1)
    assert [url for url in asked if not url.startswith((tab.url, "data:"))] == []
    assert tab.text("#regime").startswith("Broadside")
    assert tab.link() == {}
    assert_all_agree(tab)


def test_each_control_changes_the_plots_and_tables(tab_3d):
    everything = {*PLOTS, "maxima"}
    for act, name, value, expected in [
        (tab_3d.type, "n", "11", everything),
        (tab_3d.type, "d", "0.7", everything),
        (tab_3d.type, "beta", "40", everything),
        (tab_3d.type, "scan", "70", everything),
        (tab_3d.choose, "weighting", "chebyshev", everything),
        (tab_3d.type, "sll", "20", everything),
        (tab_3d.choose, "weighting", "taylor", everything),
        (tab_3d.type, "nbar", "2", everything),
        (tab_3d.choose, "element", "half_wave_dipole", everything),
        (tab_3d.choose, "axis", "x", everything),
        (tab_3d.type, "bits", "2", everything),
        (tab_3d.type, "floor", "60", set(PLOTS)),
        (tab_3d.choose, "scale", "field", set(PLOTS)),
        (tab_3d.choose, "scale", "power", set(PLOTS)),
        (tab_3d.choose, "ref", "broadside", everything),
    ]:
        before = picture(tab_3d)
        act(name, value)
        assert changed(before, picture(tab_3d)) == expected, name
        assert tab_3d.link()[name] == value
    tab_3d.press("Reset")
    assert tab_3d.link() == {}
    assert_all_agree(tab_3d)


def test_the_kept_one_of_beta_and_scan_stays_as_spacing_changes(tab):
    tab.type("scan", "60")
    assert tab.value("beta") == "−90"
    tab.type("d", "1.5")
    assert (tab.value("scan"), tab.value("beta")) == ("60", "−270")
    assert tab.page.input_value("#beta-slider") == "90"
    assert "90°" in tab.text("#beta-message")
    assert tab.type("scan", "180").value("beta") == "540"
    assert tab.page.input_value("#beta-slider") == "180"
    assert tab.type("d", "0.5").type("scan", "0").page.input_value("#beta-slider") == "-180"
    tab.type("scan", "60").type("d", "1.5")
    tab.page.click("[data-action=keep][data-value=beta]")
    tab.type("d", "0.5")
    assert tab.link() == {"beta": "-270"}
    assert tab.value("scan") == ""
    assert "No direction fits" in tab.text("#scan-message")
    expect(tab.page.locator("[data-action=keep][aria-pressed=true]")).to_have_attribute(
        "data-value", "beta"
    )


def test_angles_from_broadside_apply_to_controls_figures_and_tables(tab):
    tab.go("ref=broadside").type("scan", "−30")
    assert tab.link()["scan"] == "120"
    assert tab.text("#metric-beam") == "−30.00°"
    assert ["−30.00", "0.00", "main"] in tab.rows("maxima")
    assert "−30°" in tab.text("#regime")
    tab.type("scan", "120")
    assert "−90 to 90°" in tab.text("#scan-message")


def test_boxes_take_what_people_type_and_name_the_range_otherwise(tab):
    for name, text, stored in [
        ("d", "0,6", "0.6"),
        ("d", "0.75λ", "0.75"),
        ("d", "1/4", "0.25"),
        ("beta", "−π/4", "-45"),
        ("beta", "−90", "-90"),
        ("scan", "60°", "60"),
        ("n", "N=200", "200"),
    ]:
        assert tab.type(name, text).link()[name] == stored
    assert tab.page.get_attribute("#n-slider", "max") == "200"
    good = picture(tab), tab.link()
    for name, text, message in [
        ("n", "300", "whole number from 1 to 256"),
        ("n", "2.5", "whole number from 1 to 256"),
        ("d", "NaN", "from 0.01 to 10 λ"),
        ("d", "<b>wide</b>", "from 0.01 to 10 λ"),
    ]:
        assert message in tab.type(name, text).text(f"#{name}-message")
        assert tab.value(name) == text
    assert tab.type("d", "").text("#d-message") == ""
    assert tab.value("d") == "0.25"
    for unfinished in ("", "-", "0.", "1/"):
        tab.page.fill("#d-box", unfinished)
        tab.page.wait_for_timeout(450)
        assert (tab.value("d"), tab.text("#d-message")) == (unfinished, "")
    assert (picture(tab), tab.link()) == good


def test_a_refused_number_leaves_none_of_its_digits_behind(tab):
    tab.go("scan=60")
    for name, digits in (("n", "300"), ("beta", "4000")):
        tab.page.locator(f"#{name}-box").select_text()
        tab.page.keyboard.type(digits[:-1])
        expect(tab.page).to_have_url(re.compile(f"{name}={digits[:-1]}"))
        tab.page.keyboard.type(digits[-1] + "\n")
        expect(tab.page.locator(f"#{name}-message")).to_contain_text("Enter a")
        assert tab.settle().link() == {"scan": "60"}


def test_every_preset_opens_and_back_returns(tab):
    tab.go("n=5&scale=field")
    for query in PRESETS.values():
        with tab.page.expect_navigation():
            tab.choose("preset", query)
        directivity = tab.api(query)["directivity"]
        assert tab.settle().text("#metric-directivity").startswith(f"{directivity:.2f}")
        assert tab.link().items() <= {*parse_qsl(query), ("scale", "field")}
        tab.page.go_back()
        expect(tab.page.locator("#n-box")).to_have_value("5")


@pytest.mark.parametrize(("table", "row"), [("nulls", 2), ("maxima", 1)])
def test_a_row_marks_its_angle_in_the_plots(tab_3d, table, row):
    traces = tab_3d.graph("pattern-3d", "graph.data.length")
    tab_3d.page.locator(f"#{table} tbody tr").nth(row).click()
    angle_deg = tab_3d.api("")[table][row]["angle_deg"]
    assert float(tab_3d.settle().link()["probe"]) == round(angle_deg, 10)
    assert tab_3d.graph("pattern-3d", "graph.data.length") == traces + 1
    assert tab_3d.page.get_attribute("#polar .probe-line", "d")
    x_px = tab_3d.graph(
        "array-factor",
        f"graph._fullLayout.xaxis._offset + graph._fullLayout.xaxis.l2p({angle_deg})",
    )
    line = tab_3d.page.get_attribute("#array-factor .probe-line", "d")
    assert float(line[1:].split()[0]) == pytest.approx(x_px, abs=0.02)
    expect(tab_3d.page.locator("tr[aria-current=true]")).to_have_count(1)


def test_thousands_of_rows_stay_out_of_the_page_yet_within_reach(tab):
    query = "n=256&d=10"
    nulls = tab.go(query).api(query)["nulls"]
    assert len(nulls) > 5000
    assert len(tab.rows("nulls")) <= 120
    tab.page.press("#nulls", "End")
    assert float(tab.link()["probe"]) == round(nulls[-1]["angle_deg"], 10)
    last = tab.page.locator("#nulls tr[aria-current=true]")
    expect(last).to_be_in_viewport()
    expect(last).to_contain_text(f"{nulls[-1]['angle_deg']:.2f}")


def test_controls_that_do_not_apply_are_hidden(tab):
    def shown():
        controls = tab.page.locator("[data-control]:visible").all()
        return {control.get_attribute("data-control") for control in controls}

    tab.go("n=40&scan=60").unfold()
    assert {"beta", "axis", "ref"} <= shown()
    assert not {"ny", "radius", "sll", "cut", "scan_phi"} & shown()
    tab.choose("geometry", "planar")
    assert tab.link() == {"geometry": "planar", "n": "32", "scan": "30"}
    assert {"ny", "dy", "scan_phi", "cut"} <= shown()
    assert not {"beta", "axis", "ref"} & shown()
    expect(tab.page.get_by_role("button", name="u–v map")).to_be_visible()
    tab.choose("geometry", "circular")
    assert "radius" in shown()
    assert not {"d", "weighting"} & shown()
    tab.show("visible")
    expect(tab.page.get_by_text("Needs a linear array")).to_be_visible()
    tab.press("Use a linear array").settle()
    expect(tab.page.locator("#window .graph")).to_be_visible()


def test_the_box_switches_elements_off_and_the_sliders_go_on_working(tab):
    expect(tab.page.locator("#off-box")).to_be_hidden()
    assert tab.type("off", "5 2, 2").type("scan", "60").link() == {"scan": "60", "off": "2,5"}
    assert tab.value("off") == "2, 5"
    assert tab.text("#metric-directivity").startswith("6.00")
    for text, message in (
        ("9", "from 1 to 8"),
        ("two", "from 1 to 8"),
        ("1 2 3 4 5 6 7 8", "must stay on"),
    ):
        assert message in tab.type("off", text).text("#off-message")
        assert tab.link()["off"] == "2,5"
    assert tab.type("n", "4").text("#off-message") == "Numbers above 4 have no effect."
    assert "off" not in tab.type("off", "").link()


def test_the_probes_box_has_the_tables_decimals_and_room_for_them(tab):
    for digits, shown in (("2", "109.47"), ("4", "109.4712")):
        assert tab.go(f"probe=109.4712206&digits={digits}").value("probe") == shown
        assert_nothing_clipped(tab)


def test_the_steering_passes_from_one_geometry_to_the_next(tab):
    tab.go("n=6&scan=70").choose("geometry", "planar")
    assert tab.link() == {"geometry": "planar", "n": "6", "scan": "20"}
    assert tab.type("ny", "4").text("#ny-message") == "6 × 4 = 24 elements."
    assert tab.type("scan", "35").choose("geometry", "circular").link()["scan"] == "35"
    assert tab.choose("geometry", "linear").link() == {"n": "6", "scan": "55"}
