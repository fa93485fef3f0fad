"""Power against angle: a sweep of the beam, and the estimators side by side."""

import math
from collections.abc import Sequence
from contextlib import suppress

import numpy as np
from dash import html

from antenna_core import Array, ArrayError, CustomArray
from antenna_core.analysis.bearings import Search, search, true_angles_deg
from antenna_core.analysis.reception import power_db
from antenna_core.analysis.spectra import METHODS, spectrum_of, steered_feeds
from antenna_core.model import receiver
from antenna_core.state.measured import measured_of
from antenna_core.state.query import build_array
from antenna_core.teaching.sampling import lit_span_deg
from antenna_core.text import reception as words

from ...controls.markup import data, shown_when
from ...protocol import specs
from ...reports.reception import bearing_cells
from ..base import Scene
from .part import Part, level_axis, top_db
from .signals import source_colour, source_names

# Each method's colour and dashes, which tell them apart in grey print too.
_LOOKS = {
    "sweep": ("--curve", "solid"),
    "conventional": ("--curve", "solid"),
    "mvdr": ("--sum", "dash"),
    "music": ("--probe", "dot"),
}
_ESTIMATORS = ("conventional", "mvdr", "music")
_FOOT_DB = -10
_CLOSE_DEG = 10
_OVER_NOISE = "Over the noise (dB)"
_OF_A_SWEEP = "The beam is steered to each angle in turn. 0 dB is the noise at full drive."
_OF_A_TABLE = "The table's own phases stay, and the steering adds to them."
_NOT_ADAPTED = "A sweep uses the weights from before adaptation."
_MEASURED = "The measured sweep peaks at {place}. It is moved up to the model's highest level."
_OF_MUSIC = "Dots mark the highest peaks. MUSIC's are not powers, and may run off the top."


def legend() -> html.P:
    def entry(method: str) -> html.Span:
        return html.Span(METHODS[method], **data(dash=_LOOKS[method][1]))

    shown = shown_when({"receive": ("directions",)})
    return html.P(list(map(entry, _ESTIMATORS)), id="receive-legend", **shown)


def _figure(
    scene: Scene,
    array: Array,
    traces: Sequence[specs.Spec],
    foot_db: float,
    notes: Sequence[specs.Spec],
) -> specs.Spec:
    """The page draws the sources on it, so that they follow the hand. A file gets lines."""
    cut, units = scene.result.cut, scene.units
    span_deg, high_db = lit_span_deg(scene.aperture, cut), top_db(array) + 10
    ends = sorted(units.shown(np.array(span_deg)).tolist())
    axis = {"range": ends, "tick0": 0, "dtick": 30 if np.ptp(ends) < 181 else 60, "ticksuffix": "°"}
    name = "Commanded angle" if scene.shows_a_sweep else "Angle"
    origin = " from broadside" if units.from_broadside else f" {cut.symbol}"
    drawn = specs.figure(
        traces,
        xaxis={**axis, "title": {"text": name + origin}},
        yaxis=level_axis("Power (dB)" if scene.shows_a_sweep else _OVER_NOISE, foot_db, high_db),
        annotations=notes,
    )
    frame = {"start": cut.start_deg, "stop": cut.stop_deg, "mirrored": cut.mirrored}
    frame |= {"fromBroadside": units.from_broadside}
    lines = [
        specs.line(
            [at, at], [foot_db, high_db], source_colour(k), 1.3, "dot", name=words.source_name(k)
        )
        for k, at in enumerate(units.shown(true_angles_deg(array)).tolist())
    ]
    drawn |= {"zooms": True, "ghosts": "sweep" if scene.shows_a_sweep else None}
    return {**drawn, "grips": {"name": "sources", "cut": frame}, "forFile": lines}


def pinned_sweep(scene: Scene) -> specs.Spec | None:
    """A pin's own sweep, of its own sources."""
    array = build_array(scene.state)
    with suppress(ArrayError):
        found = search(array, "sweep")
        shown_deg = scene.units.shown(found.angle_deg)
        return {"x": specs.packed(shown_deg), "y": specs.packed(found.level_db)}
    return None


def _closer_look(scene: Scene, array: Array) -> list[specs.Spec]:
    """It reaches above the dip between the two closest sources' MUSIC peaks."""
    true_deg = np.sort(true_angles_deg(array))
    if not 0.01 < (gap_deg := np.diff(true_deg).min(initial=math.inf)) <= _CLOSE_DEG:
        return []
    middle_deg, high_db = true_deg[np.argmin(np.diff(true_deg))] + gap_deg / 2, top_db(array) + 10
    with suppress(ArrayError):
        dip_db = np.nan_to_num(spectrum_of(array, "music")(np.array([middle_deg])).item())
        high_db = max(high_db, 10 * math.ceil(dip_db / 10) + 20)
    ends = scene.units.shown(middle_deg) + 2.5 * max(gap_deg, 1) * np.array([-1, 1])
    ranges = ",".join(f"{end:.2f}" for end in (*ends, _FOOT_DB, high_db))
    return [specs.offer("Zoom in on the close sources", zoom=f"receive-plot:{ranges}")]


