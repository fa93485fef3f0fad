import numpy as np
from playwright.sync_api import expect

from antenna_core.state.element_rows import Row, rows_text


def test_a_copied_link_shows_the_same_picture_elsewhere(new_tab):
    first = new_tab(permissions=["clipboard-read", "clipboard-write"]).open()
    first.type("n", "12").type("scan", "35").choose("weighting", "hann").press("Pin")
    first.type("d", "0.8").choose("element", "short_dipole").choose("scale", "field")
    first.choose("ref", "broadside").choose("theme", "dark").show("phasors").type("probe", "10")
    entries = first.page.evaluate("history.length")
    first.press("Copy link")
    expect(first.page.locator("#copy-link")).to_have_text("Copied")
    link = first.page.evaluate("navigator.clipboard.readText()")
    assert link == first.page.evaluate("location.href")
    second = new_tab().open(link.split("?")[1])
    assert second.link() == first.link()
    for name in ("polar", "phasors", "rays"):
        assert second.drawing(name) == first.drawing(name)
    assert second.text("#metrics") == first.text("#metrics")
    assert second.page.evaluate("history.length") == entries


def test_a_notice_moves_no_plot(tab):
    before = tab.page.locator("#polar").bounding_box()
    expect(tab.go("d=wide").page.locator("#notice")).to_be_in_viewport(ratio=1)
    assert tab.page.locator("#polar").bounding_box() == before


def test_a_bad_value_is_ignored_with_a_notice_and_stays_text(tab):
    tab.open("N=12&d=<img src=x>&weighting=Binomial&utm_source=mail")
    assert "d must be a number from 0.01 to 10 λ, not “<img src=x>”" in tab.text("#notice")
    assert "utm_source" not in tab.text("#notice")
    assert tab.page.locator("#notice img").count() == 0
    assert (tab.value("n"), tab.value("d")) == ("12", "0.5")
    assert tab.page.input_value("#weighting-select") == "binomial"
    tab.press("Dismiss")
    expect(tab.page.locator("#notice")).to_be_hidden()


def test_a_large_table_travels_in_the_fragment_through_a_proxy(new_tab, proxied_site):
    values = np.random.default_rng(3).uniform(0.1, 2, (200, 5))
    elements = rows_text([Row(*row) for row in values.tolist()])
    first = new_tab(proxied_site.url).open(f"scale=field#elements={elements}")
    first.choose("scale", "power")
    assert first.link() == {"geometry": "custom", "elements": elements, "scale": "power"}
    assert len(first.page.evaluate("location.search")) < 100
    figures = first.text("#metrics")
    first.page.reload()
    assert first.settle().text("#metrics") == figures


def test_everything_stays_under_the_sub_path(new_tab, proxied_site):
    tab, asked = new_tab(proxied_site.url), []
    tab.page.on("request", lambda request: asked.append(request.url))
    tab.open().type("n", "5").show("working")
    expect(tab.page.locator("#working mjx-container").first).to_be_visible()
    tab.show("elements").press("QR")
    expect(tab.page.locator("#qr")).to_be_visible()
    assert tab.page.input_value("#share-link") == f"{proxied_site.url}?n=5&view=elements"
    assert proxied_site.url.endswith("/beamroom/")
    assert [url for url in asked if not url.startswith((proxied_site.url, "data:"))] == []
