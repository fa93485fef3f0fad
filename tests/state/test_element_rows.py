import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from antenna_core import LinearArray, analyze
from antenna_core.inputs.errors import InputError
from antenna_core.state.element_rows import (
    Row,
    check_rows,
    custom_array,
    read_rows,
    rows_of,
    rows_text,
)

PLACES_WL = st.floats(-20, 20)
ROWS = st.builds(
    Row, PLACES_WL, PLACES_WL, PLACES_WL, st.floats(0, 1e3), st.floats(-360, 360), st.booleans()
)


@settings(derandomize=True, deadline=None, max_examples=50)
@given(st.lists(ROWS, max_size=5))
def test_rows_survive_a_link_to_the_last_bit(others):
    rows = (Row(z_wl=21), *others)
    assert read_rows(rows_text(rows)) == rows


def test_the_text_is_short():
    rows = [Row(x_wl=-0.0), Row(z_wl=0.5, phase_deg=-90, on=False)]
    assert rows_text(rows) == "0,0,0,1,0;0,0,0.5,1,-90,0"
    assert read_rows(rows_text(rows) + ";") == tuple(rows)


def test_a_line_becomes_a_tidy_table_with_the_same_pattern():
    line = LinearArray(n=4, d_wl=0.1, beta_deg=-30)
    rows = rows_of(line)
    steps_wl = [row.z_wl - rows[0].z_wl for row in rows]
    assert steps_wl == pytest.approx([0, 0.1, 0.2, 0.3])
    assert "00000" not in rows_text(rows)
    assert analyze(custom_array(rows)).directivity == pytest.approx(analyze(line).directivity)


def test_a_switched_off_element_does_not_radiate():
    rows = read_rows("0,0,0,1,0;0,0,0.5,1,0;0,0,1,1,0,0")
    assert analyze(custom_array(rows)).directivity == pytest.approx(2)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "there are no elements"),
        ("0,0,0,1,0;0,0,1,1", "row 2 must be x,y,z,amplitude,phase_deg"),
        ("0,0,0,1,0;;0,0,1,1,0", "row 2 must be"),
        ("0,0,NaN,1,0", "row 1 must be"),
        ("0,0,0,1,0,2", "row 1 must be"),
        ("0,0,0,1,0,1,1", "row 1 must be"),
        ("0,0,0,1,0,0", "every element is switched off"),
        ("0,0,0,0,0;0,0,1,0,0", "amplitude"),
        ("0,0,0,1,0;0,0,1,1,0;0,0,1e9,1,0", "row 3: .* wavelengths across"),
        pytest.param("0,0,0,1,0;" * 1025, "row 1025: more than 1,024 elements", id="too many"),
    ],
)
def test_a_table_that_is_no_array_names_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read_rows(text)


def test_a_refusal_uses_the_row_numbers_of_the_file():
    with pytest.raises(InputError, match=r"^row 9: "):
        check_rows([Row(), Row(z_wl=1), Row(z_wl=1e9)], [4, 5, 9])
