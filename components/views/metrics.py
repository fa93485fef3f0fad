"""The headline figures, the sentences under them, and the one-click changes that they offer."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from dash import html

from antenna_core import LinearArray
from antenna_core.analysis import findings
from antenna_core.analysis.design import superdirectivity
from antenna_core.analysis.tapering import taper_cost
from antenna_core.model.arrays import SteeredArray
from antenna_core.state.parameters import DEFAULTS, PARAMETERS
from antenna_core.text.effects import effect_sentences

from ..controls.markup import aria, button, data
from ..controls.real_array import SWITCHES
from ..protocol.specs import Paint, Spec, offer
from ..reports import words
from ..reports.comparison import comparison_note
from ..reports.headline import COLUMNS, Column, Reason, headline
from .base import Scene, mirror_note

_OFFERS = ("remedy-offer", "beam-offer", "cut-offer")


def _elements_off(scene: Scene) -> str:
    numbers = findings.switched_off(scene.result.array)
    if len(numbers) == 1:
        return f"Element {numbers[0]} off"
    return f"{len(numbers):,} elements off" if numbers else ""


def _placed_nulls(scene: Scene) -> str:
    first_deg, *more = scene.result.array.null_at_deg
    return f"{len(more) + 1} nulls placed" if more else f"Null at {scene.angles.text(first_deg)}"


# The features that fold away, by parameter. While one differs from its default, a chip says so.
CHIPS: dict[str, Callable[[Scene], str]] = {
    "off": _elements_off,
    "difference": lambda _: "Difference",
    "null_at": _placed_nulls,
    "bits": lambda scene: f"{scene.state['bits']}-bit phases",
    "element": lambda scene: words.element_name(scene.result.array),
    "axis": lambda scene: f"Line on {scene.state['axis']}",
    "ground": lambda scene: f"Ground {words.brief(scene.state['ground'])} λ",
    "coupling": lambda _: "Coupling",
    "measured": lambda _: "Measured",
    "freq_ratio": lambda scene: f"{words.brief(scene.state['freq_ratio'])} f₀",
}

# What a phone keeps in sight: a short heading, and the column that explains it.
_GLANCE = {
    "beam": ("Beam", "main"),
    "width": ("Width", "hpbw"),
    "directivity": ("Directivity", "directivity"),
}


def _marked(name: str, column: Column) -> dict[str, Any]:
    lines = {} if column.for_lines is None else data(lines=str(column.for_lines).lower())
    return {**data(figure=name), **lines}


def _value(name: str) -> list[html.Span]:
    """A line has no column for grating lobes, so their warning shares the side lobes'."""
    figure = html.Span(id=f"metric-{name}")
    return [figure, html.Span(id="grating-warning")] if name == "sll" else [figure]


def metrics_layout() -> html.Section:
    labels = [
        html.Th(
            column.label, scope="col", **data(explain=column.explained), **_marked(name, column)
        )
        for name, column in COLUMNS.items()
    ]
    values = [
        html.Td(_value(name), **data(heading=column.label), **_marked(name, column))
        for name, column in COLUMNS.items()
    ]
    figures = html.Table(
        [
            html.Thead(html.Tr([html.Th("Pattern", scope="col"), *labels])),
            html.Tbody(html.Tr([html.Th("Live", scope="row"), *values]), id="live-figures"),
            html.Tbody(id="pin-figures"),
        ]
    )
    offers = [
        html.Button(id=name, type="button", className="offer", hidden=True) for name in _OFFERS
    ]
    chips = [
        html.Button(id=f"{name}-chip", type="button", className="chip", hidden=True)
        for name in CHIPS
    ]
    said = html.Div([html.P(id="regime"), html.Div([*offers, *chips], id="offers")], id="said")
    # A phone's polar plot has no room for its own.
    mirror = mirror_note("mirror-note-below")
    effects = [html.P(id=f"{switch.name}-note", className="effect-note") for switch in SWITCHES]
    effects.append(html.P(id="measured-note", className="effect-note"))
    return html.Section(
        [figures, said, *effects, mirror], id="metrics", **aria(label="Headline figures")
    )


def glance_layout() -> html.Section:
    """The head of the card that stays in sight on a phone."""
    figures = [
        html.P(
            [
                html.Span(heading, className="heading", **data(explain=COLUMNS[column].explained)),
                " ",
                html.Span(id=f"glance-{name}"),
            ]
        )
        for name, (heading, column) in _GLANCE.items()
    ]
    named = aria(label="Plot under these figures", expanded="true")
    says = data(explain="Folds or unfolds the plot.")
    fold = button("", "fold", id="fold", className="icon", **says, **named)
    warning = html.P(html.Span(id="glance-warning"))
    return html.Section([*figures, warning, fold], id="glance", **aria(label="The beam"))


