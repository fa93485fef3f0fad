"""A file is dropped, chosen or pasted, corrected in its preview, and only then used."""

import math

import pytest
from playwright.sync_api import expect

from tests.browser.hands import upload
from tests.browser.layout import assert_nothing_clipped
from tests.files.reading import workbook
from tests.files.tool_files import feko

_BRING = """([how, text]) => {
    const data = new DataTransfer(), options = { bubbles: true, cancelable: true };
    if (how === "drop") data.items.add(new File([text], "dropped.csv"));
    else data.setData("text/plain", text);
    document.body.dispatchEvent(how === "drop"
        ? new DragEvent("drop", { ...options, dataTransfer: data })
        : new ClipboardEvent("paste", { ...options, clipboardData: data }));
}"""
PAIR = "0,0,0,1,0;0.5,0,0,1,0"


def bring(tab, how, text):
    tab.page.evaluate(_BRING, [how, text])
    tab.page.wait_for_selector("#preview[open]")
    return tab.page.locator("#preview")


def lab_file(scan_deg):
    """Eight elements, half a wavelength apart, from broadside and in dBm."""

    def level_db(angle_deg):
        half = math.pi / 2 * (math.sin(math.radians(angle_deg)) - math.sin(math.radians(scan_deg)))
        return 20 * math.log10(abs(math.sin(8 * half) / (8 * math.sin(half)))) - 40

    rows = (f"{k + 0.5},{level_db(k + 0.5):.2f}" for k in range(-90, 90))
    return "\n".join(["Angle (deg),Power (dBm)", *rows])


@pytest.mark.parametrize("how", ["drop", "paste"])
def test_millimetres_wait_for_a_frequency_and_nothing_changes_until_they_are_used(tab, how):
    dialog = bring(tab, how, "Name\tX (mm)\tY (mm)\nA\t0\t0\nB\t50\t0")
    expect(dialog.locator("#preview-problem")).to_contain_text("need a frequency")
    expect(dialog.locator("#preview-use")).to_be_disabled()
    dialog.get_by_label("Frequency").fill("2.99792458 GHz")
    expect(dialog.locator("#preview-summary")).to_have_text("2 elements, over 0.5 λ along x.")
    expect(dialog.locator("#preview-notes")).to_have_text("Passed over: “Name”.")
    assert tab.link() == {}
    link = tab.press("Use this file").settle().link()
    assert (link["elements"], link["frequency"]) == (PAIR, "2997.92458")
    assert tab.press("Undo").settle().link() == {}


def test_the_pages_frequency_serves_and_the_unit_can_be_corrected(tab):
    dialog = bring(tab.go("frequency=2997.92458"), "drop", "0,0\n5,0")
    expect(dialog.locator("#preview-notes")).to_contain_text("taken in wavelengths")
    dialog.get_by_label("Positions in").select_option("cm")
    expect(dialog.locator("#preview-summary")).to_contain_text("0.5 λ along x")
    assert tab.press("Use this file").settle().link()["elements"] == PAIR


def test_a_column_that_takes_a_role_frees_the_one_that_had_it(tab):
    dialog = bring(tab, "drop", "x_wl,amplitude,taper\n0,1,0\n0.5,1,-20")
    expect(dialog.locator("#preview-problem")).to_contain_text("two columns give amplitude")
    for name, choice in [
        ("x_wl", "x"),
        ("amplitude", "amplitude_linear"),
        ("taper", "amplitude_db"),
    ]:
        dialog.get_by_label(f"What {name} holds").select_option(choice)
        expect(dialog.locator(f"th[data-choice={choice}]")).to_have_text(name)
    expect(dialog.get_by_label("What amplitude holds")).to_have_value("skip")
    assert tab.press("Use this file").settle().link()["elements"] == "0,0,0,1,0;0.5,0,0,0.1,0"


def test_a_workbook_of_weights_goes_onto_the_present_ring(tab):
    tab.go("view=elements&geometry=circular&n=2")
    upload(tab, workbook(Feed=[["re", "im"], [1, 0], [0, 1]]), name="<b>feed</b>.xlsx")
    expect(tab.page.locator("#preview-title")).to_have_text("<b>feed</b>.xlsx")
    expect(tab.page.locator("#preview-notes")).to_contain_text("onto the circular layout")
    tab.page.get_by_label("Put them on").select_option("x")
    expect(tab.page.locator("#preview-notes")).to_contain_text("a line along x")
    assert tab.press("Use this file").settle().link()["elements"] == "0,0,0,1,0;0.5,0,0,1,90"


def test_a_measured_pattern_is_drawn_compared_exported_and_removed(tab):
    tab.go("scan=60").unfold()
    upload(tab, lab_file(30).encode(), "Load a measured pattern…")
    expect(tab.page.get_by_label("Angles from")).to_have_value("broadside")
    tab.press("Use this file").settle()
    note = tab.text("#measured-note")
    assert "beam 60.0° (60.0°)" in note
    assert "differ by 0.0 dB rms above −40 dB" in note
    assert tab.graph("polar", "graph.data.find((t) => t.name === 'Measured').r.length") == 180
    assert "(70.0°)" in tab.type("scan", "70").text("#measured-note")

    address = tab.link() and tab.page.url
    assert "#measured=" in address or "&measured=" in address
    tab.page.goto("about:blank")
    tab.page.goto(address)
    assert "beam 60.0° (70.0°)" in tab.settle().text("#measured-note")
    with tab.page.expect_download() as started:
        tab.press("Export").page.click("#export [data-value=pattern]")
    assert b"measured_level_db" in started.value.path().read_bytes().splitlines()[0]
    tab.page.keyboard.press("Escape")
    tab.page.locator("main button:visible", has_text="Measured").click()
    assert tab.settle().link() == {"scan": "70"}


def test_a_trace_is_chosen_keeps_its_level_and_follows_another_geometry(tab):
    dialog = bring(tab.go("n=6&axis=x&scan=70&frequency=7GHz"), "drop", feko())
    expect(dialog.locator("#preview-summary")).to_contain_text("Total, φ = 0°, 7 GHz")
    expect(dialog.locator("#preview-picture polyline")).to_be_visible()
    dialog.get_by_label("Trace at").select_option("5800")
    dialog.get_by_label("Levels").select_option("dbi")
    expect(dialog.locator("#preview-summary")).to_contain_text("12 dBi, at 70° from the axis")
    assert_nothing_clipped(tab)
    assert "peak 12.0 dBi (7.8 dBi)" in tab.press("Use this file").settle().text("#measured-note")
    dots = "graph.data.find((t) => t.name === 'Measured').r"
    highest = tab.graph("polar", f"[Math.max(...{dots}), graph.layout.polar.radialaxis.range[1]]")
    assert highest[0] == pytest.approx(12, abs=0.01)
    assert highest[0] < highest[1]
    assert " 20.0° (20.0°)" in tab.choose("geometry", "planar").text("#measured-note")
