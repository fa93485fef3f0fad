"""The notes that the API, the terminal and the exports add to their figures."""

from collections.abc import Iterator

from antenna_core import Analysis
from antenna_core.formats import Units
from antenna_core.inputs.values import State
from antenna_core.model.pipeline import EFFECTS
from antenna_core.model.steps import coupling
from antenna_core.state.parameters import ARRAY_PARAMETERS, DEFAULTS, PARAMETERS
from antenna_core.state.query import build_array, is_synthesis_for_a_grid
from antenna_core.text.changes import effect_sentences
from antenna_core.text.design import null_sentences, superdirective_warning
from antenna_core.text.hardware import floor_note

from .reception import reception_notes


def missing(result: Analysis) -> dict[str, str]:
    """Why each figure that is None does not exist, those of the sphere included."""
    reasons = {
        "main_lobe_width_deg": "no nulls or minima" if result.main else "no lobes in the cut",
        "sphere_sll_db": "no side lobes",
        "hpbw_cross_deg": "never falls to half power" if result.beam else "no lobes",
    }
    absent = {name: why for name, why in reasons.items() if getattr(result, name) is None}
    return {**result.missing, **absent}


def _unused(state: State) -> Iterator[str]:
    """Says which of the given array parameters had no effect."""
    if is_synthesis_for_a_grid(state):
        yield f"weighting={state['weighting']} is for a line, so this grid is uniform."
    if not state["sources"] and state["adapt"] == "none":
        idle = (name for name in ("snapshots", "loading") if state[name])
        yield from (f"{name} has no effect without sources." for name in idle)
    why_not = {name: effect.why_not for effect in EFFECTS.values() for name in effect.on}
    for name in ARRAY_PARAMETERS:
        if state[name] not in (None, DEFAULTS[name]) and not PARAMETERS[name].applies(state):
            yield f"{name} has no effect on this array. {why_not.get(name, '')}".strip()


def step_notes(state: State, result: Analysis, units: Units) -> list[str]:
    return [
        *effect_sentences(result, units.angle).values(),
        floor_note(result, units.angle),
        coupling.LIMITS if result.array.coupling else "",
        " ".join(null_sentences(result, units.angle)),
        superdirective_warning(result.array),
        *reception_notes(build_array(state)),
        *_unused(state),
    ]
