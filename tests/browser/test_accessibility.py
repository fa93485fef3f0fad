import pytest
from playwright.sync_api import expect

from tests.support.servers import ROOT
from tests.support.tab import PHONE, VIEWS

AXE = ROOT / "node_modules" / "axe-core" / "axe.min.js"


def serious_violations(tab, options):
    return tab.page.evaluate(
        """async (options) => (await axe.run(options)).violations
            .filter(({ impact }) => ["serious", "critical"].includes(impact))
            .flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`))""",
        {"resultTypes": ["violations"], **options},
    )


# The dark theme differs in its colours alone.
@pytest.mark.parametrize(("theme", "options"), [("light", {}), ("dark", {"runOnly": "cat.color"})])
def test_axe_finds_nothing_serious(new_tab, theme, options):
    tab_3d = new_tab(webgl=True).open()
    tab_3d.page.evaluate(AXE.read_text(encoding="utf-8"))
    tab_3d.unfold()
    extras = (
        "geometry=planar&pin1=n%3D4&probe=0&d=99",
        "d=1.2&bits=3&off=2&tab=currents",
        "geometry=planar&tab=uv",
        "projector=1&d=1.2&bits=3",
        "projector=1&panel=maxima",
        "embed=1",
    )
    for query in (*(f"view={view}" for view in VIEWS), *extras):
        tab_3d.go(f"theme={theme}&{query}")
        if "working" in query:
            expect(tab_3d.page.locator("#working mjx-container").first).to_be_visible()
        assert serious_violations(tab_3d, options) == [], query
    tab_3d.go(f"theme={theme}&lesson=end-fire")
    expect(tab_3d.page.locator("#lesson")).to_be_visible()
    assert serious_violations(tab_3d.settle(), options) == []
    for dialog in ("QR", "Export", "Help"):
        expect(tab_3d.press(dialog).page.locator("dialog[open]")).to_be_visible()
        assert serious_violations(tab_3d.settle(), options) == [], dialog
        tab_3d.page.keyboard.press("Escape")
    expect(
        tab_3d.go(f"theme={theme}").press("Start here").page.locator("#tour-next")
    ).to_be_visible()
    assert serious_violations(tab_3d.settle(), options) == []
    tab_3d.page.click("#views-open")
    assert serious_violations(tab_3d, options) == []
    tab_3d.page.keyboard.press("Escape")


def test_axe_finds_nothing_serious_on_a_phone(new_tab):
    tab = new_tab(**PHONE).open()
    tab.page.evaluate(AXE.read_text(encoding="utf-8"))
    for query in ("d=1.2&bits=3&pin1=n%3D4", "view=phasors&theme=dark", "panel=maxima"):
        assert serious_violations(tab.go(query), {}) == [], query


def test_sliders_take_fine_usual_and_coarse_steps(tab):
    for name, key, shown in [
        ("d", "ArrowRight", "0.51"),
        ("d", "Alt+ArrowUp", "0.511"),
        ("d", "ArrowLeft", "0.51"),
        ("d", "Shift+ArrowRight", "0.61"),
        ("d", "PageDown", "0.51"),
        ("n", "Alt+ArrowUp", "9"),
        ("n", "End", "64"),
        ("scan", "ArrowLeft", "89"),
        ("beta", "Home", "−180"),
    ]:
        tab.page.press(f"#{name}-slider", key)
        assert tab.value(name) == shown
    assert tab.page.get_attribute("#beta-slider", "aria-valuetext") == "−180 °"


def test_the_tab_key_reaches_every_control_with_a_visible_focus(new_tab):
    tab = new_tab(webgl=True)
    reached = {}
    tab.open().unfold()
    for _ in range(120):
        tab.page.keyboard.press("Tab")
        name, outline = tab.page.evaluate(
            "[document.activeElement.id, getComputedStyle(document.activeElement).outlineStyle]"
        )
        reached[name] = outline
    wanted = tab.page.eval_on_selector_all(
        ":is(input, select, button, .table)[id]:not(:disabled):visible",
        "all => all.map(({ id }) => id)",
    )
    assert {name: reached.get(name) for name in wanted} == dict.fromkeys(wanted, "solid")
    tab.page.press("#pattern-3d", "ArrowLeft")
    expect(tab.page.locator("#pattern-3d-panel .reset-zoom")).to_be_visible()


def test_a_screen_reader_hears_the_pattern_once_a_drag_ends(new_tab):
    tab = new_tab()
    said = tab.open().page.locator("#announcer")
    with tab.dragging("scan", 0.5) as move:
        move(1 / 3)
        tab.settle().page.wait_for_timeout(900)
        assert said.text_content() == ""
    expect(said).to_contain_text("steered to 60°. Beamwidth 14.84°")
    expect(tab.page.get_by_role("table", name="Table of nulls")).to_be_visible()


def test_reduced_motion_starts_the_waves_paused(new_tab):
    tab = new_tab(reduced_motion="reduce").open("view=waves")
    expect(tab.page.locator("#pause-waves")).to_have_text("Play")
