"""What a lecturer sees without scrolling."""

import pytest
from playwright.sync_api import expect

from tests.browser.layout import assert_nothing_clipped

FOLDED = "bits=3&off=2&element=half_wave_dipole"
GEOMETRIES = ["n=12", "geometry=planar&scan=20", "geometry=circular&n=12&radius=2&scan=30"]
EFFECTS = [
    "",
    "element=cosine",
    FOLDED,
    "element=half_wave_dipole&orient=x&axis=y&ground=0.25&freq_ratio=1.1",
]
LEAST_PX = {"#polar": (440, 400), "#pattern-3d": (300, 300), "#array-factor": (440, 190)}
_ROOM_IN_ROWS = """(table) => {
    const [head, row] = [...table.querySelectorAll("tr")].map((each) => each.offsetHeight);
    return row ? (table.clientHeight - head) / row : Infinity;
}"""


def size(tab, part="#polar"):
    box = tab.page.locator(part).bounding_box()
    return box["width"], box["height"]


@pytest.mark.parametrize("geometry", GEOMETRIES)
def test_three_plots_and_two_tables_get_the_screen(tab_3d, geometry):
    for query in (f"{geometry}&{effect}" for effect in EFFECTS):
        page = tab_3d.go(query).page
        for part, (least_width, least_height) in LEAST_PX.items():
            width, height = size(tab_3d, part)
            assert width >= least_width, (query, part)
            assert height >= least_height, (query, part)
        for part in (*LEAST_PX, "#nulls", "#maxima", "#metrics", "#n-slider", "#scan-slider"):
            expect(page.locator(part), query).to_be_in_viewport(ratio=0.99)
        assert page.eval_on_selector("main", "main => main.scrollHeight - main.clientHeight") == 0
        for table in ("#nulls", "#maxima"):
            assert page.eval_on_selector(table, _ROOM_IN_ROWS) >= 5, (query, table)
        assert_nothing_clipped(tab_3d)


def test_four_figures_lead_and_the_choice_of_more_is_remembered(new_tab):
    tab = new_tab().open()
    figures, columns = (tab.page.locator(f"#{part} th:visible") for part in ("metrics", "nulls"))
    four = ["Beam direction", "Beamwidth", "Side-lobe level", "Directivity"]
    for geometry in reversed(GEOMETRIES):
        tab.go(geometry)
        expect(figures).to_have_text(four)
        expect(columns).to_have_text(["Angle (°)"])
    assert "held" not in tab.page.inner_text("body")
    tab.press("More detail").open()
    expect(figures).to_have_text([*four, "Null-to-null width", "Beam solid angle"])
    expect(columns).to_have_text(["Angle (°)", "ψ (°)", "Cause", "Order"])


def test_the_plot_names_a_main_lobe_a_side_lobe_and_a_null(tab):
    for geometry in ("scan=90", "geometry=planar&element=cosine&scan=30"):
        labels = tab.go(geometry).page.locator("#polar .lobe-labels text").all_text_contents()
        assert {"main lobe", "side lobe", "null"} <= set(labels)
        assert "Null" not in tab.graph("polar", "graph.data.map((trace) => trace.name)")


def test_the_buttons_say_which_of_the_phase_and_the_angle_stays(tab):
    kept = tab.page.locator("#keep [aria-pressed=true]")
    expect(tab.type("scan", "60").page.locator("#keep")).to_be_in_viewport(ratio=1)
    expect(kept).to_have_text("scan angle")
    assert [tab.type("d", "1").value(name) for name in ("scan", "beta")] == ["60", "−180"]
    tab.press("β").type("d", "0.5")
    expect(kept).to_have_text("β")
    assert [tab.value(name) for name in ("scan", "beta")] == ["0", "−180"]


def test_from_broadside_the_array_lies_level_and_the_beam_points_up(tab):
    tab.go("element=cosine&scan=90").choose("ref", "broadside")
    assert (tab.value("scan"), tab.text("#metric-beam")) == ("0", "0.00°")
    assert tab.graph("polar", "graph.layout.polar.sector") == [0, 180]
    dots = [dot.bounding_box() for dot in tab.page.locator("#polar-array [role=switch]").all()]
    beam = tab.page.locator('#polar [data-handle="beam"]').bounding_box()
    assert len(dots) == 8
    assert len({round(dot["y"]) for dot in dots}) == 1
    assert dots[0]["x"] < beam["x"] < dots[-1]["x"]
    assert beam["y"] < dots[0]["y"] - 150
    assert tab.type("scan", "30").link()["scan"] == "60"
    angles = [float(row[0].replace("−", "-")) for row in tab.rows("nulls")]
    assert angles == sorted(angles)
    assert {0, 14.48, 48.59} <= set(angles)


def test_the_polar_plot_grows_with_the_window(tab):
    tab.page.set_viewport_size({"width": 1920, "height": 1080})
    assert min(size(tab.settle())) >= 620


def test_a_grating_lobe_is_a_warning_beside_the_side_lobe_level_and_moves_nothing(tab):
    warning = tab.page.locator("td[data-figure=sll] .flag")
    before = tab.page.locator("#polar").bounding_box()
    expect(warning).to_have_count(0)
    for query, says in (("d=0.8&scan=50", "Grating lobe"), ("d=1.2", "2 grating lobes")):
        tab.go(query)
        expect(warning).to_be_visible()
        assert warning.text_content() == says
        assert tab.page.locator("#polar").bounding_box() == before
    tab.go("geometry=planar&d=1.2")
    expect(tab.page.locator("#metrics .flag:visible")).to_have_text("4 grating lobes")


def test_a_chip_names_each_folded_feature_and_removes_it(tab):
    chips = tab.page.locator(".chip:visible")
    before = tab.page.locator("#stage").bounding_box()
    expect(chips).to_have_count(0)
    tab.go(f"n=9&axis=x&{FOLDED}")
    expect(chips).to_have_text(["Half-wave dipole", "Element 2 off", "3-bit phases", "Line on x"])
    assert tab.page.locator("#stage").bounding_box() == before
    tab.press("Remove: 3-bit phases").settle()
    assert tab.link() == {"n": "9", "axis": "x", "off": "2", "element": "half_wave_dipole"}
    for left in (2, 1, 0):
        chips.first.click()
        expect(chips).to_have_count(left)
    assert tab.settle().link() == {"n": "9"}


def test_only_a_line_says_that_its_polar_plot_is_a_slice(tab):
    expect(tab.page.locator("#mirror-note")).to_be_in_viewport(ratio=1)
    expect(tab.go("geometry=planar").page.locator("#mirror-note")).to_be_hidden()
