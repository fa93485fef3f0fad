"""The arrays: validated, frozen descriptions. Lengths are in wavelengths."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial.distance import pdist
from scipy.special import cosdg

from ..common import (
    ArrayError,
    Complexes,
    Floats,
    check_choice,
    check_count,
    check_range,
    finite,
    reduce_deg,
    unit_phasors,
    unit_vectors,
    wrap_deg,
)
from .elements import ELEMENTS
from .geometry import TOLERANCE_WL, even_grid, line_axis
from .tapers import TAPERS, taper_weights

N_RANGE = (1, 256)
PLANAR_N_RANGE = (1, 32)
SPACING_RANGE_WL = (0.01, 10.0)
RADIUS_RANGE_WL = (0.01, 20.0)
BETA_RANGE_DEG = (-3600.0, 3600.0)
SCAN_RANGE_DEG = (0.0, 180.0)
PHI_RANGE_DEG = (-360.0, 360.0)
SLL_RANGE_DB = (10.0, 100.0)
NBAR_RANGE = (2, 20)
BITS_RANGE = (0, 16)
MAX_ELEMENTS = 1024
MAX_EXTENT_WL = 100.0
MAX_LINE_EXTENT_WL = 2600.0
AXES = {"z": (0.0, 0.0, 1.0), "x": (1.0, 0.0, 0.0)}


@dataclass(frozen=True, kw_only=True)
class Array(ABC):
    """Identical z-directed elements with imposed currents.

    `bits` rounds every phase to a multiple of 360° / 2**bits; 0 leaves them exact.
    """

    element: str = "isotropic"
    bits: int = 0

    def __post_init__(self) -> None:
        check_choice("element", self.element, tuple(ELEMENTS))
        check_count("bits", self.bits, BITS_RANGE)

    @property
    @abstractmethod
    def positions_wl(self) -> Floats:
        """Element positions, of shape (count, 3)."""

    @abstractmethod
    def _feed(self) -> tuple[Floats, Floats]:
        """Signed weights and phases in degrees, before quantisation."""

    @property
    def beam_direction(self) -> Floats | None:
        """The unit vector that the phases steer toward, where the array names one."""
        return None

    @property
    def amplitudes(self) -> Floats:
        """Current magnitudes, with the largest at 1."""
        weights = np.abs(self._feed()[0])
        return np.asarray(weights / weights.max())

    @property
    def feed_phases_deg(self) -> Floats:
        """Phases as asked for: neither wrapped nor quantised."""
        weights, phases = self._feed()
        return np.asarray(phases + 180.0 * (weights < 0))

    def _quantised_deg(self) -> Floats:
        phases = self.feed_phases_deg
        if self.bits:
            step = 360 / 2**self.bits
            # The nudge sends a tie the same way whatever rounding did to it.
            phases = step * np.floor(phases / step + 0.5 + 1e-9)
        return phases

    @property
    def phases_deg(self) -> Floats:
        """Current phases within (−180°, 180°], after quantisation."""
        return wrap_deg(self._quantised_deg())

    @cached_property
    def currents(self) -> Complexes:
        """Complex currents, with the largest magnitude at 1."""
        # Not `phases_deg`, which moves a phase near 180° onto it.
        currents = self.amplitudes * unit_phasors(reduce_deg(self._quantised_deg()))
        currents.flags.writeable = False
        return currents

    @property
    def centre_wl(self) -> Floats:
        """The middle of the box that holds the elements."""
        positions = self.positions_wl
        return np.asarray((positions.min(axis=0) + positions.max(axis=0)) / 2)

    @cached_property
    def extent_wl(self) -> float:
        """D, the largest distance between two elements."""
        return float(pdist(self.positions_wl).max(initial=0))


@dataclass(frozen=True, kw_only=True)
class TaperedArray(Array):
    """An evenly spaced array. `sll_db`, of either sign, and `nbar` shape the tapers using them."""

    n: int = 8
    d_wl: float = 0.5
    weighting: str = "uniform"
    sll_db: float = 30.0
    nbar: int = 4

    def __post_init__(self) -> None:
        super().__post_init__()
        check_range("d_wl", self.d_wl, SPACING_RANGE_WL)
        check_choice("weighting", self.weighting, tuple(TAPERS))
        check_range("sll_db", self.sll_db, (-SLL_RANGE_DB[1], SLL_RANGE_DB[1]))
        check_range("sll_db", abs(self.sll_db), SLL_RANGE_DB)
        check_count("nbar", self.nbar, NBAR_RANGE)

    @property
    def weights(self) -> Floats:
        """The taper, with its signs: an extreme Taylor design reverses some elements."""
        return self._feed()[0]

    def _taper(self, n: int) -> Floats:
        return taper_weights(self.weighting, n, self.sll_db, self.nbar)


@dataclass(frozen=True, kw_only=True)
class LinearArray(TaperedArray):
    """`n` elements, `d_wl` apart along `axis`, with currents w_m·exp(j·m·β).

    Give `beta_deg`, or `scan_deg` (the beam's angle from the axis), or neither for β = 0.

    >>> LinearArray(n=10, d_wl=0.25, scan_deg=0).phase_step_deg
    -90.0
    """

    beta_deg: float | None = None
    scan_deg: float | None = None
    axis: str = "z"

    def __post_init__(self) -> None:
        super().__post_init__()
        check_count("n", self.n, N_RANGE)
        check_choice("axis", self.axis, tuple(AXES))
        if self.beta_deg is not None and self.scan_deg is not None:
            raise ArrayError("give beta_deg or scan_deg, not both: each fixes the other")
        if self.beta_deg is not None:
            check_range("beta_deg", self.beta_deg, BETA_RANGE_DEG)
        if self.scan_deg is not None:
            check_range("scan_deg", self.scan_deg, SCAN_RANGE_DEG)

    @property
    def phase_step_deg(self) -> float:
        """β, whether given or derived from the scan angle."""
        if self.scan_deg is None:
            return float(self.beta_deg or 0)
        return -360 * self.d_wl * float(cosdg(self.scan_deg)) + 0.0

    @property
    def beam_angle_deg(self) -> float | None:
        """γ₀, whether given or derived from β; None where |β| > kd."""
        if self.scan_deg is not None:
            return float(self.scan_deg)
        cosine = -self.phase_step_deg / (360 * self.d_wl)
        if abs(abs(cosine) - 1) < 1e-12:
            return 0.0 if cosine > 0 else 180.0
        return math.degrees(math.acos(cosine)) if abs(cosine) < 1 else None

    @property
    def positions_wl(self) -> Floats:
        return self.d_wl * np.arange(self.n)[:, None] * AXES[self.axis]

    @cached_property
    def extent_wl(self) -> float:
        return float(self.d_wl * (self.n - 1))

    def within_a_turn(self) -> Self:
        """The same currents with β in (−180°, 180°]. It has a scan angle if any beam is in view."""
        return replace(self, beta_deg=float(wrap_deg(self.phase_step_deg)), scan_deg=None)

    def psi_deg(self, angle_deg: ArrayLike) -> Floats:
        """ψ = kd·cos γ + β at angles γ from the axis."""
        return np.asarray(
            360 * self.d_wl * cosdg(np.asarray(angle_deg, dtype=float)) + self.phase_step_deg
        )

    def _feed(self) -> tuple[Floats, Floats]:
        return self._taper(self.n), self.phase_step_deg * np.arange(float(self.n))


@dataclass(frozen=True, kw_only=True)
class SteeredArray(Array):
    """An array in the xy plane, phased toward θ = `scan_deg`, φ = `scan_phi_deg`."""

    scan_deg: float = 0.0
    scan_phi_deg: float = 0.0

    def __post_init__(self) -> None:
        super().__post_init__()
        check_range("scan_deg", self.scan_deg, SCAN_RANGE_DEG)
        check_range("scan_phi_deg", self.scan_phi_deg, PHI_RANGE_DEG)

    @property
    def beam_direction(self) -> Floats:
        return unit_vectors(self.scan_deg, self.scan_phi_deg)

    def _steering_deg(self) -> Floats:
        return -360 * self.positions_wl @ self.beam_direction


@dataclass(frozen=True, kw_only=True)
class PlanarArray(TaperedArray, SteeredArray):
    """A grid of `n` along x by `ny` along y, tapered both ways.

    `ny` and `dy_wl` default to `n` and `d_wl`.
    """

    ny: int | None = None
    dy_wl: float | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        check_count("n", self.n, PLANAR_N_RANGE)
        check_count("ny", self.counts[1], PLANAR_N_RANGE)
        check_range("dy_wl", self.spacings_wl[1], SPACING_RANGE_WL)

    @property
    def counts(self) -> tuple[int, int]:
        return self.n, self.n if self.ny is None else self.ny

    @property
    def spacings_wl(self) -> tuple[float, float]:
        return self.d_wl, self.d_wl if self.dy_wl is None else self.dy_wl

    @property
    def positions_wl(self) -> Floats:
        x, y = np.indices(self.counts).reshape(2, -1) * np.array(self.spacings_wl)[:, None]
        return np.column_stack([x, y, np.zeros(len(x))])

    def _feed(self) -> tuple[Floats, Floats]:
        return np.outer(*map(self._taper, self.counts)).ravel(), self._steering_deg()


@dataclass(frozen=True, kw_only=True)
class CircularArray(SteeredArray):
    """`n` equal elements evenly around a ring, the first on the x axis."""

    n: int = 8
    radius_wl: float = 1.0

    def __post_init__(self) -> None:
        super().__post_init__()
        check_count("n", self.n, N_RANGE)
        check_range("radius_wl", self.radius_wl, RADIUS_RANGE_WL)

    @property
    def positions_wl(self) -> Floats:
        return self.radius_wl * unit_vectors(90, 360 * np.arange(self.n) / self.n)

    def _feed(self) -> tuple[Floats, Floats]:
        return np.ones(self.n), self._steering_deg()


def _fits_a_planar_array(positions_wl: Floats) -> bool:
    """Such a grid is quick to solve at any width, so every planar array can become a table."""
    grid = even_grid(positions_wl, np.ones(len(positions_wl), dtype=complex))
    return grid is not None and all(
        len(side) <= PLANAR_N_RANGE[1]
        and np.diff(side).max(initial=0) <= SPACING_RANGE_WL[1] + TOLERANCE_WL
        for side in (grid.x_wl, grid.y_wl)
    )


@dataclass(frozen=True, kw_only=True)
class CustomArray(Array):
    """Any layout: one row of (x, y, z, amplitude, phase in degrees) for each element.

    >>> CustomArray(rows=[(0, 0, 0, 1, 0), (0, 0, 0.25, 1, -90)]).extent_wl
    0.25
    """

    rows: Sequence[Sequence[float]]

    def __post_init__(self) -> None:
        super().__post_init__()
        try:
            widths = [len(row) for row in self.rows]
        except TypeError:
            widths = [0]
        check_count("the number of elements", len(widths), (1, MAX_ELEMENTS))
        if set(widths) != {5} or (table := finite("rows", self.rows)).ndim != 2:
            raise ArrayError("each row needs x, y, z, amplitude and phase_deg")
        object.__setattr__(self, "rows", tuple(map(tuple, table.tolist())))
        if not table[:, 3].any():
            raise ArrayError("every amplitude is zero, so nothing radiates")
        if np.abs(table).max() > 1e100:
            raise ArrayError("rows must hold numbers no larger than 1e100")
        limit = MAX_EXTENT_WL if line_axis(table[:, :3]) is None else MAX_LINE_EXTENT_WL
        if self.extent_wl > limit and not _fits_a_planar_array(table[:, :3]):
            raise ExtentError(self.extent_wl, table[:, :3])

    @classmethod
    def from_array(cls, array: Array) -> Self:
        """The same positions and currents, free to be edited row by row."""
        rows = np.column_stack([array.positions_wl, array.amplitudes, array.feed_phases_deg])
        return cls(rows=rows.tolist(), element=array.element, bits=array.bits)

    @cached_property
    def _table(self) -> Floats:
        table = np.array(self.rows)
        table.flags.writeable = False
        return table

    @property
    def positions_wl(self) -> Floats:
        return self._table[:, :3]

    def _feed(self) -> tuple[Floats, Floats]:
        return self._table[:, 3], self._table[:, 4]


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
