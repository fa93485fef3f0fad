"""What a lesson can ask a student to predict. The core computes every answer.

Lesson files name these quantities, so a released name never changes.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from antenna_core import Analysis, LinearArray, Maximum, Null, finite_range_db, pattern_db
from antenna_core.analysis.nearfield import zones
from antenna_core.analysis.spacing import grating_free_spacing_wl
from antenna_core.analysis.tapering import taper_cost

from ..protocol.errors import InputError
from ..reports.words import angles_of
from ..state.query import analyze_state, cut_keywords
from ..state.values import State

Measure = Callable[[State, Analysis], float | None]


@dataclass(frozen=True)
class Quantity:
    """A guess is right within `margin`, in `unit`, or within `fraction` of the answer.

    `needs` are the parameters that a step must set. `either_sign` takes "13 dB down" for −13.
    A `phase` is right whatever whole turns are added to it.
    """

    measure: Measure
    unit: str = ""
    margin: float = 0.0
    fraction: float = 0.0
    needs: tuple[str, ...] = ()
    either_sign: bool = False
    phase: bool = False


def _first_deg(pick: Callable[[Analysis], Sequence[Null | Maximum]]) -> Measure:
    """The smallest angle among some features, as the page shows it."""
    return lambda state, result: min(
        map(angles_of(state).shown, (each.angle_deg for each in pick(result))), default=None
    )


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


QUANTITIES = {
    "main_lobe_deg": Quantity(_first_deg(lambda r: [r.main] if r.main else []), "°", margin=2),
    "first_null_deg": Quantity(_first_deg(lambda r: r.nulls), "°", margin=2),
    "first_grating_lobe_deg": Quantity(_first_deg(lambda r: r.grating_lobes), "°", margin=2),
    "null_count": Quantity(lambda _, r: len(r.nulls)),
    "side_lobe_count": Quantity(lambda _, r: sum(lobe.kind == "side" for lobe in r.maxima)),
    "grating_lobe_count": Quantity(lambda _, r: len(r.grating_lobes)),
    "hpbw_deg": Quantity(lambda _, r: r.hpbw_deg, "°", fraction=0.1),
    "fnbw_deg": Quantity(lambda _, r: r.fnbw_deg, "°", fraction=0.1),
    "sll_db": Quantity(lambda _, r: r.sll_db, "dB", margin=1, either_sign=True),
    "sphere_sll_db": Quantity(lambda _, r: r.sphere_sll_db, "dB", margin=1, either_sign=True),
    "main_lobe_width_deg": Quantity(lambda _, r: r.main_lobe_width_deg, "°", fraction=0.1),
    "directivity": Quantity(lambda _, r: r.directivity, fraction=0.1),
    "directivity_dbi": Quantity(lambda _, r: r.directivity_dbi, "dBi", margin=0.5),
    "taper_efficiency_percent": Quantity(_efficiency_percent, "%", margin=5),
    "beta_deg": Quantity(_of_line(lambda _, line: line.phase_step_deg), "°", margin=2, phase=True),
    "grating_free_spacing_wl": Quantity(
        _of_line(lambda _, line: grating_free_spacing_wl(line)), "λ", fraction=0.03
    ),
    "probe_psi_deg": Quantity(
        _of_line(lambda s, line: float(line.psi_deg(s["probe"]))),
        "°",
        margin=2,
        needs=("probe",),
        phase=True,
    ),
    "probe_level_db": Quantity(_probe_level_db, "dB", margin=1, needs=("probe",), either_sign=True),
    "far_field_wl": Quantity(lambda _, r: zones(r.array).far_wl, "λ", fraction=0.05),
    "edge_phase_error_deg": Quantity(
        lambda s, r: zones(r.array).edge_phase_error_deg(s["range"]),
        "°",
        fraction=0.1,
        needs=("range",),
    ),
    "range_level_db": Quantity(
        _range_level_db, "dB", margin=1, needs=("probe", "range"), either_sign=True
    ),
}


def measure(name: str, state: State) -> float:
    """The quantity's value, or an InputError if this state has none."""
    quantity = QUANTITIES[name]
    for needed in quantity.needs:
        if state[needed] is None:
            raise InputError(f"{name} needs {needed} to be set")
    result = analyze_state(state)
    value = quantity.measure(state, result)
    if value is None:
        reason = f": {result.missing[name]}" if name in result.missing else ""
        raise InputError(f"this array has no {name}{reason}")
    return value
