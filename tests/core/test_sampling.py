from dataclasses import replace

import numpy as np
import pytest

from antenna_core import CircularArray, LinearArray, PlanarArray, analyze, pattern_db, sphere_db
from antenna_core.common import FLOOR_DB
from antenna_core.model.arrays import aperture_of
from antenna_core.model.cuts import PLANES, plane_cut
from antenna_core.model.elements import ELEMENTS
from antenna_core.sketch.array import element_table
from antenna_core.teaching.sampling import (
    multiply,
    sample_cut,
    sample_sphere,
    sample_uv,
)
from tests.core import oracles, samples
from tests.core.checks import angles, assert_close

NARROW = [LinearArray(n=64, d_wl=2), LinearArray(n=2, d_wl=8, element="short_dipole")]
OTHERS = [
    LinearArray(n=256, d_wl=10, scan_deg=40),
    LinearArray(n=64, weighting="binomial"),
    PlanarArray(n=12, scan_deg=30, scan_phi_deg=20, element="half_wave_dipole"),
    CircularArray(n=9, radius_wl=2, scan_deg=50, scan_phi_deg=10, element="short_dipole"),
]


def field(level_db):
    return 10 ** (level_db / 20)


@pytest.mark.parametrize("array", NARROW + OTHERS)
def test_samples_reach_every_peak_and_the_floor_at_every_null(array):
    result = analyze(array)
    drawn = sample_cut(array, result.cut)
    assert (np.diff(drawn.angle_deg) > 0).all()
    assert drawn.angle_deg[[0, -1]].tolist() == [result.cut.start_deg, result.cut.stop_deg]
    peaks_db = np.interp(angles(result.maxima), drawn.angle_deg, drawn.total_db)
    assert_close(peaks_db, [lobe.level_db for lobe in result.maxima], 1e-6)
    assert result.nulls
    assert (np.interp(angles(result.nulls), drawn.angle_deg, drawn.total_db) == FLOOR_DB).all()


@pytest.mark.parametrize("array", NARROW)
def test_narrow_lobes_are_drawn_whole(array):
    drawn, fine_deg = sample_cut(array, analyze(array).cut), np.linspace(0, 180, 40_001)
    joined = np.interp(fine_deg, drawn.angle_deg, field(drawn.total_db))
    assert_close(joined, field(pattern_db(array, fine_deg)), 0.01)


@pytest.mark.parametrize("plane", PLANES)
@pytest.mark.parametrize("seed", range(8))
def test_the_factors_multiply_to_the_total(seed, plane):
    array = samples.line(seed, n=3 + seed, scan_deg=70, beta_deg=None)
    cut = plane_cut(aperture_of(array), plane, 0)
    parts = multiply(array, cut)
    toward = oracles.on_cut(cut, parts.angle_deg)
    bare = replace(array, element="isotropic")
    factor = oracles.field(bare, toward)
    element = oracles.element_field(array.element, (toward[:, :2] ** 2).sum(axis=1))
    assert_close(field(parts.array_db), factor / oracles.sphere(bare)[0], 1e-7)
    assert_close(field(parts.element_db), element, 1e-9)
    assert_close(field(parts.total_db), element * factor / oracles.sphere(bare)[0], 1e-7)


@pytest.mark.parametrize(
    "array",
    [
        LinearArray(scan_deg=50),
        LinearArray(scan_deg=20, element="half_wave_dipole"),
        LinearArray(n=5, d_wl=0.2, beta_deg=150, axis="x", element="short_dipole"),
        *OTHERS[2:],
    ],
)
def test_the_factors_add_up_to_the_total_in_db_in_both_planes(array):
    expected_db = 20 * np.log10(
        oracles.sphere(array)[0] / oracles.sphere(replace(array, element="isotropic"))[0]
    )
    for plane in PLANES:
        parts = multiply(array, plane_cut(aperture_of(array), plane, 0))
        gaps_db = (parts.element_db + parts.array_db - parts.total_db)[parts.total_db > -150]
        assert len(gaps_db) > 100
        assert gaps_db == pytest.approx(0, abs=1e-6)
        assert parts.peak_db == pytest.approx(expected_db, abs=1e-6)


@pytest.mark.parametrize("element", ["isotropic", "short_dipole"])
def test_the_array_factor_stays_low_in_a_cut_that_misses_the_beam(element):
    array = PlanarArray(scan_deg=30, element=element)
    cut = plane_cut(aperture_of(array), "azimuth", 0)
    drawn = sample_cut(array, cut)
    size = np.abs(oracles.array_factor(array, oracles.on_cut(cut, drawn.angle_deg)))
    assert_close(field(drawn.array_db), size / 64, 1e-9)


@pytest.mark.parametrize("element", oracles.ELEMENT_NAMES)
def test_the_element_table_follows_the_element(element):
    table, angle = element_table(ELEMENTS[element]), np.linspace(0, np.pi, 1001)
    joined = np.interp(angle, np.linspace(0, np.pi, len(table)), table)
    assert_close(joined, oracles.element_field(element, np.sin(angle) ** 2), 1e-4)


@pytest.mark.parametrize("array", [LinearArray(n=5, scan_deg=33, axis="x"), *OTHERS[2:]])
def test_the_sphere_grid_passes_through_the_peak(array):
    grid = sample_sphere(array, 60)
    exact_db = sphere_db(array, grid.theta_deg[:, None], grid.phi_deg)
    assert_close(field(grid.level_db), field(exact_db), 1e-4)
    assert grid.level_db.max() == pytest.approx(0, abs=1e-3)
    assert grid.resolved


def test_a_coarse_sphere_grid_says_so():
    assert not sample_sphere(NARROW[0], 60).resolved


def test_the_uv_map_has_the_beam_at_its_cosines():
    cosines, levels_db = sample_uv(PlanarArray(scan_deg=30, scan_phi_deg=90), 41)
    v, u = np.unravel_index(np.nanargmax(levels_db), levels_db.shape)
    assert (cosines[u], cosines[v], levels_db[v, u]) == pytest.approx((0, 0.5, 0), abs=1e-9)
    assert (np.isnan(levels_db) == (np.hypot(cosines[:, None], cosines) > 1)).all()
