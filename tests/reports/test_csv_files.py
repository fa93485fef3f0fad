import csv
import io
from urllib.parse import urlencode

import numpy as np
import pytest

from antenna_core import LinearArray, pattern_db
from antenna_core.state.element_rows import Row, rows_text
from antenna_core.state.query import (
    analyze_state,
    build_array,
    cut_keywords,
    nulled_rows,
    read_query,
)
from components.reports.csv_files import elements_csv, pattern_csv, tables_csv
from tests.files.reading import read_csv
from tests.reports.arrays import QUERIES


def cells(text, delimiter=","):
    return list(csv.reader(io.StringIO(text.removeprefix("\ufeff")), delimiter=delimiter))


def pattern(query):
    header, *rows = cells(pattern_csv(read_query(query)))
    return header, np.array(rows, dtype=float).T


def features(query):
    header, *rows = cells(tables_csv(read_query(query)))
    return [dict(zip(header, row, strict=True)) for row in rows]


@pytest.mark.parametrize(
    "query",
    [
        *QUERIES,
        "n=256&d=10&beta=3600&weighting=binomial",
        "geometry=planar&n=32&scan=10",
        "geometry=planar&n=32&d=10",
        "geometry=planar&n=15&ny=32&d=29/3&dy=50/7",
    ],
)
def test_the_element_file_loads_back_unchanged(query):
    state = read_query(query)
    text = elements_csv(state)
    rows = read_csv(text.encode())
    assert rows == nulled_rows(state)
    kept = {name: state[name] for name in ("frequency", "lengths") if state[name]}
    assert elements_csv(read_query(urlencode({"elements": rows_text(rows), **kept}))) == text
    array = build_array(state)
    in_the_rows = {"off": None, "gains": None, "offsets": None, "adapt": "none"}
    loaded = build_array(
        {**state, "geometry": "custom", "elements": rows_text(rows), **in_the_rows}
    )
    np.testing.assert_allclose(loaded.positions_wl, array.positions_wl, atol=1e-11)
    np.testing.assert_allclose(loaded.currents, array.currents, atol=1e-11)


def test_a_switched_off_row_keeps_its_values():
    text = elements_csv(read_query("elements=0,0,0,1,0;1.125,0,0,0.5,-90,0"))
    assert text.splitlines() == [
        "x_wavelengths,y_wavelengths,z_wavelengths,amplitude,phase_deg,on",
        "0,0,0,1,0,1",
        "1.125,0,0,0.5,-90,0",
    ]
    assert read_csv(text.encode())[1] == Row(1.125, 0, 0, 0.5, -90, on=False)


def test_the_pattern_of_a_pair_is_a_cosine():
    header, (theta_deg, level_db) = pattern("n=2&d=1")
    assert header == ["theta_deg", "level_db"]
    field = np.abs(np.cos(np.pi * np.cos(np.radians(theta_deg))))
    np.testing.assert_allclose(10 ** (level_db / 20), field, atol=1e-8)
    assert theta_deg[level_db == -300].tolist() == [60, 120]


@pytest.mark.parametrize("query", QUERIES)
def test_the_pattern_passes_through_every_peak(query):
    state = read_query(query)
    result, (header, (angle_deg, level_db)) = analyze_state(state), pattern(query)
    assert (np.diff(angle_deg) > 0).all()
    assert header[0].endswith("_deg")
    if header[0] == "from_broadside_deg":
        angle_deg = 90 - angle_deg
    expected_db = pattern_db(result.array, angle_deg, **cut_keywords(state))
    np.testing.assert_allclose(10 ** (level_db / 20), 10 ** (expected_db / 20), atol=1e-7)
    for lobe in result.maxima:
        assert np.abs(angle_deg - lobe.angle_deg).min() < 1e-7


