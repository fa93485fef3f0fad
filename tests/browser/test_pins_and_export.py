import csv
import io
import re
import struct
from urllib.parse import urlencode
from xml.etree import ElementTree

import numpy as np
import pytest
from playwright.sync_api import expect

from tests.browser.callbacks import Intercepted
from tests.browser.layout import assert_nothing_clipped

LABEL = '=1+1 <b>$x$</b> <a href="/">&'


def test_three_pins_stand_under_the_live_pattern_with_their_figures(tab):
    for count in ("4", "6", "12"):
        tab.press("Pin").type("n", count)
    assert [row[4].split()[0] for row in tab.rows("metrics")] == ["12.00", "8.00", "4.00", "6.00"]
    for plot in ("polar", "array-factor"):
        order = tab.graph(plot, "graph.data.map(({uid}) => uid)")
        assert order.index("pin3") < order.index("live0")
    assert_nothing_clipped(tab)
    tab.press("Pin")
    expect(tab.page.locator("#notice")).to_contain_text("Remove one")
    tab.press("Remove pin B").settle()
    assert tab.link() == {"n": "12", "pin1": "n=8", "pin3": "n=6"}
    assert tab.page.locator('#polar [class*="tracepin"]').count() == 2


def test_a_pin_is_named_by_what_differs_from_the_live_array(tab):
    name = tab.go("n=10&scan=60").press("Pin").page.get_by_label("Name of pin A")
    expect(name).to_have_attribute("placeholder", "same as live")
    tab.type("n", "16")
    expect(name).to_have_attribute("placeholder", "N = 10")
    tab.type("n", "10").type("off", "3")
    expect(name).to_have_attribute("placeholder", "all elements on")


def test_a_pin_says_when_its_plane_differs_and_follows_the_plot_s_angles(tab):
    pin = "pin1=geometry%3Dplanar%26scan%3D30"
    tab.go(f"geometry=planar&scan=30&scan_phi=90&{pin}")
    assert tab.page.locator(".plot .annotation").all_text_contents().count("A: xz plane") == 2
    labels = tab.graph("polar", "graph.layout.polar.angularaxis.ticktext")
    assert labels[5:8] == ["150°", "180°", "−150°"]
    # Plotly keeps a label's place in the document from one picture to the next.
    drawn = tab.page.locator("#polar .angularaxistick text").all_text_contents()
    assert sorted(drawn) == sorted(labels)
    tab.go(f"ref=broadside&{pin}")
    assert "A: xz plane" not in tab.text("#polar")
    assert tab.rows("metrics")[1][1] == "θ\xa030.00°, φ\xa00.00°"
    tab.go("geometry=planar&ref=broadside&pin1=scan%3D30")
    assert tab.rows("metrics")[1][1] == "30.00°"


def test_plots_export_with_their_parameters_and_labels_stay_text(tab_3d):
    tab_3d.go("n=10&scan=60&theme=dark").press("Pin").settle()
    tab_3d.page.get_by_label("Name of pin A").fill(LABEL)
    tab_3d.type("n", "16").press("Export")
    for title in ("Polar plot, xz plane", "Array factor"):
        svg = ElementTree.fromstring(tab_3d.download(f"SVG of {title}"))
        words = "".join(svg.itertext())
        assert "N = 16, d = 0.5 λ, scan 60°" in words
        assert LABEL in words
        assert not svg.findall(".//{*}a")
        assert "rgb(255, 255, 255)" in svg.find("{*}rect").get("style")
    for title in ("Array factor", "3D pattern"):
        png = tab_3d.download(f"PNG of {title}")
        assert (png[1:4], struct.unpack(">I", png[16:20])) == (b"PNG", (2000,))


@pytest.mark.parametrize(
    ("label", "shown"),
    [
        ("Run\v1\f2", "Run 1 2"),
        ("a\x00\x08\x1b\ufffe\uffffb\x85 📡", "a" + "\ufffd" * 5 + "b\x85 📡"),
        ("&#11; &#x0; &nbsp; &own; &amp; ]]>", "&#11; &#x0; &nbsp; &own; &amp; ]]>"),
    ],
    ids=["spaces", "controls", "entities"],
)
def test_a_label_that_xml_cannot_hold_opens_and_exports(tab, label, shown):
    tab.go(urlencode({"pin1": "n=4", "label1": label}))
    assert tab.link()["label1"] == label
    svg = ElementTree.fromstring(tab.press("Export").download("SVG of Array factor"))
    assert f"A: {shown}" in "".join(svg.itertext()).replace("\N{WORD JOINER}", "")
    assert tab.download("PNG of Array factor")[1:4] == b"PNG"


