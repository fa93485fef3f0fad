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


def test_no_inline_script_is_allowed(site):
    assert policy(site.fetch())["script-src"] == ["'self'"]


def test_framing_is_a_setting_and_debugging_is_not(configured_site):
    answer = configured_site.fetch()
    assert policy(answer)["frame-ancestors"] == ["'self'", "https://course.example"]
    config = json.loads(re.search(rb'"application/json">(.*?)</script>', answer.body)[1])
    assert config["ui"] is False
    assert "hot_reload" not in config
