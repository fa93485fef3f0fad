"""What several views show: the polar plot and the array's layout."""

from collections.abc import Sequence

import numpy as np
from dash import html

from ..controls.markup import data, shown_when
from ..protocol import specs
from ..protocol.specs import Paint
from ..reports import words
from ..state.values import Condition
from .base import Scene, panel, plot
from .cut_plots import cut_plot, feature_marks


def polar_panel(when: Sequence[Condition]) -> html.Section:
    key = [
        html.Span(
            name, **data(mark=kind), **shown_when({"dips": (True,)} if kind == "minimum" else {})
        )
        for kind, (name, _) in specs.MARKS.items()
    ]
    picture = plot("polar", "Polar plot of the pattern. The tables list its nulls and maxima.")
    mirror = html.P(
        "A line radiates alike all round its axis, so each lobe is a cone and shows on both sides.",
        id="mirror-note",
        className="note",
        **shown_when({"line": (True,)}),
    )
    return panel("polar", "Pattern", picture, html.Div(key, className="key"), mirror, when=when)


def paint_polar(scene: Scene, *, probing: bool) -> Paint:
    title = f"Pattern in the {words.plane_name(scene.result.cut)}"
    if scene.previewed:
        return {"polar-title": title, "polar": None}
    total = specs.curve("Pattern", scene.samples.angle_deg, scene.samples.total_db)
    marks = feature_marks(scene)
    return {
        "polar-title": title,
        "polar": cut_plot("polar", scene, [total], marks, probing=probing, ghosts="total"),
    }


def layout_panel(when: Sequence[Condition]) -> html.Section:
    picture = plot("layout", "The elements' positions, sized by amplitude and coloured by phase.")
    return panel("layout", "Layout, sized by amplitude", picture, when=when)


def paint_layout(scene: Scene) -> Paint:
    array = scene.result.array
    positions, amplitudes = array.positions_wl, array.amplitudes
    across, up = sorted(np.argsort(-np.ptp(positions, axis=0), kind="stable")[:2].tolist())
    per_side = max(len(np.unique(positions[:, k].round(3))) for k in (across, up))
    largest = float(np.clip(150 / min(per_side, 3 * len(positions) ** 0.5), 4, 14))
    marker = {
        "size": specs.packed(largest * (0.35 + 0.65 * np.sqrt(amplitudes))),
        "symbol": np.where(amplitudes > 0, "circle", "x").tolist(),
        "color": specs.packed(array.phases_deg),
        "colorscale": [
            [0, "#cc79a7"],
            [0.25, "#0072b2"],
            [0.5, "#009e73"],
            [0.75, "#e69f00"],
            [1, "#cc79a7"],
        ],
        "cmin": -180,
        "cmax": 180,
        "opacity": 1,
        "line": {"width": 0},
        "colorbar": {
            **specs.COLOUR_BAR,
            "len": 0.85,
            "tickvals": [-180, 0, 180],
            "ticktext": ["−180°", "phase", "180°"],
        },
    }
    trace = {
        "x": specs.packed(positions[:, across]),
        "y": specs.packed(positions[:, up]),
        "mode": "markers",
        "marker": marker,
        "hovertemplate": "%{x:.3f}, %{y:.3f} λ<br>phase %{marker.color:.1f}°<extra></extra>",
    }
    reach_wl = 0.6 * max(
        array.extent_wl if len(positions) < 3 else np.ptp(positions, axis=0).max(), 1
    )
    axes = specs.square_axes(
        *([c - reach_wl, c + reach_wl] for c in array.centre_wl[[across, up]].tolist())
    )
    for name, k in (("xaxis", across), ("yaxis", up)):
        axes[name]["title"] = {"text": f"{'xyz'[k]} (λ)"}
    return {"layout": specs.figure([trace], **axes)}
