"""Power against direction, from a covariance. Each column of `steering` has length 1."""

import numpy as np

from ..common import ArrayError, Complexes, Floats
from ..model.receiver import whitened

MUSIC_CAP_DB = 150.0


def _powers(columns: Complexes) -> Floats:
    return np.asarray(np.vecdot(columns.T, columns.T).real)


def conventional(steering: Complexes, covariance: Complexes) -> Floats:
    """aᴴRa"""
    return np.asarray(np.vecdot(steering.T, (covariance @ steering).T).real)


def mvdr(steering: Complexes, covariance: Complexes) -> Floats:
    """1 / aᴴR⁻¹a"""
    return 1 / _powers(whitened(covariance, steering)[0])


def noise_subspace(covariance: Complexes, source_count: int) -> Complexes:
    """The eigenvectors other than those of the `source_count` largest eigenvalues."""
    if source_count >= len(covariance):
        raise ArrayError(
            f"MUSIC needs more elements than sources, so at least {source_count + 1} here; "
            "add elements, or remove a source"
        )
    return np.linalg.eigh(covariance)[1][:, : len(covariance) - source_count].astype(complex)


def music(steering: Complexes, noise: Complexes) -> Floats:
    """1 / ‖Vᴴa‖², where V is the `noise_subspace`."""
    return 1 / np.maximum(_powers(noise.conj().T @ steering), 10 ** (-MUSIC_CAP_DB / 10))
