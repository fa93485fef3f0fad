from dataclasses import replace
from itertools import product

import pytest

from antenna_core import CircularArray, CustomArray, LinearArray, PlanarArray, analyze, describe
from antenna_core.analysis.spacing import grating_free_spacing_wl
from antenna_core.text.numbers import plain_degrees
from antenna_core.text.regime import MAX_LENGTH

BROADSIDE = "Broadside: the beam is at 90°, square to the array."
MIRROR = "The pattern below the array's plane mirrors that above."
IMAGE = "taking in the beam's mirror image."
DIPOLES = {"element": "half_wave_dipole"}
CLEARS_THEM = (
    "At this scan angle, d under 0.875 λ clears them, skirts and all; under 1 λ, only their peaks."
)
TWO_SIDES = (
    "Half the power goes into a mirror beam behind the array, "
    "so one-sided aperture formulas give about twice this directivity."
)
LOST = (
    "so the highest lobe, at θ = 90°, φ = 180°, is the main one. "
    "Steer to θ = 60°, or use isotropic elements."
)


def clears_it(skirt, peak):
    return (
        f"At this scan angle, d under {skirt} λ clears it, skirt and all; "
        f"under {peak} λ, only its peak."
    )


def cut_at(phi):
    return f"The tables are for the φ = {phi}° cut"


def as_written(kd):
    return f"As written, |β| exceeds kd = {kd}°, so there is no scan angle."


def outside(beta, kd):
    return (
        f"The beam is outside visible space: |β| = {beta}° exceeds kd = {kd}°, "
        "so there is no scan angle."
    )


