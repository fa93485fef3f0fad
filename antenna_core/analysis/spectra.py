"""Received power against angle, by a sweep of the beam or by an estimator."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ..common import ArrayError, Complexes, Floats, check_choice
from ..model import receiver
from ..model.arrays import Array
from ..model.feed import Feed
from ..model.pipeline import STEPS, without
from ..model.steps import adapt, errors, nulls, steering
from ..model.steps.base import FeedStep
from . import estimators
from .reception import NO_SOURCES, power_db

METHODS = {"sweep": "Sweep", "conventional": "Conventional", "mvdr": "MVDR", "music": "MUSIC"}
# From angles of the sources' cut to levels in dB, which are NaN where nothing can be received.
Spectrum = Callable[[Floats], Floats]
_AFTER_STEERING = STEPS[STEPS.index(steering.STEP) + 1 : STEPS.index(errors.STEP)]
_ESTIMATORS: dict[str, Callable[[Complexes, Complexes], Floats]] = {
    "conventional": estimators.conventional,
    "mvdr": estimators.mvdr,
    "music": estimators.music,
}
# Directions × elements that are worked on at once.
_BATCH = 200_000
_NUDGE_DEG = 1e-4


def _row_by_row(step: FeedStep, feed: Feed, array: Array) -> Feed:
    """A beam that is steered onto a placed null has no feed, and its row is NaN."""
    amplitudes, phases_deg = np.full((2, *feed.phases_deg.shape), math.nan)
    for k, row_deg in enumerate(feed.phases_deg):
        with suppress(ArrayError):
            row = step.apply(replace(feed, phases_deg=row_deg), array._settings)
            amplitudes[k], phases_deg[k] = row.amplitudes, row.phases_deg
    return replace(feed, amplitudes=amplitudes, phases_deg=phases_deg)


def steered_feeds(array: Array, toward: Floats) -> Complexes:
    """A row of currents in units of full scale, for each direction that the array is steered to.

    The feed steps take all the rows at once. A table's own phases stay, and the steering adds.
    """
    array = without(array, adapt.STEP)
    feed, steering_deg = array._feed_before(steering.STEP), -360 * toward @ array.positions_wl.T
    phases_deg = feed.phases_deg + steering_deg
    feed = replace(feed, phases_deg=phases_deg, steering_deg=feed.steering_deg + steering_deg)
    for step in (step for step in _AFTER_STEERING if step.is_on(array)):
        is_solved = step is nulls.STEP
        feed = _row_by_row(step, feed, array) if is_solved else step.apply(feed, array._settings)
    return np.asarray(feed.amplitudes * np.exp(1j * np.radians(feed.phases_deg)))


def _sweep(array: Array, silent: Sequence[int]) -> Callable[[Floats], Floats]:
    covariance, on = receiver.covariance(array, silent), receiver.receiving(array)

    def powers(toward: Floats) -> Floats:
        weights = steered_feeds(array, toward)[:, on].conj().T
        return estimators.conventional(weights, covariance) / len(covariance)

    return powers


def _estimated(array: Array, method: str, silent: Sequence[int]) -> Callable[[Floats], Floats]:
    if method == "music":
        if 0 < array.snapshots < len(array.sources):
            raise ArrayError("MUSIC needs at least as many snapshots as there are sources")
        matrix = estimators.noise_subspace(receiver.covariance(array), len(array.sources))
    else:
        covariance = receiver.loaded_covariance if method == "mvdr" else receiver.covariance
        matrix = covariance(array, silent)

    def powers(toward: Floats) -> Floats:
        columns, heard = unit_responses(array, toward)
        found = np.full(len(toward), math.nan)
        found[heard] = _ESTIMATORS[method](columns, matrix)
        return found

    return powers


def unit_responses(array: Array, toward: Floats) -> tuple[Complexes, np.ndarray]:
    """The assumed responses with length 1, for those of the directions that are heard."""
    columns = receiver.assumed_responses(array, toward)
    sizes = np.linalg.norm(columns, axis=0)
    heard = sizes > 1e-100
    return columns[:, heard] / sizes[heard], heard


def along_the_cut(array: Array, powers: Callable[[Floats], Floats]) -> Spectrum:
    cut, count = receiver.source_cut(array), len(array.positions_wl)

    def sampled(angle_deg: Floats) -> Floats:
        batches = np.array_split(cut.directions(angle_deg), len(angle_deg) * count // _BATCH + 1)
        return np.concatenate(list(map(powers, batches)))

    def levels_db(angle_deg: Floats) -> Floats:
        found = sampled(angle_deg)
        # In an element's null the formulas give 0/0, and the limit is just beside it.
        for nudge_deg in (_NUDGE_DEG, -_NUDGE_DEG):
            if (missing := np.isnan(found)).any():
                found[missing] = sampled(angle_deg[missing] + nudge_deg)
        return power_db(found)

    return levels_db


def spectrum_of(array: Array, method: str, silent: Sequence[int] = ()) -> Spectrum:
    """Without the `silent` sources, against one element's noise. MUSIC's levels are no power."""
    check_choice("method", method, tuple(METHODS))
    if not array.sources:
        raise ArrayError(NO_SOURCES)
    powers = _sweep(array, silent) if method == "sweep" else _estimated(array, method, silent)
    return along_the_cut(array, powers)
