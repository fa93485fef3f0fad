"""What the built-in lessons say in words agrees with the core."""

import pytest

from antenna_core.analysis.monopulse import monopulse_ratio
from antenna_core.state.query import analyze_state, read_query
from components.lessons.loader import load_library
from components.lessons.quantities import measure

LESSONS = load_library(None).lessons

# Lesson, step, its words, and the quantity that bears them out after the reveal, with its bounds.
# A quantity may be followed by parameters that say where to look.
CLAIMS = [
    ("two-elements", 1, "Along the line through them", "first_null_deg", 0, 0),
    ("two-elements", 2, "half the power", "probe_level_db", -3.02, -3),
    ("two-elements", 3, "changed places", "probe_level_db probe=0", 0, 0),
    ("two-elements", 4, "Toward 0°", "main_lobe_deg", 0, 0),
    ("two-elements", 4, "leave a null", "first_null_deg", 180, 180),
    ("patches", 1, "3 dB more", "directivity", 2 * 94.11, 2 * 94.13),
    ("patches", 2, "It will fall by 2 to 3 dB", "directivity_dbi", 23.3 - 3, 23.1 - 2),
    ("patches", 2, "It will fall by 2 to 3 dB", "directivity_dbi scan=0", 23.1, 23.3),
    ("patches", 3, "Nearer broadside", "main_lobe_deg", 31, 89),
    ("patches", 3, "peaks at 38°", "main_lobe_deg", 37.5, 38.5),
    ("patches", 4, "cos 40° − 1/0.7", "first_grating_lobe_deg", 131, 131.5),
    ("ground", 1, "doubles the directivity", "directivity", 3.28, 3.29),
    ("ground", 2, "It will double", "probe_level_db probe=0", 0, 0),
    ("ground", 3, "θ = 60°", "main_lobe_deg", 60, 60),
    ("ground", 4, "It will split into four lobes", "side_lobe_count", 3, 3),
    ("ground", 4, "7° above the horizon", "probe_level_db probe=82.82", -0.001, 0),
    ("squint", 1, "Still at broadside", "main_lobe_deg", 90, 90),
    ("squint", 2, "0.766 / 1.2", "main_lobe_deg", 50.32, 50.34),
    ("squint", 3, "half the band", "band_percent", 14.4 / 2, 14.6 / 2),
    ("squint", 4, "vertical line", "main_lobe_deg", 40, 40),
    ("coupling", 1, "It will fill in", "null_count", 0, 0),
    ("coupling", 2, "Away from it", "main_lobe_deg", 180, 180),
    ("coupling", 3, "Z₁₁ + Z₁₂", "active_resistance_ohm", 60.55, 60.57),
    ("coupling", 4, "Z₁₁ − Z₁₂", "active_resistance_ohm", 85.59, 85.61),
    ("errors", 1, "The side lobes", "sll_db", -32, -18),
    ("errors", 1, "The side lobes", "main_lobe_deg", 89.5, 90.5),
    ("errors", 2, "floor of −27 dB", "error_floor_db n=16", -27.5, -26.5),
    ("errors", 2, "by 6 dB", "error_floor_db", -33.5, -33),
    ("errors", 3, "6 dB less", "error_floor_db", -33.5, -33),
    ("errors", 4, "It will fill in to about the floor", "probe_level_db probe=50", -43, -28),
    ("level", 1, "−6 dB", "peak_level_db", -6.03, -6.01),
    ("level", 2, "−4.7 dB", "peak_level_db", -4.75, -4.65),
    ("level", 3, "only 1.2 dB", "directivity_dbi", 9.03 - 1.25, 9.03 - 1.15),
    ("level", 4, "half as much power", "peak_level_db", -3.02, -2.9),
    ("subarrays", 1, "Nothing", "directivity", 16, 16),
    ("subarrays", 2, "They will appear", "sll_db", -7, -3),
    ("subarrays", 3, "about its half-power point", "peak_level_db", -3.2, -2.7),
    ("subarrays", 4, "about 9 %", "band_percent subarray=32", 8.5, 9.5),
    ("subarrays", 4, "about four times the band", "band_percent", 32, 40),
    ("sinr", 1, "SINR of 9 dB", "sinr_db n=8", 8.9, 9.1),
    ("sinr", 2, "17 dB stronger", "sinr_db", -17.5, -16.5),
    ("sinr", 3, "back at 9 dB", "sinr_db", 8.9, 9.1),
    ("bearings", 1, "their peaks merge", "sweep_found_count", 1, 1),
    ("bearings", 2, "both find these two", "mvdr_found_count sources=86:20,94:20", 2, 2),
    ("bearings", 2, "Only MUSIC", "mvdr_found_count", 1, 1),
    ("bearings", 2, "Only MUSIC", "music_found_count", 2, 2),
    ("bearings", 3, "Two equal peaks", "first_grating_lobe_deg scan=55", 115, 115.5),
    ("adapting", 1, "Put a null on the interferer", "probe_level_db probe=69", -300, -70),
    ("adapting", 1, "rises to 8.8 dB", "sinr_db", 8.75, 8.85),
    ("adapting", 2, "the SINR is 29 dB", "sinr_db error_deg=0", 28.5, 29.5),
    ("adapting", 2, "Fall by more than 30 dB", "sinr_db", -20, -2),
    ("adapting", 3, "Come back to near its best", "sinr_db", 26, 28.8),
    ("null-steering", 1, "About 0.1 dB", "directivity_dbi", 9.03 - 0.13, 9.03 - 0.07),
    ("null-steering", 2, "Lean away from it", "main_lobe_deg", 91, 180),
    ("null-steering", 2, "peaks near 95°", "main_lobe_deg", 94.5, 95.5),
    ("null-steering", 3, "do half the job", "probe_level_db", -24, -21),
    ("null-steering", 4, "Three", "null_count", 3, 3),
    ("zeros", 1, "Lower side lobes, wider beam", "sll_db", -40, -13),
    ("zeros", 1, "Lower side lobes, wider beam", "hpbw_deg", 21, 40),
    ("zeros", 2, "1, 4, 6, 4, 1", "directivity", 256 / 70 - 1e-6, 256 / 70 + 1e-6),
    ("zeros", 3, "pair at ±144° lies outside", "null_count", 2, 2),
    ("zeros", 4, "Currents that nearly cancel", "hpbw_deg", 20, 45),
    ("monopulse", 1, "A null", "probe_level_db", -300, -200),
    ("monopulse", 2, "At 60°", "probe_level_db probe=60", -300, -200),
    # Both patterns of a uniform line: tan(Nψ/4), where ψ is 9.42° at 3° off the beam.
    ("monopulse", 3, "It stays", "ratio", 0.341, 0.342),
    ("monopulse", 4, "Double", "ratio", 0.772, 0.773),
    ("spacing", 1, "Almost a circle", "probe_level_db probe=0", -0.5, 0),
    ("spacing", 2, "nulls have become maxima", "first_grating_lobe_deg", 0, 0),
    ("spacing", 3, "adds two nulls", "null_count d=3", 6, 6),
    ("spacing", 4, "half the width", "hpbw_deg", 7.1, 7.2),
    ("adding-elements", 1, "It will vanish", "probe_level_db", -300, -250),
    ("adding-elements", 3, "51° × λ/(Nd)", "hpbw_deg", 50.5 / 8, 51.5 / 8),
    ("adding-elements", 4, "About 13 dB down", "sll_db", -13.5, -12.5),
    ("adding-elements", 4, "−13.26 dB", "sll_db n=256", -13.265, -13.255),
    ("broadside", 2, "A disc around the line", "main_lobe_deg", 90, 90),
    ("broadside", 3, "null is at 60°", "probe_level_db", -300, -250),
    ("broadside", 4, "exactly N", "directivity", 8, 8),
    ("broadside", 5, "It will hardly change", "hpbw_deg", 12.7, 12.8),
    ("end-fire", 1, "well under λ/2, this gives a single beam", "sll_db d=0.4", -13, -12.9),
    ("end-fire", 1, "a back lobe grows to match it", "sll_db d=0.49", -0.58, -0.56),
    ("end-fire", 2, "At 0° and 180°", "first_grating_lobe_deg", 180, 180),
    ("end-fire", 3, "−⅓", "first_grating_lobe_deg", 109.47, 109.48),
    ("end-fire", 4, "At 0°, 90° and 180°", "first_grating_lobe_deg", 90, 90),
    ("end-fire", 4, "both ends fire", "grating_lobe_count", 2, 2),
    ("end-fire", 5, "the directivity is 10", "directivity beta=-90", 10, 10),
    ("end-fire", 5, "It will rise", "directivity", 11, 99),
    ("end-fire", 5, "reaches 17.8", "directivity", 17.75, 17.85),
    ("end-fire", 5, "side lobes are higher", "sll_db", -10, -9),
    ("scanning", 3, "about twice the width", "hpbw_deg", 1.9 * 6.36, 2.1 * 6.36),
    ("scanning", 4, "About 40°", "hpbw_deg", 37.5, 38.5),
    ("scanning", 4, "a twin appears", "first_grating_lobe_deg", 180, 180),
    ("scanning", 5, "cos θ = 90/216", "main_lobe_deg", 65.37, 65.38),
    ("grating-lobes", 2, "line up just as they do in the main beam", "probe_level_db", 0, 0),
    ("grating-lobes", 3, "−0.72", "first_grating_lobe_deg", 135.6, 136.5),
    ("grating-lobes", 4, "enters at 180°", "first_grating_lobe_deg", 178, 180),
    (
        "grating-lobes",
        5,
        "It will stay as high as the beam",
        "probe_level_db probe=136.2",
        -0.01,
        0,
    ),
    ("binomial", 2, "It will about double", "hpbw_deg", 20.15, 20.25),
    ("binomial", 2, "from 10.2°", "hpbw_deg weighting=uniform", 10.15, 10.25),
    ("binomial", 3, "73 %", "taper_efficiency_percent", 72.5, 73.5),
    ("binomial", 4, "No, lobes will appear at the ends", "side_lobe_count", 2, 2),
    ("binomial", 4, "−27 dB", "probe_level_db probe=0", -27.5, -26.5),
    ("binomial", 5, "About 13°", "hpbw_deg", 12.5, 13.5),
    ("multiplication", 1, "It will vanish", "first_null_deg", 0, 0),
    ("multiplication", 2, "four nulls", "null_count element=isotropic", 4, 4),
    ("multiplication", 3, "Nearer broadside", "main_lobe_deg", 46, 90),
    ("multiplication", 3, "peaks at 55°", "main_lobe_deg", 54.5, 55.5),
    ("multiplication", 3, "pulled less", "main_lobe_deg n=16", 45, 47),
    ("multiplication", 4, "More than 15", "directivity", 19.45, 19.55),
    ("far-field", 1, "partly filled", "range_level_db probe=82.82", -25, -15),
    ("far-field", 2, "22.5°", "edge_phase_error_deg range=112.5", 22.45, 22.55),
    ("far-field", 3, "It will get wider and lower", "range_level_db", -9, -7),
    ("far-field", 3, "more than half a cycle", "edge_phase_error_deg", 180, 270),
    ("far-field", 3, "as wide as the array itself", "range_level_db probe=72", -11, -8),
    ("far-field", 4, "45 m", "far_field_wl", 450, 450),
]


