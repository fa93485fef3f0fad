"""Answers the first two requests that a link's page would make, so that they can go with it."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

from antenna_core import ArrayError
from antenna_core.inputs.values import State
from antenna_core.state.parameters import PARAMETERS
from antenna_core.state.query import build_array

from ..protocol.callbacks import Callback, Reply

# Within these a frame takes a tenth of a second at most. Beyond them the page asks for it.
LONGEST_QUERY = 4000
MOST_ELEMENTS = 64
WIDEST_WL = 64
# These solve the pattern and little else. The waves, say, would add a field to the page.
_LIGHT_VIEWS = ("pattern", "phasors", "visible", "multiplication", "elements")


def _is_cheap(state: State) -> bool:
    if state["view"] not in _LIGHT_VIEWS or state["measured"]:
        return False
    try:
        array = build_array(state)
    except ArrayError:
        return False
    return len(array.positions_wl) <= MOST_ELEMENTS and array.extent_wl <= WIDEST_WL


def _frame(callback: Callback, state: State) -> Reply | None:
    given = {
        name: state[name]
        for name, parameter in PARAMETERS.items()
        if not parameter.local and state[name] not in (None, parameter.default)
    }
    reply = callback.respond({"query": urlencode(given), "rough": False})
    return None if "error" in reply else reply


def opening(callbacks: Mapping[str, Callback], query: str) -> dict[str, Any] | None:
    """The replies of `open` and, for a cheap link, of `frame`. See server/opening.js."""
    if len(query) > LONGEST_QUERY:
        return None
    opened = callbacks["open"].respond({"query": query})
    state = opened["state"]
    frame = _frame(callbacks["frame"], state) if _is_cheap(state) else None
    return {"query": query, "open": opened, "frame": frame}
