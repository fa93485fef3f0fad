"""The factored form of an evenly spaced array. It is used only if it equals the plain sum."""

from dataclasses import replace
from functools import reduce

import numpy as np

from ..common import Floats, reduce_deg, unit_phasors, wrap_deg
from .aperture import Polynomial, Row
from .feed import Feed

_SAME_PHASE_DEG = 1e-9
# In wavelengths, and in parts of the largest current. A phase of 1e6° is good to 1e-12 of that.
_SAME = 1e-10


def _has_its_places(rows: tuple[Row, ...], places_wl: Floats) -> bool:
    counts = [len(row.polynomial.coefficients) for row in rows]
    strides_wl = np.array([row.spacing_wl * row.axis for row in rows])
    own_wl = places_wl[0] + np.indices(counts).reshape(len(rows), -1).T @ strides_wl
    return own_wl.shape == places_wl.shape and np.abs(own_wl - places_wl).max() < _SAME


def _has_its_currents(rows: tuple[Row, ...], feed: Feed) -> bool:
    """Up to one complex factor, which no pattern shows."""

    def currents_of(row: Row) -> np.ndarray:
        weights = row.polynomial.coefficients
        return weights * unit_phasors((row.step_deg + row.slip_deg) % 360 * np.arange(len(weights)))

    own, currents = reduce(np.multiply.outer, map(currents_of, rows)).ravel(), feed.currents
    top = np.argmax(np.abs(own))
    return bool(np.abs(own * (currents[top] / own[top]) - currents).max() < _SAME)


def _with_own_polynomial(row: Row, asked: Feed, flowing: Feed) -> Row:
    places = np.arange(len(flowing.sizes))
    if flowing.phases_deg is asked.phases_deg:
        # The steering comes off without rounding, so that every steering gives the same weights.
        weights = flowing.sizes * unit_phasors(asked.phases_deg - row.step_deg * places)
    else:
        weights = flowing.currents * unit_phasors(-row.step_deg % 360 * places)
    return replace(row, polynomial=Polynomial(((weights, 1),), exact=False))


def factored(
    rows: tuple[Row, ...], places_wl: Floats, asked: Feed, flowing: Feed
) -> tuple[Row, ...]:
    """The form of the currents that flow, given the `rows` that are proposed for those `asked` for.

    Multiplied out, the rows must give the plain sum term by term. If only the currents differ, a
    line gets the polynomial of its own currents. Any other array is then left to the plain sum.
    """
    if not rows or not _has_its_places(rows, places_wl):
        return ()
    is_kept = _has_its_currents(rows, asked)
    if is_kept and (flowing is asked or len(places_wl) == 1):
        return rows
    # However weak an element is, a change to it may move a deep null.
    if is_kept and np.array_equal(flowing.sizes, asked.sizes):
        errors_deg = wrap_deg(reduce_deg(flowing.phases_deg) - reduce_deg(asked.phases_deg))
        if np.abs(errors_deg).max() < _SAME_PHASE_DEG:
            return rows
        uneven_deg = wrap_deg(errors_deg - errors_deg[1] * np.arange(len(errors_deg)))
        if len(rows) == 1 and np.abs(uneven_deg).max() < _SAME_PHASE_DEG:
            return (replace(rows[0], slip_deg=float(errors_deg[1])),)
    return (_with_own_polynomial(rows[0], asked, flowing),) if len(rows) == 1 else ()