def test_pins_stand_beside_the_live_pattern():
    pins = {"pin1": "n=4", "label1": "Four", "pin3": "n=3&d=1"}
    header, (angle_deg, _, four_db, _) = pattern(urlencode(pins))
    assert header[2] == "pin1_level_db (Four)"
    assert header[3].startswith("pin3_level_db (N = 3, d = 1 λ")
    expected_db = pattern_db(LinearArray(n=4), angle_deg)
    np.testing.assert_allclose(10 ** (four_db / 20), 10 ** (expected_db / 20), atol=1e-7)


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize(
    "label", ["=1+1", "+1", "-1", "@SUM(A1)", "a,=1", "a;=1", "a\t=1", "a\r\n=1", 'a",=1']
)
def test_a_label_never_becomes_a_formula(label, delimiter):
    text = pattern_csv(read_query(urlencode({"n": 2, "pin1": "n=3", "label1": label})))
    header, first, *_ = cells(text, delimiter)
    assert len(header) == len(first)
    assert all(cell[0].isalpha() for cell in header)


def test_a_byte_order_mark_comes_only_with_other_letters_than_ascii():
    assert pattern_csv(read_query("pin1=n%3D2&label1=Süd")).startswith("\ufefftheta_deg")
    assert pattern_csv(read_query("pin1=n%3D2&label1=South")).startswith("theta_deg")


def test_the_tables_of_an_end_fire_line():
    rows = features("n=10&d=0.25&scan=0")
    by_feature = {row["feature"]: row for row in reversed(rows)}
    null, main = by_feature["null"], by_feature["maximum"]
    assert float(null["theta_deg"]) == pytest.approx(53.1301, abs=1e-4)
    assert (null["psi_deg"], null["source"], null["multiplicity"]) == ("-36", "array", "1")
    assert (main["theta_deg"], main["level_db"], main["kind"]) == ("0", "0", "main")
    assert float(by_feature["half_power"]["level_db"]) == pytest.approx(-3.0103, abs=1e-4)
    assert float(by_feature["hpbw_deg"]["value"]) == pytest.approx(69.4185, abs=1e-4)
    assert float(by_feature["directivity"]["value"]) == pytest.approx(10)


def test_a_figure_that_does_not_exist_is_empty_with_its_reason():
    (row,) = (row for row in features("n=2") if row["feature"] == "sll_db")
    assert (row["value"], row["note"]) == ("", "no side lobes")


def test_a_figure_of_zero_carries_no_rounding_noise():
    (row,) = (row for row in features("n=1") if row["feature"] == "directivity_dbi")
    assert row["value"] == "0"


def test_the_tables_follow_the_angle_reference():
    nulls = [row for row in features("n=2&d=1&beta=90&ref=broadside") if row["feature"] == "null"]
    sines = np.sin(np.radians([float(row["from_broadside_deg"]) for row in nulls]))
    assert sines == pytest.approx([-0.75, 0.25])
    assert [row["psi_deg"] for row in nulls] == ["-180", "180"]


@pytest.mark.parametrize("query", QUERIES)
def test_the_tables_list_every_feature(query):
    result, listed = analyze_state(read_query(query)), [row["feature"] for row in features(query)]
    counts = [listed.count(feature) for feature in ("null", "minimum", "maximum")]
    assert counts == [len(result.nulls), len(result.minima), len(result.maxima)]


def test_the_pattern_carries_the_finite_range_on_screen():
    header, (theta_deg, _, near_db) = pattern("view=nearfield&n=16&range=20")
    assert header == ["theta_deg", "level_db", "level_db_at_range (20 wavelengths)"]
    along = 20 * np.cos(np.radians(theta_deg))[:, None] - 0.5 * (np.arange(16) - 7.5)
    distance = np.hypot(along, 20 * np.sin(np.radians(theta_deg))[:, None])
    field = np.abs((20 * np.exp(-2j * np.pi * distance) / distance).mean(axis=1))
    np.testing.assert_allclose(10 ** (near_db / 20), field, atol=1e-7)
    for far_only in ("n=16&range=20", "view=nearfield&n=16&range=1"):
        assert pattern(far_only)[0] == ["theta_deg", "level_db"]
