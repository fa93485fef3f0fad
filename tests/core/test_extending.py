"""A taper or an element that is defined in one place is solved as exactly as those that ship."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.special import roots_legendre

from antenna_core import (
    CircularArray,
    CustomArray,
    LinearArray,
    PlanarArray,
    analyze,
    describe,
    finite_range_db,
    pattern_db,
    sphere_db,
)
from antenna_core.model.elements import ELEMENTS, Element
from antenna_core.model.tapers import TAPERS, Taper
from tests.core import oracles, samples, sphere_oracle
from tests.core.checks import (
    ANGLE_DEG,
    LEVEL_DB,
    angles,
    assert_close,
    assert_cut_matches_dense_sum,
    assert_sphere_matches,
    peak_field,
)

X, Y, Z = np.eye(3)
SLANT = np.array([0.36, 0.48, 0.8])

NEW_TAPERS = {
    "ramp": Taper("Ramp", lambda n, *_: np.arange(1.0, n + 1)),
    "odd": Taper("Odd", lambda n, *_: np.arange(n) - (n - 1) / 2),
    "chirp": Taper("Chirp", lambda n, *_: (2 + np.arange(n)) * np.exp(0.1j * np.arange(n) ** 2)),
}


def patch(facing, q):
    element = Element("Patch", axis=tuple(facing), front_power=q, peak_cosine=1)
    return element, lambda r: np.where(r @ facing > -1e-12, np.abs(r @ facing) ** q, 0)


# Each element, beside its field as the plain sum takes it.
NEW_ELEMENTS = {
    "patch": patch(Z, 1),
    "patch_x": patch(X, 1.5),
    "patch_slant": patch(SLANT, 2.3),
    "half_space": patch(Z, 0),
    "half_space_slant": patch(SLANT, 0),
    "cardioid": (Element("Cardioid", back_order=2, peak_cosine=1), lambda r: (1 + r @ Z) / 2),
    "backed": (
        Element("With a back lobe", axis=tuple(X), smooth=lambda c: (3 + 2 * c) / 5, peak_cosine=1),
        lambda r: (3 + 2 * r @ X) / 5,
    ),
    "bulge": (
        Element("With no null", smooth=lambda c: 1 / (1 + 3 * c**2)),
        lambda r: 1 / (1 + 3 * (r @ Z) ** 2),
    ),
    "level_dipole": (
        Element("Level dipole", "theta", axis=tuple(Y), null_order=1),
        lambda r: np.hypot(r @ X, r @ Z),
    ),
}
STEERED = {"scan_deg": 33, "scan_phi_deg": 21}
LAYOUTS = {
    "line": (LinearArray, {"n": 7, "d_wl": 0.62, "scan_deg": 63}),
    "level line": (LinearArray, {"n": 5, "scan_deg": 70, "axis": "x", "weighting": "chirp"}),
    "grid": (PlanarArray, {"n": 4, "ny": 3, "d_wl": 0.58, "weighting": "ramp", **STEERED}),
    "ring": (CircularArray, {"n": 7, "radius_wl": 0.6, **STEERED}),
    "table line": (CustomArray, {"rows": samples.scatter(2, 1, most=6, most_wl=2).rows}),
    "solid": (CustomArray, {"rows": samples.scatter(1, 3, most=7, most_wl=1.5).rows}),
}


@pytest.fixture(autouse=True)
def _defined(monkeypatch):
    for name, taper in NEW_TAPERS.items():
        monkeypatch.setitem(TAPERS, name, taper)
    for name, (element, field) in NEW_ELEMENTS.items():
        monkeypatch.setitem(ELEMENTS, name, element)
        monkeypatch.setitem(oracles.OTHER_ELEMENTS, name, field)


@pytest.mark.parametrize("n", [2, 5, 8])
def test_a_taper_keeps_its_shape(n):
    for name, taper in NEW_TAPERS.items():
        given = taper.weights(n)
        ratios = LinearArray(n=n, weighting=name).currents[given != 0] / given[given != 0]
        assert_close(ratios, np.full(len(ratios), ratios[0]), 1e-15)


@pytest.mark.parametrize("element", ["isotropic", "half_wave_dipole"])
@pytest.mark.parametrize("weighting", NEW_TAPERS)
def test_a_lopsided_or_complex_taper_matches_a_plain_sum(weighting, element):
    line = LinearArray(n=9, d_wl=0.7, scan_deg=57, weighting=weighting, element=element)
    grid = PlanarArray(
        n=5, ny=4, scan_deg=33, scan_phi_deg=21, weighting=weighting, element=element
    )
    for array in (line, replace(line, bits=3), grid):
        assert_cut_matches_dense_sum(array)
        assert_sphere_matches(array)
    assert_cut_matches_dense_sum(grid, cut="azimuth")
    sphere_oracle.assert_lobes_match(grid)


def features_of_a_plain_sum(array, cut):
    """Angles and sizes of the peaks and of the valleys, where anything radiates."""

    def size(angle_deg):
        return oracles.field(array, oracles.on_cut(cut, angle_deg))

    grid = cut.start_deg + 360 * (np.arange(7201) + 0.37) / 7200
    sizes = size(grid)
    before, here, after = np.roll(sizes[:-1], 1), sizes[:-1], np.roll(sizes[:-1], -1)

    def placed(cells, way):
        low, high = grid[:-1][cells] - 0.05, grid[:-1][cells] + 0.05
        for _ in range(50):
            first, second = (2 * low + high) / 3, (low + 2 * high) / 3
            onward = way * size(second) > way * size(first)
            low, high = np.where(onward, first, low), np.where(onward, high, second)
        found = np.where(way * size(high) > way * size(low), high, low)
        listed = cut.start_deg + np.round(found - cut.start_deg + 1e-4, 6) % 360 - 1e-4
        order = [k for k in np.argsort(listed) if listed[k] < cut.stop_deg + 1e-4]
        return listed[order], size(found[order])

    lit = (before > 1e-14) & (after > 1e-14)
    peaks = placed((here > before) & (here >= after) & (here > 1e-14), 1)
    return peaks, placed((here < before) & (here <= after) & lit, -1)


def directivity_by_quadrature(array, peak):
    """Each side of the element's equator apart, with nodes crowded toward it."""
    nodes, weights = roots_legendre(90)
    x = (nodes + 1) / 2
    cosines, weights = np.r_[x**3, -(x**3)], np.tile(1.5 * x**2 * weights, 2)
    own = oracles.directions(np.arccos(cosines)[:, None], np.arange(120) * np.pi / 60)
    power = (oracles.field(array, own @ ELEMENTS[array.element].frame) ** 2).mean(axis=1)
    return 2 * peak**2 / (weights @ power)


