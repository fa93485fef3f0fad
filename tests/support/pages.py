"""Checks that a server, however it was installed or started, delivers the whole page."""

import re

from tests.support.callbacks import ask
from tests.support.servers import ROOT
from tests.support.tab import PATIENCE_MS


def named_files(server):
    """The scripts and styles that the page's HTML names."""
    return re.findall(r'(?:src|href)="(?!data:)([^"]+)"', server.fetch().body.decode())


def check_files_and_lessons(server):
    assets = ROOT / "assets"
    for path in assets.rglob("[!.]*.*"):
        served = server.fetch(f"assets/{path.relative_to(assets).as_posix()}")
        assert served.body == path.read_bytes(), path
    assert "<table>" in ask(server, "manual", page="classroom")["html"]
    lessons = sorted((ROOT / "components" / "lessons" / "library").glob("*.toml"))
    assert lessons
    for path in lessons:
        assert "error" not in ask(server, "lesson-step", lesson=path.stem, step=1), path


def check_in_browser(browser, server):
    """The page draws a known case, with its styles, and asks for nothing outside its path."""
    faults, urls = [], []
    with browser.new_context() as context:
        context.set_default_timeout(PATIENCE_MS)
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("console", lambda line: line.type == "error" and faults.append(line.text))
        page.on("request", lambda request: urls.append(request.url))
        page.goto(f"{server.url}?n=10&d=0.25&scan=0")
        page.locator("#nulls").get_by_text("53.13").first.wait_for()
        page.locator("#polar .main-svg").first.wait_for()
        styled = page.evaluate("[...document.styleSheets].some(s => s.href && s.cssRules.length)")
    assert styled
    assert faults == []
    assert [url for url in urls if not url.startswith((server.url, "data:", "blob:"))] == []
