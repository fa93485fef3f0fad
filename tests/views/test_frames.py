import re

import numpy as np
import pytest
from plotly.io.json import to_json_plotly

from antenna_core.state.parameters import VIEW_LABELS
from tests.support.frames import PAGE, frame
from tests.support.frames import numbers as unpacked

IDS = set(re.findall(r'"id":"([\w-]+)"', to_json_plotly(PAGE.layout({}))))
ARRAYS = (
    "",
    "n=1",
    "n=2&d=0.01&beta=180&probe=90",
    "n=256&d=10&weighting=binomial&element=small_loop&probe=-180",
    "n=30&d=0.1&beta=180&weighting=binomial&ref=broadside&range=0.001",
    "n=3&beta=3600&weighting=taylor&nbar=20&sll=10&bits=1&axis=x&probe=360&frequency=0.001",
    "n=64&weighting=chebyshev&sll=100&scan=0&element=half_wave_dipole&span=5000&range=1e12",
    "geometry=planar&n=1",
    "geometry=planar&n=4&ny=1&cut=azimuth&element=short_dipole",
    "geometry=circular&n=7&scan=180&bits=2",
    "elements=1,2,3,1,0",
    "elements=0,0,0,1,0;1,1,1,-1,0;2,2,2,1,0,0&element=short_dipole",
)


@pytest.mark.parametrize("view", VIEW_LABELS)
@pytest.mark.parametrize("array", ARRAYS)
def test_a_frame_paints_only_what_the_page_holds(view, array):
    paint = frame(f"view={view}&{array}")["paint"]
    assert set(paint) <= IDS
    assert None not in paint.values()
    words = " ".join(text for text in paint.values() if isinstance(text, str))
    assert not re.search(r"\b(nan|inf|None)\b", words)


def test_a_hidden_view_computes_nothing():
    assert {"waves", "phasors", "step-0-exact", "element-grid"}.isdisjoint(frame("")["paint"])
    assert {"nulls", "pattern-3d"}.isdisjoint(frame("view=waves")["paint"])


@pytest.mark.parametrize("view", VIEW_LABELS)
@pytest.mark.parametrize("array", ["scan=50&bits=3", "geometry=planar&n=4", "geometry=circular"])
def test_a_rough_frame_keeps_the_words_and_leaves_out_only_what_has_a_sketch(view, array):
    exact, rough = (frame(f"view={view}&{array}", rough)["paint"] for rough in (False, True))
    assert set(rough) == set(exact)
    for name, spec in rough.items():
        if spec is None:
            assert "sketch" in exact[name]
        elif name != "waves-story" and "sketch" not in spec:
            assert to_json_plotly(spec) == to_json_plotly(exact[name])
    assert rough.get("polar") is None


def test_an_array_too_large_to_sketch_gets_its_pictures_in_a_drag():
    for query in ("n=256&d=0.6", "geometry=planar&n=17"):
        assert None not in frame(query, rough=True)["paint"].values()


def test_tapers_come_for_every_stop_of_a_slider():
    (tapers,) = [callback for callback in PAGE.callbacks if callback.name == "tapers"]
    by_count = tapers.respond({"query": "weighting=binomial", "along": "n"})["tapers"]
    assert [settings[-1] for settings, _ in by_count] == list(range(1, 65))
    assert 6 * unpacked(by_count[4][1]) == pytest.approx([1, 4, 6, 4, 1, 0, 0, 0, 0, 0])
    by_level = tapers.respond({"query": "weighting=taylor&sll=33.5", "along": "sll"})["tapers"]
    assert {settings[1] for settings, _ in by_level} == {33.5, *range(10, 61)}
    assert "along n, sll or kaiser_beta" in tapers.respond({"query": "", "along": "d"})["error"]


@pytest.mark.parametrize("probe_deg", [90, 80, 60, 20])
def test_the_drawn_phasor_sum_is_the_array_factor(probe_deg):
    half_psi = np.pi * np.cos(np.radians(probe_deg)) / 2
    size = 8 * abs(np.sinc(8 * half_psi / np.pi) / np.sinc(half_psi / np.pi))
    traces = frame(f"view=phasors&probe={probe_deg}")["paint"]["phasors"]["data"]
    chain = next(trace for trace in traces if trace["line"]["color"] == "--curve")
    corners = 8 * (unpacked(chain["x"]) + 1j * unpacked(chain["y"]))
    assert np.abs(np.diff(corners)) == pytest.approx(np.ones(8), abs=1e-5)
    assert abs(corners[-1] - corners[0]) == pytest.approx(size, abs=1e-5)


@pytest.mark.parametrize("array", ["n=8", "n=64&scan=60", "n=64&d=2", "n=16&d=0.25&beta=170"])
def test_the_waves_use_the_whole_range_of_colours(array):
    size = np.abs(
        unpacked(frame(f"view=waves&{array}")["paint"]["waves"]["field"])
        .astype(float)
        .view(complex)
    )
    assert 0.005 < (size > 120).mean() < 0.15


def test_quantisation_lobes_are_ringed_where_the_note_says():
    paint = frame("bits=2&scan=45")["paint"]
    (rings,) = (mark for mark in paint["polar"]["marks"] if "ring" in mark)
    angle_deg, level_db = unpacked(rings["angle"]), unpacked(rings["db"])
    assert f"{len(angle_deg)} quantisation lobes" in paint["bits-note"]
    assert f"at {angle_deg[level_db.argmax()]:.0f}°" in paint["bits-note"]


def test_the_rays_name_the_angle_that_the_page_shows():
    for ref, label in (("axis", "d cos(120°) = −0.25 λ"), ("broadside", "d sin(−30°) = −0.25 λ")):
        rays = frame(f"view=phasors&probe=120&ref={ref}")["paint"]["rays"]
        assert label in [note["text"] for note in rays["layout"]["annotations"]]


@pytest.mark.parametrize("element", ["isotropic", "short_dipole", "small_loop"])
@pytest.mark.parametrize("axis", ["z", "x"])
def test_the_axis_points_the_same_way_in_every_panel_of_a_view(axis, element):
    def screen_deg(view):
        """Anticlockwise from the right, in each polar plot that holds the axis."""
        paint = frame(f"view={view}&axis={axis}&element={element}")["paint"].values()
        cuts = [spec["cut"] for spec in paint if isinstance(spec, dict) and spec["kind"] == "polar"]
        return {
            90 - cut["axisDeg"] if cut["upright"] else cut["axisDeg"]
            for cut in cuts
            if cut["axisDeg"] is not None
        }

    assert screen_deg("phasors") == screen_deg("visible") == {0}
    assert screen_deg("multiplication") == screen_deg("waves") == {90 if axis == "z" else 0}
    assert frame(f"view=waves&axis={axis}")["paint"]["waves"]["upright"] == (axis == "z")


def test_a_table_keeps_its_stems_while_it_is_a_line():
    line, bent = (f"elements=0,0,0,1,0;0,0,1,2,0;{x},0,2,1,0" for x in (0, 1))
    stems = frame(f"{line}&tab=currents")["paint"]["currents"]
    assert unpacked(stems["amplitude"]).tolist() == [0.5, 1, 0.5]
    assert "currents" not in frame(f"{bent}&tab=currents")["paint"]
    assert ["uv" in frame(f"{each}&tab=uv")["paint"] for each in (line, bent)] == [False, True]
