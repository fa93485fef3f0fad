"""What each release answered is answered still. A reply may gain keys, and be worded anew.

`corrections.jsonl` lists each answer that was wrong: its key, the kind of fault, the right value.
"""

import base64
import json
import math
from pathlib import Path

import pytest

from tests.release import asking, first
from tests.release.answers import answer


def lines_of(path):
    return [json.loads(line) for line in path.read_text("utf-8").splitlines()]


FROZEN = {
    (path.parent.name, path.stem, asked): then
    for path in sorted(asking.FROZEN.glob("*/*.jsonl"))
    for asked, then in lines_of(path)
}
CORRECTIONS = lines_of(Path(__file__).parent / "corrections.jsonl")


def questions(is_wanted):
    keys = [key for key in FROZEN if is_wanted(key[1])]
    names = [f"{release}-{kind}-{asked[:150]}" for release, kind, asked in keys]
    return pytest.mark.parametrize(("release", "kind", "asked"), keys, ids=names)


def corrected(asked, then):
    fixes = {fix["key"]: fix["right"] for fix in CORRECTIONS if fix["asked"] == asked}
    if not fixes:
        return then
    holder = next((name for name in ("body", "printed") if name in then), None)
    return {**then, holder: then[holder] | fixes} if holder else then | fixes


def bound_of(key):
    """The promised accuracy, or a tenth of it for angles and levels that a cut gives."""
    if key.endswith(("peak_theta_deg", "peak_phi_deg", "pointing_error_deg")):
        return {"abs": 1e-4}
    return {"abs": 1e-5} if key.endswith(("_deg", "_db", "rows")) else {"rel": 1e-7, "abs": 1e-12}


def assert_kept(now, then, key=""):
    if isinstance(then, dict):
        assert isinstance(now, dict), key
        for name, value in then.items():
            assert_kept(now[name], value, f"{key}.{name}")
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


@questions(lambda kind: kind != "interface")
def test_it_answers_as_it_did(release, kind, asked):
    assert_kept(answer(release, kind, asked), corrected(asked, FROZEN[release, kind, asked]))


@questions(lambda kind: kind == "interface")
def test_a_public_name_takes_and_gives_what_it_did(release, kind, asked):
    now, then = answer(release, kind, asked), FROZEN[release, kind, asked]
    kept = [argument for argument in now["arguments"] if argument in then["arguments"]]
    assert sorted(kept) == sorted(then["arguments"])
    by_place = [argument for argument in then["arguments"] if "POSITIONAL" in argument[1]]
    assert now["arguments"][: len(by_place)] == by_place
    assert all(argument[2] != "required" for argument in now["arguments"] if argument not in kept)
    assert set(then["attributes"]) <= set(now["attributes"])
    assert set(then["bases"]) <= set(now["bases"])


def test_each_correction_is_of_a_frozen_question_and_holds_no_prose():
    asked = {key[2] for key in FROZEN}
    for fix in CORRECTIONS:
        assert fix["asked"] in asked
        assert asking.without_prose(fix["right"], fix["key"]) == fix["right"]


def test_an_exported_element_file_loads_as_the_array_that_it_came_from():
    client = asking.client_of(first.RELEASE)
    content = (asking.FROZEN / first.RELEASE / "elements.csv").read_bytes()
    loaded = asking.callback(client, "table-import", file_base64=base64.b64encode(content).decode())
    rows = [line.removesuffix(",1") for line in content.decode("utf-8-sig").splitlines()[1:]]
    assert loaded["elements"] == ";".join(rows)
    posted = asking.api_answer(client, "/api/analysis?cut_phi=40", content)["body"]
    own = asking.api_answer(client, f"/api/analysis?{first.EXPORTED}")["body"]
    assert_kept(posted, {key: own[key] for key in ("weights", "phases_deg", "nulls", "maxima")})
