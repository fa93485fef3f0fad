"""A common level, own gains, errors, subarrays and lattices, against a plain sum."""

import random
import tomllib
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from antenna_core import (
    ArrayError,
    CircularArray,
    CustomArray,
    LinearArray,
    PlanarArray,
    analyze,
    far_field,
    from_link,
    studies,
    to_link,
)
from antenna_core.analysis.lattices import repeats_uv
from antenna_core.analysis.subarrays import subarray_factors
from antenna_core.state.query import read_query
from tests.core.hardware_oracle import Hardware, places_and_feed

CASES = tomllib.loads(Path(__file__).with_name("cases").joinpath("hardware.toml").read_text())
LONE_OHM = 73.079 + 42.515j


@pytest.mark.parametrize("case", CASES["case"], ids=lambda case: case["query"])
def test_known_values(case):
    result = analyze(from_link(case["query"]))
    assert len(result.array.currents) == case["count"]
    assert result.directivity == pytest.approx(case["directivity"], abs=1e-5)
    assert result.peak_level_db == pytest.approx(case["peak_level_db"], abs=1e-4)
    assert result.error_floor_db == pytest.approx(case.get("error_floor_db"), abs=1e-4)
    assert sum(studies.level_budget(result.array).values()) == pytest.approx(result.peak_level_db)


def some_array(seed):
    rng = random.Random(seed)

    def maybe(**keywords):
        return keywords if rng.random() < 0.5 else {}

    shared = {"n": rng.randint(3, 6), "scan_deg": rng.uniform(5, 80), "draw": seed}
    shared |= maybe(gains=[rng.uniform(0.2, 2) for _ in range(rng.randint(1, 9))])
    shared |= maybe(offsets_deg=[rng.uniform(-90, 90) for _ in range(rng.randint(1, 9))])
    shared |= maybe(error_db=rng.uniform(0, 2), error_deg=rng.uniform(0, 20))
    shared |= maybe(subarray=rng.randint(2, 4)) | maybe(off=[2]) | maybe(bits=rng.randint(2, 5))
    shared |= maybe(freq_ratio=rng.uniform(0.8, 1.3))
    shared["steering"] = rng.choice(["phase", "delay", "hybrid"])
    dipoles = {"element": "half_wave_dipole", "orient": "z"} | maybe(coupling=True)
    shared |= rng.choice([{}, {"element": "cosine"}, dipoles | maybe(ground_wl=0.6)])
    spaced = {
        "d_wl": rng.uniform(0.35, 0.7),
        "weighting": rng.choice(["uniform", "cosine", "hamming"]),
    }
    if seed % 3 == 0:
        return LinearArray(axis="x", **spaced, **shared)
    shared["scan_phi_deg"] = rng.uniform(0, 360)
    if seed % 6 == 1:
        return CircularArray(radius_wl=0.6, **shared)
    shape = maybe(lattice="triangular") | maybe(outline="ellipse") | maybe(ny=4)
    return PlanarArray(**shape, **spaced, **shared)


@pytest.mark.parametrize("seed", range(60))
def test_combinations_are_those_of_a_plain_sum(seed):
    array = some_array(seed)
    plain, result = Hardware(array), analyze(array)
    assert array.positions_wl == pytest.approx(plain.positions_wl)
    assert array.feed_currents == pytest.approx(plain.fed / np.abs(plain.fed).max())
    peak = plain.summits(12)[1][0]
    assert result.directivity == pytest.approx(4 * np.pi * peak**2 / plain.power(), rel=1e-5)
    # The oracle's own currents are at any scale.
    currents = plain.fed
    if array.coupling:
        loaded_ohm = plain._impedances() + array.zs_ohm * np.eye(len(currents))
        currents = np.linalg.solve(loaded_ohm, currents) * abs(LONE_OHM + array.zs_ohm)
    scale = np.abs(currents).max() / np.abs(plain.weights).max()
    assert result.peak_level_db == pytest.approx(
        20 * np.log10(scale * peak / len(currents)), abs=1e-3
    )
    assert sum(studies.level_budget(array).values()) == pytest.approx(result.peak_level_db)
    assert from_link(to_link(array)) == array


