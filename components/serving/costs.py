"""Tells a costly request from a light one, before either is computed."""

import math

from antenna_core import ArrayError
from antenna_core.inputs.errors import InputError
from antenna_core.inputs.values import State
from antenna_core.state.query import build_array, query_pairs, read_link

# These read a user's file, or solve arrays that no query names.
COSTLY_CALLBACKS = (
    *("file-preview", "table-import", "export", "qr"),
    *("lesson-file", "draft-check", "draft-save", "hand-ins", "mark"),
)
_LONGEST_LIGHT_QUERY = 20_000
_MOST_LIGHT_WORK = 12_000
# How many times as much these views do, since they solve more than one array.
_VIEWS = {"scanloss": 6, "squint": 4, "coupling": 4, "design": 4, "nearfield": 2, "visible": 2}
# With any of these, the beam's peak must be searched for at every scan angle.
_SEARCHED = ("ground", "null_at", "error_db", "error_deg", "subarray", "sources", "freq_ratio")


def _work(state: State) -> float:
    """Elements times wavelengths across, by which the solver's time goes."""
    count, across_wl = state["n"], state["n"] * state["d"]
    if state["geometry"] == "planar":
        rows = state["ny"] or count
        count, across_wl = count * rows, math.hypot(across_wl, rows * (state["dy"] or state["d"]))
    elif state["geometry"] == "circular":
        across_wl = 2 * state["radius"]
    elif state["geometry"] == "custom":
        array = build_array(state)
        count, across_wl = len(array.positions_wl), array.extent_wl
    size_wl = (state["freq_ratio"] or 1) * (across_wl + 2 * (state["ground"] or 0)) + 1
    # Anything but a plain line is searched over the sphere, whose lobes go by the square.
    is_plain_line = state["geometry"] == "linear" and state["ground"] is None
    lobes = (
        size_wl if is_plain_line else size_wl * (1 + size_wl / 4) * (4 if state["ground"] else 1)
    )
    return float(
        count * (lobes + count * (state["coupling"] == "1")) + count * state["snapshots"] / 50
    )


def is_costly(callback: str, query: str) -> bool:
    """A guess. Most light requests take under 50 ms, and few over 300 ms."""
    if len(query) > _LONGEST_LIGHT_QUERY:
        return True
    try:
        state = read_link(query_pairs(query))[0]
        if state["lesson_data"] and callback.startswith("lesson-"):
            return True
        view = state["view"] if callback == "frame" else ""
        if view == "scanloss" and any(state[name] for name in _SEARCHED):
            return True
        return callback != "open" and _VIEWS.get(view, 1) * _work(state) > _MOST_LIGHT_WORK
    except (InputError, ArrayError):
        return False
