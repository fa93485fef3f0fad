"""What exists in both languages. tests/js/twins.test.js holds the page to the same cases."""

import json
from pathlib import Path

import pytest

from antenna_core import LinearArray
from antenna_core.inputs.values import read_number
from components.serving.application import create_app
from tests.support.callbacks import PATH, envelope

CASES = json.loads(Path(__file__).with_name("twins.json").read_text(encoding="utf-8"))
CLOSE_DEG = 1e-9


@pytest.fixture(scope="module")
def app():
    return create_app()


def test_the_page_is_sent_the_patterns_that_its_test_uses(app):
    sent = json.loads(getattr(app.layout["page"], "data-config"))
    assert sent["number"] == CASES["number_patterns"]


@pytest.mark.parametrize("case", CASES["numbers"], ids=repr)
def test_reading_a_number(case):
    text, by_unit, wavelength_m = case["text"], case["by_unit"], case.get("wavelength_m")
    assert {unit: read_number(text, unit, wavelength_m) for unit in by_unit} == by_unit


@pytest.mark.parametrize("case", CASES["wrapping"], ids=repr)
def test_wrapping_an_angle(case):
    wrapped_deg = LinearArray(n=2, beta_deg=case["angle_deg"]).phases_deg[1]
    assert wrapped_deg == pytest.approx(case["wrapped_deg"], abs=CLOSE_DEG)


@pytest.mark.parametrize("case", CASES["beta_from_scan"], ids=repr)
def test_beta_from_the_scan_angle(case):
    array = LinearArray(d_wl=case["d_wl"], scan_deg=case["scan_deg"])
    assert array.phase_step_deg == pytest.approx(case["beta_deg"], abs=CLOSE_DEG)


@pytest.mark.parametrize("case", CASES["scan_from_beta"], ids=repr)
def test_the_scan_angle_from_beta(case):
    array = LinearArray(d_wl=case["d_wl"], beta_deg=case["beta_deg"])
    assert array.beam_angle_deg == pytest.approx(case["scan_deg"], abs=CLOSE_DEG)


@pytest.mark.parametrize("case", CASES["probe_folding"], ids=repr)
def test_folding_the_probe(app, case):
    request = {"query": f"{case['query']}&probe={case['probe_deg']}", "rough": False}
    answer = app.server.test_client().post(f"/{PATH}", json=envelope("frame", request))
    paint = answer.json["response"]["frame-reply"]["data"]["paint"]
    cut = paint["polar"]["cut"]
    assert (cut["start"], cut["mirrored"]) == (case["start_deg"], case["mirrored"])
    assert paint["probe-box"]["value"] == pytest.approx(case["folded_deg"], abs=CLOSE_DEG)
