import base64
import gzip
import json

import pytest

from antenna_core.files.sheets import MAX_FILE_BYTES
from components.page import Page
from components.serving.guards import MAX_BODY_BYTES
from tests.support.callbacks import JSON, PATH, ask, envelope, post

GOOD = envelope("open", {"query": "n=4"})
CALLBACKS = Page().callbacks
MALFORMED = {
    "empty": "",
    "not JSON": "n=4",
    "cut short": json.dumps(GOOD)[:-9],
    "not UTF-8": b'{"output": "\xff"}',
    "half a character": json.dumps(envelope("open", {"query": "\ud800"})),
    "NaN": json.dumps(envelope("open", {"query": float("nan")})),
    "null": "null",
    "a list": "[]",
    "a string": '"output"',
    "nested lists": "[" * 200_000 + "]" * 200_000,
    "nested objects": '{"a":' * 100_000 + "1" + "}" * 100_000,
    "nested value": json.dumps(GOOD).replace('"n=4"', "[" * 1000 + "]" * 1000),
    "unknown callback": json.dumps(envelope("other", {})),
    "unhashable output": json.dumps({**GOOD, "output": []}),
    "no inputs": json.dumps({**GOOD, "inputs": []}),
    "inputs as text": json.dumps({**GOOD, "inputs": "x"}),
    "other outputs": json.dumps({**GOOD, "outputs": 3}),
    "extra key": json.dumps({**GOOD, "streamDownlink": 1}),
    "no request": json.dumps(envelope("open", None)),
    "missing field": json.dumps(envelope("open", {})),
    "extra field": json.dumps(envelope("open", {"query": "", "more": 1})),
    "wrong type": json.dumps(envelope("open", {"query": 4})),
    "out of range": json.dumps(envelope("frame", {"query": "n=1000000", "rough": False})),
}


@pytest.fixture(autouse=True)
def quiet_log(site):
    before = site.log
    yield
    assert "Traceback" not in site.log.removeprefix(before)


def refusal(answer):
    return answer.status, json.loads(answer.body)["error"]


def test_the_request_that_the_others_spoil_is_answered(site):
    assert ask(site, "open", query="n=4")["state"]["n"] == 4


@pytest.mark.parametrize("fault", MALFORMED)
def test_a_malformed_callback_is_refused(site, fault):
    status, message = refusal(site.fetch(PATH, MALFORMED[fault], JSON))
    assert status == 400
    assert 10 < len(message) < 300


def test_a_callback_must_say_that_it_is_json(site):
    assert site.fetch(PATH, json.dumps(GOOD), {"Content-Type": "text/plain"}).status == 400


@pytest.mark.parametrize("callback", CALLBACKS, ids=lambda callback: callback.name)
def test_no_callback_fails_on_odd_values_of_the_right_type(site, callback):
    odd = [("", 0), ("\0%\n=&=", -1), ("../x", 2**63), ("λ" * 80_000, 1), ("n=4&" * 9999, 1)]
    for text, number in odd:
        form = {"kind": "task", "set": text, "goals": [{"at": number}], "cells": []}
        values = {str: text, int: number, bool: True, dict: {**form, "steps": [form]}, list: [form]}
        request = {name: values[kind] for name, kind in callback.fields.items()}
        assert post(site, callback.name, request).status in (200, 400)


@pytest.mark.parametrize("path", [PATH, "api/analysis"])
@pytest.mark.parametrize("chunked", [False, True])
def test_an_oversized_body_is_refused(site, path, chunked):
    body = b" " * (MAX_BODY_BYTES + 1000)
    status, message = refusal(site.fetch(path, iter([body]) if chunked else body, JSON))
    assert status == 413
    assert "1.5 MB" in message


def test_a_body_is_refused_by_its_stated_length_before_it_is_sent(site):
    assert site.fetch(PATH, b"", {**JSON, "Content-Length": str(10**10)}).status == 413


def test_a_compressed_body_is_not_unpacked(site):
    body = gzip.compress(json.dumps(GOOD).encode())
    assert site.fetch(PATH, body, {**JSON, "Content-Encoding": "gzip"}).status == 415


@pytest.mark.parametrize("way", ["site", "proxied_site"])
def test_the_largest_file_fits_and_a_larger_one_is_told_why_not(request, way):
    def imported(size_bytes):
        file = base64.b64encode(b"z\n0\n0.5\n".ljust(size_bytes, b"\n")).decode()
        return ask(request.getfixturevalue(way), "table-import", file_base64=file)

    assert imported(MAX_FILE_BYTES) == {"elements": "0,0,0,1,0;0,0,0.5,1,0"}
    assert "1 MB" in imported(MAX_FILE_BYTES + 50_000)["error"]


def test_a_wrong_method_is_told_the_right_ones(site):
    answer = site.fetch("healthz", b"")
    assert answer.status == 405
    assert "GET" in answer.headers["Allow"]


@pytest.mark.parametrize(
    "path",
    [
        "assets/../app.py",
        "assets/%2e%2e/app.py",
        "assets/js",
        "assets/%00",
        "assets/" + "x" * 300,
        "libraries/plotly-0/plotly.min.js",
        "_dash-component-suites/dash/dash.py",
        "_dash-component-suites/os/path.py",
    ],
)
def test_only_the_files_of_the_page_are_served(site, path):
    assert site.fetch(path).status == 404
