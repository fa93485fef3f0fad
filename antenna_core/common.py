"""Array types, the error class and the small conversions that every module shares."""

import math
from numbers import Integral, Real

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import cosdg, sindg

Floats = NDArray[np.float64]
Complexes = NDArray[np.complex128]
Indices = NDArray[np.intp]
Vector = tuple[float, float, float]

FLOOR_DB = -300.0
HALF_POWER_DB = 10 * math.log10(0.5)
DB_PER_LOG_POWER = 10 / math.log(10)
_LIGHT_M_PER_US = 299.792458
# The longest ramp reaches 1e6°, where floats are 1e-10° apart.
_ROUNDING_DEG = 1e-9


class ArrayError(ValueError):
    """An array, or a question about one, that the model cannot answer."""


def check_range(name: str, value: object, limits: tuple[float, float]) -> None:
    low, high = limits
    # Compared as it is, since a whole number may be too large for a float.
    if isinstance(value, bool) or not isinstance(value, Real) or value < low or not value <= high:
        raise ArrayError(f"{name} must be a number from {low:g} to {high:g}, not {value!r}")


def check_count(name: str, value: object, limits: tuple[float, float]) -> None:
    low, high = limits
    if isinstance(value, bool) or not isinstance(value, Integral) or not low <= int(value) <= high:
        raise ArrayError(f"{name} must be a whole number from {low} to {high}, not {value!r}")


def check_choice(name: str, value: object, choices: tuple[str, ...]) -> None:
    if value not in choices:
        raise ArrayError(f"{name} must be one of {', '.join(choices)}, not {value!r}")


def finite(name: str, values: ArrayLike) -> Floats:
    try:
        given = np.asarray(values)
        if np.iscomplexobj(given) and not given.imag.any():
            given = given.real
        # NumPy would drop an imaginary part with no more than a warning.
        numbers = None if np.iscomplexobj(given) else np.asarray(given, dtype=float)
    except (TypeError, ValueError, OverflowError):
        numbers = np.array(np.nan)
    if numbers is None:
        raise ArrayError(f"{name} must hold real numbers, not complex ones")
    if not np.isfinite(numbers).all():
        raise ArrayError(f"{name} must hold finite numbers only")
    return numbers


def angle_list(name: str, values: ArrayLike, limits: tuple[float, float]) -> tuple[float, ...]:
    angles_deg = finite(name, values)
    if angles_deg.ndim != 1:
        raise ArrayError(f"{name} must be a list of angles, not {values!r}")
    for angle_deg in angles_deg.tolist():
        check_range(f"each angle in {name}", angle_deg, limits)
    return tuple(angles_deg.tolist())


def wavelength_m(frequency_mhz: float) -> float:
    return _LIGHT_M_PER_US / frequency_mhz


def subdivide(rising: Floats, parts: int) -> Floats:
    """The same points with each gap cut into equal parts."""
    inner = rising[:-1, None] + np.diff(rising)[:, None] * (np.arange(parts) / parts)
    return np.append(inner, rising[-1])


def log_power_db(log_power: Floats) -> Floats:
    """Turn ln(power) into decibels, no lower than `FLOOR_DB`."""
    return np.maximum(DB_PER_LOG_POWER * log_power, FLOOR_DB)


@np.errstate(divide="ignore")
def log_power_of(field: Complexes | Floats) -> Floats:
    return np.asarray(2 * np.log(np.abs(field)), dtype=float)


def unit_phasors(phase_deg: ArrayLike) -> Complexes:
    """exp(j·phase), exact at multiples of 90°."""
    phase = np.asarray(phase_deg, dtype=float)
    return np.asarray(cosdg(phase) + 1j * sindg(phase))


def reduce_deg(angle_deg: ArrayLike) -> Floats:
    """The same angles less their whole turns, within ±180°."""
    return np.asarray(180 - (180 - np.asarray(angle_deg, dtype=float)) % 360)


def off_axis_deg(angle_deg: float) -> float:
    """An angle of a line's cut, as the angle from its axis: 0° to 180°."""
    return abs(math.remainder(angle_deg, 360))


def wrap_deg(angle_deg: ArrayLike) -> Floats:
    """The same angles within (−180°, 180°]. A half turn is +180° whichever way it was rounded."""
    reduced = reduce_deg(angle_deg)
    return np.where(np.abs(reduced) > 180 - _ROUNDING_DEG, 180.0, reduced)


def unit_vectors(theta_deg: ArrayLike, phi_deg: ArrayLike) -> Floats:
    """Directions of shape (..., 3); θ and φ broadcast against each other."""
    theta, phi = np.asarray(theta_deg, float), np.asarray(phi_deg, float)
    across = sindg(theta)
    x = across * cosdg(phi)
    vectors = np.empty((*x.shape, 3))
    vectors[..., 0], vectors[..., 1], vectors[..., 2] = x, across * sindg(phi), cosdg(theta)
    return vectors


def lengths(vectors: Floats) -> Floats:
    """Along the last axis: `np.linalg.norm` without its overhead, which outweighs a few rows."""
    return np.asarray(np.sqrt(np.add.reduce(vectors * vectors, axis=-1)))


def unit(vectors: Floats) -> Floats:
    return vectors / lengths(vectors)[..., None]


def cross(first: Floats | Vector, second: Floats | Vector) -> Floats:
    """`np.cross` of two single vectors, at a tenth of its cost."""
    (a, b, c), (x, y, z) = first, second
    return np.array([b * z - c * y, c * x - a * z, a * y - b * x])


def angle_between_deg(first: Floats, second: Floats) -> float:
    return math.degrees(math.atan2(lengths(cross(first, second)), first @ second))


def spherical_deg(direction: ArrayLike) -> tuple[float, float]:
    """(θ, φ) of a unit vector, with φ in [0°, 360°) and 0° at the poles."""
    x, y, z = np.asarray(direction, dtype=float).tolist()
    across = math.hypot(x, y)
    phi_deg = round(math.degrees(math.atan2(y, x)), 9) % 360 if across > 1e-9 else 0.0
    return math.degrees(math.atan2(across, z)), phi_deg