def _curve(scene: Scene, method: str, found: Search) -> list[specs.Spec]:
    (colour, dash), shown = _LOOKS[method], scene.units.shown
    says = f"{METHODS[method]}: %{{x:.2f}}°, %{{y:.1f}} dB<extra></extra>"
    hover = {"hoverinfo": "all", "hovertemplate": says, "name": METHODS[method]}
    return [
        specs.line(shown(found.angle_deg), found.level_db, colour, 2, dash, **hover),
        specs.dots(shown(np.array(found.bearings_deg)), found.peaks_db, colour, 8),
    ]


def _bearings(scene: Scene, array: Array, methods: Sequence[str]) -> specs.Spec:
    true_deg = true_angles_deg(array).tolist()
    names = source_names(array)
    names["values"] = [f"{k or 'W'} at {scene.units.angle(at)}" for k, at in enumerate(true_deg)]
    cells = (
        specs.texts(METHODS[each], bearing_cells(array, each, scene.units)) for each in methods
    )
    return specs.rows([names, *cells])


def _draw_again(array: Array) -> list[specs.Spec]:
    is_random = array.snapshots or array.error_db or array.error_deg
    return [specs.offer("Draw again", draw=(array.draw + 1) % 10**9)] if is_random else []


def _measured(scene: Scene, peak_db: float) -> tuple[list[specs.Spec], str]:
    if not scene.state["measured"]:
        return [], ""
    measured, cut = measured_of(scene.state, scene.result), scene.result.cut
    angle_deg = cut.start_deg + (np.array(measured.angle_deg) - cut.start_deg) % 360
    level_db = np.array(measured.level_db) - max(measured.level_db) + peak_db
    size = float(np.clip(40 / math.sqrt(len(angle_deg)), 2.5, 6))
    place = scene.units.angle(angle_deg[np.argmax(level_db)].item())
    dots = specs.dots(scene.units.shown(angle_deg), level_db, "--measured", size, name="Measured")
    return [dots], _MEASURED.format(place=place)


def sweep_part(scene: Scene, array: Array) -> Part:
    found, cut = search(array, "sweep"), scene.result.cut
    angle_deg = np.linspace(*lit_span_deg(scene.aperture, cut), 61)
    feeds = steered_feeds(array, cut.directions(angle_deg))[:, receiver.receiving(array)]
    floor_db = power_db((np.abs(feeds) ** 2).mean(axis=1))
    shown_deg, lowest_db = scene.units.shown(angle_deg), float(np.nanmin(floor_db))
    measured, about_measured = _measured(scene, float(np.nanmax(found.level_db)))
    traces = [
        specs.line(shown_deg, floor_db, "--text", 1.5, "dash"),
        *_curve(scene, "sweep", found),
        *measured,
    ]
    note = specs.label(
        float(shown_deg.max()), lowest_db, "noise floor", xanchor="right", yanchor="top"
    )
    foot_db = min(_FOOT_DB, 10 * math.floor(lowest_db / 10 - 0.5))
    story = [
        _OF_A_SWEEP,
        words.found_sentence(array, "sweep"),
        about_measured,
        _OF_A_TABLE if isinstance(array, CustomArray) else "",
        "" if array.adapt == "none" else _NOT_ADAPTED,
        words.mirror_note(array),
    ]
    return Part(
        "Received power as the beam sweeps",
        _figure(scene, array, traces, foot_db, [note]),
        "Bearings, with their errors",
        _bearings(scene, array, ["sweep"]),
        story,
        _draw_again(array),
        words.ambiguities(array, scene.units.angle),
    )


def _eigenvalues(array: Array) -> specs.Spec:
    """As many as there are sources stand out from the noise, if the array can tell them apart."""
    values = np.linalg.eigvalsh(receiver.covariance(array)).astype(float)
    levels_db = np.maximum(power_db(values[::-1]), _FOOT_DB)
    count, numbers = len(array.sources), np.arange(1, len(levels_db) + 1)
    size, ends = 8 if len(numbers) <= 24 else 5, [0.3, len(numbers) + 0.7]
    return specs.figure(
        [
            specs.line(ends, [0, 0], "--text", 1.5, "dash"),
            specs.dots(numbers[count:], levels_db[count:], "--muted", size, cliponaxis=False),
            specs.dots(numbers[:count], levels_db[:count], "--probe", size, cliponaxis=False),
        ],
        xaxis={
            **{"range": ends, "fixedrange": True, "title": {"text": "Rank"}},
            **{"tick0": 0, "dtick": math.ceil(len(numbers) / 2)},
        },
        yaxis=level_axis("", _FOOT_DB, top_db(array) + 10),
        annotations=[specs.label(ends[1], 2, "0 dB", xanchor="right", yanchor="bottom")],
    )


def directions_part(scene: Scene, array: Array) -> Part:
    traces = _curve(scene, "conventional", search(array, "conventional"))
    for method in _ESTIMATORS[1:]:
        with suppress(ArrayError):
            traces += _curve(scene, method, search(array, method))
    story = [*(words.found_sentence(array, method) for method in _ESTIMATORS), _OF_MUSIC]
    more = [] if array.snapshots else [specs.offer("Use 100 snapshots", snapshots=100)]
    return Part(
        "Spectra of three methods",
        _figure(scene, array, traces, _FOOT_DB, []),
        "Bearings, with their errors",
        _bearings(scene, array, _ESTIMATORS),
        [*story, words.mirror_note(array)],
        [*_closer_look(scene, array), *more, *_draw_again(array)],
        words.ambiguities(array, scene.units.angle),
        _eigenvalues(array),
    )
