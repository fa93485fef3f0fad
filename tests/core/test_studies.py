"""Each view's numbers from a notebook, against a closed form."""

import math

import numpy as np
import pytest

from antenna_core import ArrayError, CustomArray, LinearArray, PlanarArray, analyze, studies

TABLE = CustomArray.from_currents([0, 0.4, 1])


def test_phasors_close_at_a_null():
    np.testing.assert_allclose(
        studies.phasors(LinearArray(n=4), 60), [0, 1, 1 + 1j, 1j, 0], atol=1e-12
    )


def test_a_binomial_array_has_all_its_zeros_at_minus_one():
    zeros = studies.polynomial_zeros(LinearArray(n=5, weighting="binomial"))
    np.testing.assert_allclose(zeros, [-1] * 4, atol=1e-12)


def test_one_element_sends_out_circles():
    waves = studies.waves(LinearArray(n=1), 10)
    range_wl = np.hypot(waves.across_wl[:, None], waves.along_wl)
    turned = waves.field * np.exp(2j * np.pi * range_wl)
    np.testing.assert_allclose(np.angle(turned), 0, atol=1e-4)


def test_the_far_field_begins_at_twice_the_length_squared():
    assert studies.field_zones(LinearArray(n=16)).far_wl == 2 * 7.5**2


def test_half_wave_spacing_has_no_scan_loss():
    _, peak_dbi, aimed_dbi = studies.scan_loss(LinearArray(n=10))
    np.testing.assert_allclose([peak_dbi, aimed_dbi], 10, atol=1e-6)


def test_a_coupled_pair_at_broadside_sees_self_plus_mutual_impedance():
    pair = LinearArray(n=2, axis="x", element="half_wave_dipole", coupling=True)
    scan_deg, ohms = studies.impedance_against_scan(pair)
    np.testing.assert_allclose(ohms[scan_deg == 90], (73.1 + 42.5j) + (-12.5 - 29.9j), atol=0.1)


def test_a_beam_squints_and_its_band_ends_at_half_power():
    line = LinearArray(n=16, scan_deg=60)
    squinted_deg = math.degrees(math.acos(0.5 / 1.25))
    assert studies.squint_db(line, [squinted_deg], [1.25]).item() == pytest.approx(0, abs=1e-6)
    for ratio in studies.band(line):
        half_psi = math.pi / 4 * (ratio - 1)
        assert (math.sin(16 * half_psi) / 16 / math.sin(half_psi)) ** 2 == pytest.approx(0.5)
    assert studies.band(LinearArray(scan_deg=60, steering="delay")) == (None, None)


def test_a_pairs_monopulse_ratio_is_a_tangent():
    ratio = studies.monopulse_ratio(LinearArray(n=2), 80)
    assert ratio == pytest.approx(math.tan(math.pi / 2 * math.cos(math.radians(80))))


def test_the_price_of_a_null_at_half_wave_spacing():
    # There the loss is 1 − |AF|², with the array factor at 1 on the beam.
    psi = math.pi * math.cos(math.radians(30))
    left = 1 - (math.sin(8 * psi) / 16 / math.sin(psi / 2)) ** 2
    price = studies.null_price(analyze(LinearArray(n=16, null_at_deg=[30])))
    assert price.directivity_lost_db == pytest.approx(-10 * math.log10(left), abs=1e-4)


def test_tapers():
    assert studies.taper_price(analyze(LinearArray(n=3, weighting="binomial"))).efficiency == (
        pytest.approx(16 / 18)
    )
    assert studies.taper_trades(LinearArray(n=12, sll_db=35))["chebyshev"][1] == pytest.approx(-35)


def test_rounding_and_working():
    assert studies.phase_rounding(analyze(LinearArray(scan_deg=70, bits=3))).step_deg == 45
    steps = studies.working(analyze(LinearArray(n=10)))
    assert any(step.exact == pytest.approx(10) for step in steps if "irectivity" in step.title)


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: studies.phasors(PlanarArray(), 60), "needs a LinearArray"),
        (lambda: studies.scan_loss(TABLE), "no steering to sweep"),
        (lambda: studies.impedance_against_scan(LinearArray()), "coupling=True"),
        (lambda: studies.squint_db(LinearArray(), [90], [9]), "freq_ratios"),
        (lambda: studies.monopulse_ratio(TABLE, 80), "a line or a grid"),
        (lambda: studies.null_price(analyze(TABLE)), "no placed nulls"),
    ],
)
def test_a_study_that_does_not_apply_says_why(ask, message):
    with pytest.raises(ArrayError, match=message):
        ask()
