"""The callbacks that keep the picture live: a link's state, a frame, tapers and a pin."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

from antenna_core import LinearArray
from antenna_core.model.tapers import TAPERS
from antenna_core.teaching.layout_terms import taper_parts
from antenna_core.teaching.sketches import FEED_KEYWORDS

from ..protocol import specs
from ..protocol.callbacks import Callback, Reply
from ..protocol.errors import InputError, Refusal, quoted
from ..protocol.recipe import Recipe
from ..protocol.specs import Paint
from ..reports import words
from ..reports.headline import headline
from ..state.parameters import PARAMETERS
from ..state.query import analyze_state, query_pairs, read_link, read_query
from . import shared
from .base import SKETCHED_NAMES, Scene, View
from .metrics import paint_metrics

# While only these change, a sketch can stand in for the frame. A table's currents are fixed.
_LIVE_IN_TABLES = ("cut_phi", "probe", "range", "span", "digits")
_LIVE_IF_COUPLED = sorted({*map(SKETCHED_NAMES.__getitem__, FEED_KEYWORDS), *_LIVE_IN_TABLES})
_FIXED = {"element", "axis", "orient", "steering", "coupling", "zs"}
_LIVE = sorted({*SKETCHED_NAMES.values(), *_LIVE_IN_TABLES} - _FIXED)


def _live(scene: Scene) -> Sequence[str]:
    if scene.sketch.is_table:
        return _LIVE_IN_TABLES
    if scene.result.array.coupling:
        return _LIVE_IF_COUPLED
    # A recipe has no steps for an effect that is off.
    return [
        name
        for name in _LIVE
        if name not in ("ground", "freq_ratio") or scene.state[name] is not None
    ]


def _scene(query: str, *, rough: bool = False) -> Scene:
    state = read_query(query)
    return Scene(state, analyze_state(state), rough)


def _open(query: str) -> Reply:
    try:
        state, problems = read_link(query_pairs(query))
    except InputError as error:
        state, problems = read_link([])[0], [str(error)]
    return {"state": state, "problems": problems}


@lru_cache(maxsize=64)
def _tapers(query: str, along: str) -> Reply:
    """The weights at each stop of the slider for `n` or for `sll`, with their settings."""
    if along not in ("n", "sll"):
        raise Refusal(f"tapers run along n or sll, not {quoted(along)}")
    state = read_query(query, allowed=("weighting", "sll", "nbar", "n"))
    values = {state[along]}
    if along in ("n", *TAPERS[state["weighting"]].uses) and (slider := PARAMETERS[along].slider):
        values.update(range(int(slider[0]), int(slider[1]) + 1))
    stops = [{**state, along: value} for value in sorted(values)]
    settings = [(stop["weighting"], stop["sll"], stop["nbar"], stop["n"]) for stop in stops]
    return {"tapers": [(each, specs.packed(taper_parts(*each), "f8")) for each in settings]}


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


def _with_recipe(scene: Scene, paint: Paint) -> Reply:
    """The pictures, and the steps that their sketches refer to."""
    recipe, sketch = Recipe(), scene.sketch
    written = {
        name: {**spec, "sketch": recipe.written(spec["sketch"])}
        for name, spec in paint.items()
        if isinstance(spec, dict) and "sketch" in spec
    }
    truths = {"holds": sketch.holds, "tooLarge": 1 - sketch.fits} if written else {}
    return {
        "paint": {**paint, **written},
        "recipe": {**recipe.written(truths), "steps": recipe.steps, "live": _live(scene)},
    }


def _facts(scene: Scene) -> dict[str, bool]:
    """What the layout's conditions need, and only a solved array can tell."""
    return {
        "line": scene.is_line,
        "dips": bool(scene.result.minima),
        "cones": scene.is_line and scene.result.cut.mirrored and not scene.is_real,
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
        "facts": _facts(scene),
        "features": specs.packed(sorted(angles), "f8"),
        **_with_recipe(scene, paint),
    }


def frame_callbacks(views: Mapping[str, View]) -> list[Callback]:
    return [
        Callback("open", {"query": str}, _open),
        Callback(
            "frame",
            {"query": str, "rough": bool},
            lambda query, rough: _frame(views, _scene(query, rough=rough)),
        ),
        Callback("tapers", {"query": str, "along": str}, _tapers),
        Callback("pin", {"query": str}, _pin),
    ]
