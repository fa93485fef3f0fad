"""Mutual impedances against published values and quadrature; their power against the pattern."""

import numpy as np
import pytest

from antenna_core import ArrayError, CustomArray, LinearArray, PlanarArray, analyze
from antenna_core.model.impedances import mutual_impedance_ohm
from tests.core import oracles
from tests.core.real_oracle import Plain, mutual_by_quadrature
from tests.core.test_real_arrays import accepted

DIPOLES = {"element": "half_wave_dipole", "coupling": True}


@pytest.mark.parametrize(
    ("across_wl", "along_wl", "ohm"),
    [
        (0, 0, 73.08 + 42.52j),
        (0.25, 0, 40.76 - 28.33j),
        (0.5, 0, -12.52 - 29.91j),
        (0, 0.75, 2.04 - 7.97j),
    ],
)
def test_published_impedances(across_wl, along_wl, ohm):
    found = mutual_impedance_ohm(np.array([across_wl]), np.array([along_wl])).item()
    assert (found.real, found.imag) == pytest.approx((ohm.real, ohm.imag), abs=0.005)


def test_the_closed_form_is_the_integral_at_any_offset():
    across_wl, along_wl = np.random.default_rng(1).uniform(0.01, 3, (2, 30))
    across_wl[:3], along_wl[:6] = (0, 0, 1e-4), (0.5, 2.2, 0.1, 0.25, 0.5, 0)
    expected = list(map(mutual_by_quadrature, across_wl, along_wl))
    assert mutual_impedance_ohm(across_wl, along_wl) == pytest.approx(expected, abs=1e-7)


COUPLED = [array for array in map(accepted, range(70)) if array.coupling][:12]


@pytest.mark.parametrize("array", COUPLED, ids=range(len(COUPLED)))
def test_the_terminals_take_the_power_that_the_pattern_carries(array):
    plain, result = Plain(array), analyze(array)
    taken = np.vdot(plain.currents, array.impedance_matrix_ohm.real @ plain.currents).real / 2
    # A half-wave dipole's intensity is η |I|² f² / 8π². A monopole is its own image.
    doubled = 4 if array.ground_wl == 0 else 1
    carried = 376.730313 / (8 * np.pi**2) * plain.power() / doubled
    assert taken == pytest.approx(carried, rel=1e-7)
    peak = plain.field(
        oracles.directions(*np.radians([result.peak_theta_deg, result.peak_phi_deg]))
    )
    assert result.directivity == pytest.approx(
        376.730313 / (2 * np.pi) * peak**2 / doubled / taken, rel=1e-6
    )


def test_monopoles_have_half_the_impedances():
    free = LinearArray(n=3, d_wl=0.3, axis="x", **DIPOLES)
    grounded = LinearArray(n=3, d_wl=0.3, axis="x", ground_wl=0, **DIPOLES)
    assert grounded.impedance_matrix_ohm == pytest.approx(free.impedance_matrix_ohm / 2)


@pytest.mark.parametrize(
    ("array", "cause"),
    [
        (LinearArray(d_wl=0.4, **DIPOLES), "dipoles 1 and 2 overlap"),
        (LinearArray(d_wl=0.5, freq_ratio=0.9, **DIPOLES), "0.45 wavelengths apart"),
        (PlanarArray(n=17, **DIPOLES), "at most 256 dipoles, not 289"),
        (LinearArray(element="short_dipole", coupling=True), "half-wave dipoles only"),
        (LinearArray(orient="x", ground_wl=0, **DIPOLES), "overlaps its image"),
        (CustomArray(rows=[(0, 0, 0, 1, 0)] * 2, **DIPOLES), "overlap"),
        (LinearArray(n=1, element="half_wave_dipole", ground_wl=0.2), "would pierce the ground"),
        (LinearArray(n=2, element="half_wave_dipole", ground_wl=0), "would pierce the ground"),
        (PlanarArray(element="short_dipole", orient="x", ground_wl=0), "cancelled by their images"),
        (PlanarArray(element="small_loop", ground_wl=0), "cancelled by their images"),
        (LinearArray(n=256, d_wl=10, freq_ratio=2), "5100 wavelengths across"),
    ],
    ids=lambda part: part if isinstance(part, str) else "",
)
def test_what_has_no_meaning_is_refused_with_its_cause(array, cause):
    with pytest.raises(ArrayError, match=cause):
        analyze(array)


@pytest.mark.parametrize("element", ["isotropic", "cosine"])
def test_ground_needs_a_polarisation(element):
    with pytest.raises(ArrayError, match="ground needs dipoles or loops"):
        LinearArray(element=element, ground_wl=1)
