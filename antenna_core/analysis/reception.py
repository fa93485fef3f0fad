"""What each source contributes through the present weights, and the SINR."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..common import FLOOR_DB, ArrayError, Complexes, Floats
from ..model import receiver
from ..model.arrays import Array
from ..model.steps import adapt, errors

NO_SOURCES = "this needs sources, such as 90:0,70:30"
# Under this share of all elements in phase, a summed field cannot be told from zero.
_QUIET = 1e-20


@dataclass(frozen=True)
class Reception:
    """Each source's `output_db` is against the noise at the output, and −300 in a null.

    `heard` is False for a source from which the elements receive nothing. If that is the wanted
    one, both SINRs are None. `best_sinr_db` is the highest that any weights could reach.
    """

    output_db: tuple[float, ...]
    heard: tuple[bool, ...]
    sinr_db: float | None
    best_sinr_db: float | None


def power_db(power: Floats | float) -> Floats:
    return np.asarray(10 * np.log10(np.maximum(power, 10 ** (FLOOR_DB / 10))))


def _signals(array: Array) -> Complexes:
    """√pₖ·aₖ, as columns."""
    if not array.sources:
        raise ArrayError(NO_SOURCES)
    responses = receiver.true_responses(array, receiver.source_directions(array))
    return responses * np.sqrt(receiver.source_powers(array))


def _outputs(feed: Complexes, signals: Complexes) -> Floats:
    """pₖ·|Iᵀaₖ|² / Σ|Iₘ|²"""
    powers = np.abs(feed @ signals) ** 2
    is_null = powers < _QUIET * (np.abs(feed) @ np.abs(signals)) ** 2
    return np.asarray(powers * ~is_null / np.vdot(feed, feed).real)


def _sinr_db(outputs: Floats) -> float:
    return float(power_db(outputs[0] / (outputs[1:].sum() + 1)))


@lru_cache(maxsize=8)
def reception_of(array: Array) -> Reception:
    signals = _signals(array)
    outputs = _outputs(array._feed_before(errors.STEP).currents[receiver.receiving(array)], signals)
    levels = tuple(power_db(outputs).tolist()), tuple(bool(each.any()) for each in signals.T)
    if not signals[:, 0].any():
        return Reception(*levels, None, None)
    # The best is p₁·a₁ᴴ·Rᵢ⁻¹·a₁, with Rᵢ the covariance of the interference and the noise.
    ways, sizes, _ = np.linalg.svd(signals[:, 1:], full_matrices=False)
    along = ways.conj().T @ signals[:, 0]
    parts = np.append(signals[:, 0] - ways @ along, along / np.hypot(sizes, 1))
    return Reception(*levels, _sinr_db(outputs), float(power_db(np.vdot(parts, parts).real)))


def sinr_against_loading(array: Array, loadings: Floats) -> Floats:
    """The SINR in dB of adapted weights with exact phases, at each loading above 0."""
    signals, covariance = _signals(array), receiver.covariance(array)
    constraints, wanted = adapt.constraints_of(array)
    # On the covariance's own axes, each loading only adds to a diagonal.
    values, axes = np.linalg.eigh(covariance)
    constraints, signals = axes.conj().T @ constraints, axes.conj().T @ signals
    levels_db = []
    for loading in loadings.tolist():
        scale = np.sqrt(np.maximum(values, 0) + loading)
        white = (constraints / scale[:, None]).conj().T
        weights = np.linalg.lstsq(white, wanted + 0j, rcond=1e-11)[0] / scale
        levels_db.append(_sinr_db(_outputs(weights.conj(), signals)))
    return np.array(levels_db)
