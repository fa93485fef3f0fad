"""What a lesson can ask a student to predict. The core computes every answer.

Lesson files name these quantities, so a released name never changes.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from antenna_core import (
    Analysis,
    Array,
    ArrayError,
    LinearArray,
    Maximum,
    Null,
    finite_range_db,
    pattern_db,
)
from antenna_core.analysis.bearings import errors_deg, true_angles_deg
from antenna_core.analysis.nearfield import zones
from antenna_core.analysis.reception import reception_of
from antenna_core.analysis.spacing import grating_free_spacing_wl
from antenna_core.analysis.spectra import METHODS
from antenna_core.analysis.squint import half_power_band
from antenna_core.analysis.tapering import taper_cost
from antenna_core.inputs.errors import InputError
from antenna_core.inputs.values import State
from antenna_core.state.query import analyze_state, build_array, cut_keywords, units_of

Measure = Callable[[State, Analysis], float | None]
Features = Callable[[Analysis], Sequence[Null | Maximum]]


@dataclass(frozen=True)
class Quantity:
    """A guess is right within `margin`, in `unit`, or within `fraction` of the answer.

    A task's goal starts with its `label`.
    `needs` are the parameters that a step must set. `either_sign` takes "13 dB down" for −13.
    A `phase` is right whatever whole turns are added to it. `about` gives the features that the
    question is about, if it is about any: the reveal puts the probe on the first.
    """

    label: str
    measure: Measure
    unit: str = ""
    margin: float = 0.0
    fraction: float = 0.0
    needs: tuple[str, ...] = ()
    either_sign: bool = False
    phase: bool = False
    about: Features | None = None


def _first_deg(state: State, features: Sequence[Null | Maximum]) -> float | None:
    """The angle of the feature that the page shows with the smallest."""
    return min((each.angle_deg for each in features), key=units_of(state).shown, default=None)


def _direction(label: str, about: Features) -> Quantity:
    def shown_deg(state: State, result: Analysis) -> float | None:
        angle_deg = _first_deg(state, about(result))
        return None if angle_deg is None else units_of(state).shown(angle_deg)

    return Quantity(label, shown_deg, "°", margin=2, about=about)


def _main_lobe(result: Analysis) -> Sequence[Maximum]:
    return [result.main] if result.main else []


def _of_line(measure: Callable[[State, LinearArray], float | None]) -> Measure:
    return lambda state, result: (
        measure(state, result.array) if isinstance(result.array, LinearArray) else None
    )


def _probe_level_db(state: State, result: Analysis) -> float:
    return float(pattern_db(result.array, state["probe"], **cut_keywords(state)))


def _range_level_db(state: State, result: Analysis) -> float:
    return float(
        finite_range_db(result.array, state["probe"], state["range"], **cut_keywords(state))
    )


def _efficiency_percent(_: State, result: Analysis) -> float | None:
    cost = taper_cost(result)
    return 100 * cost.efficiency if cost else None


def _active_resistance_ohm(_: State, result: Analysis) -> float | None:
    active_ohm = result.array.active_impedance_ohm
    return (
        None if active_ohm is None or math.isnan(active_ohm[0].real) else active_ohm[0].real.item()
    )


def _band_percent(_: State, result: Analysis) -> float | None:
    band = half_power_band(result.array)
    if band is None or band.low_is_open or band.high_is_open:
        return None
    return 100 * (band.high - band.low)


def _receiving(measure: Callable[[State, Array], float | None]) -> Measure:
    """A sweep needs the taper, which an adapted array's analysis has dropped."""
    return lambda state, _: measure(state, build_array(state))


def _of_a_spectrum(method: str) -> dict[str, Quantity]:
    def wanted_deg(state: State, array: Array) -> float | None:
        error_deg, true_deg = errors_deg(array, method)[0], true_angles_deg(array)[0].item()
        return None if error_deg is None else units_of(state).shown(true_deg + error_deg)

    def worst_deg(_: State, array: Array) -> float | None:
        found = [abs(each) for each in errors_deg(array, method) if each is not None]
        return max(found) if len(found) == len(array.sources) else None

    def count(_: State, array: Array) -> int:
        return sum(each is not None for each in errors_deg(array, method))

    name, needs = METHODS[method], ("sources",)
    return {
        f"{method}_bearing_deg": Quantity(
            f"{name} bearing", _receiving(wanted_deg), "°", margin=2, needs=needs
        ),
        f"{method}_error_deg": Quantity(
            f"{name} bearing error", _receiving(worst_deg), "°", margin=0.5, needs=needs
        ),
        f"{method}_found_count": Quantity(
            f"Sources found ({name})", _receiving(count), needs=needs
        ),
    }


