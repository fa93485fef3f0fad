"""The figures of the whole sphere, and lobes that a cut alone would miss or misname."""

from dataclasses import replace

import numpy as np
import pytest

from antenna_core import CircularArray, CustomArray, LinearArray, PlanarArray, analyze
from tests.core import oracles, samples, sphere_oracle
from tests.core.checks import angles, assert_close, assert_cut_matches_dense_sum, peak_field

PRESET = PlanarArray(scan_deg=30, scan_phi_deg=45)
CUTS = ({}, {"cut": "azimuth"}, {"cut_phi_deg": 100})


def places(lobes):
    return [(lobe.theta_deg, lobe.phi_deg) for lobe in lobes]


@pytest.mark.parametrize("cut", CUTS, ids=str)
@pytest.mark.parametrize(
    ("array", "sll_db", "cross_deg"),
    [
        (PRESET, -12.7973, 13.03769),
        (replace(PRESET, n=10, weighting="chebyshev", sll_db=26), -26, 12.49141),
    ],
)
def test_known_grids_whatever_the_cut(array, sll_db, cross_deg, cut):
    result = analyze(array, **cut)
    assert (result.sphere_sll_db, result.hpbw_cross_deg) == pytest.approx(
        (sll_db, cross_deg), abs=1e-4
    )
    assert places([result.beam]) == [pytest.approx((30, 45))]


@pytest.mark.parametrize(
    "array",
    [
        *(samples.grid(seed, most=6) for seed in (*range(12), 20, 56, 80, 146)),
        *(samples.grid(seed, most=5, bits=1 + seed % 3) for seed in range(6)),
        *(samples.grid(seed, most=6, ny=1, element="short_dipole") for seed in range(4)),
        *(samples.ring(seed, 12, 1.5, scan_deg=20 + 11 * seed) for seed in range(10)),
        *(samples.scatter(seed, 2 + seed % 2, 8, 2.5) for seed in range(12)),
        *(samples.scatter(seed, 1, 6, 2.5, element="small_loop") for seed in range(4)),
        PlanarArray(n=4, element="half_wave_dipole"),
        PlanarArray(n=5, d_wl=1, scan_deg=90, element="short_dipole"),
        # A wall of elements, whose mirror beam is on the far side of the xz plane.
        CustomArray(rows=[(0.6 * i, 0, 0.5 * k, 1, 40 * i) for i, k in np.ndindex(4, 3)]),
    ],
)
def test_lobes_match_a_plain_search(array):
    sphere_oracle.assert_lobes_match(array)


@pytest.mark.parametrize(("n", "sll_db"), [(3, 100), (4, 60), (9, 80), (32, 100)])
def test_a_chebyshev_grid_has_its_design_level_however_narrow_its_lobes(n, sll_db):
    grid = PlanarArray(n=n, weighting="chebyshev", sll_db=sll_db)
    for array in (grid, CustomArray.from_array(grid)):
        assert analyze(array).sphere_sll_db == pytest.approx(-sll_db, abs=0.01)


def test_a_skirt_cut_off_by_the_horizon_counts():
    grid = PlanarArray(n=32, d_wl=0.55, weighting="binomial")
    skirt_db = 31 * 20 * np.log10(abs(np.cos(0.55 * np.pi)))
    assert analyze(grid).sphere_sll_db == pytest.approx(skirt_db, abs=0.01)
    assert analyze(replace(grid, d_wl=0.5, n=2)).sphere_sll_db is None


def test_a_dense_ring_has_the_first_side_lobe_of_a_bessel_function():
    assert analyze(CircularArray(n=256, radius_wl=10)).sphere_sll_db == pytest.approx(
        -7.899, abs=0.01
    )


def test_a_beam_that_is_a_cone_is_not_its_own_side_lobe():
    result = analyze(CircularArray(n=64, radius_wl=0.2, element="short_dipole"))
    assert (result.beam.level_db, result.sphere_sll_db) == (0, None)


def test_a_ring_of_six_repeats_its_beam_outside_the_cut():
    # Its elements lie on a hexagonal lattice, whose repeats are at (±1, ±1/√3) from the beam.
    result = analyze(CircularArray(n=6, scan_deg=30))
    theta_deg = np.degrees(np.arcsin(np.hypot(0.5, 3**-0.5)))
    phi_deg = np.degrees(np.arctan2(3**-0.5, -0.5))
    expected = [(theta_deg, phi_deg), (theta_deg, 360 - phi_deg)]
    assert_close(places(result.sphere_grating_lobes), expected, 1e-4)
    assert [lobe.level_db for lobe in result.sphere_grating_lobes] == [0, 0]


@pytest.mark.parametrize("seed", range(8))
def test_a_grid_has_one_grating_lobe_for_each_visible_order_as_does_its_table(seed):
    grid = samples.grid(seed, most=32, most_wl=10, element="isotropic", weighting="uniform")
    orders = np.indices((41, 41)).reshape(2, -1).T - 20
    cosines = grid.beam_direction[:2] + orders / grid.spacings_wl
    count = (np.hypot(*cosines.T) <= 1 + 1e-12).sum() - 1
    own, table = analyze(grid), analyze(CustomArray.from_array(grid))
    assert (len(own.sphere_grating_lobes), len(table.sphere_grating_lobes)) == (count, count)
    assert table.sphere_sll_db == pytest.approx(own.sphere_sll_db, abs=0.01)
    assert_close(table.beam.direction[:2], grid.beam_direction[:2], 1e-6)


