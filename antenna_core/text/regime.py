"""`describe`: what an array does, in a few plain sentences."""

import numpy as np

from ..analysis.beam import beam_of, is_spread
from ..analysis.results import Analysis
from ..common import unit
from ..formats import AngleText, plain_degrees
from ..model.layouts.line import LinearArray
from .layouts import layout_sentences
from .lines import beam_place, line_sentences
from .lobes import of_a_rival, of_the_cut

# What the page's two lines hold.
MAX_LENGTH = 260
_ONE = "A single element cannot be steered."
_ONE_PLACE = "The elements share one place, so they act as one and cannot be steered."
_SHAPED_BY_GROUND = "The ground shapes its pattern."
_REFLECTOR = "A driven dipole and a reflector. The beam points away from the reflector."
_DIRECTOR = "A driven dipole and a director. The beam points toward the director."
_PARASITIC = "Only one dipole is driven. Any other current is induced by it."


def _parasitic(result: Analysis) -> str:
    array = result.array
    if len(array.currents) != 2 or not result.beam:
        return _PARASITIC
    passive_wl, driven_wl = array.positions_wl[np.argsort(array.feed_amplitudes)]
    toward_passive = unit(passive_wl - driven_wl) @ result.beam.direction
    return (
        _PARASITIC
        if abs(toward_passive) < 0.99
        else _DIRECTOR
        if toward_passive > 0
        else _REFLECTOR
    )


def _sentences(result: Analysis, angle: AngleText) -> list[str]:
    array = result.array
    if not is_spread(array, array.amplitudes):
        opening = _ONE if np.count_nonzero(array.amplitudes) == 1 else _ONE_PLACE
        if array.ground_wl:
            return [opening, _SHAPED_BY_GROUND, *beam_place(result, angle)]
        return [opening] if beam_of(result).cut_meets == "beam" else [opening, *of_the_cut(result)]
    if not is_spread(array, array.feed_amplitudes):
        return [_parasitic(result), *beam_place(result, angle), *of_a_rival(result, angle)]
    if isinstance(array, LinearArray):
        return line_sentences(array, result, angle)
    return layout_sentences(result, angle)


def describe(result: Analysis, *, angle: AngleText = plain_degrees) -> str:
    """The regime in a few sentences. `angle` writes out the angles of the cut.

    >>> from antenna_core import LinearArray, analyze
    >>> describe(analyze(LinearArray(n=10, d_wl=0.25, scan_deg=0)))
    'End-fire toward 0°: the beam lies along the array.'
    """
    sentences = _sentences(result, angle)
    # The last sentences matter least.
    while len(sentences) > 1 and len(" ".join(sentences)) > MAX_LENGTH:
        sentences.pop()
    return " ".join(sentences)
