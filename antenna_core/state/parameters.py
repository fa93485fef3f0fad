"""The one table of parameters behind the controls, links, HTTP API and command line.

Links end up in lecture slides: a released name or default never changes.
"""

import re
from collections.abc import Callable
from dataclasses import fields, replace

from ..analysis.nearfield import RANGE_LIMITS_WL
from ..inputs.errors import InputError, quoted
from ..inputs.values import Condition, Parameter, is_set, switch
from ..model.geometry import PHI_RANGE_DEG
from ..model.layouts import LAYOUTS
from ..model.pipeline import SHOWN_STEPS
from ..model.steps.base import FeedStep
from .element_rows import read_rows
from .measured import read_measured

VIEW_LABELS = {
    "pattern": "Pattern",
    "phasors": "Phasors",
    "visible": "Visible region",
    "multiplication": "Multiplication",
    "waves": "Waves",
    "receive": "Receive",
    "nearfield": "Near to far",
    "scanloss": "Scan loss",
    "squint": "Squint",
    "coupling": "Coupling",
    "working": "Working",
    "design": "Design",
    "elements": "Element table",
    "lessons": "Lessons",
}
TOOL_LABELS = {
    "nulls": "Place a null",
    "zeros": "Move the zeros",
    "shape": "Shape a beam",
    "monopulse": "Sum and difference",
    "tapers": "Tapers side by side",
}
RECEIVE_LABELS = {
    "scene": "Signals and noise",
    "sweep": "Sweep the beam",
    "directions": "Find directions",
    "adapt": "Adapt",
}
TAB_LABELS = {"3d": "3D pattern", "currents": "Currents", "uv": "u–v map"}
PIN_SLOTS = (1, 2, 3)
_NUMBER = r"-?[0-9]{1,4}(?:\.[0-9]{1,12})?"
_ZOOM = rf"[a-z-]{{1,40}}:{_NUMBER}(?:,{_NUMBER}){{2,3}}"


def _layouts_with(keyword: str) -> Condition:
    """Those whose class has the keyword. That is no condition if they all have it."""
    names = [
        name for name, each in LAYOUTS.items() if keyword in (f.name for f in fields(each.kind))
    ]
    return {} if len(names) == len(LAYOUTS) else {"geometry": tuple(names)}


LINEAR: Condition = {"geometry": ("linear",)}
NOT_LINEAR: Condition = {"geometry": tuple(name for name in LAYOUTS if name != "linear")}
SPACED, STEERED = _layouts_with("weighting"), _layouts_with("scan_phi_deg")
# "line" is a fact that the page learns from a reply: a table may or may not form one.
_CUTTABLE: Condition = {**NOT_LINEAR, "line": (False,)}


def _short_text(name: str, most: int) -> Callable[[str], str]:
    def read(text: str) -> str:
        if len(text) > most:
            raise InputError(f"{name} must be at most {most:,} characters long")
        return text

    return read


def _text_like(name: str, pattern: str, example: str) -> Callable[[str], str]:
    def read(text: str) -> str:
        if not re.fullmatch(pattern, text):
            raise InputError(f"{name} must be written like {example}, not {quoted(text)}")
        return text

    return read


def _elements_text(text: str) -> str:
    try:
        read_rows(text)
    except InputError as error:
        raise InputError(f"elements: {error}") from None
    return text


def _measured_text(text: str) -> str:
    read_measured(text)
    return text


def _of_the_model() -> list[Parameter]:
    """Those of the layouts, with counts before lengths, and then those of the feed steps."""
    own = [each for layout in LAYOUTS.values() for each in layout.parameters]
    own.sort(key=lambda each: not each.whole)
    return [
        replace(each, when={**_layouts_with(str(each.keyword)), **each.when})
        for each in (*own, *(each for step in SHOWN_STEPS for each in step.parameters))
    ]


