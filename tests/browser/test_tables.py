import pytest

# The rows that lie whole in the table's window and under nothing else.
IN_SIGHT = """(table) => [...table.querySelectorAll("tbody tr")].filter((row) => {
    const box = row.getBoundingClientRect();
    return [box.top + 3, box.bottom - 3].every((y) =>
        row.contains(document.elementFromPoint(box.left + box.width / 2, y)));
}).map((row) => [...row.cells].map((cell) => cell.textContent))"""


def in_sight(tab, table):
    return tab.page.eval_on_selector(f"#{table}", IN_SIGHT)


@pytest.mark.parametrize("n", [24, 256])
def test_the_main_and_grating_lobes_are_in_sight_however_long_the_table(tab, n):
    def beams():
        return [(row[0], row[2]) for row in in_sight(tab, "maxima") if row[2] != "side"]

    tab.go(f"n={n}&d=1&scan=120")
    assert beams() == [("60.00", "grating"), ("120.00", "main")]
    nulls_deg = [float(row[0]) for row in in_sight(tab, "nulls")]
    assert min(nulls_deg) < 120 < max(nulls_deg)
    tab.page.focus("#maxima")
    tab.page.keyboard.press("End")
    assert float(in_sight(tab, "maxima")[-1][0]) > 160
    assert beams() == [("60.00", "grating"), ("120.00", "main")]


def test_two_decimals_unless_more_are_asked_for(tab):
    def shown():
        return tab.text("#metric-width"), tab.rows("nulls")[0][0], tab.rows("maxima")[1][1]

    tab.go("n=10&d=0.25&scan=0")
    assert shown() == ("69.42°", "53.13", "−12.97")
    tab.choose("digits", "4")
    assert shown() == ("69.4185°", "53.1301", "−12.9662")


def test_a_table_stays_where_it_was_scrolled_when_a_row_is_probed(tab):
    tab.go("n=40").page.locator("#nulls tbody tr").first.click()
    assert tab.settle().link()["probe"] == "0"
    assert in_sight(tab, "nulls")[0][0] == "0.00"
