"""Numbers and findings as the page, the API's notes and the terminal word them."""

from dataclasses import dataclass

from antenna_core import Analysis, Array, CustomArray, Cut, LinearArray, PlanarArray, describe
from antenna_core.analysis.findings import (
    has_lost_its_beam,
    is_designed,
    switched_off,
    what_the_cut_meets,
)
from antenna_core.analysis.nearfield import wavelength_m
from antenna_core.analysis.rounding import Quantisation
from antenna_core.analysis.tapering import TaperCost
from antenna_core.common import spherical_deg
from antenna_core.model.arrays import TaperedArray, aperture_of
from antenna_core.model.elements import ELEMENTS
from antenna_core.model.synthesis import SYNTHESES
from antenna_core.model.tapers import TAPERS
from antenna_core.state.parameters import ARRAY_PARAMETERS, PARAMETERS
from antenna_core.state.query import build_array, build_cut, is_synthesis_for_a_grid
from antenna_core.state.values import State
from antenna_core.text.design import null_sentences, superdirective_warning
from antenna_core.text.effects import COUPLING_LIMITS, effect_sentences
from antenna_core.text.numbers import plain_degrees
from antenna_core.text.tapering import missed_because


def fixed(value: float, digits: int = 2) -> str:
    return f"{round(value, digits) + 0.0:.{digits}f}".replace("-", "−")


def brief(value: float, figures: int = 4) -> str:
    rounded = float(f"{round(value, 12):.{figures}g}") + 0.0
    return f"{rounded:.12g}".replace("-", "−")


def metres(length_wl: float, frequency_mhz: float) -> str:
    length_m = length_wl * wavelength_m(frequency_mhz)
    return f"{brief(1000 * length_m)} mm" if abs(length_m) < 1 else f"{brief(length_m)} m"


def length(state: State, *lengths_wl: float) -> str:
    """In wavelengths and, with a design frequency, in metres too."""
    text = f"{' × '.join(map(brief, lengths_wl))} λ"
    if state["frequency"] is None:
        return text
    return f"{text} ({' × '.join(metres(each, state['frequency']) for each in lengths_wl)})"


def hertz(frequency_mhz: float) -> str:
    if frequency_mhz < 1000:
        return f"{brief(frequency_mhz, 6)} MHz"
    return f"{brief(frequency_mhz / 1000, 6)} GHz"


def operating(state: State, ratio: float) -> str:
    """A frequency as a multiple of the design frequency, and in hertz if that is known."""
    text = f"{brief(ratio)} f₀"
    return (
        f"{text} ({hertz(float(brief(ratio * state['frequency'])))})"
        if state["frequency"]
        else text
    )


@dataclass(frozen=True)
class Angles:
    """How the page shows the cut's angles: as they are, or from broadside (90° − γ).

    `decimals` is for the figures and tables.
    """

    symbol: str
    from_broadside: bool = False
    decimals: int = 2

    def shown(self, angle_deg: float) -> float:
        return 90 - angle_deg if self.from_broadside else angle_deg

    def text(self, angle_deg: float) -> str:
        return plain_degrees(self.shown(angle_deg))

    @property
    def name(self) -> str:
        return "From broadside" if self.from_broadside else f"Angle {self.symbol}"


def is_line(array: Array) -> bool:
    """A line has one cut, with angles from its axis."""
    return aperture_of(array).axis is not None


def angles_of(state: State) -> Angles:
    broadside = state["ref"] == "broadside" and is_line(build_array(state))
    return Angles(build_cut(state).symbol, broadside, int(state["digits"]))


def plane_name(cut: Cut) -> str:
    if cut.zero[2] == 1:
        phi_deg = spherical_deg(cut.quarter)[1]
        return {0.0: "xz plane", 90.0: "yz plane"}.get(
            phi_deg % 180, f"plane φ = {brief(phi_deg)}°"
        )
    if cut.zero[0] == cut.quarter[2] == 1:
        return "xz plane"
    return "xy plane" if cut.zero[2] == cut.quarter[2] == 0 else "plane of the line"


def missing(result: Analysis) -> dict[str, str]:
    """Why each figure that is None does not exist, those of the sphere included."""
    reasons = {
        "main_lobe_width_deg": "no nulls or minima" if result.main else "no lobes in the cut",
        "sphere_sll_db": "no side lobes",
        "hpbw_cross_deg": "never falls to half power" if result.beam else "no lobes",
    }
    absent = {name: why for name, why in reasons.items() if getattr(result, name) is None}
    return {**result.missing, **absent}


def regime(result: Analysis, angles: Angles) -> str:
    return describe(result, angle=angles.text)


def taper_note(result: Analysis, cost: TaperCost | None) -> str:
    if cost is None:
        return ""
    text = f"Taper efficiency {fixed(100 * cost.efficiency, 1)} %"
    line = is_line(result.array)
    of_the_beam = line or (what_the_cut_meets(result) == "beam" and not has_lost_its_beam(result))
    if cost.broadening is not None and of_the_beam:
        text += f"; beam {fixed(cost.broadening)} × as wide as uniform"
        text += "" if line else " in this cut"
    if cost.design_sll_db is not None and cost.reached_sll_db is not None:
        text += f". Side lobes reach {fixed(cost.reached_sll_db)} dB"
        text += f" for a design of {brief(cost.design_sll_db)} dB"
    return f"{text}, because {missed_because(cost.miss)}." if cost.miss else f"{text}."