# fmt: off
_ARRAY = (
    Parameter("geometry", "Geometry", "How the elements are arranged.", "linear", group="array",
              choices={name: layout.label for name, layout in LAYOUTS.items()}),
    *_of_the_model(),
    # It is read into `scan`, so no state holds it.
    Parameter("scan_broadside", "Scan from broadside",
              "The scan angle from broadside, in place of scan; positive toward the axis or φ₀.",
              None, "°", (-90, 90), when=_layouts_with("scan_deg")),
    Parameter("frequency", "Design frequency",
              "With a frequency, you can read and type lengths in metres.", None, "MHz",
              (0.001, 1e7), group="real"),
    Parameter("cut", "Cut", "The plane that the polar plot and the tables show.", "elevation",
              choices={"elevation": "Through z", "azimuth": "The xy plane"},
              group="main", when=_CUTTABLE),
    Parameter("cut_phi", "Cut azimuth φ",
              "The direction of that plane around z. It follows the beam unless you set it.",
              None, "°", PHI_RANGE_DEG, slider=(0, 360, 1), group="main",
              when={**_CUTTABLE, "cut": ("elevation",)}, follows="scan_phi"),
    Parameter("cut_turn", "Turn of the cut", "Turns a line's cut about its axis; 0 unless set.",
              None, "°", (-180, 180), when={"line": (True,)}),
    Parameter("elements", "Element table", "Rows of x,y,z,amplitude,phase_deg, joined by “;”.",
              read_text=_elements_text, when={"geometry": ("custom",)}),
)

