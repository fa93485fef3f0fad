"""A state's measured pattern beside its array, as figures and as a sentence."""

from dataclasses import asdict
from typing import Any

from antenna_core import Analysis, Comparison, compare
from antenna_core.state.measured import read_measured
from antenna_core.state.values import State

from .words import Angles, brief, fixed


def comparison_of(state: State, result: Analysis) -> Comparison | None:
    return (
        compare(result, read_measured(state["measured"]), state["floor"])
        if state["measured"]
        else None
    )


def comparison_reply(state: State, result: Analysis) -> dict[str, Any] | None:
    found = comparison_of(state, result)
    return asdict(found) if found else None


def comparison_note(state: State, result: Analysis, angles: Angles) -> str:
    if not (found := comparison_of(state, result)):
        return ""

    def pair(own: float | None, model: float | None, unit: str) -> str:
        first, second = (
            "none" if value is None else f"{fixed(value, 1)}{unit}" for value in (own, model)
        )
        return f"{first} ({second})"

    model_deg = angles.shown(result.main.angle_deg) if result.main else None
    figures = [
        f"beam {pair(angles.shown(found.main_deg), model_deg, '°')}",
        f"half-power width {pair(found.hpbw_deg, result.hpbw_deg, '°')}",
        f"side lobes {pair(found.sll_db, result.sll_db, ' dB')}",
    ]
    rms = (
        ""
        if found.rms_db is None
        else f" They differ by {fixed(found.rms_db, 1)} dB rms above −{brief(state['floor'])} dB."
    )
    return f"Measured (model) in this cut: {', '.join(figures)}.{rms}"
