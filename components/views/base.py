"""What a view is, and the panels that it is laid out in."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from dash import html
from dash.development.base_component import Component

from antenna_core import Analysis, LinearArray
from antenna_core.analysis.rounding import Quantisation, quantisation
from antenna_core.model.aperture import Aperture
from antenna_core.model.arrays import aperture_of
from antenna_core.teaching.sampling import CutSamples, is_even, sample_cut

from ..controls.markup import aria, button, shown_when
from ..protocol.callbacks import Callback
from ..protocol.specs import Paint
from ..reports.words import Angles, angles_of
from ..state.values import Condition, State

_FIRST_PROBE_DEG = 80.0


@dataclass(frozen=True)
class Scene:
    """What one request knows. `rough` is set while a slider is still moving."""

    state: State
    result: Analysis
    rough: bool = False

    @cached_property
    def angles(self) -> Angles:
        return angles_of(self.state)

    @cached_property
    def samples(self) -> CutSamples:
        return sample_cut(self.result.array, self.result.cut)

    @cached_property
    def rounding(self) -> Quantisation | None:
        return quantisation(self.result)

    @cached_property
    def aperture(self) -> Aperture:
        return aperture_of(self.result.array)

    @property
    def is_line(self) -> bool:
        return self.aperture.axis is not None

    @property
    def has_upright_element(self) -> bool:
        """The page's own curves and meshes take the element from a table against sin θ."""
        element = self.aperture.element
        return element.two_sided and element.is_round_about(np.array([0.0, 0.0, 1.0]))

    @property
    def previewable(self) -> bool:
        """One ψ table holds this array's curve for every spacing and steering."""
        array = self.result.array
        if not isinstance(array, LinearArray) or array.bits:
            return False
        return self.has_upright_element and is_even(array)

    @property
    def previewed(self) -> bool:
        """The page is drawing the pattern's curves itself."""
        return self.rough and self.previewable

    @property
    def line(self) -> LinearArray:
        array = self.result.array
        if not isinstance(array, LinearArray):
            raise TypeError("a view that reads Scene.line must set needs_line")
        return array

    @property
    def probe_deg(self) -> float:
        """The probe, folded into the range of the tables."""
        cut, probe_deg = self.result.cut, self.state["probe"]
        turn = ((_FIRST_PROBE_DEG if probe_deg is None else probe_deg) - cut.start_deg) % 360
        return float(cut.start_deg + (min(turn, 360 - turn) if cut.mirrored else turn))


@dataclass(frozen=True)
class View:
    """`paint` runs only while the view is on screen.

    `shared` names the panels of `shared.py` that it shows. `probes` gives it the probe slider.
    """

    name: str
    layout: Callable[[], list[Component]]
    paint: Callable[[Scene], Paint]
    shared: tuple[str, ...] = ()
    needs_line: bool = False
    probes: bool = True
    callbacks: Sequence[Callback] = ()


def mirror_note(name: str) -> html.P:
    why = "A line radiates alike all round its axis, so each lobe is a cone, seen on both sides."
    return html.P(why, id=name, className="note", **shown_when({"line": (True,)}))


def panel(
    name: str, title: str, *body: Component, size: str = "", when: Sequence[Condition] = ()
) -> html.Section:
    """`size` holds the stylesheet's classes: wide (two thirds), full, tall (both rows).

    It may add lead, for the panel that stays in sight on a phone, or second-row, for one that
    gives way to a lesson on a projector.
    """
    says = "Fill the window"
    named = aria(label=says, describedby=f"{name}-title", pressed="false")
    fill = button("", "fill", name, className="fill", title=says, **named)
    return html.Section(
        [html.H2(title, id=f"{name}-title"), fill, *body],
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
