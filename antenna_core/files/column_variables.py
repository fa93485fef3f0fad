"""The frequency or the cut that a column's heading states, as in `Gain 5.8 GHz` or `phi=90`."""

import re
from collections import Counter
from typing import NamedTuple

from .number_rows import number
from .quantities import HERTZ

_NUMBER = r"\d{1,12}(?:[.,]\d{1,9})?"
_FREQUENCY = re.compile(rf"(?i)(?:\bf(?:req\w*)? ?= ?)?(?<![\d.,])({_NUMBER})[ _]?([gmk]?hz)\b")
_PHI = re.compile(rf"(?i)(?:(?<![a-z])phi|φ) ?= ?(-?{_NUMBER})(?: ?(?:°|deg\w*))?")
_PLANE = re.compile(r"(?i)(horizontal|vertical)[ _-](?:plane|cut)")


class Variables(NamedTuple):
    """`name` is what is left of the heading."""

    name: str
    frequency_mhz: float | None = None
    phi_deg: float | None = None
    plane: str | None = None


def variables_of(heading: str) -> Variables:
    name = heading = heading[:200]
    hertz, phi, plane = (each.search(heading) for each in (_FREQUENCY, _PHI, _PLANE))
    for found in filter(None, (hertz, phi, plane)):
        name = name.replace(found[0], " ")
    name = " ".join(re.sub(r"\([ ,;]*\)|\[[ ,;]*\]", "", name).split()).strip("_,;@ ")
    return Variables(
        name if re.match(r"\w", name) else f"Level {name}".strip(),
        number(hertz[1].replace(",", ".")) * HERTZ[hertz[2].lower()] if hertz else None,
        number(phi[1].replace(",", ".")) if phi else None,
        plane[1].lower() if plane else None,
    )


def states_a_variable(heading: str) -> bool:
    return any(each is not None for each in variables_of(heading)[1:])


def told_apart(headings: list[str]) -> list[Variables]:
    """Variables count only where they tell columns of one name apart. Twins are numbered."""

    def kind(own: Variables) -> tuple[object, ...]:
        return own.name, *(each is None for each in own[1:])

    found = list(map(variables_of, headings))
    kinds, same, seen = Counter(map(kind, found)), Counter(found), Counter[str]()
    names = Counter(name for name, *_ in kinds)
    named = []
    for heading, own in zip(headings, found, strict=True):
        seen[name := heading[:80]] += 1
        is_one_of_a_set = kinds[kind(own)] > 1 and same[own] == 1 and names[own.name] == 1
        numbered = name if seen[name] == 1 else f"{name} ({seen[name]})"
        named.append(own if is_one_of_a_set else Variables(numbered))
    return named
