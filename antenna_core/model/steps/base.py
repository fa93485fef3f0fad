"""What a feed step is. Controls, chips, captions, sketches and causes all follow from this."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ...caching import cached_property
from ...formats import Units
from ...inputs.values import Condition, Parameter, State
from ..feed import Feed, Given

# A step's functions take any array that has its keywords.
AnyArray = Any


def unchanged(feed: Feed, _: Given) -> Feed:
    return feed


@dataclass(frozen=True)
class Effect:
    """A switch in the page's "Real array" group. While one is on, the ideal array shows dashed.

    The switch sets the parameters in `on`, and one of `is_on` then holds. `says` gives a
    sentence on what the effect does. Unless `needs` holds, the page says `why_not`, and offers the
    first of the `remedies` that gives a valid array.
    """

    label: str
    help: str
    on: State
    is_on: tuple[Condition, ...]
    says: Callable[[AnyArray], str]
    needs: Condition = field(default_factory=dict)
    why_not: str = ""
    remedies: tuple[State, ...] = ()


@dataclass(frozen=True, eq=False)
class FeedStep:
    """One step from the layout to the pattern.

    - `label` names it within a sentence, as a singular noun.
    - `off` holds the keywords that switch it off. `only_if` may add a condition for being on.
    - `caption` words it while it is on, and `off_caption` tells an array without it apart.
    - `apply` changes the feed. If it is written with `terms`, it can be the `sketch` too.
      With no `sketch`, or if that gives None, the pictures follow the server's frames.
      `sketch_when_off` lets a gesture switch the step on.
    - `check` refuses bad keywords beyond the parameters' limits, and may give tidied ones.
    - While it is on, the steps that it `replaces` have no effect.
    - A step that is not `for_every_layout` serves the classes that declare its keywords.
    """

    name: str
    label: str
    parameters: tuple[Parameter, ...]
    off: Mapping[str, object]
    caption: Callable[[AnyArray, Units], str]
    off_caption: str = ""
    apply: Callable[[Feed, Given], Feed] = unchanged
    sketch: Callable[[Feed, Given], Feed | None] | None = None
    sketch_when_off: bool = False
    check: Callable[[AnyArray], Mapping[str, object] | None] = lambda _: None
    only_if: Callable[[AnyArray], bool] = lambda _: True
    effect: Effect | None = None
    replaces: tuple["FeedStep", ...] = ()
    for_every_layout: bool = True

    @cached_property
    def keywords(self) -> frozenset[str]:
        return frozenset(each.keyword for each in self.parameters if each.keyword)

    def serves(self, array: AnyArray) -> bool:
        return self.for_every_layout or not vars(array).keys().isdisjoint(self.off or self.keywords)

    def is_on(self, array: AnyArray) -> bool:
        """A step with no `off` is always on."""
        for keyword, off in self.off.items():
            if getattr(array, keyword, off) != off:
                return self.only_if(array)
        return not self.off and self.serves(array)

    @property
    def is_folded(self) -> bool:
        """Whether its controls are out of sight at first, so that it needs a chip."""
        return all(parameter.group != "main" for parameter in self.parameters)
