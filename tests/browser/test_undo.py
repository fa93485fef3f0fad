from playwright.sync_api import expect


def can(tab):
    return {way for way in ("undo", "redo") if tab.page.is_enabled(f"#{way}")}


def test_each_kind_of_change_is_one_step_back_and_forth(new_tab):
    tab = new_tab().open("n=5")
    assert can(tab) == set()
    links = [tab.link()]
    for change in (
        lambda: tab.type("scan", "60"),
        lambda: tab.page.click("[data-action=keep][data-value=beta]"),
        lambda: tab.choose("weighting", "binomial"),
        lambda: tab.type("off", "2"),
        lambda: tab.press("Pin"),
        lambda: tab.choose("geometry", "planar"),
        lambda: tab.press("Reset"),
    ):
        change()
        links.append(tab.settle().link())
    assert len(set(map(str, links))) == len(links)
    for link in reversed(links[:-1]):
        assert tab.press("Undo").settle().link() == link
    assert can(tab) == {"redo"}
    assert tab.value("n") == "5"
    for link in links[1:]:
        assert tab.press("Redo").settle().link() == link
    assert can(tab) == {"undo"}


def test_a_drag_is_one_step_and_the_keys_walk_through_them(tab):
    def after(keys):
        tab.page.keyboard.press(keys)
        return tab.settle().link()

    links = []
    for start, end in ((0.5, 0.8), (0.8, 0.3)):
        with tab.dragging("beta", start) as move:
            move(0.6)
            move(end)
        links.append(tab.settle().link())
    assert links == [{"beta": "108"}, {"beta": "-72"}]
    assert after("Control+z") == links[0]
    assert after("Meta+z") == {}
    assert after("Control+Shift+Z") == links[0]
    assert after("Control+y") == links[1]


def test_a_new_change_ends_redo_and_the_theme_is_no_step(tab):
    tab.type("n", "12").choose("theme", "dark")
    assert tab.press("Undo").settle().link() == {"theme": "dark"}
    assert "redo" in can(tab)
    tab.type("d", "0.7")
    assert "redo" not in can(tab)


def test_a_box_keeps_the_keys_until_its_entry_is_confirmed(tab):
    tab.type("n", "12").page.locator("#off-box").press_sequentially("3")
    tab.page.keyboard.press("Control+z")
    assert (tab.value("off"), tab.link()) == ("", {"n": "12"})
    tab.type("d", "0.7").page.keyboard.press("Control+z")
    assert (tab.value("d"), tab.link()) == ("0.5", {"n": "12"})


def test_undo_takes_back_a_reveal(tab):
    asked = tab.go("lesson=scanning&step=3").link()
    tab.press("Reveal")
    expect(tab.page.locator("#lesson-before")).to_be_visible()
    assert tab.press("Undo").settle().link() == asked
    expect(tab.page.locator("#lesson-answer")).to_be_visible()
    expect(tab.page.locator("#lesson-before")).to_be_hidden()
