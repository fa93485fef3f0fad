"""The Receive view: each gesture by mouse, finger and keyboard."""

from playwright.sync_api import expect

from tests.browser.hands import Finger, Mouse, drag, middle, place_on, upload
from tests.support.tab import PHONE

SCENE = "view=receive&sources=90:0,70:30"


def source(plot, index):
    return f'#{plot} [data-grips="source"] [data-grip="{index}"]'


def test_a_click_drops_a_source_and_the_adapted_null_follows_its_drag(tab):
    tab.go("view=receive")
    for angle_deg in (90, 50):
        tab.page.mouse.click(*place_on(tab, "polar", angle_deg, -22 if angle_deg == 90 else -10))
        tab.settle()
    assert tab.link()["sources"] == "90:10,50:20"
    tab.page.get_by_role("switch", name="Adapt the weights").check()
    tab.settle()
    drag(Mouse(tab.page), middle(tab, source("polar", 1)), place_on(tab, "polar", 125, -10))
    assert tab.settle().link()["sources"] == "90:10,125:20"
    assert float(tab.rows("receive-table")[1][3].replace("−", "-")) < -30
    tab.show("pattern")
    assert min(abs(float(row[0]) - 125) for row in tab.rows("nulls")) < 0.1
    tab.press("Undo")
    tab.press("Undo")
    assert tab.settle().link()["sources"] == "90:10,50:20"


def test_a_source_follows_the_hand_while_the_server_is_silent(tab):
    tab.go(f"{SCENE}&receive=directions&adapt=mvdr")
    held = []
    tab.page.route("**/_dash-update-component*", lambda route: held.append(route))
    hand, there = Mouse(tab.page), place_on(tab, "receive-plot", 140, 20)
    hand.down(middle(tab, source("receive-plot", 1)))
    hand.move(there)
    for plot in ("polar", "receive-plot"):
        expect(tab.page.locator(source(plot, 1))).to_have_attribute("aria-valuenow", "140")
    hand.up()
    tab.page.unroute_all()
    assert tab.settle().rows("receive-table")[1][3] == "140.00° (0.00)"


def test_a_finger_drops_and_drags_a_source_and_sets_its_strength(new_tab):
    phone = new_tab(**PHONE).open("view=receive&sources=90:0")
    phone.page.touchscreen.tap(*place_on(phone, "polar", 40, -10))
    assert phone.settle().link()["sources"] == "90:0,40:20"
    drag(
        Finger(phone.page, rests=True),
        middle(phone, source("polar", 1)),
        place_on(phone, "polar", 140, -10),
    )
    assert phone.settle().link()["sources"] == "90:0,140:20"
    slider = phone.page.get_by_role("slider", name="Interferer 1: strength")
    slider.evaluate("slider => slider.scrollIntoView({block: 'end'})")
    box = slider.bounding_box()
    y = box["y"] + box["height"] / 2
    drag(Finger(phone.page), (box["x"] + box["width"] / 2, y), (box["x"] + box["width"], y))
    assert phone.settle().link()["sources"] == "90:0,140:60"


def test_the_keyboard_adds_moves_sets_and_removes_sources(tab):
    page = tab.go("view=receive&ref=broadside").page
    for _ in range(2):
        page.get_by_role("button", name="Add a source").press("Enter")
    assert tab.settle().link()["sources"] == "90:10,65:20"
    page.locator(source("polar", 1)).press("Shift+ArrowRight")
    page.get_by_role("slider", name="Interferer 1: strength").press("ArrowRight")
    assert tab.settle().link()["sources"] == "90:10,55:21"
    box = page.get_by_role("textbox", name="Wanted source: angle")
    box.fill("400")
    box.press("Enter")
    assert tab.text("#sources-message") == "Enter an angle from −270 to 270°."
    box.fill("−10")
    box.press("Enter")
    page.locator(source("polar", 1)).press("Delete")
    assert tab.settle().link()["sources"] == "100:10"
    assert tab.text("#sources-message") == ""


