"""Element files of other programs, and what the preview asks and says."""

import numpy as np
import pytest

from antenna_core import ArrayError, read_array
from tests.files.reading import read_noted, workbook
from tests.files.test_tool_files import preview
from tests.files.tool_files import FILES


@pytest.mark.parametrize(
    ("content", "row"),
    [
        ("Port 1  amplitude 1  phase 0\nPort 2  amplitude 0.5  phase -50", (0, 0, 0.5, 0.5, -50)),
        (
            "# Created by Octave 8.4, Jan 05 2026\n# name: w\n# rows: 2\n 1\n 0.5",
            (0, 0, 0.5, 0.5, 0),
        ),
        ("# In wavelengths: x\nName,East (wl),North (wl),Elev\na,0,0,0\nb,1,2,3", (1, 2, 3, 1, 0)),
        (
            '# "east", "north", "height" from the hut\n# Layout: label east north height\n'
            "# StandID East(wl) North(wl) Elev\na\t0\t0\t0\nb\t1\t2\t3",
            (1, 2, 3, 1, 0),
        ),
        (
            workbook(
                Settings=[["Elements", 2], ["Spacing", 0.5]], Table=[["x", "y"], [0, 0], [1, 2]]
            ),
            (1, 2, 0, 1, 0),
        ),
    ],
    ids=["labels in each row", "Octave", "elevation", "comments", "settings first"],
)
def test_the_second_element(content, row):
    assert read_noted(content)[0][1][:5] == row


def test_formulas_without_results_are_named():
    with pytest.raises(ArrayError, match="B2, B3 have no stored result; open the workbook"):
        read_array(workbook(A=[["x", "phase_deg"], [0, "=A2*90"], [0.5, "=A3*90"]]))


def test_positions_from_the_earths_centre_get_a_warning():
    text = "x_m,y_m,z_m\n4184705,813421,4734577\n4184707,813422,4734575"
    assert "z is not up" in read_noted(text, frequency_mhz=60)[1]


def test_weights_can_be_conjugated():
    text = "re,im\n1,0\n0,1"
    assert preview(text)["settings"]["weights"] == "plain"
    assert preview(text, "", "weights=conjugated")["elements"].endswith(",1,-90")
    with pytest.warns(UserWarning, match="no positions"):
        np.testing.assert_allclose(read_array(text.encode(), conjugate=True).currents, [1, -1j])


def test_a_bare_frequency_is_said_to_be_in_megahertz():
    assert "5.8 has no unit" in preview("x_m\n0\n26", "", "frequency=5.8")["warnings"][0]


def test_a_corrected_column_keeps_the_unit_of_its_heading():
    reply = preview("Along the boom (mm),n\n0,1\n50,2", "frequency=2997.92458", "columns=x,skip")
    assert reply["elements"] == "0,0,0,1,0;0.5,0,0,1,0"


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("Drawing 7, all mm\nx,y\n0,0\n0.5,0", "unit=wl"),
        ("Settings, dB scale\nx,amplitude\n0,3\n0.5,6", "columns=x,amplitude_db"),
        (
            "angle,level\n" + "\n".join(f"{at},{at % 7}" for at in range(20)),
            "columns=angle_deg,power",
        ),
        ("a,b,c,d\n1,2,3,4\n2,3,4,5", "columns=x,y,skip,skip"),
    ],
)
def test_where_the_file_does_not_say_the_preview_asks_in_its_own_words(text, answer):
    asked = preview(text)["problem"]
    assert "choose" in asked
    assert "give " not in asked
    assert "problem" not in preview(text, "", answer)


@pytest.mark.parametrize("name", ["HFSS, long", "HFSS, wide", "HFSS, components", "VNA"])
def test_the_columns_as_the_preview_shows_them_give_the_same_trace(name):
    first = preview(text := FILES[name][0], "axis=x&frequency=5800")
    choices = [column["choice"] for column in first["columns"]]
    assert "Theta" in first["columns"][choices.index("angle_deg")]["name"]
    again = preview(text, "axis=x&frequency=5800", f"columns={','.join(choices)}")
    assert (again["measured"], again["options"]) == (first["measured"], first["options"])


def test_a_trace_of_another_plane_or_frequency_gets_a_warning():
    reply = preview(FILES["FEKO"][0], "axis=x&frequency=5800", "cut=90&frequency_mhz=7000")
    assert reply["warnings"] == [
        "This trace is at 7 GHz, but the array is at 5.8 GHz.",
        "This cut is not in the plane that the page shows.",
    ]


def test_millimetres_that_disagree_with_the_wavelengths_get_a_warning():
    text = "x_wavelengths,frequency_mhz,x_mm\n0,2997.92458,0\n0.5,2997.92458,{}"
    assert preview(text.format(50))["warnings"] == []
    assert "“x_mm” disagrees" in preview(text.format(70))["warnings"][0]


def test_a_sweep_with_headings_in_another_language_is_a_pattern():
    rows = (f"{at};{-abs(at) / 4}" for at in range(-90, 91, 4))
    assert "measured" in preview("\n".join(["Winkel;Pegel", *rows]))
