"""exp(j·2π·cycles), which is most of the cost of any direct sum."""

import numpy as np

from ..common import Complexes, Floats, unit_phasors

_STEPS = 2**13
_TABLE = unit_phasors(360 * np.arange(_STEPS) / _STEPS)
_RADIANS_PER_STEP = 2 * np.pi / _STEPS
# Under this many, the table's extra passes cost more than they save.
_FEW = 1000


def cycles_phasor(cycles: Floats) -> Complexes:
    """Whole turns are removed before π can round them.

    Many values are read from a table and turned the rest of the way by a short series, which is
    as exact as the exponential and about three times faster.
    """
    if cycles.size < _FEW:
        return np.exp(2j * np.pi * (cycles - np.rint(cycles)))
    rest = cycles * _STEPS
    steps = np.rint(rest)
    rest -= steps
    rest *= _RADIANS_PER_STEP
    squared, phasors = rest * rest, np.empty(cycles.shape, complex)
    # In place, since each pass over new memory costs more than its arithmetic.
    part = squared * (1 / 24)
    part -= 1 / 2
    part *= squared
    np.add(part, 1, out=phasors.real)
    squared *= -1 / 6
    squared += 1
    np.multiply(squared, rest, out=phasors.imag)
    phasors *= _TABLE.take(steps.astype(np.int64) & (_STEPS - 1))
    return phasors
