"""Puts the controls and views together, with the facts that the page's scripts need."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from dash import html
from dash.development.base_component import Component

from antenna_core.files.sheets import MAX_FILE_BYTES, MAX_UPLOAD_BYTES
from antenna_core.inputs import values
from antenna_core.inputs.source_lists import MOST_SOURCES, SNR_RANGE_DB
from antenna_core.model.layouts import LAYOUTS
from antenna_core.model.layouts.grid import PLANAR_N
from antenna_core.model.pipeline import AFTER_THE_ROWS, EFFECTS, STEPS
from antenna_core.model.steps.adapt import MOST_KEPT
from antenna_core.model.steps.nulls import MOST_NULLS
from antenna_core.model.synthesis import MOST_WITH_ZEROS, SYNTHESES
from antenna_core.state.parameters import (
    ARRAY_PARAMETERS,
    PARAMETERS,
    PIN_SLOTS,
    switched_off,
)

from .controls import dialogs, switches, tour
from .controls.editor import editor_bar, editor_callbacks
from .controls.header import header, messages
from .controls.marking import marking_callbacks
from .controls.markup import button, data, shown_when
from .controls.sidebar import sidebar
from .lessons.lesson import MAX_STEPS, PINS, PLACE
from .lessons.linked import MAX_LINKED_BYTES
from .protocol import specs
from .views import (
    coupling,
    elements,
    multiplication,
    nearfield,
    pattern,
    phasors,
    scan_loss,
    shared,
    squint,
    visible,
    waves,
    working,
)
from .views.base import View, panel
from .views.currents import currents_panel
from .views.design import view as design
from .views.frames import frame_callbacks
from .views.lessons import lesson_bar, lessons_view
from .views.metrics import glance_layout, metrics_layout
from .views.receive import view as receive
from .views.tabs import WITH_MAPS, WITH_STEMS, each_with

VIEWS = (
    pattern.VIEW,
    phasors.VIEW,
    visible.VIEW,
    multiplication.VIEW,
    waves.VIEW,
    nearfield.VIEW,
    scan_loss.VIEW,
    squint.VIEW,
    coupling.VIEW,
    working.VIEW,
    design.VIEW,
    receive.VIEW,
    elements.VIEW,
)


def _described(parameter: values.Parameter) -> dict[str, Any]:
    fields = (
        "default",
        "unit",
        "limits",
        "whole",
        "either_sign",
        "slider",
        "logarithmic",
        "follows",
        "unset",
        "local",
        "when",
    )
    return {name: getattr(parameter, name) for name in fields}


def _needs_line_panel() -> html.Section:
    why = (
        "This view cannot show the present array. "
        "It works for a straight line of evenly spaced elements."
    )
    back = button("Use a linear array", "use-linear", className="primary")
    return panel(
        "needs-line", "Needs a linear array", html.P(why, className="prose"), back, size="wide"
    )


class Page:
    def __init__(
        self, prefix: str = "/", lessons_folder: Path | None = None, frame_ancestors: str = "'self'"
    ) -> None:
        self._prefix, self._frame_ancestors = prefix, frame_ancestors
        self._views = {view.name: view for view in (*VIEWS, lessons_view(lessons_folder))}
        own = [callback for view in self._views.values() for callback in view.callbacks]
        self.callbacks = [
            *frame_callbacks(self._views, lessons_folder),
            *dialogs.CALLBACKS,
            *editor_callbacks(lessons_folder),
            *marking_callbacks(lessons_folder),
            switches.CALLBACK,
            tour.CALLBACK,
            *own,
        ]

    def _showing(self, shared_panel: str) -> values.Condition:
        return {
            "view": tuple(name for name, view in self._views.items() if shared_panel in view.shared)
        }

    def _stage(self) -> html.Div:
        def group(view: View) -> html.Div:
            when = {"view": (view.name,), "geometry": view.geometries}
            return html.Div(view.layout(), className="view", **shown_when(when))

        unserved = [
            {"view": (name,), "geometry": others}
            for name, view in self._views.items()
            if (others := tuple(each for each in LAYOUTS if each not in view.geometries))
        ]
        fed = [{"view": ("pattern",), "tab": ("currents",)}, self._showing("currents")]
        with_stems, with_maps = (
            [each for when in fed for each in each_with(when, kinds)]
            for kinds in (WITH_STEMS, WITH_MAPS)
        )
        return html.Div(
            [
                shared.polar_panel([self._showing("polar")]),
                currents_panel(with_stems),
                shared.layout_panel([self._showing("layout"), *with_maps]),
                *map(group, self._views.values()),
                html.Div(
                    _needs_line_panel(),
                    className="view",
                    **shown_when(*unserved),
                ),
            ],
            id="stage",
        )

    def _config(self, scripts: Mapping[str, str]) -> dict[str, Any]:
        return {
            "prefix": self._prefix,
            "scripts": dict(scripts),
            "parameters": {name: _described(parameter) for name, parameter in PARAMETERS.items()},
            "arrayParameters": ARRAY_PARAMETERS,
            "realParameters": [
                "frequency",
                *(each.name for step in EFFECTS for each in step.parameters),
            ],
            # A table's rows cannot hold these.
            "laterParameters": [
                *("frequency", "sources", "snapshots", "loading"),
                *(p.name for s in AFTER_THE_ROWS for p in s.parameters),
            ],
            # A caption passes over these at their defaults, but a comparison has to spell them out.
            "unsaid": {"axis": "along z"}
            | {name: s.off_caption for s in STEPS if s.off_caption for name in switched_off(s)},
            "syntheses": list(SYNTHESES),
            "mostWithZeros": MOST_WITH_ZEROS,
            "mostNulls": MOST_NULLS,
            "receiving": {
                "mostSources": MOST_SOURCES,
                "mostKept": MOST_KEPT,
                "snrDb": SNR_RANGE_DB,
            },
            "planarN": _described(PLANAR_N),
            "pinSlots": PIN_SLOTS,
            "probingViews": [name for name, view in self._views.items() if view.probes],
            "number": {
                "minus": values.MINUS_SIGNS,
                "pattern": values.NUMBER,
                "multiple": values.MULTIPLE,
                "symbols": values.SYMBOLS,
                "units": values.UNIT_SPELLINGS,
                "others": values.OTHER_UNITS,
                "powers": values.WAVELENGTH_POWERS,
            },
            "symbols": {kind: symbol for kind, (_, symbol) in specs.MARKS.items()},
            "colourBar": specs.COLOUR_BAR,
            "maxFileBytes": MAX_FILE_BYTES,
            "maxUploadBytes": MAX_UPLOAD_BYTES,
            "lessons": {
                "place": PLACE,
                "pins": PINS,
                "mostSteps": MAX_STEPS,
                "mostBytes": MAX_LINKED_BYTES,
            },
        }

    def layout(self, scripts: Mapping[str, str]) -> Component:
        veil = html.P("The plots are hidden until you reveal the answer.", id="veil")
        full_page = html.A("Open in Beamroom", id="open-full", target="_blank", rel="noopener")
        figures = [metrics_layout(), glance_layout()]
        main = html.Main(
            [messages(), editor_bar(), lesson_bar(), *figures, veil, self._stage(), full_page]
        )
        return html.Div(
            [header(), sidebar(), main, *dialogs.dialogs(self._frame_ancestors)],
            id="page",
            # Until its scripts know the link.
            hidden=True,
            **data(config=json.dumps(self._config(scripts))),
        )
