import gzip
import json
import os

import pytest
from flask import Flask

from components.serving.delivery import packed_file
from components.serving.files import ASSETS, GRID, PLOTLY, STYLESHEET
from tests.support.callbacks import JSON, PATH, envelope
from tests.support.pages import check_files_and_lessons, named_files

GZIP = {"Accept-Encoding": "gzip, deflate, br"}


@pytest.fixture(scope="module")
def first_visit(site):
    paths = ["_dash-layout", PLOTLY.url("/"), *named_files(site)]
    return {path: site.fetch(path, headers=GZIP) for path in paths}


def test_every_asset_and_lesson_is_served(site):
    check_files_and_lessons(site)


def test_the_stylesheets_come_as_one_in_the_order_of_their_names(site):
    sheets = sorted((ASSETS / "css").glob("*.css"))
    assert [path for path in named_files(site) if path.endswith(".css")] == [f"/{STYLESHEET}"]
    assert site.fetch(STYLESHEET).body == b"".join(path.read_bytes() for path in sheets)


def test_a_first_visit_is_small(first_visit):
    assert {answer.status for answer in first_visit.values()} == {200}
    assert sum(len(answer.body) for answer in first_visit.values()) < 2_300_000


def test_a_repeat_visit_downloads_no_file_again(site, first_visit):
    for path, answer in first_visit.items():
        again = site.fetch(path, headers={**GZIP, "If-None-Match": answer.headers["ETag"]})
        assert (again.status, again.body) == (304, b""), path


def test_only_versioned_addresses_are_cached_for_good(first_visit):
    for path, answer in first_visit.items():
        versioned = path.startswith(("/libraries/", "/_dash-component-suites/"))
        assert ("immutable" in answer.headers["Cache-Control"]) == versioned, path


def test_the_grid_waits_until_it_is_asked_for(site, first_visit):
    assert not [path for path in first_visit if "dash_ag_grid" in path]
    for file in (GRID.script, *GRID.chunks):
        answer = site.fetch(GRID.address(file), headers=GZIP)
        assert (answer.status, answer.headers.get_content_type()) == (200, "text/javascript")


@pytest.mark.parametrize("accepted", ["identity", "gzip;q=0"])
@pytest.mark.parametrize(
    ("path", "body"),
    [
        ("assets/js/main.js", None),
        (PATH, json.dumps(envelope("frame", {"query": "n=16", "rough": True}))),
    ],
    ids=["file", "callback"],
)
def test_gzip_goes_only_to_those_who_take_it(site, path, body, accepted):
    packed = site.fetch(path, body, {**JSON, **GZIP})
    plain = site.fetch(path, body, {**JSON, "Accept-Encoding": accepted})
    assert (packed.headers["Content-Encoding"], plain.headers["Content-Encoding"]) == ("gzip", None)
    assert gzip.decompress(packed.body) == plain.body
    assert packed.headers["Vary"] == "Accept-Encoding"


def test_a_file_is_compressed_once_until_it_changes(tmp_path):
    path = tmp_path / "script.js"
    path.write_text("one")
    first = packed_file(path)
    assert packed_file(path) is first
    path.write_text("two")
    os.utime(path, (1, 1))
    with Flask(__name__).test_request_context(headers={"If-None-Match": f'W/"{first.etag}"'}):
        assert packed_file(path).response().get_data() == b"two"
