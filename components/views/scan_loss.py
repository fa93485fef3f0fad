"""Directivity against scan angle: what steering costs, and where a grating lobe arrives."""

import math
from collections.abc import Iterator

import numpy as np
from dash.development.base_component import Component

from antenna_core import LinearArray
from antenna_core import terms as t
from antenna_core.analysis.beam import NOTICED_DB, can_steer
from antenna_core.analysis.design import QUIET_DB
from antenna_core.analysis.scanning import (
    ScanCurves,
    Steerable,
    aimed_direction,
    aimed_level_db,
    directivities_dbi,
    last_scan_deg,
    scan_curves,
    steered_to,
)
from antenna_core.analysis.sweeping import PAGE_BUDGET_S
from antenna_core.common import spherical_deg
from antenna_core.formats import direction, fixed
from antenna_core.model.steps import subarray

from ..controls.markup import offer_button
from ..protocol import specs
from ..protocol.specs import Paint
from .base import Scene, View, panel, plot, prose
from .scan_axis import scan_axis, scan_marker

# The plot reaches this far under its top.
_DEPTH_DB = 15
_FINE_DEG = 7.6
_GRATING = "The spacing gives a grating lobe when the beam is steered {spans}."
_NO_GRATING = "The spacing gives no grating lobe at any of these angles."
_OF_SUBARRAYS = "The subarrays add lobes of their own, which Multiplication shows."


def _layout() -> list[Component]:
    curves = plot("scan-curves", "Directivity against scan angle.")
    level = plot("scan-level", "The level in the steered direction against scan angle.")
    offer = offer_button("patch-offer")
    story = prose("scan-story"), prose("scan-gratings"), offer
    return [
        panel("scan-curves", "Directivity against scan angle", curves, size="wide lead"),
        panel("scan-story", "What steering costs", *story, size="second-row"),
        panel("scan-level", "Level in the steered direction", level, size="wide second-row"),
    ]


def _figure(scene: Scene, array: Steerable, curves: ScanCurves) -> specs.Spec:
    top = math.ceil(np.nanmax(curves.peak_dbi) + 0.3) + 1
    foot = max(math.floor(np.nanmin(np.fmin(curves.aimed_dbi, curves.peak_dbi))), top - _DEPTH_DB)
    foot, x = min(foot - 1, top - 5), scene.units.shown(curves.scan_deg)
    traces, notes = [], []
    for span_deg in curves.grating_spans_deg:
        low, high = scene.units.shown(np.array(span_deg))
        shaded: specs.Spec = {"fill": "toself", "fillcolor": "--warning-shade"}
        traces.append(
            specs.line([low, low, high, high], [foot, top, top, foot], "--panel", 0, **shaded)
        )
        if abs(high - low) > last_scan_deg(array) / 8:
            notes.append(
                specs.label((low + high) / 2, foot, "grating lobe", "--warning", yanchor="bottom")
            )
    traces += [
        specs.line(x, np.maximum(curves.aimed_dbi, foot - 1), "--muted", 1.5, "dash"),
        specs.line(x, curves.peak_dbi, "--curve", 2.5),
    ]
    marker, at = scan_marker(scene, foot, top)
    here = specs.dots(t.joined(at), [scene.result.directivity_dbi], "main", 11, only="rest")
    ends = sorted(x[[0, -1]].tolist())
    notes += [
        specs.label(ends[0], top, " ━ at the peak", "--curve", xanchor="left", yanchor="top"),
        specs.label(
            ends[1], top, "╍ in the steered direction ", "--muted", xanchor="right", yanchor="top"
        ),
    ]
    y_axis = {"range": [foot, top], "fixedrange": True, "title": {"text": "Directivity (dBi)"}}
    # The curves come from the solver, so only the scan angle can be sketched on them.
    when = scene.only_moved("scan", "beta")
    return specs.drawing([*traces, marker, here], notes, when, xaxis=scan_axis(scene), yaxis=y_axis)


