from playwright.sync_api import expect

from tests.support.servers import ROOT


def test_help_opens_the_manual_in_the_page_and_its_links_stay_there(tab):
    urls = []

    def note(request):
        urls.append(request.url)

    tab.page.on("request", note)
    tab.page.click("#help-open")
    dialog = tab.page.locator("#help")
    expect(dialog.get_by_role("heading", name="Steer a beam in five minutes")).to_be_attached()
    dialog.get_by_role("button", name="Controls and views").first.click()
    expect(dialog.get_by_role("heading", name="The controls")).to_be_attached()
    dialog.get_by_role("button", name="For lecturers").first.click()
    dialog.get_by_role("button", name="BEAMROOM_FRAME_ANCESTORS").click()
    expect(dialog.get_by_role("heading", name="Settings")).to_be_focused()
    expect(dialog.get_by_role("heading", name="Settings")).to_be_in_viewport()
    expect(dialog.locator("nav [aria-current=true]")).to_have_text("For administrators")
    tab.page.keyboard.press("Escape")
    expect(tab.page.locator("#help-open")).to_be_focused()
    tab.page.remove_listener("request", note)
    assert urls
    assert all(url.startswith(tab.url) for url in urls)


def test_the_first_page_is_true_step_by_step(tab):
    said = (ROOT / "docs" / "start.md").read_text("utf-8")

    def shows(*names):
        return all(tab.text(f"#metric-{name}") in said for name in names)

    assert tab.type("scan", "60").value("beta") == "−90"
    assert shows("width")
    assert "75.52" in [row[0].rstrip("°") for row in tab.rows("nulls")]
    tab.type("n", "16")
    assert shows("width", "sll")
    assert "120.00" in tab.type("d", "1").text("#maxima")
    tab.type("d", "0.5").choose("weighting", "chebyshev")
    assert tab.text("#metric-sll") == "−30.00 dB"
