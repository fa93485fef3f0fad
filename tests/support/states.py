"""Links for every view, preset and mix of features. They follow from the product's own lists.

A new layout, feed step, parameter, view or preset is drawn here with no edit.
"""

import random
from functools import cache
from urllib.parse import urlencode

from antenna_core import ArrayError
from antenna_core.inputs.errors import InputError
from antenna_core.model.layouts import LAYOUTS
from antenna_core.model.pipeline import STEPS
from antenna_core.state.parameters import (
    DEFAULTS,
    PARAMETERS,
    TAB_LABELS,
    TOOL_LABELS,
    VIEW_LABELS,
)
from antenna_core.state.query import analyze_state, read_query
from components.controls.presets import PRESETS, SYSTEMS

TABLE = "0,0,0,1,0;0.6,0.1,0,0.7,50;0.1,0.8,0.3,1,-70;0.9,0.9,0,0.5,10"
VIEW_QUERIES = [f"view={name}" for name in VIEW_LABELS if name != "design"]
VIEW_QUERIES += [f"tab={name}" for name in TAB_LABELS if name != DEFAULTS["tab"]]
VIEW_QUERIES += [f"view=design&tool={name}" for name in TOOL_LABELS]
PRESET_QUERIES = [*PRESETS.values(), *(system.query for system in SYSTEMS.values())]
# Small arrays keep a plain sum quick.
_MOST_OF_A_COUNT = 7


def some_value(rng, parameter):
    """None for a parameter that takes text and has no example."""
    if parameter.choices:
        return rng.choice(list(parameter.choices))
    if parameter.limits is None:
        return parameter.example or None
    low, high = (parameter.slider or parameter.limits)[:2]
    if parameter.whole:
        return rng.randint(int(max(low, 2)), int(min(high, _MOST_OF_A_COUNT)))
    return round(rng.uniform(low, min(high, 1.2) if parameter.unit == "λ" else high), 2)


def _drawn(rng, layout, wanted):
    state = {"geometry": layout.name, "elements": TABLE if layout.name == "custom" else None}
    # A step with no "off" is always on, as the steering is.
    steps = [step for step in STEPS if step is wanted or not step.off or rng.random() < 0.25]
    chosen = [*layout.parameters, *(each for step in steps for each in step.parameters)]
    names = [each.name for each in chosen] + rng.sample(["cut", "cut_phi", "ref", "frequency"], 1)
    for name in names:
        state[name] = some_value(rng, PARAMETERS[name]) if name != "frequency" else 2400
    for effect in (step.effect for step in steps if step.effect):
        state |= rng.choice(effect.remedies or [{}])
        state |= {name: on for name, on in effect.on.items() if PARAMETERS[name].choices}
    state.pop(rng.choice(["beta", "scan"]) if layout.name == "linear" else "beta")
    whole = DEFAULTS | state
    return {k: v for k, v in state.items() if v is not None and PARAMETERS[k].applies(whole)}


def _mix(seed, layout, step):
    """With that step on, if the layout can have it."""
    rng = random.Random(f"{seed} {layout.name} {step.name}")
    for _ in range(200):
        query = urlencode(_drawn(rng, layout, step))
        try:
            array = analyze_state(read_query(query)).array
        except (ArrayError, InputError):
            continue
        if step.is_on(array) or not step.serves(array):
            return query
    raise AssertionError(f"no array of the layout {layout.name} has {step.name} on")


MIXES = [(layout, step.name) for layout in LAYOUTS for step in STEPS]


@cache
def mix(layout, step, seed=0):
    """The query of a small array of that layout, with that step on and others at random."""
    return _mix(seed, LAYOUTS[layout], next(each for each in STEPS if each.name == step))


def query_of(case):
    return case if isinstance(case, str) else mix(*case)


CASES = [*PRESET_QUERIES, *MIXES]
