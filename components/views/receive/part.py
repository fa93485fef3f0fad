"""What one part of the Receive view shows."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from antenna_core import Array

from ...protocol.specs import Spec

MOST_OFFERS = 3


@dataclass(frozen=True)
class Part:
    plot_title: str
    plot: Spec
    table_title: str
    table: Spec
    story: Sequence[str]
    offers: Sequence[Spec] = ()
    warnings: Sequence[str] = ()
    eigenvalues: Spec | None = None


def top_db(array: Array) -> int:
    """A round level over all that the array could receive, which no move of a source changes."""
    power = sum(10 ** (snr_db / 10) for _, snr_db in array.sources)
    gain = len(array.positions_wl) * (1 if array.ground_wl is None else 4)
    return 10 * math.ceil(math.log10(gain * power + 1) + 0.4)


def level_axis(title: str, low_db: float, high_db: float) -> Spec:
    step_db = 10 if high_db - low_db <= 60 else 20
    ticks = {"tick0": 0, "dtick": step_db, "fixedrange": True}
    return {"range": [low_db, high_db], "title": {"text": title}, **ticks}
