"""A step and a layout that are each written in one file reach every part of the product."""

import json
from dataclasses import replace

import numpy as np
import pytest

from antenna_core import CustomArray, PlanarArray, analyze
from antenna_core.model import arrays
from tests.core import oracles
from tests.extending.added.staggered import StaggeredArray
from tests.support.callbacks import ask
from tests.support.frames import field, numbers
from tests.views.test_sketches import filled_in

STAGGERED = "geometry=staggered&n=4&d=0.9&shift=0.45&scan=40&scan_phi=90"


def api(site, query):
    return json.loads(site.fetch(f"api/analysis?{query}").body)


def staggered_rows(n, d_wl, shift_wl, theta_deg, phi_deg):
    x, y = np.indices((n, n)).reshape(2, -1)
    places_wl = np.column_stack([d_wl * x + shift_wl * (y % 2), d_wl * y, 0 * x])
    aim = oracles.directions(*np.radians([theta_deg, phi_deg]))
    return CustomArray.from_currents(places_wl, np.exp(-2j * np.pi * places_wl @ aim))


def test_the_step_gives_the_right_reply_and_is_named_as_the_cause(extended_site):
    reply = api(extended_site, "skew=-45&weighting=hamming&element=short_dipole&axis=x")
    assert reply["phases_deg"][:4] == pytest.approx([0, -45, -90, -135])
    (main,) = (lobe for lobe in reply["maxima"] if lobe["kind"] == "main")
    assert main["angle_deg"] == pytest.approx(np.degrees(np.arccos(45 / 180)))
    assert reply["regime"] == "Steered to 90°. The cable skew moves the peak to 75.5°."


def test_the_step_is_not_blamed_for_what_another_does(extended_site):
    reply = api(extended_site, "skew=0.001&scan=30&element=short_dipole")
    assert "The element's pattern moves the peak" in reply["regime"]


def test_the_step_has_a_link_a_chip_a_caption_and_a_snippet(extended_site):
    assert ask(extended_site, "open", query="skew=-45°")["state"]["skew"] == -45
    assert "from −90 to 90°" in api(extended_site, "skew=100")["error"]
    paint = ask(extended_site, "frame", query="skew=-45", rough=False)["paint"]
    assert (paint["skew-chip"]["text"], paint["skew-chip"]["set"]) == ("-45° of skew", {"skew": 0})
    assert paint["live-caption"].endswith(", -45° of skew")
    assert ask(extended_site, "frame", query="", rough=False)["paint"]["skew-chip"]["text"] == ""
    assert "skew_deg=-45" in ask(extended_site, "export", what="snippet", query="skew=-45")["text"]
    assert b'id="skew-slider"' in extended_site.fetch().body


def test_the_layout_gives_the_reply_of_a_plain_sum(extended_site):
    reply = api(extended_site, f"{STAGGERED}&skew=0")
    directivity = oracles.sphere(staggered_rows(4, 0.9, 0.45, 40, 90))[1]
    assert reply["directivity"] == pytest.approx(directivity, rel=1e-6)
    assert reply["regime"].startswith("Steered to θ = 40°, φ = 90°.")
    paint = ask(extended_site, "frame", query=f"{STAGGERED}&bits=3", rough=False)["paint"]
    assert paint["live-caption"].startswith("Staggered 4 × 4, shifted 0.45 λ, scan θ = 40°")
    assert paint["bits-chip"]["text"] == "3-bit phases"
    assert "no effect" in " ".join(api(extended_site, "shift=0.3")["notes"])


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        ("n=5", "n=5&skew=-45", CustomArray(rows=[(0, 0, k / 2, 1, -45 * k) for k in range(5)])),
        ("geometry=staggered&n=3", STAGGERED, staggered_rows(4, 0.9, 0.45, 40, 90)),
    ],
)
def test_a_drag_is_sketched_from_the_same_code(extended_site, before, after, expected):
    frame = ask(extended_site, "frame", query=before, rough=False)
    state = ask(extended_site, "open", query=after)["state"]
    assert {"skew", "shift"} & set(frame["recipe"]["live"])
    angle_deg = np.linspace(0, 180, 181)
    (drawn,) = filled_in([(frame, state, {"polar": [angle_deg], "array-factor": [angle_deg]})])
    toward = oracles.directions(np.radians(angle_deg), np.radians(state["scan_phi"]))
    found = field(numbers(drawn["polar"]["curves"][0]["along"][0][0]))
    assert found == pytest.approx(oracles.field(expected, toward), abs=1e-3)


def test_a_wrong_factored_form_is_not_used(monkeypatch):
    array = StaggeredArray(n=4, d_wl=0.9, shift_wl=0.45, scan_deg=40, scan_phi_deg=90)
    directivity = oracles.sphere(array)[1]
    assert arrays.aperture_of(array).rows == ()
    assert analyze(array).directivity == pytest.approx(directivity, rel=1e-6)
    assert len(arrays.aperture_of(replace(array, shift_wl=0)).rows) == 2
    # Unchecked, it would have given the pattern of the plain grid.
    monkeypatch.setattr(arrays, "factored", lambda rows, *_: rows)
    unchecked = replace(array, scan_phi_deg=90 + 1e-9)
    assert abs(analyze(unchecked).directivity / directivity - 1) > 0.05


def test_a_form_with_the_right_places_and_the_wrong_currents_is_not_used(monkeypatch):
    proposed = arrays._proposed_rows

    def mirrored(array):
        return tuple(replace(row, step_deg=-row.step_deg) for row in proposed(array))

    monkeypatch.setattr(arrays, "_proposed_rows", mirrored)
    array = PlanarArray(n=3, scan_deg=33.3, scan_phi_deg=12.3)
    assert arrays.aperture_of(array).rows == ()
    assert analyze(array).peak_phi_deg == pytest.approx(12.3)
