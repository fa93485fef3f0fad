"""Placed nulls, chosen zeros, sectors and differences, against plain sums and closed forms."""

import random
from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.linalg import null_space
from scipy.special import comb

from antenna_core import (
    ArrayError,
    CircularArray,
    CustomArray,
    LinearArray,
    PlanarArray,
    analyze,
    describe,
    pattern_db,
)
from antenna_core.analysis import design
from antenna_core.analysis.monopulse import monopulse_ratio
from antenna_core.text.design import null_sentences
from tests.core.checks import ANGLE_DEG, angles, assert_close


def paths(array, directions):
    return np.exp(2j * np.pi * directions @ array.positions_wl.T)


def nulled(seed):
    rng = random.Random(seed)
    shared = {
        "off": rng.choice([(), (), (2,)]),
        "element": rng.choice(["isotropic", "short_dipole"]),
    }
    steering = {"scan_deg": rng.uniform(20, 70), "scan_phi_deg": rng.uniform(0, 360)}
    taper = {
        "weighting": rng.choice(["uniform", "chebyshev", "hann"]),
        "d_wl": rng.uniform(0.3, 0.8),
    }
    rows = [[*(rng.uniform(0, 1.5) for _ in "xyz"), 1, rng.uniform(0, 90)] for _ in range(7)]
    array = [
        LinearArray(n=rng.randint(7, 30), scan_deg=rng.uniform(0, 180), **taper, **shared),
        LinearArray(n=9, difference=True, axis="x", **taper, **shared),
        PlanarArray(n=rng.randint(5, 6), ny=3, **steering, **taper, **shared),
        CircularArray(n=rng.randint(9, 14), **steering, **shared),
        CustomArray(rows=rows, **shared),
    ][seed % 5]
    cut = rng.choice(["elevation", "azimuth"])
    span = analyze(array, cut=cut).cut
    at_deg = [round(rng.uniform(span.start_deg + 3, span.stop_deg - 3), 1) for _ in range(3)]
    return replace(array, null_at_deg=at_deg[: rng.randint(1, 3)], null_cut=cut), cut


@pytest.mark.parametrize("seed", range(30))
def test_placed_nulls_are_in_the_table_and_no_nearer_feed_has_them(seed):
    array, cut = nulled(seed)
    result = analyze(array, cut=cut)
    for angle_deg in array.null_at_deg:
        assert np.abs(np.array(angles(result.nulls)) - angle_deg).min() <= ANGLE_DEG
    # Every feed with these nulls lies in this space, and least squares finds the nearest.
    asked = replace(array, null_at_deg=()).currents
    on = asked != 0
    space = null_space(paths(array, result.cut.directions(array.null_at_deg))[:, on])
    nearest = space @ np.linalg.lstsq(space, asked[on])[0]
    assert_close(array.currents[on], nearest / np.abs(nearest).max(), 1e-9)
    assert not array.currents[~on].any()


@pytest.mark.parametrize("at_deg", [[0], [180], [40, 40], [40, -40], [89.99], [50, 50.01]])
def test_a_null_at_an_end_named_twice_or_beside_the_beam(at_deg):
    found_deg = np.array(angles(analyze(LinearArray(n=7, d_wl=0.4, null_at_deg=at_deg)).nulls))
    assert max(np.abs(found_deg - abs(angle_deg)).min() for angle_deg in at_deg) <= ANGLE_DEG


def test_a_null_stays_while_the_beam_is_steered():
    for scan_deg in range(0, 181, 20):
        assert pattern_db(LinearArray(scan_deg=scan_deg, null_at_deg=[47]), 47) < -200


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"null_at_deg": [90]}, "the beam itself"),
        ({"d_wl": 1, "null_at_deg": [0]}, "or a repeat of it"),
        ({"n": 3, "null_at_deg": [20, 40, 60]}, "at most 2 of the 3 nulls"),
        ({"n": 3, "off": [1], "null_at_deg": [20, 40]}, "with 2 elements on"),
        ({"null_at_deg": [*range(9)]}, "from 0 to 8"),
        ({"weighting": "zeros", "zeros_deg": [90]}, "8 elements have 7 zeros, but 1"),
        ({"n": 33, "weighting": "zeros"}, "at most 32"),
        ({"weighting": "woodward", "sector_deg": [88, 92]}, "none of Woodward's 8 beams"),
        ({"sector_deg": [60, 60]}, "two angles apart"),
        ({"n": 1, "difference": True}, "each half"),
    ],
)
def test_what_cannot_be_made_is_explained(settings, cause):
    with pytest.raises(ArrayError, match=cause):
        analyze(LinearArray(**settings))


def test_the_price_and_what_fills_a_null():
    array = LinearArray(null_at_deg=[51])
    result, toward = analyze(array), np.array([[0, 0, np.cos(np.radians(51))]])
    # At half-wave spacing, the power lost is the share of the feed that pointed at the null.
    share = abs(paths(array, toward).sum()) ** 2 / 64
    assert design.null_price(result).directivity_lost_db == pytest.approx(
        -10 * np.log10(1 - share), abs=0.005
    )
    failed = design.failed_unnoticed(array)
    field = np.abs(
        paths(array, np.vstack([analyze(failed).beam.direction, toward])) @ failed.currents
    )
    assert design.levels_toward_db(failed, toward) == pytest.approx(
        20 * np.log10(field[1] / field[0])
    )
    assert "Phase rounding raises the level" in null_sentences(analyze(replace(array, bits=4)))[0]
    in_beam = analyze(LinearArray(weighting="hann", null_at_deg=[90]))
    assert "lies within a beam" in null_sentences(in_beam)[-1]


