"""Keeps docs/parameters.md in step with the product."""

import json
import re
import shlex

from antenna_core.state.parameters import PARAMETERS
from components.cli import main
from tests.support.servers import ROOT

MANUAL = (ROOT / "docs" / "parameters.md").read_text(encoding="utf-8")


def table_rows(first_heading):
    tables = re.findall(rf"^\| {first_heading} \|.*\n.*\n((?:\|.*\n)+)", MANUAL, re.MULTILINE)
    return [line.strip("| ").split(" | ") for table in tables for line in table.splitlines()]


def expected_row(parameter):
    """The meaning is left out, so that the manual may word it in its own way."""
    match parameter.default:
        case None:
            default = "–"
        case str(choice):
            default = f"`{choice}`"
        case number:
            default = f"{number:g}"
    if parameter.choices:
        accepts = ", ".join(f"`{choice}`" for choice in parameter.choices)
    else:
        accepts = re.sub("^a |number from ", "", parameter.accepts).replace("whole", "whole,")
    return [f"`{parameter.name}`", default, accepts]


def test_every_parameter_is_listed_with_its_default_and_range():
    listed = [[name, default, accepts] for name, _, default, accepts in table_rows("Name")]
    assert sorted(listed) == sorted(map(expected_row, PARAMETERS.values()))


def test_every_key_of_an_analysis_is_listed(site):
    listed = [key for keys, _ in table_rows("Key") for key in re.findall(r"`(\w+)`", keys)]
    assert listed == list(json.loads(site.fetch("api/analysis").body))


def test_the_example_requests_are_answered_as_shown(site):
    examples = re.findall(r"(--data-binary .*)?http://127.0.0.1:8050/([^'\s]*)'?\n(\{.*)?", MANUAL)
    assert len(examples) >= 5
    for posts, path, reply in examples:
        answer = site.fetch(path, b"A 0 0 0\nB 0 0 0.5\n" if posts else None)
        if reply:
            assert json.loads(answer.body) == json.loads(reply)
        else:
            assert answer.status == 200


def test_the_example_commands_run(capsys):
    commands = re.findall(r"^beamroom (analyze .*)", MANUAL, re.MULTILINE)
    assert commands
    for command in commands:
        assert main(shlex.split(command)) == 0
        assert "directivity" in capsys.readouterr().out.lower()