def layout(name, element):
    kind, settings = LAYOUTS[name]
    return kind(**settings, element=element)


@pytest.mark.parametrize("element", NEW_ELEMENTS)
@pytest.mark.parametrize("name", LAYOUTS)
def test_an_element_of_any_shape_gives_the_tables_of_a_plain_sum(name, element):
    array = layout(name, element)
    for choice in ({},) if "line" in name else ({}, {"cut": "azimuth"}):
        result = analyze(array, **choice)
        cut, peak = result.cut, peak_field(result)
        (tops_deg, tops), (valleys_deg, valleys) = features_of_a_plain_sum(array, cut)
        assert_close(angles(result.maxima), tops_deg, ANGLE_DEG)
        assert_close(
            [lobe.level_db for lobe in result.maxima], 20 * np.log10(tops / peak), LEVEL_DB
        )
        ends = (cut.start_deg, cut.stop_deg) if cut.mirrored else ()
        is_null = valleys < 1e-8
        assert_close(angles(result.nulls), valleys_deg[is_null], ANGLE_DEG)
        inner = [
            angle for angle in valleys_deg[~is_null] if all(abs(angle - end) > 1e-3 for end in ends)
        ]
        assert_close([a for a in angles(result.minima) if a not in ends], inner, ANGLE_DEG)
        probes = np.linspace(-360, 360, 101) + 0.1
        plain = oracles.field(array, oracles.on_cut(cut, probes)) / peak
        assert_close(10 ** (pattern_db(array, probes, **choice) / 20), plain, 1e-8)
        if result.hpbw_deg is not None:
            main, onward = oracles.on_cut(cut, result.main.angle_deg + np.array([0, 90]))
            width_deg = sphere_oracle.half_power_width_deg(array, main, onward)
            assert result.hpbw_deg == pytest.approx(width_deg, abs=ANGLE_DEG)
        assert describe(result).endswith(".")
    assert result.directivity == pytest.approx(directivity_by_quadrature(array, peak), rel=1e-6)