@pytest.mark.parametrize(
    "array",
    [
        LinearArray(n=16, weighting="chebyshev", scan_deg=70, error_db=1, error_deg=10),
        PlanarArray(n=4, weighting="hann", scan_deg=20, off=[3], error_db=3, error_deg=40),
    ],
)
def test_the_mean_of_many_draws_is_the_predicted_floor(array):
    feeds = np.array([replace(array, draw=draw)._feed_before() for draw in range(3000)])
    currents = np.array([feed.amplitudes.max() * feed.currents for feed in feeds])
    clean = replace(array, error_db=0, error_deg=0)._feed_before().amplitudes
    waves = np.exp(2j * np.pi * array.positions_wl @ np.random.default_rng(1).normal(size=(3, 20)))
    scattered = np.var(currents @ waves, axis=0).mean() / clean.sum() ** 2
    assert 10 * np.log10(scattered) == pytest.approx(analyze(array).error_floor_db, abs=0.1)


@pytest.mark.parametrize(
    "more", [{}, {"element": "half_wave_dipole", "axis": "x", "coupling": True, "ground_wl": 0.4}]
)
def test_the_band_holds_nine_in_ten_draws_and_a_null_fills_to_the_floor(more):
    array = LinearArray(n=10, scan_deg=80, null_at_deg=[50], error_db=1, error_deg=8, **more)
    angles_deg, result = np.array([30.0, 50, 65, 80]), analyze(array)
    toward = result.cut.directions(angles_deg)
    theta_deg, phi_deg = np.degrees([np.arccos(toward[:, 2]), np.arctan2(*toward.T[1::-1])])

    def level_db(draw):
        drawn = replace(array, draw=draw)
        field = far_field(drawn, theta_deg, phi_deg) * drawn._feed_before().amplitudes.max()
        return 20 * np.log10(np.abs(field) / 10) - result.peak_level_db

    levels_db, band = (
        np.array(list(map(level_db, range(1, 601)))),
        studies.error_band(array, angles_deg),
    )
    inside = ((band.low_db < levels_db) & (levels_db < band.high_db)).mean(axis=0)
    assert inside == pytest.approx(0.9, abs=0.06)
    if not more:
        mean_db = 10 * np.log10((10 ** (levels_db[:, 1] / 10)).mean())
        assert mean_db == pytest.approx(band.floor_db[1], abs=0.5)


def test_a_link_gives_the_same_errors_for_ever():
    array = LinearArray(n=16, error_db=1, error_deg=10, draw=3)
    feed = array._feed_before()
    first = feed.amplitudes[0] * np.exp(1j * np.radians(feed.phases_deg[0]))
    assert first == pytest.approx(1.225095 + 0.093515j, abs=1e-6)


def test_equal_subarrays_are_a_factor_and_tapered_ones_are_not():
    array, cosines = LinearArray(n=16, subarray=4, scan_deg=80), np.linspace(-0.9, 0.9, 8)
    toward = np.column_stack([np.sqrt(1 - cosines**2), 0 * cosines, cosines])
    factors = subarray_factors(array, toward)
    assert factors.is_exact
    closed = np.sin(2 * np.pi * cosines) / (4 * np.sin(np.pi * cosines / 2))
    assert factors.subarray == pytest.approx(np.abs(closed))
    for change in ({"weighting": "hann"}, {"n": 14}, {"error_deg": 3}):
        assert not subarray_factors(replace(array, **change), toward).is_exact


@pytest.mark.parametrize("lattice", ["rectangular", "triangular"])
def test_the_diagram_has_the_solvers_grating_lobes_and_its_range_is_tight(lattice):
    grid = PlanarArray(n=6, d_wl=1.7, lattice=lattice, scan_deg=25, scan_phi_deg=40)
    repeats = np.column_stack(repeats_uv(grid._settings, 3)) + grid.beam_direction[:2]
    seen = sorted(repeats[np.hypot(*repeats.T) < 1].round(6).tolist())
    solved = [lobe.direction[:2].round(6).tolist() for lobe in analyze(grid).sphere_grating_lobes]
    assert np.array(seen) == pytest.approx(np.array(sorted(solved)), abs=2e-6)
    grid = replace(grid, d_wl=0.7)
    edge_deg = studies.lattice_scan_range(grid).scan_deg

    def has_one(scan_deg):
        steered = (replace(grid, scan_deg=scan_deg, scan_phi_deg=phi) for phi in range(0, 91, 30))
        return any(analyze(each).sphere_grating_lobes for each in steered)

    assert (has_one(edge_deg - 0.2), has_one(edge_deg + 0.2)) == (False, True)


