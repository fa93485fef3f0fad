"""The feed, and the steps that lead from a taper to the currents. Each is a pure function."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..common import ArrayError, Complexes, Floats, reduce_deg, unit_phasors

# Of the largest current: less than this is rounding, and less than this is no feed worth the name.
_ROUNDING, LEAST_LEFT = 1e-14, 1e-6


@dataclass(frozen=True, eq=False)
class Feed:
    """Amplitudes with the largest at 1, and phases that keep their whole turns."""

    amplitudes: Floats
    phases_deg: Floats

    @property
    def currents(self) -> Complexes:
        return self.amplitudes * unit_phasors(reduce_deg(self.phases_deg))


def weighted(weights: Floats | Complexes) -> Feed:
    sizes = np.abs(weights)
    return Feed(sizes / sizes.max(), np.angle(weights + 0.0, deg=True))


def steered(feed: Feed, phases_deg: Floats) -> Feed:
    return Feed(feed.amplitudes, feed.phases_deg + phases_deg)


def switched_off(feed: Feed, numbers: Sequence[int]) -> Feed:
    """No feed for these elements, counted from 1. A number beyond the last has no effect."""
    places = [number - 1 for number in numbers if number <= len(feed.amplitudes)]
    if not places:
        return feed
    amplitudes = feed.amplitudes.copy()
    amplitudes[places] = 0
    if not amplitudes.any():
        raise ArrayError("every element is switched off, so nothing radiates")
    return Feed(amplitudes / amplitudes.max(), feed.phases_deg)


def nulled(feed: Feed, paths_wl: Floats, on: np.ndarray) -> Feed:
    """The nearest feed with no field toward some directions: w − C⁺Cw over the elements `on`.

    `paths_wl` has a row for each direction, of how much nearer each element stands.
    """
    count = int(on.sum())
    if len(paths_wl) >= count:
        raise ArrayError(
            f"with {count} element{'s' * (count > 1)} on, the array can make at most {count - 1} "
            f"of the {len(paths_wl)} nulls asked for; add elements, or remove a null"
        )
    constraints, asked = unit_phasors(reduce_deg(360 * paths_wl[:, on])), feed.currents[on]
    if np.abs(constraints @ asked).max() < _ROUNDING * count:
        return feed
    # The same direction, named twice or by its mirror image, is one constraint.
    _, strengths, rows = np.linalg.svd(constraints, full_matrices=False)
    rows = rows[strengths > 1e-11 * strengths[0]]
    left = asked - rows.conj().T @ (rows @ asked)
    if np.abs(left).max() < LEAST_LEFT:
        raise ArrayError(
            "a null there leaves no current at all: the whole feed adds in phase that way, so it "
            "is the beam itself or a repeat of it. Move the null, or steer the beam away"
        )
    # Near the beam little is left, and the first pass's rounding would fill the null.
    left = left - rows.conj().T @ (rows @ left)
    amplitudes, phases_deg = feed.amplitudes.copy(), feed.phases_deg.copy()
    amplitudes[on] = np.abs(left) * (np.abs(left) > _ROUNDING * np.abs(left).max())
    phases_deg[on] += np.angle(left * unit_phasors(-reduce_deg(phases_deg[on])), deg=True)
    return Feed(amplitudes / amplitudes.max(), phases_deg)


def quantised(feed: Feed, bits: int) -> Feed:
    """Each phase at the nearest multiple of 360° / 2**bits. With 0 bits they stay exact."""
    if not bits:
        return feed
    step_deg = 360 / 2**bits
    # The nudge sends a tie the same way whatever rounding did to it.
    return Feed(feed.amplitudes, step_deg * np.floor(feed.phases_deg / step_deg + 0.5 + 1e-9))


def delayed(feed: Feed, taper_deg: Floats, ratio: float) -> Feed:
    """Delay lines at `ratio` × their design frequency. The taper's own phases do not change."""
    if ratio == 1:
        return feed
    return Feed(feed.amplitudes, taper_deg + ratio * (feed.phases_deg - taper_deg))


def coupled(feed: Feed, matrix_ohm: Complexes, source_ohm: float) -> Feed:
    """The currents that flow when the feed is the voltages of generators behind `source_ohm`."""
    loaded_ohm = matrix_ohm + source_ohm * np.eye(len(matrix_ohm))
    return weighted(np.asarray(np.linalg.solve(loaded_ohm, feed.currents), complex))
