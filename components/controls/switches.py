"""The switches of the "Real array" group, one for each effect. controls/effects.js works them."""

import json

from dash import html

from antenna_core import ArrayError
from antenna_core.inputs.errors import quoted
from antenna_core.model.arrays import aperture_of
from antenna_core.model.pipeline import EFFECTS
from antenna_core.model.steps.base import FeedStep
from antenna_core.solver.solution import log_peak_of
from antenna_core.state.parameters import PARAMETERS, switched_off
from antenna_core.state.query import build_array, read_query

from ..protocol.callbacks import Callback, Reply
from ..protocol.errors import Refusal
from .markup import button


def switch_rules(step: FeedStep) -> str:
    effect = EFFECTS[step]
    rules = {"isOn": effect.is_on, "on": effect.on, "needs": effect.needs}
    return json.dumps({**rules, "off": switched_off(step)})


def remedy_button(step: FeedStep, label: str) -> html.Button:
    return button(label, "remedy", step.name, className="offer")


def _remedy(effect: str, query: str) -> Reply:
    """The first change that switches the effect on and leaves an array that can be solved."""
    state = read_query(query)
    found = [each for step, each in EFFECTS.items() if step.name == effect]
    refusal = f"there is no remedy for {quoted(effect)}"
    for changes in ({**remedy, **each.on} for each in found for remedy in each.remedies):
        try:
            log_peak_of(aperture_of(build_array({**state, **changes})))
        except ArrayError as error:
            refusal = str(error)
        else:
            after = {**state, **changes}
            return {"set": {k: v for k, v in changes.items() if PARAMETERS[k].applies(after)}}
    raise Refusal(f"Nothing was changed: {refusal}.")


CALLBACK = Callback("remedy", {"effect": str, "query": str}, _remedy)
