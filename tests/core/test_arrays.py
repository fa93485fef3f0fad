"""What the array types accept, derive and refuse."""

import dataclasses
import math
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import antenna_core
from antenna_core import (
    ArrayError,
    CircularArray,
    CustomArray,
    LinearArray,
    PlanarArray,
    analyze,
    pattern_db,
    sphere_db,
)
from antenna_core.model.layouts.table import ExtentError
from tests.core.checks import assert_close

ROW = (0, 0, 0, 1, 0)


@pytest.mark.parametrize(
    ("kind", "settings", "message"),
    [
        (LinearArray, {"n": 0}, "n must be a whole number from 1 to 256"),
        (LinearArray, {"n": 257}, "n must be"),
        (LinearArray, {"n": 2.5}, "n must be"),
        (LinearArray, {"n": True}, "n must be"),
        (LinearArray, {"d_wl": 0}, "d_wl must be a number from 0.01 to 10"),
        (LinearArray, {"d_wl": math.nan}, "d_wl must be"),
        (LinearArray, {"d_wl": "0.5"}, "d_wl must be"),
        (LinearArray, {"d_wl": 10**400}, "d_wl must be"),
        (LinearArray, {"beta_deg": math.inf}, "beta_deg must be"),
        (LinearArray, {"scan_deg": -1}, "scan_deg must be"),
        (LinearArray, {"scan_deg": 0, "beta_deg": 0}, "not both"),
        (LinearArray, {"weighting": "gauss"}, "weighting must be one of uniform, binomial"),
        (LinearArray, {"element": "horn"}, "element must be one of"),
        (LinearArray, {"axis": "y"}, "axis must be one of z, x"),
        (LinearArray, {"sll_db": -5}, "sll_db must be a number from 10 to 100"),
        (LinearArray, {"nbar": 1}, "nbar must be"),
        (LinearArray, {"bits": 17}, "bits must be"),
        (PlanarArray, {"n": 33}, "n must be a whole number from 1 to 32"),
        (PlanarArray, {"ny": 0}, "ny must be"),
        (PlanarArray, {"dy_wl": 11}, "dy_wl must be"),
        (CircularArray, {"radius_wl": 21}, "radius_wl must be"),
        (CircularArray, {"scan_phi_deg": 361}, "scan_phi_deg must be"),
        (CustomArray, {"rows": []}, "number of elements"),
        (CustomArray, {"rows": [ROW] * 1025}, "from 1 to 1024"),
        (CustomArray, {"rows": ROW}, "each row needs"),
        (CustomArray, {"rows": [ROW, (0, 0, 1)]}, "each row needs"),
        (CustomArray, {"rows": [(0, 0, "far", 1, 0)]}, "finite numbers"),
        (CustomArray, {"rows": np.array([(0, 0, 1j, 1, 0)])}, "real numbers, not complex"),
        (CustomArray, {"rows": [(0, 0, 0, 0, 0)]}, "every amplitude is zero"),
        (CustomArray, {"rows": [ROW, (1e300, 0, 0, 1, 0)]}, "no larger than"),
        (CustomArray, {"rows": [ROW, (0, 0, 2601, 1, 0)]}, "2600 for a straight line"),
    ],
)
def test_bad_settings_are_refused_by_name(kind, settings, message):
    with pytest.raises(ArrayError, match=message):
        kind(**settings)


def test_bad_questions_are_refused_by_name():
    with pytest.raises(ArrayError, match="angle_deg"):
        pattern_db(LinearArray(), [0, math.nan])
    with pytest.raises(ArrayError, match="angle_deg must hold real numbers"):
        pattern_db(LinearArray(), np.array([60 + 1j]))
    with pytest.raises(ArrayError, match="phi_deg"):
        sphere_db(LinearArray(), 0, "east")
    with pytest.raises(ArrayError, match="cut must be one of"):
        analyze(PlanarArray(), cut="diagonal")


def test_too_wide_a_layout_names_the_stray_row():
    with pytest.raises(ExtentError) as refusal:
        CustomArray(rows=[ROW, (150, 0, 0, 1, 0), (0, 1, 0, 1, 0), (1, 1, 0, 1, 0)])
    assert refusal.value.row == 1


