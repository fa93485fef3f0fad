"""What the titles and comments round a table state: units, and a frequency.

A unit that follows a number, as in "10 m band" or "30 dB side lobes", states nothing.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..common import wavelength_m
from .csv_cells import Record
from .quantities import ANGLES, HERTZ, LENGTHS, LEVELS, METRES, Units, unit_named

_NUMBER = r"(\d+(?:[.,]\d+)?(?:e\+?\d+)?)"
_HERTZ = "([gmk]?hz)"
_IN = (
    r"\s*(?:are|is)?\s*(?:given|measured|stated)?\s*(?:in\b|[:=(\[,])"
    r"\s*(?:in\b|units of\b|[(\[])?\s*"
)
_PLACES = r"(?:position|coordinate|length|dimension|distance|location|offset|layout|[xyz]|values)s?"
_WEIGHTS = r"(?:ampl\w*|mag\w*|weights?|powers?|excitations?|levels?|gains?|pattern)"
_AFTER = r"(?![\w/])(?!\s*[=:]\s*\d)"


class Stated(NamedTuple):
    value: str | float
    row: int


def _lines(titles: Sequence[Record]) -> Iterator[tuple[str, int]]:
    return ((" ".join(title.cells)[:400].lower().replace("_", " "), title.row) for title in titles)


def _spellings(units: Units) -> str:
    """Without those that are also plain words or marks."""
    names = "|".join(units.values()).split("|")
    return "|".join(name for name in names if name not in ("1", "a", "v", r"\?", "¡", "ø", "ë"))


def _stated(titles: Sequence[Record], units: Units, patterns: Sequence[str]) -> list[Stated]:
    """Each unit that a pattern finds in the place of UNIT, or that a "units:" line lists."""
    found: dict[str, Stated] = {}
    names = f"({_spellings(units)}){_AFTER}"
    for text, row in _lines(titles):
        spelt = [
            name
            for pattern in patterns
            for name in re.findall(pattern.replace("UNIT", names), text)
        ]
        if listed := re.search(r"\bunits?\b(.*)", text):
            rest = re.sub(r"\b(?:are |is )?in (?=\w)|\d[\d.,]*\s*\w+", " ", listed[1])
            spelt += re.findall(rf"(?<![\w/]){names}", rest)
        for unit in filter(None, (unit_named(name, units) for name in spelt)):
            found.setdefault(unit, Stated(unit, row))
    return list(found.values())


def mention(titles: Sequence[Record], units: Units) -> Stated | None:
    """A unit that stands in a title by itself, which may or may not be about the table."""
    found = _stated(titles, units, [r"(?<![\w.])(?<!\d[ -])(?=[a-z]{2})UNIT(?!\W{0,4}\d)"])
    # These are the usual units, and "in" is also a word.
    return next((each for each in found if each.value not in ("wl", "linear", "in")), None)


def length_units(titles: Sequence[Record]) -> list[Stated]:
    in_full = r"(?<![\d.])(?<!\d[ -])\b(?=\w{6}|feet)UNIT"
    bracketed = r"[(\[]\s*(?:in )?UNIT\s*[)\]](?!\s*[:=]?\s*\d+(?:[.,]\d+)?\s*$)"
    found = _stated(titles, LENGTHS, [rf"\b{_PLACES}{_IN}UNIT", r"\bin\s+(?!in\b)UNIT", bracketed])
    # "Wavelength" by itself names a number, and not a unit.
    return found or [each for each in _stated(titles, LENGTHS, [in_full]) if each.value != "wl"]


def level_units(titles: Sequence[Record]) -> list[Stated]:
    # "Side-lobe level (dB): -30" and "element gain in dB" are about something else.
    subject = rf"(?<!lobe )(?<!lobe)(?<!element )\b{_WEIGHTS}"
    return _stated(titles, LEVELS, [rf"{subject}{_IN}UNIT(?!\s*[)\]]?\s*[:=]?\s*-?\d+\s*$)"])


def angle_units(titles: Sequence[Record], subject: str) -> list[Stated]:
    return _stated(
        titles, ANGLES, [rf"\b{subject}s?{_IN}UNIT", r"(?<!\d)(?<!\d )\b(?=radians)UNIT"]
    )


def frequencies_mhz(titles: Sequence[Record]) -> list[Stated]:
    """Those that are called a frequency or a wavelength; failing that, any in hertz."""
    named: dict[float, Stated] = {}
    loose: dict[float, Stated] = {}

    def keep(found: dict[float, Stated], mhz: float, row: int) -> None:
        found.setdefault(float(f"{mhz:.9g}"), Stated(float(f"{mhz:.12g}"), row))

    def number(text: str) -> float:
        return float(text.replace(",", "."))

    called = r"\b(?:freq\w*|f[0c]?)\W{0,4}"
    for text, row in _lines(titles):
        for digits, unit in re.findall(rf"{called}{_NUMBER}\s*{_HERTZ}\b", text):
            keep(named, number(digits) * HERTZ[unit], row)
        for unit, digits in re.findall(rf"{called}(?:in )?{_HERTZ}\W{{1,4}}{_NUMBER}", text):
            keep(named, number(digits) * HERTZ[unit], row)
        for digits, unit in re.findall(rf"(?<![\d.,]){_NUMBER}\s*{_HERTZ}\b", text):
            keep(loose, number(digits) * HERTZ[unit], row)
    if not named and not loose:
        for text, row in _lines(titles):
            for digits, unit in re.findall(
                rf"(?:wavelength|lambda|λ)\W{{1,4}}{_NUMBER}\s*([cm]?m)\b", text
            ):
                if length_m := number(digits) * METRES[unit]:
                    keep(named, wavelength_m(1) / length_m, row)
    return list((named or loose).values())