def test_a_triangular_lattice_saves_an_eighth():
    found = studies.lattice_scan_range(PlanarArray(n=20, d_wl=0.6))
    assert (found.square, found.triangular) == (400, 346)
    same = studies.lattice_scan_range(
        PlanarArray(n=20, d_wl=1.2 / np.sqrt(3), lattice="triangular")
    )
    assert (same.scan_deg, same.triangular) == (pytest.approx(found.scan_deg), 400)


@pytest.mark.parametrize("n", [3, 5, 8, 9])
def test_the_cosine_taper_has_its_closed_form_zeros(n):
    nulls = analyze(LinearArray(n=n, weighting="cosine")).nulls
    cosines = [k / n for k in range(3, n + 1, 2)] + ([] if n % 2 else [1])
    assert [np.cos(np.radians(null.angle_deg)) for null in nulls] == pytest.approx(
        [*reversed(cosines), *(-each for each in cosines)]
    )
    assert nulls[0].multiplicity == 1 + n % 2


def test_a_table_and_a_placed_null_are_at_full_scale_and_gains_are_not_scaled_back():
    table = CustomArray(rows=[(0, 0, 0, 4, 0), (0, 0, 0.5, 2, 0)])
    assert analyze(table).peak_level_db == pytest.approx(20 * np.log10(0.75))
    assert analyze(replace(table, gains=[2, 2])).peak_level_db == pytest.approx(20 * np.log10(1.5))
    assert analyze(LinearArray(gains=[0.5] * 8, null_at_deg=[60])).peak_level_db == 0


def test_the_level_in_a_scan_is_the_patchs_own():
    scan_deg, level_db = studies.level_against_scan(LinearArray(element="cosine", off=[1, 2, 3, 4]))
    lit = (scan_deg > 5) & (scan_deg < 175)
    assert level_db[lit] == pytest.approx(20 * np.log10(np.sin(np.radians(scan_deg[lit])) / 2))


@pytest.mark.parametrize(
    ("text", "gains"),
    [
        ("0.5, 1,0.25", "0.5,1,0.25"),
        ("[1 0.5\t2]", "1,0.5,2"),
        ("0,5; 1; 0,25", "0.5,1,0.25"),
        ("0,5\n0,8", "0.5,0.8"),
        ("50 %, 100%", "0.5,1"),
        ("50 100 25 %", "0.5,1,0.25"),
        ("0, −20, -40 dB", "1,0.1,0.01"),
        ("-20dB, 0.5", "0.1,0.5"),
        ("", None),
    ],
)
def test_gains_are_read_as_people_write_them(text, gains):
    assert read_query(f"gains={text.replace('%', '%25')}")["gains"] == gains


@pytest.mark.parametrize(
    ("query", "why"),
    [
        ("gains=0,-3,-6", "end in % or dB"),
        ("gains=1,,2", "gains must be"),
        ("gains=99dB", "from 0 to 1000"),
        ("offsets=north", "offsets must be angles"),
        ("n=2&gains=0,0", "every gain is zero"),
        ("freq_ratio=10.5GHz", "needs a frequency"),
        ("frequency=100&freq_ratio=10.5GHz", "is 105 ×"),
    ],
)
def test_a_refusal_names_its_cause(query, why):
    with pytest.raises(ArrayError, match=why):
        analyze(from_link(query))


def test_lengths_in_metres_are_remembered_and_the_operating_frequency_takes_hertz():
    state = read_query("frequency=10GHz&d=14mm&freq_ratio=10.5 GHz")
    assert (state["lengths"], state["freq_ratio"]) == ("m", 1.05)
    assert read_query("frequency=10GHz&d=0.5")["lengths"] == "wl"


def test_the_oracle_sees_a_wrong_group():
    array = LinearArray(n=6, subarray=2, scan_deg=60)
    assert places_and_feed(replace(array, subarray=3))[1] != pytest.approx(array.currents)
