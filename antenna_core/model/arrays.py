"""The arrays: validated, frozen descriptions. Lengths are in design wavelengths."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields, replace
from functools import lru_cache
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial.distance import pdist
from scipy.special import cosdg

from ..caching import cached_property
from ..common import (
    ArrayError,
    Complexes,
    Floats,
    angle_list,
    check_choice,
    check_count,
    check_range,
    unit_vectors,
    wrap_deg,
)
from . import feed
from .aperture import Aperture, Row, refitted
from .coupling import SOURCE_RANGE_OHM, impedance_matrix_ohm
from .cuts import PLANES
from .elements import ELEMENTS, Q_RANGE, Element, adjusted
from .feed import Feed
from .geometry import AXES, ORIENTATIONS, PHI_RANGE_DEG, UP, even_grid, middle_wl
from .ground import GROUND_RANGE_WL, Ground, ground_under, image_sign
from .progression import Progression
from .synthesis import (
    MOST_WITH_ZEROS,
    SECTORS,
    SYNTHESES,
    USUAL_SECTOR_DEG,
    Design,
    differenced,
    for_a_sector,
    from_zeros,
    uniform_zeros_deg,
)
from .tapers import TAPERS, taper_design

N_RANGE = (1, 256)
PLANAR_N_RANGE = (1, 32)
SPACING_RANGE_WL = (0.01, 10.0)
RADIUS_RANGE_WL = (0.01, 20.0)
BETA_RANGE_DEG = (-3600.0, 3600.0)
SCAN_RANGE_DEG = (0.0, 180.0)
SLL_RANGE_DB = (10.0, 100.0)
NBAR_RANGE = (2, 20)
KAISER_RANGE = (0.0, 20.0)
CUT_RANGE_DEG = (-180.0, 360.0)
ZERO_RANGE_DEG = (-360.0, 360.0)
MOST_NULLS = 8
BITS_RANGE = (0, 16)
RATIO_RANGE = (0.25, 4.0)
STEERINGS = ("phase", "delay")
MAX_ELEMENTS = 1024
MAX_EXTENT_WL = 100.0
MAX_GRID_EXTENT_WL = 440.0
MAX_LINE_EXTENT_WL = 2600.0


@dataclass(frozen=True, kw_only=True, repr=False)
class Array(ABC):
    """Identical elements, and all that every layout shares.

    - `orient` is a dipole's or a loop's axis, or the way that a cosine element faces: "x", "y" or
      "z". Such an element's field is cos^`q` of the angle from there.
    - `bits` rounds every phase to a multiple of 360° / 2**bits; 0 leaves them exact.
    - `off` lists the elements that get no feed, counted from 1.
    - `null_at_deg` lists angles toward which the feed is changed, as little as it can be, to make
      a null. A line's are from its axis. Any other array's lie in the cut that `null_cut` and
      `null_phi_deg` name, as `cut` and `cut_phi_deg` do for `analyze`.
    - `ground_wl` is the height of the lowest element's centre over a conducting plane.
    - `freq_ratio` is the operating over the design frequency. `steering` is by "phase", or by
      "delay", which scales the steering phases with the frequency.
    - With `coupling`, the feed is the voltages of generators behind `zs_ohm`, and the currents
      of the half-wave dipoles follow from their mutual impedances.
    """

    element: str = "isotropic"
    bits: int = 0
    off: Sequence[int] = ()
    q: float = 1.0
    orient: str | None = None
    ground_wl: float | None = None
    freq_ratio: float = 1.0
    steering: str = "phase"
    coupling: bool = False
    zs_ohm: float = 50.0
    null_at_deg: Sequence[float] = ()
    null_cut: str = "elevation"
    null_phi_deg: float | None = None

    def __post_init__(self) -> None:
        check_choice("element", self.element, tuple(ELEMENTS))
        check_count("bits", self.bits, BITS_RANGE)
        check_range("q", self.q, Q_RANGE)
        if self.orient is not None:
            check_choice("orient", self.orient, tuple(ORIENTATIONS))
        if self.ground_wl is not None:
            check_range("ground_wl", self.ground_wl, GROUND_RANGE_WL)
            image_sign(ELEMENTS[self.element])
        check_range("freq_ratio", self.freq_ratio, RATIO_RANGE)
        check_choice("steering", self.steering, STEERINGS)
        if self.coupling not in (False, True):
            raise ArrayError(f"coupling must be True or False, not {self.coupling!r}")
        check_range("zs_ohm", self.zs_ohm, SOURCE_RANGE_OHM)
        if isinstance(self.off, str) or not isinstance(self.off, Iterable):
            raise ArrayError(f"off must be a list of element numbers, not {self.off!r}")
        numbers = list(self.off)
        for number in numbers:
            check_count("each number in off", number, (1, MAX_ELEMENTS))
        object.__setattr__(self, "off", tuple(sorted(set(map(int, numbers)))))
        nulls_deg = angle_list("null_at_deg", self.null_at_deg, CUT_RANGE_DEG)
        check_count("the number of angles in null_at_deg", len(nulls_deg), (0, MOST_NULLS))
        object.__setattr__(self, "null_at_deg", nulls_deg)
        check_choice("null_cut", self.null_cut, PLANES)
        if self.null_phi_deg is not None:
            check_range("null_phi_deg", self.null_phi_deg, PHI_RANGE_DEG)

    def _given(self) -> list[str]:
        """The arguments that differ from their defaults, a layout's own first."""
        shared = {field.name for field in fields(Array)}
        return [
            f"{field.name}={value!r}"
            for field in sorted(
                fields(self), key=lambda field: (field.name != "n", field.name in shared)
            )
            if field.name != "rows"
            and ((value := getattr(self, field.name)) != field.default or field.name == "n")
        ]

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(self._given())})"

    @property
    @abstractmethod
    def positions_wl(self) -> Floats:
        """Element positions, of shape (count, 3)."""

    @abstractmethod
    def _feed(self) -> tuple[Floats | Complexes, Floats]:
        """Weights, and the steering phases in degrees."""

    @cached_property
    def _asked(self) -> Feed:
        """The taper and the steering, at the design frequency."""
        weights, steering_deg = self._feed()
        return feed.steered(feed.weighted(weights), steering_deg)

    def _at_frequency(self, given: Feed, unrounded: Feed) -> Feed:
        if self._phase_scale == 1:
            return given
        return feed.delayed(given, unrounded.phases_deg - self._feed()[1], self._phase_scale)

    @cached_property
    def _even(self) -> Feed:
        """The feed that the layout's factored form describes."""
        return self._at_frequency(self._asked, self._asked)

    def _has_a_feed(self) -> np.ndarray:
        """Which elements the layout itself leaves on."""
        return np.ones(len(self.positions_wl), dtype=bool)

    @property
    def switched_on(self) -> np.ndarray:
        """Which elements have a feed, even one of no size."""
        on = self._has_a_feed()
        return on & ~np.isin(np.arange(1, len(on) + 1), self.off)

    def _null_paths_wl(self) -> Floats:
        angles_deg = np.array(self.null_at_deg)
        if (axis := self._axis()) is not None:
            directions = np.outer(cosdg(angles_deg), axis)
        elif self.null_cut == "azimuth":
            directions = unit_vectors(90, angles_deg)
        else:
            usual_deg = self.scan_phi_deg if isinstance(self, SteeredArray) else 0
            phi_deg = usual_deg if self.null_phi_deg is None else self.null_phi_deg
            directions = unit_vectors(angles_deg, phi_deg)
        return directions @ (self.positions_wl - self.centre_wl).T

    @cached_property
    def _wanted(self) -> Feed:
        """What the phase shifters are asked for, with elements off and nulls placed."""
        fed = feed.switched_off(self._asked, self.off)
        if not self.null_at_deg:
            return fed
        return feed.nulled(fed, self._null_paths_wl(), self.switched_on)

    @cached_property
    def _driven(self) -> Feed:
        """What reaches the elements' terminals."""
        rounded = feed.quantised(self._wanted, self.bits)
        return self._even if rounded is self._asked else self._at_frequency(rounded, self._wanted)

    @cached_property
    def _flowing(self) -> Feed:
        if not self.coupling:
            return self._driven
        return feed.coupled(self._driven, self._impedances_ohm, self.zs_ohm)

    @property
    def _phase_scale(self) -> float:
        return self.freq_ratio if self.steering == "delay" else 1.0

    @cached_property
    def _places_wl(self) -> Floats:
        """The positions in wavelengths of the operating frequency."""
        if self.freq_ratio == 1:
            return self.positions_wl
        extent_wl, places_wl = self.freq_ratio * self.extent_wl, self.freq_ratio * self.positions_wl
        limit_wl = MAX_EXTENT_WL if self._axis() is None else MAX_LINE_EXTENT_WL
        if extent_wl > limit_wl and even_grid(places_wl, np.ones(len(places_wl), complex)):
            limit_wl = max(limit_wl, MAX_GRID_EXTENT_WL)
        if extent_wl > limit_wl and self.freq_ratio > 1:
            raise ArrayError(
                f"at {self.freq_ratio:g} times its design frequency the array is {extent_wl:.6g} "
                f"wavelengths across; the limit for this layout is {limit_wl:g}"
            )
        return places_wl

    @property
    def facing(self) -> str | None:
        """`orient`, or else the way that a cosine element faces: on a line, broadside."""
        if self.orient is not None or self.element != "cosine":
            return self.orient
        axis = self._axis()
        return "z" if axis is None else {AXES["z"]: "x", AXES["x"]: "y"}.get(tuple(axis), "z")

    @cached_property
    def _element(self) -> Element:
        axis = None if self.facing is None else ORIENTATIONS[self.facing]
        return adjusted(ELEMENTS[self.element], axis, self.q if self.element == "cosine" else None)

    @cached_property
    def _ground(self) -> Ground | None:
        if self.ground_wl is None:
            return None
        return ground_under(self._places_wl, self._element, self.freq_ratio * self.ground_wl)

    @property
    def _impedances_ohm(self) -> Complexes:
        return impedance_matrix_ohm(self._places_wl, self._element, self._ground)

    def _rows(self) -> tuple[Row, ...]:
        return ()

    def _axis(self) -> Floats | None:
        return None

    def _aperture(self) -> Aperture:
        return Aperture(
            self._places_wl,
            self.currents,
            self._element,
            self._even.phases_deg,
            refitted(self._rows(), self._even, self._flowing),
            self._axis(),
            ground=self._ground,
        )

    @property
    def beam_direction(self) -> Floats | None:
        """The unit vector that the phases are worked out for, where the array names one."""
        return None

    @property
    def amplitudes(self) -> Floats:
        """Magnitudes of the currents that flow, with the largest at 1."""
        return self._flowing.amplitudes.copy()

    @property
    def feed_amplitudes(self) -> Floats:
        """Amplitudes as asked for, before any coupling."""
        return self._driven.amplitudes.copy()

    @property
    def feed_currents(self) -> Complexes:
        """The currents that would flow without coupling. With it, the generators' voltages."""
        return self._driven.currents

    @property
    def impedance_matrix_ohm(self) -> Complexes | None:
        """Self and mutual impedances, images included. None without coupling."""
        return self._impedances_ohm.copy() if self.coupling else None

    @property
    def active_impedance_ohm(self) -> Complexes | None:
        """Voltage over current at each element's terminals, or NaN where it has no feed."""
        if not self.coupling:
            return None
        fed = (self._driven.amplitudes > 0) & (self.currents != 0)
        missing = np.full(len(fed), complex(math.nan, math.nan))
        return np.divide(self._impedances_ohm @ self.currents, self.currents, missing, where=fed)

    @property
    def feed_phases_deg(self) -> Floats:
        """Phases as asked for: neither wrapped nor quantised."""
        return self._wanted.phases_deg.copy()

    @property
    def phases_deg(self) -> Floats:
        """Phases of the currents that flow, within (−180°, 180°]."""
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


