"""What adapting gains, what it may cancel, and how loading cures that."""

import math
from dataclasses import replace

import numpy as np

from antenna_core import Array
from antenna_core.analysis.reception import reception_of, sinr_against_loading
from antenna_core.formats import number_text
from antenna_core.text import reception as words

from ...protocol import specs
from ..base import Scene
from .part import Part, level_axis, top_db
from .signals import contributions, steering_offer

# The curve runs between these powers of ten. No loading at all stands at the first.
_DECADES = (-2, 6)
_LOADINGS = np.logspace(*_DECADES, 65)
_STRONG_DB = 20
_HOW = "MVDR keeps the gain toward the scan angle, and receives as little power as it can."
_CHASE = "Drag an interferer, and the null follows it."


def _figure(array: Array, levels_db: np.ndarray) -> specs.Spec:
    found, high_db = reception_of(array), top_db(replace(array, sources=array.sources[:1]))
    low_db = min(high_db - 50, 0)
    ends, decades = [_DECADES[0] - 0.2, _DECADES[1]], range(0, _DECADES[1], 2)
    traces = [specs.line(np.log10(_LOADINGS), np.maximum(levels_db, low_db), "--curve")]
    notes = []
    if (best_db := found.best_sinr_db) is not None:
        traces.insert(0, specs.line(ends, [best_db, best_db], "--right", 1.5, "dash"))
        place = {"xanchor": "right", "yanchor": "bottom"}
        notes.append(
            specs.label(ends[1], max(best_db, low_db), "best possible", "--right", **place)
        )
    if array.adapt != "none" and found.sinr_db is not None:
        at = math.log10(max(array.loading, _LOADINGS[0])), max(found.sinr_db, low_db)
        traces.append(specs.dots([at[0]], [at[1]], "--sum", 11, cliponaxis=False))
        notes.append(specs.label(*at, "now", "--sum", yanchor="bottom", xanchor="left", yshift=5))
    ticks = {
        "tickvals": [_DECADES[0], *decades],
        "ticktext": ["0", *(f"{10**k:,}" for k in decades)],
    }
    return specs.figure(
        traces,
        xaxis={"range": ends, "fixedrange": True, "title": {"text": "Diagonal loading"}, **ticks},
        yaxis=level_axis("SINR (dB)", low_db, high_db),
        annotations=notes,
    )


def _offers(scene: Scene, array: Array, levels_db: np.ndarray) -> list[specs.Spec]:
    if array.adapt == "none":
        return [*steering_offer(array), specs.offer("Adapt the weights", adapt="mvdr")]
    offers, sinr_db = steering_offer(array), reception_of(array).sinr_db
    if sinr_db is not None and levels_db.max() > sinr_db + 1:
        loading = float(f"{_LOADINGS[np.argmax(levels_db)]:.1g}")
        offers.append(specs.offer(f"Try a loading of {loading:,g}", loading=loading))
    if not (array.error_db or array.error_deg):
        (angle_deg, snr_db), others = array.sources[0], scene.state["sources"].split(",")[1:]
        if snr_db >= _STRONG_DB:
            return [*offers, specs.offer("Add phase errors of 5°", error_deg=5)]
        stronger = ",".join([f"{number_text(angle_deg)}:{_STRONG_DB}", *others])
        text = "Try a strong signal with 5° errors"
        offers.append(specs.offer(text, error_deg=5, sources=stronger))
    return offers


def part(scene: Scene, array: Array) -> Part:
    levels_db = sinr_against_loading(array, _LOADINGS)
    story = [words.sinr_sentence(array), *words.adaptation_sentences(array)]
    is_chasing = array.adapt != "none" and array.sources[1:] and not array.keep_at_deg
    if len(story) < 3:
        # A task may have locked the sources.
        story.append(_CHASE if is_chasing and not scene.state["lesson"] else _HOW)
    return Part(
        "SINR of adapted weights against loading" + (", with exact phases" if array.bits else ""),
        _figure(array, levels_db),
        "Power over the noise (dB)",
        contributions(scene, array),
        story,
        _offers(scene, array, levels_db),
    )