@pytest.mark.parametrize("seed", range(16))
def test_chosen_zeros_are_the_nulls_and_give_the_pattern(seed):
    rng = np.random.default_rng(seed)
    count, d_wl, beta_deg = int(rng.integers(2, 33)), rng.uniform(0.1, 0.9), rng.uniform(-90, 90)
    zeros_deg = rng.integers(-179, 181, count - 1)
    array = LinearArray(
        n=count, d_wl=d_wl, beta_deg=beta_deg, weighting="zeros", zeros_deg=zeros_deg
    )
    result = analyze(array)
    cosines = (zeros_deg + 360 * np.arange(-2, 3)[:, None] - beta_deg).ravel() / (360 * d_wl)
    expected, orders = np.unique(cosines[np.abs(cosines) <= 1], return_counts=True)
    assert_close(angles(result.nulls), np.degrees(np.arccos(expected))[::-1], ANGLE_DEG)
    assert [null.multiplicity for null in result.nulls] == orders[::-1].tolist()

    def power(cosine):
        z = np.exp(1j * np.radians(360 * d_wl * np.asarray(cosine)[..., None] + beta_deg))
        return np.abs(z - np.exp(1j * np.radians(zeros_deg))).prod(axis=-1) ** 2

    peak = power(np.cos(np.radians(result.peak_theta_deg)))
    assert peak >= power(np.linspace(-1, 1, 20_001)).max() * (1 - 1e-9)
    nodes, weights = np.polynomial.legendre.leggauss(400)
    assert result.directivity == pytest.approx(2 * peak / (weights @ power(nodes)), rel=1e-7)
    ratios = array.weights / np.poly(np.exp(1j * np.radians(zeros_deg)))[::-1]
    assert np.abs(ratios / ratios[0] - 1)[array.amplitudes > 1e-4].max() < 1e-6


def test_zeros_at_180_degrees_are_the_binomial_array():
    array = LinearArray(n=32, weighting="zeros", zeros_deg=[180] * 31)
    assert array.weights / array.weights[0] == pytest.approx(comb(31, np.arange(32)), rel=1e-12)
    assert "binomial" in describe(analyze(array))
    assert_close(LinearArray(n=32, weighting="zeros").currents, np.ones(32), 1e-12)


def test_superdirectivity_is_the_power_in_a_period_over_that_in_view():
    array = LinearArray(n=5, d_wl=0.15, weighting="zeros", zeros_deg=[30, 51, -51, -30])

    def power(psi):
        return abs(np.polyval(array.weights, np.exp(1j * psi))) ** 2

    ratio = quad(power, -np.pi, np.pi)[0] / quad(power, -0.3 * np.pi, 0.3 * np.pi)[0]
    assert design.superdirectivity(array).ratio == pytest.approx(ratio, rel=1e-6)
    assert design.superdirectivity(LinearArray(n=5, d_wl=0.15)) is None


def test_a_fourier_sector_is_the_series_of_its_pattern():
    array = LinearArray(n=10, d_wl=0.4, weighting="fourier", sector_deg=[30, 80])
    low, high = 0.8 * np.pi * np.cos(np.radians([80, 30]))
    series = np.array(
        [
            quad(lambda psi, m=m: np.exp(-1j * m * psi), low, high, complex_func=True)[0]
            for m in np.arange(10) - 4.5
        ]
    )
    assert_close(array.currents, series / np.abs(series).max(), 1e-10)


def test_woodwards_pattern_is_level_at_its_samples_and_zero_at_the_rest():
    array = LinearArray(n=12, weighting="woodward", sector_deg=[40, 100])
    samples_deg = np.degrees(np.arccos((np.arange(12) - 5.5) / 6))
    levels_db, inside = pattern_db(array, samples_deg), (samples_deg > 40) & (samples_deg < 100)
    assert np.ptp(levels_db[inside]) < 1e-9
    assert levels_db[~inside].max() < -200


@pytest.mark.parametrize("weighting", ["fourier", "woodward"])
def test_the_ripples_of_a_shaped_beam_are_no_side_lobes(weighting):
    result = analyze(LinearArray(n=24, weighting=weighting, sector_deg=[30, 75]))
    for lobe in result.maxima:
        assert (lobe.kind != "side") == (30 < lobe.angle_deg < 75)
    assert result.sll_db < -12
    assert result.main_lobe_width_deg > result.hpbw_deg > 38


@pytest.mark.parametrize("count", [8, 9, 16])
def test_a_difference_has_a_null_on_the_aim_between_two_lobes(count):
    result = analyze(LinearArray(n=count, scan_deg=70, difference=True))
    assert np.abs(np.array(angles(result.nulls)) - 70).min() <= ANGLE_DEG
    first, second = (lobe for lobe in result.maxima if lobe.kind != "side")
    assert first.angle_deg < 70 < second.angle_deg
    assert (result.array.amplitudes == 0).sum() == count % 2


def test_a_grids_difference_has_the_side_lobes_of_its_rows():
    grid = analyze(PlanarArray(n=8, scan_deg=20, difference=True))
    row = analyze(LinearArray(n=8, difference=True))
    assert grid.sphere_sll_db == pytest.approx(row.sll_db, abs=0.01)
    assert grid.sll_db == pytest.approx(row.sll_db, abs=1e-4)
    assert not grid.sphere_grating_lobes


def test_a_uniform_lines_monopulse_ratio_is_a_tangent():
    array, angle_deg = (
        LinearArray(n=10, scan_deg=60, element="short_dipole"),
        np.linspace(55, 65, 9),
    )
    ratio = monopulse_ratio(array, analyze(array).cut.directions(angle_deg))
    assert_close(ratio, np.tan(10 * np.radians(array.psi_deg(angle_deg)) / 4), 1e-10)
