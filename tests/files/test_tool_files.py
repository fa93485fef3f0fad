"""The files of simulators and labs, and the choice of one trace from them."""

import base64
import json
import random
from contextlib import suppress

import numpy as np
import pytest

from antenna_core import ArrayError, LinearArray, analyze, compare, read_array, read_measured
from antenna_core.files.pattern_file import Choices, PatternFile, looks_like_a_pattern
from antenna_core.inputs.errors import InputError
from antenna_core.state import measured
from components.cli import main
from components.controls.preview import CALLBACK
from tests.files import tool_files
from tests.files.tool_files import FILES, PEAK_DBI, dbi

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def assert_is_the_cut(found, ghz=5.8, phi_deg=0):
    expected_db = dbi(90 - np.array(found.angle_deg), phi_deg, ghz)
    # The pattern steps at the horizon, where rounding decides the side.
    clear = (expected_db > -40) & (np.array(found.angle_deg) % 180 != 0)
    assert clear.sum() > 70
    np.testing.assert_allclose(
        np.array(found.level_db)[clear], (expected_db - expected_db.max())[clear], atol=0.011
    )


def preview(text, query="", corrections=""):
    content = base64.b64encode(text.encode()).decode()
    return CALLBACK.respond({"file_base64": content, "query": query, "corrections": corrections})


@pytest.mark.parametrize("name", FILES)
def test_each_tools_file_gives_the_total_field_in_the_chosen_cut(name):
    text, choices, is_dbi = FILES[name]
    assert looks_like_a_pattern(text.encode())
    assert_is_the_cut(read_measured(text.encode(), **choices))
    kept = PatternFile(text.encode(), Choices(**choices, keep_level=None)).read()
    assert kept.peak_dbi == (pytest.approx(PEAK_DBI, abs=0.01) if is_dbi else None)


@pytest.mark.parametrize(
    ("name", "missing"), [(name, each) for name in FILES for each in FILES[name][1]]
)
def test_a_missing_choice_is_asked_for_by_name(name, missing):
    text, choices, _ = FILES[name]
    with pytest.raises(ArrayError, match=f"give .*{missing}"):
        read_measured(text.encode(), **{**choices, missing: None})


@pytest.mark.parametrize("name", ["HFSS, long", "HFSS, wide", "ffd", "FEKO", "NEC"])
def test_other_choices_give_other_traces(name):
    content = FILES[name][0].encode()
    assert_is_the_cut(read_measured(content, phi_deg=0, frequency_mhz=7000), ghz=7)
    turned = read_measured(content, phi_deg=180, frequency_mhz=5800)
    assert_is_the_cut(turned, phi_deg=180)
    with pytest.raises(ArrayError, match="none at phi_deg = 45"):
        read_measured(content, phi_deg=45, frequency_mhz=5800)
    with pytest.raises(ArrayError, match=r"5\.8 GHz to 7 GHz, and none near"):
        read_measured(content, phi_deg=0, frequency_mhz=6400)


def test_a_component_is_read_if_it_is_asked_for():
    found = read_measured(tool_files.cst().encode(), phi_deg=0, trace="theta", keep_level=True)
    assert found.peak_dbi == pytest.approx(
        tool_files.parts_dbi(tool_files.SIGNED_DEG)[0].max(), abs=0.01
    )


def two_sweeps(header, row):
    lines = (row(at, k, dbi(at, 0, ghz)) for k, ghz in enumerate((5.8, 7)) for at in range(-90, 91))
    return "\n".join([header, *lines]).encode()


@pytest.mark.parametrize(
    ("content", "trace"),
    [
        (two_sweeps("angle,dB", lambda at, _, db: f"{at},{db}"), "sweep 1"),
        (two_sweeps("angle,Probe,dB", lambda at, k, db: f"{at},{'HV'[k]},{db}"), "Probe = H"),
        (two_sweeps("angle,$gap [mm],dB", lambda at, k, db: f"{at},{k + 3},{db}"), "= 3"),
    ],
    ids=["stacked", "a column of words", "a variable"],
)
def test_sweeps_over_the_same_angles_are_never_averaged(content, trace):
    with pytest.raises(ArrayError, match="give trace"):
        read_measured(content)
    assert_is_the_cut(read_measured(content, trace=trace))


