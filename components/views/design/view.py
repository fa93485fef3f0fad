"""Puts the tools together, behind a row of tabs."""

from dash import html
from dash.development.base_component import Component

from antenna_core.inputs.values import Condition
from antenna_core.model.layouts import LAYOUTS
from antenna_core.state.parameters import TOOL_LABELS

from ...controls.markup import aria, button, offer_button, shown_when
from ...protocol.specs import Paint, offer
from ..base import Companion, Scene, View, panel
from . import monopulse, nulls, shape, tapers, zeros
from .tool import MOST_OFFERS, Tool, told

TOOLS = {each.TOOL.name: each.TOOL for each in (nulls, zeros, shape, monopulse, tapers)}
_ADAPTED = "This tool changes the weighting, which the adapted weights now replace."


def _needs(tool: Tool) -> Condition:
    return tool.needs if tool is nulls.TOOL else {**tool.needs, "adapt": ("none",)}


def _layout() -> list[Component]:
    tabs = [button(label, "tool", name) for name, label in TOOL_LABELS.items()]
    lacking = [
        {
            "tool": (name,),
            "geometry": tuple(g for g in LAYOUTS if g not in tool.needs["geometry"]),
        }
        for name, tool in TOOLS.items()
        if "geometry" in tool.needs
    ]
    offers = [offer_button(f"design-offer-{k}") for k in range(MOST_OFFERS)]
    story = [
        html.P(id="design-story"),
        html.P(id="design-warning", className="warning"),
        html.Div(offers, id="design-offers"),
        button("Use a linear array", "use-line", className="primary", **shown_when(*lacking)),
    ]
    return [
        html.Div(tabs, id="design-tabs", role="group", **aria(label="Design tools")),
        *(
            part
            for name, tool in TOOLS.items()
            for part in tool.layout({"tool": (name,), **_needs(tool)})
        ),
        panel("design-story", "What happens", *story, size="second-row"),
    ]


def _usable(scene: Scene) -> Tool | None:
    tool = TOOLS[scene.state["tool"]]
    return tool if all(scene.state[name] in its for name, its in _needs(tool).items()) else None


def _paint(scene: Scene) -> Paint:
    if tool := _usable(scene):
        return tool.paint(scene)
    if scene.state["adapt"] != "none":
        return told([_ADAPTED], [offer("Stop adapting", adapt="none")])
    return told([TOOLS[scene.state["tool"]].lacks])


def _companion(scene: Scene) -> Companion | None:
    tool = _usable(scene)
    return tool.companion(scene) if tool else None


VIEW = View(
    "design",
    _layout,
    _paint,
    shared=("polar", "currents"),
    probes=False,
    companion=_companion,
)
