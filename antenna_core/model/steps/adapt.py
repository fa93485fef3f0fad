"""Adapted weights: those that receive the least power, while they hold some directions.

With C's columns the assumed responses and f their gains, I = conj(Q⁻¹C·(CᴴQ⁻¹C)⁻¹·f).
"""

from dataclasses import replace

import numpy as np
from scipy.linalg import solve_triangular

from ...common import (
    ArrayError,
    Complexes,
    Floats,
    angle_list,
    check_choice,
    check_count,
    check_range,
    finite,
    wrap_deg,
)
from ...formats import Units, brief, counted, joined
from ...inputs.angle_lists import list_reader, listed_angles
from ...inputs.source_lists import (
    ANGLE_RANGE_DEG,
    MOST_SOURCES,
    SNR_RANGE_DB,
    listed_sources,
    read_sources,
)
from ...inputs.values import Condition, Parameter
from .. import receiver
from ..feed import Feed, Given
from ..geometry import PHI_RANGE_DEG
from . import difference, gains, subarray, taper
from .base import AnyArray, FeedStep

MOST_KEPT = 4
ADAPTING: Condition = {"adapt": ("mvdr",)}
_METHODS = {"none": "Off", "mvdr": "MVDR"}
_NO_AIM = "adapting needs a scan angle, but |β| > kd; set the scan angle"
_NO_SOURCE = "a table adapts toward its first source, so it needs sources"
_UNHEARD = "the elements receive nothing from {place}, so adapting cannot hold its gain; move it"
_CONFLICT = (
    "no weights can hold the beams and the placed nulls together: there are too few elements, "
    "or two of the directions look alike to this array; remove or move one"
)


def _aim(array: AnyArray) -> Floats:
    if hasattr(array, "beta_deg"):
        angle_deg = array.beam_angle_deg
        angle_deg = array.within_a_turn().beam_angle_deg if angle_deg is None else angle_deg
        if angle_deg is None:
            raise ArrayError(_NO_AIM)
        return receiver.source_cut(array).directions(angle_deg)
    if array.beam_direction is not None:
        return np.asarray(array.beam_direction)
    if not array.sources:
        raise ArrayError(_NO_SOURCE)
    return np.asarray(receiver.source_directions(array)[0])


def held_directions(array: AnyArray) -> Floats:
    """The aim, and then each direction that is kept at the aim's gain."""
    return np.vstack([_aim(array), receiver.source_cut(array).directions(array.keep_at_deg)])


def lcmv(covariance: Complexes, constraints: Complexes, wanted: Floats) -> Complexes:
    """The w with Cᴴw = f that makes wᴴQw least. A direction that is named twice counts once."""
    white, lower = receiver.whitened(covariance, constraints)
    least = np.linalg.lstsq(white.conj().T, wanted + 0j, rcond=1e-11)[0]
    weights = solve_triangular(lower.conj().T, least, check_finite=False)
    # Strong sources cost digits, which a null needs back.
    missing = wanted - constraints.conj().T @ weights
    return np.asarray(weights + np.linalg.lstsq(constraints.conj().T, missing, rcond=1e-11)[0])


def constraints_of(array: AnyArray) -> tuple[Complexes, Floats]:
    """C and f, scaled so that each column has length 1."""
    held = held_directions(array)
    toward = np.vstack([held, receiver.source_cut(array).directions(array.null_at_deg)])
    columns = receiver.assumed_responses(array, toward)
    sizes, is_held = np.linalg.norm(columns, axis=0), np.arange(len(toward)) < len(held)
    if len(unheard := np.flatnonzero(is_held & (sizes < 1e-100))):
        aim = "the scan direction" if hasattr(array, "scan_deg") else "the first source"
        raise ArrayError(_UNHEARD.format(place="a kept beam's direction" if unheard[0] else aim))
    heard = sizes >= 1e-100
    return columns[:, heard] / sizes[heard], (sizes[0] * is_held)[heard] / sizes[heard]


