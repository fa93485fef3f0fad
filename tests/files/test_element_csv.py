"""Files as people save them read like a clean one."""

import codecs

import pytest

from antenna_core.state.element_rows import Row
from tests.files.reading import read_csv

CLEAN = "x,y,z,amplitude,phase_deg\n0,0,0,1,0\n0.5,-0.25,0,0.75,-45.5\n1.125,0,2,0.5,180\n"
ROWS = (Row(0, 0, 0, 1, 0), Row(0.5, -0.25, 0, 0.75, -45.5), Row(1.125, 0, 2, 0.5, 180))
HEADER, BODY = CLEAN.split("\n", 1)
SYMBOLS = f"x (λ),y (λ),z (λ),Amplitude,Phase (°)\n{BODY}"


def each_line(pattern, text=CLEAN):
    return "".join(pattern.format(line) + "\n" for line in text.splitlines())


def european(text, delimiter):
    return text.replace(",", delimiter).replace(".", ",")


LAYOUTS = {
    "clean": CLEAN,
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.rstrip(),
    "DOS end mark": CLEAN + "\x1a",
    "semicolons": CLEAN.replace(",", ";"),
    "semicolons and decimal commas": european(CLEAN, ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "tabs and decimal commas": european(CLEAN, "\t"),
    "spaces": CLEAN.replace(",", "   "),
    "spaces after commas": CLEAN.replace(",", ", "),
    "no-break spaces": CLEAN.replace(",", "\u00a0,"),
    "NUL padding": CLEAN.replace(",", "\0,"),
    "quoted decimal commas": each_line('"{}"', european(CLEAN, '","')),
    "sep line": "sep=;\n" + european(CLEAN, ";"),
    "header case and spacing": f" X , Y ,Z,AMPLITUDE, Phase  Deg \n{BODY}",
    "other names": f"pos_x,Y position,z_wl,Weight,Phase [deg]\n{BODY}",
    "units in brackets": SYMBOLS,
    "full-width brackets": SYMBOLS.replace(" (", "（").replace(")", "）"),
    "row of units": f"x,y,z,amplitude,phase\nλ,λ,λ,-,°\n{BODY}",
    "row of units that repeats one": f"{HEADER}\n[λ],[λ],[λ],,[deg]\n{BODY}",
    "column order": "".join(",".join(row.split(",")[::-1]) + "\n" for row in CLEAN.split()),
    "title": f"Lab 3: a bent line,,,,\n,,,,\nFrequency,2400\n{CLEAN}",
    "title that names columns": f"Table of, x, y, z, amplitude, phase\n{CLEAN}",
    "title with a length in it": f"Array for the 10 m band\n{CLEAN}",
    "empty rows": "\n" + CLEAN.replace("\n", "\n\n,,,,\n  \n"),
    "empty margins": each_line(",{},,"),
    "comments": f"# made by a script\n# {CLEAN}# the end\n",
    "Markdown table": each_line("| {} |", f"{HEADER}\n---,---,---,:---,---:\n{BODY}").replace(
        ",", " | "
    ),
    "Markdown fence": f"```csv\n{CLEAN}```\n",
    "notes": f"{HEADER},Note\n" + each_line('{},"feed 2, \nrepaired"', BODY),
    "unknown column of words": f"{HEADER},colour\n" + each_line("{},red", BODY),
    "row numbers": "".join(f"{at or ''},{row}\n" for at, row in enumerate(CLEAN.split())),
    "true minus": CLEAN.replace("-", "−"),
    "fractions and units": CLEAN.replace("0.5,-0.25", "1/2,-1/4 λ").replace("180", "180°"),
    "exponents": CLEAN.replace("0.75", "7.5E-01"),
    "cells kept as text": CLEAN.replace("0.75", "'0.75").replace("180", '"=""180"""'),
    "pasted cells": BODY.replace(",", "\t"),
    "pasted cells with decimal commas": european(BODY, "\t"),
    "pasted cells with a title and margin": "Lab 3\t\t\n\n"
    + each_line("\t{}", european(BODY, "\t")),
    "no header, commas": BODY,
    "no header, spaces and decimal commas": european(BODY, " "),
    "no header, with switches": each_line("{},1", BODY),
}


@pytest.mark.parametrize("text", LAYOUTS.values(), ids=LAYOUTS)
def test_layout(text):
    assert read_csv(text.encode()) == ROWS


@pytest.mark.parametrize(
    "encoding",
    [
        *("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"),
        *("cp1250", "cp1251", "cp1252", "cp1253", "cp932", "gbk", "cp949", "cp950"),
        *("cp850", "mac-roman"),
    ],
)
def test_encoding(encoding):
    assert read_csv(f"Süd, Север, 北\n{SYMBOLS}".encode(encoding, "replace")) == ROWS


@pytest.mark.parametrize("mark", [b"", codecs.BOM_UTF8])
def test_code_page_letter_in_a_utf8_file(mark):
    assert read_csv(mark + "Süd\n".encode("cp1252") + SYMBOLS.encode()) == ROWS


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("z\n0\n0.5", [Row(), Row(z_wl=0.5)]),
        ("z\n0\n0,5", [Row(), Row(z_wl=0.5)]),
        ("phase_deg,y\n3,1", [Row(y_wl=1, phase_deg=3)]),
        ("x,amplitude\n0,\n1,", [Row(), Row(x_wl=1)]),
        ("x,amplitude\n0,-1\n1,0", [Row(amplitude=-1), Row(x_wl=1, amplitude=0)]),
        ("x,on\n0,TRUE\n1,off\n2,0", [Row(), Row(1, on=False), Row(2, on=False)]),
        ("x,phase\n0,0\n1,90", [Row(), Row(1, phase_deg=90)]),
        ("x,phase\n0,3°", [Row(phase_deg=3)]),
        ("x;phase_deg\n1,250;1.260,5", [Row(1.25, phase_deg=1260.5)]),
        ('x,phase_deg\n1.250,"1,260.5"', [Row(1.25, phase_deg=1260.5)]),
        ("x;phase_deg\n0;1\u202f260", [Row(phase_deg=1260)]),
    ],
)
def test_values_and_defaults(text, rows):
    assert list(read_csv(text.encode())) == rows


def test_the_largest_table_with_a_row_of_units():
    text = "x,y\nλ,λ\n" + "".join(f"{at // 32},{at % 32}\n" for at in range(1024))
    assert read_csv(text.encode()) == tuple(Row(at // 32, at % 32) for at in range(1024))
