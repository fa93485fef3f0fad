"""Grids, rings and solid layouts: their cuts, peaks and directivity."""

from dataclasses import replace

import numpy as np
import pytest

from antenna_core import (
    CircularArray,
    CustomArray,
    LinearArray,
    PlanarArray,
    analyze,
    pattern_db,
    sphere_db,
)
from tests.core import oracles, samples
from tests.core.checks import (
    angles,
    assert_close,
    assert_cut_matches_dense_sum,
    assert_sphere_matches,
)


@pytest.mark.parametrize("seed", range(12))
def test_a_grid_is_the_product_of_its_two_lines(seed):
    grid = samples.grid(seed, most=32, most_wl=10, element="isotropic")
    random = np.random.default_rng(seed)
    theta = np.append(random.uniform(0, 180, 200), grid.scan_deg)
    phi = np.append(random.uniform(0, 360, 200), grid.scan_phi_deg)
    toward = oracles.directions(np.radians(theta), np.radians(phi))
    product_db = 0
    for k, (n, d_wl) in enumerate(zip(grid.counts, grid.spacings_wl, strict=True)):
        angle_deg = np.degrees(np.arccos(toward[:, k]))
        line = LinearArray(n=n, d_wl=d_wl, weighting=grid.weighting, scan_deg=angle_deg[-1])
        product_db += pattern_db(line, angle_deg)
    assert_close(10 ** (sphere_db(grid, theta, phi) / 20), 10 ** (product_db / 20), 1e-9)


@pytest.mark.parametrize(
    "array",
    [
        *map(samples.grid, range(16)),
        *(samples.grid(seed, bits=2) for seed in range(4)),
        *map(samples.ring, range(16)),
        *(samples.scatter(seed, 1 + seed % 3) for seed in range(30)),
        *(samples.scatter(seed, 3, most=40, most_wl=9) for seed in range(4)),
        PlanarArray(n=32, ny=5, scan_deg=35, scan_phi_deg=70, element="half_wave_dipole"),
        PlanarArray(n=1, ny=6, element="short_dipole"),
        CircularArray(n=64, radius_wl=4, scan_deg=20, element="small_loop"),
        # The double sum for power cancels when a tiny array has no monopole term.
        CustomArray(
            rows=[
                (0, 0, 0, 1, 0),
                (0.002, 0, 0, -1, 0),
                (0.002, 0.002, 0, 1, 0),
                (0, 0.002, 0, -1, 0),
            ]
        ),
        # The same with a long side, along each axis in turn.
        *(
            CustomArray(
                rows=[
                    (*np.roll([0.001 * i, 0.001 * j, 1.3 * k], turn), (-1) ** (i + j), 40 * k)
                    for i, j, k in np.ndindex(2, 2, 5)
                ],
                element="half_wave_dipole",
            )
            for turn in range(3)
        ),
    ],
)
def test_peak_and_directivity_match_independent_integration(array):
    assert_sphere_matches(array)


@pytest.mark.parametrize("element", ["isotropic", "half_wave_dipole"])
def test_the_largest_grid_matches_integration_of_its_two_lines(element):
    array = PlanarArray(n=32, scan_deg=90, scan_phi_deg=30, element=element)
    cosines, weights = np.polynomial.legendre.leggauss(160)
    toward = oracles.directions(np.arccos(cosines)[:, None], np.arange(320) * np.pi / 160)
    psi = np.pi * (toward - array.beam_direction)[..., :2]
    factor = np.abs(np.exp(1j * psi[..., None] * np.arange(32)).mean(axis=-1)).prod(axis=-1)
    power = (factor**2).mean(axis=1) * oracles.element_field(element, 1 - cosines**2) ** 2
    assert analyze(array).directivity == pytest.approx(2 / (weights @ power), rel=1e-9)


@pytest.mark.parametrize("choice", [{}, {"cut": "azimuth"}, {"cut_phi_deg": 112}], ids=str)
@pytest.mark.parametrize(
    "array",
    [
        PlanarArray(n=5, ny=4, d_wl=0.62, dy_wl=0.47, scan_deg=33, scan_phi_deg=21),
        PlanarArray(n=6, weighting="chebyshev", scan_deg=41, scan_phi_deg=77, element="small_loop"),
        CircularArray(n=7, radius_wl=0.8, scan_deg=62, scan_phi_deg=13),
        CircularArray(n=12, radius_wl=1.3, scan_deg=83, scan_phi_deg=40, element="short_dipole"),
    ],
)
def test_cuts_match_a_dense_sum(array, choice):
    assert_cut_matches_dense_sum(array, **choice)


