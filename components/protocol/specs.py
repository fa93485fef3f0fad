"""Compact descriptions of plots and tables, which the page's scripts turn into pictures.

Colours are the names of the stylesheet's variables, such as "--main", so that a change
of theme needs no request.
"""

import base64
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from antenna_core.common import FLOOR_DB

Spec = dict[str, Any]
# A frame, by element id: plain text, a description whose "kind" names a painter in the page's
# scripts, or None for what the preview is drawing.
Paint = dict[str, Any]

# Each kind of feature has one name and one Plotly symbol; its colour is "--<kind>".
MARKS = {
    "main": ("Main", "circle"),
    "grating": ("Grating", "diamond"),
    "side": ("Side", "triangle-up"),
    "null": ("Null", "x"),
    "minimum": ("Minimum", "triangle-down"),
    "half": ("Half power", "square"),
}
# Above the plot, since the panels are narrower than they are high.
COLOUR_BAR = {"orientation": "h", "thickness": 7, "outlinewidth": 0, "ypad": 2, "tickangle": 0}


def packed(values: ArrayLike, dtype: str = "f4") -> Spec:
    """Plotly's typed-array form: a quarter of the bytes of a JSON list."""
    array = np.ascontiguousarray(values, dtype=f"<{dtype}")
    spec = {"dtype": dtype, "bdata": base64.b64encode(array.tobytes()).decode()}
    return {**spec, "shape": ",".join(map(str, array.shape))} if array.ndim > 1 else spec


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


def line(
    x: ArrayLike, y: ArrayLike, colour: str, width: float = 2, dash: str = "solid", **more: object
) -> Spec:
    style = {"color": colour, "width": width, "dash": dash, "simplify": False}
    return {
        "x": packed(x),
        "y": packed(y),
        "mode": "lines",
        "line": style,
        "hoverinfo": "skip",
        **more,
    }


def dots(x: ArrayLike, y: ArrayLike, kind: str, size: float = 9, **more: object) -> Spec:
    """Markers in the colour and shape of a kind of feature, or plain ones in a named colour."""
    colour, symbol = (f"--{kind}", MARKS[kind][1]) if kind in MARKS else (kind, "circle")
    marker = {"color": colour, "symbol": symbol, "size": size}
    return {
        "x": packed(x),
        "y": packed(y),
        "mode": "markers",
        "marker": marker,
        "hoverinfo": "skip",
        **more,
    }


def segments(*corners: ArrayLike) -> np.ndarray:
    """One coordinate of many separate polylines, for a single trace."""
    return np.column_stack(np.broadcast_arrays(*corners, np.nan)).ravel()


def label(x: float, y: float, text: str, colour: str = "--text", **more: object) -> Spec:
    return {
        "x": float(x),
        "y": float(y),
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


def numbers(title: str, values: ArrayLike, digits: int) -> Spec:
    return {"title": title, "values": packed(values, "f8"), "digits": digits}


def texts(title: str, values: Sequence[str], *, as_marks: bool = False) -> Spec:
    return {"title": title, "values": list(values), "marks": as_marks}


def rows(columns: Sequence[Spec], empty: str = "", probe_deg: ArrayLike | None = None) -> Spec:
    """A table. With `probe_deg`, choosing a row moves the probe to that row's angle."""
    probes = None if probe_deg is None else packed(probe_deg, "f8")
    return {"kind": "table", "columns": columns, "empty": empty, "probes": probes}