@pytest.mark.parametrize("element", [name for name in NEW_ELEMENTS if name != "half_space_slant"])
@pytest.mark.parametrize("name", ["line", "grid", "solid"])
def test_an_element_of_any_shape_gives_the_lobes_of_a_plain_search(name, element):
    sphere_oracle.assert_lobes_match(layout(name, element))


def test_a_lobe_cut_off_by_a_slanting_horizon_counts():
    array = PlanarArray(n=4, scan_deg=65, scan_phi_deg=233, element="half_space_slant")
    frame, turn = ELEMENTS[array.element].frame, np.linspace(0, 2 * np.pi, 200_001)
    on_horizon = oracles.field(array, oracles.directions(np.pi / 2, turn) @ frame)
    assert peak_field(analyze(array)) == pytest.approx(on_horizon.max(), rel=1e-7)


@pytest.mark.parametrize(
    ("kind", "settings", "directivity", "peak_theta_deg"),
    [
        # One patch has 2(2q + 1), and one side of a grid has twice its two-sided 94.12.
        (LinearArray, {"n": 1, "element": "patch"}, 6, 0),
        (PlanarArray, {"element": "half_space"}, 188.2391865, 0),
        (PlanarArray, {"element": "patch", "scan_deg": 60}, 124.6276012, 54.997),
        (LinearArray, {"element": "patch_x", "scan_deg": 60}, 39.1981903, 61.1908),
        (LinearArray, {"n": 2, "d_wl": 0.25, "beta_deg": 90, "element": "level_dipole"}, 3, 180),
    ],
)
def test_known_arrays_of_such_elements(kind, settings, directivity, peak_theta_deg):
    result = analyze(kind(**settings))
    assert result.directivity == pytest.approx(directivity, rel=1e-7)
    assert result.peak_theta_deg == pytest.approx(peak_theta_deg, abs=1e-3)


def test_behind_a_one_sided_element_there_is_neither_field_nor_null():
    array = LinearArray(n=1, element="patch_x")
    result = analyze(array)
    assert (result.nulls, result.cut.mirrored, result.fnbw_deg) == ((), False, pytest.approx(180))
    assert (sphere_db(array, [10, 90, 170], 180) == -300).all()


@pytest.mark.parametrize("element", ["patch_slant", "level_dipole"])
def test_the_field_at_long_range_is_the_far_field(element):
    array, angle_deg = layout("grid", element), np.linspace(-180, 180, 50)
    near, far = finite_range_db(array, angle_deg, 1e9), pattern_db(array, angle_deg)
    assert_close(10 ** (near / 20), 10 ** (far / 20), 1e-6)


def test_an_element_that_breaks_the_rules_is_refused():
    with pytest.raises(ValueError, match="must fall from 1"):
        Element("Peaks elsewhere", front_power=1)
    with pytest.raises(ValueError, match="must stay above zero"):
        Element("Hides a null", smooth=lambda c: (1 + c) / 2, peak_cosine=1)


def test_a_complex_amplitude_in_a_table_keeps_its_phase():
    rows = np.array([(0, 0, 0, 1, 0), (0, 0, 0.25, 0.5j, 10), (0, 0, 0.5, -1, 0)])
    for given in (rows, rows.tolist(), list(rows)):
        assert_close(
            CustomArray(rows=given).currents, [1, 0.5 * np.exp(1j * np.radians(100)), -1], 1e-15
        )
