"""The page's sketch from one frame, in another state, against what NumPy gives for that state."""

import json
import random
import subprocess
from pathlib import Path
from urllib.parse import urlencode

import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator

from antenna_core import analyze, sphere_db
from antenna_core.analysis.squint import squint_map_db
from antenna_core.model.elements import ELEMENTS
from antenna_core.model.tapers import TAPERS, taper_parts
from antenna_core.state.query import build_array, read_query
from antenna_core.teaching.waves import wave_field
from components.protocol.specs import packed
from tests.support.frames import field, frame, numbers, pictures
from tests.views.real_states import is_accepted, real_state

# Of the peak's field. Half a pixel, on a plot that fills a large screen.
CLOSE = 1e-3
TABLE = "0,0,0,1,0;0.4,0.1,0,0.7,50;0.1,0.8,0.3,1,-70;0.9,0.9,0,0.5,10"


def filled_in(cases):
    """For each frame, state and the angles of its curves: what the page's scripts would draw."""
    given = []
    for reply, state, along in cases:
        settings = state["weighting"], state["sll"], state["nbar"], state["kaiser_beta"]
        counts = (state["n"], state["ny"] or state["n"]) if settings[0] in TAPERS else ()
        tapers = {count: packed(taper_parts(*settings, count), "f8") for count in counts}
        along = {name: list(map(packed, curves)) for name, curves in along.items()}
        given.append({"frame": reply, "state": state, "tapers": tapers, "along": along})
    ran = subprocess.run(
        ["node", Path(__file__).with_name("sketcher.js")],
        input=json.dumps(given),
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    assert ran.returncode == 0, ran.stderr
    return json.loads(ran.stdout)


def sketches(pairs):
    """For each pair of queries: the sketches, the exact pictures and the array."""
    cases, rest = [], []
    for before, after in pairs:
        state, exact = read_query(after), frame(after)["paint"]
        along = {"window": [np.linspace(0, 1, 50)]}
        for name, spec in pictures(exact, "polar", "flat").items():
            along[name] = [numbers(curve["angle"]) for curve in spec["curves"]]
        cases.append((frame(before), state, along))
        rest.append((exact, build_array(state), after))
    return [(drawn, *more) for drawn, more in zip(filled_in(cases), rest, strict=True)]


def moved_controls(rng, geometry):
    """A place for every control that a sketch follows."""
    some = {"probe": rng.uniform(0, 180)}
    if geometry != "linear":
        some |= {"cut_phi": rng.choice([None, rng.uniform(0, 360)])}
    if geometry == "custom":
        return some
    some |= {"n": rng.randint(3, 9), "scan": rng.uniform(0, 180), "off": rng.choice([None, 2])}
    some |= {"bits": rng.choice([0, 0, 2, 3])}
    if geometry == "circular":
        return some | {"radius": rng.uniform(0.2, 2), "scan_phi": rng.uniform(0, 360)}
    some |= {"d": rng.uniform(0.1, 1.2), "weighting": rng.choice(list(TAPERS))}
    some |= {"sll": (level := rng.randint(15, 50)), "kaiser_beta": level / 5}
    if geometry == "planar":
        some |= {"ny": rng.choice([None, 4]), "dy": rng.choice([None, 0.7])}
        return some | {"scan_phi": rng.uniform(0, 360)}
    return some | rng.choice([{}, {"scan": None, "beta": rng.uniform(-180, 180)}])


def drags(view, geometries, count, tab=None):
    rng = random.Random(f"{view} {geometries}")
    for k in range(count):
        geometry = geometries[k % len(geometries)]
        fixed = {
            "view": view,
            "tab": tab,
            "geometry": geometry,
            "element": rng.choice(list(ELEMENTS)),
        }
        if geometry == "linear":
            fixed |= {"axis": rng.choice("xz"), "ref": rng.choice(["axis", "broadside"])}
        else:
            fixed |= {"cut": rng.choice(["elevation", "azimuth"])}
        fixed |= {"elements": TABLE if geometry == "custom" else None}
        states = [fixed | moved_controls(rng, geometry) for _ in range(2)]
        yield [urlencode({k: v for k, v in state.items() if v is not None}) for state in states]


EVERY = ("linear", "planar", "circular", "linear", "custom")


def assert_cuts_agree(drawn, exact, names, query):
    for name in names:
        sketched = {curve["style"]: curve["along"] for curve in drawn[name]["curves"]}
        assert len(sketched) == len(exact[name]["curves"]), (name, query)
        for k, curve in enumerate(exact[name]["curves"]):
            found = field(sketched[curve["style"]][k][0])
            assert found == pytest.approx(field(curve["db"]), abs=CLOSE), (name, query)


def assert_same_feed(drawn, exact, query):
    def currents(spec):
        return numbers(spec["amplitude"]) * np.exp(1j * np.radians(numbers(spec["phase"])))

    assert currents(drawn) == pytest.approx(currents(exact), abs=1e-5), query


@pytest.mark.parametrize("tab", ["3d", "currents", "uv"])
def test_the_main_screen(tab):
    compared = set()
    for drawn, exact, array, query in sketches(drags("pattern", EVERY, 20, tab)):
        assert_cuts_agree(drawn, exact, ["polar", "array-factor"], query)
        assert numbers(drawn["polar-array"]["amplitude"]) == pytest.approx(array.amplitudes)
        assert_same_feed(
            drawn["polar-array"], {"amplitude": array.amplitudes, "phase": array.phases_deg}, query
        )
        for name in {"currents", "layout"} & set(drawn):
            assert_same_feed(drawn[name], exact[name], query)
        if "centiDb" in exact.get("pattern-3d", {}):
            theta_deg, phi_deg = (numbers(drawn["pattern-3d"][name]) for name in ("theta", "phi"))
            solid_db = sphere_db(array, theta_deg[:, None], phi_deg).ravel()
            found = field(numbers(drawn["pattern-3d"]["centiDb"]) / 100)
            assert found == pytest.approx(field(solid_db), abs=CLOSE), query
        if "uv" in exact:
            u, v = (part.ravel() for part in np.meshgrid(drawn["uv"]["x"], drawn["uv"]["y"]))
            inside = np.hypot(u, v) < 1 - 1e-9
            toward_deg = np.degrees([np.arcsin(np.hypot(u, v)[inside]), np.arctan2(v, u)[inside]])
            found = field(drawn["uv"]["db"])
            assert found[inside] == pytest.approx(field(sphere_db(array, *toward_deg)), abs=CLOSE)
            assert np.isnan(found[np.hypot(u, v) > 1.001]).all()
        compared |= set(drawn)
    assert {"3d": "pattern-3d"}.get(tab, tab) in compared


def test_multiplication_and_the_near_field():
    factors = [f"{a}-{b}" for a in ("first", "second") for b in ("element", "array", "total")]
    for view, names in [("multiplication", factors), ("nearfield", ["near-polar", "near-flat"])]:
        for drawn, exact, _, query in sketches(drags(view, EVERY, 15)):
            assert_cuts_agree(drawn, exact, names, query)


def assert_same_labels(drawn, exact, query):
    placed = [note for note in drawn["notes"] if note["x"] is not None]
    for found, note in zip(placed, exact["layout"]["annotations"], strict=True):
        assert found["text"] == note["text"], query
        assert [found["x"], found["y"]] == pytest.approx([note["x"], note["y"]]), query


def test_phasors_and_rays():
    for drawn, exact, _, query in sketches(drags("phasors", ["linear"], 15)):
        for name in ("phasors", "rays"):
            assert_same_labels(drawn[name], exact[name], query)
            for found, trace in zip(drawn[name]["data"], exact[name]["data"], strict=True):
                for part in "xy":
                    expected = pytest.approx(numbers(trace[part]), abs=1e-5, nan_ok=True)
                    assert numbers(found[part]) == expected, query


def test_the_visible_region():
    for drawn, exact, array, query in sketches(drags("visible", ["linear"], 10)):
        assert_same_labels(drawn["window"], exact["window"], query)
        x, y = next(trace["along"][0] for trace in drawn["window"]["data"] if "along" in trace)
        psi_deg = np.array(x) * 360 * array.d_wl / exact["window"]["probeCircle"]["radius"]
        waves = np.exp(
            1j * np.radians(psi_deg - array.phase_step_deg)[:, None] * np.arange(array.n)
        )
        assert np.array(y) / 250 == pytest.approx(
            abs(waves @ array.currents) / array.amplitudes.sum(), abs=1e-5
        )


def test_zeros_are_sketched_only_while_they_stand_still():
    moves = [("", "d=0.3&beta=40"), ("", "n=9"), ("", "off=2"), ("bits=2&", "scan=40")]
    found = sketches((f"{same}view=visible", f"{same}view=visible&{to}") for same, to in moves)
    assert ["zeros" in drawn for drawn, *_ in found] == [True, False, False, False]
    faint = numbers(found[0][0]["zeros"]["data"][4]["x"])
    # Of the zeros at each 45° of ψ, the window from −68° to 148° misses 180°, 225° and 270°.
    assert sorted(faint[~np.isnan(faint)]) == pytest.approx([-1, -(0.5**0.5), 0], abs=1e-9)


def test_the_waves():
    pairs = [*drags("waves", ["linear"], 6), *real_drags("waves", 6, ["linear"])]
    for drawn, exact, array, query in sketches(pairs):
        span_wl, rows = drawn["waves"]["spanWl"], drawn["waves"]["rows"]
        assert span_wl == exact["waves"]["spanWl"]
        found = numbers(drawn["waves"]["field"]).view(complex).reshape(-1, 2 * rows) / 127
        waves = wave_field(array, span_wl)
        cells = (np.arange(-rows, rows) + 0.5) * span_wl / (2 * rows)
        grid = RegularGridInterpolator((waves.across_wl, waves.along_wl), waves.field, "cubic")
        expected = grid(tuple(np.meshgrid(cells[-len(found) :], cells, indexing="ij")))
        expected /= np.maximum(abs(expected), waves.full_scale)
        # Close to an element the field is too sharp to interpolate.
        assert np.quantile(abs(found - expected), 0.98) < 0.04, query


def test_an_array_that_is_too_large_or_too_faint_is_left_to_the_server():
    beyond = ["n=256&d=0.51", "n=40&d=0.05&beta=180&weighting=binomial"]
    pairs = [("", query) for query in ["n=256&d=0.5", *beyond]]
    pairs += [("geometry=planar", f"geometry=planar&n={n}") for n in (16, 17)]
    held = [drawn is not None for drawn, *_ in sketches(pairs)]
    assert held == [True, False, False, True, False]


def real_drags(view, count, geometries=EVERY):
    """The same effects before and after, with every control moved that the frame calls live."""
    rng = random.Random(f"real {view}")
    while count:
        before = real_state(rng, geometries) | {"view": view, "probe": 40}
        moved = {"probe": 70, "cut_phi": 30} if before["geometry"] != "linear" else {"probe": 70}
        if before["geometry"] != "custom":
            moved |= {"scan": rng.uniform(0, 180), "bits": rng.choice([0, 2])}
        if before["geometry"] != "custom" and "coupling" not in before:
            moved |= {"d": rng.uniform(0.3, 0.9), "n": before["n"] + 1}
            moved |= {
                name: 1.1 * before[name] for name in ("q", "ground", "freq_ratio") if name in before
            }
        if before.get("n") != 1 and is_accepted(before | moved):
            count -= 1
            yield urlencode(before), urlencode(before | moved)


def test_a_real_array_on_the_main_screen():
    for drawn, exact, array, query in sketches(real_drags("pattern", 24)):
        assert_cuts_agree(drawn, exact, ["polar", "array-factor"], query)
        assert_same_feed(
            drawn["polar-array"], {"amplitude": array.amplitudes, "phase": array.phases_deg}, query
        )


def test_a_real_array_in_the_other_cuts():
    for view in ("multiplication", "nearfield"):
        for drawn, exact, _, query in sketches(real_drags(view, 8)):
            names = [name for name, spec in drawn.items() if "curves" in spec]
            assert len(names) >= 2
            assert_cuts_agree(drawn, exact, names, query)


def test_the_squint_map():
    moves = [
        ("n=9&scan=50", "n=12&scan=120&d=0.6"),
        ("geometry=planar&n=3", "geometry=planar&n=4&scan=30"),
    ]
    pairs = [
        [f"{query}&view=squint&element=cosine&steering={steering}&freq_ratio=1.1" for query in move]
        for move in moves
        for steering in ("phase", "delay")
    ]
    for drawn, _, array, query in sketches(pairs):
        angle_deg, ratios = (numbers(drawn["squint-map"][name]) for name in "xy")
        exact_db = squint_map_db(array, ratios, analyze(array).cut.directions(angle_deg))
        found = np.minimum(field(drawn["squint-map"]["db"]), 1)
        assert found == pytest.approx(field(exact_db).ravel(), abs=CLOSE), query
