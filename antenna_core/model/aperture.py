"""The aperture: the one value that every array reduces to, and all that the solver sees."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..common import Complexes, Floats, reduce_deg, unit_phasors, wrap_deg
from .elements import ISOTROPIC, Element
from .feed import Feed

# A polynomial's coefficients and the power to which it is raised.
Part = tuple[Floats | Complexes, int]
_SAME_PHASE_DEG = 1e-9


@dataclass(frozen=True, eq=False)
class Polynomial:
    """Σ w_m·z^m as a product of parts.

    It is `exact` if no part has a repeated zero, so that it holds its digits at any depth.
    """

    parts: tuple[Part, ...]
    exact: bool = True


@dataclass(frozen=True, eq=False)
class Row:
    """Evenly spaced elements, whose factor is a polynomial in z = exp(jψ).

    ψ = 360°·spacing·(axis·r̂) + step + slip. The step steers, and the slip is an even step
    that a later change to the feed has added.
    """

    axis: Floats
    spacing_wl: float
    step_deg: float
    polynomial: Polynomial
    slip_deg: float = 0.0


@dataclass(frozen=True, eq=False)
class Aperture:
    """Identical elements, their places and their currents.

    `rows` is the factored form, if there is one: the array factor is their product.
    The rest names lobes and cuts, and changes no level. `asked_phases_deg` keep their whole
    turns, which tell the main lobe from its repeats. `axis` is given for an array that is
    shown as a line, and `aim` for one that is steered toward one direction.
    """

    positions_wl: Floats
    currents: Complexes
    element: Element
    asked_phases_deg: Floats
    rows: tuple[Row, ...] = ()
    axis: Floats | None = None
    aim: Floats | None = None
    aim_phi_deg: float = 0.0

    @property
    def bare(self) -> "Aperture":
        """The same array of isotropic elements, whose pattern is the array factor."""
        return self if self.element.isotropic else self._bare

    @cached_property
    def _bare(self) -> "Aperture":
        return replace(self, element=ISOTROPIC)

    @property
    def live(self) -> np.ndarray:
        """Which elements carry a current."""
        return self.currents != 0


def refitted(rows: tuple[Row, ...], asked: Feed, flowing: Feed) -> tuple[Row, ...]:
    """The factored form of the currents that flow, given that of those asked for."""
    if flowing is asked or not rows or len(asked.amplitudes) == 1:
        return rows
    same_sizes = np.array_equal(flowing.amplitudes, asked.amplitudes)
    errors_deg = wrap_deg(reduce_deg(flowing.phases_deg) - reduce_deg(asked.phases_deg))
    if same_sizes and np.abs(errors_deg).max() < _SAME_PHASE_DEG:
        return rows
    if len(rows) > 1:
        return ()
    (row,), places = rows, np.arange(len(errors_deg))
    if same_sizes and np.abs(wrap_deg(errors_deg - errors_deg[1] * places)).max() < _SAME_PHASE_DEG:
        return (replace(row, slip_deg=float(errors_deg[1])),)
    if flowing.phases_deg is asked.phases_deg:
        # The steering comes off without rounding, so that every steering gives the same weights.
        weights = flowing.amplitudes * unit_phasors(asked.phases_deg - row.step_deg * places)
    else:
        weights = flowing.currents * unit_phasors(-row.step_deg % 360 * places)
    return (replace(row, polynomial=Polynomial(((weights, 1),), exact=False)),)
