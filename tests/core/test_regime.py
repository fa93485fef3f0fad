from dataclasses import replace

import pytest

from antenna_core import CircularArray, CustomArray, LinearArray, PlanarArray, analyze, describe
from antenna_core.regime import grating_free_spacing_wl, plain_degrees

BROADSIDE = "Broadside: the beam is at 90°, square to the array."
MIRROR = "The pattern below the array's plane mirrors that above."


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
            "A side lobe at 118.1° is as strong as the main lobe.",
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
            f"{outside(400, 180)} The currents are the same as for β = 40°, "
            "which steers to 102.8°.",
        ),
    ],
)
def test_lines(settings, sentences):
    assert describe(analyze(LinearArray(**settings))) == sentences


@pytest.mark.parametrize(
    ("array", "sentences"),
    [
        (PlanarArray(scan_phi_deg=40), f"Steered to θ = 0°. {MIRROR}"),
        (CircularArray(scan_deg=40, scan_phi_deg=-30), f"Steered to θ = 40°, φ = 330°. {MIRROR}"),
        (
            PlanarArray(d_wl=1),
            f"Steered to θ = 0°. {MIRROR} 4 grating lobes on or above the plane.",
        ),
        (
            PlanarArray(n=2, ny=1, d_wl=0.1, element="short_dipole"),
            "Steered to θ = 0°, where the element has a null; "
            f"the peak is at θ = 90°, φ = 90°. {MIRROR}",
        ),
        (
            CustomArray.from_array(LinearArray(n=6, d_wl=0.9, scan_deg=30)),
            "A line of elements, with its main lobe at 30°. A grating lobe at 104.2°.",
        ),
        (
            CustomArray.from_array(PlanarArray(scan_deg=20, scan_phi_deg=100)),
            "The peak is at θ = 20°, φ = 100°.",
        ),
        (
            CustomArray(rows=[(0, 0, 0, 1, 0)] * 2),
            "The elements share one place, so they act as one and there is no beam to steer.",
        ),
    ],
)
def test_other_layouts(array, sentences):
    assert describe(analyze(array)) == sentences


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
