"""Amplitudes on the scale that the page shows: with the largest at 1, or the edge element."""

from dataclasses import replace

from antenna_core import Array
from antenna_core.common import Floats
from antenna_core.inputs.values import State
from antenna_core.state.element_rows import Row


def edge_amplitude(rows: tuple[Row, ...]) -> float:
    """That of the first element with any, switched off or not."""
    return next(abs(row.amplitude) for row in rows if row.amplitude)


def shown_amplitudes(state: State, array: Array) -> Floats:
    """Switching the edge element off leaves the scale as it was."""
    if state["norm"] == "peak":
        return array.amplitudes
    if array.coupling:
        return array.amplitudes / array.amplitudes[array.amplitudes > 0][0]
    designed = replace(array, off=()).amplitudes
    return designed * (array.amplitudes > 0) / designed[designed > 0][0]
