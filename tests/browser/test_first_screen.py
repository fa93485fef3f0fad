"""What a lecturer sees without scrolling."""

from playwright.sync_api import expect

from tests.browser.layout import assert_nothing_clipped

PINS = "pin1=n%3D4&pin2=n%3D5&pin3=n%3D6"
FOLDED = "bits=3&off=2&element=half_wave_dipole"
LINE_PARTS = ("#beta-slider", "#d-slider", "#weighting-select", "#currents")
GRID_PARTS = ("#d-slider", "#weighting-select", "#uv", "#layout")
RING_PARTS = ("#radius-slider", "#uv", "#layout")
ALWAYS = ("#n-slider", "#scan-slider", "#metrics", "#polar-panel", "#array-factor", "#pattern-3d")
_SHOWS_A_ROW = """(table) => {
    const { left, width } = table.getBoundingClientRect();
    const under = table.querySelector("th").getBoundingClientRect().bottom;
    const high = table.querySelector("td").getBoundingClientRect().height;
    const found = document.elementFromPoint(left + width / 2, under + high - 3);
    return table.querySelector("tbody").contains(found);
}"""


def size(tab):
    box = tab.page.locator("#polar-panel").bounding_box()
    return box["width"], box["height"]


def test_the_polar_plot_is_the_hero_and_the_rest_stays_in_sight(tab):
    for query, parts in [
        ("", LINE_PARTS),
        (f"d=1.2&{FOLDED}&{PINS}", LINE_PARTS),
        ("geometry=planar", GRID_PARTS),
        (f"geometry=planar&d=1.2&{FOLDED}&{PINS}", GRID_PARTS),
        (f"geometry=circular&n=6&scan=30&{PINS}", RING_PARTS),
    ]:
        assert min(size(tab.go(query))) >= 440, query
        for part in (*ALWAYS, *parts):
            expect(tab.page.locator(part), query).to_be_in_viewport(ratio=0.99)
        for table in ("#nulls", "#maxima"):
            assert tab.page.eval_on_selector(table, _SHOWS_A_ROW), (query, table)
        assert_nothing_clipped(tab)


def test_the_polar_plot_grows_with_the_window(tab):
    tab.page.set_viewport_size({"width": 1920, "height": 1080})
    assert min(size(tab.settle())) >= 700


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
    expect(tab.page.locator("#metrics .flag:visible")).to_have_text("4")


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


def test_only_a_line_explains_its_mirror_beam(tab):
    expect(tab.page.locator("#mirror-note")).to_be_in_viewport(ratio=1)
    expect(tab.go("geometry=planar").page.locator("#mirror-note")).to_be_hidden()
