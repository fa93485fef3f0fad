import json
import re

import pytest
from dash import dcc, html

from components.controls.markup import NativeInput
from components.serving import opening
from components.serving.application import create_app
from components.serving.plain_html import plain_html
from components.serving.settings import Settings
from tests.support.callbacks import ask

HOSTILE = "</script><script>alert(1)</script><!--"


def opening_in(text):
    return json.loads(re.search(r'<script id="opening"[^>]*>(.*?)</script>', text)[1])


def opening_of(site, query):
    answer = site.fetch(f"?{query}")
    assert answer.status == 200
    return opening_in(answer.body.decode())


@pytest.mark.parametrize(
    ("layout", "text"),
    [
        (html.P(["a < b", html.Br(), 3, None]), "<p>a &lt; b<br>3</p>"),
        (html.Label(htmlFor="n", className='"x'), '<label class="&quot;x" for="n"></label>'),
        (html.Div(hidden=True, tabIndex=0), '<div hidden tabindex="0"></div>'),
        (html.Button(disabled=False), "<button></button>"),
        (NativeInput(readOnly=True, spellCheck=False), '<input readonly spellcheck="false">'),
        (
            html.P(style={"marginTop": 4, "opacity": 0.5, "width": "50%"}),
            '<p style="margin-top:4px;opacity:0.5;width:50%"></p>',
        ),
        (NativeInput(rows=4, multiline=True), '<textarea rows="4"></textarea>'),
    ],
)
def test_a_layout_as_plain_html(layout, text):
    assert plain_html(layout) == text


def test_what_only_react_can_draw_is_refused_with_the_remedy():
    with pytest.raises(TypeError, match="put it in a dash_view"):
        plain_html(dcc.Markdown("x"))


@pytest.mark.parametrize(
    "query", ["", "n=10&scan=60&view=phasors", "geometry=planar&n=8", "n=5&beta=1e-7&off=2,3"]
)
def test_the_page_holds_the_replies_that_it_would_ask_for(site, query):
    assert opening_of(site, query) == {
        "query": query,
        "open": ask(site, "open", query=query),
        "frame": ask(site, "frame", query=query, rough=False),
    }


def test_a_bad_link_opens_with_what_is_good_in_it(site):
    opened = opening_of(site, "N=12&d=%ff&theme=dark")
    assert opened["open"]["problems"][0].startswith("d must be")
    assert opened["frame"] == ask(site, "frame", query="n=12", rough=False)


@pytest.mark.parametrize("query", ["n=65", "n=9&d=8.1", "geometry=planar&n=9", "view=waves"])
def test_a_costly_link_gets_its_page_without_a_frame(site, query):
    opened = opening_of(site, query)
    assert (opened["open"], opened["frame"]) == (ask(site, "open", query=query), None)


def test_a_long_link_is_left_to_the_page(site):
    assert opening_of(site, "utm=" + "x" * opening.LONGEST_QUERY) is None


def test_a_fault_in_the_frame_does_not_cost_the_page(monkeypatch, caplog):
    monkeypatch.setattr(opening, "build_array", lambda state: 1 / 0)
    answer = create_app(Settings()).server.test_client().get("/")
    assert (answer.status_code, opening_in(answer.text)) == (200, None)
    assert "ZeroDivisionError" in caplog.text


def test_users_text_stays_text(site):
    text = site.fetch(f"?label1={HOSTILE}&d={HOSTILE}&theme={HOSTILE}").body.decode()
    assert opening_in(text)["open"]["state"]["label1"] == HOSTILE
    assert "<script>alert" not in text
    assert "<!--" not in text


@pytest.mark.parametrize(("query", "root"), [("", ""), ("theme=dark", ' data-theme="dark"')])
def test_the_links_theme_is_set_before_any_script_runs(site, query, root):
    assert f'<html lang="en"{root}>' in site.fetch(f"?{query}").body.decode()
