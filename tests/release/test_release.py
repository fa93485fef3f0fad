"""What the first release answered is answered still. A reply may gain keys and notes, no more.

`corrections.jsonl` lists each answer that was wrong: its key, the kind of fault, the right value.
"""

import base64
import json
import math
from pathlib import Path

import pytest

from tests.release import questions


def lines_of(path):
    return [json.loads(line) for line in path.read_text("utf-8").splitlines()]


def frozen(name):
    return dict(lines_of(questions.FROZEN / f"{name}.jsonl"))


API, COMMANDS, LINKS, LESSONS, INTERFACE = map(
    frozen, ("api", "commands", "links", "lessons", "interface")
)
CORRECTIONS = lines_of(Path(__file__).parent / "corrections.jsonl")


def corrected(question, reply):
    return reply | {fix["key"]: fix["right"] for fix in CORRECTIONS if fix["asked"] == question}


def bound_of(key):
    """The promised accuracy, or a tenth of it for angles and levels that a cut gives."""
    if key.endswith(("peak_theta_deg", "peak_phi_deg", "pointing_error_deg")):
        return {"abs": 1e-4}
    return {"abs": 1e-5} if key.endswith(("_deg", "_db", "rows")) else {"rel": 1e-7}


def assert_kept(now, then, key=""):
    if isinstance(then, dict):
        assert isinstance(now, dict), key
        for name, value in then.items():
            assert_kept(now[name], value, f"{key}.{name}")
    elif key.endswith(".notes"):
        assert [note for note in now if note in then] == then
    elif key == ".printed" and now != then:
        # The one note that the terminal has gained stands last.
        assert now.startswith(f"{then}\nThe scan angle is taken from "), now
        assert now.count("\n") == then.count("\n") + 2
    elif isinstance(then, list):
        assert len(now) == len(then), key
        for mine, theirs in zip(now, then, strict=True):
            assert_kept(mine, theirs, key)
    elif key.endswith("peak_phi_deg"):
        # Just short of 360° and just past 0° are one direction.
        assert math.remainder(now - then, 360) == pytest.approx(0, **bound_of(key)), key
    elif isinstance(then, float):
        assert now == pytest.approx(then, **bound_of(key)), key
    else:
        assert now == then, key


@pytest.mark.parametrize("path", API)
def test_the_api_answers_as_it_did(client, path):
    now, then = questions.api_answer(client, path), API[path]
    assert now["status"] == then["status"]
    assert_kept(now["body"], corrected(path, then["body"]))


@pytest.mark.parametrize("command", COMMANDS)
def test_a_command_prints_what_it_did(command):
    then = COMMANDS[command]
    if "--json" in command:
        then = {**then, "printed": corrected(command, then["printed"])}
    else:
        then = corrected(command, then)
    assert_kept(questions.command_answer(command), then)


@pytest.mark.parametrize("link", LINKS)
def test_a_link_opens_whole_with_its_pins(client, link):
    assert_kept(questions.link_answer(client, link), LINKS[link])


@pytest.mark.parametrize("name", LESSONS)
def test_a_lesson_runs_as_it_did(client, name):
    assert_kept(questions.lesson_answers(client, name), LESSONS[name])


def test_an_exported_element_file_loads_as_the_array_that_it_came_from(client):
    content = questions.ELEMENT_FILE.read_bytes()
    loaded = questions.callback(
        client, "table-import", file_base64=base64.b64encode(content).decode()
    )
    rows = [line.removesuffix(",1") for line in content.decode("utf-8-sig").splitlines()[1:]]
    assert loaded["elements"] == ";".join(rows)
    posted = questions.api_answer(client, "/api/analysis?cut_phi=40", content)["body"]
    own = questions.api_answer(client, f"/api/analysis?{questions.EXPORTED}")["body"]
    assert_kept(posted, {key: own[key] for key in ("weights", "phases_deg", "nulls", "maxima")})


@pytest.mark.parametrize("name", INTERFACE)
def test_a_public_name_takes_and_gives_what_it_did(name):
    now, then = questions.interface(name), INTERFACE[name]
    kept = [argument for argument in now["arguments"] if argument in then["arguments"]]
    assert sorted(kept) == sorted(then["arguments"])
    by_place = [argument for argument in then["arguments"] if argument[1] != "KEYWORD_ONLY"]
    assert now["arguments"][: len(by_place)] == by_place
    assert all(argument[2] != "required" for argument in now["arguments"] if argument not in kept)
    assert set(then["attributes"]) <= set(now["attributes"])
    assert set(then["bases"]) <= set(now["bases"])
