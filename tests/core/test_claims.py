"""Each claim in the sentences is held to a plain sum, for arrays drawn at random."""

import re
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from antenna_core import CustomArray, LinearArray, PlanarArray, analyze, describe
from antenna_core.analysis.tapering import taper_cost
from antenna_core.model.steps.taper import NBAR_RANGE
from antenna_core.text.tapering import missed_because
from tests.core import oracles, samples, sphere_oracle
from tests.core.checks import peak_field

ANGLE = r"(−?[\d.]+)°"
PLACE = rf"θ = {ANGLE}(?:, φ = {ANGLE})?"
LEVEL = r"(?:is as strong as|is only ([\d.]+) dB below|is ([\d.]+) dB above) the main lobe"
# Half of the last printed digit, in radians.
ROUNDING = np.radians(0.05) * 1.001


def number(text):
    return float((text or "0").replace("−", "-"))


def a_line(seed):
    random = np.random.default_rng([seed, 1])
    line = samples.line(seed, most=12, most_wl=1.6, bits=samples.pick(random, (0, 0, 0, 1, 3)))
    if seed % 4 == 0:
        # Just outside visible space, which chance seldom hits.
        beta_deg = -min(360 * line.d_wl + random.uniform(0, 30), 180)
        line = replace(line, weighting="uniform", scan_deg=None, beta_deg=beta_deg)
    return replace(line, n=max(line.n, 2), d_wl=max(line.d_wl, 0.1), sll_db=min(line.sll_db, 60))


def a_layout(seed):
    bits = 2 * (seed % 5 == 0)
    if seed % 3 == 0:
        return samples.ring(seed, 9, 1.2, bits=bits)
    grid = samples.grid(seed, most=5, most_wl=1.3, bits=bits)
    return CustomArray.from_array(grid) if seed % 6 == 1 else grid


class Pattern:
    """What a plain sum says of one array."""

    def __init__(self, array):
        self.array, self.result = array, analyze(array)
        self.text = describe(self.result)

    def said(self, pattern):
        return re.search(pattern, self.text)

    def level_db(self, toward):
        return 20 * np.log10(oracles.field(self.array, toward) / peak_field(self.result) + 1e-30)

    def on_cut(self, angle_text):
        return oracles.on_cut(self.result.cut, number(angle_text))

    def peak_in_cut_db(self, angle_text):
        """The level of the maximum that rounds to this angle. There must be one."""
        offsets_deg = np.linspace(-0.06, 0.06, 121)
        levels = self.level_db(oracles.on_cut(self.result.cut, number(angle_text) + offsets_deg))
        assert levels[5:-5].max() >= levels.max() - 1e-12, self.text
        return levels.max()

    def summit_db(self, theta_text, phi_text):
        start = oracles.directions(*np.radians([number(theta_text), number(phi_text)]))
        (top,) = sphere_oracle.polish(self.array, start[None], ROUNDING)
        assert self.level_db(top) - self.level_db(start) < 0.005, self.text
        return self.level_db(top)

    def in_phase(self, toward):
        """Whether the phases asked for bring every element in step, to the printed digits."""
        turns = self.array.positions_wl @ toward + self.array.feed_phases_deg / 360
        slips = (2 * (turns - turns[0]) + 0.5) % 1 - 0.5
        return np.abs(slips).max() < 2 * self.array.extent_wl * ROUNDING + 1e-9


# Three tests read each array's sentences.
pattern_of = cache(Pattern)


def stated_gap_db(match):
    below, above = match.groups()[-2:]
    return number(above) - number(below)


def visible_orders(line):
    beta, kd = line.phase_step_deg, 360 * line.d_wl
    return [m for m in range(-15, 16) if abs(360 * m - beta) <= kd + 1e-9]


LINES = [a_line(seed) for seed in range(240)]
LAYOUTS = [a_layout(seed) for seed in range(90)] + [PlanarArray(n=6, scan_deg=20)]


