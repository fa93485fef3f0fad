import numpy as np
import pytest

from antenna_core import (
    ArrayError,
    CircularArray,
    LinearArray,
    PlanarArray,
    analyze,
    finite_range_db,
    pattern_db,
)
from antenna_core.analysis.nearfield import zones
from antenna_core.common import wavelength_m
from tests.core import oracles
from tests.core.checks import assert_close, peak_field

ANGLES_DEG = np.linspace(0, 180, 721)
SIXTEEN = LinearArray(n=16, d_wl=0.5)
LAYOUTS = [
    (LinearArray, {"n": 9, "d_wl": 0.7, "scan_deg": 55, "weighting": "hamming"}),
    (LinearArray, {"n": 6, "d_wl": 0.4, "beta_deg": 70, "axis": "x"}),
    (PlanarArray, {"n": 3, "ny": 4, "scan_deg": 40, "scan_phi_deg": 25}),
    (CircularArray, {"n": 7, "radius_wl": 1.2, "scan_deg": 70}),
]


def field(level_db):
    return 10 ** (level_db / 20)


def vector_sum(array, point):
    """|E| at one point, element by element, with the unit vectors from cross products."""
    total = np.zeros(3, dtype=complex)
    for position, current in zip(array.positions_wl, array.currents, strict=True):
        distance = np.linalg.norm(point - position)
        ray = (point - position) / distance
        around = np.cross([0, 0, 1], ray)
        sin = np.linalg.norm(around)
        unit = np.cross(around, ray) / sin
        unit = {"isotropic": np.eye(3)[0], "small_loop": around / sin}.get(array.element, unit)
        size = oracles.element_field(array.element, sin**2) / distance
        total += current * size * np.exp(-2j * np.pi * distance) * unit
    return np.linalg.norm(total)


@pytest.mark.parametrize("element", oracles.ELEMENT_NAMES)
@pytest.mark.parametrize(("kind", "settings"), LAYOUTS)
def test_a_close_range_matches_a_vector_sum(kind, settings, element):
    array, range_wl = kind(element=element, **settings), 3.5
    result, angles_deg = analyze(array), np.linspace(3, 341, 12)
    centre = (array.positions_wl.min(axis=0) + array.positions_wl.max(axis=0)) / 2
    points = centre + range_wl * oracles.on_cut(result.cut, angles_deg)
    peak = peak_field(result) * array.amplitudes.sum()
    expected = [range_wl * vector_sum(array, point) / peak for point in points]
    assert_close(field(finite_range_db(array, angles_deg, range_wl)), expected, 1e-9)


@pytest.mark.parametrize("element", oracles.ELEMENT_NAMES)
@pytest.mark.parametrize(("kind", "settings"), LAYOUTS)
def test_the_pattern_converges_on_the_far_field(kind, settings, element):
    array = kind(element=element, **settings)
    far = field(pattern_db(array, ANGLES_DEG))
    for multiple in (1, 100, 1e4, 1e9):
        near = field(finite_range_db(array, ANGLES_DEG, multiple * zones(array).far_wl))
        assert np.abs(near - far).max() < np.pi / 8 / multiple


def test_sixteen_elements_look_different_at_a_tenth_of_the_far_field_distance():
    far_wl, first_null_deg = zones(SIXTEEN).far_wl, np.degrees(np.arccos(1 / 8))
    beam_db, null_db = finite_range_db(SIXTEEN, [90, first_null_deg], far_wl / 10)
    assert beam_db < -5
    assert null_db > -10
    beam_db, null_db = finite_range_db(SIXTEEN, [90, first_null_deg], far_wl)
    assert beam_db > -0.1
    assert null_db < -20


def test_zones():
    found = zones(SIXTEEN)
    assert (found.extent_wl, found.array_radius_wl, found.far_wl) == (7.5, 3.75, 112.5)
    assert found.fresnel_wl == pytest.approx(12.7345, abs=1e-4)
    assert found.one_radian_wl == pytest.approx(44.1786, abs=1e-4)
    assert [found.name(r) for r in (12, 13, 112, 112.5)] == ["near", "Fresnel", "Fresnel", "far"]
    assert found.edge_phase_error_deg(5) == pytest.approx(360 * (6.25 - 5))
    assert found.edge_phase_error_deg(found.far_wl) == pytest.approx(22.5, rel=1e-3)
    assert found.edge_phase_error_deg(found.one_radian_wl) == pytest.approx(57.3, rel=2e-3)
    assert wavelength_m(1000) == pytest.approx(0.299792458)


def test_one_element_has_its_far_pattern_at_any_range():
    array = LinearArray(n=1, element="half_wave_dipole")
    assert_close(finite_range_db(array, ANGLES_DEG, 0.01), pattern_db(array, ANGLES_DEG), 1e-9)


@pytest.mark.parametrize(
    ("array", "range_wl", "message"),
    [
        (SIXTEEN, 3.75, "inside the array, which reaches 3.75"),
        (SIXTEEN, -1, "range_wl must be"),
        (LinearArray(n=30, d_wl=0.1, beta_deg=180, weighting="binomial"), 100, "rounding noise"),
    ],
)
def test_refusals(array, range_wl, message):
    with pytest.raises(ArrayError, match=message):
        finite_range_db(array, [90], range_wl)
