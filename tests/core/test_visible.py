import numpy as np
import pytest

from antenna_core import LinearArray, analyze
from antenna_core.teaching.visible import array_factor_by_psi, polynomial_roots, visible_window_deg
from tests.core import samples
from tests.core.checks import angles, assert_close
from tests.core.line_oracle import WEIGHTINGS


def weights(array):
    """The currents with the phase step taken out, so that rounded phases show in them."""
    return array.currents * np.exp(-1j * np.radians(array.phase_step_deg) * np.arange(array.n))


def test_spacing_widens_the_window_and_phase_slides_it():
    assert visible_window_deg(LinearArray(d_wl=0.25)) == (-90, 90)
    assert visible_window_deg(LinearArray(d_wl=0.75, beta_deg=30)) == (-240, 300)


@pytest.mark.parametrize("seed", range(16))
def test_the_curve_is_the_array_factor(seed):
    array = samples.line(seed, most=64, bits=3 * (seed % 2))
    psi_deg, size = array_factor_by_psi(array, -500, 730)
    total = np.polyval(weights(array)[::-1], np.exp(1j * np.radians(psi_deg)))
    assert_close(size, np.abs(total) / array.amplitudes.sum(), 1e-9)
    assert_close(psi_deg[[0, -1]], [-500, 730], 1e-9)
    assert (np.diff(psi_deg) > 0).all()


def test_the_curve_passes_through_every_zero_and_beam():
    psi_deg, size = array_factor_by_psi(LinearArray(n=64), -400, 400)
    assert_close(psi_deg[size < 1e-12], [k * 360 / 64 for k in range(-71, 72) if k % 64], 1e-9)
    assert_close(psi_deg[size > 1 - 1e-12], [-360, 0, 360], 1e-9)


@pytest.mark.parametrize("bits", [0, 1, 3])
@pytest.mark.parametrize("n", [1, 2, 5, 12])
@pytest.mark.parametrize("weighting", WEIGHTINGS)
def test_the_roots_rebuild_the_polynomial(weighting, n, bits):
    array = LinearArray(n=n, weighting=weighting, scan_deg=71, bits=bits)
    roots, expected = polynomial_roots(array), weights(array)[::-1]
    rebuilt = np.atleast_1d(np.poly(np.repeat(roots.z, roots.multiplicity)))
    assert_close(expected[0] * rebuilt, expected, 1e-7)


def test_roots_on_the_visible_arc_are_the_nulls():
    array = LinearArray(n=10, d_wl=0.25, scan_deg=0)
    roots = polynomial_roots(array)
    at_nulls = np.exp(1j * np.radians(array.psi_deg(angles(analyze(array).nulls))))
    # The window runs from −180° to 0°.
    visible = roots.on_circle & (roots.z.imag < 1e-9)
    assert_close(np.sort_complex(roots.z[visible]), np.sort_complex(at_nulls), 1e-9)


def test_a_long_binomial_has_one_repeated_root():
    roots = polynomial_roots(LinearArray(n=200, d_wl=0.4, weighting="binomial"))
    assert_close(roots.z, [-1], 1e-12)
    assert (roots.multiplicity.tolist(), roots.on_circle.tolist()) == ([199], [True])
