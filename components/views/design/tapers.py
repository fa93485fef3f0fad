"""Every taper on one chart of beamwidth against side-lobe level."""

import math

import numpy as np
from dash.development.base_component import Component

from antenna_core import LinearArray
from antenna_core.analysis.design import Trade, taper_trades
from antenna_core.formats import brief, fixed
from antenna_core.inputs.values import Condition
from antenna_core.model.tapers import TAPERS
from antenna_core.state.parameters import SPACED

from ...protocol import specs
from ...protocol.specs import Paint
from ..base import Scene, panel, plot
from .tool import Tool, told

# The names stand in a column, this far across the chart.
_NAMES_AT = 0.5


def _layout(when: Condition) -> list[Component]:
    chart = plot("trades", "Each taper's beamwidth against its side-lobe level.")
    return [panel("trades", "Tapers", chart, size="picture wide lead", when=[when])]


def _chart(scene: Scene, trades: list[Trade]) -> specs.Spec:
    levels_db = [trade.sll_db for trade in trades if trade.sll_db is not None]
    foot = 10 * math.floor(min(levels_db, default=-30) / 10) - 10
    top = 10 * math.ceil(max([-10, *levels_db]) / 10 + 0.1)
    trades = sorted(trades, key=lambda trade: math.inf if trade.sll_db is None else -trade.sll_db)
    x = np.array([trade.hpbw_deg for trade in trades], dtype=float)
    y = np.array([foot + 2 if trade.sll_db is None else trade.sll_db for trade in trades])
    reach = max(float(np.ptp(x)), 0.1 * x.max())
    left = x.min() - 0.08 * reach
    across = 1.2 * reach / _NAMES_AT
    names_x = left + _NAMES_AT * across
    names_y = top + (foot - top) * (np.arange(len(trades)) + 0.5) / len(trades)
    leads = [
        np.column_stack([a, b + 0 * a, np.nan * a]).ravel() for a, b in ((x, names_x), (y, names_y))
    ]
    live = np.array([trade.weighting == scene.state["weighting"] for trade in trades])
    traces = [
        specs.line(leads[0], leads[1], "--track", 1),
        specs.dots(x[~live], y[~live], "--curve", 9),
        specs.dots(x[live], y[live], "main", 14),
    ]
    notes, picks = [], []
    for k, trade in enumerate(trades):
        name, colour = TAPERS[trade.weighting].label, "--right" if live[k] else "--accent"
        level = (
            "no side lobes" if trade.sll_db is None else f"side lobes {fixed(trade.sll_db, 1)} dB"
        )
        text = f"{name} (none)" if trade.sll_db is None else name
        notes.append(specs.label(names_x, names_y[k], text, colour, xanchor="left"))
        place = {"dot": [x[k], y[k]], "name": [names_x, names_y[k]], "chosen": bool(live[k])}
        label = f"{name}: {fixed(x[k])}° wide, {level}"
        picks.append({**place, "label": label, "set": {"weighting": trade.weighting}})
    x_axis = {
        "range": [left, left + across],
        "ticksuffix": "°",
        "title": {"text": "Beamwidth"},
    }
    y_axis = {"range": [foot, top], "title": {"text": "Side lobes (dB)"}}
    axes = {"xaxis": {**x_axis, "fixedrange": True}, "yaxis": {**y_axis, "fixedrange": True}}
    return {**specs.figure(traces, annotations=notes, **axes), "picks": picks}


def _paint(scene: Scene) -> Paint:
    state = scene.state
    settings = {"sll_db": state["sll"], "nbar": state["nbar"], "kaiser_beta": state["kaiser_beta"]}
    line = LinearArray(n=state["n"], d_wl=state["d"], **settings)
    trades = [trade for trade in taper_trades(line) if trade.hpbw_deg]
    title = f"A broadside line of {line.n} isotropic elements, d = {brief(line.d_wl)} λ"
    story = [
        "Lower side lobes cost a wider beam. Click a taper to use it.",
        f"Dolph–Chebyshev and Taylor are set for {brief(line.sll_db)} dB, and Kaiser for "
        f"β = {brief(line.kaiser_beta)}; choose one to change that.",
    ]
    if any(trade.sll_db is None for trade in trades):
        story.append("A taper with no side lobes is drawn at the bottom.")
    if not trades:
        story = ["So short an array never falls to half power, so it has no width to compare."]
    chart = _chart(scene, trades) if trades else specs.blank()
    return {**told(story), "trades-title": title, "trades": chart}


TOOL = Tool("tapers", _layout, _paint, SPACED, "A taper needs a line or a grid.")
