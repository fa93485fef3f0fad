"""Mutual coupling. The feed is the voltages V of generators behind Zs, so I = (Z + Zs)⁻¹·V."""

from dataclasses import replace

import numpy as np

from ... import terms as t
from ...common import Complexes
from ...formats import brief, decibels, plain_degrees
from ...inputs.values import Condition, Parameter, switch
from ..feed import Feed, Given
from ..impedances import mutual_impedance_ohm
from .base import AnyArray, Effect, FeedStep
from .element import TO_DIPOLES

HALF_WAVE: Condition = {"element": ("half_wave_dipole",)}
COUPLED: Condition = {**HALF_WAVE, "coupling": ("1",)}
LIMITS = (
    "The model is of thin dipoles with sinusoidal currents. A method-of-moments solver agrees "
    "within 0.02 dB in directivity, but its active impedances differ by up to about 16 Ω."
)
# Beyond this the matrix would outweigh the rest of a frame.
_MOST_SKETCHED = 64
_LONE_OHM = mutual_impedance_ohm(np.zeros(1), np.zeros(1)).item()
# Side by side, dipoles couple most and can stand close together.
_REMEDIES = ({"element": "half_wave_dipole", "orient": "auto", "axis": "x"}, *TO_DIPOLES)


def loaded(array: AnyArray) -> Complexes:
    """Z + Zs, over that of a lone dipole in free space, whose current is then full scale."""
    matrix_ohm = array.impedance_matrix_ohm + array.zs_ohm * np.eye(len(array.positions_wl))
    return matrix_ohm / abs(_LONE_OHM + array.zs_ohm)


def _apply(feed: Feed, given: Given) -> Feed:
    currents = np.linalg.solve(loaded(given.array), feed.amplitudes.max() * feed.currents)
    return replace(feed, amplitudes=np.abs(currents), phases_deg=np.angle(currents + 0.0, deg=True))


def _sketch(feed: Feed, given: Given) -> Feed | None:
    """The server inverts the matrix, which stays true while no element moves."""
    if len(given.array.positions_wl) > _MOST_SKETCHED:
        return None
    admittances = np.linalg.inv(loaded(given.array))
    g, b = admittances.real.ravel(), admittances.imag.ravel()
    x, y = (feed.amplitudes * wave(feed.phases_deg) for wave in (t.cos, t.sin))
    x, y = t.times(g, x) - t.times(b, y), t.times(g, y) + t.times(b, x)
    lengths = *given.placement.places_wl, given["freq_ratio"], given["ground_wl"]
    feed = feed.needing(given.unchanged(*lengths))
    return replace(feed, amplitudes=t.hypot(x, y), phases_deg=t.atan2(y, x))


def _says(array: AnyArray) -> str:
    """The spread over the elements, since a change that they all share shapes no beam."""
    fed = (array.feed_amplitudes > 0) & (array.amplitudes > 0)
    ratios = array.currents[fed] / array.feed_currents[fed]
    spread_db = float(np.ptp(20 * np.log10(np.abs(ratios))))
    spread_deg = float(np.ptp(np.angle(ratios / ratios[len(ratios) // 2], deg=True)))
    if max(spread_db, spread_deg) > 0.05:
        level, phase = decibels(spread_db), plain_degrees(spread_deg)
        return f"Coupling changes the currents unequally, by up to {level} and {phase}."
    if (array.amplitudes > 1e-9).sum() > fed.sum():
        return "Coupling induces current in each dipole that has no feed."
    return "Coupling changes all the currents alike."


# fmt: off
_PARAMETERS = (
    switch("coupling", "Mutual coupling", "Whether half-wave dipoles induce currents.",
           keyword="coupling", when=HALF_WAVE),
    Parameter("zs", "Generator resistance", "The resistance of each dipole's source.", 50.0,
              "Ω", (0.0, 1000.0), slider=(0, 300, 1), group="real", keyword="zs_ohm", when=COUPLED),
)
_EFFECT = Effect("Mutual coupling", "Each dipole induces currents in the others.",
                 {"coupling": "1"}, (COUPLED,), _says, HALF_WAVE,
                 "Coupling is modelled for half-wave dipoles only.", _REMEDIES)
STEP = FeedStep("coupling", "coupling", _PARAMETERS, {"coupling": False},
                lambda array, _: f"coupled ({brief(array.zs_ohm)} Ω sources)", "no coupling",
                apply=_apply, sketch=_sketch, effect=_EFFECT)
# fmt: on
