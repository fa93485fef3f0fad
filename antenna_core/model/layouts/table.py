"""An array of any layout, from a table of positions and currents."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from ...caching import cached_property
from ...common import ArrayError, Floats, check_count, finite
from ..arrays import Array
from ..feed import Feed, Given, Placement
from ..geometry import (
    MAX_ELEMENTS,
    MAX_EXTENT_WL,
    MAX_LINE_EXTENT_WL,
    TOLERANCE_WL,
    even_grid,
    line_axis,
)
from ..pipeline import IN_THE_ROWS
from .base import SPACING_RANGE_WL, Layout
from .grid import PLANAR_N_RANGE


def _real_rows(rows: Sequence[Sequence[complex]]) -> ArrayLike:
    """The same elements, with the angle of each complex amplitude added to its phase."""
    try:
        table = np.array(rows, dtype=complex)
    except (TypeError, ValueError, OverflowError):
        return math.nan
    turned = table[:, 3].imag != 0
    table[turned, 4] += np.angle(table[turned, 3], deg=True)
    table[turned, 3] = np.abs(table[turned, 3])
    return table


def _fits_a_planar_array(positions_wl: Floats) -> bool:
    """Such a grid is quick to solve at any width, so every planar array can become a table."""
    grid = even_grid(positions_wl, np.ones(len(positions_wl), dtype=complex))
    return grid is not None and all(
        len(side) <= most
        and np.diff(side).max(initial=0) <= SPACING_RANGE_WL[1] + TOLERANCE_WL
        and np.ptp(side) < PLANAR_N_RANGE[1] * SPACING_RANGE_WL[1] - TOLERANCE_WL
        # A triangular lattice has twice the columns.
        for side, most in ((grid.x_wl, 2 * PLANAR_N_RANGE[1]), (grid.y_wl, PLANAR_N_RANGE[1]))
    )


@dataclass(frozen=True, kw_only=True, repr=False)
class CustomArray(Array):
    """Any layout: one row of (x, y, z, amplitude, phase in degrees) for each element.

    An amplitude may be negative or complex.

    >>> CustomArray(rows=[(0, 0, 0, 1, 0), (0, 0, 0.25, 1, -90)]).extent_wl
    0.25
    """

    rows: Sequence[Sequence[float]]

    def __post_init__(self) -> None:
        try:
            widths = [len(row) for row in self.rows]
        except TypeError:
            widths = [0]
        check_count("the number of elements", len(widths), (1, MAX_ELEMENTS))
        if set(widths) != {5} or (table := finite("rows", _real_rows(self.rows))).ndim != 2:
            raise ArrayError("each row needs x, y, z, amplitude and phase_deg")
        object.__setattr__(self, "rows", tuple(map(tuple, table.tolist())))
        if not table[:, 3].any():
            raise ArrayError("every amplitude is zero, so nothing radiates")
        if np.abs(table).max() > 1e100:
            raise ArrayError("rows must hold numbers no larger than 1e100")
        limit = MAX_EXTENT_WL if line_axis(table[:, :3]) is None else MAX_LINE_EXTENT_WL
        if self.extent_wl > limit and not _fits_a_planar_array(table[:, :3]):
            raise ExtentError(self.extent_wl, table[:, :3])
        super().__post_init__()

    def __repr__(self) -> str:
        parts = [f"{len(self.rows)} elements", f"{self.extent_wl:.4g} λ across", *self._given()]
        return f"<CustomArray of {', '.join(parts)}>"

    @classmethod
    def from_currents(
        cls,
        positions_wl: ArrayLike,
        currents: ArrayLike = 1,
        **keywords: Any,  # noqa: ANN401
    ) -> Self:
        """An array from NumPy's numbers.

        Parameters
        ----------
        positions_wl : in wavelengths, of shape (N, 3); or (N, 2) for x and y; or (N,) along z
        currents : N complex numbers at any scale, or one for all
        keywords : those of any array, such as `element`
        """
        given = finite("positions_wl", positions_wl)
        if given.ndim not in (1, 2) or (given.ndim == 2 and given.shape[1] not in (2, 3)):
            raise ArrayError(
                f"positions_wl must have the shape (N, 3), (N, 2) or (N,), not {given.shape}"
            )
        places = (
            np.outer(given, (0, 0, 1))
            if given.ndim == 1
            else np.pad(given, ((0, 0), (0, 3 - given.shape[1])))
        )
        try:
            each = np.broadcast_to(np.asarray(currents, dtype=complex), len(places))
        except (TypeError, ValueError):
            raise ArrayError(
                f"currents must be one number for each of the {len(places)} positions"
            ) from None
        return cls(
            rows=np.column_stack([places, np.abs(each), np.angle(each, deg=True)]).tolist(),
            **keywords,
        )

    @classmethod
    def from_array(cls, array: Array) -> Self:
        """The same positions and currents, free to be edited row by row."""
        rows = np.column_stack([array.positions_wl, array.feed_amplitudes, array.feed_phases_deg])
        shared = {field.name: getattr(array, field.name) for field in fields(Array)}
        shared.update(IN_THE_ROWS, orient=array.facing)
        return cls(rows=rows.tolist(), **shared)

    @cached_property
    def _table(self) -> Floats:
        table = np.array(self.rows)
        table.flags.writeable = False
        return table

    def _place(self, given: Given) -> Placement:
        x, y, z, amplitudes, phases_deg = self._table.T
        turned_deg = phases_deg + 180 * (amplitudes < 0)
        sizes = np.abs(amplitudes) / np.abs(amplitudes).max()
        feed = Feed(sizes, turned_deg, 1.0 * (amplitudes != 0), phases_deg)
        return Placement(len(x), (x, y, z), feed=feed)

    def _axis(self) -> Floats | None:
        return line_axis(self.positions_wl)


class ExtentError(ArrayError):
    """A layout too large to solve. `row` is the index of the element farthest from the rest."""

    def __init__(self, extent_wl: float, positions_wl: Floats) -> None:
        super().__init__(
            f"the array is {extent_wl:.6g} wavelengths across; the limit is {MAX_EXTENT_WL:g}, "
            f"or {MAX_LINE_EXTENT_WL:g} for a straight line. Only the even grid of a planar "
            "array may be wider"
        )
        distance = np.linalg.norm(positions_wl - np.median(positions_wl, axis=0), axis=1)
        self.row = len(distance) - 1 - int(np.argmax(distance[::-1]))


LAYOUT = Layout(
    "custom", "From the table", CustomArray, (), lambda table, _: f"Table of {len(table.rows)}"
)
