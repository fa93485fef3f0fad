"""Elements switched off keep their places, and the rest their weights and phases."""

from dataclasses import replace

import numpy as np
import pytest

from antenna_core import ArrayError, CustomArray, LinearArray, analyze, describe
from antenna_core.analysis.tapering import taper_cost
from antenna_core.text.working import worked_steps
from tests.core import samples, sphere_oracle
from tests.core.checks import (
    angles,
    assert_close,
    assert_cut_matches_dense_sum,
    assert_sphere_matches,
)


def test_one_failed_element_of_eight_leaves_a_directivity_of_seven():
    assert analyze(LinearArray(scan_deg=60, off=[3])).directivity == pytest.approx(7, rel=1e-7)


@pytest.mark.parametrize(
    "array",
    [
        LinearArray(n=9, d_wl=0.7, scan_deg=50, weighting="chebyshev", element="short_dipole"),
        LinearArray(n=12, beta_deg=-400, bits=3, axis="x"),
        samples.grid(1, most=5, n=4, weighting="hamming", scan_deg=40),
        samples.ring(2, n=7, radius_wl=0.7, scan_deg=40),
        samples.scatter(3, 3, most=9),
    ],
)
def test_every_geometry_matches_a_plain_sum(array):
    failed = replace(array, off=[1, 4])
    kept = np.delete(failed.currents, [0, 3]) / np.delete(array.currents, [0, 3])
    assert_close(kept, np.full(len(kept), kept[0].real), 1e-14)
    assert not failed.currents[[0, 3]].any()
    assert_cut_matches_dense_sum(failed)
    assert_sphere_matches(failed)
    sphere_oracle.assert_lobes_match(failed)


def test_a_number_beyond_the_last_is_kept_and_has_no_effect():
    array = LinearArray(n=5, off=np.array([9, 6, 9]))
    assert array.off == (6, 9)
    assert analyze(array).nulls == analyze(LinearArray(n=5)).nulls
    assert replace(array, n=6).amplitudes.tolist() == [1, 1, 1, 1, 1, 0]


def test_every_other_element_off_is_a_line_of_twice_the_spacing():
    thinned = analyze(LinearArray(n=9, scan_deg=60, off=[2, 4, 6, 8]))
    wide = analyze(LinearArray(n=5, d_wl=1, scan_deg=60))
    assert [lobe.kind for lobe in thinned.maxima] == [lobe.kind for lobe in wide.maxima]
    assert_close(angles(thinned.nulls), angles(wide.nulls), 1e-4)
    assert "d under 0.266 λ keeps every grating lobe" in describe(thinned)


def test_a_table_made_from_it_has_the_same_currents():
    array = LinearArray(weighting="hann", scan_deg=40, off=[4, 5])
    assert_close(CustomArray.from_array(array).currents, array.currents, 1e-15)


def test_what_assumes_a_whole_array_says_so():
    array = LinearArray(n=16, weighting="chebyshev", off=[5])
    assert taper_cost(analyze(array)).miss.label == "switching elements off"
    plain = LinearArray(off=[3])
    for step in worked_steps(plain, analyze(plain), 70):
        if step.error is not None and abs(step.error) > 1e-6:
            assert "ignores switching elements off" in step.remark, step.title


@pytest.mark.parametrize(
    ("off", "message"),
    [
        ([0], "from 1 to 1024"),
        ([1.5], "whole number"),
        (3, "a list"),
        ("3", "a list"),
        ([1, 2], "every"),
    ],
)
def test_bad_lists_are_refused_by_name(off, message):
    with pytest.raises(ArrayError, match=message):
        analyze(LinearArray(n=2, off=off))