QUANTITIES = {
    "main_lobe_deg": _direction("Beam at", _main_lobe),
    "first_null_deg": _direction("First null at", lambda r: r.nulls),
    "first_grating_lobe_deg": _direction("First grating lobe at", lambda r: r.grating_lobes),
    "null_count": Quantity("Nulls", lambda _, r: len(r.nulls)),
    "side_lobe_count": Quantity(
        "Side lobes counted", lambda _, r: sum(lobe.kind == "side" for lobe in r.maxima)
    ),
    "grating_lobe_count": Quantity("Grating lobes", lambda _, r: len(r.grating_lobes)),
    "sphere_grating_lobe_count": Quantity(
        "Grating lobes on the sphere", lambda _, r: len(r.sphere_grating_lobes or r.grating_lobes)
    ),
    "element_count": Quantity("Elements", lambda _, r: len(r.array.currents)),
    "hpbw_deg": Quantity("Beamwidth", lambda _, r: r.hpbw_deg, "°", fraction=0.1),
    "fnbw_deg": Quantity("Null-to-null width", lambda _, r: r.fnbw_deg, "°", fraction=0.1),
    "sll_db": Quantity("Side lobes", lambda _, r: r.sll_db, "dB", margin=1, either_sign=True),
    "sphere_sll_db": Quantity(
        "Side lobes on the sphere", lambda _, r: r.sphere_sll_db, "dB", margin=1, either_sign=True
    ),
    "main_lobe_width_deg": Quantity(
        "Main-lobe width", lambda _, r: r.main_lobe_width_deg, "°", fraction=0.1
    ),
    "directivity": Quantity("Directivity", lambda _, r: r.directivity, fraction=0.1),
    "directivity_dbi": Quantity("Directivity", lambda _, r: r.directivity_dbi, "dBi", margin=0.5),
    "peak_level_db": Quantity(
        "Peak level", lambda _, r: r.peak_level_db, "dB", margin=0.5, either_sign=True
    ),
    "error_floor_db": Quantity(
        "Error floor", lambda _, r: r.error_floor_db, "dB", margin=1.5, either_sign=True
    ),
    "sinr_db": Quantity("SINR", lambda _, r: r.sinr_db, "dB", margin=1.5, needs=("sources",)),
    "best_sinr_db": Quantity(
        "Best SINR",
        lambda _, r: reception_of(r.array).best_sinr_db,
        "dB",
        margin=1.5,
        needs=("sources",),
    ),
    **{name: each for method in METHODS for name, each in _of_a_spectrum(method).items()},
    "taper_efficiency_percent": Quantity("Taper efficiency", _efficiency_percent, "%", margin=5),
    "band_percent": Quantity("Band", _band_percent, "%", fraction=0.15),
    "active_resistance_ohm": Quantity(
        "Active resistance", _active_resistance_ohm, "Ω", fraction=0.1
    ),
    "beta_deg": Quantity(
        "Phase step",
        _of_line(lambda _, line: line.phase_step_deg),
        "°",
        margin=2,
        phase=True,
        about=_main_lobe,
    ),
    "grating_free_spacing_wl": Quantity(
        "Grating-free spacing",
        _of_line(lambda _, line: grating_free_spacing_wl(line)),
        "λ",
        fraction=0.03,
        about=lambda r: r.grating_lobes,
    ),
    "probe_psi_deg": Quantity(
        "ψ at the probe",
        _of_line(lambda s, line: float(line.psi_deg(s["probe"]))),
        "°",
        margin=2,
        needs=("probe",),
        phase=True,
    ),
    "probe_level_db": Quantity(
        "Level at the probe", _probe_level_db, "dB", margin=1, needs=("probe",), either_sign=True
    ),
    "far_field_wl": Quantity(
        "Far-field distance", lambda _, r: zones(r.array).far_wl, "λ", fraction=0.05
    ),
    "edge_phase_error_deg": Quantity(
        "Edge phase error",
        lambda s, r: zones(r.array).edge_phase_error_deg(s["range"]),
        "°",
        fraction=0.1,
        needs=("range",),
    ),
    "range_level_db": Quantity(
        "Level at the range",
        _range_level_db,
        "dB",
        margin=1,
        needs=("probe", "range"),
        either_sign=True,
    ),
}


def measure(name: str, state: State) -> float:
    """The quantity's value, or an InputError if this state has none."""
    quantity = QUANTITIES[name]
    for needed in quantity.needs:
        if state[needed] is None:
            raise InputError(f"{name} needs {needed} to be set")
    result = analyze_state(state)
    try:
        value = quantity.measure(state, result)
    except ArrayError as error:
        raise InputError(f"this array has no {name}: {error}") from None
    if value is None:
        reason = f": {result.missing[name]}" if name in result.missing else ""
        raise InputError(f"this array has no {name}{reason}")
    return value


def angle_in_question_deg(name: str, state: State) -> float | None:
    """Where the quantity is to be seen, from the axis as in links; None if nowhere special."""
    about = QUANTITIES[name].about
    return _first_deg(state, about(analyze_state(state))) if about else None