_PAGE = (
    Parameter("view", "View", "The view on screen.", "pattern", choices=VIEW_LABELS),
    Parameter("tool", "Tool", "The tool of the Design view.", "nulls", choices=TOOL_LABELS),
    Parameter("receive", "Receive", "The part of the Receive view.", "scene",
              choices=RECEIVE_LABELS),
    Parameter("tab", "Tab", "The picture beside the polar plot.", "3d", choices=TAB_LABELS),
    Parameter("zoom", "Zoom", "The ranges of each zoomed plot.", local=True,
              read_text=_text_like("zoom", rf"{_ZOOM}(?:;{_ZOOM}){{0,19}}",
                                   "array-factor:60,120,-40,0")),
    Parameter("camera", "Camera", "The 3D plot's eye, and the point that it looks at.", local=True,
              read_text=_text_like("camera", rf"{_NUMBER}(?:,{_NUMBER}){{5}}", "1,1,0.5,0,0,0")),
    Parameter("pairs", "Zeros move", "Whether the mirror image of a zero moves with it.", "1",
              choices={"1": "In mirror pairs", "0": "Alone"}, group="view", local=True,
              when={**LINEAR, "view": ("design",), "tool": ("zeros",)}),
    Parameter("probe", "Probe angle", "The direction that this view explains.", None, "°",
              (-180, 360), slider=(0, 180, 0.5), group="view", when={"probing": (True,)}),
    Parameter("range", "Range r", "Distance from the array's centre, in wavelengths.", None, "λ",
              RANGE_LIMITS_WL, slider=(1, 10_000, 0.01), logarithmic=True,
              group="view", when={"view": ("nearfield",)}),
    Parameter("span", "Width of view", "The width of the picture, in wavelengths.", None, "λ",
              (2, 5000), slider=(4, 120, 1), group="view", when={**LINEAR, "view": ("waves",)}),
    Parameter("waves", "Show", "What the wave picture shows.", "moving",
              choices={"moving": "In time", "mean": "Mean intensity"},
              group="view", when={**LINEAR, "view": ("waves",)}, local=True),
    Parameter("measured", "Measured pattern", "Pairs of angle,level_db, joined by “;”.",
              read_text=_measured_text),
    Parameter("measured_from", "Measured from", "Where the measured angles count from.",
              choices={"axis": "An axis", "broadside": "Broadside"}),
    Parameter("measured_dbi", "Measured peak", "The measured peak, for levels in dBi.", None, "dB",
              (-200, 200)),
    Parameter("scale", "Scale", "How the plots show levels.", "db",
              choices={"db": "dB", "field": "Field", "power": "Power"},
              group="display", local=True),
    Parameter("level", "Levels against",
              "Against its own peak, every pattern reaches 0 dB. Full drive is all elements at "
              "full scale and in phase, so it shows what is lost. dBi is the directivity.", "peak",
              choices={"peak": "Own peak", "full": "Full drive", "dbi": "Isotropic (dBi)"},
              group="display"),
    Parameter("floor", "Lowest level", "The plots end this many dB below their top.", 40.0,
              "dB", (3, 300), either_sign=True, slider=(10, 100, 5),
              group="display", when={"scale": ("db",)}, local=True),
    # A lesson words its angles one way, so it keeps the choice to itself.
    Parameter("ref", "Angles",
              "Antenna books measure from the array's axis. Radar books measure from broadside, "
              "the direction perpendicular to the array.", "axis",
              choices={"axis": "From the axis", "broadside": "From broadside"},
              when={"line": (True,), "lesson": (None,)}),
    Parameter("digits", "Decimals", "How many decimals the figures and tables show.", "2",
              choices={"2": "Two", "4": "Four"}, group="display"),
    Parameter("norm", "Amplitudes", "Which element's amplitude is shown as 1.", "peak",
              choices={"peak": "Largest is 1", "edge": "Edge is 1"}, group="display"),
    Parameter("phases", "Phases", "A phase shifter takes its phase from 0° to 360°.", "signed",
              choices={"signed": "−180° to 180°", "positive": "0° to 360°"}, group="display"),
    Parameter("lengths", "If it changes, keep",
              "Whether the array keeps its size in wavelengths or in metres, when you change the "
              "design frequency.", "wl", choices={"wl": "Wavelengths", "m": "Metres"},
              when=is_set("frequency"), local=True),
    Parameter("panel", "Panel", "The panel that fills the window.",
              read_text=_short_text("panel", 60), local=True),
    Parameter("theme", "Theme", "Colours of the page and plots.", "auto",
              choices={"auto": "As the system", "light": "Light", "dark": "Dark"},
              group="display", local=True),
    switch("projector", "Projector", "Large type, thick lines, the essentials.", local=True),
    switch("embed", "Embed", "The compact page for an iframe.", local=True),
    Parameter("lesson", "Lesson", "The open lesson: its file name without “.toml”.",
              read_text=_short_text("lesson", 200), local=True),
    Parameter("step", "Step", "The step of the open lesson.", 1,
              limits=(1, 999), whole=True, local=True),
    Parameter("seed", "Seed", "Chooses the numbers of a lesson's variants; 0 unless set.",
              limits=(0, 10**9), whole=True, local=True),
    switch("revealed", "Revealed", "Whether that step's answer is shown.", local=True),
    Parameter("student", "Student ID", "Chooses the seed. If it is empty, the page asks for it.",
              read_text=_short_text("student", 80), local=True),
    Parameter("answers", "Answers", "What a student has handed in for each step, as a query.",
              read_text=_short_text("answers", 250_000), local=True),
    *(Parameter(f"pin{slot}", "Pin", "A pinned array's own parameters, as a query.",
                read_text=_short_text(f"pin{slot}", 250_000), local=True) for slot in PIN_SLOTS),
    *(Parameter(f"label{slot}", "Label", "The name of that pin.",
                read_text=_short_text(f"label{slot}", 60), local=True) for slot in PIN_SLOTS),
    # It stands last, so that a link which is cut short loses nothing else.
    Parameter("lesson_data", "Lesson file", "A lesson that travels in the link, compressed.",
              read_text=_short_text("lesson_data", 300_000), local=True),
)
# fmt: on

PARAMETERS = {parameter.name: parameter for parameter in (*_ARRAY, *_PAGE)}
ARRAY_PARAMETERS = tuple({parameter.name: None for parameter in _ARRAY})
DEFAULTS = {name: parameter.default for name, parameter in PARAMETERS.items()}
# By the core's keyword, the name of each parameter that fills one.
NAME_OF_KEYWORD = {each.keyword: name for name, each in PARAMETERS.items() if each.keyword}


def switched_off(step: FeedStep) -> dict[str, object]:
    """The change of state that switches a step off."""
    return {name: DEFAULTS[name] for name in map(NAME_OF_KEYWORD.__getitem__, step.off)}
