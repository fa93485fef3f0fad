"""A measured pattern reads the same however a lab wrote it down."""

import math
import re

import numpy as np
import pytest

from antenna_core.files.pattern_file import Choices, PatternFile, looks_like_a_pattern
from antenna_core.inputs.errors import InputError
from antenna_core.state.measured import MOST_POINTS, measured_text, read_measured

ANGLES_DEG = (40, 60, 75, 90, 100, 130)
LEVELS_DB = (-20, -6, 0, -3, -30, -12)


def written(header, angle=float, level=float, mark=","):
    lines = (f"{angle(a)}{mark}{level(db)}" for a, db in zip(ANGLES_DEG, LEVELS_DB, strict=True))
    return "\n".join([header, *lines])


def read(text, **options):
    file = PatternFile(text.encode(), Choices(**options))
    return file.read(), " ".join(file.notes)


FORMS = {
    "dB": written("theta_deg,level_db"),
    "no header": written("", mark=" "),
    "dBm off a receiver": written("Angle (°),Received power (dBm)", level=lambda db: db - 47),
    "dBi above zero": written("Theta [deg]\tGain [dBi]", level=lambda db: db + 40, mark="\t"),
    "field": written("angle,Voltage (mV)", level=lambda db: 80 * 10 ** (db / 20)),
    "power": written("angle,Power (uW)", level=lambda db: 3 * 10 ** (db / 10)),
    "radians": written("theta_rad,dB", angle=math.radians),
    "from broadside": written("Angle from broadside (deg),dB", angle=lambda a: 90 - a),
    "negative angles": written("angle;S21 (dB)", angle=lambda a: 90 - a, mark=";").replace(
        ".", ","
    ),
    "units in the cells": written("", lambda a: f"{a}°", lambda db: f"{db} dB"),
    "a cut at one φ": written("Phi (deg),Theta (deg),Gain (dB)", angle=lambda a: f"0,{a}"),
    "units after spaces": written("", level=lambda db: f"{db} dB", mark=" "),
    "an unknown name with a unit": written("angle,Pr (dBm)", level=lambda db: db + 40),
    "any order": "\n".join(["angle,dB", *written("").split("\n")[:0:-1]]),
}


@pytest.mark.parametrize("text", FORMS.values(), ids=FORMS)
def test_every_form_gives_the_same_pattern(text):
    measured, _ = read(text)
    assert (measured.angle_deg, measured.level_db) == (ANGLES_DEG, LEVELS_DB)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (FORMS["no header"], "angles were taken from column 1, and the levels from column 2"),
        (FORMS["no header"], "Some are negative, so they were taken in dB"),
        (FORMS["dB"], "taken from the array's axis"),
        (FORMS["negative angles"], "taken from broadside, since some are negative"),
        (written("", level=abs), "taken as a linear field. They may be powers"),
        (written("", angle=math.radians), "taken in radians"),
    ],
)
def test_each_guess_is_said(text, said):
    assert said in read(text)[1]


def test_the_request_outranks_the_file():
    text = written("a,b", angle=lambda a: 90 - a, level=lambda db: 10 ** (db / 10))
    measured, notes = read(text, columns="angle_deg,power", reference="broadside")
    assert (measured.angle_deg, measured.level_db, notes) == (ANGLES_DEG, LEVELS_DB, "")


def test_an_angle_that_was_measured_twice_has_its_mean_power():
    measured, _ = read("angle,power\n0,1\n90,8\n180,4\n225,2\n270,8\n360,3")
    assert measured.angle_deg == (-135, -90, 0, 90, 180)
    assert measured.level_db[2] == round(10 * math.log10(2 / 8), 2)


def test_a_very_fine_sweep_is_thinned_and_says_so():
    rows = (f"{at:.2f},{-at / 10:.3f}" for at in np.linspace(0, 180, 9001))
    measured, notes = read("\n".join(["angle,dB", *rows]))
    assert len(measured.angle_deg) == 3001 <= MOST_POINTS
    assert "One angle in 3 was kept" in notes
    assert read_measured(measured_text(measured)) == measured


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (FORMS["dB"].replace("-30.0", "low"), "row 6: the level must be a number, not “low”"),
        (FORMS["dB"].replace("-30.0", ""), "row 6: the level is empty"),
        (written("angle,field"), "row 2: the level is not in dB, so it cannot be “-20.0”"),
        ("angle,dB\n0,0\n10,-3", "at least 5 angles, not 2"),
        (written("angle,field", level=lambda _: 0), "every level is zero"),
        (written("theta,phi,dB", angle=lambda a: f"{a},{a}"), "the file holds no cut"),
        (written("angle,bearing,dB", angle=lambda a: f"{a},{a}"), "“angle” and “bearing” both"),
        ("angle\n0\n10\n20\n30\n40", "needs a column of angles and one of levels"),
        (written("angle,dB", angle=lambda a: 100 * a), "row 2: the angle is beyond ±720°"),
    ],
)
def test_refused(text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read(text)


@pytest.mark.parametrize(
    ("text", "is_pattern"),
    [
        (FORMS["dB"], True),
        ("\n".join(f"{at} {-abs(at) / 3}" for at in range(-90, 91, 5)), True),
        ("x,y,theta,amplitude\n0,0,0,1\n1,0,45,1", False),
        ("\n".join(f"{62.5 * k} 0" for k in range(16)), False),
        ("", False),
        ("\n".join(f"{at * 37 % 101 - 50},{at * 53 % 89 - 44}" for at in range(14)), False),
        ("\n".join(f"{at / 100} {-at / 500}" for at in range(10_001)), True),
    ],
)
def test_a_dropped_file_is_told_from_an_element_file(text, is_pattern):
    assert looks_like_a_pattern(text.encode()) is is_pattern
