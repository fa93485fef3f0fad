"""Coupled dipoles, in free space and over ground, against the method of moments in nec2c."""

import os
import re
import shutil
import subprocess

import numpy as np
import pytest

from antenna_core import ArrayError, LinearArray, PlanarArray, analyze, compare, read_measured
from tests.core import oracles
from tests.core.real_oracle import Plain

SEGMENTS, RADIUS_WL = 31, 1e-5
DIPOLES = {"element": "half_wave_dipole", "coupling": True}
SIDE_BY_SIDE = {"axis": "x", **DIPOLES}
ARRAYS = {
    "end-fire pair": LinearArray(n=2, d_wl=0.25, scan_deg=0, **SIDE_BY_SIDE),
    "scanned line": LinearArray(n=8, scan_deg=30, **SIDE_BY_SIDE),
    "tapered line": LinearArray(n=5, d_wl=0.6, scan_deg=70, weighting="hann", **SIDE_BY_SIDE),
    "collinear": LinearArray(n=4, d_wl=0.75, scan_deg=75, **DIPOLES),
    "level over ground": LinearArray(n=3, scan_deg=70, orient="y", ground_wl=0.25, **SIDE_BY_SIDE),
    "upright over ground": LinearArray(n=3, scan_deg=60, ground_wl=0.6, **SIDE_BY_SIDE),
    "grid over ground": PlanarArray(
        n=2, d_wl=0.7, scan_deg=15, orient="x", ground_wl=0.3, **DIPOLES
    ),
    "mast over ground": LinearArray(n=2, d_wl=0.8, ground_wl=0.7, **DIPOLES),
}


def deck(plain, theta_deg, phi_deg):
    """At 299.8 MHz, which is one metre to nec2c. The pattern is a patch round one direction."""
    cards, middle = ["CE"], SEGMENTS // 2 + 1
    for tag, centre in enumerate(plain.places, start=1):
        ends = " ".join(
            f"{part:.6f}" for part in np.r_[centre - plain.axis / 4, centre + plain.axis / 4]
        )
        cards.append(f"GW {tag} {SEGMENTS} {ends} {RADIUS_WL}")
    cards += ["GE 1", "GN 1"] if plain.sign else ["GE 0"]
    cards.append("FR 0 1 0 0 299.8 0")
    tags = range(1, len(plain.places) + 1)
    cards += [f"LD 4 {tag} {middle} {middle} {plain.array.zs_ohm} 0" for tag in tags]
    for tag, volts in zip(tags, plain.voltages, strict=True):
        cards.append(f"EX 0 {tag} {middle} 0 {volts.real:.9f} {volts.imag:.9f}")
    cards += [f"RP 0 25 25 1010 {theta_deg - 3:.4f} {phi_deg - 3:.4f} 0.25 0.25", "EN"]
    return "\n".join(cards) + "\n"


def numbers_under(title, text, width):
    """The first table of `width` columns after a title."""
    rows = [
        re.findall(r"-?\d+(?:\.\d+)?(?:E[+-]\d+)?", line)
        for line in text.split(title)[1].splitlines()
    ]
    first = next(k for k, row in enumerate(rows) if len(row) == width)
    count = next(k for k, row in enumerate([*rows[first:], []]) if len(row) != width)
    return np.array(rows[first : first + count], float)


@pytest.fixture
def nec2c():
    if not (program := shutil.which("nec2c")):
        stop = pytest.fail if os.environ.get("REQUIRE_NEC") else pytest.skip
        stop("nec2c was not found: on Debian, `make test` installs it")
    return program


@pytest.mark.parametrize("array", ARRAYS.values(), ids=ARRAYS)
def test_the_model_agrees_with_the_method_of_moments(nec2c, tmp_path, array):
    plain, result = Plain(array), analyze(array)
    peak_deg = result.peak_theta_deg, result.peak_phi_deg
    (tmp_path / "in").write_text(deck(plain, *peak_deg))
    subprocess.run([nec2c, "-i", "in", "-o", "out"], cwd=tmp_path, check=True, timeout=120)
    text = (tmp_path / "out").read_text()
    feeds = numbers_under("ANTENNA INPUT PARAMETERS", text, 11)
    currents, impedances_ohm = (feeds[:, k] + 1j * feeds[:, k + 1] for k in (4, 6))
    assert np.abs(currents) / np.abs(currents).max() == pytest.approx(array.amplitudes, abs=0.03)
    slips = currents / array.currents
    assert np.abs(np.angle(slips / slips[0], deg=True)).max() <= 3.2
    # The page states this gap in whole ohms. The end-fire pair has the widest, 16.4 Ω.
    gaps_ohm = np.abs(impedances_ohm - array.zs_ohm - array.active_impedance_ohm)
    assert round(gaps_ohm.max()) <= 16

    # Gains are printed to 0.01 dB, so the directivity is worked out from the field.
    pattern = numbers_under("RADIATION PATTERNS", text, 11)
    power = pattern[:, 7] ** 2 + pattern[:, 9] ** 2
    radiated_w = feeds[:, 10].sum() - array.zs_ohm * (np.abs(currents) ** 2).sum() / 2
    directivity = 2 * np.pi * power.max() / 376.73 / radiated_w
    assert 10 * np.log10(directivity) == pytest.approx(result.directivity_dbi, abs=0.02)
    # A beam may be a cone or a flat top, so the nearest of its highest points counts.
    tops = oracles.directions(*np.radians(pattern[power >= power.max() * (1 - 1e-9), :2].T))
    assert (tops @ oracles.directions(*np.radians(peak_deg))).max() >= np.cos(np.radians(1))


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_a_whole_sphere_from_nec2c_lies_over_the_model_in_dbi(nec2c, tmp_path):
    array = LinearArray(n=4, beta_deg=-60, zs_ohm=0, **SIDE_BY_SIDE)
    cards = re.sub("RP .*", "RP 0 91 180 1000 0 0 2 2", deck(Plain(array), 0, 0))
    (tmp_path / "in").write_text(cards)
    subprocess.run([nec2c, "-i", "in", "-o", "out"], cwd=tmp_path, check=True, timeout=120)
    with pytest.raises(ArrayError, match="give phi_deg or plane"):
        read_measured(tmp_path / "out")
    measured = read_measured(tmp_path / "out", plane="horizontal", keep_level=True)
    result = analyze(array)
    found = compare(result, measured, floor_db=20)
    assert measured.peak_dbi == pytest.approx(result.directivity_dbi, abs=0.05)
    assert found.main_deg == pytest.approx(result.main.angle_deg, abs=0.5)
    assert found.hpbw_deg == pytest.approx(result.hpbw_deg, abs=0.5)
    assert found.rms_db < 0.3
