"""In every view, each count, angle and level is the one in the tables, or says how it differs."""

import re
from urllib.parse import urlencode

import numpy as np
import pytest

from antenna_core.state.query import query_pairs, read_query
from components.reports.replies import analysis_reply
from components.views import multiplication
from tests.support.frames import frame, numbers, pictures, text_of
from tests.support.states import CASES, VIEW_QUERIES, query_of

NUMBER = r"[−+]?\d+(?:\.\d+)?"
SINR_CARD = ("glance-sll-heading", "glance-sinr-heading", "glance-warning")


def number(text):
    return float(text.replace("−", "-"))


def first_number(spec):
    found = re.match(NUMBER, text_of(spec))
    return found and number(found[0])


class Tables:
    """What the main screen lists. Angles are from the axis."""

    def __init__(self, query):
        reply = frame(query)
        self.paint, self.is_enough = reply["paint"], reply["facts"]["enough"]
        self.is_turned = self.paint["polar"]["cut"]["fromBroadside"]
        rising = slice(None, None, -1 if self.is_turned else 1)
        self.nulls, self.minima, self.maxima = (
            numbers(self.paint[name]["probes"])[rising] for name in ("nulls", "minima", "maxima")
        )
        columns = {column["title"]: column["values"] for column in self.paint["maxima"]["columns"]}
        kinds = self.paint["maxima"]["columns"][-1]["marks"]
        self.levels_db, self.kinds = (
            numbers(columns["Level (dB)"])[rising],
            np.array(kinds, str)[rising],
        )
        self.dbi = number(re.search(rf"({NUMBER}) dBi", self.paint["metric-directivity"])[1])

    def shown(self, angle_deg):
        return 90 - angle_deg if self.is_turned else angle_deg

    def of_kind(self, *kinds):
        return self.maxima[np.isin(self.kinds, kinds)]


def assert_the_headline_agrees(tables, reply):
    paint = tables.paint
    for name in ("nulls", "minima", "maxima"):
        listed = [feature["angle_deg"] for feature in reply[name]]
        assert getattr(tables, name) == pytest.approx(listed)
        assert f"({len(listed):,})" in paint[f"{name}-title"]
    assert tables.dbi == pytest.approx(reply["directivity_dbi"], abs=0.0051)
    if not (tables.is_enough and len(tables.maxima)):
        # The cut's own figures then stand apart from the beam's, and say so.
        assert paint["cut-lobes"].startswith("In this cut") or not len(tables.maxima)
        return
    (main_deg,) = tables.of_kind("main")
    assert first_number(paint["metric-beam"]) == pytest.approx(tables.shown(main_deg), abs=0.0051)
    assert text_of(paint["glance-beam"]) == text_of(paint["metric-beam"])
    if len(sides_db := tables.levels_db[tables.kinds == "side"]):
        in_cut_db = sides_db.max() - tables.levels_db[tables.kinds == "main"][0]
        assert first_number(paint["metric-sll"]) >= in_cut_db - 0.0051
        assert reply["sll_db"] == pytest.approx(in_cut_db)
    count, warning = len(tables.of_kind("grating")), paint["grating-warning"]["text"]
    assert warning == {0: "", 1: "Grating lobe"}.get(count, f"{count} grating lobes")
    for angle in re.findall(
        rf"(?:lobes? at|peak to|peak is at|beam is at) ({NUMBER})°", paint["regime"]
    ):
        assert np.abs(tables.shown(tables.maxima) - number(angle)).min() < 0.0501


def assert_the_markers_agree(tables, spec):
    expected = {
        "Null": tables.nulls,
        "Minimum": tables.minima,
        "Side lobe": tables.of_kind("side"),
        "Grating lobe": tables.of_kind("grating"),
        "Main lobe": tables.of_kind("main", "beam"),
    }
    for marks in spec["marks"]:
        angles_deg = numbers(marks["angle"])
        if marks["name"] in expected:
            assert angles_deg == pytest.approx(expected[marks["name"]], abs=1e-4)
        if marks["mark"] in ("side", "grating", "main"):
            rows = np.abs(angles_deg[:, None] - tables.maxima).argmin(axis=1)
            assert numbers(marks["db"]) == pytest.approx(tables.levels_db[rows], abs=1e-4)


