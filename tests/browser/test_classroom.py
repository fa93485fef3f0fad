import segno
from playwright.sync_api import expect

from tests.browser.layout import assert_nothing_clipped
from tests.support.tab import PHONE, VIEWS


def swipe(tab, start, stop, midway=lambda: None):
    touch = tab.page.context.new_cdp_session(tab.page)

    def send(kind, *points):
        touches = [{"x": x, "y": y} for x, y in points]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": touches})

    send("touchStart", start)
    for k in range(1, 11):
        send("touchMove", [a + (b - a) * k / 10 for a, b in zip(start, stop, strict=True)])
    midway()
    send("touchEnd")


def test_projector_mode_is_large_thick_and_spare(tab_3d):
    def sizes():
        return tab_3d.graph(
            "polar",
            "[graph.layout.font.size, graph.data.find(({uid}) => uid === 'live0').line.width]",
        )

    usual = tab_3d.page.locator("#polar").bounding_box()["height"], *sizes()
    tab_3d.press("Projector").settle()
    large = tab_3d.page.locator("#polar").bounding_box()["height"], *sizes()
    # The polar plot is already the hero on a laptop, so it gains less than its type and lines.
    assert large[0] > usual[0] + 80
    assert all(after > 1.3 * before for before, after in zip(usual[1:], large[1:], strict=True))
    expect(tab_3d.page.locator("#nulls")).to_be_hidden()
    assert tab_3d.link() == {"projector": "1"}
    for view in VIEWS:
        assert_nothing_clipped(tab_3d.go(f"projector=1&view={view}"))
    for query, needed in [
        ("lesson=end-fire&step=3&revealed=1", "#pattern-3d"),
        ("view=multiplication", "#dipole-offer"),
        ("view=nearfield&n=64&frequency=2400", "#distances th:last-child"),
        ("view=visible&d=1.5&scan=70", "#window"),
    ]:
        assert_nothing_clipped(tab_3d.go(f"projector=1&{query}"))
        expect(tab_3d.page.locator(needed)).to_be_in_viewport(ratio=0.99)


def test_plots_follow_the_theme(tab_3d):
    tab_3d.page.emulate_media(color_scheme="dark")
    expect(tab_3d.page.locator("html")).to_have_attribute("data-theme", "dark")
    for theme, paper in (("auto", "#181f28"), ("light", "#ffffff"), ("dark", "#181f28")):
        tab_3d.choose("theme", theme)
        for plot in ("polar", "array-factor", "pattern-3d"):
            assert tab_3d.graph(plot, "graph.layout.paper_bgcolor") == paper


def test_the_qr_code_holds_the_link_and_warns_of_a_local_address(tab):
    tab.go("n=5").press("QR")
    code = segno.make_qr(f"{tab.url}?n=5", error="L", mode="byte")
    expect(tab.page.locator("#qr")).to_have_attribute(
        "src", code.svg_data_uri(light="#fff", omitsize=True)
    )
    expect(tab.page.locator("#local-warning")).to_be_visible()


def test_a_public_address_gets_no_warning(new_tab, site):
    # The name is answered from the test's own server, and is never looked up.
    public = "http://beamroom.test/"
    tab = new_tab(public)
    tab.page.route(
        f"{public}**",
        lambda route: route.fulfill(
            response=route.fetch(url=route.request.url.replace(public, site.url))
        ),
    )
    tab.open("n=5").press("Copy link")
    expect(tab.page.locator("#copy-link")).to_have_text("Copied")
    expect(tab.press("QR").page.locator("#qr")).to_be_visible()
    expect(tab.page.locator("#local-warning")).to_be_hidden()


def test_the_embed_code_gives_a_compact_page(new_tab):
    tab = new_tab(viewport={"width": 760, "height": 560}).open("n=5").press("QR")
    assert f'src="{tab.url}?n=5&amp;embed=1"' in tab.page.input_value("#share-embed")
    tab.open("n=5&embed=1")
    expect(tab.page.locator("header")).to_be_hidden()
    for part in ("#polar", "#n-slider", "#scan-slider"):
        expect(tab.page.locator(part)).to_be_in_viewport(ratio=1)
    expect(tab.page.locator("#open-full")).to_have_attribute("href", f"{tab.url}?n=5")
    assert_nothing_clipped(tab)


