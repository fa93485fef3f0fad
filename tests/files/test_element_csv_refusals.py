"""What is wrong or unclear in a file is refused, with its row and the cause."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from antenna_core.files.sheets import MAX_FILE_BYTES
from antenna_core.inputs.errors import InputError
from antenna_core.state.element_rows import custom_array
from tests.files.reading import read_csv

REFUSED = {
    "empty": ("", "the file is empty"),
    "header alone": ("Title\nx,y\n\n", "no elements below row 2"),
    "prose": ("Dear all\nsee you soon", "row 1: “Dear all” is neither numbers nor a header"),
    "rows count as in a sheet": ("Title\n\nx,y\n0,0\n\n1,two", "row 6: y must be a number"),
    "empty cell": ("x,y\n0,1\n1,\n", "row 3: y is empty"),
    "empty cell in the first pasted row": (
        "0\t0\t0\t1\t\n1\t0\t0\t1\t0\n2\t0\t0\t1\t0",
        "row 1: phase_deg is empty",
    ),
    "switch": ("x,on\n0,2", "row 2: on must be 1 or 0"),
    "huge": ("x,amplitude\n0,1e200", "row 2: amplitude is too large"),
    "zero amplitudes": ("x,amplitude\n0,0\n1,0", "rows 2 to 3: every amplitude is zero"),
    "all off": ("x,on\n0,0", "row 2: every element is off"),
    "too wide": ("x,y\n0,0\n500,0\n0,1\n1,1", "row 3: the array is 500.001 wavelengths across"),
    "line too long": ("x\n0\n1\n3000", "row 4: the array is 3000 wavelengths across"),
    "one row too many": ("x\n" + "0\n" * 1025, "row 1026: more than 1,024 elements"),
    "many rows too many": ("x\n" + "0\n" * 400_000, "row 1026: more than 1,024 elements"),
    "endless empty rows": ("\n" * 500_000 + "x", "more than 10,000 rows"),
    "endless columns": ("x,y\n" + "1," * 400_000, "row 2: more than 64 columns"),
    "over 1 MB": ("x\n0" + " " * MAX_FILE_BYTES, "larger than 1 MB"),
    "metres": ("x (m),y (m)\n0,1", "are in metres, so they need a frequency; give frequency"),
    "metres, one column": ("z (m)\n0\n1", "are in metres, so they need a frequency"),
    "millimetres in the title": ("Positions in mm\nx\n0\n5", "are in millimetres, so they need"),
    "millimetres in a row of units": ("x,y\nλ,mm\n0,1", "are in millimetres, so they need"),
    "east and north in no unit": ("east,north\n0,1", "not say what “east” is in; give unit"),
    "an unknown unit": ("x (furlongs)\n0\n1", "row 1: the unit of “x (furlongs)” is not known"),
    "two frequencies": ("# 2.4 GHz and 5 GHz\nx_mm\n0\n9", "names 2400 and 5000 MHz"),
    "a negative power": ("x,power_w\n0,-1", "row 2: amplitude is a power, which cannot be “-1”"),
    "perhaps radians": ("x,phase\n0,0\n1,3.14", "row 1: column “phase” could be in radians"),
    "column twice": ("x,amp,amplitude\n0,1,1", "row 1: two columns give amplitude"),
    "commas for both": ("x,y\n0,5,1", "row 2: “1” stands in column 3"),
    "commas for both, before a note": ("x,y,note\n0,5,1,ok", "row 2: more cells than the header"),
    "thousands or decimals": ("x\ty\n1,250\t0", "row 2: x “1,250” could mean 1250 or 1.250"),
    "the other decimal mark": ("x;y\n0,5;1.250", "row 2: y “1.250” could mean 1250 or 1.250"),
    "totals": ("name,x\na,1\nb,2\nTotal:,3", "row 4: “Total:” is not an element"),
    "open quotation mark": ('x,note\n0,"a\n1,b\n2,c', "row 2: a quotation mark is never closed"),
    "two tables": ("1,2\nx,y\n0,0", "row 1: numbers above the header in row 2"),
    "four bare columns": ("0\t1\t90\t1\n1\t1\t0\t7", "row 1: 4 columns have no header"),
    "pasted row numbers": ("1\t0\t0\t0\t1\t0\n2\t1\t0\t0\t1\t90", "6 columns have no header"),
    "foreign header": ("a,b,c,d,e\n0,0,0,1,0", "row 1: none of the headings “a”, “b”, “c”"),
}


@pytest.mark.parametrize(("text", "message"), REFUSED.values(), ids=REFUSED)
def test_refused(text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read_csv(text.encode())


@pytest.mark.parametrize(
    "cell",
    ["NaN", "inf", "1e999", "#N/A", "#DIV/0!", "-", "50%", "(2)", "2-", "1+2j", "10²", "01/02"],
)
def test_a_cell_that_is_no_number(cell):
    with pytest.raises(InputError, match=re.escape(f"row 3: x must be a number, not “{cell}”")):
        read_csv(f"x,y\n0,0\n{cell},1".encode())


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"PK\x03\x04\x14\x00", "this workbook is damaged"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "this is an old or a locked workbook"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x01\x02\x08\x06", "this is a picture"),
        ("x\n0\n1".encode("utf-16")[:-1], "line 3 is not valid UTF-16"),
    ],
)
def test_other_kinds_of_file(content, message):
    with pytest.raises(InputError, match=message):
        read_csv(content)


PIECES = ["x", "y", "phase", "on", "note", "0", "1", "2.5", "λ", "#", '"', "---", *",;\t| \n\n\n"]


@settings(derandomize=True, deadline=None, database=None, max_examples=400)
@given(st.binary() | st.lists(st.sampled_from(PIECES)).map(lambda parts: "".join(parts).encode()))
def test_any_content_gives_an_array_or_a_message(content):
    try:
        rows = read_csv(content)
    except InputError as error:
        outcome = str(error)
        assert 0 < len(outcome) < 300
    else:
        assert custom_array(rows).amplitudes.max() == 1
