"""Directivity against scan angle: what steering costs, and where a grating lobe arrives."""

import math

import numpy as np
from dash import html
from dash.development.base_component import Component

from antenna_core import LinearArray
from antenna_core.analysis.findings import sources
from antenna_core.analysis.scanning import (
    ScanCurves,
    Steerable,
    directivities_dbi,
    last_scan_deg,
    scan_curves,
    steered_to,
)
from antenna_core.model.arrays import SteeredArray
from antenna_core.teaching import terms as t
from antenna_core.text.numbers import joined

from ..protocol import specs
from ..protocol.specs import Paint
from ..reports.words import fixed
from .base import Scene, View, panel, plot, prose
from .scan_axis import STILL_IN_A_SCAN, scan_axis, scan_marker, shown_scan

# The plot reaches this far under its top.
_DEPTH_DB = 15


def _layout() -> list[Component]:
    curves = plot("scan-curves", "Directivity against scan angle.")
    offer = html.Button(id="patch-offer", type="button", className="offer", hidden=True)
    story = prose("scan-story"), prose("scan-gratings"), offer
    return [
        panel("scan-curves", "Directivity against scan angle", curves, size="wide tall lead"),
        panel("scan-story", "What steering costs", *story, size="second-row"),
    ]


def _figure(scene: Scene, array: Steerable, curves: ScanCurves) -> specs.Spec:
    top = math.ceil(np.nanmax(curves.peak_dbi) + 0.3) + 1
    foot = max(math.floor(np.nanmin(np.fmin(curves.aimed_dbi, curves.peak_dbi))), top - _DEPTH_DB)
    foot, x = min(foot - 1, top - 5), shown_scan(scene, curves.scan_deg)
    traces, notes = [], []
    for span_deg in curves.grating_spans_deg:
        low, high = shown_scan(scene, np.array(span_deg))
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
        specs.label(ends[1], top, "╍ toward the aim ", "--muted", xanchor="right", yanchor="top"),
    ]
    y_axis = {"range": [foot, top], "fixedrange": True, "title": {"text": "Directivity (dBi)"}}
    when = scene.unchanged(*STILL_IN_A_SCAN)
    return specs.drawing([*traces, marker, here], notes, when, xaxis=scan_axis(scene), yaxis=y_axis)


def _story(scene: Scene, array: Steerable) -> str:
    peak_dbi, aimed_dbi = directivities_dbi(array)
    ahead_dbi = directivities_dbi(steered_to(array, 90 * isinstance(array, LinearArray)))[0]
    change = (
        f"{fixed(abs(peak_dbi - ahead_dbi))} dB {'more' if peak_dbi > ahead_dbi else 'less'} than"
    )
    change = change if abs(peak_dbi - ahead_dbi) >= 0.005 else "the same as"
    story = f"The directivity is {fixed(peak_dbi)} dBi"
    story += "." if math.isnan(ahead_dbi) else f", {change} when steered to broadside."
    if peak_dbi - aimed_dbi >= 0.005:
        level = f"it is {fixed(aimed_dbi)} dBi" if aimed_dbi > -100 else "nothing radiates"
        story += f" Toward the aim {level}, since the peak lies elsewhere."
    return story


def _gratings(scene: Scene, curves: ScanCurves) -> str:
    def worded(span_deg: tuple[float, float]) -> str:
        low, high = (fixed(end, 1) for end in sorted(shown_scan(scene, np.array(span_deg))))
        return f"of {low}°" if low == high else f"from {low}° to {high}°"

    spans = list(map(worded, curves.grating_spans_deg))
    if not spans:
        return "No grating lobe comes into view at any of these angles."
    return f"The array factor has a grating lobe in view for scan angles {joined(spans)}."


def _paint(scene: Scene) -> Paint:
    array = scene.result.array
    try_patches = "Try patch elements" * (array.element == "isotropic")
    offer = {"patch-offer": {"kind": "offer", "text": try_patches, "set": {"element": "cosine"}}}
    if not isinstance(array, LinearArray | SteeredArray) or sources(array) != "apart":
        why = "This array has no steering to sweep: that needs a line, a grid or a ring."
        return {**offer, "scan-curves": specs.blank(), "scan-story": why, "scan-gratings": ""}
    story, curves = _story(scene, array), scan_curves(array, rough=scene.rough)
    return {
        **offer,
        "scan-curves": _figure(scene, array, curves),
        "scan-story": story,
        "scan-gratings": _gratings(scene, curves),
    }


VIEW = View("scanloss", _layout, _paint, shared=("polar",), probes=False)
