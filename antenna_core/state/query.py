"""Reads a query into a state, and builds the array that the state describes."""

import re
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from functools import lru_cache
from itertools import chain, repeat
from operator import itemgetter
from typing import Any
from urllib.parse import parse_qsl

from ..analysis.cut import analyze_cut
from ..analysis.results import Analysis
from ..common import ArrayError, wavelength_m
from ..formats import Units
from ..inputs.angle_lists import listed_angles
from ..inputs.errors import InputError, quoted
from ..inputs.values import State, needs_frequency, read_number
from ..model.arrays import Array, aperture_of
from ..model.cuts import Cut, choose_cut
from ..model.layouts import LAYOUTS
from ..model.layouts.grid import PLANAR_N, PLANAR_N_RANGE
from ..model.steps.off import off_numbers
from ..model.synthesis import MOST_WITH_ZEROS, SYNTHESES
from .element_rows import Row, custom_array, in_plain_units, read_rows, rows_of
from .parameters import ARRAY_PARAMETERS, DEFAULTS, PARAMETERS, PIN_SLOTS, SPACED, STEERED

Pairs = Iterable[tuple[str, str]]

MAX_ANGLES = 10_000
_MOST_FIELDS = 200
# A link of version 1 names such a panel without its tab.
_TAB_OF_PANEL = {"currents": "currents", "layout": "currents", "uv": "uv"}
_ARRAY_VALUES = itemgetter(*ARRAY_PARAMETERS)


def query_pairs(query: str) -> list[tuple[str, str]]:
    """Names and their texts. The names come out in lower case, since people write N."""
    try:
        pairs = parse_qsl(query.lstrip("?"), keep_blank_values=True, max_num_fields=_MOST_FIELDS)
    except ValueError:
        raise InputError(f"a query may hold at most {_MOST_FIELDS} parameters") from None
    return [(name.strip().lower(), text) for name, text in pairs]


def link_pairs(link: str) -> list[tuple[str, str]]:
    """Those of a whole address, whose bulky values may stand after the #."""
    address, _, fragment = link.strip().partition("#")
    query = address.partition("?")[2] if "?" in address or "://" in address else address
    return query_pairs("&".join(filter(None, [query, fragment])))


def read_angles(text: str) -> list[float]:
    """The API's list of angles in degrees. Commas part them, so decimals take a point."""
    cells = text.split(",", MAX_ANGLES)
    if len(cells) > MAX_ANGLES:
        raise InputError(f"angles may hold at most {MAX_ANGLES:,} numbers")
    angles_deg = []
    for cell in cells:
        angle_deg = read_number(cell, "°")
        if angle_deg is None or abs(angle_deg) > 360:
            raise InputError(
                f"angles must be numbers from −360 to 360° joined by commas, not {quoted(cell)}"
            )
        angles_deg.append(angle_deg)
    return angles_deg


def _any_left_on(state: State) -> bool:
    try:
        return bool(build_array(state).switched_on.any())
    except ArrayError:
        # The frame will name that problem.
        return True


def _conflicts(given: dict[str, Any]) -> Iterator[tuple[str, str]]:
    """Each parameter that cannot stand with the rest, and why."""
    geometry = given.get("geometry", "linear")
    if geometry == "custom" and "elements" not in given:
        yield "geometry", "geometry=custom needs the elements parameter"
    elif geometry != "custom" and "elements" in given:
        yield "elements", f"elements applies to geometry=custom, not {geometry}"
    if geometry in STEERED["geometry"] and "beta" in given:
        yield "beta", f"beta applies to a linear array; steer a {geometry} one with scan"
    elif "beta" in given and "scan" in given:
        yield "beta", "give beta or scan, not both: each fixes the other"
    if "scan_broadside" in given and (other := {"scan", "beta"} & set(given)):
        yield "scan_broadside", f"give scan_broadside or {max(other)}, not both: each steers"
    if geometry == "planar" and given.get("n", 1) > PLANAR_N_RANGE[1]:
        yield "n", f"n must be {PLANAR_N.accepts} for a planar array, not {quoted(given['n'])}"
    count = given.get("n", DEFAULTS["n"])
    if geometry == "linear" and given.get("weighting") == "zeros":
        if count > MOST_WITH_ZEROS:
            yield (
                "weighting",
                f"weighting=zeros takes at most {MOST_WITH_ZEROS} elements, not {count}",
            )
        elif given.get("zeros") and (found := len(listed_angles(given["zeros"]))) != count - 1:
            yield "zeros", f"zeros must hold {count - 1} angles for {count} elements, not {found}"
    for name in (f"pin{slot}" for slot in PIN_SLOTS if f"pin{slot}" in given):
        try:
            read_query(given[name], allowed=ARRAY_PARAMETERS)
        except InputError as error:
            yield name, f"{name}: {error}"


