"""What a tool of the Design view is."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from dash.development.base_component import Component

from antenna_core.inputs.values import Condition

from ...protocol.specs import Paint, Spec, offer
from ..base import Companion, Scene

MOST_OFFERS = 3


@dataclass(frozen=True)
class Tool:
    """It is shown while `needs` holds, and otherwise the view says `lacks`."""

    name: str
    layout: Callable[[Condition], list[Component]]
    paint: Callable[[Scene], Paint]
    needs: Condition = field(default_factory=dict)
    lacks: str = ""
    companion: Callable[[Scene], Companion | None] = lambda _: None


def told(story: Sequence[str], offers: Sequence[Spec] = (), warning: str = "") -> Paint:
    """The panel of words that all the tools share."""
    blank = [offer("")] * MOST_OFFERS
    return {
        "design-story": " ".join(filter(None, story)),
        "design-warning": warning,
        **{f"design-offer-{k}": each for k, each in enumerate([*offers, *blank][:MOST_OFFERS])},
    }
