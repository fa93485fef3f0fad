"""The one table of parameters behind the controls, links, HTTP API and command line.

Links end up in lecture slides: a released name or default never changes.
"""

import re
from collections.abc import Callable

from ..analysis.nearfield import RANGE_LIMITS_WL
from ..model import arrays
from ..model.coupling import SOURCE_RANGE_OHM
from ..model.elements import ELEMENTS, Q_RANGE
from ..model.geometry import PHI_RANGE_DEG
from ..model.ground import GROUND_RANGE_WL
from ..model.synthesis import MOST_WITH_ZEROS, SECTORS, SYNTHESES
from ..model.tapers import TAPERS
from .angle_lists import list_reader, sector_text
from .element_rows import read_rows
from .errors import InputError, quoted
from .measured import read_measured
from .values import Condition, Parameter

VIEW_LABELS = {
    "pattern": "Pattern",
    "phasors": "Phasors",
    "visible": "Visible region",
    "multiplication": "Multiplication",
    "waves": "Waves",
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
PIN_SLOTS = (1, 2, 3)

LINEAR: Condition = {"geometry": ("linear",)}
NOT_LINEAR: Condition = {"geometry": ("planar", "circular", "custom")}
_PLANAR: Condition = {"geometry": ("planar",)}
SPACED: Condition = {"geometry": ("linear", "planar")}
_GENERATED: Condition = {"geometry": ("linear", "planar", "circular")}
# "line" is a fact that the page learns from a reply: a table may or may not form one.
_CUTTABLE: Condition = {**NOT_LINEAR, "line": (False,)}
POLARISED: Condition = {
    "element": tuple(name for name, each in ELEMENTS.items() if each.polarisation != "none")
}
HALF_WAVE: Condition = {"element": ("half_wave_dipole",)}
COUPLED: Condition = {**HALF_WAVE, "coupling": ("1",)}
_TURNABLE: Condition = {"element": tuple(k for k, each in ELEMENTS.items() if not each.isotropic)}
_SWITCH = {"0": "false", "1": "true"}


def _tapers_using(setting: str) -> Condition:
    return {
        **SPACED,
        "weighting": tuple(k for k, taper in TAPERS.items() if setting in taper.uses),
    }


def _short_text(name: str, most: int) -> Callable[[str], str]:
    def read(text: str) -> str:
        if len(text) > most:
            raise InputError(f"{name} must be at most {most:,} characters long")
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


def _off_text(text: str) -> str | None:
    return ",".join(map(str, off_numbers(text))) or None


def off_numbers(text: str) -> tuple[int, ...]:
    """The elements that `off` names, in rising order."""
    cells = re.findall(r"[^\s,;]+", text)
    for cell in cells:
        if not re.fullmatch(r"[0-9]{1,4}", cell) or not 1 <= int(cell) <= arrays.MAX_ELEMENTS:
            raise InputError(
                f"off must be element numbers from 1 to {arrays.MAX_ELEMENTS:,} joined by commas, "
                f"not {quoted(cell)}"
            )
    return tuple(sorted(set(map(int, cells))))


# fmt: off
_ARRAY = (
    Parameter("geometry", "Geometry", "Where the elements stand.", "linear", group="array",
              choices={"linear": "Linear", "planar": "Planar", "circular": "Circular",
                       "custom": "From the table"}),
    Parameter("n", "Elements N", "How many elements; along x for a planar array.", 8,
              limits=arrays.N_RANGE, whole=True, slider=(1, 64, 1),
              group="main", keyword="n", when=_GENERATED),
    Parameter("ny", "Rows along y", "How many elements along y; as n unless set.",
              limits=arrays.PLANAR_N_RANGE, whole=True, slider=(1, 32, 1),
              group="main", keyword="ny", when=_PLANAR, follows="n"),
    Parameter("d", "Spacing d", "Distance between neighbours, in wavelengths.", 0.5, "λ",
              arrays.SPACING_RANGE_WL, slider=(0.05, 2, 0.01),
              group="main", keyword="d_wl", when=SPACED),
    Parameter("dy", "Row spacing dy", "Distance between rows, in wavelengths; as d unless set.",
              None, "λ", arrays.SPACING_RANGE_WL, slider=(0.05, 2, 0.01),
              group="main", keyword="dy_wl", when=_PLANAR, follows="d"),
    Parameter("radius", "Radius", "Radius of the ring, in wavelengths.", 1.0, "λ",
              arrays.RADIUS_RANGE_WL, slider=(0.05, 5, 0.01),
              group="main", keyword="radius_wl", when={"geometry": ("circular",)}),
    Parameter("beta", "Progressive phase β", "Phase of each element ahead of the one before.",
              0.0, "°", arrays.BETA_RANGE_DEG, slider=(-180, 180, 1),
              group="main", keyword="beta_deg", when=LINEAR),
    Parameter("scan", "Scan angle", "Where the beam is steered: from a line's axis, or from z.",
              None, "°", arrays.SCAN_RANGE_DEG, slider=(0, 180, 1),
              group="main", keyword="scan_deg", when=_GENERATED),
    # It is read into `scan`, so no state holds it.
    Parameter("scan_broadside", "Scan from broadside",
              "The scan angle from broadside, in place of scan; positive toward the axis or φ₀.",
              None, "°", (-90, 90), when=_GENERATED),
    Parameter("scan_phi", "Scan azimuth φ₀", "Azimuth of the beam, from x.", 0.0, "°",
              PHI_RANGE_DEG, slider=(0, 360, 1), group="main", keyword="scan_phi_deg",
              when={"geometry": ("planar", "circular")}),
    Parameter("weighting", "Weighting", "How the amplitude varies along the array.", "uniform",
              choices={**{name: taper.label for name, taper in TAPERS.items()}, **SYNTHESES},
              group="main", keyword="weighting", when=SPACED),
    Parameter("sll", "Design side lobes", "Design side-lobe level, in dB below the main lobe.",
              30.0, "dB", arrays.SLL_RANGE_DB, either_sign=True, slider=(10, 60, 1),
              group="main", keyword="sll_db", when=_tapers_using("sll")),
    Parameter("nbar", "Taylor n̄", "One more than the side lobes held near the design level.", 4,
              limits=arrays.NBAR_RANGE, whole=True,
              group="main", keyword="nbar", when=_tapers_using("nbar")),
    Parameter("kaiser_beta", "Kaiser β", "Kaiser's shape: 0 is uniform, and more lowers the lobes.",
              6.0, limits=arrays.KAISER_RANGE, slider=(0, 12, 0.25),
              group="main", keyword="kaiser_beta", when=_tapers_using("kaiser_beta")),
    Parameter("zeros", "Zeros at ψ", "The N − 1 zeros on the unit circle; uniform's unless set.",
              read_text=list_reader("zeros", arrays.ZERO_RANGE_DEG, MOST_WITH_ZEROS - 1),
              group="main", keyword="zeros_deg", when={**LINEAR, "weighting": ("zeros",)}),
    Parameter("sector", "Sector", "The two angles that the beam fills at β = 0; 45,135 unless set.",
              read_text=sector_text,
              group="main", keyword="sector_deg", when={**LINEAR, "weighting": SECTORS}),
    Parameter("difference", "Pattern", "Whether the first half is reversed, along x in a grid.",
              "0", choices=_SWITCH, keyword="difference", when=SPACED,
              to_core={"0": False, "1": True}),
    Parameter("null_at", "Nulls at", "Up to 8 angles in the cut, toward which nulls are placed.",
              read_text=list_reader("null_at", arrays.CUT_RANGE_DEG, arrays.MOST_NULLS),
              keyword="null_at_deg"),
    Parameter("element", "Element", "The antenna at each position.",
              "isotropic", choices={name: element.label for name, element in ELEMENTS.items()},
              group="array", keyword="element"),
    Parameter("orient", "Orientation", "A dipole's or loop's axis, or a patch's facing.",
              "auto", choices={"auto": "As usual", "x": "x", "y": "y", "z": "z"},
              group="array", keyword="orient", when=_TURNABLE, to_core={"auto": None}),
    Parameter("axis", "Axis", "The line that the elements stand on.", "z",
              choices={"z": "z (collinear)", "x": "x (side by side)"},
              group="array", keyword="axis", when=LINEAR),
    Parameter("bits", "Phase-shifter bits", "Phases are rounded to 360°/2^bits; 0 is exact.", 0,
              limits=arrays.BITS_RANGE, whole=True, slider=(0, 8, 1),
              group="array", keyword="bits"),
    Parameter("off", "Elements off", "Elements with no feed, counted from 1 and joined by commas.",
              read_text=_off_text),
    Parameter("q", "Cosine power q", "A patch's field is cos^q of the angle from its facing.", 1.0,
              limits=Q_RANGE, slider=(0, 6, 0.1),
              group="real", keyword="q", when={"element": ("cosine",)}),
    Parameter("ground", "Height h", "Height of the lowest element's centre over a ground plane.",
              None, "λ", GROUND_RANGE_WL, slider=(0, 3, 0.01),
              group="real", keyword="ground_wl", when=POLARISED),
    Parameter("frequency", "Design frequency", "Lets lengths show, and be given, in metres.", None,
              "MHz", (0.001, 1e7), group="real"),
    Parameter("freq_ratio", "Operating frequency", "Over the design frequency; 1 unless set.",
              None, "×", arrays.RATIO_RANGE, slider=(0.5, 1.5, 0.01),
              group="real", keyword="freq_ratio"),
    Parameter("steering", "Steered by", "Whether the steering phases stay or follow the frequency.",
              "phase", choices={"phase": "Phase shifters", "delay": "Time delays"},
              group="real", keyword="steering"),
    Parameter("coupling", "Mutual coupling", "Whether half-wave dipoles induce currents.", "0",
              choices=_SWITCH, keyword="coupling", when=HALF_WAVE, to_core={"0": False, "1": True}),
    Parameter("zs", "Generator resistance", "The resistance behind each dipole's generator.", 50.0,
              "Ω", SOURCE_RANGE_OHM, slider=(0, 300, 1),
              group="real", keyword="zs_ohm", when=COUPLED),
    Parameter("cut", "Cut", "The plane of the polar plot and tables.", "elevation",
              choices={"elevation": "Through z", "azimuth": "The xy plane"},
              group="main", when=_CUTTABLE),
    Parameter("cut_phi", "Cut azimuth φ", "Azimuth of an elevation cut; the beam's unless set.",
              None, "°", PHI_RANGE_DEG, slider=(0, 360, 1), group="main",
              when={**_CUTTABLE, "cut": ("elevation",)}, follows="scan_phi"),
    Parameter("elements", "Element table", "Rows of x,y,z,amplitude,phase_deg, joined by “;”.",
              read_text=_elements_text, when={"geometry": ("custom",)}),
)

_PAGE = (
    Parameter("view", "View", "The view on screen.", "pattern", choices=VIEW_LABELS),
    Parameter("tool", "Tool", "The tool of the Design view.", "nulls", choices=TOOL_LABELS),
    Parameter("pairs", "Zeros move", "Whether a zero takes its mirror image along.", "1",
              choices={"1": "In mirror pairs", "0": "Alone"}, group="view", local=True,
              when={**LINEAR, "view": ("design",), "tool": ("zeros",)}),
    Parameter("probe", "Probe angle", "The direction that the views explain.", None, "°",
              (-180, 360), slider=(0, 180, 0.5), group="view", when={"probing": (True,)}),
    Parameter("range", "Range r", "Distance from the array's centre, in wavelengths.", None, "λ",
              RANGE_LIMITS_WL, slider=(1, 10_000, 0.01), logarithmic=True,
              group="view", when={"view": ("nearfield",)}),
    Parameter("span", "Width of view", "Side of the wave picture, in wavelengths.", None, "λ",
              (2, 5000), slider=(4, 120, 1), group="view", when={**LINEAR, "view": ("waves",)}),
    Parameter("waves", "Show", "What the wave picture shows.", "moving",
              choices={"moving": "In time", "mean": "Mean intensity"},
              group="view", when={**LINEAR, "view": ("waves",)}, local=True),
    Parameter("measured", "Measured pattern", "Pairs of angle,level_db, joined by “;”.",
              read_text=_measured_text),
    Parameter("scale", "Scale", "How the plots show levels.", "db",
              choices={"db": "dB", "field": "Field", "power": "Power"},
              group="display", local=True),
    Parameter("floor", "Floor below peak", "The lowest level drawn, in dB below the peak.", 40.0,
              "dB", (3, 300), either_sign=True, slider=(10, 100, 5),
              group="display", when={"scale": ("db",)}, local=True),
    # A lesson words its angles one way, so it keeps the choice to itself.
    Parameter("ref", "Angles", "Where a line's angles are measured from on the page.", "axis",
              choices={"axis": "From the axis", "broadside": "From broadside"},
              group="display", when={"line": (True,), "lesson": (None,)}),
    Parameter("digits", "Decimals", "How many decimals the figures and tables show.", "2",
              choices={"2": "Two", "4": "Four"}, group="display"),
    Parameter("norm", "Amplitudes", "Which element's amplitude reads 1.", "peak",
              choices={"peak": "Largest is 1", "edge": "Edge is 1"}, group="display"),
    Parameter("panel", "Panel", "The panel that fills the window.",
              read_text=_short_text("panel", 60), local=True),
    Parameter("theme", "Theme", "Colours of the page and plots.", "auto",
              choices={"auto": "As the system", "light": "Light", "dark": "Dark"},
              group="display", local=True),
    Parameter("projector", "Projector", "Large type, thick lines, the essentials.", "0",
              choices=_SWITCH, local=True),
    Parameter("embed", "Embed", "The compact page for an iframe.", "0",
              choices=_SWITCH, local=True),
    Parameter("lesson", "Lesson", "The open lesson: its file name without “.toml”.",
              read_text=_short_text("lesson", 200), local=True),
    Parameter("step", "Step", "The step of the open lesson.", 1,
              limits=(1, 999), whole=True, local=True),
    Parameter("seed", "Seed", "Chooses the numbers of a design task; 0 unless set.",
              limits=(0, 10**9), whole=True, local=True),
    Parameter("revealed", "Revealed", "Whether that step's answer is shown.", "0",
              choices=_SWITCH, local=True),
    *(Parameter(f"pin{slot}", "Pin", "A pinned array's own parameters, as a query.",
                read_text=_short_text(f"pin{slot}", 250_000), local=True) for slot in PIN_SLOTS),
    *(Parameter(f"label{slot}", "Label", "The name of that pin.",
                read_text=_short_text(f"label{slot}", 60), local=True) for slot in PIN_SLOTS),
)
# fmt: on

PARAMETERS = {parameter.name: parameter for parameter in (*_ARRAY, *_PAGE)}
ARRAY_PARAMETERS = tuple(parameter.name for parameter in _ARRAY)
DEFAULTS = {name: parameter.default for name, parameter in PARAMETERS.items()}
