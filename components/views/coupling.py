"""Mutual coupling: the currents asked for beside those that flow, and the active impedances."""

import math

import numpy as np
from dash import html
from dash.development.base_component import Component

from antenna_core import terms as t
from antenna_core.analysis.beam import can_steer
from antenna_core.analysis.scanning import Steerable, impedance_sweep
from antenna_core.analysis.sweeping import PAGE_BUDGET_S
from antenna_core.common import Complexes
from antenna_core.formats import fixed
from antenna_core.inputs.values import Condition
from antenna_core.model.steps import coupling
from antenna_core.model.steps.coupling import COUPLED
from antenna_core.state.parameters import PARAMETERS

from ..controls.switches import remedy_button
from ..protocol import specs
from ..protocol.specs import Paint
from .base import Scene, View, panel, plot, table
from .scan_axis import scan_axis, scan_marker

_COLOURS = ("--curve", "--sum", "--main", "--probe", "--pin2", "--pin1")
_UNCOUPLED: list[Condition] = [
    {"coupling": ("0",)},
    {"element": tuple(set(PARAMETERS["element"].choices or ()) - set(COUPLED["element"]))},
]
_RANGES = {"amplitude": (-0.05, 1.1), "phase": (-200, 200)}


def _layout() -> list[Component]:
    why = (
        "A dipole's field drives currents in its neighbours, so the currents that flow are not "
        "those that the feed asks for. This view shows both, for half-wave dipoles."
    )
    offer = remedy_button(coupling.STEP, "Couple half-wave dipoles")
    currents = [plot(f"coupled-{name}", f"Each element's {name}.") for name in _RANGES]
    sweep = plot("impedance-sweep", "Each element's active impedance against scan angle.")
    key = "Solid: resistance. Dashed: reactance. Upright line: the scan angle."
    styles = html.P(key, className="note")
    listing = table("impedances", "Table of active impedances")
    limits, on = html.P(coupling.LIMITS, className="note"), [COUPLED]
    return [
        panel(
            "uncoupled",
            "Mutual coupling is off",
            html.P(why, className="prose"),
            offer,
            size="wide",
            when=_UNCOUPLED,
        ),
        panel("coupled", "Currents: asked for (grey) and flowing", *currents, size="lead", when=on),
        panel("impedance-sweep", "Active impedance in a scan", sweep, styles, when=on),
        panel(
            "impedances",
            "Each element's current and active impedance",
            listing,
            limits,
            size="full second-row",
            when=on,
        ),
    ]


def _currents(scene: Scene, name: str) -> specs.Spec:
    sketch, count = scene.sketch, len(scene.result.array.currents)
    which, numbers = list(_RANGES).index(name), np.arange(1.0, count + 1)
    driven = sketch.feed(before=coupling.STEP)
    asked, flowing = driven[which], sketch.flowing[which]
    if name == "phase":
        asked = t.only(driven[0] > 0, asked)
    size = min(max(130 / count, 3), 10)
    traces = [
        specs.dots(numbers - 0.14, asked, "--field-edge", size),
        specs.dots(numbers + 0.14, flowing, "--curve", size),
    ]
    for shift, values, colour in ((-0.14, asked, "--field-edge"), (0.14, flowing, "--curve")):
        stems = t.segments(numbers + shift, numbers + shift), t.segments(0 * values, values)
        traces.insert(0, specs.line(*stems, colour, min(size / 5, 2)))
    ticks = {"dtick": 180, "ticksuffix": "°"} if which else {"dtick": 0.5}
    x_axis = {"range": [0.4, count + 0.6], "dtick": math.ceil(count / 8), "showgrid": False}
    return specs.drawing(
        traces,
        xaxis={**x_axis, "fixedrange": True, **({"title": {"text": "Element"}} if which else {})},
        yaxis={
            "range": _RANGES[name],
            "fixedrange": True,
            "title": {"text": name.title()},
            **ticks,
        },
    )