def exported_figure(tab, title):
    """What Plotly is given to make the file from."""
    tab.page.evaluate(
        """() => {
            const toImage = Plotly.toImage;
            Plotly.toImage = (figure, options) => {
                Plotly.toImage = toImage;
                return toImage((window.exported = figure), options);
            };
        }"""
    )
    svg = ElementTree.fromstring(tab.press("Export").download(f"SVG of {title}"))
    assert title in "".join(svg.itertext())
    tab.page.keyboard.press("Escape")
    return tab.page.evaluate(
        """() => JSON.parse(JSON.stringify(
            exported, (_, value) => (ArrayBuffer.isView(value) ? [...value] : value)
        ))"""
    )


def test_a_plot_that_is_exported_before_its_frame_has_come_waits_for_it(tab):
    frames = Intercepted(tab, "frame").hold()
    tab.page.fill("#n-box", "3")
    tab.page.press("#n-box", "Enter")
    tab.press("Export")
    with tab.page.expect_download() as started:
        tab.press("SVG of Array factor")
        frames.let_go()
    early = started.value.path().read_text(encoding="utf-8")
    tab.settle()
    curves = re.compile(r'class="js-line" d="([^"]+)"')
    assert "N = 3," in early
    assert (
        curves.findall(early) == curves.findall(tab.download("SVG of Array factor").decode()) != []
    )


def test_an_exported_legend_names_each_curve_by_what_sets_it_apart(tab):
    tab.go(urlencode({"n": 12, "pin1": "n=4", "pin2": "n=12&d=0.25"}))
    figure = exported_figure(tab, "Array factor")
    names = [trace["name"] for trace in figure["data"] if trace["mode"] == "lines"]
    assert names == ["A: N = 4", "B: d = 0.25 λ", "Live: N = 12, d = 0.5 λ"]


def test_the_3d_export_keeps_the_camera_and_the_colour_bar(tab_3d):
    tab_3d.page.press("#pattern-3d", "ArrowUp")
    eye = tab_3d.graph("pattern-3d", "graph._fullLayout.scene._scene.getCamera().eye")
    assert eye["z"] > 0.6
    camera = exported_figure(tab_3d, "3D pattern")["layout"]["scene"]["camera"]
    assert camera["eye"] == pytest.approx(eye, abs=0.01)
    ticks = ["0 dB", "−10", "−20", "−30", "−40"]
    assert tab_3d.page.locator("#pattern-3d .colorbar text").all_text_contents()[:5] == ticks
    svg = ElementTree.fromstring(tab_3d.press("Export").download("SVG of 3D pattern"))
    assert set(ticks) <= set(svg.itertext())


def test_the_currents_and_the_waves_export(tab):
    figure = exported_figure(
        tab.go("n=3&beta=50&weighting=binomial&tab=currents"), "Element currents"
    )
    shown = {trace["yaxis"]: trace["y"] for trace in figure["data"]}
    assert shown == {"y2": [0.5, 1, 0.5], "y": [0, 50, 100]}
    for axis, beam_deg in (("x", 60), ("z", 30)):
        tab.go(f"view=waves&waves=mean&scan=60&span=40&axis={axis}")
        field = exported_figure(tab, "Interference field")["data"][0]
        right, up = np.meshgrid(field["x"], field["y"])
        brightest = np.argmax(field["z"] * (np.hypot(right, up) > 15) * (right > 0) * (up > 0))
        assert np.degrees(np.arctan2(up, right)).flat[brightest] == pytest.approx(beam_deg, abs=1.5)


def test_numbers_export_as_csv_and_the_snippet_runs(tab):
    tab.go("n=10&d=0.25&scan=0").press("Export")
    dialog = tab.page.locator("#export")
    for what, expected in (
        ("Pattern", "theta_deg,level_db"),
        ("Tables", "53.1301"),
        ("Elements", "phase_deg"),
    ):
        with tab.page.expect_download() as started:
            dialog.get_by_role("button", name=what, exact=True).click()
        text = started.value.path().read_text(encoding="utf-8-sig")
        assert expected in text
        assert len(list(csv.reader(io.StringIO(text)))) > 10
    expect(tab.page.locator("#snippet")).to_contain_text("antenna_core")
    names = {}
    exec(tab.text("#snippet"), names)
    assert names["result"].hpbw_deg == pytest.approx(69.4185, abs=1e-4)
