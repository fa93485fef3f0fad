"""The feed of a line, a grid or a ring, element by element from the definitions."""

import numpy as np
from scipy.signal import windows

from tests.core.real_oracle import Plain

_TAPERS = {"uniform": np.ones, "cosine": windows.cosine, "hamming": windows.hamming}


def cells(array):
    """Each element's numbers along the sides, and its place in wavelengths."""
    if hasattr(array, "radius_wl"):
        turns = 2 * np.pi * np.arange(array.n) / array.n
        ways = np.column_stack([np.cos(turns), np.sin(turns), 0 * turns])
        return [((m,), array.radius_wl * way) for m, way in enumerate(ways)]
    if hasattr(array, "axis"):
        return [((m,), array.d_wl * m * np.eye(3)["xyz".index(array.axis)]) for m in range(array.n)]
    nx, ny, is_shifted = array.n, array.ny or array.n, array.lattice == "triangular"
    dy_wl = array.dy_wl or array.d_wl * (np.sqrt(3) / 2 if is_shifted else 1)
    return [
        ((i, j), np.array([array.d_wl * (i + is_shifted * (j % 2) / 2), dy_wl * j, 0]))
        for i in range(nx)
        for j in range(ny)
        if array.outline == "rectangle"
        or ((2 * i + 1 - nx) / nx) ** 2 + ((2 * j + 1 - ny) / ny) ** 2 <= 1
    ]


def _taper(array, numbers):
    if not hasattr(array, "weighting"):
        return 1
    sides = [_TAPERS[array.weighting](n) for n in (array.n, getattr(array, "ny", None) or array.n)]
    return np.prod([side[k] / side.max() for side, k in zip(sides, numbers, strict=False)])


def places_and_feed(array):
    """The feed is in units of full scale."""
    numbers, places_wl = zip(*cells(array), strict=True)
    places_wl, count = np.array(places_wl), len(numbers)
    theta, phi = np.radians([array.scan_deg, getattr(array, "scan_phi_deg", 0)])
    aim = [np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)]
    along = places_wl.sum(axis=1) * np.cos(theta) if hasattr(array, "axis") else places_wl @ aim
    own_deg, groups = -360 * along, [tuple(k // array.subarray for k in each) for each in numbers]
    shared_deg = np.array(
        [own_deg[[other == group for other in groups]].mean() for group in groups]
    )
    sizes = (
        np.array([_taper(array, each) for each in numbers]) * [*array.gains, *[1] * count][:count]
    )
    sizes[[number - 1 for number in array.off if number <= count]] = 0
    asked_deg = own_deg if array.steering == "hybrid" else shared_deg
    asked_deg = asked_deg + [*array.offsets_deg, *[0] * count][:count]
    step_deg = 360 / 2**array.bits
    set_deg = step_deg * np.floor(asked_deg / step_deg + 0.5 + 1e-9) if array.bits else asked_deg
    delayed_deg = {"phase": 0, "hybrid": shared_deg, "delay": shared_deg + set_deg - asked_deg}
    phases_deg = set_deg + (array.freq_ratio - 1) * delayed_deg[array.steering]
    z = np.random.RandomState(array.draw).standard_normal((count, 2))
    errors = 10 ** (array.error_db * z[:, 0] / 20) * np.exp(
        1j * np.radians(array.error_deg * z[:, 1])
    )
    return places_wl, sizes * np.exp(1j * np.radians(phases_deg)) * errors


class Hardware(Plain):
    def __init__(self, array):
        self.positions_wl, self.fed = places_and_feed(array)
        super().__init__(array)

    def _feed(self):
        return self.fed
