from dataclasses import replace
from itertools import product

import pytest

from antenna_core import CircularArray, CustomArray, LinearArray, PlanarArray, analyze, describe
from antenna_core.analysis.spacing import grating_free_spacing_wl
from antenna_core.formats import plain_degrees
from antenna_core.text.regime import MAX_LENGTH

BROADSIDE = "Broadside: the beam is at 90°, perpendicular to the array."
MIRROR = "The pattern below the array's plane mirrors that above."
IMAGE = "into the beam's mirror image."
DIPOLES = {"element": "half_wave_dipole"}
TWO_SIDES = "Half the power goes into a mirror beam behind the array."


def joins(angle_deg):
    return f"The main lobe joins its mirror image at {angle_deg}°, without a null."


def clear_under(d_wl):
    return f"At this scan angle, d under {d_wl} λ keeps every grating lobe wholly out of view."


def outside(beta, kd):
    return f"The beam is outside visible space: |β| = {beta}° exceeds kd = {kd}°."


@pytest.mark.parametrize(
    ("settings", "sentences"),
    [
        ({}, BROADSIDE),
        ({"n": 1}, "A single element cannot be steered."),
        ({"beta_deg": -90}, "Scanned: the beam is steered to 60°."),
        ({"d_wl": 0.25, "beta_deg": 90}, "End-fire toward 180°: the beam lies along the array."),
        (
            {"scan_deg": 0},
            f"End-fire toward both ends, 0° and 180°. A grating lobe at 180°. {clear_under(0.437)}",
        ),
        (
            {"d_wl": 1},
            f"{BROADSIDE} Grating lobes at 0° and 180°. {clear_under(0.875)}",
        ),
        (
            {"d_wl": 3},
            f"{BROADSIDE} 6 grating lobes, the strongest at 0°. {clear_under(0.875)}",
        ),
        ({"d_wl": 0.98}, f"{BROADSIDE} A side lobe at 0° is only 0.4 dB below the main lobe."),
        (
            {"n": 6, "d_wl": 0.9, "scan_deg": 30, "element": "short_dipole"},
            "Steered to 30°. The element's pattern moves the peak to 33.2°. The grating lobe at "
            f"104° is 5.3 dB above the main lobe. {clear_under(0.446)}",
        ),
        (
            {"scan_deg": 60, "bits": 1},
            "Steered to 60°. Phase rounding moves the peak to 61.9°. A quantisation lobe at "
            "118.1° is as strong as the main lobe.",
        ),
        (
            {"n": 10, "d_wl": 0.25, "beta_deg": -108},
            f"{outside(108, 90)} Its edge makes a narrower end-fire lobe at 0°, as in the "
            "Hansen–Woodyard design.",
        ),
        (
            {"n": 10, "d_wl": 0.25, "beta_deg": 150},
            f"{outside(150, 90)} The lobe at 180° counts as the main one. A side lobe at 132.8° "
            "is only 1.7 dB below the main lobe.",
        ),
        (
            {"n": 10, "d_wl": 0.45, "beta_deg": -180},
            f"{outside(180, 162)} The lobe at 0° counts as the main one. A side lobe at 180° is "
            "as strong as the main lobe.",
        ),
        (
            {"n": 2, "d_wl": 0.25, "beta_deg": 180},
            f"{outside(180, 90)} The lobe at 0° counts as the main one. A side lobe at 180° is "
            "as strong as the main lobe.",
        ),
        (
            {"n": 10, "d_wl": 0.45, "beta_deg": -179},
            f"{outside(179, 162)} The lobe at 0° counts as the main one. A side lobe at 180° is "
            "only 1 dB below the main lobe.",
        ),
        (
            {"n": 2, "d_wl": 1, "element": "short_dipole"},
            f"{BROADSIDE} Grating lobes at 36.7° and 143.3°. {clear_under(0.5)}",
        ),
        (
            {"beta_deg": 400},
            "β = 400° acts as 40°, which steers to 102.8°.",
        ),
        (
            {"beta_deg": 270},
            "β = 270° acts as −90°, which steers to 60°.",
        ),
        (
            {"beta_deg": 270, **DIPOLES},
            "β = 270° acts as −90°, which steers to 60°. The element's pattern moves the peak "
            "to 61.1°.",
        ),
        (
            {"beta_deg": 270, "d_wl": 0.25, **DIPOLES},
            "β = 270° acts as −90°, which steers to 0°. The element has a null there, so the "
            "peak is at 35.9°.",
        ),
        (
            {"beta_deg": 400, "d_wl": 1},
            f"β = 400° acts as −320°, which steers to 27.3°. A grating lobe at 96.4°. {joins(0)}",
        ),
        (
            {"scan_deg": 0, "d_wl": 0.25, **DIPOLES},
            "Steered to 0°. The element has a null there, so the peak is at 35.9°.",
        ),
        (
            {"scan_deg": 0, "d_wl": 0.25, "axis": "x", **DIPOLES},
            "End-fire toward 0°: the beam lies along the array.",
        ),
        (
            {"n": 3, "d_wl": 0.25, "scan_deg": 130, "weighting": "hamming", "bits": 1},
            "Steered to 130°. Phase rounding moves the peak to 180°. A quantisation lobe at 0° "
            "is as strong as the main lobe.",
        ),
        (
            {"d_wl": 0.98, "bits": 1},
            f"{BROADSIDE} A side lobe at 0° is only 0.4 dB below the main lobe.",
        ),
        (
            {"d_wl": 0.7, "scan_deg": 45, "weighting": "hamming"},
            "Scanned: the beam is steered to 45°. A grating lobe at 136.2°. "
            f"{clear_under(0.389)} {joins(0)}",
        ),
        (
            {"d_wl": 0.25, "scan_deg": 160},
            f"Scanned: the beam is steered to 160°. The beamwidth runs through 180°, {IMAGE}",
        ),
        (
            {"n": 2, "d_wl": 0.25, "scan_deg": 40},
            f"Scanned: the beam is steered to 40°. The beamwidth runs through 0°, {IMAGE}",
        ),
    ],
)
def test_lines(settings, sentences):
    assert describe(analyze(LinearArray(**settings))) == sentences