def _from_broadside(given: dict[str, Any]) -> dict[str, Any]:
    """A line's is positive toward its axis. A flat array's is from z, and positive toward φ₀."""
    angle_deg, geometry = given.get("scan_broadside"), given.get("geometry", "linear")
    if angle_deg is None or geometry == "custom":
        return {}
    if geometry == "linear":
        return {"scan_broadside": None, "scan": round(90 - angle_deg, 12)}
    phi_deg = given.get("scan_phi", 0.0)
    phi_deg = (phi_deg + 180) % 360 if angle_deg < 0 else phi_deg
    return {"scan_broadside": None, "scan": abs(angle_deg), "scan_phi": phi_deg}


def _read(pairs: Pairs) -> tuple[State, list[str]]:
    given: dict[str, Any] = {}
    texts: dict[str, str] = {}
    problems = []
    # Each name is read once, which bounds the work that one query can ask for.
    for name, text in pairs:
        if name in PARAMETERS and texts.setdefault(name, text) != text:
            problems.append(f"{name} is given twice: {quoted(text)} differs from the first")
    # The frequency goes first, since lengths may be in metres.
    for name, text in sorted(texts.items(), key=lambda pair: pair[0] != "frequency"):
        metres = wavelength_m(given["frequency"]) if "frequency" in given else None
        try:
            given[name] = PARAMETERS[name].read(
                in_plain_units(text, metres) if name == "elements" else text, metres
            )
        except InputError as error:
            problems.append(str(error))
    lengths = (name for name in given.keys() & ARRAY_PARAMETERS if PARAMETERS[name].unit == "λ")
    if any(needs_frequency(texts[name], "λ") for name in lengths) or (
        "elements" in given and re.search("(?i)m|in", texts["elements"])
    ):
        given.setdefault("lengths", "m")
    if "elements" in given:
        given.setdefault("geometry", "custom")
    for name, problem in list(_conflicts(given)):
        del given[name]
        problems.append(problem)
    if given.get("panel") in _TAB_OF_PANEL:
        given.setdefault("tab", _TAB_OF_PANEL[given["panel"]])
    state = {**DEFAULTS, **given, **_from_broadside(given)}
    if state["scan"] is not None or state["geometry"] != "linear":
        state["beta"] = None
    return state, problems


def read_link(pairs: Pairs) -> tuple[State, list[str]]:
    """The state of a link, and why any part was ignored. Unknown names are passed over."""
    state, problems = _read(pairs)
    if is_synthesis_for_a_grid(state):
        problems.append(f"weighting={state['weighting']} is for a line, and not for a grid")
        state = {**state, "weighting": DEFAULTS["weighting"]}
    if state["off"] and not _any_left_on(state):
        return {**state, "off": None}, [*problems, "off names every element, so none would radiate"]
    return state, problems


def _unknown(name: str, allowed: Iterable[str]) -> str:
    near = get_close_matches(name[:40], allowed, n=1, cutoff=0.75)
    hint = f" (did you mean {near[0]}?)" if near else ""
    return f"unknown parameter {quoted(name)}{hint}; an array takes {', '.join(ARRAY_PARAMETERS)}"


def read_strictly(pairs: Pairs, allowed: Iterable[str] = PARAMETERS) -> State:
    """The state of an API call or a command, in which anything amiss is an error."""
    pairs, names = list(pairs), tuple(allowed)
    for name, _ in pairs:
        if name not in names:
            raise InputError(_unknown(name, names))
    state, problems = _read(pairs)
    if problems:
        raise InputError("; ".join(problems[:5]))
    return state


def read_query(query: str, allowed: Iterable[str] = PARAMETERS) -> State:
    return read_strictly(query_pairs(query), allowed)


