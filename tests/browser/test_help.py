from playwright.sync_api import expect


def test_help_opens_the_manual_in_the_page_and_its_links_stay_there(tab):
    urls = []

    def note(request):
        urls.append(request.url)

    tab.page.on("request", note)
    tab.page.click("#help-open")
    dialog = tab.page.locator("#help")
    expect(dialog.get_by_role("heading", name="The controls")).to_be_attached()
    dialog.get_by_role("button", name="BEAMROOM_FRAME_ANCESTORS").click()
    expect(dialog.get_by_role("heading", name="Settings")).to_be_focused()
    expect(dialog.get_by_role("heading", name="Settings")).to_be_in_viewport()
    expect(dialog.locator("nav [aria-current=true]")).to_have_text("Hosting")
    tab.page.keyboard.press("Escape")
    expect(tab.page.locator("#help-open")).to_be_focused()
    tab.page.remove_listener("request", note)
    assert urls
    assert all(url.startswith(tab.url) for url in urls)