@dataclass(frozen=True, kw_only=True, repr=False)
class TaperedArray(Array):
    """An evenly spaced array.

    `sll_db`, of either sign, `nbar` and `kaiser_beta` shape the tapers that use them.
    `difference` reverses the first half of a line, or of each row along x, and switches off a
    centre element.
    """

    n: int = 8
    d_wl: float = 0.5
    weighting: str = "uniform"
    sll_db: float = 30.0
    nbar: int = 4
    kaiser_beta: float = 6.0
    difference: bool = False

    def __post_init__(self) -> None:
        super().__post_init__()
        check_range("d_wl", self.d_wl, SPACING_RANGE_WL)
        syntheses = SYNTHESES if isinstance(self, LinearArray) else ()
        check_choice("weighting", self.weighting, (*TAPERS, *syntheses))
        check_range("kaiser_beta", self.kaiser_beta, KAISER_RANGE)
        if self.difference not in (False, True):
            raise ArrayError(f"difference must be True or False, not {self.difference!r}")
        check_range("sll_db", self.sll_db, (-SLL_RANGE_DB[1], SLL_RANGE_DB[1]))
        check_range("sll_db", abs(self.sll_db), SLL_RANGE_DB)
        check_count("nbar", self.nbar, NBAR_RANGE)

    @property
    def weights(self) -> Floats | Complexes:
        """The taper, with its signs: an extreme Taylor design reverses some elements."""
        return self._feed()[0]

    @property
    def has_plain_beam(self) -> bool:
        """Whether a taper gives it one beam, where the phases aim."""
        return self.weighting in TAPERS and not self.difference

    def _taper(self, n: int) -> Design:
        return taper_design(self.weighting, n, self.sll_db, self.nbar, self.kaiser_beta)

    @cached_property
    def _first_row(self) -> Design:
        return differenced(self._taper(self.n)) if self.difference else self._taper(self.n)

    def _has_a_feed(self) -> np.ndarray:
        is_centre = self.difference & (2 * np.arange(self.n) == self.n - 1)
        return np.repeat(~is_centre, len(self.positions_wl) // self.n)

    def _row(self, axis: Floats, design: Design, spacing_wl: float, step_deg: float) -> Row:
        spacing_wl, step_deg = self.freq_ratio * spacing_wl, self._phase_scale * step_deg
        return Row(axis, spacing_wl, step_deg, design.polynomial, beam_deg=design.beam_deg)


@dataclass(frozen=True, kw_only=True, repr=False)
class LinearArray(TaperedArray):
    """`n` elements, `d_wl` apart along `axis`, with currents w_m·exp(j·m·β).

    Give `beta_deg`, or `scan_deg` (the beam's angle from the axis), or neither for β = 0.

    Besides the tapers, `weighting` may be "zeros", for the N − 1 zeros at ψ = `zeros_deg`; or
    "fourier" or "woodward", for a beam that fills the angles `sector_deg` at β = 0.

    >>> LinearArray(n=10, d_wl=0.25, scan_deg=0).phase_step_deg
    -90.0
    """

    beta_deg: float | None = None
    scan_deg: float | None = None
    axis: str = "z"
    zeros_deg: Sequence[float] | None = None
    sector_deg: Sequence[float] = USUAL_SECTOR_DEG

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
        sector_deg = tuple(sorted(angle_list("sector_deg", self.sector_deg, SCAN_RANGE_DEG)))
        if len(sector_deg) != 2 or sector_deg[1] - sector_deg[0] < 0.01:
            raise ArrayError(f"sector_deg must be two angles apart, not {self.sector_deg!r}")
        object.__setattr__(self, "sector_deg", sector_deg)
        if self.zeros_deg is not None:
            zeros_deg = angle_list("zeros_deg", self.zeros_deg, ZERO_RANGE_DEG)
            object.__setattr__(self, "zeros_deg", zeros_deg)
        if self.weighting == "zeros":
            self._check_zeros()

    def _check_zeros(self) -> None:
        if self.n > MOST_WITH_ZEROS:
            raise ArrayError(
                f"zeros can be chosen for at most {MOST_WITH_ZEROS} elements, not {self.n}"
            )
        if self.zeros_deg is not None and len(self.zeros_deg) != self.n - 1:
            raise ArrayError(
                f"{self.n} elements have {self.n - 1} zeros, but {len(self.zeros_deg)} are given"
            )

    def _taper(self, n: int) -> Design:
        if self.weighting == "zeros":
            return from_zeros(tuple(self.zeros_deg or uniform_zeros_deg(n)))
        if self.weighting in SECTORS:
            return for_a_sector(self.weighting, n, self.d_wl, tuple(self.sector_deg))
        return super()._taper(n)

    @property
    def phase_step_deg(self) -> float:
        """β, whether given or derived from the scan angle."""
        if self.scan_deg is None:
            return float(self.beta_deg or 0)
        return -360 * self.d_wl * float(cosdg(self.scan_deg)) + 0.0

    @property
    def beam_angle_deg(self) -> float | None:
        """γ₀, whether given or derived from β; None where |β| > kd."""
        return self._designed.beam_angle_deg

    @property
    def _designed(self) -> Progression:
        return Progression(self.n, self.d_wl, self.phase_step_deg, self.scan_deg)

    @cached_property
    def operated(self) -> Progression:
        """The spacing, phase step and beam angle at the operating frequency."""
        if self.freq_ratio == 1:
            return self._designed
        scan_deg = self.beam_angle_deg if self.steering == "delay" else None
        step_deg = self._phase_scale * self.phase_step_deg
        return Progression(self.n, self.freq_ratio * self.d_wl, step_deg, scan_deg)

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
        return self.operated.psi_deg(angle_deg)

    def _feed(self) -> tuple[Floats | Complexes, Floats]:
        return self._first_row.weights, self.phase_step_deg * np.arange(float(self.n))

    def _axis(self) -> Floats:
        return np.array(AXES[self.axis])

    def _rows(self) -> tuple[Row, ...]:
        return (self._row(self._axis(), self._first_row, self.d_wl, self.phase_step_deg),)


@dataclass(frozen=True, kw_only=True, repr=False)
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

    def _aim(self) -> Floats | None:
        """Where the elements add in phase at the operating frequency, if that is in view."""
        aim = self.beam_direction
        if self._phase_scale != self.freq_ratio:
            u, v = aim[:2] / self.freq_ratio
            if (height_squared := 1 - u * u - v * v) < -1e-12:
                return None
            aim = np.array([u, v, math.copysign(math.sqrt(max(height_squared, 0)), aim[2] + 0.0)])
        # The same phases aim at the mirror image, which may be the only one that is lit.
        faces_up = self._element.front_power is not None and self._element.frame[2] @ UP == 1
        return aim * (1, 1, -1) if aim[2] < 0 and (faces_up or self._ground) else aim

    def _aperture(self) -> Aperture:
        return replace(super()._aperture(), aim=self._aim(), aim_phi_deg=self.scan_phi_deg)


@dataclass(frozen=True, kw_only=True, repr=False)
class PlanarArray(TaperedArray, SteeredArray):
    """A grid of `n` along x by `ny` along y, `d_wl` and `dy_wl` wavelengths apart.

    `ny` and `dy_wl` default to `n` and `d_wl`. It is tapered both ways by `weighting`, and steered
    to θ = `scan_deg` from z at the azimuth `scan_phi_deg`. `Array` has the other keywords.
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

    @property
    def _sides(self) -> tuple[Design, Design]:
        return self._first_row, self._taper(self.counts[1])

    def _feed(self) -> tuple[Floats | Complexes, Floats]:
        return np.outer(*(side.weights for side in self._sides)).ravel(), self._steering_deg()

    def _rows(self) -> tuple[Row, ...]:
        steps_deg = self.beta_x_deg, self.beta_y_deg
        sides = zip(np.eye(3)[:2], self._sides, self.spacings_wl, steps_deg, strict=True)
        return tuple(self._row(*side) for side in sides if len(side[1].weights) > 1)

    def _aperture(self) -> Aperture:
        length_wl = self.n * self.d_wl * self.freq_ratio
        return replace(super()._aperture(), split=0.5 / length_wl if self.difference else 0)


@dataclass(frozen=True, kw_only=True, repr=False)
class CircularArray(SteeredArray):
    """`n` equal elements evenly around a ring of `radius_wl` wavelengths, the first on the x axis.

    It is steered to θ = `scan_deg` from z at the azimuth `scan_phi_deg`. `Array` has the other
    keywords.
    """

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
