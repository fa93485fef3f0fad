"""One parameter: what it accepts, and how its text is read."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from ..caching import cached_property
from .errors import InputError, quoted

# Every parameter's value by name. None stands for "not set".
State = Mapping[str, Any]
# The values that other parameters must have, for something to apply.
Condition = Mapping[str, tuple[object, ...]]

# The page's number boxes use these patterns too, so they keep to what JavaScript shares.
MINUS_SIGNS = "[−–—‒﹣－]"
_DECIMAL = r"[+-]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:e[+-]?[0-9]+)?"
NUMBER = rf"({_DECIMAL})(?:/({_DECIMAL}))?"
_PLAIN = re.compile(r"-?[0-9]{1,30}(?:\.[0-9]{1,30})?(?:e-?[0-9]{1,2})?")
# By unit: a symbol that may stand in the numerator, and its worth.
SYMBOLS = {"λ": ("λ|lambda", 1), "°": ("π|pi", 180)}
MULTIPLE = r"([+-]?)([0-9.,]*)(?:SYMBOL)(/.+)?"
UNIT_SPELLINGS = {
    "°": "°|º|˚|degrees?|deg",
    "λ": "λ|lambda|wavelengths?|wl",
    "dB": "db",
    "MHz": "mhz",
    "Ω": "ω|ohms?",
    "×": "×|x",
    "": "",
}
_LIGHT_M_PER_S = 299_792_458
# Other units that a number may carry, and what one is worth. A length's is in metres, and an
# operating frequency's in cycles to the metre.
OTHER_UNITS = {
    "°": {"rad|radians?": 180 / math.pi},
    "λ": {"mm": 1e-3, "cm": 1e-2, "m": 1.0, "in|inch|inches": 0.0254},
    "MHz": {"ghz": 1e3, "khz": 1e-3, "hz": 1e-6},
    "×": {"ghz": 1e9 / _LIGHT_M_PER_S, "mhz": 1e6 / _LIGHT_M_PER_S, "khz": 1e3 / _LIGHT_M_PER_S},
}
# For a unit that needs the design wavelength: the power of it that a number is multiplied by.
WAVELENGTH_POWERS = {"λ": -1, "×": 1}


def read_number(text: str, unit: str = "", wavelength_m: float | None = None) -> float | None:
    """A finite number as people type it (0,5; −90; 60°; 1/4; λ/2; 3π/4; 2.4 GHz), or None.

    A length such as 62.5 mm, or an operating frequency such as 10.5 GHz, needs the wavelength.
    """
    # A table holds thousands of numbers, nearly all of them plain.
    if _PLAIN.fullmatch(text):
        return float(text) + 0.0
    plain = re.sub(MINUS_SIGNS, "-", text[:200].strip().lower())
    plain = re.sub(r"(?<![0-9\s])\s+|\s+(?![0-9\s])", "", plain)
    for spelling, size in OTHER_UNITS.get(unit, {}).items():
        parts = re.fullmatch(f"(.*(?:[0-9.]|π|pi))(?:{spelling})", plain)
        if parts and len(text) <= 200:
            if unit == "°" and re.search(SYMBOLS[unit][0], parts[1]):
                return read_number(parts[1], unit)
            value, per = read_number(parts[1]), wavelength_m or math.nan
            scaled = (
                math.inf if value is None else value * size * per ** WAVELENGTH_POWERS.get(unit, 0)
            )
            return float(f"{scaled:.12g}") + 0.0 if math.isfinite(scaled) else None
    symbol, worth = SYMBOLS.get(unit, ("", 1))
    multiple = symbol and re.fullmatch(MULTIPLE.replace("SYMBOL", symbol), plain)
    if multiple:
        plain = multiple[1] + (multiple[2] or "1") + (multiple[3] or "")
    match = re.fullmatch(rf"{NUMBER}(?:{UNIT_SPELLINGS[unit]})?", plain)
    if not match or len(text) > 200:
        return None
    top, bottom = (float((part or "1").replace(",", ".")) for part in match.groups())
    top *= worth if multiple else 1
    return top / bottom + 0.0 if bottom and math.isfinite(top / bottom) else None


def needs_frequency(text: str, unit: str) -> bool:
    """Whether it is a length in metres, or an operating frequency in hertz."""
    return (
        unit in WAVELENGTH_POWERS
        and read_number(text, unit) is None
        and bool(read_number(text, unit, 1))
    )


def _signed(value: float) -> str:
    return f"{value:g}".replace("-", "−")


def _letters(words: str) -> str:
    return re.sub(r"[\s_–-]", "", words.lower())


@dataclass(frozen=True)
class Parameter:
    """`keyword` is the array's argument that it fills; `when` says where it applies.

    An unset parameter shows the value of the one that it `follows`, or else the number in `unset`.
    A `local` one changes only how the page draws, and needs no request.
    `either_sign` keeps the magnitude. `to_core` turns the state's value into the argument's.
    """

    name: str
    label: str
    help: str
    default: object = None
    unit: str = ""
    limits: tuple[float, float] | None = None
    whole: bool = False
    either_sign: bool = False
    slider: tuple[float, float, float] | None = None
    logarithmic: bool = False
    choices: Mapping[str, str] | None = None
    read_text: Callable[[str], str | None] | None = None
    example: str = ""
    group: Literal["main", "view", "array", "real", "display", "link"] = "link"
    keyword: str | None = None
    when: Condition = field(default_factory=dict)
    follows: str | None = None
    unset: float | None = None
    local: bool = False
    to_core: Callable[[Any], object] = lambda value: value

    @property
    def accepts(self) -> str:
        if self.choices:
            return f"one of {', '.join(self.choices)}"
        if self.limits is None:
            return "text"
        low, high = map(_signed, self.limits)
        unit = self.unit if self.unit in ("", "°") else f" {self.unit}"
        return f"a {'whole ' * self.whole}number from {low} to {high}{unit}"

    def applies(self, state: State) -> bool:
        return all(state.get(name, values[0]) in values for name, values in self.when.items())

    def read(self, text: str, wavelength_m: float | None = None) -> object:
        if self.read_text:
            return self.read_text(text)
        bare = re.sub(rf"^\s*{self.name}\s*=", "", text, flags=re.IGNORECASE)
        value = self._choice(bare) if self.choices else self._number(bare, wavelength_m)
        if needs_frequency(bare, self.unit):
            if wavelength_m is None:
                raise InputError(f"{self.name} is {quoted(text)}, so it needs a frequency as well")
            if value is None:
                worth = f"{read_number(bare, self.unit, wavelength_m) or math.inf:.4g} {self.unit}"
                raise InputError(
                    f"{self.name} must be {self.accepts}, but {quoted(text)} is {worth}"
                )
        if value is None:
            raise InputError(f"{self.name} must be {self.accepts}, not {quoted(text)}")
        return value

    @cached_property
    def _spellings(self) -> dict[str, str]:
        return {
            _letters(words): name
            for name, label in (self.choices or {}).items()
            for words in (name, label)
        }

    def _choice(self, text: str) -> str | None:
        return self._spellings.get(_letters(text))

    def _number(self, text: str, wavelength_m: float | None) -> float | None:
        value = read_number(text, self.unit, wavelength_m)
        if value is None or self.limits is None:
            return None
        value = abs(value) if self.either_sign else value
        if not self.limits[0] <= value <= self.limits[1] or (self.whole and value % 1):
            return None
        return int(value) if self.whole else value


def switch(name: str, label: str, help: str, **more: Any) -> Parameter:  # noqa: ANN401
    """A parameter that is 0 or 1, and False or True in Python."""
    choices = {"0": "false", "1": "true"}
    return Parameter(name, label, help, "0", choices=choices, to_core="1".__eq__, **more)


def is_set(name: str) -> Condition:
    return {f"{name} is set": (True,)}