def test_on_a_phone_nothing_scrolls_sideways(new_tab):
    tab = new_tab(webgl=True, **PHONE).open()
    extras = ("geometry=planar", "pin1=n%3D4&pin2=n%3D5&pin3=n%3D6", "lesson=end-fire")
    for query in (*(f"view={view}" for view in VIEWS), *extras):
        assert_nothing_clipped(tab.go(query))
        assert tab.page.evaluate("[innerWidth, document.body.scrollWidth]") == [390, 390]


def test_on_a_phone_the_polar_plot_stays_in_sight_of_a_finger(new_tab):
    tab = new_tab(**PHONE).open()
    before = tab.drawing("polar")
    tab.page.evaluate("scrollTo(0, 250)")

    def still_in_sight():
        assert tab.settle().drawing("polar") != before
        expect(tab.page.locator("#polar")).to_be_in_viewport(ratio=1)

    swipe(tab, tab.point_on("scan", 0.5), tab.point_on("scan", 0.2), still_in_sight)
    assert abs(float(tab.link()["scan"]) - 36) <= 4


def test_on_a_phone_a_swipe_up_only_scrolls_and_a_tap_sets_a_slider(new_tab):
    tab = new_tab(**PHONE).open().press("Close the tour")
    tab.page.touchscreen.tap(*tab.point_on("scan", 0.25))
    tapped = tab.settle().link()
    assert abs(float(tapped["scan"]) - 45) <= 4
    plot = tab.page.locator("#polar").bounding_box()
    on_slider, on_plot = tab.point_on("d", 0.8), (plot["x"] + 150, plot["y"] + 170)
    for x, y in (on_slider, on_plot):
        if (x, y) == on_plot:
            # A page that is loaded again keeps its place, so this swipe gets a fresh one.
            tab = new_tab(**PHONE).open(f"scan={tapped['scan']}")
        swipe(tab, (x, y), (x + 5, y - 150))
        tab.page.wait_for_function("() => scrollY > 0")
        assert (tab.settle().link(), tab.page.input_value("#d-slider")) == (tapped, "0.5")


def test_on_a_phone_every_slider_has_its_result_in_sight(new_tab):
    tab = new_tab(**PHONE).open()
    for view, result in (("working", "#working"), ("elements", "#polar")):
        tab.go(f"view={view}").page.locator("#scan-slider").scroll_into_view_if_needed()
        expect(tab.page.locator(result)).to_be_in_viewport(ratio=1)


def test_on_a_phone_the_3d_plot_turns_only_when_asked(new_tab):
    def swipe_up():
        tab.page.locator("#pattern-3d").evaluate("plot => plot.scrollIntoView({block: 'end'})")
        box, top = tab.page.locator("#pattern-3d").bounding_box(), tab.page.evaluate("scrollY")
        swipe(tab, (150, box["y"] + 200), (150, box["y"] + 60))
        tab.page.wait_for_timeout(400)
        eye = tab.graph("pattern-3d", "graph._fullLayout.scene._scene.getCamera().eye.z")
        return tab.page.evaluate("scrollY") > top, abs(eye - home) > 0.05

    tab = new_tab(webgl=True, **PHONE).open()
    home = tab.graph("pattern-3d", "graph.layout.scene.camera.eye.z")
    assert swipe_up() == (True, False)
    tab.press("Rotate")
    assert swipe_up() == (False, True)


def test_without_webgl_a_heat_map_says_why(tab):
    assert "no WebGL" in tab.go("scan=60").text("#pattern-3d-note")
    peak = """(({y, z}) => y[z.findIndex((row) => row[0] === 0)])(graph.data[0])"""
    assert tab.graph("pattern-3d", peak) == 60
    assert tab.go("geometry=planar").graph("pattern-3d", peak) == 0
    assert_nothing_clipped(tab)
