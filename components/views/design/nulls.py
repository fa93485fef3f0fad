"""Placing nulls on interferers: their price, and what fills them in."""

from dataclasses import replace

import numpy as np
from dash.development.base_component import Component

from antenna_core import LinearArray
from antenna_core.analysis import design
from antenna_core.formats import fixed
from antenna_core.inputs.angle_lists import angles_text
from antenna_core.inputs.values import Condition
from antenna_core.model.arrays import SteeredArray
from antenna_core.model.pipeline import without
from antenna_core.model.steps import nulls
from antenna_core.model.steps.nulls import MOST_NULLS
from antenna_core.state.element_rows import rows_text
from antenna_core.state.parameters import LINEAR
from antenna_core.state.query import nulled_rows
from antenna_core.text.design import null_sentences, superdirective_warning

from ...protocol import specs
from ...protocol.specs import Paint, offer
from ..base import Companion, Scene, panel, plot, table
from ..visible import zeros_figure
from .tool import Tool, told

_BITS = (6, 4, 3)
# The offer to fail an element carries the whole table with every frame.
_MOST_FAILED = 64


def _layout(when: Condition) -> list[Component]:
    depths = table("depths", "Table of the levels toward the interferers")
    zeros = plot("null-zeros", "The array polynomial's zeros.")
    return [
        panel(
            "depths",
            "Level at the interferer (dB from the peak)",
            depths,
            size="picture",
            when=[when],
        ),
        panel("null-zeros", "Polynomial zeros", zeros, size="side", when=[{**when, **LINEAR}]),
    ]


def _depths(scene: Scene) -> specs.Spec:
    array = scene.result.array
    if not array.null_at_deg:
        return specs.rows([specs.texts("Feed", [])], "There is no interferer yet.")
    exact = replace(array, bits=0)
    cases = {"No null placed": without(exact, nulls.STEP), "Exact phases": exact}
    for bits in sorted({*_BITS, array.bits} - {0}, reverse=True):
        cases[f"{bits}-bit phases"] = replace(array, bits=bits)
    if np.count_nonzero(array.feed_amplitudes) > 1:
        cases[f"Element {design.strongest_element(exact)} fails"] = design.failed_unnoticed(exact)
    toward = scene.result.cut.directions(array.null_at_deg)
    levels_db = np.array([design.levels_toward_db(each, toward) for each in cases.values()])
    columns = [
        specs.texts(
            f"At {scene.units.angle(angle_deg)}",
            ["null" if level < design.QUIET_DB else fixed(level, 1) for level in column.tolist()],
        )
        for angle_deg, column in zip(array.null_at_deg, levels_db.T, strict=True)
    ]
    return specs.rows([specs.texts("Feed", list(cases)), *columns])


def _add(scene: Scene) -> list[specs.Spec]:
    """An interferer on the strongest side lobe, where a null does most good."""
    result, placed = scene.result, scene.result.array.null_at_deg
    if len(placed) >= min(MOST_NULLS, int(result.array.switched_on.sum()) - 1):
        return []
    sides = [lobe for lobe in result.maxima if lobe.kind == "side"]
    if sides:
        angle_deg = max(sides, key=lambda lobe: round(lobe.level_db, 6)).angle_deg
    else:
        beam_deg = result.main.angle_deg if result.main else result.cut.start_deg
        angle_deg = beam_deg + (50 if beam_deg + 50 <= result.cut.stop_deg else -50)
    changes: dict[str, object] = {"null_at": angles_text([*placed, round(angle_deg)])}
    if isinstance(result.array, SteeredArray) and scene.state["cut_phi"] is None:
        # The cut would follow the beam, and take the interferer along.
        changes["cut_phi"] = scene.state["scan_phi"]
    return [offer("Add an interferer", **changes)]


def _spoil(scene: Scene) -> list[specs.Spec]:
    array, state = scene.result.array, scene.state
    offers = [
        offer("Use exact phases", bits=0) if array.bits else offer("Try 4-bit phases", bits=4)
    ]
    if len(array.currents) <= _MOST_FAILED and np.count_nonzero(array.feed_amplitudes) > 1:
        number = design.strongest_element(array)
        as_table = {"geometry": "custom", "elements": rows_text(nulled_rows(state)), "beta": None}
        changes = {"null_at": None, "off": str(number), "probe": array.null_at_deg[0], "scan": None}
        changes["adapt"] = "none"
        offers.append(offer(f"Let element {number} fail, and keep the feed", **as_table, **changes))
    return offers


def _paint(scene: Scene) -> Paint:
    array = scene.result.array
    if array.null_at_deg:
        story, offers = null_sentences(scene.result, scene.units.angle), _spoil(scene)
        story += ["The nulls take the elements that are off into account."] if array.off else []
    else:
        how = "Click the polar plot to drop an interferer there, and drag it."
        story, offers = [how, "The feed changes as little as it can to put a null on it."], []
    warning = superdirective_warning(array)
    paint = {**told(story, _add(scene) + offers, warning), "depths": _depths(scene)}
    return paint | ({"null-zeros": zeros_figure(scene)} if isinstance(array, LinearArray) else {})


def _companion(scene: Scene) -> Companion | None:
    array = scene.result.array
    return Companion("Without nulls", without(array, nulls.STEP)) if array.null_at_deg else None


TOOL = Tool("nulls", _layout, _paint, companion=_companion)
