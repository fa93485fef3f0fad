"""The finite range that an export must carry, if the page is showing one."""

from antenna_core import ArrayError, finite_range_db
from antenna_core.analysis.nearfield import zones
from antenna_core.inputs.values import State
from antenna_core.state.query import build_array, cut_keywords


def shown_range_wl(state: State) -> float | None:
    """None in other views, and where the range is refused and only the far field is drawn."""
    if state["view"] != "nearfield":
        return None
    array = build_array(state)
    range_wl: float = state["range"] or zones(array).telling_wl
    try:
        finite_range_db(array, 0, range_wl, **cut_keywords(state))
    except ArrayError:
        return None
    return range_wl
