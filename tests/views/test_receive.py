"""The Receive view, and receiving in the API, the exports and the terminal."""

import csv
import json
import re
from urllib.parse import urlencode

import numpy as np
import pytest

from antenna_core import from_link, studies
from antenna_core.state.parameters import RECEIVE_LABELS
from antenna_core.state.query import query_pairs, read_query
from components.cli import main
from components.reports.csv_files import spectra_csv, tables_csv
from tests.support.frames import frame, numbers, text_of
from tests.support.states import CASES, query_of
from tests.views.test_panels_agree import assert_each_has_a_picture, first_number, offered_queries


def paint_of(query, part):
    return frame(f"{query}&view=receive&receive={part}")["paint"]


def cells(paint):
    return {each["title"]: each["values"] for each in paint["receive-table"]["columns"]}


@pytest.mark.parametrize("case", CASES, ids=str)
def test_every_part_serves_every_array(case):
    query = urlencode({"sources": "60:10,25:20", **dict(query_pairs(query_of(case)))})
    for part in RECEIVE_LABELS:
        paint = paint_of(query, part)
        said = " ".join(map(text_of, paint.values()))
        assert not re.search(r"\b(nan|inf|None)\b(?!:|\.| of)", said)
        assert paint["receive-plot"]["data"] or paint["receive-warning"], part
        offers = {name: each for name, each in paint.items() if name.startswith("receive-offer")}
        assert_each_has_a_picture(offered_queries(f"{query}&view=receive", offers))


@pytest.mark.parametrize("reference", ["axis", "broadside"])
def test_the_curves_are_those_of_the_definitions(reference):
    paint = paint_of(f"sources=70:10,120:3&weighting=hann&ref={reference}", "directions")

    def waves(angle_deg):
        return np.exp(1j * np.pi * np.outer(range(8), np.cos(np.radians(angle_deg))))

    signals = waves([70, 120]) * 10 ** np.array([0.5, 0.15])
    covariance = np.eye(8) + signals @ signals.conj().T
    noise = np.linalg.svd(signals)[0][:, 2:]
    forms = covariance, np.linalg.inv(covariance), noise @ noise.conj().T
    curves = paint["receive-plot"]["data"][::2]
    for curve, form, power in zip(curves, forms, (1, -1, -1), strict=True):
        shown_deg, level_db = numbers(curve["x"]), numbers(curve["y"])
        columns = waves(shown_deg if reference == "axis" else 90 - shown_deg)
        expected_db = (
            power * 10 * np.log10(np.abs((columns.conj() * (form @ columns)).sum(0)) / 8 + 1e-30)
        )
        assert level_db[level_db < 50] == pytest.approx(expected_db[level_db < 50], abs=0.01)
    assert (
        cells(paint)["MUSIC"][0]
        == {"axis": "70.00° (0.00)", "broadside": "20.00° (0.00)"}[reference]
    )
    values = np.concatenate([numbers(trace["y"]) for trace in paint["eigenvalues"]["data"][1:]])
    assert sorted(values) == pytest.approx(10 * np.log10(np.linalg.eigvalsh(covariance)), abs=1e-4)


def test_the_table_and_the_headline_give_one_sinr():
    paint = paint_of("sources=90:0,70:30,120:10", "scene")
    assert cells(paint)["Output"] == ["9.03", "26.02", "null"]
    assert first_number(paint["metric-sinr"]) == pytest.approx(
        9.03 - 10 * np.log10(10**2.602 + 1), abs=0.01
    )


def test_a_sweeps_floor_is_the_mean_power_of_its_taper_and_a_measurement_lies_over_it():
    paint = paint_of("sources=60:14&weighting=hann&measured=50,-9;61,0;70,-7", "sweep")
    floor, curve, _, measured = paint["receive-plot"]["data"]
    weights = np.sin(np.pi * np.arange(1, 9) / 9) ** 2
    expected_db = 10 * np.log10(np.mean((weights / weights.max()) ** 2))
    assert numbers(floor["y"]) == pytest.approx(expected_db, abs=1e-4)
    assert numbers(measured["y"]) == pytest.approx(numbers(curve["y"]).max() - np.array([9, 0, 7]))
    assert "peaks at 61°" in paint["receive-story"]
    assert "measured" not in paint["polar"]


def test_a_method_that_cannot_be_used_leaves_the_others_and_says_why():
    paint = paint_of("sources=70:10&snapshots=4", "directions")
    assert "No MVDR spectrum: the covariance is singular" in paint["receive-story"]
    assert cells(paint)["MVDR"] == ["–"]
    assert len(paint["receive-plot"]["data"]) == 4


