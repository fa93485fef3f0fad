"""The callbacks that keep the picture live: a link's state, a frame, tapers and a pin."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from antenna_core.analysis.beam import gratings_of
from antenna_core.analysis.levels import LEVELS, peak_db
from antenna_core.formats import counted
from antenna_core.inputs.errors import InputError, quoted
from antenna_core.inputs.values import State
from antenna_core.model.cuts import plane_name
from antenna_core.model.tapers import TAPERS, taper_parts
from antenna_core.state.parameters import PARAMETERS
from antenna_core.state.query import analyze_state, query_pairs, read_link, read_query

from ..lessons.goals import judge
from ..lessons.loader import load_library
from ..lessons.steps import open_task
from ..protocol import specs
from ..protocol.callbacks import Callback, Reply
from ..protocol.errors import Refusal
from ..protocol.recipe import Recipe
from ..protocol.specs import Paint
from ..reports.captions import caption
from ..reports.headline import headline, unbroken
from . import shared
from .base import Scene, View
from .goals import masks_of, paint_goals
from .metrics import paint_metrics
from .offers import is_accepted
from .receive.spectra import pinned_sweep

_TAPER_SETTINGS = ("weighting", "sll", "nbar", "kaiser_beta", "n")
# These may move under a sketch, besides the parameters that the sketched array follows.
_ALWAYS_LIVE = {"cut_phi", "probe", "range", "span", "digits", "sources", "snapshots", "loading"}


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
    """The weights at each stop of one slider, with their settings. A synthesis needs none."""
    if along not in ("n", "sll", "kaiser_beta"):
        raise Refusal(f"tapers run along n, sll or kaiser_beta, not {quoted(along)}")
    state = read_query(query, allowed=_TAPER_SETTINGS)
    if state["weighting"] not in TAPERS:
        return {"tapers": []}
    values = {state[along]}
    if along in ("n", *TAPERS[state["weighting"]].uses) and (slider := PARAMETERS[along].slider):
        low, high, step = slider
        values.update(low + step * k for k in range(round((high - low) / step) + 1))
    stops = [{**state, along: value} for value in sorted(values)]
    settings = [tuple(stop[name] for name in _TAPER_SETTINGS) for stop in stops]
    return {"tapers": [(each, specs.packed(taper_parts(*each), "f8")) for each in settings]}


def _pin(query: str) -> Reply:
    scene = _scene(query)
    samples, cut = scene.samples, scene.result.cut
    # Its figures follow the angles of the plot that it is drawn in, whatever its own layout.
    shown = replace(scene.units, from_broadside=scene.state["ref"] == "broadside")
    figures = {name: unbroken(text) for name, text in headline(scene.result, shown).items()}
    if count := len(gratings_of(scene.result)):
        figures["sll"] += f", {counted(count, 'grating lobe')}"
    return {
        "caption": caption(scene.state),
        "figures": figures,
        "cut": {"start": cut.start_deg, "mirrored": cut.mirrored, "plane": plane_name(cut)},
        "angle": specs.packed(samples.angle_deg),
        "total": specs.packed(samples.total_db),
        "array": specs.packed(samples.array_db),
        "sweep": pinned_sweep(scene),
        "peaksDb": {
            curve: {level: peak_db(scene.result.array, level, bare=bare) for level in LEVELS}
            for curve, bare in (("total", False), ("array", True))
        },
    }


def _with_recipe(scene: Scene, paint: Paint) -> Reply:
    """The pictures, and the steps that their sketches refer to."""
    recipe, sketch = Recipe(), scene.sketch
    written = {
        name: {**spec, "sketch": recipe.written(spec["sketch"])}
        for name, spec in paint.items()
        if isinstance(spec, dict) and "sketch" in spec
    }
    live = sorted(_ALWAYS_LIVE | sketch.holds.controls)
    truths = {"holds": sketch.holds, "tooLarge": 1 - sketch.fits} if written else {}
    return {
        "paint": {**paint, **written},
        "recipe": {**recipe.written(truths), "steps": recipe.steps, "live": live},
    }


def _facts(scene: Scene) -> dict[str, float]:
    """What the page needs, and only a solved array can tell."""
    aperture, axis = scene.aperture, scene.aperture.axis
    return {
        "line": scene.is_line,
        "count": len(aperture.currents),
        "dbi": scene.result.directivity_dbi,
        "enough": scene.beam.is_cut_enough,
        "dips": bool(scene.result.minima),
        "cones": axis is not None and aperture.element.is_round_about(axis) and not aperture.ground,
    }


def _with_task(scene: Scene, lessons_folder: Path | None) -> tuple[Scene, Paint]:
    """The page names the lesson only while its step is a task."""
    state = scene.state
    found = open_task(load_library(lessons_folder), state) if state["lesson"] else None
    if found is None or found[1].task is None:
        return scene, {}
    lesson, step = found
    verdict = judge(found[1].task, state)
    units = replace(
        scene.units, from_broadside=scene.is_line and read_query(step.query)["ref"] == "broadside"
    )
    masked = replace(scene, masks=masks_of(verdict, scene.result, units))
    return masked, paint_goals(state, lesson, step, verdict)


def _may_offer(scene: Scene, changes: State, *, is_task: bool) -> bool:
    """In a task, the design is the student's own work."""
    is_design = any(PARAMETERS[name].keyword and not name.startswith("cut") for name in changes)
    return not (is_task and is_design) and is_accepted(scene, changes)


def _frame(views: Mapping[str, View], scene: Scene, goals: Paint) -> Reply:
    result, view = scene.result, views[scene.state["view"]]
    paint = paint_metrics(scene)
    if "polar" in view.shared:
        paint |= shared.paint_polar(scene, view.companion(scene), probing=view.probes)
    if "currents" in view.shared:
        paint |= shared.paint_currents(scene)
    if "layout" in view.shared:
        paint |= shared.paint_layout(scene)
    if scene.state["geometry"] in view.geometries:
        paint |= view.paint(scene)
    for name, spec in paint.items():
        if (
            "offer" in name
            and spec["text"]
            and not _may_offer(scene, spec["set"], is_task=bool(goals))
        ):
            paint[name] = specs.offer("")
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
        **_with_recipe(scene, paint | goals),
    }


def frame_callbacks(views: Mapping[str, View], lessons_folder: Path | None) -> list[Callback]:
    return [
        Callback("open", {"query": str}, _open),
        Callback(
            "frame",
            {"query": str, "rough": bool},
            lambda query, rough: _frame(
                views, *_with_task(_scene(query, rough=rough), lessons_folder)
            ),
        ),
        Callback("tapers", {"query": str, "along": str}, _tapers),
        Callback("pin", {"query": str}, _pin),
    ]
