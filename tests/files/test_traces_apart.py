"""Different cuts, frequencies and sweeps of a plain table are neither added nor averaged."""

import numpy as np
import pytest

from antenna_core import ArrayError, read_measured
from tests.files.test_tool_files import preview

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
ANGLES_DEG = np.arange(0, 181, 2)


def beam_db(at_deg, top_db=0.0):
    return np.maximum(top_db - ((ANGLES_DEG - at_deg) / 6) ** 2, -60)


def table(header, *columns):
    rows = (",".join(f"{cell:g}" for cell in row) for row in np.broadcast(*columns))
    return "\n".join([header, *rows]) + "\n"


def two_beams(first, second, angle="Angle (deg)"):
    return table(f"{angle},{first},{second}", ANGLES_DEG, beam_db(60), beam_db(120))


def assert_is_one_beam(text, at_deg, **choices):
    found = read_measured(text.encode(), reference="axis", **choices)
    np.testing.assert_allclose(found.level_db, beam_db(at_deg), atol=0.011)


@pytest.mark.parametrize(
    ("first", "second", "name", "value"),
    [
        ("Horizontal plane (dB)", "Vertical plane (dB)", "plane", "vertical"),
        ("H-plane (dB)", "V-plane (dB)", "trace", "V-plane"),
        ("5.0 GHz", "5.8 GHz", "frequency_mhz", 5800),
        ("Gain 900 MHz (dBi)", "Gain 5.8 GHz (dBi)", "frequency_mhz", 5800),
        ("Gain phi=0 (dBi)", "Gain phi=90 (dBi)", "phi_deg", 90),
        ("dB(GainTheta) [] - Phi='0deg'", "dB(GainPhi) [] - Phi='90deg'", "trace", "GainPhi"),
        ("Probe (dB)", "Probe (dB)", "trace", "(2)"),
    ],
)
def test_columns_that_differ_in_a_variable_are_asked_about(first, second, name, value):
    text = two_beams(first, second)
    with pytest.raises(ArrayError, match=f"give .*{name}"):
        read_measured(text.encode())
    assert_is_one_beam(text, 120, **{name: value})


def test_the_preview_starts_at_the_pages_frequency():
    reply = preview(two_beams("5.0 GHz", "5.8 GHz"), "frequency=5800")
    assert "5.8 GHz" in reply["summary"]
    assert "120° from the axis" in reply["summary"]


def test_two_polarisations_are_added_and_that_is_said():
    text = two_beams("Vertical (dB)", "Horizontal (dB)")
    with pytest.warns(UserWarning, match="polarisations were added"):
        found = read_measured(text.encode())
    assert [found.level_db[k] for k in (30, 60)] == [0, 0]


def test_the_preview_starts_with_the_co_polar_level():
    assert "120° from the axis" in preview(two_beams("Cross-pol (dB)", "Co-pol (dB)"))["summary"]


def test_every_swept_variable_tells_traces_apart():
    tops_db = {(5, 10): 7.5, (5, 12): 8.3, (6, 10): 8.5, (6, 12): 9.3}
    parts = (table("", *sizes, ANGLES_DEG, beam_db(70, top)) for sizes, top in tops_db.items())
    text = "L [mm],W [mm],Theta [deg],dB(GainTotal) []" + "".join(parts).replace("\n\n", "\n")
    for (length, width), top_db in tops_db.items():
        name = f"L [mm] = {length}, W [mm] = {width}"
        assert read_measured(text.encode(), trace=name, keep_level=True).peak_dbi == top_db
    assert not any("Passed over" in note for note in preview(text)["notes"])


def test_a_sweep_round_a_cone_is_warned_of():
    for theta_deg, count in ((20, 1), (90, 0)):
        text = table("Theta [deg],Phi [deg],dB(GainTotal) []", theta_deg, ANGLES_DEG, beam_db(70))
        assert sum("cone at θ = 20°" in each for each in preview(text)["warnings"]) == count


def test_of_several_cones_the_horizontal_plane_is_taken():
    cones = (f"dB(GainTotal) [] - Theta='{theta_deg}deg'" for theta_deg in (0, 90))
    assert_is_one_beam(two_beams(*cones, angle="Phi [deg]"), 120)


@pytest.mark.parametrize("choice", [{"phi_deg": 90}, {"frequency_mhz": 5800}])
def test_a_choice_that_the_file_does_not_offer_is_warned_of(choice):
    with pytest.warns(UserWarning, match="none could be chosen"):
        read_measured(table("Angle (deg),Level (dB)", ANGLES_DEG, beam_db(70)).encode(), **choice)


def test_another_column_can_settle_the_decimal_mark():
    rows = (f"5.8e9;{angle};{-100 - angle / 10:.3f}" for angle in ANGLES_DEG)
    found = read_measured("\n".join(["Frequency;Theta;dB(S21)", *rows]).encode())
    assert found.level_db[-1] == -18
