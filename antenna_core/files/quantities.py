"""The units that files write, and cells that hold a number with its unit or a complex number."""

import cmath
import math
import re
from collections.abc import Mapping

from ..inputs.values import MINUS_SIGNS, read_number

# For each kind of quantity, the spellings of each unit.
Units = Mapping[str, str]

# A Western code page saves λ as "?", and shows the Greek code page's λ as "ë".
LENGTHS: Units = {
    "wl": r"λ0?|lambdas?|wavelengths?|wl|\?|ë",
    "mm": "mm|millimet(?:re|er)s?",
    "cm": "cm|centimet(?:re|er)s?",
    "m": "m|met(?:re|er)s?",
    "in": "inch(?:es)?|in",
    "ft": "ft|feet",
}
METRES = {"mm": 1e-3, "cm": 1e-2, "m": 1.0, "in": 0.0254, "ft": 0.3048}
LENGTH_NAMES = {
    **{"wl": "wavelengths", "m": "metres", "cm": "centimetres"},
    **{"mm": "millimetres", "in": "inches", "ft": "feet"},
}
LEVELS: Units = {
    "dbm": "dbm",
    "db": "db[wicd]?|decibels?",
    "mw": "mw|milliwatts?",
    "w": "w|watts?",
    "linear": "linear|lin|relative|rel|norm(?:ali[sz]ed)?|ratio|v|volts?|a|1",
}
# Excel's "CSV (Macintosh)" and "CSV (MS-DOS)" save ° as the bytes of ¡ and ø.
ANGLES: Units = {"deg": "°|º|˚|degrees?|deg|¡|ø", "rad": "radians?|rads?"}
HERTZ = {"ghz": 1e3, "mhz": 1.0, "khz": 1e-3, "hz": 1e-6}
FREQUENCIES: Units = {unit: unit for unit in HERTZ}

_REAL = r"(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?"
_COMPLEX = re.compile(
    rf"([+-]?{_REAL}(?=[+-]))?\+?([+-]?)(?:[ij]\*?({_REAL})|({_REAL})\*?(?:[ij]|im))"
)
_POLAR = re.compile(rf"({_REAL})[∠<]([+-]?{_REAL})(?:°|deg)?")


def unit_named(text: str, units: Units) -> str | None:
    return next((unit for unit, names in units.items() if re.fullmatch(names, text)), None)


def split_unit(cell: str, units: Units) -> tuple[str, str | None]:
    """A cell without the unit that ends it, and that unit."""
    parts = re.fullmatch(r"(.*(?:[\d.]|inf|∞))\s*([a-z°º˚λ]+)", cell[:220].lower())
    unit = parts and unit_named(parts[2], units)
    return (parts[1], unit) if parts and unit else (cell, None)


def complex_number(cell: str) -> complex | None:
    """As MATLAB, NumPy and spreadsheets write them: 1-2i, (1-2j), 1 - j2; or 0.5∠30°."""
    plain = re.sub(r"\s", "", re.sub(MINUS_SIGNS, "-", cell[:200].lower())).replace(",", ".")
    plain = plain[1:-1] if plain.startswith("(") and plain.endswith(")") else plain
    if parts := _POLAR.fullmatch(plain):
        size, phase_deg = float(parts[1]), float(parts[2])
        return (
            cmath.rect(size, math.radians(phase_deg)) if math.isfinite(size + phase_deg) else None
        )
    if not (parts := _COMPLEX.fullmatch(plain)):
        return None
    value = complex(read_number(parts[1] or "0") or 0, float(parts[2] + (parts[3] or parts[4])))
    return value if cmath.isfinite(value) else None


def is_no_level(text: str, unit: str) -> bool:
    """Whether it is −∞ dB, which tools write for a null."""
    return unit.startswith("db") and text.lower().replace("−", "-") in ("-inf", "-∞")


def field_of(value: float, unit: str) -> float:
    """The field for a level. Powers count in watts, so that a file may mix their units."""
    if unit in ("db", "dbm"):
        return float(10 ** (min(value - 30 * (unit == "dbm"), 2100) / 20))
    if unit in ("w", "mw"):
        return math.sqrt(value / (1000 if unit == "mw" else 1))
    return value
