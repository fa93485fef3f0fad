"""Even lines, against the roots of their polynomials and against a plain sum."""

import itertools

import numpy as np
import pytest

from antenna_core import LinearArray, analyze, pattern_db, sphere_db
from antenna_core.model.elements import ELEMENTS
from antenna_core.model.tapers import TAPERS
from tests.core import oracles, samples
from tests.core.checks import angles, assert_close, assert_cut_matches_dense_sum, assert_matches
from tests.core.line_oracle import WEIGHTINGS, WINDOWS, expected_line

KINDS = list(itertools.product(WEIGHTINGS, oracles.ELEMENT_NAMES, "zx"))


def test_the_oracles_know_every_taper_and_element():
    assert {*WEIGHTINGS, *WINDOWS} == set(TAPERS)
    assert {*oracles.ELEMENT_NAMES, "cosine"} == set(ELEMENTS)


@pytest.mark.parametrize(("weighting", "element", "axis"), KINDS)
def test_random_lines_match_their_roots(weighting, element, axis):
    first = 4 * KINDS.index((weighting, element, axis))
    for seed in range(first, first + 4):
        array = samples.line(seed, weighting=weighting, element=element, axis=axis)
        assert_matches(analyze(array), expected_line(array))


@pytest.mark.parametrize(("weighting", "element", "axis"), KINDS)
def test_levels_match_a_plain_sum_in_every_direction(weighting, element, axis):
    seed = KINDS.index((weighting, element, axis))
    array = samples.line(
        seed, weighting=weighting, element=element, axis=axis, scan_deg=3.0 * seed, beta_deg=None
    )
    result, random = analyze(array), np.random.default_rng(seed)
    peak = oracles.field(array, oracles.on_cut(result.cut, [0, *angles(result.maxima)])).max()
    theta, phi = random.uniform(0, 180, 300), random.uniform(-360, 360, 300)
    on_sphere = oracles.field(array, oracles.directions(np.radians(theta), np.radians(phi)))
    assert_close(10 ** (sphere_db(array, theta, phi) / 20), on_sphere / peak, 1e-9)
    in_cut = oracles.field(array, oracles.on_cut(result.cut, phi))
    assert_close(10 ** (pattern_db(array, phi) / 20), in_cut / peak, 1e-9)


@pytest.mark.parametrize("seed", range(24))
def test_features_match_a_dense_sum(seed):
    """For the tapers whose zeros are simple, since a sum is noise around repeated ones."""
    random = np.random.default_rng(seed)
    array = LinearArray(
        n=int(random.integers(3, 25)),
        d_wl=random.uniform(0.1, 1.5),
        beta_deg=random.uniform(-360, 360),
        weighting=("uniform", "chebyshev", "taylor")[seed % 3],
        element=oracles.ELEMENT_NAMES[seed % 4],
        axis="zx"[seed // 12],
    )
    assert_cut_matches_dense_sum(array)


@pytest.mark.parametrize(
    "settings",
    [
        {"n": 256, "d_wl": 10, "scan_deg": 37, "element": "half_wave_dipole"},
        {"n": 256, "d_wl": 10, "beta_deg": 3600, "weighting": "binomial"},
        {"n": 256, "d_wl": 0.01, "beta_deg": 180, "weighting": "binomial"},
        {"n": 256, "d_wl": 0.5, "scan_deg": 180, "weighting": "triangular"},
        {"n": 255, "d_wl": 0.5, "weighting": "hann", "element": "small_loop"},
        {"n": 2, "d_wl": 0.01, "scan_deg": 0.01},
        {"n": 2, "d_wl": 0.01, "beta_deg": -3600},
        {"n": 5, "d_wl": 0.3, "scan_deg": 0.01, "weighting": "hamming"},
        # Peaks that stand exactly on an end.
        {"n": 4, "d_wl": 0.022143, "scan_deg": 180, "weighting": "binomial"},
        {"n": 10, "d_wl": 2, "scan_deg": 90},
        # Equal lobes 100 dB down: the tie for the main lobe goes to the smallest angle.
        {"n": 250, "d_wl": 0.05184, "beta_deg": 31.2035, "weighting": "chebyshev", "sll_db": 100},
    ],
    ids=str,
)
def test_corners_of_the_accepted_range(settings):
    array = LinearArray(**settings)
    assert_matches(analyze(array), expected_line(array))


def test_a_missing_figure_comes_with_its_reason():
    assert analyze(LinearArray(n=2, d_wl=0.1)).missing == {
        "hpbw_deg": "never falls to half power",
        "fnbw_deg": "no nulls",
        "sll_db": "no side lobes",
    }
    assert set(analyze(LinearArray(n=1)).missing.values()) == {"the cut is constant"}


def test_directivity_in_other_units():
    result = analyze(LinearArray(n=10, d_wl=0.5))
    assert result.directivity_dbi == pytest.approx(10)
    assert result.beam_solid_angle_sr == pytest.approx(0.4 * np.pi)


@pytest.mark.parametrize(("d_wl", "scan_deg"), [(0.48, 60), (0.52, 75)])
def test_a_wide_terrace_is_neither_a_peak_nor_a_dip(d_wl, scan_deg):
    # Rounding turns one end element alone, so the binomial's zero becomes a terrace.
    result = analyze(LinearArray(d_wl=d_wl, scan_deg=scan_deg, weighting="binomial", bits=3))
    levels_db = sorted(turn.level_db for turn in (*result.maxima, *result.minima))
    assert np.diff(levels_db).min() > 1e-6
