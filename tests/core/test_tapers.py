import numpy as np
import pytest
from scipy.signal import windows
from scipy.special import comb

from antenna_core import LinearArray, analyze
from antenna_core.model.tapers import TAPERS
from tests.core.checks import assert_close, assert_cut_matches_dense_sum
from tests.core.line_oracle import WEIGHTINGS, WINDOWS

COUNTS = (3, 4, 7, 16, 65, 256)


def weights(weighting, n, **design):
    return LinearArray(n=n, weighting=weighting, **design).weights


def assert_same_shape(actual, expected):
    expected = np.asarray(expected, dtype=float)
    assert_close(actual, expected / expected[np.argmax(np.abs(expected))], 1e-10)


def test_published_chebyshev_weights():
    half = [0.54057, 0.77677, 1]
    assert_close(weights("chebyshev", 6, sll_db=20), half + half[::-1], 5e-6)


@pytest.mark.filterwarnings("ignore:This window is not suitable")
@pytest.mark.parametrize("sll_db", [10, 26.5, 100])
@pytest.mark.parametrize("n", COUNTS)
def test_chebyshev_matches_scipy(n, sll_db):
    assert_same_shape(weights("chebyshev", n, sll_db=sll_db), windows.chebwin(n, sll_db))


@pytest.mark.parametrize(("sll_db", "nbar"), [(10, 20), (30, 4), (42.5, 2), (100, 20)])
@pytest.mark.parametrize("n", COUNTS)
def test_taylor_matches_scipy(n, sll_db, nbar):
    expected = windows.taylor(n, nbar, sll_db, norm=False)
    assert_same_shape(weights("taylor", n, sll_db=sll_db, nbar=nbar), expected)


@pytest.mark.parametrize("n", COUNTS)
def test_fixed_tapers_match_scipy(n):
    assert_same_shape(weights("uniform", n), windows.boxcar(n))
    assert_same_shape(weights("binomial", n), comb(n - 1, np.arange(n)))
    assert_same_shape(weights("triangular", n), windows.triang(n))
    assert_same_shape(weights("hamming", n), windows.hamming(n))
    assert_same_shape(weights("hann", n), windows.hann(n + 2)[1:-1])
    assert_same_shape(weights("blackman", n), windows.blackman(n + 2)[1:-1])
    for beta in (0, 6, 20):
        assert_same_shape(weights("kaiser", n, kaiser_beta=beta), windows.kaiser(n, beta))


@pytest.mark.parametrize("weighting", WINDOWS)
@pytest.mark.parametrize("n", [2, 3, 4, 8, 12, 24])
def test_the_features_of_a_window_match_a_dense_sum(n, weighting):
    array = LinearArray(n=n, d_wl=0.62, scan_deg=71, weighting=weighting)
    assert_cut_matches_dense_sum(array)


@pytest.mark.parametrize("weighting", WEIGHTINGS + WINDOWS)
def test_every_taper_is_symmetric_as_defined_and_keeps_its_ends_on(weighting):
    for n in range(2, 257):
        defined = TAPERS[weighting].weights(n, 30, 4, 6)
        assert_same_shape(weights(weighting, n), defined[::-1])
        assert weights(weighting, n)[0] > 0


@pytest.mark.parametrize(("n", "sll_db"), [(5, 10), (16, 40), (129, 100)])
def test_chebyshev_side_lobes_all_stand_at_the_design_level(n, sll_db):
    result = analyze(LinearArray(n=n, weighting="chebyshev", sll_db=sll_db))
    sides = [lobe.level_db for lobe in result.maxima if lobe.kind == "side"]
    assert_close(sides, [-sll_db] * (n - 2 + n % 2), 1e-4)


@pytest.mark.parametrize("weighting", ["chebyshev", "taylor"])
def test_the_design_level_takes_either_sign(weighting):
    assert (weights(weighting, 9, sll_db=-35) == weights(weighting, 9, sll_db=35)).all()