def test_only_the_grid_of_a_planar_array_may_be_wider():
    def grid(columns, spacing_wl):
        return [(k * spacing_wl, y, 0, 1, 0) for k in range(columns) for y in (0, 1)]

    assert CustomArray(rows=grid(32, 10)[1:]).extent_wl == pytest.approx(math.hypot(310, 1))
    for rows in (grid(33, 10), grid(32, 10.1), [*grid(31, 10), (305, 0, 0, 1, 0)]):
        with pytest.raises(ExtentError, match="the limit is 100"):
            CustomArray(rows=rows)


def test_phase_step_and_scan_angle_derive_from_each_other():
    assert LinearArray(d_wl=2, scan_deg=60).phase_step_deg == pytest.approx(-360)
    assert LinearArray(d_wl=0.25, beta_deg=-45).beam_angle_deg == pytest.approx(60)
    assert LinearArray(d_wl=0.35, beta_deg=126).beam_angle_deg == 180
    assert LinearArray(d_wl=0.25, beta_deg=91).beam_angle_deg is None


def test_layouts_and_currents_follow_their_definitions():
    line = LinearArray(n=3, d_wl=0.4, beta_deg=100, weighting="binomial", axis="x")
    assert_close(line.positions_wl, [(0, 0, 0), (0.4, 0, 0), (0.8, 0, 0)], 1e-15)
    assert_close(line.currents, [0.5, 1, 0.5] * np.exp(1j * np.radians([0, 100, 200])), 1e-15)
    grid = PlanarArray(n=2, d_wl=0.5, dy_wl=0.3, scan_deg=30)
    assert_close(grid.positions_wl, [(0, 0, 0), (0, 0.3, 0), (0.5, 0, 0), (0.5, 0.3, 0)], 1e-15)
    assert_close(grid.phases_deg, [0, 0, -90, -90], 1e-12)
    ring = CircularArray(n=4, radius_wl=0.25, scan_deg=90, scan_phi_deg=90)
    assert_close(4 * ring.positions_wl, [(1, 0, 0), (0, 1, 0), (-1, 0, 0), (0, -1, 0)], 1e-15)
    assert_close(ring.phases_deg, [0, -90, 0, 90], 1e-12)


@pytest.mark.parametrize(("n", "d_wl"), [(64, 0.5), (256, 9.5)])
@pytest.mark.parametrize("scan_deg", [60, 120])
def test_a_half_turn_always_wraps_the_same_way(n, d_wl, scan_deg):
    phases_deg = LinearArray(n=n, d_wl=d_wl, scan_deg=scan_deg).phases_deg
    assert set(phases_deg[2::4]) == {180}


def test_wrapping_a_phase_onto_a_half_turn_leaves_its_current_alone():
    array = LinearArray(n=2, beta_deg=180 + 5e-10)
    assert array.phases_deg[1] == 180
    assert_close(array.currents[1], np.exp(1j * np.radians(180 + 5e-10)), 1e-15)
    assert LinearArray(n=2, beta_deg=180 + 1e-6).phases_deg[1] < 0


def test_levels_take_the_shape_of_the_angles():
    assert pattern_db(LinearArray(), 90).shape == ()
    assert pattern_db(LinearArray(), []).shape == (0,)
    assert pattern_db(CircularArray(), np.zeros((2, 3))).shape == (2, 3)
    assert sphere_db(PlanarArray(), np.zeros((4, 1)), np.zeros(5)).shape == (4, 5)


def test_results_are_frozen_and_can_be_pickled():
    result = analyze(LinearArray(n=2, d_wl=0.1))
    assert pickle.loads(pickle.dumps(result)) == result
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.array.n = 3
    with pytest.raises(ValueError, match="read-only"):
        result.array.currents[0] = 0


def test_the_core_imports_no_web_framework():
    code = "import sys, antenna_core; print({'dash', 'plotly', 'flask'} & set(sys.modules))"
    root = Path(antenna_core.__file__).parents[1]
    assert subprocess.check_output([sys.executable, "-c", code], cwd=root).strip() == b"set()"