def test_playing_a_sweep_draws_it_and_leaves_the_beam_where_it_was(tab):
    page = tab.go(f"{SCENE}&receive=sweep&scan=120").page
    tab.press("Play")
    page.wait_for_function("() => Math.abs(document.getElementById('scan-box').value - 65) < 45")
    expect(page.locator("#receive-plot .curtain")).to_be_visible()
    expect(page.locator("#receive-plot .curtain")).to_have_count(0)
    assert tab.settle().link()["scan"] == "120"


def test_a_measured_sweep_lies_over_the_models(tab):
    tab.go(f"{SCENE}&receive=sweep")
    upload(
        tab, b"theta_deg,level_db\n50,-20\n60,-6\n71,0\n80,-7\n90,-19\n", "Load a measured sweep…"
    )
    tab.page.locator("#preview .primary").click()
    expect(tab.page.locator("#receive-story")).to_contain_text("The measured sweep peaks at 71°")


def test_an_error_cancels_the_signal_and_loading_brings_it_back(tab):
    def sinr_db():
        return float(tab.settle().text("#metric-sinr").split()[0].replace("−", "-"))

    tab.go(f"{SCENE}&receive=adapt").press("Adapt the weights")
    assert sinr_db() == 8.81
    tab.press("Try a strong signal with 5° errors")
    assert sinr_db() == -6.67
    tab.press("Try a loading of 100")
    assert sinr_db() == 26.56
    tab.page.get_by_role("slider", name="Diagonal loading").press("Home")
    assert sinr_db() == -6.67
    assert "loading" not in tab.link()


def test_the_sources_keep_their_angles_from_broadside_in_another_geometry(tab):
    tab.go(f"{SCENE}&adapt=mvdr").choose("geometry", "planar")
    assert tab.link()["sources"] == "0:0,20:30"
    tab.type("scan_phi", "40")
    assert tab.link()["cut_phi"] == "0"


def test_a_task_locks_its_sources(tab):
    tab.go("lesson=task-adapt&seed=0")
    before = tab.link()["sources"]
    drag(Mouse(tab.page), middle(tab, source("polar", 1)), place_on(tab, "polar", 150, -10))
    tab.page.mouse.click(*place_on(tab, "polar", 20, -10))
    assert tab.settle().link()["sources"] == before
    expect(tab.page.locator("#add-source")).to_be_hidden()


def test_a_pin_keeps_its_sinr_and_a_file_shows_the_sources(tab):
    tab.go(f"{SCENE}&receive=directions").press("Pin")
    tab.page.get_by_role("switch", name="Adapt the weights").check()
    expect(tab.page.locator('#pin-figures [data-figure="sinr"]')).to_have_text("−17.00 dB")
    tab.settle().press("Export")
    assert (
        "Interferer 1" in tab.download("SVG of Polar plot, xz plane (dashed: not adapted)").decode()
    )
    assert "MUSIC" in tab.download("SVG of Spectra of three methods").decode()
    assert b"music_db" in tab.download("Spectra")


def test_close_sources_can_be_zoomed_in_on_and_a_pin_keeps_its_sweep(tab):
    tab.go("view=receive&receive=directions&sources=89:20,91:20")
    tab.press("Zoom in on the close sources").settle()
    assert tab.graph("receive-plot", "graph.layout.xaxis.range") == [85, 95]
    assert (
        middle(tab, source("receive-plot", 1))[0] - middle(tab, source("receive-plot", 0))[0] > 50
    )
    tab.press("Reset view").settle()
    assert tab.graph("receive-plot", "graph.layout.xaxis.range") == [0, 180]

    tab.go("view=receive&receive=sweep&sources=90:20").press("Pin").settle()
    tab.choose("weighting", "hann")
    highest = "Math.max(...graph._fullData.find((each) => each.name === '{}').y)"
    lost_db = tab.graph("receive-plot", f"{highest.format('A')} - {highest.format('Sweep')}")
    assert round(lost_db, 1) == 4.7