@pytest.mark.parametrize(
    ("query", "frequency", "cut"),
    [
        ("axis=x", "5800", "0"),
        ("axis=x&frequency=3500&freq_ratio=2", "7000", "0"),
        ("geometry=planar&cut_phi=90&frequency=5.8GHz", "5800", "90"),
        ("geometry=planar&cut_phi=180", "5800", "180"),
    ],
)
def test_the_preview_starts_with_the_trace_that_matches_the_page(query, frequency, cut):
    reply = preview(tool_files.feko(), query)
    chosen = [reply["settings"][name] for name in ("kind", "trace", "frequency_mhz", "cut")]
    assert chosen == ["pattern", "Total", frequency, cut]
    assert cut in dict(reply["options"]["cut"])
    assert sum("is shown" in note for note in reply["notes"]) == 2


def test_a_line_along_z_has_its_angles_from_its_axis():
    rows = [(t, p, dbi(90 - t)) for p in range(0, 360, 30) for t in range(181)]
    text = "Theta [deg],Phi [deg],Gain (dBi)\n" + "\n".join(",".join(map(str, r)) for r in rows)
    for found in (
        read_measured(text.encode(), phi_deg=0),
        measured.read_measured(preview(text)["measured"]),
    ):
        assert compare(analyze(LinearArray()), found).main_deg == pytest.approx(70, abs=0.2)


def test_a_long_table_reads_as_a_short_one_and_its_faults_have_their_rows():
    theta_deg, phi_deg = (each.ravel() for each in np.mgrid[0:181, 0:360:2])
    rows = (
        f"{t};{p};{db:.4f}"
        for t, p, db in zip(theta_deg, phi_deg, dbi(theta_deg, phi_deg), strict=True)
    )
    lines = ["Chamber 2", "Theta (deg);Phi (deg);Total (dBi)", *(r.replace(".", ",") for r in rows)]
    assert_is_the_cut(read_measured("\n".join(lines).encode(), phi_deg=0))
    lines[20_000] = "111;38;overload"
    with pytest.raises(ArrayError, match="row 20001: “111;38;overload”"):
        read_measured("\n".join(lines).encode(), phi_deg=0)
    with pytest.raises(ArrayError, match="larger than 16 MB"):
        read_measured(b"1 2\n" * 4_000_001)


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (
            b"! A pair\n# GHz S MA R 50\n2.3 0.1 -40 0.2 100 0.2 100 0.1 -40\n",
            "Touchstone.*neither",
        ),
        (b"CE\nGW 1 11 0 0 -0.5 0 0 0.5 0.001\nGE 0\nEN\n", "NEC input deck.*bring its output"),
        (b'<?xml version="1.0"?>\n<pos x="0" y="1"/>', "XML.*bring a CSV"),
        (b"MATLAB 5.0 MAT-file", "MATLAB.*bring a CSV"),
    ],
)
@pytest.mark.parametrize("read", [read_array, read_measured])
def test_a_file_of_another_kind_is_refused_by_name(read, content, reason):
    with pytest.raises(ArrayError, match=reason):
        read(content)


def test_a_pattern_is_not_read_as_elements():
    with pytest.raises(ArrayError, match="FEKO far-field file, which holds a pattern"):
        read_array(tool_files.feko().encode())


def test_the_command_asks_for_a_choice_and_compares_in_dbi(tmp_path, capsys):
    (file := tmp_path / "far.ffe").write_text(tool_files.feko())
    command = ["analyze", "--n", "6", "--axis", "x", "--scan", "70", "--measured", str(file)]
    assert main([*command, "--phi-deg", "0"]) == 2
    assert "give frequency_mhz" in capsys.readouterr().err
    command += ["--phi-deg", "0", "--frequency-mhz", "5800"]
    assert main([*command, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["measured"]["main_deg"] == pytest.approx(70, abs=0.2)
    assert main([*command, "--level", "dbi"]) == 0
    assert "peak 12.0 dBi (7.8 dBi)" in capsys.readouterr().out


def damaged(text, draw):
    junk = ["", "\n", ",", " ", "-", "e999", "nan", "inf", "1e300", "0", '"', "\t", "9" * 400, "λ"]
    for _ in range(draw.choice((1, 2, 8))):
        at = draw.randrange(draw.choice((200, 600, len(text))))
        text = text[:at] + draw.choice(junk) + text[at + draw.choice((0, 1, 5, 60, 10**6)) :] + " "
    return text


@pytest.mark.parametrize("name", FILES)
def test_a_damaged_file_is_read_or_refused(name):
    draw, (text, choices, _) = random.Random(name), FILES[name]
    outcomes = set()
    for _ in range(25):
        content, outcome = damaged(text, draw).encode(), "refused"
        looks_like_a_pattern(content)
        with suppress(InputError):
            found = PatternFile(content, Choices(**choices)).read()
            assert max(found.level_db) == 0
            outcome = "read"
        outcomes.add(outcome)
    assert "refused" in outcomes
