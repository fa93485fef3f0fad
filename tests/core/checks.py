"""Holds an analysis to an oracle, at the accuracy that the manual promises."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from antenna_core import analyze, pattern_db
from tests.core import oracles

ANGLE_DEG = 1e-4
LEVEL_DB = 1e-4


def assert_close(actual, expected, tolerance):
    assert np.shape(actual) == np.shape(expected)
    assert_allclose(actual, expected, rtol=0, atol=tolerance)


def angles(features):
    return [feature.angle_deg for feature in features]


def _assert_places(features, expected):
    assert_close(angles(features), [row[0] for row in expected], ANGLE_DEG)
    assert_close([f.level_db for f in features], [row[1] for row in expected], LEVEL_DB)


def _inner(minima, cut):
    ends = (cut.start_deg, cut.stop_deg) if cut.mirrored else ()
    return [dip for dip in minima if dip.angle_deg not in ends]


def as_expected(result):
    return oracles.Expected(
        [(null.angle_deg, null.source, null.multiplicity) for null in result.nulls],
        [(dip.angle_deg, dip.level_db) for dip in _inner(result.minima, result.cut)],
        [(lobe.angle_deg, lobe.level_db, lobe.kind) for lobe in result.maxima],
        result.hpbw_deg,
        result.fnbw_deg,
        result.sll_db,
        result.directivity,
    )


def assert_matches(result, expected):
    assert_close(angles(result.nulls), [null[0] for null in expected.nulls], ANGLE_DEG)
    assert [(n.source, n.multiplicity) for n in result.nulls] == [n[1:] for n in expected.nulls]
    _assert_places(_inner(result.minima, result.cut), expected.minima)
    _assert_places(result.maxima, expected.maxima)
    assert [lobe.kind for lobe in result.maxima] == [lobe[2] for lobe in expected.maxima]
    assert result.hpbw_deg == pytest.approx(expected.hpbw_deg, abs=ANGLE_DEG)
    assert result.fnbw_deg == pytest.approx(expected.fnbw_deg, abs=ANGLE_DEG)
    assert result.sll_db == pytest.approx(expected.sll_db, abs=LEVEL_DB)
    assert result.directivity == pytest.approx(expected.directivity, rel=1e-7)
    figures = ("hpbw_deg", "fnbw_deg", "sll_db")
    assert set(result.missing) == {name for name in figures if getattr(result, name) is None}


def peak_field(result):
    toward = oracles.directions(*np.radians([result.peak_theta_deg, result.peak_phi_deg]))
    return float(oracles.field(result.array, toward))


def assert_sphere_matches(array):
    result, (peak, directivity) = analyze(array), oracles.sphere(array)
    assert peak_field(result) == pytest.approx(peak, rel=1e-7)
    assert result.directivity == pytest.approx(directivity, rel=1e-6)


def assert_cut_matches_dense_sum(array, **choice):
    """For arrays whose zeros are simple, since a plain sum is noise around the others."""
    result = analyze(array, **choice)
    cut = result.cut
    nulls, minima, maxima, level_db = oracles.dense_cut(array, cut, peak_field(result))
    assert_close(angles(result.nulls), [a for a in nulls if a <= cut.stop_deg], ANGLE_DEG)
    _assert_places(result.maxima, [row for row in maxima if row[0] <= cut.stop_deg])
    inner = [
        row for row in minima if not cut.mirrored or 1e-5 < row[0] - cut.start_deg < 180 - 1e-5
    ]
    _assert_places(_inner(result.minima, cut), inner)
    hpbw, fnbw = oracles.widths(level_db, result.main.angle_deg, [m[0] for m in minima], nulls)
    assert result.hpbw_deg == pytest.approx(hpbw, abs=ANGLE_DEG)
    assert result.fnbw_deg == pytest.approx(fnbw, abs=ANGLE_DEG)
    probes = np.linspace(-360, 360, 101) + 0.1
    assert_close(
        10 ** (pattern_db(array, probes, **choice) / 20), 10 ** (level_db(probes) / 20), 1e-8
    )
