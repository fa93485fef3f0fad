"""What the panels say of arrays about which it is easy to say something false."""

import pytest

from antenna_core import studies
from antenna_core.exchange import from_link
from components.controls.presets import PRESETS
from tests.support.frames import field, frame, numbers, pictures, text_of
from tests.support.states import PRESET_QUERIES, VIEW_QUERIES

OVER_GROUND = "axis=x&element=half_wave_dipole&ground=0.25"
REFLECTOR = PRESETS["Dipole with a reflector"]
ONE_DIPOLE = "n=1&element=half_wave_dipole&orient=x&ground=0.5"
HALVES = "geometry=planar&n=2&difference=1&element=half_wave_dipole"
LEFT_THE_VIEW = "n=16&weighting=chebyshev&scan=150&freq_ratio=0.5"
PATCHES = "n=16&element=cosine&scan=45&view=scanloss"
ALONG_Y = "θ\N{NO-BREAK SPACE}90.00°, φ\N{NO-BREAK SPACE}90.00°"
FROM_BROADSIDE = "weighting=chebyshev&view=working&ref=broadside&scan=60"
SAID = [
    (ONE_DIPOLE, "regime", "A single element cannot be steered."),
    ("geometry=planar&weighting=taylor&element=half_wave_dipole", "regime", "misses the main lobe"),
    ("weighting=binomial&n=12&scan=50", "regime", "joins its mirror image at 0°"),
    (FROM_BROADSIDE, "step-5-working", "cos γ = (0° − (−90°)) / 180° = 0.5"),
    (FROM_BROADSIDE, "step-5-value", "60.0000° (30.0000°)"),
    (FROM_BROADSIDE, "working-title", "in brackets the angle from broadside"),
    ("weighting=binomial&n=10&view=multiplication", "first-total-title", "Total, 2 nulls"),
    (OVER_GROUND, "metric-beam", ALONG_Y),
    (OVER_GROUND, "metric-width", "23.92° × 12.80°"),
    (OVER_GROUND, "cut-lobes", "79.45° counts as the main lobe but is not the beam"),
    ("element=half_wave_dipole&axis=x&ground=0", "metric-beam", ALONG_Y),
    (ONE_DIPOLE, "regime", "The ground shapes its pattern. The beam is at θ = 60°, φ = 90°."),
    (f"{HALVES}&ground=0.4", "metric-sll", "−14.91 dB"),
    (f"{HALVES}&ground=0.4", "cut-lobes", "side lobes −14.91 dB"),
    (REFLECTOR, "regime", "A driven dipole and a reflector"),
    (REFLECTOR, "regime", "The beam is at 180°."),
    (f"{REFLECTOR}&view=scanloss", "scan-story", "There is no scan to show"),
    ("weighting=taylor&null_at=70", "taper-note", "because null placement raises"),
    ("geometry=planar&weighting=taylor&element=half_wave_dipole", "taper-note", "element's null"),
    (LEFT_THE_VIEW, "frequency-note", "The beam has left visible space."),
    ("n=16&weighting=fourier&d=1.4", "grating-warning", "2 grating lobes"),
    ("scan=120&element=half_wave_dipole&ground=0.25", "regime", "59.4° is its reflection"),
    (PATCHES, "scan-story", "It is 0.06 dB lower"),
    (PATCHES, "scan-story", "level in the steered direction is 3.01 dB lower"),
    ("n=2&element=half_wave_dipole&view=nearfield&freq_ratio=1.1", "range-story", "operating one"),
    ("n=6&probe=70.53&view=phasors", "phasor-story", "the sum is zero: a null"),
    ("probe=75.52&view=phasors", "phasor-story", "the sum is zero: a null"),
    ("n=10&d=0.25&beta=-108&view=scanloss", "scan-story", "12.50 dBi is not on the curve"),
    ("geometry=planar&scan=30&cut_phi=3", "regime", "plane, whose highest level is −0.2 dB"),
]
UNSAID = [
    ("geometry=planar&n=4&element=short_dipole&freq_ratio=1.1", "squints"),
    (LEFT_THE_VIEW, "squints"),
    (REFLECTOR, "Broadside"),
    (REFLECTOR, "does not squint"),
    (ONE_DIPOLE, "beam moves"),
    ("n=8&d=1.3&probe=39.72", "e−"),
    ("geometry=planar&scan=30&cut_phi=3", "misses the beam"),
]


@pytest.mark.parametrize(("query", "name", "words"), SAID)
def test_it_says(query, name, words):
    assert words in text_of(frame(query)["paint"][name])


@pytest.mark.parametrize(("query", "words"), UNSAID)
def test_no_view_says(query, words):
    for view in VIEW_QUERIES:
        assert words not in " ".join(map(text_of, frame(f"{query}&{view}")["paint"].values()))


