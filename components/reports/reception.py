"""Receiving, as the API's spectrum, as notes and as a table of bearings."""

from typing import Any

import numpy as np

from antenna_core import Array, ArrayError, studies
from antenna_core.analysis.bearings import alias_of, errors_deg, search, true_angles_deg
from antenna_core.analysis.reception import reception_of
from antenna_core.analysis.spectra import METHODS
from antenna_core.common import FLOOR_DB
from antenna_core.formats import Units, fixed
from antenna_core.inputs.values import Parameter, State
from antenna_core.state.query import build_array, build_cut
from antenna_core.text import reception as words

METHOD = Parameter(
    "method", "Method", "Prints this spectrum as the HTTP API gives it.", choices=METHODS
)


def spectrum_reply(state: State, method: str, angles_deg: list[float] | None) -> dict[str, Any]:
    """Levels at the angles, or along the whole cut through each bearing."""
    array = build_array(state)
    found = search(array, method)
    if angles_deg is None:
        angles, levels_db = found.angle_deg, np.nan_to_num(found.level_db, nan=FLOOR_DB)
    else:
        angles, levels_db = np.array(angles_deg), studies.spectrum_db(array, method, angles_deg)
    notes = [
        words.found_sentence(array, method),
        *words.unheard_sentences(array),
        *words.ambiguities(array, Units(build_cut(state).symbol).angle),
        words.mirror_note(array),
    ]
    return {
        "angle_deg": angles.tolist(),
        "level_db": levels_db.tolist(),
        "bearings_deg": list(found.bearings_deg),
        "notes": [note for note in notes if note],
    }


def reception_notes(array: Array) -> list[str]:
    if not array.sources:
        return [words.replaced_note(array)]
    sinr = " ".join([words.sinr_sentence(array), *words.adaptation_sentences(array)]).strip()
    return [sinr, *words.unheard_sentences(array), words.replaced_note(array)]


def bearing_cells(array: Array, method: str, units: Units) -> list[str]:
    """For each source, its bearing as shown with the error in brackets."""
    try:
        found = errors_deg(array, method)
    except ArrayError:
        return ["–"] * len(array.sources)

    def cell(true_deg: float, error_deg: float) -> str:
        shown_deg = units.shown(true_deg + error_deg)
        shown_error_deg = round(shown_deg - units.shown(true_deg), 2)
        return f"{fixed(shown_deg)}° ({'+' if shown_error_deg > 0 else ''}{fixed(shown_error_deg)})"

    missing = ["not found" if is_heard else "not heard" for is_heard in reception_of(array).heard]
    sources = zip(true_angles_deg(array).tolist(), found, missing, strict=True)
    cells = [why if error is None else cell(true_deg, error) for true_deg, error, why in sources]
    if alias := alias_of(array):
        # The method may have found the twin, which gives the very same signals.
        k, twin_deg = alias
        is_seen = found[k] is not None or any(
            abs(at_deg - twin_deg) < 1 for at_deg in search(array, method).bearings_deg
        )
        if is_seen:
            true_deg = true_angles_deg(array)[k].item() + (found[k] or 0)
            cells[k] = f"{units.angle(true_deg)} or {units.angle(twin_deg)}"
    return cells
