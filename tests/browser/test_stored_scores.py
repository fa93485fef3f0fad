import json

from playwright.sync_api import expect

from tests.release.second import FOLDER


def test_the_scores_and_the_seed_that_a_release_stored_are_still_used(new_tab):
    stored = json.loads((FOLDER / "scores.json").read_text("utf-8"))["localStorage"]
    tab = new_tab()
    tab.page.add_init_script(f"Object.assign(localStorage, {json.dumps(stored)})")
    tab.open("view=lessons")
    expect(tab.page.locator("[data-value=broadside] .tick")).to_contain_text("3 of 5")
    expect(tab.page.locator("[data-value=task-aim] .tick")).to_contain_text("✓")
    expect(tab.page.locator("[data-value=scanning] .tick")).to_be_empty()
    tab.unfold()
    tab.page.click("li [data-value=task-jammer]")
    expect(tab.page.locator("#goals li")).to_have_count(5)
    assert tab.link()["seed"] == "4321"
