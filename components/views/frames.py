"""The callbacks that keep the picture live: a link's state, a frame, a ψ table and a pin."""

from collections.abc import Mapping
from dataclasses import replace

from antenna_core import LinearArray
from antenna_core.teaching.sampling import psi_table

from ..protocol import specs
from ..protocol.callbacks import Callback, Reply
from ..protocol.errors import InputError, Refusal
from ..reports import words
from ..reports.headline import headline
from ..state.query import analyze_state, build_array, query_pairs, read_link, read_query
from . import shared
from .base import Scene, View
from .metrics import paint_metrics


def _scene(query: str, *, rough: bool = False) -> Scene:
    state = read_query(query)
    return Scene(state, analyze_state(state), rough)


def _open(query: str) -> Reply:
    try:
        state, problems = read_link(query_pairs(query))
    except InputError as error:
        state, problems = read_link([])[0], [str(error)]
    return {"state": state, "problems": problems}


def _psi_table(query: str) -> Reply:
    array = build_array(read_query(query))
    if not isinstance(array, LinearArray):
        raise Refusal("only a linear array has a ψ table")
    table = psi_table(array)
    samples = {"psi": specs.packed(table.psi_turns), "root": specs.packed(table.root)}
    return {**samples, "power": table.power, "stride": table.stride}


def _pin(query: str) -> Reply:
    scene = _scene(query)
    samples, cut = scene.samples, scene.result.cut
    # Its figures follow the angles of the plot that it is drawn in, whatever its own layout.
    shown = replace(scene.angles, from_broadside=scene.state["ref"] == "broadside")
    return {
        "caption": words.caption(scene.state),
        "figures": {
            name: str(text)
            for for_lines in (True, False)
            for name, text in headline(scene.result, shown, for_lines=for_lines).items()
        },
        "cut": {"start": cut.start_deg, "mirrored": cut.mirrored, "plane": words.plane_name(cut)},
        "angle": specs.packed(samples.angle_deg),
        "total": specs.packed(samples.total_db),
        "array": specs.packed(samples.array_db),
    }


def _frame(views: Mapping[str, View], scene: Scene) -> Reply:
    result, view = scene.result, views[scene.state["view"]]
    linear = isinstance(result.array, LinearArray)
    paint = paint_metrics(scene)
    if "polar" in view.shared:
        paint |= shared.paint_polar(scene, probing=view.probes)
    if "layout" in view.shared or ("layout-unless-linear" in view.shared and not linear):
        paint |= shared.paint_layout(scene)
    if linear or not view.needs_line:
        paint |= view.paint(scene)
    ends = [result.cut.start_deg, result.cut.stop_deg]
    paint["probe-box"] = {"kind": "automatic", "value": scene.probe_deg, "slider": ends}
    angles = [
        point.angle_deg
        for points in (result.nulls, result.minima, result.maxima)
        for point in points
    ]
    return {
        "facts": {"line": scene.is_line, "dips": bool(result.minima)},
        "previewable": scene.previewable,
        "features": specs.packed(sorted(angles), "f8"),
        "paint": paint,
    }


def frame_callbacks(views: Mapping[str, View]) -> list[Callback]:
    return [
        Callback("open", {"query": str}, _open),
        Callback(
            "frame",
            {"query": str, "rough": bool},
            lambda query, rough: _frame(views, _scene(query, rough=rough)),
        ),
        Callback("psi-table", {"query": str}, _psi_table),
        Callback("pin", {"query": str}, _pin),
    ]
