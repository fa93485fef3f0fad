"""A line's currents, as stems that can be dragged."""

from collections.abc import Sequence

from dash import html

from antenna_core import CustomArray, LinearArray
from antenna_core.inputs.values import Condition
from antenna_core.state.parameters import LINEAR

from ..controls.markup import shown_when
from ..protocol import specs
from ..reports.amplitudes import shown_amplitudes
from .base import Scene, panel, plot
from .tabs import tabs


def currents_panel(when: Sequence[Condition]) -> html.Section:
    currents = [
        plot("currents", "Amplitude and phase of each element."),
        html.P(
            "Drag a dot to edit it. The array then becomes a table.",
            id="stems-note",
            className="note",
            **shown_when(LINEAR),
        ),
        html.Button(
            "Back to the sliders",
            id="stems-back",
            type="button",
            className="offer",
            **shown_when({"geometry": ("custom",)}),
        ),
    ]
    return panel("currents", "Element currents", *currents, when=when, tools=[tabs("currents")])


def has_stems(scene: Scene) -> bool:
    return scene.is_line and isinstance(scene.result.array, LinearArray | CustomArray)


def stems(scene: Scene) -> specs.Spec:
    array, sketch = scene.result.array, scene.sketch
    to_edge = scene.state["norm"] == "edge"
    # Scaled to the edge, the stems have labels, which only the server can give.
    when = scene.same_weights if to_edge else None
    return {
        **specs.sketch(when, amplitude=sketch.flowing[0], phase=sketch.flowing[1]),
        "kind": "currents",
        "amplitude": specs.packed(array.amplitudes, "f8"),
        "phase": specs.packed(array.phases_deg, "f8"),
        "peak": float(shown_amplitudes(scene.state, array).max()),
        "toEdge": to_edge,
    }