def is_synthesis_for_a_grid(state: State) -> bool:
    """Only a line can have such a weighting, so the grid is uniform."""
    is_grid = state["geometry"] != "linear" and state["geometry"] in SPACED["geometry"]
    return is_grid and state["weighting"] in SYNTHESES


def array_keywords(state: State) -> dict[str, Any]:
    """The arguments of the state's array class, other than a table's rows."""
    keywords = {
        parameter.keyword: parameter.to_core(state[name])
        for name, parameter in PARAMETERS.items()
        if parameter.keyword and state[name] is not None and parameter.applies(state)
    }
    is_receiving = state["sources"] or state["adapt"] != "none"
    if is_receiving and state["cut_turn"]:
        keywords["null_turn_deg"] = state["cut_turn"]
    if (state["null_at"] or is_receiving) and state["geometry"] != "linear":
        keywords["null_cut"] = state["cut"]
        keywords |= {} if state["cut_phi"] is None else {"null_phi_deg": state["cut_phi"]}
    if is_synthesis_for_a_grid(state):
        del keywords["weighting"]
    return keywords


def build_array(state: State) -> Array:
    return _array_with(_ARRAY_VALUES(state))


# One request asks for its array several times.
@lru_cache(maxsize=16)
def _array_with(values: tuple[Any, ...]) -> Array:
    state = {**DEFAULTS, **dict(zip(ARRAY_PARAMETERS, values, strict=True))}
    if state["geometry"] == "custom":
        return custom_array(read_rows(state["elements"]), **array_keywords(state))
    return LAYOUTS[state["geometry"]].kind(**array_keywords(state))


def cut_keywords(state: State) -> dict[str, Any]:
    return {"cut": state["cut"], "cut_phi_deg": state["cut_phi"], "cut_turn_deg": state["cut_turn"]}


def build_cut(state: State) -> Cut:
    return _cut_with(_ARRAY_VALUES(state))


@lru_cache(maxsize=16)
def _cut_with(values: tuple[Any, ...]) -> Cut:
    given = dict(zip(ARRAY_PARAMETERS, values, strict=True))
    return choose_cut(aperture_of(_array_with(values)), *cut_keywords(given).values())


def analyze_state(state: State) -> Analysis:
    return analyze_cut(build_array(state), build_cut(state))


def units_of(state: State) -> Units:
    broadside = state["ref"] == "broadside" and aperture_of(build_array(state)).axis is not None
    return Units(build_cut(state).symbol, broadside, int(state["digits"]), state["frequency"])


def _own_rows(state: State) -> tuple[Row, ...]:
    """A table's rows, with the gains and offsets taken in."""
    gains, offsets_deg = (
        chain(listed_angles(state[name]) if state[name] else (), repeat(usual))
        for name, usual in (("gains", 1), ("offsets", 0))
    )
    return tuple(
        row._replace(amplitude=row.amplitude * gain, phase_deg=row.phase_deg + offset_deg)
        for row, gain, offset_deg in zip(
            read_rows(state["elements"]), gains, offsets_deg, strict=False
        )
    )


def _with_the_feed(rows: tuple[Row, ...], array: Array) -> tuple[Row, ...]:
    feed = zip(rows, array.feed_amplitudes.tolist(), array.feed_phases_deg.tolist(), strict=True)
    return tuple(
        row._replace(amplitude=size, phase_deg=phase_deg) if row.on else row
        for row, size, phase_deg in feed
    )


def table_rows(state: State) -> tuple[Row, ...]:
    """The element table of any geometry. Rows that are off keep their values.

    It holds adapted weights, but not the change that makes placed nulls.
    """
    custom, off = state["geometry"] == "custom", set(off_numbers(state["off"] or ""))
    rows = _own_rows(state) if custom else rows_of(build_array(state))
    rows = tuple(row._replace(on=False) if k in off else row for k, row in enumerate(rows, start=1))
    return rows if state["adapt"] == "none" else _with_the_feed(rows, build_array(state))


def nulled_rows(state: State) -> tuple[Row, ...]:
    """The same rows with the feed that makes the placed nulls."""
    rows = table_rows(state)
    return _with_the_feed(rows, build_array(state)) if state["null_at"] else rows
