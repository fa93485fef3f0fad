"""The cut against frequency, and the band over which the beam stays on its aim."""

import math

import numpy as np
from dash import html
from dash.development.base_component import Component

from antenna_core import LinearArray
from antenna_core import terms as t
from antenna_core.analysis.beam import can_steer, is_spread
from antenna_core.analysis.squint import Band, aim_of, half_power_band, squint_map_db
from antenna_core.analysis.sweeping import PAGE_BUDGET_S, swept
from antenna_core.formats import brief, hertz, joined
from antenna_core.model.cuts import angle_toward
from antenna_core.model.steps import subarray
from antenna_core.model.steps.frequency import RATIO_RANGE
from antenna_core.sketch.squint import can_sketch_squint, sketched_squint_db
from antenna_core.teaching.sampling import lit_span_deg
from antenna_core.text.hardware import hybrid_note

from ..controls.markup import offer_button
from ..protocol import specs
from ..protocol.specs import Paint
from .base import Scene, View, panel, plot, prose

_USUAL_RATIOS = (0.5, 1.5)
_ROWS, _ROUGH_ROWS, _MOST_COLUMNS = 81, 25, 721


def _layout() -> list[Component]:
    picture = plot("squint-map", "The cut's level against angle and frequency.")
    limits = html.P(
        "Levels are against the peak at the design frequency f₀. Each element keeps its own "
        "pattern and electrical size at every frequency.",
        className="note",
    )
    offer = offer_button("squint-offer")
    story = prose("squint-story"), offer, limits
    return [
        panel("squint-map", "Level against angle and frequency", picture, size="wide tall lead"),
        panel("squint-story", "Bandwidth", *story, size="second-row"),
    ]


def _over_the_map(scene: Scene, band: Band | None, x: list[float], y: list[float]) -> specs.Spec:
    ratio = t.otherwise(scene.control("freq_ratio"), 1)
    traces = [specs.line(x, t.joined(ratio, ratio), "#ffffff", 2)]
    aim = aim_of(scene.result.array)
    aim_deg = None if aim is None else angle_toward(scene.result.cut, aim)
    if aim_deg is not None and band:
        at = scene.units.shown(x[0] + (aim_deg - x[0]) % 360 if not scene.is_line else aim_deg)
        ends = np.clip([band.low, band.high], y[0], y[1])
        traces += [
            specs.line([at, at], y, "#ffffff", 1, "dash", only="rest"),
            specs.line([at, at], ends, "--grating", 4, only="rest"),
            specs.dots([at, at], ends, "half", 8, only="rest"),
        ]
    frequency_mhz = scene.state["frequency"]
    scale = f", f₀ = {hertz(frequency_mhz)}" if frequency_mhz else ""
    return specs.drawing(
        traces,
        xaxis={
            **{"range": x, "fixedrange": True, "tick0": 0, "ticksuffix": "°"},
            **{"dtick": 30 if x[1] - x[0] < 200 else 60, "title": {"text": scene.units.angle_name}},
        },
        yaxis={"range": y, "fixedrange": True, "title": {"text": f"Frequency f / f₀{scale}"}},
    )


def _map(scene: Scene, band: Band | None) -> specs.Spec:
    array, cut = scene.result.array, scene.result.cut
    is_usual = _USUAL_RATIOS[0] <= array.freq_ratio <= _USUAL_RATIOS[1]
    low, high = _USUAL_RATIOS if is_usual else RATIO_RANGE
    first_deg, last_deg = lit_span_deg(scene.aperture, cut)
    count = min(max(math.ceil(12 * high * array.extent_wl), 361), _MOST_COLUMNS)
    angle_deg = np.linspace(first_deg, last_deg, count // 3 if scene.rough else count)
    ratios = np.linspace(low, high, _ROUGH_ROWS if scene.rough else _ROWS)
    shown_deg = scene.units.shown(angle_deg)
    drawing = _over_the_map(scene, band, sorted(shown_deg[[0, -1]].tolist()), [low, high])
    if can_sketch_squint(array):
        x, y, level_db = sketched_squint_db(scene.sketch, cut, (first_deg, last_deg), (low, high))
        drawing["sketch"]["fields"].update(x=scene.units.shown(x), y=y, db=level_db)
    else:
        del drawing["sketch"]
    toward = cut.directions(angle_deg)
    ratios, rows = swept(
        lambda at: squint_map_db(array, np.array([at]), toward), ratios, PAGE_BUDGET_S
    )
    grid = {"x": shown_deg, "y": ratios, "db": np.ravel(rows)}
    return {**drawing, "kind": "map", **{name: specs.packed(part) for name, part in grid.items()}}


def _story(scene: Scene, band: Band | None) -> str:
    if band is None:
        return "At the design frequency no beam points where it is steered, so there is no band."
    low, high = (scene.units.frequency(round(end, 3)) for end in (band.low, band.high))
    aim = "the scan angle" if can_steer(scene.result.array) else "the peak at f₀"
    story = f"From {low} to {high}, the level toward {aim} falls by less than 3 dB."
    ends = [end for end, is_open in ((low, band.low_is_open), (high, band.high_is_open)) if is_open]
    if ends:
        return f"{story} The model stops at {joined(ends)}."
    return f"{story} That is a band of {brief(100 * (band.high - band.low), 3)} %."


def _offer(scene: Scene) -> specs.Spec:
    array = scene.result.array
    if array.adapt != "none":
        return specs.offer("")
    if np.ptp(array._feed_before(subarray.STEP).steering_deg) < 1e-9:
        text = "A broadside beam does not squint: steer it" if can_steer(array) else ""
        return specs.offer(text, scan=60 if isinstance(array, LinearArray) else 30, beta=None)
    if not is_spread(array, array.feed_amplitudes):
        return specs.offer("")
    if array.steering != "hybrid" and subarray.STEP.is_on(array):
        return specs.offer("Steer by delays and phases", steering="hybrid")
    if array.steering == "phase":
        return specs.offer("Steer by time delays", steering="delay")
    return specs.offer("Steer by phase shifters", steering="phase")


def _paint(scene: Scene) -> Paint:
    band = half_power_band(scene.result.array)
    story, length_wl = _story(scene, band), scene.result.array.extent_wl
    story = f"{story} {hybrid_note(scene.result.array)}".strip()
    if scene.result.array.adapt != "none":
        story += " The adapted weights are held as they are."
    if band and band.low_is_open and band.low > RATIO_RANGE[0] and scene.result.array.coupling:
        story += " Below that, the map is blank, because the dipoles would overlap."
    if 4 * length_wl > _MOST_COLUMNS:
        story += " The lobes are narrower than this map's cells."
    is_sketched = scene.sketched and can_sketch_squint(scene.result.array)
    return {
        "squint-map": None if is_sketched else _map(scene, band),
        "squint-story": story,
        "squint-offer": _offer(scene),
    }


VIEW = View("squint", _layout, _paint, shared=("polar",), probes=False)
