from dataclasses import replace
from itertools import product

import pytest

from antenna_core import CircularArray, CustomArray, LinearArray, PlanarArray, analyze, describe
from antenna_core.text.regime import MAX_LENGTH, grating_free_spacing_wl, plain_degrees

BROADSIDE = "Broadside: the beam is at 90°, square to the array."
MIRROR = "The pattern below the array's plane mirrors that above."
IMAGE = "taking in the beam's mirror image."
DIPOLES = {"element": "half_wave_dipole"}


def cut_at(phi):
    return f"Lobes and widths are for the φ = {phi}° cut"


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
            "A grating lobe at 180°; d under 0.5 λ avoids it at this scan angle.",
        ),
        (
            {"d_wl": 1},
            f"{BROADSIDE} Grating lobes at 0° and 180°; "
            "d under 1 λ avoids them at this scan angle.",
        ),
        (
            {"d_wl": 3},
            f"{BROADSIDE} 6 grating lobes from 0° to 180°; "
            "d under 1 λ avoids them at this scan angle.",
        ),
        ({"d_wl": 0.98}, f"{BROADSIDE} A side lobe at 0° is only 0.4 dB below the main lobe."),
        (
            {"n": 6, "d_wl": 0.9, "scan_deg": 30, "element": "short_dipole"},
            "Scanned: the beam is steered to 30°. The element's pattern moves the peak to 33.2°. "
            "A grating lobe at 104°; d under 0.535 λ avoids it at this scan angle.",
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
            "A grating lobe at 136.2°; d under 0.585 λ avoids it at this scan angle. "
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
        (PlanarArray(scan_phi_deg=40), f"Steered to θ = 0°. {cut_at(40)}. {MIRROR}"),
        (
            PlanarArray(scan_deg=30, scan_phi_deg=45),
            f"Steered to θ = 30°, φ = 45°. {cut_at(45)}. {MIRROR}",
        ),
        (
            CircularArray(**DIPOLES),
            "Steered to θ = 0°, into the element's null; the peak is at θ = 90°, φ = 0°. "
            f"{cut_at(0)}. A side lobe at −90° is 11.1 dB above the main lobe. {MIRROR}",
        ),
        (
            CircularArray(scan_deg=5, **DIPOLES),
            "Steered to θ = 5°, φ = 0°, near the element's null; the peak is at θ = 90°, φ = 180°. "
            f"{cut_at(0)}. A side lobe at −90° is 10.8 dB above the main lobe. {MIRROR}",
        ),
        (
            CircularArray(scan_deg=40, scan_phi_deg=-30),
            f"Steered to θ = 40°, φ = 330°. {cut_at(330)}. "
            f"The null-to-null width runs through 90°, {IMAGE} {MIRROR}",
        ),
        (
            PlanarArray(d_wl=1),
            f"Steered to θ = 0°. {cut_at(0)}. 4 grating lobes on or above the plane. {MIRROR}",
        ),
        (
            PlanarArray(n=2, ny=1, d_wl=0.1, element="short_dipole"),
            "Steered to θ = 0°, into the element's null; the peak is at θ = 90°, φ = 90°. "
            f"{cut_at(0)}; its highest lobe is −0.4 dB. "
            f"A side lobe at 90° is as strong as the main lobe. {MIRROR}",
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
            "Lobes and widths are for the xy-plane cut, which misses the beam: "
            "its highest lobe is −32.9 dB.",
        ),
        (
            PlanarArray(d_wl=1),
            {"cut": "azimuth"},
            "Lobes and widths are for the xy-plane cut, "
            "where a grating lobe counts as the main one.",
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
    assert f". {sentence} " in describe(analyze(array, **cut))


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
