"""A measurement's figures, from samples of closed forms."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from antenna_core import ArrayError, LinearArray, Measured, PlanarArray, analyze, compare


def uniform_db(angle_deg, n, d_wl, scan_deg):
    psi = 2 * np.pi * d_wl * (np.cos(np.radians(angle_deg)) - math.cos(math.radians(scan_deg)))
    return 20 * np.log10(np.abs(np.exp(1j * np.outer(psi, range(n))).mean(axis=1)) + 1e-15)


def half_power_deg(low_deg, high_deg, *line):
    return brentq(lambda at: uniform_db([at], *line)[0] + 10 * math.log10(2), low_deg, high_deg)


@pytest.mark.parametrize("span_deg", [(0, 180), (-180, 180), (30, 120)])
def test_a_measurement_has_its_own_figures_whatever_the_model(span_deg):
    line, angles_deg = (10, 0.5, 63.3), np.arange(*span_deg, 0.5)
    levels_db = uniform_db(angles_deg, *line) - 52
    found = compare(analyze(LinearArray(n=8, scan_deg=60)), Measured(angles_deg, levels_db))
    width_deg = half_power_deg(63.3, 73, *line) - half_power_deg(53, 63.3, *line)
    assert found.main_deg == pytest.approx(63.3, abs=0.1)
    assert found.hpbw_deg == pytest.approx(width_deg, abs=0.02)
    assert found.sll_db == pytest.approx(-12.966, abs=0.02)


@pytest.mark.parametrize("scan_deg", [20, 30, 45, 150])
def test_a_lopsided_beam_has_its_top_where_it_was_steered(scan_deg):
    angles_deg = np.arange(0.5, 180, 2)
    measured = Measured(angles_deg, uniform_db(angles_deg, 8, 0.4, scan_deg))
    found = compare(analyze(LinearArray(d_wl=0.4, scan_deg=scan_deg)), measured)
    assert found.main_deg == pytest.approx(scan_deg, abs=0.3)


def test_the_beam_is_not_at_the_highest_noisy_sample():
    levels_db = [-49.4, -46.2, -43.2, -42.1, -41.0, -41.1, -41.4, -41.8, -43.2, -45.3, -47.8]
    found = compare(analyze(LinearArray(scan_deg=70)), Measured(range(80, 58, -2), levels_db))
    assert found.main_deg == pytest.approx(70, abs=0.3)


def test_an_end_fire_beam_is_measured_across_the_axis():
    angles_deg = np.arange(0, 181.0)
    measured = Measured(angles_deg, uniform_db(angles_deg, 10, 0.25, 0))
    found = compare(analyze(LinearArray(n=10, d_wl=0.25, scan_deg=0)), measured)
    assert found.main_deg == pytest.approx(0, abs=1e-6)
    assert found.hpbw_deg == pytest.approx(2 * half_power_deg(0, 50, 10, 0.25, 0), abs=0.02)
    assert found.rms_db == pytest.approx(0, abs=1e-9)


def test_a_grating_lobe_is_neither_the_beam_nor_a_side_lobe():
    angles_deg = np.arange(0, 180.1, 0.25)
    levels_db = uniform_db(angles_deg, 10, 1, 60) + 0.5 * (angles_deg > 90)
    found = compare(
        analyze(LinearArray(n=10, d_wl=1, scan_deg=60)), Measured(angles_deg, levels_db)
    )
    assert found.main_deg == pytest.approx(60, abs=0.05)
    assert found.sll_db == pytest.approx(-12.966 + 0.5, abs=0.02)


@pytest.mark.parametrize("floor_db", [20, -15])
def test_the_rms_difference_counts_only_above_the_floor(floor_db):
    angles_deg, low_db = np.arange(0, 181.0), -abs(floor_db)
    own_db, model_db = uniform_db(angles_deg, 7, 0.5, 90), uniform_db(angles_deg, 8, 0.5, 90)
    misses_db = [
        max(own, low_db) - max(model, low_db)
        for own, model in zip(own_db, model_db, strict=True)
        if max(own, model) > low_db
    ]
    found = compare(analyze(LinearArray(n=8)), Measured(angles_deg, own_db + 9), floor_db)
    assert found.count == len(misses_db) < 181
    assert found.rms_db == pytest.approx(math.sqrt(np.mean(np.square(misses_db))), abs=1e-9)


@pytest.mark.parametrize("seed", range(10))
def test_noise_makes_no_side_lobe_of_the_beams_own_ripple(seed):
    angles_deg = np.arange(0, 181.0)
    noise_db = np.random.default_rng(seed).normal(0, 0.25, len(angles_deg))
    measured = Measured(angles_deg, uniform_db(angles_deg, 4, 0.5, 90) + noise_db)
    found = compare(analyze(LinearArray(n=4)), measured)
    assert found.main_deg == pytest.approx(90, abs=1.5)
    assert found.sll_db == pytest.approx(-11.3, abs=1)


def test_a_grid_is_compared_in_its_cut():
    angles_deg = np.arange(-90, 90.1, 0.5)
    measured = Measured(angles_deg, uniform_db(90 - angles_deg, 8, 0.5, 110))
    found = compare(
        analyze(PlanarArray(n=8, scan_deg=20, scan_phi_deg=180), cut_phi_deg=0), measured
    )
    assert found.main_deg == pytest.approx(-20, abs=0.05)
    assert found.rms_db == pytest.approx(0, abs=1e-9)


def test_what_the_samples_do_not_reach_is_none():
    angles_deg = np.arange(86, 95.0)
    found = compare(
        analyze(LinearArray()), Measured(angles_deg, uniform_db(angles_deg, 8, 0.5, 90))
    )
    assert (found.hpbw_deg, found.sll_db) == (None, None)


@pytest.mark.parametrize("levels_db", [[0, -1], [0, math.nan, -1]])
def test_a_pattern_needs_a_level_for_each_angle(levels_db):
    with pytest.raises(ArrayError, match="level"):
        Measured([0, 1, 2], levels_db)


def test_the_beam_is_the_higher_lobe_if_the_model_has_no_such_twin():
    angles_deg = np.arange(0, 181.0)
    lobes_db = [uniform_db(angles_deg, 16, 0.5, at) - low for at, low in ((140, 0), (88, 2))]
    found = compare(analyze(LinearArray()), Measured(angles_deg, np.maximum(*lobes_db)))
    assert found.main_deg == pytest.approx(140, abs=0.2)
    assert found.sll_db == pytest.approx(-2, abs=0.01)


def test_a_beam_across_zero_is_one_lobe():
    angles_deg = np.arange(0, 360, 5.0)
    found = compare(
        analyze(LinearArray()), Measured(angles_deg, uniform_db(angles_deg, 10, 0.25, 0))
    )
    assert found.main_deg == pytest.approx(0, abs=1e-6)
    assert found.hpbw_deg == pytest.approx(2 * half_power_deg(0, 50, 10, 0.25, 0), abs=0.3)
