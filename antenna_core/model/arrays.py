"""The arrays: validated, frozen descriptions. Lengths are in wavelengths."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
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
    unit_vectors,
    wrap_deg,
)
from . import feed
from .aperture import Aperture, Row, refitted
from .elements import ELEMENTS
from .feed import Feed
from .geometry import AXES, PHI_RANGE_DEG, TOLERANCE_WL, even_grid, line_axis, middle_wl
from .tapers import TAPERS, taper_design

N_RANGE = (1, 256)
PLANAR_N_RANGE = (1, 32)
SPACING_RANGE_WL = (0.01, 10.0)
RADIUS_RANGE_WL = (0.01, 20.0)
BETA_RANGE_DEG = (-3600.0, 3600.0)
SCAN_RANGE_DEG = (0.0, 180.0)
SLL_RANGE_DB = (10.0, 100.0)
NBAR_RANGE = (2, 20)
BITS_RANGE = (0, 16)
MAX_ELEMENTS = 1024
MAX_EXTENT_WL = 100.0
MAX_LINE_EXTENT_WL = 2600.0


@dataclass(frozen=True, kw_only=True)
class Array(ABC):
    """Identical elements with imposed currents.

    `bits` rounds every phase to a multiple of 360° / 2**bits; 0 leaves them exact.
    `off` lists the elements that get no feed, counted from 1.
    """

    element: str = "isotropic"
    bits: int = 0
    off: Sequence[int] = ()

    def __post_init__(self) -> None:
        check_choice("element", self.element, tuple(ELEMENTS))
        check_count("bits", self.bits, BITS_RANGE)
        if isinstance(self.off, str) or not isinstance(self.off, Iterable):
            raise ArrayError(f"off must be a list of element numbers, not {self.off!r}")
        numbers = list(self.off)
        for number in numbers:
            check_count("each number in off", number, (1, MAX_ELEMENTS))
        object.__setattr__(self, "off", tuple(sorted(set(map(int, numbers)))))

    @property
    @abstractmethod
    def positions_wl(self) -> Floats:
        """Element positions, of shape (count, 3)."""

    @abstractmethod
    def _feed(self) -> tuple[Floats | Complexes, Floats]:
        """Weights, and the steering phases in degrees."""

    @cached_property
    def _asked(self) -> Feed:
        """The feed that the layout's factored form describes."""
        weights, steering_deg = self._feed()
        return feed.steered(feed.weighted(weights), steering_deg)

    @cached_property
    def _flowing(self) -> Feed:
        """The feed after every later step."""
        return feed.quantised(feed.switched_off(self._asked, self.off), self.bits)

    def _rows(self) -> tuple[Row, ...]:
        return ()

    def _axis(self) -> Floats | None:
        return None

    def _aperture(self) -> Aperture:
        return Aperture(
            self.positions_wl,
            self.currents,
            ELEMENTS[self.element],
            self._asked.phases_deg,
            refitted(self._rows(), self._asked, self._flowing),
            self._axis(),
        )

    @property
    def beam_direction(self) -> Floats | None:
        """The unit vector that the phases steer toward, where the array names one."""
        return None

    @property
    def amplitudes(self) -> Floats:
        """Current magnitudes, with the largest at 1."""
        return self._flowing.amplitudes.copy()

    @property
    def feed_phases_deg(self) -> Floats:
        """Phases as asked for: neither wrapped nor quantised."""
        return self._asked.phases_deg.copy()

    @property
    def phases_deg(self) -> Floats:
        """Current phases within (−180°, 180°], after quantisation."""
        return wrap_deg(self._flowing.phases_deg)

    @cached_property
    def currents(self) -> Complexes:
        """Complex currents, with the largest magnitude at 1."""
        currents = self._flowing.currents
        currents.flags.writeable = False
        return currents

    @property
    def centre_wl(self) -> Floats:
        """The middle of the box that holds the elements."""
        return middle_wl(self.positions_wl)

    @cached_property
    def extent_wl(self) -> float:
        """D, the largest distance between two elements."""
        return float(pdist(self.positions_wl).max(initial=0))


@lru_cache(maxsize=16)
def aperture_of(array: Array) -> Aperture:
    """Equal arrays get the very same aperture, and so share all that is solved for it."""
    return array._aperture()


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
    def weights(self) -> Floats | Complexes:
        """The taper, with its signs: an extreme Taylor design reverses some elements."""
        return self._feed()[0]

    def _taper(self, n: int) -> Floats | Complexes:
        return taper_design(self.weighting, n, self.sll_db, self.nbar)[0]

    def _row(self, axis: Floats, n: int, spacing_wl: float, step_deg: float) -> Row:
        polynomial = taper_design(self.weighting, n, self.sll_db, self.nbar)[1]
        return Row(axis, spacing_wl, step_deg, polynomial)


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

    def _feed(self) -> tuple[Floats | Complexes, Floats]:
        return self._taper(self.n), self.phase_step_deg * np.arange(float(self.n))

    def _axis(self) -> Floats:
        return np.array(AXES[self.axis])

    def _rows(self) -> tuple[Row, ...]:
        return (self._row(self._axis(), self.n, self.d_wl, self.phase_step_deg),)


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

    def _aperture(self) -> Aperture:
        return replace(super()._aperture(), aim=self.beam_direction, aim_phi_deg=self.scan_phi_deg)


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

    @property
    def beta_x_deg(self) -> float:
        """The phase step along x."""
        return -360 * self.spacings_wl[0] * float(self.beam_direction[0]) + 0.0

    @property
    def beta_y_deg(self) -> float:
        """The phase step along y."""
        return -360 * self.spacings_wl[1] * float(self.beam_direction[1]) + 0.0

    def _feed(self) -> tuple[Floats | Complexes, Floats]:
        return np.outer(*map(self._taper, self.counts)).ravel(), self._steering_deg()

    def _rows(self) -> tuple[Row, ...]:
        steps_deg = self.beta_x_deg, self.beta_y_deg
        sides = zip(np.eye(3)[:2], self.counts, self.spacings_wl, steps_deg, strict=True)
        return tuple(self._row(axis, n, *more) for axis, n, *more in sides if n > 1)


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
        len(side) <= PLANAR_N_RANGE[1]
        and np.diff(side).max(initial=0) <= SPACING_RANGE_WL[1] + TOLERANCE_WL
        for side in (grid.x_wl, grid.y_wl)
    )


@dataclass(frozen=True, kw_only=True)
class CustomArray(Array):
    """Any layout: one row of (x, y, z, amplitude, phase in degrees) for each element.

    An amplitude may be negative or complex.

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