@pytest.mark.parametrize(
    ("settings", "sentences"),
    [
        ({}, BROADSIDE),
        ({"n": 1}, "A single element: the pattern is its own, and there is no beam to steer."),
        ({"beta_deg": -90}, "Scanned: the beam is steered to 60°."),
        ({"d_wl": 0.25, "beta_deg": 90}, "End-fire toward 180°: the beam lies along the array."),
        (
            {"scan_deg": 0},
            "End-fire toward both ends, 0° and 180°. "
            f"A grating lobe at 180°. {clears_it(0.437, 0.5)}",
        ),
        (
            {"d_wl": 1},
            f"{BROADSIDE} Grating lobes at 0° and 180°. {CLEARS_THEM}",
        ),
        (
            {"d_wl": 3},
            f"{BROADSIDE} 6 grating lobes from 0° to 180°. {CLEARS_THEM}",
        ),
        ({"d_wl": 0.98}, f"{BROADSIDE} A side lobe at 0° is only 0.4 dB below the main lobe."),
        (
            {"n": 6, "d_wl": 0.9, "scan_deg": 30, "element": "short_dipole"},
            "Scanned: the beam is steered to 30°. The element's pattern moves the peak to 33.2°. "
            f"A grating lobe at 104°, 5.3 dB above the main lobe. {clears_it(0.446, 0.535)}",
        ),
        (
            {"scan_deg": 60, "bits": 1},
            "Scanned: the beam is steered to 60°. Phase rounding moves the peak to 61.9°. "
            "A quantisation lobe at 118.1° is as strong as the main lobe.",
        ),
        (
            {"n": 10, "d_wl": 0.25, "beta_deg": -108},
            f"{outside(108, 90)} Its flank makes a narrower end-fire lobe at 0°, "
            "as in the Hansen–Woodyard design.",
        ),
        (
            {"n": 10, "d_wl": 0.25, "beta_deg": 150},
            f"{outside(150, 90)} The highest lobe in view, at 180°, counts as the main one.",
        ),
        (
            {"n": 10, "d_wl": 0.45, "beta_deg": -180},
            "Two equal lobes lie along the axis, at 0° and 180°. No direction has all elements in "
            "phase: |β| = 180° exceeds kd = 162°, so there is no scan angle.",
        ),
        (
            {"n": 2, "d_wl": 0.25, "beta_deg": 180},
            "Two equal lobes lie along the axis, at 0° and 180°. No direction has all elements in "
            "phase: |β| = 180° exceeds kd = 90°, so there is no scan angle.",
        ),
        (
            {"n": 10, "d_wl": 0.45, "beta_deg": -179},
            f"{outside(179, 162)} The highest lobe in view, at 0°, counts as the main one. "
            "A side lobe at 180° is only 1 dB below the main lobe.",
        ),
        (
            {"n": 2, "d_wl": 1, "element": "short_dipole"},
            f"{BROADSIDE} Grating lobes at 36.7° and 143.3°. At this scan angle, "
            "d under 0.5 λ clears them, skirts and all; under 1 λ, only their peaks.",
        ),
        (
            {"beta_deg": 400},
            f"β = 400° is the same as 40°, so a beam stands at 102.8°. {as_written(180)}",
        ),
        (
            {"beta_deg": 270},
            f"β = 270° is the same as −90°, so a beam stands at 60°. {as_written(180)}",
        ),
        (
            {"beta_deg": 270, **DIPOLES},
            "β = 270° is the same as −90°, so a beam stands at 60°. "
            f"The element's pattern moves the peak to 61.1°. {as_written(180)}",
        ),
        (
            {"beta_deg": 270, "d_wl": 0.25, **DIPOLES},
            "β = 270° is the same as −90°, so the array factor points to 0°, "
            f"but the element's null there moves the peak to 35.9°. {as_written(90)}",
        ),
        (
            {"beta_deg": 400, "d_wl": 1},
            "β = 400° is the same as 40°, so a beam stands at 96.4°. "
            "The lobe at 27.3° counts as the main one. A grating lobe at 96.4°. "
            "The null-to-null width runs through the axis at 0°.",
        ),
        (
            {"scan_deg": 0, "d_wl": 0.25, **DIPOLES},
            "End-fire: the array factor points to 0°, "
            "but the element's null there moves the peak to 35.9°.",
        ),
        (
            {"scan_deg": 0, "d_wl": 0.25, "axis": "x", **DIPOLES},
            "End-fire toward 0°: the beam lies along the array.",
        ),
        (
            {"n": 3, "d_wl": 0.25, "scan_deg": 130, "weighting": "hamming", "bits": 1},
            "Scanned: the beam is steered to 130°. Phase rounding moves the peak to 180°. "
            "A quantisation lobe at 0° is as strong as the main lobe.",
        ),
        (
            {"d_wl": 0.98, "bits": 1},
            f"{BROADSIDE} A side lobe at 0° is only 0.4 dB below the main lobe.",
        ),
        (
            {"d_wl": 0.7, "scan_deg": 45, "weighting": "hamming"},
            "Scanned: the beam is steered to 45°. "
            f"A grating lobe at 136.2°. {clears_it(0.389, 0.585)} "
            f"The null-to-null width runs through the axis at 0°, {IMAGE}",
        ),
        (
            {"d_wl": 0.25, "scan_deg": 160},
            "Scanned: the beam is steered to 160°. "
            f"Both widths run through the axis at 180°, {IMAGE}",
        ),
        (
            {"n": 2, "d_wl": 0.25, "scan_deg": 40},
            "Scanned: the beam is steered to 40°. "
            f"The half-power width runs through the axis at 0°, {IMAGE}",
        ),
    ],
)
def test_lines(settings, sentences):
    assert describe(analyze(LinearArray(**settings))) == sentences