@pytest.mark.parametrize("claim", CLAIMS, ids=lambda claim: "-".join(map(str, claim[:3])))
def test_claim(claim):
    name, number, words, measured, low, high = claim
    step = LESSONS[name].steps[number - 1]
    assert words in f"{step.text} {step.answer} {step.explanation}"
    quantity, _, setting = measured.partition(" ")
    state = dict(read_query(step.revealed_query))
    if setting:
        parameter = setting.partition("=")[0]
        state[parameter] = read_query(setting)[parameter]
        state["beta"] = None if parameter == "scan" else state["beta"]
    if quantity == "ratio":
        result = analyze_state(state)
        found = monopulse_ratio(result.array, result.cut.directions([87])).item()
    else:
        found = measure(quantity, state)
    assert low - 1e-6 <= found <= high + 1e-6


def test_every_stored_answer_is_among_the_claims():
    stored = {
        (name, number, step.answer)
        for name, lesson in LESSONS.items()
        for number, step in enumerate(lesson.steps, start=1)
        if step.choices
    }
    assert stored <= {claim[:3] for claim in CLAIMS}


def test_the_binomial_weights_as_quoted():
    step = LESSONS["binomial"].steps[1]
    weights = analyze_state(read_query(step.revealed_query)).array.weights
    assert ", ".join(f"{weight / weights[0]:.0f}" for weight in weights) in step.text
