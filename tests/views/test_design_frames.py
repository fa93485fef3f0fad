"""Every view of any designed array gives a frame, and its sketches are NumPy's numbers."""

import random
from urllib.parse import urlencode

import pytest

from antenna_core.state.parameters import TOOL_LABELS
from components.page import VIEWS
from tests.views.real_states import is_accepted, real_state
from tests.views.test_sketches import assert_cuts_agree, assert_same_feed, frame, sketches

REFUSALS = ("overlap", "pierce", "cancel", "nulls asked", "Woodward", "each half", "no current")


def design_of(rng, kind, count):
    def angles(number, low, high):
        return ",".join(map(str, sorted(rng.sample(range(low, high), number))))

    return {
        "nulls": {"null_at": angles(2, 5, 85)},
        "zeros": {"weighting": "zeros", "zeros": angles(count - 1, -170, 180)},
        "fourier": {"weighting": "fourier", "sector": angles(2, 0, 180)},
        "woodward": {
            "weighting": "woodward",
            "sector": f"{angles(1, 0, 70)},{angles(1, 110, 180)}",
        },
        "difference": {"difference": 1},
    }[kind]


def designed(rng):
    """The kinds of design, and a state that has them."""
    geometry = rng.choice(["linear"] * 4 + ["planar", "circular", "custom"])
    state = real_state(rng, [geometry])
    if rng.random() < 0.6:
        real = ("element", "orient", "q", "ground", "coupling", "zs")
        state = {name: value for name, value in state.items() if name not in real}
    state |= {} if geometry == "custom" else {"n": rng.randint(4, 9 if geometry == "linear" else 5)}
    kinds = [rng.choice(["zeros", "fourier", "woodward", "difference", "nulls"])]
    kinds = {"linear": kinds, "planar": [rng.choice(["difference", "nulls"])]}.get(
        geometry, ["nulls"]
    )
    kinds += [rng.choice(["nulls", "difference"])] * (geometry == "linear" and rng.random() < 0.3)
    for kind in kinds:
        state |= design_of(rng, kind, state.get("n", 4))
    return kinds, state


def assert_paints(state):
    pages = [{"view": view.name} for view in VIEWS if view.name != "design"]
    for page in pages + [{"view": "design", "tool": tool} for tool in TOOL_LABELS]:
        reply = frame(urlencode(state | page))
        if "error" in reply:
            assert page["view"] == "pattern", (state, page, reply)
            assert any(cause in reply["error"] for cause in REFUSALS), (state, reply)
            return
        words = [text for text in reply["paint"].values() if isinstance(text, str)]
        assert not [text for text in words if " nan" in text.lower() or " inf" in text], state


@pytest.mark.parametrize("seed", range(12))
def test_every_view_and_tool_paints_any_design(seed):
    assert_paints(designed(random.Random(seed))[1])


@pytest.mark.parametrize(
    "state",
    [
        {"n": 1},
        {"n": 2, "d": 0.05, "null_at": 0},
        {"n": 40, "weighting": "binomial", "null_at": 10},
        {"n": 8, "weighting": "hann", "null_at": 90},
        {"n": 9, "weighting": "fourier", "sector": "60,120"},
        {"geometry": "planar", "n": 3, "weighting": "woodward"},
    ],
    ids=urlencode,
)
def test_the_edges_paint_too(state):
    assert_paints(state)


def drags(count):
    rng = random.Random("design")
    while count:
        kinds, before = designed(rng)
        after = before | ({"scan": rng.uniform(0, 180)} if "scan" in before else {})
        for kind in kinds:
            after |= design_of(rng, kind, before.get("n", 4))
        if is_accepted(before) and is_accepted(after):
            count -= 1
            yield [urlencode(state | {"view": "design"}) for state in (before, after)]


def test_a_dragged_null_zero_or_edge_is_sketched_as_numpy_has_it():
    for drawn, exact, array, query in sketches(drags(30)):
        assert_cuts_agree(drawn, exact, ["polar"], query)
        feed = {"amplitude": array.amplitudes, "phase": array.phases_deg}
        assert_same_feed(drawn["polar-array"], feed, query)


def test_another_count_of_nulls_is_left_to_the_server():
    pairs = [("null_at=40", f"null_at={at}") for at in ("50", "40,50")]
    assert [drawn is not None for drawn, *_ in sketches(pairs)] == [True, False]
