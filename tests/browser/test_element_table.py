import pytest
from playwright.sync_api import expect

from tests.browser.callbacks import Intercepted
from tests.browser.hands import upload

SPREADSHEET = "My array\r\n\r\nZ;Amplitude;Phase_deg\r\n0;1;0\r\n0,5;0,5;−45\r\n1,25;1;90\r\n"
ELEMENTS = "0,0,0,1,0;0,0,0.5,0.5,-45;0,0,1.25,1,90"


def cell(tab, row, field):
    return tab.page.locator(f'#element-grid [row-index="{row}"] [col-id="{field}"]')


def edit(tab, row, field, text):
    cell(tab, row, field).dblclick()
    cell(tab, row, field).locator("input").fill(text)
    tab.page.keyboard.press("Enter")


@pytest.fixture
def table(tab):
    return tab.go("view=elements&n=4&beta=-30")


def test_uneven_spacing_and_a_failed_element_are_one_edit_away(table):
    expect(cell(table, 3, "phase")).to_have_text("−90")
    edit(table, 3, "z", "1,8λ")
    expect(cell(table, 3, "z")).to_have_text("1.8")
    cell(table, 1, "on").locator("input").click()
    expect(cell(table, 1, "on").locator("input")).not_to_be_checked()
    elements = "0,0,0,1,0;0,0,0.5,1,-30;0,0,1,1,-60;0,0,1.8,1,-90"
    assert table.link() == {
        "geometry": "custom",
        "elements": elements,
        "off": "2",
        "view": "elements",
    }
    table.show("pattern")
    reply = table.api(f"elements={elements}&off=2")
    assert (len(table.rows("nulls")), len(table.rows("minima"))) == (0, len(reply["minima"]))
    expect(table.page.locator("#minima")).to_be_visible()


def test_a_switch_leaves_the_sliders_working(table):
    cell(table, 1, "on").locator("input").click()
    expect(cell(table, 1, "on").locator("input")).not_to_be_checked()
    table.type("beta", "-60")
    expect(cell(table, 3, "phase")).to_have_text("−180")
    assert table.link() == {"n": "4", "beta": "-60", "off": "2", "view": "elements"}
    assert cell(table, 1, "amplitude").text_content() == "1"
    cell(table, 1, "on").locator("input").click()
    expect(cell(table, 1, "on").locator("input")).to_be_checked()
    assert "off" not in table.link()


def test_a_row_that_a_file_switched_off_is_switched_on_and_the_last_stays_on(tab):
    tab.go("view=elements&elements=0,0,0,1,0;0,0,0.5,1,0,0")
    cell(tab, 0, "on").locator("input").click()
    expect(tab.page.locator("#table-message")).to_contain_text("one element must stay on")
    cell(tab, 1, "on").locator("input").click()
    expect(cell(tab, 1, "on").locator("input")).to_be_checked()
    assert tab.link()["elements"] == "0,0,0,1,0;0,0,0.5,1,0"


def test_scaled_to_the_edge_a_binomial_array_reads_pascals_triangle(tab):
    tab.go("view=elements&n=10&weighting=binomial").press("Show the first as 1")
    expect(cell(tab, 4, "amplitude")).to_have_text("126")
    assert [cell(tab, k, "amplitude").text_content() for k in range(4)] == ["1", "9", "36", "84"]
    edit(tab, 1, "amplitude", "63")
    expect(cell(tab, 1, "amplitude")).to_have_text("63")
    assert float(tab.link()["elements"].split(";")[1].split(",")[3]) == pytest.approx(0.5)


def test_the_line_and_its_edited_table_both_survive_a_round_trip(table):
    before = table.link()
    edit(table, 1, "amplitude", "0.5")
    expect(table.page.locator("#table-note")).to_be_visible()
    edited = table.link()
    assert table.press("Back to the linear array").link() == before
    assert table.choose("geometry", "custom").link() == edited


def test_undo_takes_back_a_reset_and_then_an_edit(table):
    before = table.link()
    table.press("Add a row")
    expect(cell(table, 4, "phase")).to_have_text("−120")
    added = table.settle().link()
    assert table.press("Reset").settle().link() == {"view": "elements"}
    assert table.press("Undo").settle().link() == added
    assert table.press("Undo").settle().link() == before


