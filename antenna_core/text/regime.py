"""`describe`: what an array does, in a few plain sentences."""

from functools import partial

from ..analysis import findings
from ..analysis.results import Analysis
from ..model.arrays import LinearArray, aperture_of
from .layouts import layout_sentences, table_line_sentences
from .lines import line_sentences
from .numbers import AngleText, plain_degrees

# What the page's two lines hold.
MAX_LENGTH = 260
_NO_BEAM = {
    "one": "A single element: the pattern is its own, and there is no beam to steer.",
    "one place": "The elements share one place, so they act as one and there is no beam to steer.",
}


def describe(result: Analysis, *, angle: AngleText = plain_degrees) -> str:
    """The regime in a few sentences. `angle` writes out the angles of the cut.

    >>> from antenna_core import LinearArray, analyze
    >>> describe(analyze(LinearArray(n=10, d_wl=0.25, scan_deg=0)))
    'End-fire toward 0°: the beam lies along the array.'
    """
    array = result.array
    if no_beam := _NO_BEAM.get(findings.sources(array)):
        return no_beam
    if isinstance(array, LinearArray):
        write = partial(line_sentences, array)
    else:
        write = partial(
            layout_sentences if aperture_of(array).axis is None else table_line_sentences
        )
    text = " ".join(write(result, angle, terse=False))
    if len(text) <= MAX_LENGTH:
        return text
    # Asides go first, then the last sentences, which matter least.
    sentences = write(result, angle, terse=True)
    while len(sentences) > 1 and len(" ".join(sentences)) > MAX_LENGTH:
        sentences.pop()
    return " ".join(sentences)
