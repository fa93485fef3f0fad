import json
import subprocess
import sys

import pytest

from antenna_core.state.parameters import ARRAY_PARAMETERS
from components.cli import main
from tests.support.servers import ROOT, clean_environment


@pytest.fixture
def analyze(capsys):
    def printed(*arguments):
        assert main(["analyze", *map(str, arguments)]) == 0
        return capsys.readouterr().out

    return printed


def cells(text):
    return [line.split() for line in text.splitlines()]


def test_the_tables_of_an_end_fire_array(analyze):
    text = analyze("--n", 10, "--d", 0.25, "--scan", 0)
    assert "End-fire" in text
    assert ["Beamwidth", "69.42°"] in cells(text)
    assert ["53.1301", "-36.0000", "array", "1"] in cells(text)
    assert ["64.7901", "-51.6659", "-12.9662", "side"] in cells(text)


def test_angles_can_be_from_broadside(analyze):
    assert ["30.0000", "0.0000", "0.0000", "main"] in cells(analyze("--scan=60", "--ref=broadside"))


def test_an_empty_table_says_so(analyze):
    assert "Nulls: none" in analyze("--n", 1)


def test_json_is_the_reply_of_the_api(analyze, site):
    printed = analyze("--geometry", "planar", "--N", 4, "--scan", 20, "--scan-phi", 30, "--json")
    served = site.fetch("api/analysis?geometry=planar&n=4&scan=20&scan_phi=30").body

    def rounded(text):
        return json.loads(text, parse_float=lambda number: round(float(number), 5))

    assert rounded(printed) == rounded(served)


@pytest.mark.parametrize("text", ["-90", "−90", "-90°", "-9e1", "-180/2"])
def test_a_negative_value_is_not_taken_for_an_option(analyze, text):
    assert json.loads(analyze("--beta", text, "--json"))["beta_deg"] == -90


def test_elements_come_from_a_file(analyze, tmp_path):
    (tmp_path / "pair.csv").write_text("z;amplitude\n0;1\n0,5;2\n")
    assert "Minima (2)" in analyze("--csv", tmp_path / "pair.csv")


def test_a_file_in_millimetres_is_read_and_its_assumptions_are_printed(analyze, tmp_path):
    (tmp_path / "pair.txt").write_text("0 0\n50 0\n")
    printed = analyze("--csv", tmp_path / "pair.txt", "--unit", "mm", "--frequency", "2997.92458")
    assert "the columns were taken as x, y." in printed
    assert "3.01" in printed


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("analyze --n 0", "n must be a whole number from 1 to 256"),
        ("analyze --beta 1 --scan 2", "beta or scan"),
        ("analyze --csv absent.csv", "absent.csv: No such file"),
        ("analyze --csv bad.csv", "bad.csv: row 3"),
        ("analyze --unit mm", "needs --csv"),
        ("--port 0", "port must be a whole number from 1 to 65535"),
        ("--lessons absent", "--lessons must name a folder"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(capsys, monkeypatch, tmp_path, arguments, words):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "bad.csv").write_text("z,amplitude\n0,1\n1,big\n")
    assert main(arguments.split()) == 2
    printed = capsys.readouterr()
    (line,) = printed.err.splitlines()
    assert words in line
    assert printed.out == ""


def test_help_names_every_parameter_of_an_array(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["analyze", "--help"])
    text = capsys.readouterr().out
    assert [name for name in ARRAY_PARAMETERS if f"--{name} " not in text] == []


def test_a_pipe_with_no_greek_that_closes_early_is_no_fault():
    command = [sys.executable, "app.py", "analyze", "--n", "256", "--d", "10"]
    environment = {**clean_environment(), "PYTHONIOENCODING": "cp1252"}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, cwd=ROOT, env=environment, **pipes) as process:
        assert "d = 10 λ" in process.stdout.readline().decode()
        process.stdout.close()
        assert (process.stderr.read(), process.wait(90)) == (b"", 0)
