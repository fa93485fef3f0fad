"""What a column's heading says that it holds, and in which unit.

Saved files must open in every later release: spellings are added, never removed.
"""

import re
from collections.abc import Sequence
from difflib import get_close_matches
from typing import NamedTuple

from .quantities import ANGLES, FREQUENCIES, LENGTHS, LEVELS, Units, unit_named

POSITIONS = ("x", "y", "z")
EXPORTED = ("x_wavelengths", "y_wavelengths", "z_wavelengths", "amplitude", "phase_deg", "on")


class Role(NamedTuple):
    """`names` is a pattern. `implied` is the unit that such a name has unless it gives one."""

    name: str
    names: str
    units: Units
    implied: str | None = None


class Heading(NamedTuple):
    """It is not `usable` if something follows the name that is no unit of its own.

    `rank` is lower for a plainer name, which wins where two give the same thing.
    """

    role: str
    unit: str | None = None
    usable: bool = True
    rank: int = 0


_OWNER = "(?:element|elem|antenna|ant|mic|sensor|station|feed|port|global|abs|absolute)"
_PLACE = "(?:pos|position|coord|coordinate|loc|location|offset|cent(?:re|er)|local|rel|relative)"
_WEIGHT = "(?:weights?|w|excitations?|currents?|coeff(?:icient)?s?|complex|taper)"


def _position(axis: str) -> Role:
    return Role(axis, rf"(?:(?:{_OWNER}|{_PLACE}) ?){{0,3}}p?{axis}(?: ?{_PLACE})?", LENGTHS)


def _of_a_weight(names: str) -> str:
    return rf"(?:(?:{_OWNER}|{_WEIGHT}) ?){{0,2}}(?:{names})(?: {_WEIGHT})?"


ELEMENT_ROLES = (
    *map(_position, POSITIONS),
    Role("x", "east(?:ing)?", LENGTHS),
    Role("y", "north(?:ing)?", LENGTHS),
    Role("z", "up|height", LENGTHS),
    Role("re", _of_a_weight("re|real(?: part)?"), LEVELS),
    Role("im", _of_a_weight("im|imag(?:inary)?(?: part)?"), LEVELS),
    Role(
        "phase", _of_a_weight("phases?(?: shift| angle)?|pha?s?|arg") + f"|{_WEIGHT} angle", ANGLES
    ),
    Role("amplitude", _of_a_weight(f"amplitudes?|ampl?|magnitudes?|mag|{_WEIGHT}"), LEVELS),
    Role("amplitude", _of_a_weight("gain|level|voltage|abs"), LEVELS),
    Role("amplitude", _of_a_weight("(?:input )?power|pwr"), LEVELS, "w"),
    Role("on", "on|enabled|active", {"": "off|1 0|0 1"}),
    Role("unit", "(?:length |position )?units?", {}),
    Role("frequency", "(?:design )?freq(?:uency)?", FREQUENCIES),
)
_FIELD = {**LEVELS, "linear": f"{LEVELS['linear']}|mv|µv|uv|v m|mv m", "w": "w|watts?|µw|uw"}
_ANGLE = (
    "angles?|ang|theta|phi|gamma|θ|φ|γ|az(?:imuth)?|el(?:evation)?|zenith"
    "|bearing|rotation|turntable"
)
_FROM = f"(?:(?:{_ANGLE}) )?(?:from |off )?(?:the )?(?:array )?(?:broadside|boresight|axis)"
_TAKEN = "(?:(?:measured|received|rx|relative|normali[sz]ed) )?"
_LEVEL = (
    "level|gain|pattern|signal|reading|response|directivity|rssi|s ?21(?: mag)?"
    "|magnitude|mag|amplitude|amp"
)
PATTERN_ROLES = (
    Role("angle", f"{_FROM}|(?:scan |measured )?(?:{_ANGLE})(?: angle| θ| φ| γ)?", ANGLES),
    Role("angle", ANGLES["deg"], {}, "deg"),
    Role("level", f"{_TAKEN}(?:{_LEVEL})", _FIELD),
    Role("level", f"{_TAKEN}(?:power|intensity|pwr)", _FIELD, "w"),
    Role("level", f"{_TAKEN}(?:e ?)?(?:field|voltage)", _FIELD, "linear"),
    Role("level", "db[mi]?(?: s ?21| gain)?", {}, "db"),
    Role("level", "tot(?:al)?(?: gain)?", _FIELD),
    Role("frequency", "freq(?:uency)?", FREQUENCIES),
)