def _level_figure(scene: Scene, array: Steerable, curves: ScanCurves) -> specs.Spec:
    top = max(math.ceil(np.nanmax(curves.aimed_level_db) - 0.005), 0) + 1
    foot = 5 * math.floor(np.nanmax(curves.aimed_level_db) / 5 + 0.001) - 10
    level_db = np.maximum(curves.aimed_level_db, foot - 1)
    marker, at = scan_marker(scene, foot, top)
    traces = [
        specs.line(scene.units.shown(curves.scan_deg), level_db, "--curve", 2.5),
        marker,
        specs.dots(t.joined(at), [max(aimed_level_db(array), foot - 1)], "main", 11, only="rest"),
    ]
    y_axis = {"range": [foot, top], "fixedrange": True, "title": {"text": "dB against full drive"}}
    when = scene.only_moved("scan", "beta")
    return specs.drawing(traces, (), when, xaxis=scan_axis(scene), yaxis=y_axis)


def _change(subject: str, change_db: float) -> str:
    if abs(change_db) < 0.005:
        return f"{subject} is the same as at broadside."
    way = "higher" if change_db > 0 else "lower"
    return f"{subject} is {fixed(abs(change_db))} dB {way} than at broadside."


def _story(scene: Scene, array: Steerable) -> Iterator[str]:
    peak_dbi, aimed_dbi = directivities_dbi(array)
    if isinstance(array, LinearArray) and array.beam_angle_deg is None:
        yield f"This β has no scan angle, so its {fixed(peak_dbi)} dBi is not on the curve."
        return
    ahead = steered_to(array, 90 if isinstance(array, LinearArray) else 0)
    yield f"The directivity is {fixed(peak_dbi)} dBi."
    if (beam := scene.beam.lobe) and beam.level_db < -NOTICED_DB:
        yield "That is the directivity of another lobe, which is stronger than the main lobe."
    elif not math.isnan(ahead_dbi := directivities_dbi(ahead)[0]):
        yield _change("It", peak_dbi - ahead_dbi)
        levels_db = aimed_level_db(array), aimed_level_db(ahead)
        if min(levels_db) > QUIET_DB:
            yield _change(
                "For the same drive, the level in the steered direction",
                levels_db[0] - levels_db[1],
            )
            if abs(levels_db[0] - levels_db[1] - peak_dbi + ahead_dbi) > 0.5:
                yield "These changes differ because the total radiated power changes too."
    if peak_dbi - aimed_dbi >= NOTICED_DB:
        aim = aimed_direction(array)
        is_line = isinstance(array, LinearArray)
        place = "the scan angle" if is_line or aim is None else direction(*spherical_deg(aim))
        level = (
            f"the directivity is {fixed(aimed_dbi)} dBi" if aimed_dbi > -100 else "nothing radiates"
        )
        yield f"Toward {place}, {level}."


def _gratings(scene: Scene, curves: ScanCurves) -> str:
    def worded(span_deg: tuple[float, float]) -> str:
        low, high = (fixed(end, 1) for end in sorted(scene.units.shown(np.array(span_deg))))
        return f"to {low}°" if low == high else f"between {low}° and {high}°"

    spans = " or ".join(map(worded, curves.grating_spans_deg))
    sentence = _GRATING.format(spans=spans) if spans else _NO_GRATING
    return f"{sentence} {_OF_SUBARRAYS}" if subarray.STEP.is_on(scene.result.array) else sentence


def _paint(scene: Scene) -> Paint:
    array = scene.result.array
    try_patches = "Try patch elements" if array.element == "isotropic" else ""
    offer = {"patch-offer": specs.offer(try_patches, element="cosine")}
    if not isinstance(array, Steerable) or not can_steer(array):
        why = "There is no scan to show: that needs a line, a grid or a ring with two fed elements."
        blank = dict.fromkeys(("scan-curves", "scan-level"), specs.blank())
        return {**offer, **blank, "scan-story": why, "scan-gratings": ""}
    story = " ".join(_story(scene, array))
    curves = scan_curves(array, rough=scene.rough, budget_s=PAGE_BUDGET_S)
    if (step_deg := np.diff(curves.scan_deg).max()) > _FINE_DEG and not scene.rough:
        story += (
            f" The curves join points up to {step_deg:.0f}° apart, and may miss what lies between."
        )
    return {
        **offer,
        "scan-curves": _figure(scene, array, curves),
        "scan-level": _level_figure(scene, array, curves),
        "scan-story": story,
        "scan-gratings": _gratings(scene, curves),
    }


VIEW = View("scanloss", _layout, _paint, shared=("polar",), probes=False)