def test_an_edit_that_is_answered_after_reset_is_dropped(table):
    table.press("Add a row").settle()
    edits = Intercepted(table, "table-edit").hold()
    with table.page.expect_request(lambda request: "table-edit" in (request.post_data or "")):
        table.press("Add a row")
    table.press("Reset")
    assert len(edits.held) == 1
    edits.let_go()
    assert table.settle().link() == {"view": "elements"}


def test_rows_are_added_and_removed(table):
    table.press("Add a row")
    expect(cell(table, 4, "phase")).to_have_text("−120")
    cell(table, 0, "x").click()
    table.press("Remove the row")
    expect(cell(table, 0, "z")).to_have_text("0.5")
    assert table.link()["elements"].count(";") == 3


def test_a_file_imports_and_its_export_loads_back_unchanged(table):
    upload(table, SPREADSHEET.encode("utf-16")).press("Use this file")
    expect(cell(table, 2, "z")).to_have_text("1.25")
    assert table.link()["elements"] == ELEMENTS
    saved = table.download("Save CSV")
    table.press("Reset")
    expect(cell(table, 7, "z")).to_have_text("3.5")
    upload(table, saved).press("Use this file")
    expect(cell(table, 2, "z")).to_have_text("1.25")
    assert table.link()["elements"] == ELEMENTS


def test_cells_pasted_from_a_spreadsheet_load(table):
    table.press("Paste cells…").page.fill("#paste-cells", SPREADSHEET.replace(";", "\t"))
    table.press("Preview these cells").press("Use this file")
    expect(cell(table, 2, "z")).to_have_text("1.25")
    assert table.link()["elements"] == ELEMENTS


def test_what_is_wrong_is_named_and_the_array_stays(table):
    before, message = table.link(), table.page.locator("#table-message")
    for content, cause in [
        (b"x,y\n0,0\n<b>one</b>,0\n", "row 3"),
        (b"x,amplitude\n0,0\n1,0\n", "zero"),
        (b"x\n" + b"0.000000001\n" * 400_000, "1 MB"),
    ]:
        upload(table, content)
        expect(table.page.locator("#preview-problem")).to_contain_text(cause)
        expect(table.page.locator("#preview-use")).to_be_disabled()
        table.press("Cancel")
    edit(table, 1, "x", "wide")
    expect(message).to_contain_text("row 2: x (λ) must be a number, not “wide”")
    edit(table, 2, "x", "5000")
    expect(message).to_contain_text("row 3")
    assert table.link() == before
    expect(cell(table, 2, "x")).to_have_text("0")


def test_the_way_back_from_a_table_leads_to_the_geometry_that_it_came_from(tab):
    before = tab.go("view=elements&geometry=circular&n=5").link()
    edit(tab, 1, "amplitude", "0.5")
    expect(tab.page.locator("#table-note")).to_be_visible()
    tab.show("pattern")
    expect(tab.page.locator("#leave-table")).to_be_in_viewport(ratio=1)
    assert tab.press("Back to the circular array").show("elements").link() == before


def test_the_layout_of_a_smaller_array_is_not_drawn_on_the_last_ones_axes(tab):
    tab.go("view=elements&n=40").go("view=elements&geometry=planar&n=6")
    for axis in ("xaxis", "yaxis"):
        assert tab.graph("layout", f"graph.layout.{axis}.range") == pytest.approx([-0.25, 2.75])


def test_a_table_in_millimetres_takes_millimetres_and_an_amplitude_takes_decibels(tab):
    tab.go("view=elements&n=2&frequency=2997.92458&d=50mm")
    expect(tab.page.locator('#element-grid .ag-header [col-id="z"]')).to_contain_text("z (mm)")
    expect(cell(tab, 1, "z")).to_have_text("50")
    edit(tab, 1, "z", "25")
    expect(cell(tab, 1, "z")).to_have_text("25")
    edit(tab, 1, "amplitude", "-20 dB")
    expect(cell(tab, 1, "amplitude")).to_have_text("0.1")
    assert tab.settle().link()["elements"] == "0,0,0,1,0;0,0,0.25,0.1,0"
