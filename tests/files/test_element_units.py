"""Files as other tools write them: their units, their headings, and what is said of each guess."""

import math

import numpy as np
import pytest

from antenna_core.inputs.errors import InputError
from antenna_core.state.element_rows import custom_array
from antenna_core.state.query import read_query
from tests.files.reading import read_noted

# The wavelength is then 100 mm.
MHZ = 2997.92458

# Each is a pair 50 mm apart along x.
LENGTHS = {
    "heading": "x_mm\n0\n50",
    "heading in brackets": "X [cm],Y [cm]\n0,0\n5,0",
    "heading of a tool": "Element,Global_X_mm,Global_Y_mm\n1,0,0\n2,50,0",
    "camel case": "posX (m),posY (m)\n0,0\n0.05,0",
    "inches": f"x (in)\n0\n{50 / 25.4!r}",
    "title": "Patch positions in millimetres\nx,y\n0,0\n50,0",
    "comment": "# units: m\n# x y z\n0 0 0\n0.05 0 0",
    "MATLAB's comment": "% x(m) y(m) z(m)\n0 0 0\n5e-2 0 0",
    "unit row": "x;y\nmm;mm\n0;0\n50,0;0",
    "unit column": "x,y,unit\n0,0,mm\n5,0,cm",
    "cells": "x,y\n0 mm,0 mm\n5cm,0 mm",
    "east, north, up": "Antenna,East (m),North (m),Up (m)\nA0,0,0,0\nA1,0.05,0,0",
    "one column speaks for all": "x,y_mm\n0,0\n50,0",
}


@pytest.mark.parametrize("text", LENGTHS.values(), ids=LENGTHS)
def test_a_length_counts_wherever_its_unit_stands(text):
    rows, _ = read_noted(text, frequency_mhz=MHZ)
    assert [row[:3] for row in rows] == [(0, 0, 0), (pytest.approx(0.5, abs=1e-12), 0, 0)]
    with pytest.raises(InputError, match="give frequency"):
        read_noted(text)


@pytest.mark.parametrize(
    "title",
    [
        "# frequency: 2.99792458 GHz",
        "f0 = 2997,92458MHz",
        "% Freq (Hz) = 2.99792458e9",
        "Measured at 2997.92458 MHz",
        "# wavelength = 10 cm",
    ],
)
def test_the_files_frequency_is_used_and_named(title):
    rows, notes = read_noted(f"{title}\nx_mm;y_mm\n0;0\n50;0", usual_frequency_mhz=100)
    assert rows[1].x_wl == pytest.approx(0.5, abs=1e-11)
    assert "2997.92458 MHz, from row 1" in notes


def test_the_request_outranks_the_file_and_the_file_the_page():
    text = "# f = 1 GHz\nx_mm\n0\n50"
    assert read_noted(text, frequency_mhz=MHZ)[0][1].x_wl == pytest.approx(0.5)
    assert read_noted(text, frequency_mhz=MHZ, unit="cm")[0][1].x_wl == pytest.approx(5)
    assert read_noted("x_mm\n0\n50", usual_frequency_mhz=MHZ)[0][1].x_wl == pytest.approx(0.5)


@pytest.mark.parametrize(
    "title", ["The 2 m band", "30 dB Chebyshev, 10 cm dish", "Side-lobe level (dB): -30"]
)
def test_a_unit_that_belongs_to_a_number_in_the_title_states_nothing(title):
    rows, notes = read_noted(f"{title}\nx;amplitude\n0;1\n0.5;0.25")
    assert rows[1][:4] == (0.5, 0, 0, 0.25)
    assert "taken in wavelengths" in notes


HALF_DB = 20 * math.log10(0.5)
# In each, the second element has half the current of the first, and leads by 90°.
WEIGHTS = {
    "dB": f"x,Amplitude (dB),phase_deg\n0,0,0\n1,{HALF_DB},90",
    "dBm": f"x,power_dBm,phase_deg\n0,10,0\n1,{10 + HALF_DB},90",
    "dB in the title": f"Amplitudes in dB\nx,amp,phase\n0,0,0\n1,{HALF_DB},90",
    "dB in the cells": f"x,amp,phase\n0,0 dB,0°\n1,{HALF_DB} dB,90°",
    "watts": "x,Power (W),Phase (deg)\n0,4,0\n1,1,90",
    "watts and milliwatts": "x,power,phase\n0,1 W,0\n1,250 mW,90",
    "radians": f"x,mag,phase_rad\n0,2,0\n1,1,{math.pi / 2}",
    "radians in a comment": f"# phases in radians\nx,mag,phase\n0,2,0\n1,1,{math.pi / 2}",
    "two cells": "x,weight_real,weight_imag\n0,2,0\n1,0,1",
    "a row of no units": "x,re,im\n-,[-],[-]\n0,2,0\n1,0,1",
    "I and Q": "x,I,Q\n0,2,0\n1,0,1",
    "MATLAB's cell": "x,weight\n0,2+0i\n1,0 + 1i",
    "NumPy's cell": "x,w\n0,(2.0e+00+0.0e+00j)\n1,(0.0e+00+1.0e+00j)",
    "an engineer's cell": "x,current\n0,2\n1,j1",
    "polar cell": "x,excitation\n0,2∠0°\n1,1∠90°",
}


