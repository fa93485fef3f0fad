"""Real arrays by their public names: the API's reply, the terminal, lengths and angles."""

import tomllib
from pathlib import Path

import numpy as np
import pytest

from antenna_core.inputs.errors import InputError
from antenna_core.state.query import read_query
from components.cli import main
from components.controls.presets import SYSTEMS
from components.reports.captions import caption
from components.reports.csv_files import tables_csv
from components.reports.replies import analysis_reply
from components.reports.snippet import python_snippet

CASES = tomllib.loads(Path(__file__).with_name("real_arrays.toml").read_text("utf-8"))


def reply(query):
    return analysis_reply(read_query(query))


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_known_arrays(case):
    found = reply(case["query"])
    assert found["directivity"] == pytest.approx(case["directivity"], rel=1e-7)
    if "peak_theta_deg" in case:
        assert found["peak_theta_deg"] == pytest.approx(case["peak_theta_deg"], abs=1e-4)
    if "weights" not in case:
        assert found["active_impedance_ohm"] is None
        return
    assert found["weights"] == pytest.approx(case["weights"], abs=1e-6)
    slips_deg = (
        np.subtract(found["phases_deg"], found["phases_deg"][0]) - case["phases_from_first_deg"]
    )
    slips_deg = slips_deg[np.array(case["weights"]) > 0]
    assert (slips_deg + 180) % 360 - 180 == pytest.approx(0, abs=1e-4)
    if "active_impedance_ohm" not in case:
        return
    for ohm, expected in zip(
        found["active_impedance_ohm"], case["active_impedance_ohm"], strict=True
    ):
        assert ohm == (pytest.approx(expected, abs=1e-3) if expected else None)
    assert any("16 Ω" in note for note in found["notes"])


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_the_snippet_builds_the_same_array(case, capsys):
    names = {}
    exec(python_snippet(read_query(case["query"])), names)
    assert names["result"].directivity == pytest.approx(case["directivity"], rel=1e-7)
    assert ("Active impedances" in capsys.readouterr().out) == ("active_impedance_ohm" in case)


def test_the_dark_side_has_no_nulls_and_the_grounds_are_its_own():
    nulls = reply("n=1&element=half_wave_dipole&orient=y&ground=1")["nulls"]
    assert [null["angle_deg"] for null in nulls] == pytest.approx([0, 60, 90])
    assert {null["source"] for null in nulls} == {"ground"}
    monopole = reply("n=1&element=half_wave_dipole&ground=0")
    assert monopole["hpbw_deg"] == pytest.approx(
        reply("n=1&element=half_wave_dipole")["hpbw_deg"] / 2
    )
    assert "mirror image" not in reply("n=3&element=half_wave_dipole&ground=1")["regime"]


def test_a_masts_downward_grating_lobe_comes_back_off_the_ground():
    found = reply("n=12&d=0.8&scan=60&element=short_dipole&ground=0.4")
    (grating,) = [lobe for lobe in found["maxima"] if lobe["kind"] == "grating"]
    assert grating["angle_deg"] == pytest.approx(np.degrees(np.arccos(1 / 0.8 - 0.5)), abs=2)


def test_a_line_says_when_its_cut_misses_the_peak():
    regime = reply("n=4&axis=x&element=half_wave_dipole&ground=0.25")["regime"]
    assert "The beam is at θ = 90°, φ = 90°. The xz plane misses the beam" in regime


@pytest.mark.parametrize(
    ("name", "why"), [("ground", "dipoles and loops"), ("coupling", "half-wave")]
)
def test_an_effect_that_has_no_meaning_gets_a_note(name, why):
    found = reply(f"{name}=1")
    assert found["directivity"] == pytest.approx(8)
    assert [
        note for note in found["notes"] if note.startswith(f"{name} has no effect") and why in note
    ]


@pytest.mark.parametrize(
    ("given", "same"),
    [
        ("d=50mm&frequency=2.99792458GHz", "d=0.5"),
        ("frequency=299.792458 MHz&d=25 cm&element=short_dipole&ground=1.5m", "d=0.25&ground=1.5"),
        ("frequency=299792.458kHz&geometry=circular&radius=100in", "radius=2.54"),
        (
            "frequency=299.792458&elements=0,0,0,1,0;50cm,0,0.5,1,π/2rad",
            "elements=0,0,0,1,0;0.5,0,0.5,1,90",
        ),
        ("beta=-1rad", "beta=-57.2957795131"),
        ("scan=π/3 rad", "scan=60"),
        ("scan_broadside=-30", "scan=120"),
        ("geometry=planar&scan_broadside=-30&scan_phi=45", "scan=30&scan_phi=225"),
    ],
)
def test_lengths_and_angles_as_people_give_them(given, same):
    state, plain = read_query(given), read_query(same)
    for name in (pair.split("=")[0] for pair in same.split("&")):
        assert state[name] == plain[name]


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("d=62.5mm", "needs a frequency"),
        ("elements=0,0,5mm,1,0", "needs a frequency"),
        ("d=5m&frequency=2400", "but “5m” is 40.03 λ"),
        ("scan=60&scan_broadside=30", "not both"),
        ("scan_broadside=91", "from −90 to 90°"),
    ],
)
def test_they_are_refused_with_the_cause(query, message):
    with pytest.raises(InputError, match=message):
        read_query(query)


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("--scan 60 --ref broadside", "taken from the axis: 60°, which is 30° from broadside."),
        ("--scan-broadside -30", "taken from broadside: −30°, which is 120° from the axis."),
        ("--d 62.5mm --frequency 2.4GHz", "d = 0.5003 λ (62.5 mm), β = 0°, Uniform, at 2.4 GHz"),
        ("--n 2 --axis x --element half_wave_dipole --coupling 1", "Active R (Ω)"),
    ],
)
def test_the_command_line(flags, said, capsys):
    assert main(["analyze", *flags.split()]) == 0
    assert said in capsys.readouterr().out


def test_a_caption_and_an_export_carry_every_effect():
    state = read_query(
        "n=2&axis=x&element=half_wave_dipole&orient=y&ground=0.3&coupling=1&off=2&freq_ratio=1.1"
    )
    for part in ("dipole along y", "0.3 λ over ground", "at 1.1 f₀", "coupled (50 Ω sources)"):
        assert part in caption(state)
    assert 'active_resistance_ohm,,,,,,,,"element 2, off"' in tables_csv(state)


def test_the_real_systems_are_as_their_lines_say():
    radar, terminal, mast, kit, station = (system.query for system in SYSTEMS.values())
    assert not reply(radar.replace("scan=30", "scan=60"))["sphere_grating_lobes"]
    assert reply(radar.replace("scan=30", "scan=60").replace("0.52", "0.54"))[
        "sphere_grating_lobes"
    ]
    assert not reply(terminal.replace("scan=40", "scan=50"))["sphere_grating_lobes"]
    assert reply(terminal.replace("scan=40", "scan=60"))["sphere_grating_lobes"]
    assert reply(mast)["peak_theta_deg"] == pytest.approx(91, abs=0.05)
    assert read_query(kit)["d"] == pytest.approx(14e-3 * 10.3e9 / 299_792_458)
    for ratio in ("0.8", "1.2"):
        found = reply(station.replace("freq_ratio=1.2", f"freq_ratio={ratio}"))
        assert found["peak_theta_deg"] == pytest.approx(20, abs=2)
