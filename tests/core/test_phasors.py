import numpy as np
import pytest

from antenna_core import LinearArray, analyze
from antenna_core.teaching.phasors import phasor_sum
from tests.core import oracles, samples
from tests.core.checks import assert_close


@pytest.mark.parametrize("seed", range(20))
def test_the_phasors_add_up_to_the_array_factor(seed):
    array = samples.line(seed, bits=seed % 4)
    cut = analyze(LinearArray(axis=array.axis)).cut
    for angle_deg in (0, 12.3, 90, 151, 180):
        walk = phasor_sum(array, angle_deg)
        expected = oracles.array_factor(array, oracles.on_cut(cut, angle_deg))
        assert walk.total == pytest.approx(expected, abs=1e-9)
        assert walk.corners[0] == 0
        assert_close(np.abs(np.diff(walk.corners)), array.amplitudes, 1e-12)


@pytest.mark.parametrize("seed", range(12))
def test_the_polygon_closes_at_every_array_null(seed):
    array = samples.line(seed, n=3 + 3 * seed, d_wl=0.8, sll_db=30, nbar=4)
    nulls = [null for null in analyze(array).nulls if null.source != "element"]
    assert nulls
    assert max(abs(phasor_sum(array, null.angle_deg).total) for null in nulls) < 1e-9


def test_the_polygon_stays_open_at_a_null_of_the_element():
    array = LinearArray(n=5, d_wl=0.25, scan_deg=0, element="short_dipole")
    assert analyze(array).nulls[0].source == "element"
    assert phasor_sum(array, 0).total == pytest.approx(5)


def test_the_phasors_line_up_at_the_beam():
    walk = phasor_sum(LinearArray(n=4, d_wl=0.5, scan_deg=60, weighting="binomial"), 60)
    assert_close(walk.corners, np.array([0, 1, 4, 7, 8]) / 3, 1e-12)
    assert (walk.in_phase_sum, walk.path_difference_wl) == pytest.approx((8 / 3, 0.25))
    assert walk.psi_deg == pytest.approx(0)