_REMARKS = re.compile(
    rf"(?:(?:{_OWNER}|row|source) ?)?(?:|n|no|nr|number|id|index|name|label)"
    r"|notes?|comments?|remarks?|description|unnamed 0"
)
_TOTALS = re.compile(r"(?:grand |sub ?)?totals?|sum(?:me|a)?|mean|average|gesamt|somme|σ|合计|合計")
_TURNS = re.compile(
    r"\b(?:phi|theta|gamma|psi|rot\w*|orient\w*|az\w*|elev\w*|yaw|pitch|roll|tilt|normal|n[xyz]|θ|φ)\b"
)
_SPELT = ("amplitude", "magnitude", "weight", "phase", "enabled", "real", "imaginary", "power")
# Letters that mean something only in each other's company.
_SETS = ({"e": "x", "n": "y", "u": "z"}, {"e": "x", "n": "y"}, {"i": "re", "q": "im"})


def words_of(text: str) -> str:
    parted = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]|[XYZ]\b)", " ", text[:80])
    return re.sub(r"""[\s_\-–/.,:#%*|'"()\[\]]+""", " ", parted.lower()).strip()


def _with_unit(role: Role, rest: str, rank: int) -> Heading:
    """A row of units may repeat the unit that the name already has."""
    names = "|".join(role.units.values())
    parts = re.fullmatch(f"(?:(?:in ?)?({names}) ?)?(?:(?:in ?)?({names}))?", rest)
    found = {unit_named(each, role.units) for each in parts.groups() if each} if parts else set()
    if len(found) > 1:
        found -= {"linear", "in"}
    if not parts or len(found) > 1:
        return Heading(role.name, usable=False, rank=rank)
    unit = found.pop() if found else None
    # "Relative power" is still a power.
    return Heading(
        role.name, role.implied if unit in (None, "linear") and role.implied else unit, True, rank
    )


def read_heading(text: str, roles: Sequence[Role]) -> Heading | None:
    words, found = words_of(text), []
    for rank, role in enumerate(roles):
        glued = "|".join(names for unit, names in role.units.items() if unit != "linear") or "$"
        if match := re.fullmatch(rf"(?:{role.names})(?: (.+)|({glued}))?", words):
            is_local = bool(re.search(r"\b(?:local|rel|relative|offset)", words))
            found.append(_with_unit(role, match[1] or match[2] or "", rank + 100 * is_local))
    return max(found, key=lambda heading: heading.usable, default=None)


def read_headings(cells: Sequence[str], roles: Sequence[Role]) -> list[Heading | None]:
    headings = [read_heading(cell, roles) for cell in cells]
    parts = [words_of(cell).partition(" ") for cell in cells]
    for letters in _SETS if roles is ELEMENT_ROLES else ():
        taken = {heading.role for heading in headings if heading}
        stand = [first for first, _, _ in parts if first in letters]
        # In a, b, c, d, e and so on they are only letters.
        if (
            set(stand) == set(letters)
            and not taken & set(letters.values())
            and "b" not in map(words_of, cells)
        ):
            for k, (first, _, rest) in enumerate(parts):
                if first in letters:
                    headings[k] = read_heading(f"{letters[first]} {rest}", roles)
    # Beside east and north, an elevation is a height.
    if sum(map(is_geographic, cells)) > 1 and not any(h and h.role == "z" for h in headings):
        for k, (first, _, rest) in enumerate(parts):
            if re.fullmatch("elev(?:ation)?|alt(?:itude)?", first):
                height = read_heading(f"z {rest}", roles)
                headings[k] = height if height and height.usable else headings[k]
    return headings


def unit_in(text: str, units: Units) -> str | None:
    """The unit that ends a heading, or stands in its brackets, whatever its name is."""
    bracketed = re.findall(r"[(\[]([^()\[\]]{1,12})[)\]]", text[:200])
    words = [*map(words_of, bracketed), *words_of(text).split()[1:][-1:]]
    # Alone, these letters and words may mean something else.
    found = (
        unit_named(word, units) for word in words if word not in ("a", "v", "1", "w") or bracketed
    )
    return next(filter(None, found), None)


def is_geographic(text: str) -> bool:
    """Whether a position's heading is east, north or up, which nobody gives in wavelengths."""
    return bool(re.match(r"(?:e|n|east\w*|north\w*)\b", words_of(text)))


def is_remark(text: str) -> bool:
    """Whether a heading names a column that only numbers or describes the rows."""
    return bool(text and _REMARKS.fullmatch(words_of(text)))


def is_total(text: str) -> bool:
    """Whether a row's label says that it sums up the other rows."""
    return bool(_TOTALS.fullmatch(words_of(text)))


def turns_elements(text: str) -> bool:
    return bool(_TURNS.search(words_of(text)))


def misspelling_of(text: str) -> str | None:
    near = (
        get_close_matches(word, _SPELT, 1, 0.75)
        for word in words_of(text).split()
        if word not in _SPELT
    )
    return next((found[0] for found in near if found), None)
