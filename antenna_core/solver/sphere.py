"""The field toward any direction: from the factored form, or else by direct summation."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ..caching import cached_property
from ..common import Complexes, Floats, lengths, log_power_of, unit
from ..model.aperture import Aperture
from ..model.geometry import Grid, even_grid, is_level, middle_wl, plane_frame
from ..model.ground import is_above
from .factors import Factor
from .phasor import cycles_phasor
from .rows import row_factor, summed_level

# Directions × elements held at once: few enough to stay in the processor's cache.
CHUNK = 12_000
# Up to this many elements, a plain sum is as quick as one by rows and columns.
_FEW_ELEMENTS = 16
_SCATTERED = unit(np.random.default_rng(0).normal(size=(48, 3)))


def harmonics(radius_wl: float, margin: float) -> int:
    """How many matter round a circle. Those beyond kR die away faster than exponentially."""
    phase_span = 2 * math.pi * radius_wl
    return math.ceil(phase_span + margin * phase_span ** (1 / 3) + 6)


def _steer(cosines: Floats, offsets_wl: Floats) -> Complexes:
    return cycles_phasor(cosines[:, None] * offsets_wl)


def _steer_evenly(cosines: Floats, offsets_wl: Floats) -> Complexes:
    # Even spacing makes each column a power of one phasor, which spares the exponentials.
    spacing_wl = np.ptp(offsets_wl) / max(len(offsets_wl) - 1, 1)
    first, ratio = _steer(cosines, np.array([offsets_wl[0], spacing_wl])).T
    return np.asarray(first[:, None] * np.vander(ratio, len(offsets_wl), increasing=True))


def _sums_both_ways(
    directions: Floats, positions_wl: Floats, currents: Complexes, *, rough: bool
) -> tuple[Complexes, Complexes]:
    """Σ I·exp(jk r̂·h) toward the directions and away from them, for each column of currents.

    `rough` takes the sines in single precision, which is several times faster.
    """
    count, places = currents.shape[1], np.ascontiguousarray(positions_wl.T)
    single = currents.astype(np.complex64).view(np.float32)
    both = np.concatenate([currents, currents.conj()], axis=1)
    sums = np.empty((2, len(directions), count), complex)
    rows = (4 * CHUNK if rough else CHUNK) // len(currents) + 1
    for first in range(0, len(directions), rows):
        cycles, piece = directions[first : first + rows] @ places, sums[:, first : first + rows]
        if rough:
            cycles -= np.rint(cycles)
            phase = np.multiply(cycles, 2 * np.pi, dtype=np.float32)
            cosines, sines = (
                (wave(phase) @ single).view(np.complex64) for wave in (np.cos, np.sin)
            )
            piece[0], piece[1] = cosines + 1j * sines, cosines - 1j * sines
        else:
            summed = cycles_phasor(cycles) @ both
            piece[0], piece[1] = summed[:, :count], summed[:, count:].conj()
    return sums[0], sums[1]


class SphereField:
    """An aperture about its own centre, scaled so that all elements in phase give 1.

    Over ground it holds the images too, and its pattern runs on below as a mirror image.
    """

    def __init__(self, aperture: Aperture) -> None:
        self.over_ground, aperture = aperture.ground is not None, aperture.imaged
        self.element, self.rows = aperture.element, aperture.rows
        live = aperture.live
        positions_wl, currents = aperture.positions_wl[live], aperture.currents
        self.positions_wl = positions_wl - middle_wl(positions_wl)
        self.currents = currents[live] / np.abs(currents).sum()
        self.radius_wl = float(lengths(self.positions_wl).max())
        # The angle in radians over which the field can change by about its own size.
        self.scale = 1 / (2 * math.pi * self.radius_wl + 1)

    @cached_property
    def faint(self) -> bool:
        """Whether the currents cancel so nearly that single precision would show only noise."""
        samples = np.abs(self.array_factor(_SCATTERED))
        return bool(samples.max() < 2e-4 * np.linalg.norm(self.currents))

    @cached_property
    def grid(self) -> Grid | None:
        return even_grid(self.positions_wl, self.currents)

    @cached_property
    def plane(self) -> Floats | None:
        """Rows of two directions in the plane of the elements and its normal, if they lie flat."""
        if len(self.rows) == 2 or self.grid is not None:
            return np.eye(3)
        frame = plane_frame(self.positions_wl)
        return np.eye(3) if frame is None and is_level(self.positions_wl) else frame

    @cached_property
    def row_factors(self) -> list[Factor]:
        """Each row's factor against the cosine of the angle from its axis."""
        return [row_factor(row) for row in self.rows]

    def _grid_sum(self, grid: Grid, directions: Floats) -> Complexes:
        along_x = _steer_evenly(directions[:, 0], grid.x_wl) @ grid.currents
        return np.einsum("ij,ij->i", along_x, _steer_evenly(directions[:, 1], grid.y_wl))

    def array_factor(self, directions: Floats, *, rough: bool = False) -> Complexes:
        """AF toward unit vectors of shape (..., 3); to about 1e-7 if `rough`."""
        flat, count = directions.reshape(-1, 3), len(self.currents)
        if len(flat) * count <= CHUNK and not rough and (count <= _FEW_ELEMENTS or not self.grid):
            phasors = cycles_phasor(flat.dot(self.positions_wl.T))
            return np.asarray(phasors.dot(self.currents)).reshape(directions.shape[:-1])
        if self.grid is None:
            sums, _ = _sums_both_ways(flat, self.positions_wl, self.currents[:, None], rough=rough)
            return sums.reshape(directions.shape[:-1])
        pieces = np.array_split(flat, len(flat) * max(self.grid.currents.shape) // (4 * CHUNK) + 1)
        parts = [self._grid_sum(self.grid, piece) for piece in pieces]
        return np.concatenate(parts).reshape(directions.shape[:-1])

    def log_power(self, directions: Floats) -> Floats:
        """ln(total power), element included."""
        if not self.rows:
            field = self.array_factor(directions)
            return log_power_of(
                field if self.element.isotropic else field * self.element.field(directions)
            )
        level = summed_level(self.rows, directions.reshape(-1, 3)).reshape(directions.shape[:-1])
        if self.element.isotropic:
            return level
        return level + log_power_of(self.element.field(directions))

    def lit_log_power(self, directions: Floats) -> Floats:
        """`log_power`, with nothing under the ground."""
        level = self.log_power(directions)
        return np.where(is_above(directions), level, -np.inf) if self.over_ground else level

    def rough_field(self, directions: Floats) -> Floats:
        """|total field|, to the accuracy of a picture."""
        size = np.abs(self.array_factor(directions, rough=not self.faint))
        return np.asarray(size * self.element.field(directions))

    def rough_sizes_both_ways(self, directions: Floats) -> tuple[Floats, Floats]:
        """|AF| toward unit vectors of shape (..., 3), and away from them."""
        flat, shape = directions.reshape(-1, 3), directions.shape[:-1]
        toward, away = _sums_both_ways(flat, self.positions_wl, self.currents[:, None], rough=True)
        return np.abs(toward).reshape(shape), np.abs(away).reshape(shape)

    def rings(self, frame: Floats, theta: float, half_count: int, *, rough: bool) -> Complexes:
        """AF round the rings at θ and π − θ from the frame's last row: shape (2, 2·half_count).

        Opposite points of both rings share their sines and cosines, which are most of the cost.
        """
        phi = np.pi * np.arange(half_count) / half_count
        level = math.sin(theta) * np.column_stack([np.cos(phi), np.sin(phi)]) @ frame[:2]
        heights = math.cos(theta) * np.array([1.0, -1.0])
        lifted = self.currents[:, None] * _steer(self.positions_wl @ frame[2], heights)
        return np.concatenate(_sums_both_ways(level, self.positions_wl, lifted, rough=rough)).T

    def plane_size(self, frame: Floats, u: Floats, v: Floats, *, rough: bool) -> Floats:
        """|AF| of a flat array over the cosines along its plane, of shape (len(u), len(v))."""
        if self.grid is None:
            left = _steer(u, self.positions_wl @ frame[0]) * self.currents
            right = _steer(v, self.positions_wl @ frame[1])
        else:
            left, right = _steer(u, self.grid.x_wl) @ self.grid.currents, _steer(v, self.grid.y_wl)
        whole = np.complex64 if rough else np.complex128
        return np.abs(left.astype(whole) @ right.T.astype(whole))


class LevelField(SphereField):
    """A level array over ground: its field in free space, times the ground factor."""

    def __init__(self, aperture: Aperture) -> None:
        super().__init__(aperture)
        self.free = SphereField(replace(aperture, ground=None))
        self.ground_field, self.height_wl = aperture.ground_field, aperture.height_wl or 0.0
        self.grid = self.plane = None

    def array_factor(self, directions: Floats, *, rough: bool = False) -> Complexes:
        return self.free.array_factor(directions, rough=rough) * self.ground_field(directions)

    def log_power(self, directions: Floats) -> Floats:
        return self.free.log_power(directions) + log_power_of(self.ground_field(directions))


@lru_cache(maxsize=12)
def sphere_field(aperture: Aperture) -> SphereField:
    # Elements in one place make a line with their images, which has an exact method of its own.
    if aperture.ground_row and aperture.imaged.axis is None:
        return LevelField(aperture)
    return SphereField(aperture)