def _turn(text: str, phi_deg: float | None) -> Spec:
    return offer(text, cut="elevation", cut_phi=None if phi_deg is None else round(phi_deg, 4))


def _offers(scene: Scene) -> Paint:
    offers: Paint = dict.fromkeys(_OFFERS, offer(""))
    result = scene.result
    # Placed nulls lie in the cut, and would turn with it.
    if scene.is_line or result.beam is None or result.array.null_at_deg:
        return offers
    steered = isinstance(result.array, SteeredArray)
    if steered and findings.has_lost_its_beam(result) and findings.clears_the_null(result.array):
        clear_deg = findings.CLEAR_OF_NULL_DEG
        offers["remedy-offer"] = offer(f"Steer to θ = {clear_deg:g}°", scan=clear_deg)
    elif findings.what_the_cut_meets(result) != "beam":
        # With no azimuth of its own, the cut follows the steering.
        follows = steered and not findings.has_lost_its_beam(result)
        offers["beam-offer"] = _turn("Show the beam", None if follows else result.beam.phi_deg)
    worst = findings.worst_lobe(result)
    if worst and not findings.cut_shows(result, worst):
        offers["cut-offer"] = _turn("Show the worst lobe", worst.phi_deg)
    return offers


def _chips(scene: Scene) -> Paint:
    def chip(name: str) -> Spec:
        is_on = scene.state[name] != DEFAULTS[name] and PARAMETERS[name].applies(scene.state)
        text = CHIPS[name](scene) if is_on else ""
        return {**offer(text, **{name: DEFAULTS[name]}), "label": f"Remove: {text}"}

    return {f"{name}-chip": chip(name) for name in CHIPS}


def _flag(text: str, mark: str = "") -> Spec:
    """Text that stands out as a warning while it has a `mark`: a kind of lobe, or "warning"."""
    return {"kind": "flag", "text": text, "mark": mark}


def _grating_warning(scene: Scene) -> Spec:
    result = scene.result
    count = len(result.grating_lobes if scene.is_line else result.sphere_grating_lobes)
    if not count:
        return _flag("")
    return _flag("Grating lobe" if count == 1 else f"{count:,} grating lobes", "grating")


def _other_warning(scene: Scene) -> Spec:
    """The gist of a warning in the regime's sentences, which a phone may have scrolled away."""
    result, array = scene.result, scene.result.array
    if findings.sources(array) != "apart":
        return _flag("")
    if findings.is_designed(array) and superdirectivity(array):
        return _flag("Superdirective", "warning")
    if isinstance(array, LinearArray) and array.operated.within_a_turn().beam_angle_deg is None:
        return _flag("No scan angle" if array.freq_ratio == 1 else "Beam out of view", "warning")
    if findings.has_lost_its_beam(result):
        return _flag("Steered into a null", "warning")
    rival = (findings.rival_of_a_line if scene.is_line else findings.rival_on_the_sphere)(result)
    return _flag("Strong side lobe", "warning") if rival else _flag("")


def _glance(scene: Scene, gratings: Spec) -> Paint:
    # Four decimals would not fit.
    figures = headline(scene.result, replace(scene.angles, decimals=2), for_lines=scene.is_line)
    return {
        "glance-beam": _cell(figures["main" if scene.is_line else "beam"]),
        "glance-width": _cell(figures["hpbw" if scene.is_line else "widths"]),
        "glance-directivity": f"{words.fixed(scene.result.directivity_dbi)} dBi",
        "glance-warning": gratings if gratings["text"] else _other_warning(scene),
    }


def _cell(text: str) -> str | Spec:
    # The reason for a missing figure is longer than any figure, so it is set smaller.
    return {"kind": "text", "text": str(text), "quiet": True} if isinstance(text, Reason) else text


def paint_metrics(scene: Scene) -> Paint:
    result, angles = scene.result, scene.angles
    figures = headline(result, angles, for_lines=scene.is_line)
    gratings = _grating_warning(scene)
    return {
        **{f"metric-{name}": _cell(figures.get(name, "")) for name in COLUMNS},
        "metric-gratings": _flag(figures.get("gratings", ""), gratings["mark"]),
        "grating-warning": gratings,
        **_glance(scene, gratings),
        **_chips(scene),
        "live-caption": words.caption(scene.state),
        "regime": words.regime(result, angles),
        "taper-note": words.taper_note(result, taper_cost(result)),
        "bits-note": words.quantisation_note(result, scene.rounding, angles),
        "measured-note": comparison_note(scene.state, result, angles),
        **_offers(scene),
        **{f"{switch.name}-note": "" for switch in SWITCHES},
        **{f"{name}-note": text for name, text in effect_sentences(result, angles.text).items()},
    }