def test_too_many_elements_leave_the_pattern_and_say_why():
    paint = paint_of("geometry=planar&n=17&sources=0:0", "scene")
    assert "at most 256 elements" in paint["receive-warning"]
    assert text_of(paint["metric-sinr"]) == "over 256 elements"


def test_the_element_table_holds_the_adapted_weights():
    query = "sources=90:0,70:30&adapt=mvdr&weighting=hann"
    rows = frame(f"{query}&view=elements")["paint"]["element-grid"]["rows"]
    assert from_link(f"elements={rows}").currents == pytest.approx(from_link(query).currents)


def test_the_api_gives_a_spectrum_and_its_bearings(site):
    def reply(query):
        return json.loads(site.fetch(f"api/spectrum?sources=70:23,65:23,130:3&{query}").body)

    found = reply("method=MVDR&angles=50,100")
    assert found["angle_deg"] == [50, 100]
    assert found["level_db"] == pytest.approx([1.579, 0.2686], abs=1e-3)
    assert found["bearings_deg"] == pytest.approx([65.131, 69.875, 129.989], abs=0.002)
    assert max(reply("method=music&angles=65")["level_db"]) == 150
    whole = reply("element=cosine")
    assert (whole["angle_deg"][0], whole["level_db"][-2]) < (0, -299)
    assert "method must be one of sweep, conventional" in reply("method=best")["error"]
    assert "singular" in reply("method=mvdr&snapshots=3")["error"]
    assert (
        "at most 256"
        in json.loads(site.fetch("api/analysis?geometry=planar&n=17&sources=0:0").body)["error"]
    )


def test_the_exports_carry_the_sinr_the_bearings_and_the_spectra():
    pin = urlencode({"pin1": "sources=90:0,70:30&adapt=mvdr"})
    state = read_query(f"sources=90:0,70:30&ref=broadside&{pin}")
    rows = list(csv.DictReader(tables_csv(state).lstrip("\ufeff").splitlines()))
    values = {row["feature"]: row["value"] for row in rows}
    assert float(values["sinr_db"]) == pytest.approx(-16.9992, abs=1e-4)
    assert float(values["pin1_sinr_db"]) == pytest.approx(8.8082, abs=1e-4)
    assert [row["from_broadside_deg"] for row in rows if row["kind"] == "music"] == ["20", "0"]
    header, *lines = csv.reader(spectra_csv(state).splitlines())
    assert header == ["from_broadside_deg", "sweep_db", "conventional_db", "mvdr_db", "music_db"]
    table = np.array(lines, float)
    expected_db = studies.spectrum_db(from_link("sources=90:0,70:30"), "mvdr", 90 - table[:, 0])
    assert table[:, 3] == pytest.approx(expected_db, abs=1e-6)


def test_the_terminal_prints_the_sinr_and_each_methods_bearings(capsys):
    assert main(["analyze", "--sources", "90:0,70:30", "--adapt", "mvdr"]) == 0
    printed = capsys.readouterr().out
    assert re.search(r"SINR +8\.81 dB", printed)
    assert re.search(r"Interferer 1 +70\.0000 +30\.0000 .* 70\.00° \(0\.00\)\n", printed)
    assert main(["analyze", "--sources", "-35:0", "--geometry", "planar", "--method", "music"]) == 0
    assert json.loads(capsys.readouterr().out)["bearings_deg"] == [-35]


@pytest.mark.parametrize(
    ("query", "method", "wanted"),
    [
        ("sources=90:-10,70:30", "Sweep", "not found"),
        ("sources=90:0,70:30", "Conventional", "not found"),
        ("sources=90:-40,70:30", "MVDR", "not found"),
        ("sources=90:-40,70:30", "MUSIC", "90.00° (0.00)"),
        ("sources=90:-15,60:-15", "Conventional", "90.00° (0.00)"),
        ("sources=-60:10,60:20&element=cosine", "Conventional", "not heard"),
        ("sources=-90:10,70:20&element=cosine", "MUSIC", "not heard"),
    ],
)
def test_a_peak_counts_only_for_the_source_that_makes_it(query, method, wanted):
    part = "sweep" if method == "Sweep" else "directions"
    assert cells(paint_of(query, part))[method][0] == wanted


def test_a_difference_sweep_gives_no_bearing_by_its_peak():
    story = paint_of("sources=70:30&difference=1", "sweep")["receive-story"]
    assert "by the dip" in story


def test_a_task_offers_no_part_of_its_answer():
    def offered(query):
        paint = frame(f"sources=90:20,70:30&view=receive&receive=adapt&{query}")["paint"]
        return [paint[f"receive-offer-{k}"]["text"] for k in range(3)]

    assert "Adapt the weights" in offered("")
    assert offered("lesson=task-adapt&seed=0") == ["", "", ""]