@pytest.mark.parametrize("line", LINES)
def test_what_is_said_of_a_line_is_so(line):
    it = pattern_of(line)
    main_db, orders = it.result.main.level_db, visible_orders(line)
    beam = it.said(rf"(?:beam is at|[Ss]teered to|toward|steers to) {ANGLE}")
    assert bool(beam or it.said("both ends")) == bool(orders)
    assert bool(it.said("outside visible space")) == (not orders)
    if beam:
        assert it.in_phase(it.on_cut(beam[1]))
    if it.said("both ends"):
        assert all(it.in_phase(it.on_cut(end)) for end in ("0", "180"))
    peak = it.said(rf"(?:peak to|peak is at|he lobe at|end-fire lobe at) {ANGLE}")
    if peak or beam:
        assert it.peak_in_cut_db((peak or beam)[1]) == pytest.approx(main_db, abs=1e-4)
    if gratings := it.said(r"[Gg]rating lobes?(?: at|, the strongest at) (.*?°)(?:\.| is )"):
        assert len(orders) > 1
        for angle in re.findall(ANGLE, gratings[1]):
            it.peak_in_cut_db(angle)
    elif line.element == "isotropic" and not line.bits and line.weights.min() > 0:
        assert len(orders) <= 1
    if rival := it.said(rf"lobe at {ANGLE} {LEVEL}"):
        assert it.peak_in_cut_db(rival[1]) - main_db == pytest.approx(
            stated_gap_db(rival), abs=0.051
        )
    if it.said("Hansen"):
        assert (it.result.sll_db or -99) < -3
        plain = replace(line, beta_deg=None, scan_deg=it.result.main.angle_deg)
        assert it.result.hpbw_deg < analyze(plain).hpbw_deg


@pytest.mark.parametrize("line", [line for line in LINES if len(visible_orders(line)) > 1])
def test_the_advised_spacing_clears_the_grating_lobes(line):
    it = pattern_of(line)
    advice = it.said(r"d under ([\d.]+) λ keeps")
    if not advice:
        # Only a warning may take its room. With rounded phases no spacing is sure.
        warns = it.said(rf"{LEVEL}|runs? through")
        assert warns or line.bits or line.beam_angle_deg is None or not it.result.grating_lobes
        return
    held = replace(line, bits=0, element="isotropic", beta_deg=None, scan_deg=line.beam_angle_deg)
    cleared = replace(held, d_wl=float(advice[1]))
    assert visible_orders(cleared) == [0]
    # No side lobe passes those of the taper itself, which a half-wave broadside line shows.
    own_db = analyze(replace(held, d_wl=0.5, scan_deg=90)).sll_db
    assert (analyze(cleared).sll_db or -np.inf) <= (own_db or -np.inf) + 1e-6


def has_a_repeat(array, beam):
    """Whether a grid of directions holds one, not a twin, whose paths differ by whole waves."""
    side = np.linspace(-1, 1, 101)
    flat = np.stack([*np.meshgrid(side, side), np.zeros((101, 101))], axis=-1).reshape(-1, 3)
    offsets_wl = (array.positions_wl - array.positions_wl[0])[:, :2]
    whole = np.unique(np.rint(sphere_oracle.paths_wl(array, flat, beam)), axis=0)
    shifts = np.linalg.lstsq(offsets_wl, whole[whole.any(axis=1)].T)[0].T
    exact = np.abs(shifts @ offsets_wl.T - whole[whole.any(axis=1)]).max(axis=1, initial=0) < 1e-6
    along = np.linalg.pinv(offsets_wl) @ offsets_wl @ beam[:2]
    return bool((np.hypot(*(along + shifts[exact]).T) <= 1 + 1e-9).any())


