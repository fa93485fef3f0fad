"""Plotly figures of an array's pattern. `antenna_core` does not import this module by itself.

>>> from antenna_core import LinearArray, plot
>>> len(plot.polar(LinearArray(n=8), LinearArray(n=16)).data)
2
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from .analysis.comparison import Measured, folded_deg, levelled_db
from .analysis.cut import analyze
from .analysis.results import Analysis
from .common import ArrayError, Floats, check_range, unit_vectors
from .model.arrays import Array
from .teaching.sampling import sample_cut, sample_sphere

__all__ = ["array_factor", "pattern_3d", "polar"]

# Okabe and Ito's, as on the page.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9")
_SPHERE_ROWS = 121


def _depth_db(floor_db: float) -> float:
    check_range("floor_db", floor_db, (-300, 300))
    check_range("floor_db", abs(floor_db), (3, 300))
    return -abs(floor_db)


def _named(
    given: Sequence[Array | Analysis], names: Sequence[str] | None
) -> list[tuple[str, Analysis]]:
    """An analysis brings its own cut."""
    if not given or not all(isinstance(each, Array | Analysis) for each in given):
        raise ArrayError("give one or more arrays, or their analyses")
    if names is not None and len(names) != len(given):
        raise ArrayError(f"names must hold one name for each of the {len(given)} arrays")
    results = [each if isinstance(each, Analysis) else analyze(each) for each in given]
    return list(
        zip(names or [repr(each.array).strip("<>") for each in results], results, strict=True)
    )


def _figure(traces: Sequence[Any], **layout: object) -> go.Figure:
    legend = {"orientation": "h", "y": -0.18}
    margin = dict.fromkeys("lrtb", 40)
    usual = {"template": "plotly_white", "colorway": _COLOURS, "legend": legend, "margin": margin}
    return go.Figure(list(traces), {**usual, "showlegend": len(traces) > 1, **layout})


def _whole_turn(result: Analysis) -> tuple[Floats, Floats]:
    samples = sample_cut(result.array, result.cut)
    angle_deg, level_db = samples.angle_deg, samples.total_db
    if not result.cut.mirrored:
        return angle_deg, level_db
    mirrored_deg = 2 * result.cut.start_deg + 360 - angle_deg[::-1]
    return np.append(angle_deg, mirrored_deg), np.append(level_db, level_db[::-1])


def polar(
    *arrays: Array | Analysis,
    names: Sequence[str] | None = None,
    measured: Measured | None = None,
    floor_db: float = 40.0,
) -> go.Figure:
    """The total pattern round its cut, in dB relative to the peak over the sphere.

    Parameters
    ----------
    arrays : each an array, or an analysis of the cut that is wanted
    names : for the legend
    measured : drawn as points, levelled to the first array's cut
    floor_db : the lowest level drawn, with either sign
    """
    low_db, named, traces = _depth_db(floor_db), _named(arrays, names), []
    for name, result in named:
        angle_deg, level_db = _whole_turn(result)
        traces.append(
            go.Scatterpolar(
                theta=angle_deg, r=np.maximum(level_db, low_db), name=name, mode="lines"
            )
        )
    first = named[0][1]
    if measured is not None:
        level_db = np.maximum(levelled_db(first, measured), low_db)
        traces.append(
            go.Scatterpolar(theta=measured.angle_deg, r=level_db, name="Measured", mode="markers")
        )
    is_upright = first.cut.zero[2] == 1
    turns = {
        "rotation": 90 * is_upright,
        "direction": "clockwise" if is_upright else "counterclockwise",
    }
    levels = {"range": [low_db, 0], "ticksuffix": " dB", "angle": 90, "tickangle": 90, "nticks": 5}
    # The labels are the angles of the tables, which a mirrored half repeats.
    ticks_deg = np.arange(0.0, 360, 30)
    labels = [f"{angle_deg:g}°" for angle_deg in folded_deg(first.cut, ticks_deg).tolist()]
    angles = {**turns, "tickvals": ticks_deg, "ticktext": labels}
    return _figure(traces, polar={"angularaxis": angles, "radialaxis": levels})


def array_factor(
    *arrays: Array | Analysis, names: Sequence[str] | None = None, floor_db: float = 40.0
) -> go.Figure:
    """The array factor against the cut's angle, in dB relative to its own peak over the sphere.

    The parameters are those of `polar`.
    """
    low_db, named, traces = _depth_db(floor_db), _named(arrays, names), []
    for name, result in named:
        samples = sample_cut(result.array, result.cut)
        level_db = np.maximum(samples.array_db, low_db)
        traces.append(go.Scatter(x=samples.angle_deg, y=level_db, name=name, mode="lines"))
    return _figure(
        traces,
        xaxis={"title": f"Angle {named[0][1].cut.symbol}", "dtick": 30, "ticksuffix": "°"},
        yaxis={"title": "Array factor (dB)", "range": [low_db, -0.04 * low_db]},
    )


def pattern_3d(array: Array | Analysis, *, floor_db: float = 40.0) -> go.Figure:
    """The total pattern as a surface, whose radius and colour are its level over `floor_db`."""
    low_db = _depth_db(floor_db)
    samples = sample_sphere(_named([array], None)[0][1].array, _SPHERE_ROWS)
    level_db = np.maximum(samples.level_db, low_db)
    toward = unit_vectors(samples.theta_deg[:, None], samples.phi_deg)
    x, y, z = np.moveaxis(toward * (1 - level_db / low_db)[..., None], -1, 0)
    colours = {
        "cmin": low_db,
        "cmax": 0,
        "colorscale": "Viridis",
        "colorbar": {"ticksuffix": " dB"},
    }
    surface = go.Surface(x=x, y=y, z=z, surfacecolor=level_db, hoverinfo="skip", **colours)
    axes = {f"{name}axis": {"range": [-1, 1], "showticklabels": False} for name in "xyz"}
    title = None if samples.resolved else "The lobes are finer than this mesh"
    return _figure([surface], scene={**axes, "aspectmode": "cube"}, title=title)
