"""Arrays given element by element."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from antenna_core import ArrayError, CustomArray, LinearArray, PlanarArray, analyze, pattern_db
from tests.core import samples
from tests.core.checks import (
    angles,
    as_expected,
    assert_close,
    assert_cut_matches_dense_sum,
    assert_matches,
)


def short_line(seed, **fixed):
    """A table is summed, so its binomial is kept short enough to rise above rounding."""
    array = samples.line(seed, most=40, most_wl=3, **fixed)
    return replace(array, n=max(2, min(array.n, 6) if array.weighting == "binomial" else array.n))


def edited(array, row, column, value):
    rows = np.array(CustomArray.from_array(array).rows)
    rows[row, column] = value
    return CustomArray(rows=rows, element=array.element)


@pytest.mark.parametrize(
    "array",
    [
        *map(short_line, range(60)),
        LinearArray(n=6, d_wl=0.9, scan_deg=30),
        LinearArray(n=6, d_wl=0.9, scan_deg=30, element="short_dipole"),
        LinearArray(n=23, d_wl=0.125, beta_deg=157.4, weighting="chebyshev", sll_db=100),
        LinearArray(n=256, d_wl=10, scan_deg=50),
    ],
)
def test_a_line_entered_as_a_table_matches_the_linear_path(array):
    assert_matches(analyze(CustomArray.from_array(array)), as_expected(analyze(array)))


@pytest.mark.parametrize("seed", range(40))
def test_an_isotropic_line_may_be_turned_and_moved(seed):
    array, random = short_line(seed, element="isotropic"), np.random.default_rng(seed)
    rows = np.array(CustomArray.from_array(array).rows)
    rows[:, :3] = Rotation.random(rng=random).apply(rows[:, :3]) + random.uniform(-20, 20, 3)
    assert_matches(analyze(CustomArray(rows=rows)), as_expected(analyze(array)))


def test_row_order_current_scale_and_common_phase_do_not_matter():
    array = LinearArray(n=7, d_wl=1.3, scan_deg=65, element="half_wave_dipole")
    rows = np.array(CustomArray.from_array(array).rows) * [1, 1, 1, 250, 1] + [0, 0, 0, 0, 77]
    table = CustomArray(rows=np.random.default_rng(0).permutation(rows), element=array.element)
    assert_matches(analyze(table), as_expected(analyze(array)))


@pytest.mark.parametrize("choice", [{}, {"cut": "azimuth"}, {"cut_phi_deg": 33}], ids=str)
@pytest.mark.parametrize("dimensions", [1, 2, 3])
def test_cuts_of_random_layouts_match_a_dense_sum(dimensions, choice):
    for seed in range(6):
        assert_cut_matches_dense_sum(samples.scatter(seed, dimensions), **choice)


def test_a_failed_element_turns_nulls_into_minima():
    whole = LinearArray(n=8, d_wl=0.5)
    failed = edited(whole, 2, 3, 0)
    result = analyze(failed)
    assert len(analyze(whole).nulls) == 8
    assert analyze(whole).minima == result.nulls == ()
    assert len(result.minima) >= 4
    assert all(-60 < dip.level_db < -10 for dip in result.minima)
    assert result.missing == {"fnbw_deg": "no nulls"}
    assert_cut_matches_dense_sum(failed)


def test_a_failed_centre_element_leaves_true_nulls():
    # The symmetric remainder is 2·cos ψ + 2·cos 2ψ, which is zero at ψ = 60° and 180°.
    result = analyze(edited(LinearArray(n=5, d_wl=0.5), 2, 3, 0))
    assert_close(angles(result.nulls), np.degrees(np.arccos([1, 1 / 3, -1 / 3, -1])), 1e-4)
    assert [null.multiplicity for null in result.nulls] == [2, 1, 1, 2]
    assert result.minima == ()


def test_a_failed_end_element_leaves_a_shorter_line():
    result = analyze(edited(LinearArray(n=8, d_wl=0.9, scan_deg=50), 0, 3, 0))
    assert_matches(result, as_expected(analyze(LinearArray(n=7, d_wl=0.9, scan_deg=50))))


@pytest.mark.parametrize("imbalance", [1e-2, 1e-5, 1e-8])
def test_the_slightest_imbalance_is_a_minimum_of_known_depth(imbalance):
    result = analyze(edited(LinearArray(n=2, d_wl=1), 1, 3, 1 - imbalance))
    assert result.nulls == ()
    assert_close(angles(result.minima), [60, 120], 1e-4)
    depth_db = 20 * np.log10(imbalance / (2 - imbalance))
    assert_close([dip.level_db for dip in result.minima], [depth_db] * 2, 1e-4)


def test_a_slope_that_only_levels_off_makes_no_lobe():
    # These phases give the pattern a level inflection at ψ = −90°: at 0° and at 109.47°.
    phases_deg = [0, -90, -90, 180, 180, 90, 0, 0]
    table = CustomArray(rows=[(0, 0, 0.75 * m, 1, phase) for m, phase in enumerate(phases_deg)])
    result = analyze(table)
    flank_db = pattern_db(table, np.linspace(108, 111, 300))
    assert (np.diff(flank_db) < 0).all()
    assert not [a for a in angles(result.maxima + result.minima) if 108 < a < 111]
    assert result.maxima[0].angle_deg == 0
    assert result.maxima[1].angle_deg > 40


def test_elements_in_one_place_act_as_one():
    result = analyze(CustomArray(rows=[(1, 2, 3, 1, 0), (1, 2, 3, 1, 90)], element="short_dipole"))
    assert result.directivity == pytest.approx(1.5)
    with pytest.raises(ArrayError, match="cancel in every direction"):
        analyze(CustomArray(rows=[(1, 2, 3, 1, 0), (1, 2, 3, 1, 180)]))


@pytest.mark.parametrize(("n", "d_wl"), [(30, 0.8), (64, 1.3), (256, 2.2)])
def test_a_long_binomial_table_keeps_its_nulls_under_the_noise(n, d_wl):
    array = LinearArray(n=n, d_wl=d_wl, weighting="binomial")
    table, line = analyze(CustomArray.from_array(array)), analyze(array)
    assert_close(angles(table.nulls), angles(line.nulls), 1e-4)
    assert {null.multiplicity for null in table.nulls} == {n - 1}
    assert table.hpbw_deg == pytest.approx(line.hpbw_deg, abs=1e-4)


def test_lobes_parted_by_noise_still_have_a_width():
    grid = PlanarArray(n=32, d_wl=2.2, weighting="binomial", scan_deg=31, scan_phi_deg=40)
    table = analyze(CustomArray.from_array(grid), cut_phi_deg=40)
    assert len(table.nulls) + len(table.minima) >= len(table.maxima) - 1
    assert all(dip.level_db == pytest.approx(-200) for dip in table.minima)
    assert table.hpbw_deg == pytest.approx(analyze(grid).hpbw_deg, abs=1e-4)