def assert_the_working_agrees(tables, paint, reply):
    titles = {k: paint[k] for k in paint if re.fullmatch(r"step-\d+-title", k) and paint[k]}
    cells = {title: paint[k.replace("title", "exact")] for k, title in titles.items()}
    # A direction from broadside stands in brackets after the formula's own angle.
    exact = {title: first_number(cell.split("(")[-1]) for title, cell in cells.items()}
    expected = {
        "Main maximum": tables.shown(tables.of_kind("main")),
        "Grating lobe": tables.shown(tables.of_kind("grating")),
        "First null": tables.shown(np.r_[tables.nulls, tables.minima]),
        "First side lobe": tables.shown(tables.of_kind("side")),
        "Half-power beamwidth": [reply["hpbw_deg"]],
        "Side-lobe level": [reply["sphere_sll_db"]],
    }
    if "the table calls this lobe the main one" in " ".join(map(text_of, paint.values())):
        expected["First side lobe"] = expected["Main maximum"]
    for title, value in exact.items():
        wanted = [reply["directivity"]] if re.match("Directivity(?! of one)", title) else None
        if value is not None and (wanted := expected.get(title, wanted)) is not None:
            assert np.abs(np.array(wanted) - value).min() < 1e-4, title


def assert_the_words_agree(tables, paint):
    words = " ".join(map(text_of, paint.values()))
    assert not re.search(r"\b(nan|inf|None)\b(?!:|\.| of)", words)
    changed = rf"directivity (?:stays at|\w+ from {NUMBER} to) ({NUMBER}) dBi"
    for found in re.findall(rf"{changed}|The directivity is ({NUMBER})", words):
        assert number("".join(found)) == tables.dbi
    if (title := paint.get("first-total-title")) and len(tables.maxima):
        count = re.search(r"(no|\d+) null", title)[1]
        assert int(count.replace("no", "0")) == len(tables.nulls), title


def offered_queries(query, paint):
    for offer in pictures(paint, "offer").values():
        if offer["text"]:
            after = dict(query_pairs(query)) | offer["set"]
            yield urlencode({k: v for k, v in after.items() if v is not None})


def assert_each_has_a_picture(queries):
    for query in sorted(queries):
        assert "error" not in frame(query, rough=True), query


def assert_all_agree(query):
    tables, reply = Tables(query), analysis_reply(read_query(query))
    assert_the_headline_agrees(tables, reply)
    offered = set()
    for view in VIEW_QUERIES:
        paint = frame(f"{query}&{view}")["paint"]
        for name in paint:
            if name in SINR_CARD and "receive" in view and "sources=" in query:
                sinr = text_of(paint["metric-sinr"])
                assert [text_of(paint[part]) for part in SINR_CARD] == ["", "SINR", sinr]
            elif name.startswith(("metric-", "glance-", "regime", "live-caption")):
                assert paint[name] == tables.paint[name], (view, name)
        if "polar" in paint:
            assert_the_markers_agree(tables, paint["polar"])
        assert_the_working_agrees(tables, paint, reply)
        assert_the_words_agree(tables, paint)
        offered.update(offered_queries(query, paint))
    assert_each_has_a_picture(offered)


@pytest.mark.parametrize("case", CASES, ids=str)
def test_the_panels_agree(case):
    assert_all_agree(query_of(case))


def test_a_null_too_many_is_caught(monkeypatch):
    counted = multiplication.nulls_by_factor

    def one_more(*given):
        found = counted(*given)
        return {**found, "total": np.append(found["total"], 10)}

    monkeypatch.setattr(multiplication, "nulls_by_factor", one_more)
    with pytest.raises(AssertionError, match="Total, 9 nulls"):
        assert_all_agree("scan=90")
