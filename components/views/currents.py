"""A line's currents, as stems that can be dragged."""

from collections.abc import Sequence

from dash import html

from antenna_core import CustomArray, LinearArray
from antenna_core.formats import brief
from antenna_core.inputs.values import Condition
from antenna_core.model.steps import frequency, gains

from ..protocol import specs
from ..reports.amplitudes import shown_amplitudes
from .base import Scene, panel, plot
from .tabs import tabs

_MOST_LISTED = 32


def currents_panel(when: Sequence[Condition]) -> html.Section:
    currents = [
        plot("currents", "Amplitude and phase of each element."),
        html.P("Drag a dot to give that element its own gain or phase.", className="note"),
        html.P(id="phases-note", className="note"),
    ]
    return panel("currents", "Element currents", *currents, when=when, tools=[tabs("currents")])


def has_stems(scene: Scene) -> bool:
    return scene.is_line and isinstance(scene.result.array, LinearArray | CustomArray)


def stems(scene: Scene) -> specs.Spec:
    array, sketch = scene.result.array, scene.sketch
    to_edge = scene.state["norm"] == "edge"
    largest = array._feed_before().amplitudes.max()
    # Scaled to the edge, the stems have labels, which only the server can give.
    when = scene.same_weights if to_edge else None
    return {
        **specs.sketch(when, amplitude=sketch.flowing[0], phase=sketch.flowing[1]),
        "kind": "currents",
        "amplitude": specs.packed(array.amplitudes, "f8"),
        "phase": specs.packed(array.phases_deg, "f8"),
        "peak": float(shown_amplitudes(scene.state, array).max()),
        "toEdge": to_edge,
        # What a gain of 1 would give each stem.
        "ungained": specs.packed(array._feed_before(gains.STEP).amplitudes / largest, "f8"),
    }


def phases_note(scene: Scene) -> str:
    """The phases as a phase shifter takes them, before any errors or coupling."""
    phases_deg = scene.result.array._feed_before(frequency.STEP).phases_deg.round(4) % 360
    if scene.state["phases"] != "positive" or len(phases_deg) > _MOST_LISTED:
        return ""
    return f"Set the phase shifters to {', '.join(f'{brief(each, 5)}°' for each in phases_deg)}."
