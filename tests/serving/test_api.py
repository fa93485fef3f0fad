import json
import math
import re
from urllib.parse import urlencode

import numpy as np
import pytest

from antenna_core.files.sheets import MAX_FILE_BYTES

PAIR_CSV = b"z,amplitude\n0,1\n0.5,1\n"


def call(site, path, body=None, headers=None, status=200):
    answer = site.fetch(path, body, headers)
    assert (answer.status, answer.headers.get_content_type()) == (status, "application/json")
    return json.loads(answer.body, parse_constant=pytest.fail)


def test_health(site):
    assert call(site, "healthz") == {"status": "ok"}


def test_an_end_fire_analysis(site):
    reply = call(site, "api/analysis?n=10&d=0.25&scan=0")
    figures = {"beta_deg": -90, "scan_deg": 0, "hpbw_deg": 69.4185, "fnbw_deg": 106.2602}
    figures |= {"sll_db": -12.9662, "directivity": 10, "directivity_dbi": 10}
    figures |= {"beam_solid_angle_sr": 1.2566}
    assert {name: reply[name] for name in figures} == pytest.approx(figures, abs=1e-4)
    assert (reply["weights"], reply["notes"]) == ([1] * 10, [])
    exact_deg = pytest.approx(math.degrees(math.acos(0.6)), abs=1e-10)
    assert reply["nulls"][0] == {"angle_deg": exact_deg, "source": "array", "multiplicity": 1}
    assert reply["maxima"][0] == {"angle_deg": 0, "level_db": 0, "kind": "main"}


def test_what_does_not_exist_is_null_with_a_reason(site):
    reply = call(site, "api/analysis?n=1")
    for name in ("hpbw_deg", "fnbw_deg", "sll_db"):
        assert reply[name] is None
        assert any(note.startswith(f"{name} is null: ") for note in reply["notes"])
    assert call(site, "api/analysis?d=0.1&beta=180")["scan_deg"] is None


def test_a_parameter_without_effect_is_noted(site):
    assert any("radius" in note for note in call(site, "api/analysis?radius=2")["notes"])


def test_the_query_of_a_link_gives_the_same_analysis(site):
    plain = call(site, "api/analysis?scan=60")
    assert call(site, "api/analysis?scan=60&ref=broadside&scale=field&view=phasors") == plain


def test_a_planar_array_has_every_key_of_a_line(site):
    reply = call(site, "api/analysis?geometry=planar&n=4&ny=3&scan=20&scan_phi=45")
    assert reply.keys() == call(site, "api/analysis").keys()
    assert len(reply["weights"]) == 12
    assert (reply["peak_theta_deg"], reply["peak_phi_deg"]) == pytest.approx((20, 45), abs=1e-4)


def test_levels_at_given_angles(site):
    reply = call(site, "api/pattern?n=2&angles=90,0,60")
    assert reply["angle_deg"] == [90, 0, 60]
    assert reply["level_db"] == pytest.approx([0, -300, -3.0103], abs=1e-4)


def test_the_whole_cut_follows_the_closed_form(site):
    reply = call(site, "api/pattern?n=5&weighting=binomial")
    angles_deg, levels_db = np.array(reply["angle_deg"]), np.array(reply["level_db"])
    assert (angles_deg[0], angles_deg[-1], levels_db.min()) == (0, 180, -300)
    assert 0 < np.diff(angles_deg).min() <= np.diff(angles_deg).max() <= 1
    field = np.cos(np.pi / 2 * np.cos(np.radians(angles_deg))) ** 4
    np.testing.assert_allclose(10 ** (levels_db / 20), field, atol=1e-6)


def test_a_range_gives_the_sum_of_spherical_waves(site):
    distances_wl = np.hypot(10, (np.arange(16) - 7.5) / 2)
    field = abs(np.sum(10 / distances_wl * np.exp(-2j * np.pi * distances_wl))) / 16
    reply = call(site, "api/pattern?n=16&angles=90&range=10")
    assert reply["level_db"] == pytest.approx([20 * np.log10(field)], abs=1e-6)