@pytest.mark.parametrize(
    ("array", "sentences"),
    [
        (
            PlanarArray(scan_phi_deg=40),
            f"Steered to θ = 0°. The cut is the φ = 40° plane. {TWO_SIDES}",
        ),
        (
            PlanarArray(scan_deg=30, scan_phi_deg=45),
            f"Steered to θ = 30°, φ = 45°. The cut is the φ = 45° plane. {TWO_SIDES}",
        ),
        (
            CircularArray(**DIPOLES),
            "Steered to θ = 0°, where the element's pattern is weak. The highest lobe, at "
            "θ = 90°, φ = 180°, counts as the main one. Steer to θ = 60°, or use isotropic "
            "elements. A side lobe at θ = 90°, φ = 0° is as strong as the main lobe. The cut is "
            "the xz plane.",
        ),
        (
            CircularArray(scan_deg=5, **DIPOLES),
            "Steered to θ = 5°, φ = 0°, where the element's pattern is weak. The highest lobe, at "
            "θ = 90°, φ = 180°, counts as the main one. Steer to θ = 60°, or use isotropic "
            "elements. A side lobe at θ = 90°, φ = 132° is only 0.7 dB below the main lobe.",
        ),
        (
            CircularArray(scan_deg=40, scan_phi_deg=-30),
            "Steered to θ = 40°, φ = 330°. A side lobe at θ = 71.1°, φ = 162.6° is only 1.1 dB "
            "below the main lobe. The cut is the φ = 330° plane. "
            f"{joins(90)} {MIRROR}",
        ),
        (
            PlanarArray(d_wl=1),
            "Steered to θ = 0°. 4 grating lobes, the strongest at θ = 90°, φ = 0°. The cut "
            f"is the xz plane. {MIRROR}",
        ),
        (
            PlanarArray(n=2, ny=1, d_wl=0.1, element="short_dipole"),
            "Steered to θ = 0°, where the element's pattern is weak; the main lobe is at "
            "θ = 90°, φ = 90°. The cut is the xz plane, whose highest level is −0.4 dB. "
            f"{MIRROR}",
        ),
        (
            CustomArray.from_array(LinearArray(n=6, d_wl=0.9, scan_deg=30)),
            f"A line of elements, with its main lobe at 30°. A grating lobe at 104.2°. {joins(0)}",
        ),
        (
            CustomArray.from_array(PlanarArray(scan_deg=20, scan_phi_deg=100)),
            "The main lobe is at θ = 20°, φ = 100°. The xz plane misses the beam: its highest "
            "level is −13.2 dB.",
        ),
        (
            CustomArray(rows=[(0, 0, 0, 1, 0)] * 2),
            "The elements share one place, so they act as one and cannot be steered.",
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
            "The xy plane misses the beam: its highest level is −32.9 dB.",
        ),
        (
            PlanarArray(d_wl=1),
            {"cut": "azimuth"},
            "The xy plane misses the main lobe but crosses a grating lobe.",
        ),
        (
            PlanarArray(scan_deg=30),
            {"cut_phi_deg": 5},
            "The cut is the φ = 5° plane, whose highest level is −0.4 dB.",
        ),
        (
            PlanarArray(scan_deg=30),
            {"cut_phi_deg": 90},
            "All of the yz plane lies in a null, so it misses the beam.",
        ),
        (
            CircularArray(n=64),
            {"cut": "azimuth"},
            "The xy plane misses the beam: its highest level is −13.1 dB.",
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