@pytest.mark.parametrize("array", LAYOUTS)
def test_what_is_said_of_a_layout_is_so(array):
    it = pattern_of(array)
    main_db = it.result.beam.level_db
    if aim := it.said(rf"Steered to {PLACE}"):
        assert it.in_phase(oracles.directions(*np.radians([*map(number, aim.groups())])))
    main = it.said(rf"(?:peak is at|main lobe is at|highest lobe, at) {PLACE}") or aim
    assert it.summit_db(*main.groups()) == pytest.approx(main_db, abs=1e-3)
    assert main_db == pytest.approx(0, abs=1e-6) or it.said("main lobe is at")
    if gratings := it.said(r"[Gg]rating lobes?(?: at|, the strongest at) (.*?°)(?:\.| is )"):
        for place in re.findall(PLACE, gratings[1]):
            it.summit_db(*place)
    if aim and array.element == "isotropic" and not array.bits:
        assert bool(gratings) == has_a_repeat(array, array.beam_direction)
    if rival := it.said(rf"lobe at {PLACE} {LEVEL}"):
        gap_db = it.summit_db(rival[1], rival[2]) - main_db
        assert gap_db == pytest.approx(stated_gap_db(rival), abs=0.051)
    if top := it.said(r"highest level is (\S+) dB"):
        levels_db = it.level_db(oracles.on_cut(it.result.cut, np.arange(0, 360, 0.05)))
        assert levels_db.max() == pytest.approx(number(top[1]), abs=0.051)
    if remedy := it.said(rf"Steer to θ = {ANGLE}"):
        assert "null" not in describe(analyze(replace(array, scan_deg=number(remedy[1]))))[:80]
        plain = analyze(replace(array, element="isotropic", bits=0))
        assert plain.beam.direction == pytest.approx(array.beam_direction, abs=1e-6)
    if it.said("mirror beam behind"):
        # The API's note adds that aperture formulas then give about twice the directivity.
        sizes, (dx, dy) = array.amplitudes, array.spacings_wl
        area = dx * dy * sizes.sum() ** 2 / (sizes**2).sum() * abs(array.beam_direction[2])
        assert 4 * np.pi * area / oracles.sphere(array)[1] == pytest.approx(2, abs=0.4)


def test_the_draws_meet_every_kind_of_claim():
    said = " ".join(pattern_of(array).text for array in (*LINES, *LAYOUTS))
    claims = ("Hansen", "both ends", "out of view", "quantisation lobe", "Steer to")
    more = ("acts as", "the strongest at", "beam behind", "misses the beam", "main lobe is at")
    assert [claim for claim in (*claims, *more) if claim not in said] == []


@pytest.mark.parametrize("seed", range(60))
def test_advice_on_a_taper_can_be_followed_and_works(seed):
    random = np.random.default_rng(seed)
    line = LinearArray(
        n=int(random.integers(4, 65)),
        d_wl=random.uniform(0.3, 0.7),
        scan_deg=random.uniform(50, 130),
        weighting=("taylor", "taylor", "chebyshev")[seed % 3],
        sll_db=random.uniform(20, 100),
        nbar=int(random.integers(2, 21)),
    )
    result = analyze(line)
    why = missed_because(taper_cost(result).miss) or ""
    assert bool(why) == (result.sll_db is not None and result.sll_db > 0.05 - line.sll_db)
    if nbar := re.search(r"at least (\d+)|(\d+) comes closest, at (\S+) dB", why):
        advised = replace(line, nbar=int(nbar[1] or nbar[2]))
        promised_db = number(nbar[3]) if nbar[3] else -line.sll_db
        assert analyze(advised).sll_db <= promised_db + 0.051
    if limit := re.search(r"limit, ([\d.]+) λ", why):
        assert analyze(replace(line, d_wl=float(limit[1]))).sll_db == pytest.approx(-line.sll_db)


def test_no_advice_asks_for_more_than_the_largest_nbar():
    line = LinearArray(n=32, weighting="taylor", sll_db=90, nbar=NBAR_RANGE[1])
    why = missed_because(taper_cost(analyze(line)).miss)
    assert all(int(count) <= NBAR_RANGE[1] for count in re.findall(r"\d+", why))
    assert "largest n̄" in why