def _apply(feed: Feed, given: Given) -> Feed:
    array = given.array
    constraints, wanted = constraints_of(array)
    weights = lcmv(receiver.loaded_covariance(array), constraints, wanted)
    if np.abs(constraints.conj().T @ weights - wanted).max() > 1e-6 * wanted.max():
        raise ArrayError(_CONFLICT)
    on, currents = receiver.receiving(array), np.zeros(given.placement.count, complex)
    currents[on] = weights.conj() / np.abs(weights).max()
    # The whole turns of the steering tell the main lobe from its repeats.
    turn_deg = wrap_deg(np.angle(currents, deg=True) - feed.steering_deg)
    phases_deg = feed.steering_deg + turn_deg
    return replace(feed, amplitudes=np.abs(currents), phases_deg=phases_deg, on=1.0 * on)


def _check(array: AnyArray) -> dict[str, object]:
    check_choice("adapt", array.adapt, tuple(_METHODS))
    if array.null_turn_deg is not None:
        check_range("null_turn_deg", array.null_turn_deg, PHI_RANGE_DEG)
    kept_deg = angle_list("keep_at_deg", array.keep_at_deg, ANGLE_RANGE_DEG)
    check_count("the number of angles in keep_at_deg", len(kept_deg), (0, MOST_KEPT))
    pairs = finite("sources", array.sources)
    if pairs.size and (pairs.ndim != 2 or pairs.shape[1] != 2):
        raise ArrayError(f"sources must be a list of (angle_deg, snr_db), not {array.sources!r}")
    sources = tuple(map(tuple, pairs.reshape(-1, 2).tolist()))
    check_count("the number of sources", len(sources), (0, MOST_SOURCES))
    for angle_deg, snr_db in sources:
        check_range("each angle in sources", angle_deg, ANGLE_RANGE_DEG)
        check_range("each SNR in sources", snr_db, SNR_RANGE_DB)
    return {"sources": sources, "keep_at_deg": kept_deg}


def _caption(array: AnyArray, units: Units) -> str:
    method = "LCMV" if array.keep_at_deg or array.null_at_deg else "MVDR"
    details = {
        f"loading {brief(array.loading)}": array.loading,
        counted(array.snapshots, "snapshot"): array.snapshots,
    }
    kept = (f"a beam kept at {units.angle(angle_deg)}" for angle_deg in array.keep_at_deg)
    extras = [*filter(details.get, details), *kept]
    return f"adapted by {method}" + (f" with {joined(extras)}" if extras else "")


# fmt: off
_PARAMETERS = (
    Parameter("sources", "Sources",
              "Up to 8 pairs of angle:snr_db, as in 90:0,70:30. The first source is the wanted "
              "one. Its SNR is that at one element.",
              read_text=read_sources, example="90:0, 70:30", keyword="sources",
              to_core=listed_sources),
    Parameter("snapshots", "Snapshots K",
              "How many samples the covariance is measured from. 0 gives the exact covariance.",
              0, limits=(0, 10_000), whole=True, slider=(0, 200, 1), keyword="snapshots"),
    Parameter("adapt", "Adapt the weights",
              "MVDR chooses the weights that receive the least power, while the gain toward the "
              "scan angle stays the same.", "none", choices=_METHODS, keyword="adapt"),
    Parameter("loading", "Diagonal loading",
              "Pretends that each element has this many times more noise. MVDR then forgives "
              "small errors, and makes shallower nulls.",
              0.0, limits=(0.0, 1e6), slider=(0.1, 100_000, 0.02), logarithmic=True,
              keyword="loading"),
    Parameter("keep_at", "Keep beams at",
              "Up to 4 more angles in the cut that keep the gain of the scan angle.",
              read_text=list_reader("keep_at", ANGLE_RANGE_DEG, MOST_KEPT), example="130",
              keyword="keep_at_deg", to_core=listed_angles, when=ADAPTING),
)
STEP = FeedStep("adapt", "adaptation", _PARAMETERS, {"adapt": "none"}, _caption, "not adapted",
                apply=_apply, check=_check,
                replaces=(taper.STEP, difference.STEP, subarray.STEP, gains.STEP))
# fmt: on