def quantisation_note(result: Analysis, effects: Quantisation | None, angles: Angles) -> str:
    if effects is None:
        return ""
    text = f"Phases move in steps of {brief(effects.step_deg)}°."
    if effects.pointing_error_deg is not None:
        text += f" Pointing error {fixed(effects.pointing_error_deg, 3)}°."
    if not effects.lobes:
        return f"{text} No quantisation lobes in this cut."
    top, count = max(effects.lobes, key=lambda lobe: lobe.level_db), len(effects.lobes)
    where = "(ringed)" if is_line(result.array) else "in this cut (ringed)"
    which = (
        f"A quantisation lobe {where},"
        if count == 1
        else f"{count} quantisation lobes {where}, the highest"
    )
    return f"{text} {which} {fixed(top.level_db, 1)} dB at {angles.text(top.angle_deg)}."


NEEDS = {
    "ground": "Ground needs dipoles or loops: an image's sign follows from their polarisation.",
    "coupling": "Coupling is modelled for half-wave dipoles only.",
}


def unused_notes(state: State) -> list[str]:
    """Says which of the given array parameters had no effect."""
    for_lines = f"weighting={state['weighting']} is for a line, so this grid is uniform."
    return [for_lines] * is_synthesis_for_a_grid(state) + [
        f"{name} has no effect on this array. {NEEDS.get(name, '')}".strip()
        for name in ARRAY_PARAMETERS
        if state[name] not in (None, PARAMETERS[name].default)
        and not PARAMETERS[name].applies(state)
    ]


def effect_notes(result: Analysis, angles: Angles) -> list[str]:
    limits = [COUPLING_LIMITS] if result.array.coupling else []
    return [*effect_sentences(result, angles.text).values(), *limits]


def design_notes(result: Analysis, angles: Angles) -> list[str]:
    """What a design costs. A plain taper's cancelling currents have the regime's own words."""
    array = result.array
    warning = superdirective_warning(array) if is_designed(array) or array.null_at_deg else ""
    return [*null_sentences(result, angles.text), *filter(None, [warning])]


def _weighting_name(array: TaperedArray, angles: Angles) -> str:
    if isinstance(array, LinearArray) and array.weighting == "zeros":
        listed = " ".join(f"{brief(zero_deg)}°" for zero_deg in array.zeros_deg or ())
        return f"zeros at {listed}" if listed and array.n < 7 else SYNTHESES["zeros"]
    if isinstance(array, LinearArray) and array.weighting in SYNTHESES:
        return f"{SYNTHESES[array.weighting]} {' to '.join(map(angles.text, array.sector_deg))}"
    taper = TAPERS[array.weighting]
    settings = {
        "sll": f"{brief(array.sll_db)} dB",
        "nbar": f"n̄ = {array.nbar}",
        "kaiser_beta": f"β = {brief(array.kaiser_beta)}",
    }
    return " ".join([taper.label, *(settings[name] for name in taper.uses)])


def element_name(array: Array) -> str:
    name = ELEMENTS[array.element].label
    if array.element == "cosine":
        return f"Patch q = {brief(array.q)}" + (f" facing {array.orient}" if array.orient else "")
    return f"{name} along {array.orient}" if array.orient else name


def _real_parts(state: State, array: Array) -> list[str]:
    parts = [] if array.ground_wl is None else [f"{length(state, array.ground_wl)} over ground"]
    if state["freq_ratio"] is not None:
        parts.append(f"at {operating(state, array.freq_ratio)}")
        parts += ["time delays"] * (array.steering == "delay")
    elif state["frequency"]:
        parts.append(f"at {hertz(state['frequency'])}")
    return parts + [f"coupled behind {brief(array.zs_ohm)} Ω"] * array.coupling


def caption(state: State) -> str:
    """The array's parameters in one line, to label a pin or an exported plot."""
    array, geometry, angles = build_array(state), state["geometry"], angles_of(state)
    if isinstance(array, CustomArray):
        parts = [f"Table of {len(array.rows)}"]
    elif isinstance(array, PlanarArray):
        spacings = length(state, *dict.fromkeys(array.spacings_wl))
        parts = ["Planar {} × {}".format(*array.counts), f"d = {spacings}"]
    elif geometry == "circular":
        parts = [f"Ring of {state['n']}", f"radius {length(state, state['radius'])}"]
    else:
        parts = [f"N = {state['n']}", f"d = {length(state, state['d'])}"]
    if geometry == "linear":
        scan_deg, broadside = state["scan"], " from broadside" * angles.from_broadside
        held_beta = scan_deg is None
        parts.append(
            f"β = {brief(state['beta'], 6)}°"
            if held_beta
            else f"scan {brief(angles.shown(scan_deg), 6)}°{broadside}"
        )
    elif geometry != "custom":
        parts.append(f"scan θ = {brief(state['scan'] or 0)}°, φ = {brief(state['scan_phi'])}°")
    if isinstance(array, TaperedArray):
        parts += [_weighting_name(array, angles), *["difference"] * array.difference]
    if array.null_at_deg:
        parts.append(f"nulled at {' '.join(map(angles.text, array.null_at_deg))}")
    if state["element"] != "isotropic":
        parts.append(element_name(array).lower())
    if geometry == "linear" and state["axis"] != "z":
        parts.append(f"along {state['axis']}")
    if state["bits"]:
        parts.append(f"{state['bits']}-bit phases")
    if numbers := switched_off(array):
        named = " ".join(f"#{number}" for number in numbers)
        parts.append(f"{named} off" if len(numbers) <= 4 else f"{len(numbers)} elements off")
    parts += _real_parts(state, array)
    if not is_line(array):
        phi_deg = (
            state["scan_phi"] * (geometry != "custom")
            if state["cut_phi"] is None
            else state["cut_phi"]
        )
        parts.append(
            "azimuth cut" if state["cut"] == "azimuth" else f"cut at φ = {brief(phi_deg)}°"
        )
    return ", ".join(parts)