@pytest.mark.parametrize("text", WEIGHTS.values(), ids=WEIGHTS)
def test_weights_in_any_form(text):
    np.testing.assert_allclose(custom_array(read_noted(text)[0]).currents, [1, 0.5j], atol=1e-12)


def test_minus_infinity_db_is_no_current():
    assert [row.amplitude for row in read_noted("x,amp_db\n0,0\n1,-Inf")[0]] == [1, 0]


@pytest.mark.parametrize(
    ("text", "places", "said"),
    [
        ("0,0\n0.5,0.25", [(0, 0, 0), (0.5, 0.25, 0)], "taken as x, y."),
        ("0 0 0\n0.5 0.25 1", [(0, 0, 0), (0.5, 0.25, 1)], "taken as x, y, z."),
        ("LBA0 0 0 0\nLBA1 0.5 0 1", [(0, 0, 0), (0.5, 0, 1)], "Passed over: column 1"),
    ],
)
def test_bare_columns_are_positions_and_say_so(text, places, said):
    rows, notes = read_noted(text)
    assert [row[:3] for row in rows] == places
    assert said in notes
    assert "taken in wavelengths" in notes


def test_weights_with_no_positions_go_onto_the_layout():
    text = "real,imag\n1,0\n0,1\n-1,0\n0,-1"
    rows, notes = read_noted(text, layout=read_query("d=0.7&axis=x"))
    assert [row.x_wl for row in rows] == [0, 0.7, 1.4, 2.1]
    assert [row.phase_deg for row in rows] == [0, 90, 180, -90]
    assert "a line along x, d = 0.7 λ apart" in notes
    rows, _ = read_noted(text, layout=read_query("geometry=circular&n=4&radius=2"))
    np.testing.assert_allclose(
        [row[:2] for row in rows], [(2, 0), (0, 2), (-2, 0), (0, -2)], atol=1e-12
    )
    with pytest.raises(InputError, match="has 4 weights, but the planar layout has 9 elements"):
        read_noted(text, layout=read_query("geometry=planar&n=3"))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("x_wl,cable\n0,3\n0.5,7", "Passed over: “cable”."),
        ("x_wl,amplitde\n0,1\n0.5,2", "Is it a misspelling of amplitude?"),
        ("x_wl,Rot_Z_deg\n0,0\n0.5,45", "“Rot_Z_deg” seems to turn elements"),
        ("x\n0\n62.5\n125", "If the file is in millimetres"),
        ("x\n0\n0.01\n0.02", "If the file is in metres"),
        ("x_wl,amplitude\n0,0\n0.5,-3\n1,-6", "The amplitudes look like dB"),
        ("x_wl,phase\n0,0\n0.5,4.7124\n1,9.4248", "The phases look like radians"),
        ("0 0.5 1 1.5 2\n0 0 0 1 0\n0 0 0 1 1", "transpose the table"),
    ],
)
def test_what_is_passed_over_or_doubted_is_named(text, said):
    assert said in read_noted(text)[1]


@pytest.mark.parametrize("mark", [",", ", ", ";", "\t", " "])
@pytest.mark.parametrize(
    "title",
    ["Gain test", "Real array", "Up and down", "Power divider A", "Weights for the big dish"],
)
def test_a_title_with_a_headings_word_in_it_is_a_title(title, mark):
    rows, _ = read_noted(f"{title}\n{mark.join('00010')}\n{mark.join('10029')}")
    assert [row[:5] for row in rows] == [(0, 0, 0, 1, 0), (1, 0, 0, 2, 9)]


def test_two_headings_are_not_taken_for_one():
    assert [row.x_wl for row in read_noted("Element,x\n1,0\n2,3")[0]] == [0, 3]


def test_a_file_that_states_everything_needs_no_note():
    assert read_noted("x_wl,amplitude,phase_deg\n0,1,0\n0.5,1,3")[1] == ""


def test_columns_outranks_the_header_and_keeps_its_units():
    rows, _ = read_noted("a,b,c,d\n1,0,0,2\n2,0.5,3,0", columns="skip,z,re,im")
    assert [row[:5] for row in rows] == [(0, 0, 0, 2, 90), (0, 0, 0.5, 3, 0)]
    rows, _ = read_noted("x_mm,y_mm\n0,7\n50,7", columns="x,skip", frequency_mhz=MHZ)
    assert rows[1][:3] == (pytest.approx(0.5), 0, 0)


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ("x,y,z", "names 3 columns, but the file has 2"),
        ("x,x", "gives x twice"),
        ("x,colour", "not “colour”"),
        ("skip,skip", "every column is passed over"),
    ],
)
def test_columns_that_cannot_be(columns, message):
    with pytest.raises(InputError, match=message):
        read_noted("0,0\n1,1", columns=columns)
