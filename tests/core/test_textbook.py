import math
import re

import pytest

from antenna_core import LinearArray, analyze
from antenna_core.text.working import worked_steps
from tests.core import samples

PSI = "Phase between neighbours, at the probe"
FACTOR = "Array factor, at the probe"
LENGTH = "Effective length, at the probe"
HPBW = "Half-power beamwidth"
FNBW = "Null-to-null width"
SPACING = "Spacing without grating lobes"
END_FIRE = {"d_wl": 0.25, "scan_deg": 0}
HIDDEN = {"d_wl": 0.25, "beta_deg": 150}
BINOMIAL = {"weighting": "binomial"}


def steps(probe_deg=60, **settings):
    array = LinearArray(**{"n": 10, **settings})
    return {step.title: step for step in worked_steps(array, analyze(array), probe_deg)}


def arccos_deg(cosine):
    return math.degrees(math.acos(cosine))


@pytest.mark.parametrize(
    ("settings", "title", "value", "exact"),
    [
        ({"n": 8, "beta_deg": 270}, "Main maximum", 60, 60),
        ({"n": 8, "beta_deg": 270}, "First null", arccos_deg(0.25), arccos_deg(0.25)),
        ({"n": 8, "beta_deg": 270}, "Directivity", 8, 8),
        ({"d_wl": 1, "beta_deg": 400}, "Grating lobe", arccos_deg(-1 / 9), arccos_deg(-1 / 9)),
        # At ψ = 90°, the weights 1, 2, 3, 2, 1 sum to −1.
        ({"n": 5, "weighting": "triangular"}, FACTOR, 1 / 9, 1 / 9),
        ({}, FACTOR, math.sqrt(2) / 10, math.sqrt(2) / 10),
        ({"scan_deg": 60}, FACTOR, 1, 1),
        (BINOMIAL, FACTOR, 2**-4.5, 2**-4.5),
        ({"beta_deg": -90}, "Main maximum", 60, 60),
        ({"d_wl": 1, "scan_deg": 60}, "Grating lobe", 120, 120),
        ({"d_wl": 1, "scan_deg": 120}, "Grating lobe", 60, 60),
        (END_FIRE, "First null", 53.1301, 53.1301),
        ({"d_wl": 0.25, "scan_deg": 180}, "First null", 126.8699, 126.8699),
        (BINOMIAL, "First null", 180, 180),
        (END_FIRE, "First side lobe", arccos_deg(0.4), 64.7901),
        (END_FIRE, "Half-power angle", arccos_deg(1 - 2.782 / (5 * math.pi)), 34.7093),
        (END_FIRE, HPBW, 2 * arccos_deg(1 - 2.782 / (5 * math.pi)), 69.4185),
        ({}, HPBW, math.degrees(0.5564 / math.pi), 10.2092),
        (
            BINOMIAL,
            HPBW,
            math.degrees(1.06 / 3),
            180 - 2 * arccos_deg(arccos_deg(2 ** (-1 / 18)) / 90),
        ),
        ({}, FNBW, math.degrees(0.4), 23.0739),
        ({}, "Directivity", 10, 10),
        (END_FIRE, "Directivity", 10, 10),
        ({"element": "short_dipole", "axis": "x"}, "Directivity", 15, 19.4554),
        (BINOMIAL, "Directivity", 1.77 * math.sqrt(10), 4**9 / math.comb(18, 9)),
        ({"scan_deg": 60}, SPACING, 1, 2 / 3),
    ],
)
def test_each_formula_stands_beside_the_exact_value(settings, title, value, exact):
    step = steps(**settings)[title]
    assert (step.value, step.exact) == pytest.approx((value, exact), abs=1e-4)
    assert step.error == pytest.approx(value - exact, abs=1e-4)


@pytest.mark.parametrize(
    ("settings", "title", "reason"),
    [
        (HIDDEN, "Steering phase", "no scan angle"),
        (HIDDEN, "Main maximum", "outside visible space"),
        (HIDDEN, "Half-power angle", "outside visible space"),
        (HIDDEN, HPBW, "no scan angle"),
        (HIDDEN, "Directivity", "outside visible space"),
        ({"n": 8, "beta_deg": 270}, "Grating lobe", "outside visible space"),
        (HIDDEN, SPACING, "no scan angle"),
        ({"n": 1}, "Main maximum", "one element"),
        ({"n": 1}, "First null", "one element"),
        ({}, "Grating lobe", "outside visible space"),
        ({"n": 1}, SPACING, "one element"),
        ({"n": 2}, "First side lobe", "two elements"),
        ({"n": 2, "d_wl": 0.1}, "First null", "|cos γ| > 1"),
        ({"n": 2, "d_wl": 0.1}, HPBW, "never falls to half power"),
        ({"n": 2, "d_wl": 0.1}, FNBW, "no null or minimum"),
        (END_FIRE, FNBW, "diverges at end-fire"),
        ({"d_wl": 1}, "Directivity", "grating lobes"),
        ({"d_wl": 0.4, **BINOMIAL}, HPBW, "d = 0.5 λ at broadside"),
        ({"scan_deg": 60, **BINOMIAL}, "Directivity", "d = 0.5 λ at broadside"),
        ({}, LENGTH, "isotropic"),
        *(
            ({"weighting": "hann"}, title, "uniform weights")
            for title in ("First null", "First side lobe", "Half-power angle", HPBW, "Directivity")
        ),
    ],
)
def test_a_formula_says_when_it_does_not_apply(settings, title, reason):
    step = steps(**settings)[title]
    assert (step.value, step.error) == (None, None)
    assert step.remark.startswith("Does not apply")
    assert reason in step.remark


