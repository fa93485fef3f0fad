import base64
import hashlib
import json
import re

import pytest


def policy(answer):
    directives = map(str.split, answer.headers["Content-Security-Policy"].split(";"))
    return {name: sources for name, *sources in directives}


@pytest.mark.parametrize("path", ["", "assets/js/main.js", "api/analysis", "api/analysis?n=0", "x"])
def test_every_reply_is_protected(site, path):
    answer = site.fetch(path)
    assert answer.headers["X-Content-Type-Options"] == "nosniff"
    assert policy(answer)["default-src"] == policy(answer)["frame-ancestors"] == ["'self'"]


def test_the_only_inline_scripts_allowed_are_those_of_the_page(site):
    answer = site.fetch()
    scripts = re.findall(rb'<script[^>]*"application/javascript">(.*?)</script>', answer.body)
    hashes = [base64.b64encode(hashlib.sha256(script).digest()).decode() for script in scripts]
    assert policy(answer)["script-src"] == ["'self'", *(f"'sha256-{text}'" for text in hashes)]


def test_the_page_does_not_echo_its_link(site):
    assert b"echoed" not in site.fetch("?label1=%3Cb%3Eechoed").body


def test_framing_is_a_setting_and_debugging_is_not(configured_site):
    answer = configured_site.fetch()
    assert policy(answer)["frame-ancestors"] == ["'self'", "https://course.example"]
    config = json.loads(re.search(rb'"application/json">(.*?)</script>', answer.body)[1])
    assert config["ui"] is False
    assert "hot_reload" not in config
