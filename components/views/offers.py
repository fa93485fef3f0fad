"""The buttons under the figures: one-click remedies, and a chip for each folded setting."""

import math
from collections.abc import Iterator
from dataclasses import replace

from dash import html

from antenna_core import ArrayError, LinearArray, Lobe
from antenna_core.analysis.beam import is_reshaped
from antenna_core.analysis.rivals import worst_lobe_off_the_cut
from antenna_core.common import cross
from antenna_core.formats import capitalised, counted
from antenna_core.inputs.values import State
from antenna_core.model.arrays import aperture_of
from antenna_core.model.cuts import choose_cut
from antenna_core.model.pipeline import EFFECTS, SHOWN_STEPS
from antenna_core.state.parameters import DEFAULTS, PARAMETERS, switched_off
from antenna_core.state.query import build_array
from antenna_core.text.layouts import CLEAR_OF_NULL_DEG, can_clear_the_null

from ..controls.markup import offer_button
from ..protocol.specs import Paint, Spec, offer
from ..reports.captions import cut_caption
from .base import Scene

_OFFERS = ("remedy", "beam", "cut")
_CHIPPED = [step for step in SHOWN_STEPS if step.is_folded]
_OTHER_CHIPS = ("axis", "lattice", "outline", "level", "cut_turn", "measured", "sources")


def offers_layout() -> html.Div:
    offers = [offer_button(f"{name}-offer") for name in _OFFERS]
    names = (*(step.name for step in _CHIPPED), *_OTHER_CHIPS)
    return html.Div(
        [*offers, *(offer_button(f"{name}-chip", "chip") for name in names)], id="offers"
    )


def is_accepted(scene: Scene, changes: State) -> bool:
    """An offer that would end in a refusal is not made."""
    try:
        aperture_of(build_array({**scene.state, **changes}))
    except ArrayError:
        return False
    return True


def _chip(scene: Scene, text: str, changes: State) -> Spec:
    """An effect that cannot stand without the setting is switched off with it."""
    after = {**scene.state, **changes}
    for step in (step for step in reversed(EFFECTS) if step.is_on(scene.result.array)):
        needs = EFFECTS[step].needs
        is_possible = all(after[name] in values for name, values in needs.items())
        if needs and not (is_possible and ("axis" not in changes or is_accepted(scene, changes))):
            changes = {**changes, **switched_off(step)}
    return {**offer(text, **changes), "label": f"Remove: {text}"}


def _cut_through(scene: Scene, text: str, lobe: Lobe) -> Spec:
    if not scene.is_line:
        return offer(text, cut="elevation", cut_phi=round(lobe.phi_deg, 4))
    cut = choose_cut(scene.aperture)
    along, across = (lobe.direction @ way for way in (cut.quarter, cross(cut.zero, cut.quarter)))
    return offer(text, cut_turn=round(math.degrees(math.atan2(across, along)), 4) or None)


def _offers(scene: Scene) -> Iterator[tuple[str, Spec]]:
    result, beam = scene.result, scene.beam
    # Sources lie in the cut, and would turn with it. So do any but a line's placed nulls.
    is_held = result.array.sources or (is_reshaped(result.array) and not scene.is_line)
    if beam.lobe is None or beam.is_cut_enough or is_held:
        return
    if can_clear_the_null(result):
        yield "remedy", offer(f"Steer to θ = {CLEAR_OF_NULL_DEG:g}°", scan=CLEAR_OF_NULL_DEG)
    elif scene.is_line or beam.cut_meets != "beam":
        shown = _cut_through(scene, "Show the beam", beam.lobe)
        if scene.aperture.aim is not None and beam.lobe.phi_deg == scene.aperture.aim_phi_deg % 360:
            # With no azimuth of its own, the cut follows the steering.
            shown["set"]["cut_phi"] = None
        yield "beam", shown
    if not scene.is_line and (worst := worst_lobe_off_the_cut(result)):
        yield "cut", _cut_through(scene, "Show the worst lobe", worst)


def _chips(scene: Scene) -> Iterator[tuple[str, Spec]]:
    array, state = scene.result.array, scene.state
    # Lengths in metres would make a chip too long.
    units = replace(scene.units, frequency_mhz=None)
    for step in _CHIPPED:
        if step.is_on(array):
            yield (
                step.name,
                _chip(scene, capitalised(step.caption(array, units)), switched_off(step)),
            )
    if isinstance(array, LinearArray) and array.axis != DEFAULTS["axis"]:
        yield "axis", _chip(scene, f"Line on {array.axis}", {"axis": DEFAULTS["axis"]})
    for name in ("lattice", "outline"):
        if state[name] != DEFAULTS[name] and (parameter := PARAMETERS[name]).applies(state):
            text = f"{(parameter.choices or {})[state[name]]} {name}"
            yield name, _chip(scene, text, {name: DEFAULTS[name]})
    if text := {"full": "Against full drive", "dbi": "In dBi"}.get(state["level"], ""):
        yield "level", _chip(scene, text, {"level": DEFAULTS["level"]})
    if scene.is_line and state["cut_turn"]:
        yield "cut_turn", _chip(scene, capitalised(cut_caption(state)), {"cut_turn": None})
    if array.sources and state["view"] != "receive":
        text = counted(len(array.sources), "source")
        yield "sources", _chip(scene, text, {"sources": None, "adapt": DEFAULTS["adapt"]})
    if state["measured"]:
        yield (
            "measured",
            _chip(
                scene,
                "Measured (dots)",
                dict.fromkeys(("measured", "measured_from", "measured_dbi")),
            ),
        )


def paint_offers(scene: Scene) -> Paint:
    unused = [f"{name}-offer" for name in _OFFERS]
    unused += [f"{name}-chip" for name in (*(step.name for step in _CHIPPED), *_OTHER_CHIPS)]
    return {
        **dict.fromkeys(unused, offer("")),
        **{f"{name}-offer": spec for name, spec in _offers(scene)},
        **{f"{name}-chip": spec for name, spec in _chips(scene)},
    }
