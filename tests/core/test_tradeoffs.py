import re
from itertools import product

import numpy as np
import pytest

from antenna_core import CircularArray, LinearArray, PlanarArray, analyze
from antenna_core.analysis.rounding import quantisation
from antenna_core.analysis.tapering import taper_cost
from antenna_core.formats import plain_degrees
from antenna_core.text.regime import describe
from antenna_core.text.tapering import missed_because
from tests.core import oracles
from tests.core.checks import angles, assert_close, assert_cut_matches_dense_sum

CHEBYSHEV = {"weighting": "chebyshev"}
TAYLOR = {"weighting": "taylor"}


def why_missed(result):
    return missed_because(taper_cost(result).miss)


def test_nothing_is_reported_without_a_taper_or_rounding():
    assert taper_cost(analyze(LinearArray())) is None
    assert taper_cost(analyze(CircularArray())) is None
    assert quantisation(analyze(LinearArray())) is None


@pytest.mark.parametrize("weighting", ["binomial", "chebyshev", "hamming"])
def test_efficiency_is_the_directivity_kept_at_half_wave_spacing(weighting):
    result = analyze(LinearArray(n=12, weighting=weighting))
    cost = taper_cost(result)
    assert cost.efficiency == pytest.approx(result.directivity / 12)
    assert cost.broadening == pytest.approx(result.hpbw_deg / analyze(LinearArray(n=12)).hpbw_deg)
    assert cost.design_sll_db == (-30 if weighting == "chebyshev" else None)
    assert cost.miss is None


@pytest.mark.parametrize(
    ("array", "reason"),
    [
        (LinearArray(n=7, d_wl=0.9, sll_db=26, **CHEBYSHEV), "d is beyond Chebyshev's limit"),
        (LinearArray(d_wl=0.2, beta_deg=100, **CHEBYSHEV), "outside visible space"),
        (LinearArray(n=16, beta_deg=290, bits=3, **CHEBYSHEV), "phase rounding"),
        (LinearArray(n=16, scan_deg=70, bits=3, **CHEBYSHEV), "phase rounding"),
        (LinearArray(n=16, scan_deg=50, element="short_dipole", **CHEBYSHEV), "element's pattern"),
        (LinearArray(n=64, sll_db=50, nbar=3, **TAYLOR), "needs at least 7"),
        (LinearArray(n=14, sll_db=46, nbar=3, **TAYLOR), "comes closest"),
        (LinearArray(n=8, nbar=5, **TAYLOR), "continuous aperture"),
        (LinearArray(n=16, d_wl=0.97, **TAYLOR), "edge of a grating lobe"),
    ],
)
def test_a_missed_design_level_is_explained(array, reason):
    assert reason in why_missed(analyze(array))


@pytest.mark.parametrize("cut", [{}, {"cut_phi_deg": 90}, {"cut": "azimuth"}], ids=str)
def test_a_grid_is_judged_over_the_sphere_whatever_its_cut(cut):
    wide = analyze(PlanarArray(dy_wl=0.95, **CHEBYSHEV), **cut)
    assert why_missed(wide).startswith("dy is beyond Chebyshev's limit")
    cost = taper_cost(analyze(PlanarArray(scan_deg=30, scan_phi_deg=45, **CHEBYSHEV), **cut))
    assert (cost.reached_sll_db, cost.miss) == (pytest.approx(-30), None)


def test_the_stated_chebyshev_limit_is_where_the_level_is_lost():
    def solved(d_wl):
        return analyze(LinearArray(n=7, d_wl=d_wl, scan_deg=70, **CHEBYSHEV))

    limit_wl = float(why_missed(solved(0.7)).split(", ")[1].split()[0])
    assert solved(limit_wl).sll_db == pytest.approx(-30)
    # The limit is printed rounded down, to a thousandth.
    assert solved(limit_wl + 0.002).sll_db > -29.9


def test_phases_round_to_the_nearest_step():
    array = LinearArray(n=7, beta_deg=-35, bits=3)
    assert array.phases_deg.tolist() == [0, -45, -90, -90, -135, 180, 135]


@pytest.mark.parametrize("bits", [2, 3, 5])
def test_rounded_phases_match_a_dense_sum(bits):
    array = LinearArray(n=14, d_wl=0.55, scan_deg=71, bits=bits)
    assert_cut_matches_dense_sum(array)
    result = analyze(array)
    found = quantisation(result)
    assert found.step_deg == 360 / 2**bits
    assert found.pointing_error_deg == pytest.approx(abs(result.main.angle_deg - 71))


def test_a_step_too_small_to_register_leaves_the_beam_at_broadside():
    found = quantisation(analyze(LinearArray(n=4, scan_deg=87, bits=2)))
    assert found.pointing_error_deg == pytest.approx(3)


def test_a_phase_step_that_the_shifters_can_make_costs_nothing():
    found = quantisation(analyze(LinearArray(n=16, scan_deg=60, bits=2)))
    assert (found.pointing_error_deg, found.lobes) == (pytest.approx(0, abs=1e-9), ())


def test_quantisation_lobes_stand_where_the_staircase_puts_them():
    # Eight elements share each 90° step, which makes harmonics −3 and 5 of the phase slope.
    array = LinearArray(n=128, beta_deg=-11.25, bits=2, weighting="hamming")
    lobes = sorted(quantisation(analyze(array)).lobes, key=lambda lobe: -lobe.level_db)[:2]
    harmonics = np.array([-3, 5])
    assert_close(angles(lobes), np.degrees(np.arccos(harmonics / 16)), 0.02)
    levels_db = 20 * np.log10(np.sin(np.pi / 32) / np.abs(np.sin(harmonics * np.pi / 32)))
    assert_close([lobe.level_db for lobe in lobes], levels_db, 0.05)


@pytest.mark.parametrize(
    "array",
    [
        PlanarArray(n=6, scan_deg=23, scan_phi_deg=35, bits=2),
        CircularArray(n=11, scan_deg=40, scan_phi_deg=15, bits=3),
    ],
)
def test_the_pointing_error_off_a_line_is_an_angle_in_space(array):
    result = analyze(array)
    peak = oracles.directions(*np.radians([result.peak_theta_deg, result.peak_phi_deg]))
    error_deg = np.degrees(np.arccos(peak @ array.beam_direction))
    assert error_deg > 0.05
    assert quantisation(result).pointing_error_deg == pytest.approx(error_deg, abs=1e-4)


def test_a_lobe_that_the_regime_blames_on_rounding_is_listed():
    blamed = 0
    for n, d_wl, scan_deg, bits in product((3, 4, 8), (0.25, 0.5, 0.9), (10, 60, 130), (1, 2)):
        result = analyze(LinearArray(n=n, d_wl=d_wl, scan_deg=scan_deg, bits=bits))
        for named in re.findall(r"quantisation lobe at (\S+)", describe(result)):
            blamed += 1
            assert named in [plain_degrees(lobe.angle_deg) for lobe in quantisation(result).lobes]
    assert blamed >= 10


def test_a_beam_out_of_view_has_no_broadening():
    array = LinearArray(n=16, d_wl=0.25, beta_deg=170, weighting="hamming")
    assert taper_cost(analyze(array)).broadening is None
