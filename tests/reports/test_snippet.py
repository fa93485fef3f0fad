import ast

import numpy as np
import pytest

import antenna_core
from antenna_core.state.parameters import ARRAY_PARAMETERS
from antenna_core.state.query import analyze_state, cut_keywords, query_pairs, read_query
from components.reports.snippet import python_snippet
from tests.reports.arrays import QUERIES


@pytest.mark.parametrize("query", QUERIES)
def test_the_snippet_reproduces_the_array(query, capsys):
    state, names = read_query(query), {}
    expected = analyze_state(state)
    exec(python_snippet(state), names)

    assert names["array"] == expected.array
    for figure in ("nulls", "maxima", "hpbw_deg", "sll_db", "directivity"):
        assert getattr(names["result"], figure) == getattr(expected, figure)
    angle_deg = names["angle_deg"]
    assert (angle_deg[0], angle_deg[-1]) == (expected.cut.start_deg, expected.cut.stop_deg)
    np.testing.assert_array_equal(
        names["level_db"], antenna_core.pattern_db(expected.array, angle_deg, **cut_keywords(state))
    )
    assert str(expected.directivity_dbi) in capsys.readouterr().out


@pytest.mark.parametrize("query", QUERIES)
def test_the_snippet_keeps_to_the_public_api(query):
    tree = ast.parse(python_snippet(read_query(query)))
    (imported,) = (node for node in tree.body if isinstance(node, ast.ImportFrom))
    assert imported.module == "antenna_core"
    assert {alias.name for alias in imported.names} <= set(antenna_core.__all__)


def test_the_queries_use_every_array_parameter():
    assert {name for query in QUERIES for name, _ in query_pairs(query)} >= set(ARRAY_PARAMETERS)


def test_the_snippet_carries_the_finite_range_on_screen():
    state, names = read_query("view=nearfield&geometry=planar&cut_phi=20&range=9"), {}
    exec(python_snippet(state), names)
    expected = antenna_core.finite_range_db(names["array"], names["angle_deg"], 9, cut_phi_deg=20)
    np.testing.assert_array_equal(names["level_at_range_db"], expected)


@pytest.mark.parametrize(("level", "peak_db"), [("peak", 0), ("full", -4.7316), ("dbi", 7.7815)])
def test_the_snippet_carries_the_level(level, peak_db):
    exec(python_snippet(read_query(f"weighting=hann&level={level}")), names := {})
    assert names["level_db"].max() == pytest.approx(peak_db, abs=1e-4)
