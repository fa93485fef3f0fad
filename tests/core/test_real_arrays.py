"""Patches, turned elements, ground, frequency and coupling together, against a plain sum."""

import random

import numpy as np
import pytest

from antenna_core import (
    ArrayError,
    analyze,
    describe,
    finite_range_db,
    from_link,
    pattern_db,
    sphere_db,
)
from antenna_core.model.arrays import aperture_of
from antenna_core.text.regime import MAX_LENGTH
from tests.core import oracles, real_oracle
from tests.core.checks import ANGLE_DEG, LEVEL_DB, angles, assert_close
from tests.core.real_oracle import Plain

SEEDS = range(48)


def accepted(seed):
    rng = random.Random(seed)
    while True:
        array = real_oracle.draw(rng)
        try:
            aperture_of(array)
        except ArrayError:
            continue
        return array


def assert_cut_matches(plain, peak, **choice):
    result = analyze(plain.array, **choice)
    cut = result.cut
    (tops_deg, tops), (valleys_deg, valleys) = plain.turns(cut)
    assert_close(angles(result.maxima), tops_deg, 20 * ANGLE_DEG)
    on_tops = plain.field(oracles.on_cut(cut, angles(result.maxima)))
    # A search by comparison places a flat top poorly, but none may be higher than the listed one.
    assert (on_tops >= tops * (1 - 1e-11)).all()
    assert_close([lobe.level_db for lobe in result.maxima], 20 * np.log10(tops / peak), LEVEL_DB)

    def inner(angles_deg):
        """Those clear of a horizon and of the ends, where the plain search sees no valley."""
        angles_deg = np.array(angles_deg)
        beside = plain.field(oracles.on_cut(cut, angles_deg[:, None] + [-0.03, 0.03]))
        at_end = cut.mirrored & (np.abs((angles_deg - cut.start_deg + 90) % 180 - 90) < 1e-3)
        return angles_deg[(beside > 0).all(axis=1) & ~at_end]

    is_null = valleys < 1e-8 * peak
    assert_close(inner(angles(result.nulls)), inner(valleys_deg[is_null]), ANGLE_DEG)
    assert_close(inner(angles(result.minima)), inner(valleys_deg[~is_null]), 20 * ANGLE_DEG)
    assert (plain.field(oracles.on_cut(cut, angles(result.nulls))) < 1e-7 * peak).all()
    probes = np.linspace(-360, 360, 101) + 0.1
    levels = 10 ** (pattern_db(plain.array, probes, **choice) / 20)
    assert_close(levels, plain.field(oracles.on_cut(cut, probes)) / peak, 1e-7)
    if result.main and result.hpbw_deg is not None:
        main_deg, offsets_deg = result.main.angle_deg, np.linspace(0, 360, 36001)
        half = plain.field(oracles.on_cut(cut, main_deg)) / np.sqrt(2)
        below = plain.field(oracles.on_cut(cut, main_deg + offsets_deg)) < half
        width_deg = offsets_deg[below.argmax()] + offsets_deg[below[::-1].argmax()]
        assert result.hpbw_deg == pytest.approx(width_deg - 0.01, abs=0.011)
    assert 0 < len(describe(result)) <= MAX_LENGTH


def assert_sphere_matches(plain, at, fields):
    result = analyze(plain.array)
    peak = oracles.directions(*np.radians([result.peak_theta_deg, result.peak_phi_deg]))
    assert plain.field(peak) == pytest.approx(fields[0], rel=1e-7)
    assert result.directivity == pytest.approx(4 * np.pi * fields[0] ** 2 / plain.power(), rel=1e-6)
    theta, phi = np.random.default_rng(0).uniform(0, [[180], [360]], (2, 50))
    toward = oracles.directions(*np.radians([theta, phi]))
    assert_close(
        10 ** (sphere_db(plain.array, theta, phi) / 20), plain.field(toward) / fields[0], 1e-7
    )
    if result.sphere_sll_db is None:
        return
    # The side lobe is a summit, and any that is higher is a beam: the main one, a repeat or a twin.
    levels_db = 20 * np.log10(fields / fields[0])
    side_db = result.sphere_sll_db + result.beam.level_db
    assert np.abs(levels_db - side_db).min() < 0.01
    higher = at[levels_db > side_db + 0.01]
    if aperture_of(plain.array).axis is None:
        named_db = [lobe.level_db for lobe in (result.beam, *result.sphere_grating_lobes)]
        assert all(np.abs(level - named_db).min() < 0.01 for level in levels_db[: len(higher)])
    elif not result.grating_lobes and plain.array.freq_ratio * np.ptp(plain.places) < 2:
        assert len(set(levels_db[: len(higher)].round(2))) <= 2


@pytest.mark.parametrize("seed", SEEDS)
def test_any_mix_of_effects_matches_a_plain_sum(seed):
    array = accepted(seed)
    plain = Plain(array)
    assert_close(array.currents, plain.currents / np.abs(plain.currents).max(), 1e-8)
    at, fields = plain.summits()
    assert_sphere_matches(plain, at, fields)
    assert_cut_matches(plain, fields[0])
    if aperture_of(array).axis is None:
        assert_cut_matches(plain, fields[0], cut="azimuth")


@pytest.mark.parametrize("seed", SEEDS[:12])
def test_at_long_range_the_field_is_the_far_field(seed):
    array, angle_deg = accepted(seed), np.linspace(-180, 180, 50) + 0.3
    near, far = finite_range_db(array, angle_deg, 1e9), pattern_db(array, angle_deg)
    assert_close(10 ** (near / 20), 10 ** (far / 20), 1e-6)


@pytest.mark.parametrize(
    ("n", "d_wl", "scan_deg", "orient", "ground_wl"),
    [
        # The element leaves the aimed beam far under the side lobes of other cones.
        (5, 0.696, 25, "x", 2.809),
        (16, 3.997, 5, "x", 5.749),
        # Dozens of the ground's lobes are within 0.1 dB of the highest.
        (2, 3.12, 84.7, "z", 19.145),
        (2, 0.132, 25, "z", 13.002),
    ],
)
def test_a_lines_beam_over_high_ground_is_the_top_of_its_aimed_lobe(
    n, d_wl, scan_deg, orient, ground_wl
):
    array = from_link(
        f"axis=x&n={n}&d={d_wl}&scan={scan_deg}&element=half_wave_dipole&orient={orient}"
        f"&ground={ground_wl}"
    )
    plain, beam = Plain(array), analyze(array).beam.direction
    aimed, to_null = np.cos(np.radians(scan_deg)), 1 / (n * d_wl)
    assert abs(beam[0] - aimed) < to_null
    along = np.linspace(max(aimed - to_null, -1), min(aimed + to_null, 1), 201)[:, None]
    turn, out = np.linspace(0, np.pi / 2, 1501), np.sqrt(1 - along**2)
    lobe = np.stack(np.broadcast_arrays(along, out * np.cos(turn), out * np.sin(turn)), axis=-1)
    assert plain.field(beam) >= plain.field(lobe).max() * (1 - 1e-9)