@pytest.mark.parametrize(
    ("array", "sentences"),
    [
        (PlanarArray(scan_phi_deg=40), f"Steered to θ = 0°. {cut_at(40)}. {TWO_SIDES}"),
        (
            PlanarArray(scan_deg=30, scan_phi_deg=45),
            f"Steered to θ = 30°, φ = 45°. {cut_at(45)}. {TWO_SIDES}",
        ),
        (
            CircularArray(**DIPOLES),
            f"Steered to θ = 0°, into the element's null, {LOST} "
            f"A side lobe at θ = 90°, φ = 0° is as strong as the main lobe. {cut_at(0)}.",
        ),
        (
            CircularArray(scan_deg=5, **DIPOLES),
            f"Steered to θ = 5°, φ = 0°, near the element's null, {LOST} "
            f"A side lobe at θ = 90°, φ = 132° is only 0.7 dB below the main lobe. {cut_at(0)}.",
        ),
        (
            CircularArray(scan_deg=40, scan_phi_deg=-30),
            "Steered to θ = 40°, φ = 330°. "
            "A side lobe at θ = 71.1°, φ = 162.6° is only 1.1 dB below the main lobe. "
            f"{cut_at(330)}. The null-to-null width runs through 90°. {MIRROR}",
        ),
        (
            PlanarArray(d_wl=1),
            "Steered to θ = 0°. 4 grating lobes, the strongest at θ = 90°, φ = 0°. "
            f"{cut_at(0)}. {MIRROR}",
        ),
        (
            PlanarArray(n=2, ny=1, d_wl=0.1, element="short_dipole"),
            "Steered to θ = 0°, into the element's null; the peak is at θ = 90°, φ = 90°. "
            f"{cut_at(0)}; its highest lobe is −0.4 dB. {MIRROR}",
        ),
        (
            CustomArray.from_array(LinearArray(n=6, d_wl=0.9, scan_deg=30)),
            "A line of elements, with its main lobe at 30°. A grating lobe at 104.2°. "
            f"The null-to-null width runs through the axis at 0°, {IMAGE}",
        ),
        (
            CustomArray.from_array(PlanarArray(scan_deg=20, scan_phi_deg=100)),
            f"The peak is at θ = 20°, φ = 100°. {cut_at(0)}, "
            "which misses the beam: its highest lobe is −13.2 dB.",
        ),
        (
            CustomArray(rows=[(0, 0, 0, 1, 0)] * 2),
            "The elements share one place, so they act as one and there is no beam to steer.",
        ),
    ],
)
def test_other_layouts(array, sentences):
    assert describe(analyze(array)) == sentences


@pytest.mark.parametrize(
    ("array", "cut", "sentence"),
    [
        (
            PlanarArray(),
            {"cut": "azimuth"},
            "The tables are for the xy-plane cut, which misses the beam: "
            "its highest lobe is −32.9 dB.",
        ),
        (
            PlanarArray(d_wl=1),
            {"cut": "azimuth"},
            "The tables are for the xy-plane cut, where a grating lobe counts as the main one.",
        ),
        (
            PlanarArray(scan_deg=30),
            {"cut_phi_deg": 5},
            f"{cut_at(5)}; its highest lobe is −0.4 dB.",
        ),
        (
            PlanarArray(scan_deg=30),
            {"cut_phi_deg": 90},
            "All of the φ = 90° cut lies in a null, so it misses the beam.",
        ),
        (
            CircularArray(n=64),
            {"cut": "azimuth"},
            "The level is −13.1 dB all round the xy-plane cut, so it misses the beam.",
        ),
    ],
)
def test_a_cut_off_the_beam_says_so(array, cut, sentence):
    assert f". {sentence}" in describe(analyze(array, **cut))


@pytest.mark.parametrize("kind", [LinearArray, PlanarArray])
def test_the_text_fits_the_page(kind):
    for d_wl, scan_deg, bits in product([0.25, 0.9, 2.2], [0, 17, 130], [0, 1]):
        text = describe(analyze(kind(n=3, d_wl=d_wl, scan_deg=scan_deg, bits=bits, **DIPOLES)))
        assert len(text) <= MAX_LENGTH
        assert text.endswith(".")


def test_a_phase_just_past_kd_is_printed_so_that_it_shows():
    assert describe(analyze(LinearArray(d_wl=0.25, beta_deg=-90.01))).startswith(outside(90.01, 90))


def test_angles_are_written_as_the_caller_wishes():
    result = analyze(LinearArray(scan_deg=120))
    text = describe(result, angle=lambda angle_deg: plain_degrees(90 - angle_deg))
    assert text == "Scanned: the beam is steered to −30°."


@pytest.mark.parametrize("scan_deg", [0, 25, 90, 133, 180])
def test_grating_lobes_begin_at_the_advised_spacing(scan_deg):
    array = LinearArray(scan_deg=scan_deg)
    limit_wl = grating_free_spacing_wl(array)
    assert analyze(replace(array, d_wl=limit_wl)).grating_lobes
    assert not analyze(replace(array, d_wl=limit_wl - 1e-6)).grating_lobes
