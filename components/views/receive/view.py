"""Puts the parts together, behind a row of tabs and beside the list of sources."""

from collections.abc import Callable

from dash import html
from dash.development.base_component import Component

from antenna_core import Array, ArrayError
from antenna_core.formats import capitalised
from antenna_core.inputs.source_lists import sources_text
from antenna_core.inputs.values import is_set
from antenna_core.model.arrays import SteeredArray
from antenna_core.model.pipeline import without
from antenna_core.model.steps import adapt
from antenna_core.state.parameters import RECEIVE_LABELS
from antenna_core.state.query import build_array
from antenna_core.teaching.sampling import lit_span_deg
from antenna_core.text.reception import unheard_sentences

from ...controls.markup import aria, button, data, explained, offer_button, shown_when
from ...protocol import specs
from ...protocol.specs import Paint
from ..base import Companion, Scene, View, panel, plot, table
from . import adapting, signals, spectra
from .part import MOST_OFFERS, Part

_PARTS: dict[str, Callable[[Scene, Array], Part]] = {
    "scene": signals.part,
    "sweep": spectra.sweep_part,
    "directions": spectra.directions_part,
    "adapt": adapting.part,
}
_START = (
    "Here the array listens. Click the polar plot to place a source. The first one is the wanted "
    "signal, and the others interfere."
)


def _sources_panel() -> html.Section:
    about = "Adds a source. Its strength is its signal-to-noise ratio (SNR) at one element."
    add = button(
        "Add", "add-source", id="add-source", **explained(about), **aria(label="Add a source")
    )
    rows = [
        html.Div(id="source-rows"),
        html.P(id="sources-message", className="warning", role="alert"),
    ]
    body = html.Div(rows, className="control", **data(control="sources"))
    return panel("sources", "Sources and SNR", body, tools=[add])


def _layout() -> list[Component]:
    tabs = [button(label, "receive", name) for name, label in RECEIVE_LABELS.items()]
    sweeping, placed = shown_when({"receive": ("sweep",)}), is_set("sources")
    about_play = explained("Steers the beam through every angle, and draws the power as it goes.")
    tools = [
        button("Play", "pass", id="pass", **aria(pressed="false"), **about_play, **sweeping),
    ]
    picture = plot(
        "receive-plot", "A plot of what is received. The table beside it has its figures."
    )
    eigenvalues = plot("eigenvalues", "The covariance's eigenvalues, from the largest down.")
    measured = button("Load a measured sweep…", "import", "pattern", className="offer", **sweeping)
    offers = [*(offer_button(f"receive-offer-{k}") for k in range(MOST_OFFERS)), measured]
    story = [
        html.P(id="receive-warning", className="warning"),
        html.P(id="receive-story"),
        html.Div(offers, id="receive-offers"),
    ]
    figures = table("receive-table", "Table of the sources")
    return [
        html.Div(tabs, id="receive-tabs", role="group", **aria(label="Parts of Receive")),
        _sources_panel(),
        panel("receive-plot", "Received", spectra.legend(), picture, when=[placed], tools=tools),
        panel(
            "eigenvalues",
            "Eigenvalues",
            eigenvalues,
            when=[{**placed, "receive": ("directions",)}],
        ),
        panel("receive-table", "Sources", figures, size="second-row", when=[placed]),
        panel("receive-story", "What happens", *story, size="second-row"),
    ]


def _first_sources(scene: Scene) -> specs.Spec:
    """A wanted source on the beam, and an interferer 20° beside it."""
    (first_deg, last_deg), main = lit_span_deg(scene.aperture, scene.result.cut), scene.result.main
    wanted_deg = round(main.angle_deg if main else (first_deg + last_deg) / 2)
    other_deg = wanted_deg + (20 if wanted_deg - 20 < first_deg else -20)
    changes: dict[str, object] = {"sources": sources_text([(wanted_deg, 10), (other_deg, 20)])}
    if isinstance(scene.result.array, SteeredArray) and scene.state["cut_phi"] is None:
        # The cut would follow the beam, and take the sources along.
        changes["cut_phi"] = scene.state["scan_phi"]
    return specs.offer("Start with a signal and an interferer", **changes)


def _without_a_picture(story: list[str], offers: list[specs.Spec], warnings: list[str]) -> Part:
    nothing = specs.rows([specs.texts("Source", [])])
    return Part("Received", specs.blank(), "Sources", nothing, story, offers, warnings)


def _paint(scene: Scene) -> Paint:
    # The analysed array has dropped any taper that adaptation replaces, and a sweep needs it.
    array, unheard = build_array(scene.state), []
    try:
        if array.sources:
            part, unheard = _PARTS[scene.state["receive"]](scene, array), unheard_sentences(array)
        else:
            part = _without_a_picture([_START], [_first_sources(scene)], [])
    except ArrayError as error:
        part = _without_a_picture([], [], [f"{capitalised(str(error))}."])
    offers = [*part.offers, *[specs.offer("")] * MOST_OFFERS][:MOST_OFFERS]
    return {
        "receive-plot-title": part.plot_title,
        "receive-plot": part.plot,
        "receive-table-title": part.table_title,
        "receive-table": part.table,
        "eigenvalues": part.eigenvalues or specs.blank(),
        "receive-story": " ".join(filter(None, part.story)),
        "receive-warning": " ".join([*unheard, *part.warnings]),
        **{f"receive-offer-{k}": each for k, each in enumerate(offers)},
    }


def _companion(scene: Scene) -> Companion | None:
    if scene.state["adapt"] == "none":
        return None
    return Companion("Not adapted", without(build_array(scene.state), adapt.STEP))


VIEW = View("receive", _layout, _paint, shared=("polar",), probes=False, companion=_companion)