@pytest.mark.parametrize("seed", range(12))
def test_a_grid_entered_as_a_table_has_the_same_features(seed):
    grid = samples.grid(seed, weighting=("uniform", "chebyshev", "triangular")[seed % 3])
    own = analyze(grid)
    table = analyze(CustomArray.from_array(grid), cut_phi_deg=grid.scan_phi_deg)
    assert_close(angles(table.nulls), angles(own.nulls), 1e-4)
    assert_close(angles(table.maxima), angles(own.maxima), 1e-4)
    assert table.directivity == pytest.approx(own.directivity, rel=1e-9)


def test_a_wide_grid_entered_as_a_table_has_the_same_figures():
    grid = PlanarArray(n=32, ny=9, d_wl=29 / 3, scan_deg=33, element="half_wave_dipole")
    own, table = analyze(grid), analyze(CustomArray.from_array(grid), cut_phi_deg=0)
    assert_close(angles(table.nulls), angles(own.nulls), 1e-4)
    assert table.directivity == pytest.approx(own.directivity, rel=1e-9)


def test_a_repeated_null_at_the_start_of_a_full_circle_is_listed_first():
    grid = PlanarArray(n=7, ny=4, dy_wl=0.75, weighting="triangular", scan_deg=90, scan_phi_deg=90)
    own, table = (analyze(array, cut="azimuth") for array in (grid, CustomArray.from_array(grid)))
    assert own.nulls[0].angle_deg == 0
    assert_close(angles(table.nulls), angles(own.nulls), 1e-4)


def test_a_principal_cut_of_a_grid_is_that_of_its_row():
    grid = analyze(PlanarArray(n=10, ny=3, d_wl=0.8, scan_deg=30))
    row = analyze(LinearArray(n=10, d_wl=0.8, scan_deg=60))
    assert_close(angles(grid.nulls), 90 - np.array(angles(row.nulls))[::-1], 1e-9)
    assert [lobe.kind for lobe in grid.maxima] == [lobe.kind for lobe in row.maxima][::-1]
    assert grid.hpbw_deg == pytest.approx(row.hpbw_deg)


def test_grating_lobes_of_a_grid_are_at_full_height():
    array = PlanarArray(n=6, ny=5, d_wl=1.2, dy_wl=0.9, scan_deg=30, scan_phi_deg=45)
    lobes = analyze(array).sphere_grating_lobes
    shifts = [(lobe.direction - array.beam_direction)[:2] * array.spacings_wl for lobe in lobes]
    assert_close(sorted(np.round(shifts, 9).tolist()), [(-1, -1), (-1, 0), (0, -1)], 1e-9)
    theta, phi = np.transpose([(lobe.theta_deg, lobe.phi_deg) for lobe in lobes])
    assert_close(sphere_db(array, theta, phi), np.zeros(3), 1e-9)
    assert analyze(replace(array, d_wl=0.5, dy_wl=0.5)).sphere_grating_lobes == ()


def test_a_cut_may_be_constant_or_wholly_null():
    ring = analyze(CircularArray(n=64, radius_wl=0.5), cut="azimuth")
    assert (ring.maxima, ring.missing["hpbw_deg"]) == ((), "the cut is constant")
    grid = analyze(PlanarArray(n=4, scan_deg=30), cut_phi_deg=90)
    assert (grid.maxima, grid.missing["hpbw_deg"]) == ((), "the whole cut is a null")


@pytest.mark.parametrize("bits", [0, 2])
def test_a_binomial_grid_has_exact_nulls_round_the_horizon(bits):
    result = analyze(PlanarArray(n=32, d_wl=1, weighting="binomial", bits=bits), cut="azimuth")
    # Each line vanishes where its direction cosine is ±1/2, and both repeat the beam on an axis.
    assert_close(angles(result.nulls), [30, 60, 120, 150, 210, 240, 300, 330], 1e-9)
    assert {null.multiplicity for null in result.nulls} == {31}
    assert_close(angles(result.maxima), np.arange(0, 360, 45), 1e-6)
    assert result.minima == ()
