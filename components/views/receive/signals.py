"""What each source contributes through the present pattern."""

import numpy as np

from antenna_core import Array, LinearArray
from antenna_core.analysis.bearings import true_angles_deg
from antenna_core.analysis.reception import reception_of
from antenna_core.common import FLOOR_DB, off_axis_deg, spherical_deg
from antenna_core.formats import fixed
from antenna_core.model import receiver
from antenna_core.model.arrays import SteeredArray
from antenna_core.text import reception as words

from ...protocol import specs
from ..base import Scene
from .part import Part, level_axis, top_db

_FOOT_DB = -40
_HOW = "Drag a source on the polar plot, or click the plot to add one."


def source_colour(index: int) -> str:
    return "--interferer" if index else "--right"


def source_names(array: Array) -> specs.Spec:
    return specs.texts("Source", [words.source_name(k) for k in range(len(array.sources))])


def contributions(scene: Scene, array: Array) -> specs.Spec:
    found, decimals = reception_of(array), scene.units.decimals
    snrs_db = [snr_db for _, snr_db in array.sources]
    gains, outputs = [], []
    for snr_db, output_db, is_heard in zip(snrs_db, found.output_db, found.heard, strict=True):
        has_level = output_db > FLOOR_DB
        gains.append(fixed(output_db - snr_db, decimals) if has_level else "–")
        outputs.append(
            fixed(output_db, decimals) if has_level else "null" if is_heard else "not heard"
        )
    return specs.rows(
        [
            source_names(array),
            specs.numbers("One element", snrs_db, decimals),
            specs.texts("Array gain", gains),
            specs.texts("Output", outputs),
        ]
    )


def _bar(left: float, level_db: float, colour: str, *, is_filled: bool) -> specs.Spec:
    x, top = [left, left, left + 0.3, left + 0.3], max(level_db, _FOOT_DB)
    fill = {"fill": "toself", "fillcolor": colour} if is_filled else {}
    return specs.line(x, [_FOOT_DB, top, top, _FOOT_DB], colour, 1.5, **fill)


def _bars(array: Array) -> specs.Spec:
    count, traces = len(array.sources), []
    for k, output_db in enumerate(reception_of(array).output_db):
        traces.append(_bar(k - 0.33, array.sources[k][1], source_colour(k), is_filled=False))
        traces.append(_bar(k + 0.03, output_db, source_colour(k), is_filled=True))
    ends = [-0.6, count - 0.4 + 0.2 * count]
    names = [words.source_name(k) if count < 3 else str(k or "W") for k in range(count)]
    return specs.figure(
        [*traces, specs.line(ends, [0, 0], "--text", 1.5, "dash")],
        xaxis={
            **{"range": ends, "fixedrange": True, "showgrid": False},
            **{"tickvals": list(range(count)), "ticktext": names},
        },
        yaxis=level_axis("Over the noise (dB)", _FOOT_DB, top_db(array)),
        annotations=[specs.label(ends[1], 0, "noise", xanchor="right", yanchor="bottom")],
    )


def steering_offer(array: Array) -> list[specs.Spec]:
    """Unless the beam is steered to the wanted source already."""
    text, toward = "Steer to the wanted source", receiver.source_directions(array)[0]
    if isinstance(array, LinearArray):
        scan_deg = off_axis_deg(true_angles_deg(array)[0].item())
        is_there = abs((array.beam_angle_deg or 0) - scan_deg) < 1e-3
        return [] if is_there else [specs.offer(text, scan=scan_deg, beta=None)]
    if (
        not isinstance(array, SteeredArray)
        or np.abs(array.beam_direction - toward)[:2].max() < 1e-6
    ):
        return []
    theta_deg, phi_deg = (round(each, 6) for each in spherical_deg(toward))
    held_deg = array.scan_phi_deg if array.null_phi_deg is None else array.null_phi_deg
    return [specs.offer(text, scan=theta_deg, scan_phi=phi_deg, cut_phi=held_deg)]


def part(scene: Scene, array: Array) -> Part:
    adapting = [specs.offer("Adapt the weights", adapt="mvdr")] if array.adapt == "none" else []
    return Part(
        "Each source at one element (open) and at the output (filled)",
        _bars(array),
        "Power over the noise (dB)",
        contributions(scene, array),
        [words.sinr_sentence(array), *(words.adaptation_sentences(array) or [_HOW])],
        [*steering_offer(array), *adapting],
    )
