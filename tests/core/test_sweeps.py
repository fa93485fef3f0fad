"""Directivity against scan angle, impedance against scan angle, and the band of a beam."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from antenna_core import CircularArray, LinearArray, PlanarArray, analyze
from antenna_core.analysis.scanning import (
    directivities_dbi,
    impedance_sweep,
    scan_curves,
    steered_to,
)
from antenna_core.analysis.squint import half_power_band, squint_map_db
from antenna_core.text.changes import effect_sentences
from antenna_core.text.real_working import MOST_FORMULAS, formulas_of
from tests.core import oracles
from tests.core.real_oracle import Plain
from tests.core.test_real_arrays import accepted


def test_scan_loss_is_that_of_a_plain_sum():
    array = PlanarArray(n=4, d_wl=0.6, scan_phi_deg=20, element="cosine")
    curves = scan_curves(array)
    for k in (0, 11, 30):
        plain = Plain(replace(array, scan_deg=float(curves.scan_deg[k])))
        aim = oracles.directions(*np.radians([curves.scan_deg[k], 20]))
        fields = np.array([plain.summits()[1][0], plain.field(aim)])
        expected_dbi = 10 * np.log10(4 * np.pi * fields**2 / plain.power())
        assert [curves.peak_dbi[k], curves.aimed_dbi[k]] == pytest.approx(expected_dbi, abs=1e-5)


@pytest.mark.parametrize(
    "line",
    [
        LinearArray(n=16, d_wl=0.62, bits=3),
        LinearArray(n=2, d_wl=0.1, difference=True),
        LinearArray(n=40, d_wl=0.9, off=[3], element="half_wave_dipole", weighting="hann"),
        LinearArray(n=9, element="half_wave_dipole", d_wl=0.6, coupling=True, freq_ratio=1.3),
    ],
)
def test_a_rough_sweep_keeps_to_the_solved_one(line):
    rough = scan_curves(line, rough=True)
    solved = np.transpose([directivities_dbi(steered_to(line, at)) for at in rough.scan_deg])
    sampled = np.maximum([rough.peak_dbi, rough.aimed_dbi], -60)
    np.testing.assert_allclose(sampled, np.maximum(solved, -60), atol=0.02)


@pytest.mark.parametrize("rough", [False, True])
@pytest.mark.parametrize(
    "array",
    [LinearArray(d_wl=0.4, null_at_deg=[0]), PlanarArray(n=3, scan_deg=40, null_at_deg=[0])],
)
def test_a_sweep_leaves_out_only_the_angle_of_a_placed_null(array, rough):
    curves = scan_curves(array, rough=rough)
    assert curves.scan_deg[np.isnan(curves.peak_dbi)].tolist() == [0]


def test_half_wave_spacing_gives_n_at_every_scan_angle():
    assert scan_curves(LinearArray(n=10)).peak_dbi == pytest.approx(10, abs=1e-9)


@pytest.mark.parametrize(
    ("array", "spans_deg"),
    [
        # The nearest repeat is 1/d from the beam in the cosine.
        (LinearArray(d_wl=0.7), [(0, 64.623), (115.377, 180)]),
        (LinearArray(d_wl=0.4), []),
        (LinearArray(d_wl=0.5), [(0, 0), (180, 180)]),
        (LinearArray(d_wl=1.2), [(0, 180)]),
        (LinearArray(n=5, d_wl=0.35, off=[2, 4]), [(0, 64.623), (115.377, 180)]),
        (LinearArray(d_wl=0.5, freq_ratio=1.4), [(0, 53.130), (126.870, 180)]),
        (PlanarArray(d_wl=0.7), [(25.377, 90)]),
        (PlanarArray(d_wl=0.5, freq_ratio=1.4, steering="delay"), [(25.377, 90)]),
        (PlanarArray(d_wl=0.5, freq_ratio=1.4), [(36.870, 90)]),
        (PlanarArray(), [(90, 90)]),
        (PlanarArray(n=5, ny=1, d_wl=0.35, off=[2, 4]), [(25.377, 90)]),
        (PlanarArray(n=5, ny=1, d_wl=1, scan_phi_deg=90), [(0, 90)]),
        # The repeats along x only touch the horizon, before the one along y arrives.
        (PlanarArray(d_wl=1, dy_wl=0.98, scan_phi_deg=90), [(0, 0), (1.169, 90)]),
        (CircularArray(n=2, radius_wl=0.35), [(25.377, 90)]),
        (CircularArray(n=11, radius_wl=0.8), []),
    ],
)
def test_a_grating_lobe_arrives_where_the_lattice_says(array, spans_deg):
    assert np.ravel(scan_curves(array).grating_spans_deg) == pytest.approx(
        np.ravel(spans_deg), abs=0.005
    )


def test_a_pair_sees_the_sum_of_its_impedances_at_broadside_and_the_difference_at_end_fire():
    pair = LinearArray(n=2, axis="x", element="half_wave_dipole", coupling=True)
    scan_deg, active_ohm = impedance_sweep(pair)
    assert active_ohm[scan_deg == 90].ravel() == pytest.approx([60.56 + 12.61j] * 2, abs=0.02)
    assert active_ohm[0] == pytest.approx([85.60 + 72.42j] * 2, abs=0.02)


@pytest.mark.parametrize(("n", "scan_deg"), [(16, 40), (64, 120), (256, 10)])
def test_the_band_of_a_uniform_line(n, scan_deg):
    psi = brentq(lambda x: math.sin(n * x / 2) / (n * math.sin(x / 2)) - 0.5**0.5, 1e-6, 6 / n)
    half = psi / (math.pi * abs(math.cos(math.radians(scan_deg))))
    band = half_power_band(LinearArray(n=n, scan_deg=scan_deg, freq_ratio=1.3))
    assert (band.low, band.high) == pytest.approx((1 - half, 1 + half), abs=1e-7)


def test_delays_hold_the_beam_until_the_ground_takes_it():
    free = PlanarArray(n=4, scan_deg=20, steering="delay", element="short_dipole", orient="y")
    assert (half_power_band(free).low_is_open, half_power_band(free).high_is_open) == (True, True)
    band, rate = (
        half_power_band(replace(free, ground_wl=0.25)),
        np.pi / 2 * math.cos(math.radians(20)),
    )
    low = math.asin(math.sin(rate) / 2**0.5) / rate
    assert (band.low, band.high) == pytest.approx((low, np.pi / rate - low), abs=1e-7)


@pytest.mark.parametrize("seed", range(4))
def test_each_row_of_the_squint_map_is_a_plain_sum(seed):
    array = replace(accepted(seed), freq_ratio=1.0, coupling=False, ground_wl=None)
    toward = oracles.directions(np.linspace(0.1, 3, 20), 0.4)
    peak = Plain(array).summits()[1][0]
    for ratio, row_db in zip(
        (0.7, 1.3), squint_map_db(array, np.array([0.7, 1.3]), toward), strict=True
    ):
        expected = np.minimum(Plain(replace(array, freq_ratio=ratio)).field(toward) / peak, 1)
        assert 10 ** (row_db / 20) == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize(
    ("array", "sentence"),
    [
        (
            LinearArray(element="cosine", q=1.5, scan_deg=60),
            "Patches radiate only forward. The beam moves from 60° to 61.2°. "
            "The directivity rises from 9.03 to 15.93 dBi.",
        ),
        (
            LinearArray(n=1, element="half_wave_dipole", ground_wl=0),
            "The ground adds an image of each element, in phase. "
            "The directivity rises from 2.15 to 5.16 dBi.",
        ),
        (
            LinearArray(n=16, scan_deg=60, freq_ratio=1.2),
            "In wavelengths, every distance is 20 % longer. The beam squints from 60° to 65.4°. "
            "The directivity rises from 12.04 to 12.77 dBi.",
        ),
        (
            LinearArray(n=16, scan_deg=60, freq_ratio=1.2, steering="delay"),
            "In wavelengths, every distance is 20 % longer. The beam stays at 60°. "
            "The directivity rises from 12.04 to 12.74 dBi.",
        ),
    ],
)
def test_an_effect_says_what_it_changed(array, sentence):
    assert list(effect_sentences(analyze(array)).values()) == [sentence]


def steps_of(array):
    return {step.title: step for step in formulas_of(analyze(array), 20)}


def test_a_large_grid_follows_its_formulas():
    steps = steps_of(PlanarArray(n=32, ny=24, scan_deg=25, scan_phi_deg=0, element="cosine", q=0.5))
    assert steps["Phase step along x"].value == pytest.approx(-76.0713, abs=1e-4)
    assert steps.pop("Scan range without grating lobes").value == 90
    # Its formula leaves out the patches' scan loss.
    level, loss = steps.pop("Peak level against full drive"), steps["Scan loss of the patches"]
    assert level.value + loss.value == pytest.approx(level.exact, rel=0.02)
    for step in steps.values():
        assert step.value == pytest.approx(step.exact, rel=0.02, abs=1e-9), step.title


def test_the_formulas_of_each_effect_hold_where_they_should():
    level = {"element": "half_wave_dipole", "orient": "y", "axis": "x"}
    exact = steps_of(LinearArray(n=3, d_wl=3, ground_wl=0.7, coupling=True, **level))
    for title in (
        "Ground factor, at the probe",
        "Active resistance of element 1",
        "Directivity from the impedances",
    ):
        assert exact[title].error == pytest.approx(0, abs=1e-6)
    near = [
        steps_of(LinearArray(n=1, ground_wl=2, **level))["Lowest lobe over the horizon"],
        steps_of(LinearArray(n=2, d_wl=3, coupling=True, **level))[
            "Mutual impedance of the first two"
        ],
        *formulas_of(analyze(LinearArray(n=64, scan_deg=50, freq_ratio=1.1)), 20)[:2],
    ]
    for step in near:
        assert step.value == pytest.approx(step.exact, rel=0.03), step.title


def test_chebyshevs_broadening_is_the_textbooks_beside_that_of_dolphs_polynomial():
    count, ratio = 200, 20
    line = LinearArray(n=count, weighting="chebyshev", sll_db=20 * np.log10(ratio))
    step = steps_of(line)["Chebyshev's beam broadening"]
    # Balanis, Antenna Theory, gives 1.079 for this ratio.
    assert step.value == pytest.approx(1.079, abs=5e-4)
    top, half = np.cosh(np.arccosh([ratio, ratio / np.sqrt(2)]) / (count - 1))
    width_deg = 2 * np.degrees(np.arcsin(2 * np.arccos(half / top) / np.pi))
    assert step.exact == pytest.approx(width_deg / analyze(LinearArray(n=count)).hpbw_deg, rel=1e-6)


def test_the_page_has_a_row_for_every_step():
    everything = {"ground_wl": 0.3, "coupling": True, "freq_ratio": 1.1, "orient": "x"}
    everything |= {"n": 3, "weighting": "chebyshev", "element": "half_wave_dipole"}
    everything |= {"bits": 4, "error_deg": 5, "subarray": 2, "scan_deg": 50}
    arrays = LinearArray(**everything), PlanarArray(**everything)
    assert max(len(steps_of(array)) for array in arrays) == MOST_FORMULAS


@pytest.mark.parametrize("seed", range(12))
def test_a_flat_array_has_grating_lobes_in_just_the_spans_that_its_sweep_names(seed):
    rng = np.random.default_rng(seed)
    d_wl, dy_wl, ratio = rng.uniform(0.5, 1.1, 3).tolist()
    aimed = {"scan_phi_deg": rng.uniform(0, 360), "freq_ratio": ratio + 0.5}
    array = (
        PlanarArray(n=3, d_wl=d_wl, dy_wl=dy_wl, **aimed)
        if seed % 2
        else CircularArray(n=(3, 4, 6)[seed % 3], radius_wl=0.6 * d_wl, **aimed)
    )
    spans_deg = scan_curves(array, rough=True).grating_spans_deg
    for scan_deg in rng.uniform(0, 90, 8).tolist():
        is_named = any(low <= scan_deg <= high for low, high in spans_deg)
        assert bool(analyze(steered_to(array, scan_deg)).sphere_grating_lobes) == is_named
