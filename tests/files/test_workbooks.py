import io
import zipfile

import pytest

from antenna_core import read_measured
from antenna_core.files.workbooks import MAX_UNPACKED_BYTES
from antenna_core.inputs.errors import InputError
from tests.files.reading import read_csv, read_noted, workbook

TABLE = [["x_wl", "amplitude", "phase_deg"], [0, 1, 0], [1.125, 0.5, -45]]


def repacked(content, member, change):
    saved = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as old,
        zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == member else old.read(name))
    return saved.getvalue()


def test_a_workbook_reads_as_its_csv_does():
    text = b"x_wl,amplitude,phase_deg\n0,1,0\n1.125,0.5,-45"
    assert read_noted(workbook(Array=TABLE)) == (read_csv(text), "")


def test_a_table_below_a_title_and_off_the_margin():
    sheet = [[None, "Positions in cm, f = 2997.92458 MHz"], [], [None, "X"], [None, 0], [None, 5]]
    assert [row.x_wl for row in read_noted(workbook(Array=sheet))[0]] == [0, pytest.approx(0.5)]


def test_the_first_sheet_with_numbers_is_read_and_named():
    rows, notes = read_noted(workbook(Cover=[["Lab 3"]], Layout=TABLE, Spare=[["x"], [7], [8]]))
    assert rows[1].x_wl == 1.125
    assert "“Layout” was read" in notes


def test_a_bad_cell_is_named_by_its_row_in_the_sheet():
    with pytest.raises(InputError, match="row 5: x must be a number, not “#REF!”"):
        read_csv(workbook(Array=[[], ["x"], [0], [], ["#REF!"]]))


def test_a_measured_pattern_opens_from_a_workbook():
    rows = [["Angle from axis (deg)", "Level (dB)"], *([a, -a / 10] for a in range(0, 50, 10))]
    assert read_measured(workbook(Run=rows)).level_db == (0, -1, -2, -3, -4)


def test_a_small_file_that_unpacks_to_much_is_refused():
    sheet = "xl/worksheets/sheet1.xml"
    content = repacked(workbook(Array=TABLE), sheet, lambda xml: xml + b" " * MAX_UNPACKED_BYTES)
    assert len(content) < 100_000
    with pytest.raises(InputError, match="unpacks to more than 10 MB"):
        read_csv(content)


def test_xml_that_declares_entities_is_refused():
    declared = b'<!DOCTYPE w [<!ENTITY a "aaaa">]><worksheet'
    content = repacked(
        workbook(Array=TABLE),
        "xl/worksheets/sheet1.xml",
        lambda xml: xml.replace(b"<worksheet", declared, 1),
    )
    with pytest.raises(InputError, match="damaged"):
        read_csv(content)


def test_another_kind_of_archive_is_told_what_to_do():
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w") as archive:
        archive.writestr("content.xml", "<office/>")
    with pytest.raises(InputError, match=r"no Excel workbook; save the sheet as \.xlsx or CSV"):
        read_csv(saved.getvalue())


@pytest.mark.parametrize(
    ("part", "end", "empty"),
    [("xl/styles.xml", b"</cellXfs>", b"<xf/>"), ("xl/worksheets/sheet1.xml", b"</row>", b"<c/>")],
)
def test_a_flood_of_empty_styles_or_cells_is_refused(part, end, empty):
    flood = empty * 1_900_000 + end
    content = repacked(workbook(Array=TABLE), part, lambda xml: xml.replace(end, flood, 1))
    with pytest.raises(InputError, match="too many cells or styles"):
        read_csv(content)