def _sweep(scene: Scene, active_ohm: Complexes) -> Paint:
    array, title = scene.result.array, "Active impedance in a scan"
    if not isinstance(array, Steerable) or not can_steer(array):
        return {"impedance-sweep": specs.blank(), "impedance-sweep-title": "This array has no scan"}
    scan_deg, swept_ohm = impedance_sweep(array, PAGE_BUDGET_S)
    fed = np.flatnonzero(~np.isnan(active_ohm))
    if len(fed) > len(_COLOURS):
        title += f", {len(_COLOURS)} of {len(fed)} elements"
        fed = fed[np.linspace(0, len(fed) - 1, len(_COLOURS)).round().astype(int)]
    x = scene.units.shown(scan_deg)
    # An element whose current passes near zero has no bound, and would flatten the rest.
    low, high = np.nanquantile(np.ascontiguousarray(swept_ohm[:, fed]).view(float), [0.01, 0.99])
    foot, top = (
        25 * math.floor(min(low, 0) / 25),
        25 * math.ceil((high + 0.2 * (high - min(low, 0)) + 5) / 25),
    )
    # It has no element's colour, and ends below the key.
    marker, at = scan_marker(scene, foot, top - 0.12 * (top - foot), "--text")
    left, traces = min(x[[0, -1]].tolist()), [marker]
    key: specs.Spec = {"xanchor": "left", "yanchor": "top", "bgcolor": "--panel"}
    notes = [specs.label(left, top, "No.", "--muted", **key)]
    for k, (index, colour) in enumerate(zip(fed.tolist(), _COLOURS, strict=False)):
        swept, now = swept_ohm[:, index], active_ohm[index]
        traces += [
            specs.line(x, swept.real, colour, 1.6),
            specs.line(x, swept.imag, colour, 1.2, "dash"),
            specs.dots(np.full(2, at.value), [now.real, now.imag], colour, 6, only="rest"),
        ]
        at_x = left + (k + 1.4) / (len(_COLOURS) + 1.2) * np.ptp(x)
        notes.append(specs.label(at_x, top, str(index + 1), colour, **key))
    y_axis = {"range": [foot, top], "fixedrange": True, "title": {"text": "Ohms"}}
    figure = specs.drawing(
        traces, notes, scene.only_moved("scan", "beta"), xaxis=scan_axis(scene), yaxis=y_axis
    )
    return {"impedance-sweep": figure, "impedance-sweep-title": title}


def _table(scene: Scene, active_ohm: Complexes) -> specs.Spec:
    array, digits = scene.result.array, scene.units.decimals

    def phasors(currents: Complexes) -> list[str]:
        polar = zip(np.abs(currents).tolist(), np.angle(currents, deg=True).tolist(), strict=True)
        return [
            f"{fixed(a, digits + 1)} ∠ {fixed(p, digits - 1)}°" if a else "none" for a, p in polar
        ]

    def ohms(value: complex) -> str:
        reactance = f"{'−' if value.imag < 0 else '+'} j{fixed(abs(value.imag), digits)}"
        return "no feed" if math.isnan(value.real) else f"{fixed(value.real, digits)} {reactance}"

    return specs.rows(
        [
            specs.numbers("No.", np.arange(1, len(active_ohm) + 1), 0),
            specs.texts("Asked for", phasors(array.feed_currents)),
            specs.texts("Flowing", phasors(array.currents)),
            specs.texts("Impedance (Ω)", list(map(ohms, active_ohm.tolist()))),
        ]
    )


def _paint(scene: Scene) -> Paint:
    array = scene.result.array
    if (active_ohm := array.active_impedance_ohm) is None:
        return {}
    return {
        **{
            f"coupled-{name}": None if scene.sketched else _currents(scene, name)
            for name in _RANGES
        },
        "impedances": _table(scene, active_ohm),
        **_sweep(scene, active_ohm),
    }


VIEW = View("coupling", _layout, _paint, shared=("polar",), probes=False)
