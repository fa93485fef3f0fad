"""Placed nulls: the nearest feed that has no field toward some directions.

With a row of C for each direction, Cₖₘ = exp(jk·r̂ₖ·hₘ), that feed is w − C⁺Cw.
"""

import math
from dataclasses import replace

import numpy as np

from ... import terms as t
from ...common import (
    ArrayError,
    angle_list,
    check_choice,
    check_count,
    check_range,
    reduce_deg,
    unit_phasors,
)
from ...formats import Units, counted, joined
from ...inputs.angle_lists import list_reader, listed_angles
from ...inputs.source_lists import ANGLE_RANGE_DEG
from ...inputs.values import Parameter
from ...terms import Value
from ..cuts import PLANES
from ..feed import Feed, Given
from ..geometry import PHI_RANGE_DEG
from ..synthesis import Pair
from .base import AnyArray, FeedStep

MOST_NULLS = 8
# Of the largest current: less than this is rounding, and less than this is no feed at all.
_ROUNDING, _LEAST_LEFT = 1e-14, 1e-6
_NOTHING_LEFT = (
    "a null there leaves no current at all: the whole feed adds in phase that way, so it "
    "is the beam itself or a repeat of it. Move the null, or steer the beam away"
)


def _paths_wl(given: Given) -> list[Value]:
    """For each null, how much nearer each element stands than the array's middle."""
    array, angles_deg = given.array, t.listed(given["null_at_deg"], math.nan)
    phi_deg = t.otherwise(given["null_phi_deg"], t.otherwise(given["scan_phi_deg"], 0))

    def toward(angle_deg: Value) -> t.Toward:
        if (axis := array._axis()) is not None:
            return t.in_plane((axis.tolist(), (0, 0, 0)), t.cos(angle_deg), 0)
        return (
            t.toward(90, angle_deg) if array.null_cut == "azimuth" else t.toward(angle_deg, phi_deg)
        )

    level = 0 * t.count_to(given.placement.count)
    count = len(array.null_at_deg)
    return [level + t.dot(given.centred_wl, toward(angles_deg[k])) for k in range(count)]


def _apply(feed: Feed, given: Given) -> Feed:
    """By singular values, which tell nulls apart however close together they are."""
    if given.array.adapt != "none":
        # The nulls were among the adaptation's constraints.
        return feed
    paths_wl, on = np.array(_paths_wl(given)), feed.on + 0 * feed.amplitudes > 0
    count = int(on.sum())
    if len(paths_wl) >= count:
        raise ArrayError(
            f"with {counted(count, 'element')} on, the array can make at most {count - 1} "
            f"of the {len(paths_wl)} nulls asked for; add elements, or remove a null"
        )
    constraints, asked = unit_phasors(reduce_deg(360 * paths_wl[:, on])), feed.currents[on]
    if np.abs(constraints @ asked).max() < _ROUNDING * count:
        return replace(feed, amplitudes=feed.sizes)
    # The same direction, named twice or by its mirror image, is one constraint.
    _, strengths, rows = np.linalg.svd(constraints, full_matrices=False)
    rows = rows[strengths > 1e-11 * strengths[0]]
    left = asked - rows.conj().T @ (rows @ asked)
    feed = feed.needing(np.abs(left).max() >= _LEAST_LEFT, _NOTHING_LEFT)
    # Near the beam little is left, and the first pass's rounding would fill the null.
    left = left - rows.conj().T @ (rows @ left)
    sizes, phases_deg = feed.sizes.copy(), feed.phases_deg.copy()
    sizes[on] = np.abs(left) * (np.abs(left) > _ROUNDING * np.abs(left).max())
    phases_deg[on] += np.angle(left * unit_phasors(-reduce_deg(phases_deg[on])), deg=True)
    return replace(feed, amplitudes=sizes / sizes.max(), phases_deg=phases_deg)


def _without(row: Pair, unit: Pair) -> Pair:
    """A complex row less its part along a unit row."""
    (x, y), (u, v) = row, unit
    real, imaginary = t.total(u * x + v * y), t.total(u * y - v * x)
    return x - (real * u - imaginary * v), y - (real * v + imaginary * u)


def _sketch(feed: Feed, given: Given) -> Feed:
    """By the Gram–Schmidt process, for as many nulls as there are now."""
    units: list[Pair] = []
    left = feed.sizes * t.cos(feed.phases_deg), feed.sizes * t.sin(feed.phases_deg)
    for path_wl in _paths_wl(given):
        row = feed.on * t.cos(360 * path_wl), -1 * feed.on * t.sin(360 * path_wl)
        for unit in units:
            row = _without(row, unit)
        norm = t.sqrt(t.total(row[0] * row[0] + row[1] * row[1]))
        scale = t.where(norm > 1e-9, 1 / norm, 0)
        units.append((scale * row[0], scale * row[1]))
        left = _without(left, units[-1])
    sizes, turn_deg = t.hypot(*left), t.reduced(t.atan2(left[1], left[0]) - feed.phases_deg)
    count = t.total(0 * t.listed(given["null_at_deg"], math.nan) + 1)
    feed = feed.needing(t.where(t.same(count, len(units)), t.largest(sizes) > _LEAST_LEFT, 0))
    phases_deg = feed.phases_deg + feed.on * turn_deg
    return replace(feed, amplitudes=sizes / t.largest(sizes), phases_deg=phases_deg)


def _check(array: AnyArray) -> dict[str, object]:
    nulls_deg = angle_list("null_at_deg", array.null_at_deg, ANGLE_RANGE_DEG)
    check_count("the number of angles in null_at_deg", len(nulls_deg), (0, MOST_NULLS))
    check_choice("null_cut", array.null_cut, PLANES)
    if array.null_phi_deg is not None:
        check_range("null_phi_deg", array.null_phi_deg, PHI_RANGE_DEG)
    return {"null_at_deg": nulls_deg}


def _caption(array: AnyArray, units: Units) -> str:
    angles = list(map(units.angle, array.null_at_deg))
    if len(angles) > 2:
        return f"{len(angles)} nulls placed"
    return f"{'nulls' if angles[1:] else 'null'} at {joined(angles)}"


# fmt: off
_NULL_AT = Parameter("null_at", "Nulls at",
                     "Up to 8 angles in the cut, toward which nulls are placed.",
                     read_text=list_reader("null_at", ANGLE_RANGE_DEG, MOST_NULLS),
                     example="40, 65", keyword="null_at_deg", to_core=listed_angles)
STEP = FeedStep("nulls", "null placement", (_NULL_AT,), {"null_at_deg": ()}, _caption,
                "no placed null", apply=_apply, sketch=_sketch, check=_check)
# fmt: on
