"""What a view is, and the panels that it is laid out in."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from dash import Dash, html
from dash.development.base_component import Component

from antenna_core import Analysis, Array, LinearArray, Maximum, Minimum, Null, terms
from antenna_core.analysis.beam import Beam, beam_of, is_designed
from antenna_core.analysis.causes import feed_steps_on
from antenna_core.analysis.rounding import Quantisation, quantisation
from antenna_core.caching import cached_property
from antenna_core.formats import Units
from antenna_core.inputs.values import Condition, State
from antenna_core.model.aperture import Aperture
from antenna_core.model.arrays import aperture_of
from antenna_core.model.layouts import LAYOUTS
from antenna_core.model.pipeline import EFFECTS
from antenna_core.model.steps import off, taper
from antenna_core.sketch.array import Sketch
from antenna_core.state.parameters import NAME_OF_KEYWORD
from antenna_core.state.query import is_synthesis_for_a_grid, units_of
from antenna_core.teaching.sampling import CutSamples, sample_cut
from antenna_core.terms import Term

from ..controls.markup import aria, button, data, shown_when
from ..protocol.callbacks import Callback
from ..protocol.specs import Paint, Spec

_FIRST_PROBE_DEG = 80.0
# By the core's name for each, the parameters that a sketch takes.
_SKETCHED_NAMES = {**NAME_OF_KEYWORD, "cut_phi_deg": "cut_phi", "null_phi_deg": "cut_phi"}
_STEERING = ("beta", "scan", "scan_phi")


@dataclass(frozen=True)
class Scene:
    """What one request knows. `rough` is set while a slider is still moving.

    `masks` are the goals of an open task, as zones on the plots of the pattern.
    """

    state: State
    result: Analysis
    rough: bool = False
    masks: Sequence[Spec] = ()

    @cached_property
    def units(self) -> Units:
        return units_of(self.state)

    @cached_property
    def samples(self) -> CutSamples:
        return sample_cut(self.result.array, self.result.cut)

    @cached_property
    def rounding(self) -> Quantisation | None:
        return quantisation(self.result)

    @cached_property
    def aperture(self) -> Aperture:
        return aperture_of(self.result.array)

    @cached_property
    def beam(self) -> Beam:
        return beam_of(self.result)

    @property
    def is_real(self) -> bool:
        return any(step.is_on(self.result.array) for step in EFFECTS)

    @property
    def is_line(self) -> bool:
        return self.aperture.axis is not None

    @property
    def shows_a_sweep(self) -> bool:
        """A measurement then belongs to the sweep, and not to the pattern."""
        return bool(self.state["view"] == "receive" and self.state["receive"] == "sweep")

    def control(self, name: str) -> Term:
        return terms.control(name, self.state[name])

    def unchanged(self, *names: str) -> Term:
        """Whether these parameters are still as they are in this scene."""
        return terms.constant(terms.unchanged(*map(self.control, names)))

    def only_moved(self, *names: str) -> Term:
        """Whether all that the sketch follows, but for these parameters, is still as it is."""
        return self.unchanged(*sorted(self.sketch.holds.controls - {*names, "cut_phi"}))

    @property
    def same_weights(self) -> Term:
        """Whether a line's currents, less their steering, are still as they are."""
        array = self.result.array
        is_plain = set(feed_steps_on(array)) <= {taper.STEP, off.STEP} and not is_designed(array)
        free = (*_STEERING, "d", "freq_ratio", "ground", "q") if is_plain else ()
        return self.only_moved(*free)

    @cached_property
    def sketch(self) -> Sketch:
        given = {keyword: self.control(name) for keyword, name in _SKETCHED_NAMES.items()}
        if is_synthesis_for_a_grid(self.state):
            given["weighting"] = terms.constant("uniform")
        return Sketch(self.result.array, given)

    @cached_property
    def sketched(self) -> bool:
        """The page is drawing the pictures itself."""
        return self.rough and bool(self.sketch.fits.value)

    @property
    def line(self) -> LinearArray:
        array = self.result.array
        if not isinstance(array, LinearArray):
            raise TypeError("a view that reads Scene.line must set its geometries")
        return array

    @cached_property
    def probe(self) -> Term:
        """The probe's angle, folded into the range of the tables."""
        cut = self.result.cut
        turn = (terms.otherwise(self.control("probe"), _FIRST_PROBE_DEG) - cut.start_deg) % 360
        return cut.start_deg + (terms.smaller(turn, 360 - turn) if cut.mirrored else turn)

    @property
    def probe_deg(self) -> float:
        return float(self.probe.value)

    @cached_property
    def probed(self) -> Null | Minimum | Maximum | None:
        """The feature that the probe is on. An angle that is typed from a table counts."""
        result = self.result
        features: list[Null | Minimum | Maximum] = [*result.nulls, *result.minima, *result.maxima]
        nearest = min(features, key=lambda each: abs(each.angle_deg - self.probe_deg), default=None)
        slack_deg = 0.5001 * 10**-self.units.decimals
        return nearest if nearest and abs(nearest.angle_deg - self.probe_deg) < slack_deg else None

    @property
    def lies_level(self) -> bool:
        """Whether a line is drawn lying down. A mast over ground stays upright."""
        # The pictures of these views have the axis to the right.
        is_asked = self.units.from_broadside or self.state["view"] in ("phasors", "visible")
        return is_asked and self.is_line and not self.aperture.ground


@dataclass(frozen=True)
class Companion:
    """An array whose pattern stands dashed behind the live one, on the polar plot.

    It follows the live array's controls, but for the keywords in `fixed`.
    """

    name: str
    array: Array
    fixed: Collection[str] = ()


@dataclass(frozen=True)
class View:
    """`paint` runs only while the view is on screen.

    `shared` names the panels of `shared.py` that it shows. `probes` gives it the probe slider.
    For any but its `geometries`, the page offers a line instead.
    """

    name: str
    layout: Callable[[], list[Component]]
    paint: Callable[[Scene], Paint]
    shared: tuple[str, ...] = ()
    geometries: tuple[str, ...] = tuple(LAYOUTS)
    probes: bool = True
    callbacks: Sequence[Callback] = ()
    companion: Callable[[Scene], Companion | None] = lambda _: None
    add_callbacks: Callable[[Dash], None] = lambda _: None


def panel(
    name: str,
    title: str,
    *body: Component,
    size: str = "",
    when: Sequence[Condition] = (),
    tools: Sequence[Component] = (),
) -> html.Section:
    """`size` holds the stylesheet's classes: wide (two thirds), full, tall (both rows).

    It may add lead, for the panel that stays in sight on a phone, or second-row, for one that
    gives way to a lesson on a projector. `tools` stand beside the title.
    """
    named = aria(label="Fill the window", describedby=f"{name}-title", pressed="false")
    says = data(explain="Makes this panel fill the window. Press it again to go back.")
    fill = button("", "fill", name, className="fill", **says, **named)
    top = html.Div([html.H2(title, id=f"{name}-title"), *tools, fill], className="panel-top")
    return html.Section(
        [top, *body],
        id=f"{name}-panel",
        className=f"panel {size}",
        **aria(labelledby=f"{name}-title"),
        **shown_when(*when),
    )


def plot(name: str, describes: str) -> html.Div:
    return html.Div(id=name, className="plot", role="img", **aria(label=describes))


def table(name: str, label: str) -> html.Div:
    return html.Div(id=name, className="table", tabIndex=0, role="group", **aria(label=label))


def prose(name: str) -> html.P:
    return html.P(id=name, className="prose")
