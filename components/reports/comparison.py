"""A state's measured pattern beside its array, as figures and as a sentence."""

from dataclasses import asdict
from typing import Any

import numpy as np

from antenna_core import Analysis, Comparison, compare
from antenna_core.analysis.beam import beam_of
from antenna_core.analysis.comparison import levelled_db
from antenna_core.formats import Units, brief, fixed
from antenna_core.inputs.values import State
from antenna_core.model.arrays import aperture_of
from antenna_core.solver.solution import solve
from antenna_core.state.measured import measured_of

# More of the angles than exact nulls could account for.
_SOME = 0.1


def comparison_of(state: State, result: Analysis) -> Comparison | None:
    return (
        compare(result, measured_of(state, result), state["floor"]) if state["measured"] else None
    )


def comparison_reply(state: State, result: Analysis) -> dict[str, Any] | None:
    found = comparison_of(state, result)
    return asdict(found) if found else None


def comparison_note(state: State, result: Analysis, units: Units) -> str:
    if not (found := comparison_of(state, result)):
        return ""

    def pair(own: float | None, model: float | None, unit: str) -> str:
        first, second = (
            "none" if value is None else f"{fixed(value, 1)}{unit}" for value in (own, model)
        )
        return f"{first} ({second})"

    name = "beam" if beam_of(result).cut_meets == "beam" else "main lobe"
    model_deg = units.shown(result.main.angle_deg) if result.main else None
    figures = [
        f"{name} {pair(units.shown(found.main_deg), model_deg, '°')}",
        f"half-power width {pair(found.hpbw_deg, result.hpbw_deg, '°')}",
        f"side lobes {pair(found.sll_db, result.sll_db, ' dB')}",
    ]
    rms = (
        ""
        if found.rms_db is None
        else f" They differ by {fixed(found.rms_db, 1)} dB rms above −{brief(state['floor'])} dB."
    )
    if (peak_dbi := measured_of(state, result).peak_dbi) is not None:
        figures.append(
            f"peak {pair(peak_dbi, result.directivity_dbi + beam_of(result).cut_db, ' dBi')}"
        )
    measured = measured_of(state, result)
    is_dark = (
        solve(aperture_of(result.array), result.cut).log_level(np.array(measured.angle_deg)) < -60
    )
    if (is_dark & (levelled_db(result, measured) > -state["floor"])).mean() > _SOME:
        rms += " That includes directions in which the model radiates nothing."
    return f"Measured (model) in this cut: {', '.join(figures)}.{rms}"
