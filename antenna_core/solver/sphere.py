"""The array factor toward any direction, by direct summation."""

import numpy as np

from ..common import Complexes, Floats, log_power_of
from ..model.arrays import Array
from ..model.elements import element_field
from ..model.geometry import even_grid

# Directions × elements held at once: 8 MB of complex numbers.
CHUNK = 500_000
# Under this share of the in-phase sum, a pattern needs more digits than single precision has.
FAINT = 0.01


def _steer(cosines: Floats, offsets_wl: Floats) -> Complexes:
    return np.exp(2j * np.pi * np.outer(cosines, offsets_wl))


def _steer_evenly(cosines: Floats, offsets_wl: Floats) -> Complexes:
    # Even spacing makes each column a power of one phasor, which spares the exponentials.
    spacing_wl = np.ptp(offsets_wl) / max(len(offsets_wl) - 1, 1)
    first, ratio = _steer(cosines, np.array([offsets_wl[0], spacing_wl])).T
    return np.asarray(first[:, None] * np.vander(ratio, len(offsets_wl), increasing=True))


class SphereField:
    """An array about its own centre, scaled so that all elements in phase give 1."""

    def __init__(self, array: Array) -> None:
        self.element = array.element
        self.positions_wl = array.positions_wl - array.centre_wl
        self.currents = array.currents / np.abs(array.currents).sum()
        self.radius_wl = float(np.linalg.norm(self.positions_wl, axis=1).max())
        self.grid = even_grid(self.positions_wl, self.currents)

    def _sum(self, directions: Floats) -> Complexes:
        if self.grid is None:
            return np.asarray(
                np.exp(2j * np.pi * (directions @ self.positions_wl.T)) @ self.currents
            )
        along_x = _steer_evenly(directions[:, 0], self.grid.x_wl) @ self.grid.currents
        return np.asarray(
            np.einsum("ij,ij->i", along_x, _steer_evenly(directions[:, 1], self.grid.y_wl))
        )

    def array_factor(self, directions: Floats) -> Complexes:
        """AF toward unit vectors of shape (..., 3)."""
        flat = directions.reshape(-1, 3)
        width = len(self.currents) if self.grid is None else 2 * max(self.grid.currents.shape)
        pieces = np.array_split(flat, len(flat) * width // CHUNK + 1)
        return np.concatenate([self._sum(piece) for piece in pieces]).reshape(directions.shape[:-1])

    def log_power(self, directions: Floats) -> Floats:
        """ln(total power), element included."""
        return log_power_of(self.array_factor(directions) * element_field(self.element, directions))

    def rough_field(self, directions: Floats) -> Floats:
        """|total field| to about 1e-5, in single precision, which is several times faster."""
        flat = directions.reshape(-1, 3)
        if self.grid is not None:
            size = np.abs(self.array_factor(flat))
        else:
            phases = (2 * np.pi * self.positions_wl.T).astype(np.float32)
            parts = np.column_stack([self.currents.real, self.currents.imag]).astype(np.float32)
            sizes = []
            for piece in np.array_split(flat, 8 * len(flat) * len(parts) // CHUNK + 1):
                phase = piece.astype(np.float32) @ phases
                cos, sin = np.cos(phase) @ parts, np.sin(phase) @ parts
                sizes.append(np.hypot(cos[:, 0] - sin[:, 1], cos[:, 1] + sin[:, 0]))
            size = np.concatenate(sizes)
            if size.max() < FAINT:
                size = np.abs(self.array_factor(flat))
        return np.asarray(size * element_field(self.element, flat)).reshape(directions.shape[:-1])

    def rough_rings(self, theta: float, half_count: int) -> tuple[Floats, Floats]:
        """Directions round the rings at θ and π − θ, and |total field| there in single precision.

        Opposite points of both rings share their sines and cosines, which are most of the cost.
        """
        phi = np.pi * np.arange(half_count) / half_count
        level = np.sin(theta) * np.column_stack([np.cos(phi), np.sin(phi)])
        heights = np.cos(theta) * np.array([1.0, -1.0])
        lifted = self.currents[:, None] * _steer(self.positions_wl[:, 2], heights)
        parts = lifted.astype(np.complex64).view(np.float32)
        places = self.positions_wl[:, :2].T.astype(np.float32)
        phase = (2 * np.pi * level).astype(np.float32) @ places
        cos, sin = ((wave(phase) @ parts).view(np.complex64) for wave in (np.cos, np.sin))
        size = np.abs(np.concatenate([cos + 1j * sin, cos - 1j * sin])).ravel()
        directions = np.column_stack(
            [np.repeat(np.vstack([level, -level]), 2, axis=0), np.tile(heights, 2 * half_count)]
        )
        return directions, size * element_field(self.element, directions[:1])

    def uv_size(self, u: Floats, v: Floats) -> Floats:
        """|AF| of a level array over direction cosines, of shape (len(u), len(v))."""
        if self.grid is None:
            left = _steer(u, self.positions_wl[:, 0]) * self.currents
            right = _steer(v, self.positions_wl[:, 1])
        else:
            left, right = _steer(u, self.grid.x_wl) @ self.grid.currents, _steer(v, self.grid.y_wl)
        size = np.abs(left.astype(np.complex64) @ right.T.astype(np.complex64))
        return np.asarray(size if size.max() >= FAINT else np.abs(left @ right.T))
