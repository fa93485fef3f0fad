"""Compact descriptions of plots and tables, which the page's scripts turn into pictures.

Colours are the names of the stylesheet's variables, such as "--main", so that a change
of theme needs no request. A description's "sketch" holds, as terms, what follows a gesture.
"""

import base64
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from antenna_core.common import FLOOR_DB
from antenna_core.terms import Operand, Term, value_of

Spec = dict[str, Any]
# A frame, by element id: plain text, a description whose "kind" names a painter in the page's
# scripts, or None for what the page is sketching.
Paint = dict[str, Any]

# Each kind of feature has one name and one Plotly symbol; its colour is "--<kind>".
MARKS = {
    "main": ("Main lobe", "circle"),
    "grating": ("Grating lobe", "diamond"),
    "side": ("Side lobe", "triangle-up"),
    "null": ("Null", "circle-open"),
    "minimum": ("Minimum", "triangle-down"),
    "half": ("Half power", "square"),
}
COLOUR_BAR = {"thickness": 8, "outlinewidth": 0, "xpad": 2, "x": 1, "xanchor": "left"}


def packed(values: ArrayLike, dtype: str = "f4") -> Spec:
    """Plotly's typed-array form: a quarter of the bytes of a JSON list."""
    array = np.ascontiguousarray(values, dtype=f"<{dtype}")
    spec = {"dtype": dtype, "bdata": base64.b64encode(array.tobytes()).decode()}
    return {**spec, "shape": ",".join(map(str, array.shape))} if array.ndim > 1 else spec


def _data(values: ArrayLike | Term) -> Spec | Term:
    return values if isinstance(values, Term) else packed(values)


def _at_rest(part: Any) -> Any:  # noqa: ANN401
    """A part of a description with the value of each term in its place."""
    if isinstance(part, Term):
        value = value_of(part)
        return (
            packed(value)
            if np.ndim(value)
            else str(value)
            if isinstance(value, str)
            else float(value)
        )
    if isinstance(part, dict):
        return {name: _at_rest(inner) for name, inner in part.items()}
    return list(map(_at_rest, part)) if isinstance(part, list) else part


def sketch(when: Term | None = None, **fields: object) -> Spec:
    """What a gesture changes in a description. It can be sketched only `when` that is true."""
    return {"sketch": {"fields": fields, **({} if when is None else {"when": when})}}


def live(when: Term | None = None, **fields: object) -> Spec:
    """Fields whose terms give the resting picture too."""
    return {**_at_rest(fields), **sketch(when, **fields)}


def curve(name: str, angle_deg: ArrayLike, level_db: ArrayLike, style: str = "solid") -> Spec:
    return {"name": name, "angle": packed(angle_deg), "db": packed(level_db), "style": style}


def marks(kind: str, angle_deg: ArrayLike, level_db: ArrayLike = FLOOR_DB, name: str = "") -> Spec:
    angles = np.asarray(angle_deg, dtype=float)
    levels = np.broadcast_to(level_db, angles.shape)
    return {
        "mark": kind,
        "name": name or MARKS[kind][0],
        "angle": packed(angles),
        "db": packed(levels),
    }


def figure(traces: Sequence[Spec], **layout: object) -> Spec:
    return {"kind": "figure", "data": traces, "layout": layout}


def blank() -> Spec:
    """A figure with nothing in it, for a plot that has nothing true to show."""
    unseen = {"visible": False, "fixedrange": True, "range": [0, 1]}
    return figure([], xaxis=unseen, yaxis=unseen)


def drawing(
    traces: Sequence[Spec], notes: Sequence[Spec] = (), when: Term | None = None, **axes: object
) -> Spec:
    """A figure made of terms, on axes that never move.

    A trace may be `only` for the picture at "rest", or only for the "sketch".
    """

    def traces_for(use: str) -> list[Spec]:
        chosen = [trace for trace in traces if trace.get("only", use) == use]
        return [{name: part for name, part in t.items() if name != "only"} for t in chosen]

    placed = [note for note in _at_rest(list(notes)) if not np.isnan(note["x"])]
    resting = figure(_at_rest(traces_for("rest")), annotations=placed, **axes)
    return {**resting, **sketch(when, data=traces_for("sketch"), notes=notes)}


def traced(x: Term, y: Term, samples: Operand, colour: str, width: float = 2) -> Spec:
    """A sketched curve, from 0 to 1 of the free variable. `samples` gives a few to each lobe."""
    style = {"color": colour, "width": width}
    return {"along": [x, y], "samples": samples, "line": style, "only": "sketch"}


def line(
    x: ArrayLike | Term,
    y: ArrayLike | Term,
    colour: str,
    width: Operand = 2,
    dash: str = "solid",
    **more: object,
) -> Spec:
    style = {"color": colour, "width": width, "dash": dash, "simplify": False}
    return {
        "x": _data(x),
        "y": _data(y),
        "mode": "lines",
        "line": style,
        "hoverinfo": "skip",
        **more,
    }


def dots(
    x: ArrayLike | Term, y: ArrayLike | Term, kind: str, size: Operand = 9, **more: object
) -> Spec:
    """Markers in the colour and shape of a kind of feature, or plain ones in a named colour."""
    colour, symbol = (f"--{kind}", MARKS[kind][1]) if kind in MARKS else (kind, "circle")
    marker: Spec = {"color": colour, "symbol": symbol, "size": size}
    marker |= {"line": {"width": 1.5}} if symbol.endswith("-open") else {}
    return {
        "x": _data(x),
        "y": _data(y),
        "mode": "markers",
        "marker": marker,
        "hoverinfo": "skip",
        **more,
    }


def label(
    x: float | Term, y: float | Term, text: str | Term, colour: str = "--text", **more: object
) -> Spec:
    return {
        "x": x,
        "y": y,
        "text": text,
        "showarrow": False,
        "font": {"color": colour},
        **more,
    }


def square_axes(x_range: Sequence[float], y_range: Sequence[float], **both: object) -> Spec:
    """Fixed axes with one scale, so that circles are round."""
    shared = {"fixedrange": True, "constrain": "domain", **both}
    return {
        "xaxis": {"range": x_range, **shared},
        "yaxis": {"range": y_range, "scaleanchor": "x", **shared},
    }


def offer(text: str, **changes: object) -> Spec:
    """A button that makes these changes to the parameters. With no text, it is hidden."""
    return {"kind": "offer", "text": text, "set": changes}


def numbers(title: str, values: ArrayLike, digits: int, *, detail: bool = False) -> Spec:
    """A `detail` column shows only once the reader has asked for more."""
    return {"title": title, "values": packed(values, "f8"), "digits": digits, "detail": detail}


def texts(title: str, values: Sequence[str], **more: object) -> Spec:
    return {"title": title, "values": list(values), **more}


def rows(columns: Sequence[Spec], empty: str = "", probe_deg: ArrayLike | None = None) -> Spec:
    """A table. With `probe_deg`, choosing a row moves the probe to that row's angle."""
    probes = None if probe_deg is None else packed(probe_deg, "f8")
    return {"kind": "table", "columns": columns, "empty": empty, "probes": probes}
