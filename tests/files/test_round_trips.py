"""What the page exports, it loads again."""

import random

import numpy as np
import pytest

from antenna_core import pattern_db
from antenna_core.analysis.comparison import levelled_db
from antenna_core.state.measured import measured_of, read_measured
from antenna_core.state.query import analyze_state, build_array, cut_keywords, read_query
from components.controls.short_links import shortened
from components.reports.csv_files import elements_csv, pattern_csv, tables_csv
from tests.files.test_tool_files import preview

SEEDS = range(12)


def drawn_query(seed):
    draw = random.Random(seed)
    layout = draw.choice(["axis=z", "axis=x", "geometry=planar", "geometry=circular"])
    feed = draw.choice(["", "weighting=hamming", "off=2", "gains=0.5,0.9&offsets=0,30"])
    spacing = "" if "circular" in layout else f"d={draw.uniform(0.3, 0.7)}"
    element = draw.choice(["isotropic", "cosine", "short_dipole"])
    scan = f"scan={draw.uniform(40, 80)}"
    return f"{layout}&n={draw.randint(3, 7)}&{spacing}&{scan}&{feed}&element={element}"


@pytest.mark.parametrize("seed", SEEDS)
def test_elements_come_back_with_their_frequency_and_their_unit(seed):
    lengths, mhz = ("wl", "m")[seed % 2], random.Random(seed).uniform(10, 30_000)
    state = read_query(f"{drawn_query(seed)}&frequency={mhz}&lengths={lengths}")
    reply = preview(elements_csv(state), "frequency=5")
    assert (reply["frequency"], reply["lengths"], reply["warnings"]) == (mhz, lengths, [])
    own, back = build_array(state), build_array(read_query(f"elements={reply['elements']}"))
    np.testing.assert_allclose(back.positions_wl, own.positions_wl, atol=1e-13)
    np.testing.assert_allclose(back.currents, own.currents / np.abs(own.currents).max(), atol=1e-12)


def loaded(query):
    reply = preview(pattern_csv(read_query(query)), query)
    names = ("measured", "measured_from", "measured_dbi")
    return "&".join(
        [query, *(f"{name}={reply[name]}" for name in names if reply[name] is not None)]
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_a_pattern_and_its_comparison_come_back(seed):
    shown = ("level=peak", "level=dbi", "ref=broadside", "level=full&pin1=n%3D2")[seed % 4]
    state = read_query(query := loaded(f"{drawn_query(seed)}&{shown}"))
    result = analyze_state(state)
    found = measured_of(state, result)
    assert (found.peak_dbi is not None) == (shown == "level=dbi")
    exact_db = pattern_db(result.array, found.angle_deg, **cut_keywords(state))
    clear = exact_db > -30
    np.testing.assert_allclose(levelled_db(result, found)[clear], exact_db[clear], atol=0.02)

    thinned = ";".join(state["measured"].split(";")[::7])
    sparse = query.replace(state["measured"], thinned)
    again = preview(pattern_csv(read_query(sparse)), query)["measured"]
    first, second = read_measured(thinned), read_measured(again)
    assert second.angle_deg == first.angle_deg
    np.testing.assert_allclose(
        second.level_db, np.array(first.level_db) - max(first.level_db), atol=0.2
    )


def test_the_table_of_figures_is_refused_by_name():
    assert "Tables export" in preview(tables_csv(read_query("")))["problem"]


def test_a_measurement_keeps_its_angles_from_broadside_in_another_geometry():
    measured = "measured=60,-9;70,0;80,-9&measured_from=axis"
    state = read_query(f"geometry=planar&{measured}")
    assert measured_of(state, analyze_state(state)).angle_deg == (30, 20, 10)


@pytest.mark.parametrize("tilt", [None, 0.7])
def test_a_qr_codes_table_has_fewer_digits_and_the_same_shape(tilt):
    draw = np.random.default_rng(1)
    along = np.arange(64) / 2.07
    places = (along * np.cos(tilt), along * np.sin(tilt)) if tilt else draw.uniform(0, 4, (2, 64))
    rows = np.column_stack([*places, 0 * along, draw.uniform(0.2, 1, 64), draw.uniform(0, 90, 64)])
    link = "https://example.edu/#elements=" + ";".join(
        ",".join(map(str, row)) for row in rows.tolist()
    )
    short = shortened(link)
    assert len(short) < (1 if tilt else 0.45) * len(link) + 1
    own, other = (analyze_state(read_query(each.partition("#")[2])) for each in (link, short))
    assert other.cut.symbol == own.cut.symbol
    assert other.directivity_dbi == pytest.approx(own.directivity_dbi, abs=0.01)