@pytest.mark.parametrize(
    ("path", "words"),
    [
        ("analysis?n=257", "n must be a whole number from 1 to 256"),
        ("analysis?d=NaN", "d must be a number from 0.01 to 10"),
        ("analysis?element=yagi", "element must be one of isotropic"),
        ("analysis?beta=0&scan=90", "beta or scan"),
        ("analysis?utm_source=mail", "unknown parameter “utm_source”"),
        ("analysis?angles=0", "unknown parameter “angles”"),
        ("analysis?%FF=%00", "unknown parameter"),
        ("pattern?angle=0", "did you mean angles?"),
        ("pattern?angles=north", "angles must be numbers"),
        ("pattern?range=0", "range must be a number"),
        ("pattern?n=16&range=2", "inside the array"),
    ],
)
def test_bad_input_is_named(site, path, words):
    assert words in call(site, f"api/{path}", status=400)["error"]


def test_a_mistyped_address_is_not_answered_with_the_page(site):
    assert "not found" in call(site, "api/analyse", status=404)["error"]


@pytest.mark.parametrize("kind", ["text/csv", "application/x-www-form-urlencoded"])
def test_a_posted_file_matches_the_same_line(site, kind):
    posted = call(site, "api/analysis?element=short_dipole", PAIR_CSV, {"Content-Type": kind})
    line = call(site, "api/analysis?element=short_dipole&n=2")
    for name in ("directivity", "hpbw_deg", "weights"):
        assert posted[name] == pytest.approx(line[name])


def test_a_file_gives_one_result_however_it_comes(site):
    clean = call(site, "api/analysis", PAIR_CSV)
    assert call(site, "api/analysis", "Z;Amplitude\r\n0;1\r\n0,5;1".encode("utf-16")) == clean
    assert call(site, "api/analysis", iter([PAIR_CSV[:9], PAIR_CSV[9:]])) == clean
    assert "taken in wavelengths" in clean["notes"].pop(0)
    assert call(site, "api/analysis?" + urlencode({"elements": "0,0,0,1,0;0,0,.5,1,0"})) == clean


def test_the_request_says_how_to_read_a_file(site):
    body, query = b"A 0 0 1\nB 0 50 1", "columns=skip,x,z,skip&unit=mm"
    assert "give frequency" in call(site, f"api/analysis?{query}", body, status=400)["error"]
    reply = call(site, f"api/analysis?{query}&frequency=2997.92458", body)
    assert reply["directivity"] == pytest.approx(2)
    assert "Passed over: column 1, column 4." in reply["notes"]
    assert "unit" in call(site, "api/analysis?unit=mm", status=400)["error"]


def test_weights_alone_go_onto_the_requests_line(site):
    reply = call(site, "api/pattern?d=0.25&angles=0,180", b"re,im\n1,0\n0,-1")
    assert reply["level_db"] == pytest.approx([0, -300])
    assert "d = 0.25 λ apart" in reply["notes"][0]


def test_a_measurement_is_compared(site):
    reply = call(site, "api/analysis?n=1&" + urlencode({"measured": "0,-53;90,-50;180,-53"}))
    assert reply["measured"]["rms_db"] == pytest.approx(6**0.5)


def test_a_posted_file_has_a_pattern(site):
    reply = call(site, "api/pattern?angles=60", PAIR_CSV)
    assert reply["level_db"] == pytest.approx([-3.0103], abs=1e-4)


@pytest.mark.parametrize(
    ("query", "body", "words"),
    [
        ("", b"", "empty|no elements"),
        ("", b"z,amplitude\n0,1\n1,big\n", "row 3"),
        ("", PAIR_CSV.ljust(MAX_FILE_BYTES + 1, b"\n"), "file .*1 MB"),
        ("elements=0,0,0,1,0", PAIR_CSV, "not both"),
    ],
    ids=["empty", "text cell", "too large", "two tables"],
)
def test_a_bad_file_is_explained(site, query, body, words):
    assert re.search(words, call(site, f"api/analysis?{query}", body, status=400)["error"])


def test_a_form_upload_is_told_how_to_send_the_file(site):
    form = b"--edge\r\nContent-Disposition: form-data; name=f\r\n\r\n" + PAIR_CSV + b"\r\n--edge--"
    kind = {"Content-Type": "multipart/form-data; boundary=edge"}
    assert "--data-binary" in call(site, "api/analysis", form, kind, status=400)["error"]
