"""Plots, ghosts, pins, tables and files all stand on the chosen level."""

import csv
import io

import numpy as np
import pytest

from antenna_core import far_field
from antenna_core.state.query import analyze_state, read_query
from components.reports.csv_files import pattern_csv, tables_csv
from components.views.frames import _pin
from tests.support.frames import frame, numbers
from tests.support.states import CASES, query_of
from tests.views.test_sketches import sketches

PATCHES = "n=16&weighting=hann&element=cosine&scan=50"


def full_drive_db(result, angle_deg):
    """Of an array whose largest current is at full scale."""
    x, y, z = result.cut.directions(angle_deg).T
    field = far_field(result.array, *np.degrees([np.arccos(z), np.arctan2(y, x)]))
    return 20 * np.log10(np.abs(field) / len(result.array.currents) + 1e-30)


def drawn_db(spec, k):
    curve = spec["curves"][k]
    return numbers(curve["angle"]), numbers(curve["db"]) + spec["peakDb"]


def assert_same_field(found_db, expected_db):
    assert 10 ** (found_db / 20) == pytest.approx(10 ** (expected_db / 20), abs=1e-4)


def test_the_pattern_and_its_ghost_are_against_full_drive():
    polar = frame(f"{PATCHES}&level=full")["paint"]["polar"]
    for k, query in enumerate([PATCHES, "n=16&weighting=hann&scan=50"]):
        angle_deg, level_db = drawn_db(polar, k)
        assert_same_field(level_db, full_drive_db(analyze_state(read_query(query)), angle_deg))


@pytest.mark.parametrize("query", [PATCHES, "axis=x&element=short_dipole&ground=0.4&off=2"])
@pytest.mark.parametrize("level", ["full", "dbi"])
def test_the_array_factor_and_the_element_add_up_to_the_pattern(query, level):
    flat = frame(f"{query}&level={level}")["paint"]["array-factor"]
    (factor_deg, factor_db), (angle_deg, lone_db) = drawn_db(flat, 0), drawn_db(flat, 1)
    total_db = full_drive_db(analyze_state(read_query(query)), factor_deg)
    found_db = factor_db + np.interp(factor_deg, angle_deg, lone_db)
    assert flat["level"] == "full"
    assert found_db[total_db > -20] == pytest.approx(total_db[total_db > -20], abs=0.05)


@pytest.mark.parametrize("case", CASES, ids=str)
def test_tables_pins_and_files_agree_with_the_plots(case):
    result = analyze_state(read_query(query_of(case)))
    for level, top_db in (("full", result.peak_level_db), ("dbi", result.directivity_dbi)):
        query = f"{query_of(case)}&level={level}"
        paint, state = frame(query)["paint"], read_query(query)
        peaks_db = [paint[name]["peakDb"] for name in ("polar", "pattern-3d")]
        assert [*peaks_db, _pin(query)["peaksDb"]["total"][level]] == pytest.approx([top_db] * 3)
        assert paint["polar"]["topDb"] > top_db - 0.005
        expected = sorted(lobe.level_db + top_db for lobe in result.maxima)
        assert sorted(numbers(paint["maxima"]["columns"][1]["values"])) == pytest.approx(expected)
        heading = {"full": "level_db_full_drive", "dbi": "level_dbi"}[level]
        listed, cut = (
            list(csv.DictReader(io.StringIO(f(state)))) for f in (tables_csv, pattern_csv)
        )
        found = sorted(float(row[heading]) for row in listed if row["kind"] and row[heading])
        assert found == pytest.approx(expected, abs=1e-6)
        if expected:
            assert max(float(row[heading]) for row in cut) == pytest.approx(expected[-1], abs=1e-6)


def test_the_budget_names_each_loss():
    assert frame("weighting=hann&off=1&level=full")["paint"]["budget"] == (
        "Peak level: −4.96 dB against full drive. "
        "It comes from: the taper −4.73 dB and switching elements off −0.23 dB."
    )
    assert frame("weighting=hann")["paint"]["budget"] == ""


@pytest.mark.parametrize(
    ("fixed", "before", "after"),
    [
        ("weighting=hann&element=cosine", "scan=80", "scan=40&n=11"),
        ("element=short_dipole&axis=x&ground=0.4", "gains=0.5", "gains=2,0.3&offsets=0,40&off=3"),
        ("element=half_wave_dipole&axis=x&coupling=1&error_db=1", "scan=80", "scan=50&error_deg=9"),
        (
            "geometry=planar&outline=ellipse&lattice=triangular",
            "n=5&subarray=2",
            "n=7&subarray=3&scan=9",
        ),
        ("steering=hybrid&subarray=4&bits=3&freq_ratio=1.2", "scan=60", "scan=41&n=14"),
    ],
)
def test_a_drag_keeps_the_level(fixed, before, after):
    pair = [f"level=full&{fixed}&{each}" for each in (before, after)]
    ((drawn, exact, _, _),) = sketches([pair])
    for name in ("polar", "array-factor"):
        assert drawn[name]["peakDb"] == pytest.approx(exact[name]["peakDb"], abs=0.01)
        for k, curve in enumerate(drawn[name]["curves"]):
            found, expected = (
                np.array(curve["along"][k][0]),
                numbers(exact[name]["curves"][k]["db"]),
            )
            assert 10 ** (found / 20) == pytest.approx(10 ** (expected / 20), abs=3e-3)


def test_only_a_current_above_full_drive_is_warned_of():
    assert "times full" not in frame("weighting=hann&gains=6&level=full")["paint"]["budget"]
    assert "6 times full drive" in frame("gains=6&level=full")["paint"]["budget"]


def test_a_grid_lists_its_phase_shifters_from_0_to_360():
    paint = frame("geometry=planar&n=2&scan=30&tab=currents&phases=positive")["paint"]
    assert paint["layout-note"].count("270°") == 2
    assert paint["layout"]["colourBar"]["tickvals"] == [0, 180, 360]


def test_a_strong_lobe_is_blamed_on_subarrays_only_if_it_goes_with_them():
    assert "The subarrays cause it." in frame("n=16&subarray=4&scan=70")["paint"]["regime"]
    regime = frame("n=16&subarray=4&gains=1" + ",0.01" * 14)["paint"]["regime"]
    assert "side lobe" in regime
    assert "cause" not in regime