def test_a_solid_lattice_has_grating_lobes_too():
    rows = [(i, j, k / 2, 1, -180 * k) for i, j, k in np.ndindex(3, 3, 3)]
    assert places(analyze(CustomArray(rows=rows)).sphere_grating_lobes) == [
        pytest.approx((180, 0), abs=1e-4)
    ]


def test_equal_side_lobes_in_a_cut_are_not_grating_lobes():
    result = analyze(PlanarArray(n=5), cut="azimuth")
    highest = [lobe for lobe in result.maxima if lobe.level_db > -14]
    assert_close(angles(highest), [0, 90, 180, 270], 1e-4)
    assert (result.grating_lobes, result.sphere_grating_lobes) == ((), ())


def test_aimed_into_the_elements_null_the_highest_lobe_is_the_main_one():
    result = analyze(PlanarArray(element="half_wave_dipole"))
    assert result.main.level_db == max(lobe.level_db for lobe in result.maxima)
    assert (result.main.level_db, result.beam.level_db) == pytest.approx((0, 0), abs=1e-9)
    assert (result.sll_db, result.sphere_sll_db) == pytest.approx((0, 0), abs=1e-9)


@pytest.mark.parametrize(
    ("array", "peak_deg"),
    [
        (LinearArray(n=6, d_wl=1.25), (90, 0)),
        (LinearArray(n=6, d_wl=1.25, scan_deg=120, axis="x"), (90, 120)),
        (CustomArray.from_array(PlanarArray(d_wl=1.5, scan_deg=40, scan_phi_deg=70)), (40, 70)),
    ],
)
def test_of_equal_beams_the_peak_is_the_main_one(array, peak_deg):
    result = analyze(array)
    assert (result.peak_theta_deg, result.peak_phi_deg) == pytest.approx(peak_deg, abs=1e-4)


def test_whole_turns_of_beta_do_not_make_the_only_beam_a_grating_lobe():
    plain, turned = (analyze(LinearArray(n=6, beta_deg=beta, bits=1)) for beta in (50, 410))
    assert (turned.main.angle_deg, turned.grating_lobes) == (
        pytest.approx(plain.main.angle_deg),
        (),
    )


def test_a_lines_sphere_is_its_cut():
    result = analyze(LinearArray(n=10, d_wl=1.25, scan_deg=60))
    assert (result.sphere_sll_db, result.sphere_grating_lobes) == (pytest.approx(result.sll_db), ())
    assert analyze(LinearArray()).hpbw_cross_deg is None
    end_fire = analyze(LinearArray(n=10, d_wl=0.25, scan_deg=0))
    assert end_fire.hpbw_cross_deg == pytest.approx(69.4185, abs=1e-4)


def test_the_main_lobes_width_runs_between_nulls_or_minima():
    exact = analyze(LinearArray(n=32, scan_deg=75))
    assert exact.main_lobe_width_deg == exact.fnbw_deg
    rounded = analyze(LinearArray(n=32, scan_deg=75, bits=4))
    (before, after) = (a for a in angles(rounded.minima) if abs(a - 75) < 5)
    assert rounded.main_lobe_width_deg == pytest.approx(after - before)
    assert (round(after - before, 1), round(rounded.fnbw_deg, 2)) == (7.4, 277.18)


def test_a_grids_phase_steps_are_those_between_its_neighbours():
    grid = PlanarArray(n=3, d_wl=0.4, dy_wl=0.3, scan_deg=35, scan_phi_deg=120)
    assert_close([grid.beta_x_deg, grid.beta_y_deg], grid.phases_deg[[3, 1]], 1e-12)


def test_a_lobe_squeezed_between_a_dip_and_the_elements_null_is_found():
    ring = CircularArray(n=21, radius_wl=1.91, scan_deg=91, element="short_dipole")
    result = analyze(ring, cut_phi_deg=165)
    (lobe,), (dip,) = (
        [f for f in group if -2 < f.angle_deg < 0] for group in (result.maxima, result.minima)
    )
    assert (lobe.angle_deg, dip.angle_deg) == pytest.approx((-0.515, -1.026), abs=1e-3)
    assert_cut_matches_dense_sum(ring, cut_phi_deg=165)


@pytest.mark.parametrize("mirrored", [False, True])
def test_a_flat_minimum_on_the_axis_is_one_feature(mirrored):
    line = LinearArray(
        n=5,
        d_wl=1,
        axis="x",
        beta_deg=-135,
        bits=1,
        weighting="triangular",
        element="half_wave_dipole",
    )
    result, end_deg = analyze(line), 180 * mirrored
    assert [a for a in angles(result.minima) if abs(a - end_deg) < 5] == [end_deg]
    assert [a for a in angles(result.maxima) if abs(a - end_deg) < 5] == []


@pytest.mark.parametrize("gap_wl", [1e-2, 1e-4, 1e-6])
def test_scattered_pairs_in_antiphase_match_a_plain_sum(gap_wl):
    random = np.random.default_rng(0)
    places_wl, ways = 3 * random.random((12, 3)), random.normal(size=(12, 3))
    both_wl = np.vstack([places_wl, places_wl + gap_wl * ways])
    array = CustomArray(rows=np.column_stack([both_wl, np.ones(24), np.repeat([0, 180], 12)]))
    result, (peak, directivity) = analyze(array), oracles.sphere(array)
    assert peak_field(result) == pytest.approx(peak, rel=1e-7)
    assert result.directivity == pytest.approx(directivity, rel=1e-6)