@pytest.mark.parametrize(
    ("settings", "title", "value"),
    [
        (END_FIRE, PSI, -45),
        (END_FIRE, "Steering phase", -90),
        ({"element": "half_wave_dipole", "axis": "x", "scan_deg": 60}, LENGTH, 3.1831),
        ({"element": "short_dipole", "scan_deg": 60}, LENGTH, 8.6603),
    ],
)
def test_a_definition_is_worked_out_and_not_shown_as_a_check(settings, title, value):
    step = steps(**settings)[title]
    assert (step.value, step.exact, step.error) == (pytest.approx(value, abs=1e-4), None, None)


@pytest.mark.parametrize("bits", [3, 4, 5, 6])
@pytest.mark.parametrize("scan_deg", [35, 45, 75, 110])
def test_a_beam_whose_nulls_rounding_has_filled_still_has_its_widths(scan_deg, bits):
    found, ideal = steps(n=32, scan_deg=scan_deg, bits=bits), steps(n=32, scan_deg=scan_deg)
    for title in (HPBW, FNBW, "First null"):
        assert found[title].value == ideal[title].value
        assert found[title].exact == pytest.approx(ideal[title].exact, rel=0.1)


@pytest.mark.parametrize("scan_deg", [0, 40, 90, 120])
def test_a_binomial_line_gains_side_lobes_at_the_stated_spacing(scan_deg):
    remark = steps(scan_deg=scan_deg, **BINOMIAL)["First side lobe"].remark
    limit_wl = float(re.search(r"here ([\d.]+) λ", remark)[1])
    under, over = (
        analyze(LinearArray(d_wl=limit_wl + more_wl, scan_deg=scan_deg, **BINOMIAL))
        for more_wl in (-1e-4, 1e-3)
    )
    assert (under.sll_db is None, over.sll_db is None) == (True, False)


def test_the_working_shows_the_present_numbers():
    found = steps(**END_FIRE)
    assert found[PSI].working == "90° × cos 60° + (−90°) = 45° + (−90°)"
    assert found["First null"].working == "cos γ = (−36° − (−90°)) / 90° = 0.6"
    assert steps()[FNBW].working == "4π / (10 × 3.1416 × sin 90°) = 0.4 rad"
    assert steps(n=8)["First null"].working == (
        "cos γ = (−45° − 0°) / 180° = −0.25; the other sign gives γ = 75.522°"
    )
    assert steps(120, **END_FIRE)[PSI].working == "90° × cos 120° + (−90°) = −45° + (−90°)"
    assert steps(120, n=12, **BINOMIAL)[FACTOR].working == "|cos (−45°)|¹¹"
    steep = steps(n=8, weighting="chebyshev", sll_db=100)
    assert steep[FACTOR].working == "|T₇(2.9467 × cos 45°)| / 100000"


def test_the_exact_value_stands_where_its_formula_does_not_apply():
    found = steps(n=5, d_wl=0.75, **BINOMIAL)
    # cos⁸(ψ/2) = 1/2, with ψ = −270° × |cos γ|.
    half_power_deg = arccos_deg(-2 * arccos_deg(2 ** (-1 / 8)) / 270)
    assert found["Half-power angle"].exact == pytest.approx(half_power_deg, abs=1e-4)
    assert found["First side lobe"].exact == 180
    assert found["First side lobe"].remark.endswith("this one has 2.")


def test_remarks_name_what_a_formula_leaves_out():
    assert "element's pattern" in steps(element="short_dipole")[HPBW].remark
    assert "element's pattern" not in steps(element="short_dipole", axis="x")[HPBW].remark
    assert "ignores phase rounding" in steps(scan_deg=70, bits=3)[FACTOR].remark


@pytest.mark.parametrize("seed", range(40))
def test_every_line_gets_the_same_steps_and_exact_formulas_are_exact(seed):
    array = samples.line(seed, most=64)
    found = {step.title: step for step in worked_steps(array, analyze(array), 4.5 * seed)}
    assert list(found) == list(steps())
    for step in found.values():
        assert step.tex.count("{") == step.tex.count("}")
        # No sign directly after an operator, and no brackets round a number that leads.
        assert not re.search(r"([+−×/]|cos|sin) −|(^|= |\()\(−[\d.]+°?\)", step.working)
        if step.value is None:
            assert step.remark.startswith("Does not apply")
        else:
            assert math.isfinite(step.value)
            assert step.working
    for title in (FACTOR, "First null"):
        assert found[title].value is None or abs(found[title].error) < 1e-5