def test_a_cut_that_misses_the_beam_offers_its_highest_lobe_and_stresses_no_row():
    paint = frame(OVER_GROUND)["paint"]
    table = paint["maxima"]
    levels_db = numbers(table["columns"][1]["values"])
    assert levels_db[table["middle"]] == pytest.approx(levels_db.max())
    asked_deg = paint["polar-why"]["set"]["probe"]
    assert asked_deg == pytest.approx(numbers(table["probes"])[table["middle"]])
    assert "held" not in table


@pytest.mark.parametrize(
    ("query", "table", "row", "words"),
    [
        ("", "maxima", 3, "Main lobe at 90°. The arrows form a straight line."),
        ("", "maxima", 2, "Side lobe at 68.9°. The arrows partly cancel, but less than on either"),
        ("off=2", "minima", 0, "The arrows cancel more than on either side"),
        ("n=16&element=cosine&scan=45", "maxima", None, "peaks here although the sum does not"),
        ("axis=x&element=half_wave_dipole&ground=0.25", "maxima", 0, "the element and the ground"),
    ],
)
def test_phasors_say_why_a_lobe_or_a_minimum_is_there(query, table, row, words):
    listing = frame(query)["paint"][table]
    probe_deg = numbers(listing["probes"])[listing["middle"] if row is None else row]
    story = frame(f"{query}&view=phasors&probe={probe_deg}")["paint"]["phasor-story"]
    assert words in story
    assert "Press" not in story


@pytest.mark.parametrize(("probe_deg", "is_straight"), [(60, True), (65, False)])
def test_the_sum_joins_the_chains_ends_unless_it_would_hide_the_arrows(probe_deg, is_straight):
    total, chain, *_ = frame(f"scan=60&view=phasors&probe={probe_deg}")["paint"]["phasors"]["data"]
    gaps = numbers(chain["y"])[[0, -1]] - numbers(total["y"])
    assert gaps == pytest.approx([0.04 if is_straight else 0] * 2, abs=1e-6)


def test_the_scan_line_among_the_impedances_has_no_elements_colour():
    figure = frame("view=coupling&element=half_wave_dipole&coupling=1")["paint"]["impedance-sweep"]
    line, key = figure["data"][0], figure["layout"]["annotations"]
    assert line["line"]["color"] not in {label["font"]["color"] for label in key}


def test_the_second_lobe_of_a_difference_pattern_is_a_beam():
    paint = frame(HALVES)["paint"]
    assert paint["grating-warning"]["text"] == ""
    assert "grating" not in paint["maxima"]["columns"][-1]["marks"]


def test_one_click_turns_a_lines_cut_onto_its_beam():
    (turn_deg,) = frame(OVER_GROUND)["paint"]["beam-offer"]["set"].values()
    paint = frame(f"{OVER_GROUND}&cut_turn={turn_deg}")["paint"]
    assert (paint["metric-beam"], paint["metric-width"]) == ("90.00°", "12.80°")
    assert field(paint["polar"]["curves"][0]["db"]).max() == pytest.approx(1)


@pytest.mark.parametrize("query", PRESET_QUERIES)
def test_multiplication_shows_a_pattern_in_each_plane_or_says_why_not(query):
    paint = frame(f"{query}&view=multiplication")["paint"]
    for name, spec in pictures(paint, "polar").items():
        is_empty = field(spec["curves"][0]["db"]).max() < 1e-9
        assert is_empty == ("zero in this plane" in paint[f"{name}-title"]), name
        assert is_empty == ("lies in a null" in spec["remark"]), name


def test_the_far_field_of_two_collinear_dipoles_takes_in_their_length():
    assert studies.field_zones(from_link("n=2&element=half_wave_dipole")).far_wl == pytest.approx(2)


def test_steering_by_delays_leaves_the_frequency_alone():
    assert frame("scan=60&view=squint")["paint"]["squint-offer"]["set"] == {"steering": "delay"}


def test_faint_zeros_are_told_apart():
    def label(query):
        return frame(f"{query}&view=visible")["paint"]["zeros"]["layout"]["annotations"][1]["text"]

    assert label("n=8&d=0.25") == "faint zeros are out of view"
    assert label("n=8&off=2") == "faint zeros are off the circle"


def test_a_repeated_zero_under_a_patch_raises_no_warning():
    assert "error" not in frame("n=3&weighting=zeros&zeros=180,180&element=cosine")


def test_working_has_formulas_for_chebyshev_weights_and_for_a_ring():
    def rows(query):
        paint = frame(f"{query}&view=working")["paint"]
        titles = (name for name in paint if name.startswith("step") and name.endswith("title"))
        return {paint[k] for k in titles if paint[k] and paint[k.replace("title", "value")] != "–"}

    chebyshev = {"Chebyshev's scale factor", "Half-power beamwidth", "Directivity"}
    assert chebyshev <= rows("n=16&weighting=chebyshev")
    assert len(rows("geometry=circular&n=16&scan=30")) == 6
