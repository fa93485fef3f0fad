from playwright.sync_api import expect

from tests.browser.hands import HANDLE, Finger, Mouse, drag, middle, place_on
from tests.browser.layout import assert_nothing_clipped
from tests.support.tab import PHONE


def dot(number, plot="polar"):
    return f'#{plot} [data-element="{number}"]'


def head(quantity, number):
    return f'[data-stems={quantity}] [data-element="{number}"]'


def stem_places(tab, quantity, number):
    """A stem's head, and a function for the place that is a part of the way up its chart."""
    x, y = middle(tab, head(quantity, number))
    rule = tab.page.locator("#currents .rule").nth(1 if quantity == "phase" else 0)
    top, foot = rule.evaluate(
        "rule => (({top, bottom}) => [top, bottom])(rule.getClientRects()[0])"
    )
    return (x, y), lambda part: (x, foot + part * (top - foot))


def test_the_array_beside_the_plot_shows_count_spacing_weights_and_phase(tab):
    def drawn(query):
        return tab.go(query).page.eval_on_selector_all(
            "#polar [data-element]",
            """dots => dots.map((dot) => {
                const { y, height } = dot.getBoundingClientRect();
                return { y: y + height / 2, height, colour: getComputedStyle(dot).fill };
            })""",
        )

    plain, wide = drawn("n=5"), drawn("n=5&d=1&weighting=binomial&beta=90")
    assert len(plain) == len(wide) == 5
    assert plain[0]["y"] - plain[4]["y"] < wide[0]["y"] - wide[4]["y"]
    assert wide[0]["height"] < wide[1]["height"] < wide[2]["height"]
    assert [len({each["colour"] for each in dots}) for dots in (plain, wide)] == [1, 4]


def test_a_click_switches_an_element_and_the_sliders_and_the_beam_still_work(tab):
    tab.page.mouse.click(*middle(tab, dot(3)))
    assert tab.settle().link() == {"off": "3"}
    expect(tab.page.locator(dot(3))).not_to_be_checked()
    assert tab.text("#metric-directivity").startswith("7.00")
    drag(Mouse(tab.page), middle(tab, f"#polar {HANDLE}"), place_on(tab, "polar", 60, 0))
    assert tab.settle().type("n", "10").link() == {"n": "10", "scan": "60", "off": "3"}
    tab.page.mouse.click(*middle(tab, dot(3)))
    assert tab.settle().link() == {"n": "10", "scan": "60"}
    tab.go("geometry=planar&n=3&tab=currents").page.mouse.click(*middle(tab, dot(5, "layout")))
    assert tab.settle().link()["off"] == "5"


def test_the_keys_switch_elements_but_never_the_last(tab):
    tab.go("n=2").page.focus(dot(1))
    for key in ("Space", "ArrowUp", "Enter"):
        tab.page.keyboard.press(key)
    expect(tab.page.locator("#notice")).to_contain_text("The last element stays on")
    assert tab.settle().link() == {"n": "2", "off": "1"}


def test_a_row_that_a_table_holds_off_is_switched_on_again(tab):
    tab.go("geometry=custom&elements=0,0,0,1,0;0,0,0.5,1,0,0;0,0,1,1,0")
    expect(tab.page.locator(dot(2))).not_to_be_checked()
    tab.page.mouse.click(*middle(tab, dot(2)))
    expect(tab.page.locator(dot(2))).to_be_checked()
    assert tab.settle().link()["elements"] == "0,0,0,1,0;0,0,0.5,1,0;0,0,1,1,0"


def own(tab):
    link = tab.settle().link()
    return link.get("gains"), link.get("offsets")


def test_a_dragged_stem_sets_an_own_gain_and_the_sliders_go_on_working(tab):
    tab.go("n=3&weighting=binomial&tab=currents")
    start, at = stem_places(tab, "amplitude", 2)
    tab.page.mouse.click(*start)
    assert own(tab) == (None, None)
    # The largest goes under the others and back, so the plot's own scale would move meanwhile.
    mouse = Mouse(tab.page)
    mouse.down(start)
    for part in (0.2, 0.8):
        mouse.move(at(part))
        expect(tab.page.locator("#currents")).to_contain_text(f"element 2: {part}")
        assert own(tab) == (f"1,{part}", None)
    mouse.up()
    expect(tab.page.locator(head("amplitude", 2))).to_have_attribute("aria-valuetext", "1")
    start, at = stem_places(tab, "phase", 3)
    drag(mouse, start, at(0.75))
    expect(tab.page.locator("#currents")).not_to_contain_text("of element")
    assert own(tab) == ("1,0.8", "0,0,90")
    assert_nothing_clipped(tab)
    assert own(tab.press("Undo")) == ("1,0.8", None)
    assert own(tab.type("scan", "60").type("n", "5")) == ("1,0.8", None)
    assert tab.value("gains") == "1, 0.8"


def test_quick_keys_on_the_stems_all_count(new_tab):
    # In a page that has been used, Tab would go to the stem that was last touched.
    tab = new_tab().open("n=3&tab=currents")
    tab.page.focus(head("amplitude", 1))
    for key in ("ArrowDown", "ArrowDown", "ArrowRight", "PageDown", "Tab", "Shift+ArrowUp"):
        tab.page.keyboard.press(key)
    expect(tab.page.locator("#currents")).not_to_contain_text("of element")
    assert own(tab) == ("0.9,0.5", "50")


def test_currents_scaled_to_the_edge_read_as_binomial_coefficients(tab):
    tab.go("n=10&weighting=binomial&norm=edge&tab=currents")
    half = ["1", "9", "36", "84", "126"]
    assert tab.page.locator(".stem-value").all_text_contents() == half + half[::-1]
    assert_nothing_clipped(tab)


def test_a_finger_switches_an_element_and_drags_a_stem(new_tab):
    tab = new_tab(**PHONE).open("n=4&tab=currents")
    tab.page.touchscreen.tap(*middle(tab, dot(4)))
    expect(tab.page.locator(dot(4))).not_to_be_checked()
    assert tab.settle().link() == {"n": "4", "off": "4", "tab": "currents"}
    tab.page.eval_on_selector("#currents-panel", "panel => panel.scrollIntoView({block: 'end'})")
    start, at = stem_places(tab.settle(), "amplitude", 2)
    drag(Finger(tab.page, rests=True), start, at(0.4))
    expect(tab.page.locator("#currents")).not_to_contain_text("of element")
    assert own(tab) == ("1,0.4", None)
    expect(tab.page.locator(dot(4))).not_to_be_checked()
