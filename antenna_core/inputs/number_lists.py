"""Parameters with one number for each element, as people type or paste them."""

import re
from collections.abc import Callable, Mapping

from ..formats import number_text
from .errors import InputError, quoted
from .values import read_number

# By its spelling: what turns a number in that unit into a plain one.
Conversions = Mapping[str, Callable[[float], float]]
_LONGEST_TEXT = 40_000


def _cells(text: str) -> list[str]:
    """Commas part the numbers, unless something else does: then a comma is a decimal mark."""
    bare = re.sub(r"(?i)(?<=[\d.])\s+(?=%|°|db|deg|rad)", "", text.strip().strip("[]()"))
    if re.search(r";|[^,\s]\s+[^,\s]", bare) and not re.search(r",\s|,[\d.]+,", bare):
        return re.findall(r"[^;\s]+", bare)
    if re.search(r",\s*,|^,", bare):
        return [cell.strip() for cell in bare.split(",")]
    return re.findall(r"[^;,\s]+", bare)


def number_list_reader(
    name: str, accepts: str, limits: tuple[float, float], most: int, units: Conversions
) -> Callable[[str], str | None]:
    """A unit that only the last number carries holds for them all."""
    ending = re.compile(rf"(?i)(.*?)({'|'.join(units)})?")

    def read(text: str) -> str | None:
        cells = _cells(text[:_LONGEST_TEXT])
        if len(cells) > most or len(text) > _LONGEST_TEXT:
            raise InputError(f"{name} may hold at most {most:,} numbers")
        parts = [found.groups("") for cell in cells if (found := ending.fullmatch(cell))]
        shared = parts[-1][1] if parts and not any(unit for _, unit in parts[:-1]) else ""
        values = []
        for cell, (digits, unit) in zip(cells, parts, strict=True):
            value = read_number(digits)
            if value is not None and (unit := (unit or shared).lower()):
                value = float(f"{units[unit](value):.12g}")
            if value is None or not limits[0] <= value <= limits[1]:
                raise InputError(f"{name} must be {accepts}, not {quoted(cell)}")
            values.append(value)
        return ",".join(map(number_text, values)) or None

    return read
