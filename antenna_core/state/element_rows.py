"""The element table, and the short text in which a link carries it."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from ..common import ArrayError
from ..formats import number_text
from ..inputs.errors import InputError, quoted
from ..inputs.values import read_number
from ..model.arrays import Array
from ..model.geometry import MAX_ELEMENTS
from ..model.layouts.table import CustomArray, ExtentError
from ..model.pipeline import without
from ..model.steps import adapt, nulls, off


class Row(NamedTuple):
    x_wl: float = 0.0
    y_wl: float = 0.0
    z_wl: float = 0.0
    amplitude: float = 1.0
    phase_deg: float = 0.0
    on: bool = True


def rows_of(array: Array) -> tuple[Row, ...]:
    """An array's table with every element on, rounded to turn 0.30000000000000004 into 0.3."""
    array = without(array, off.STEP, adapt.STEP, nulls.STEP)
    columns = [*array.positions_wl.T, array.feed_amplitudes, array.feed_phases_deg]
    return tuple(
        Row(*(float(f"{value:.15g}") for value in values))  # type: ignore[arg-type]
        for values in zip(*columns, strict=True)
    )


def custom_array(rows: Sequence[Row], **keywords: Any) -> CustomArray:  # noqa: ANN401
    table = [(*row[:3], row.amplitude * row.on, row.phase_deg) for row in rows]
    return CustomArray(rows=table, **keywords)


def check_rows(rows: Sequence[Row], row_numbers: Sequence[int] | None = None) -> None:
    """Refuse a table that is no array. `row_numbers` are the rows' numbers in their file."""
    numbers = row_numbers or range(1, len(rows) + 1)
    if not rows:
        raise InputError("there are no elements")
    if len(rows) > MAX_ELEMENTS:
        raise InputError(f"row {numbers[MAX_ELEMENTS]}: more than {MAX_ELEMENTS:,} elements")
    if not any(row.on for row in rows):
        raise InputError(off.ALL_OFF)
    try:
        custom_array(rows)
    except ExtentError as error:
        raise InputError(f"row {numbers[error.row]}: {error}") from None
    except ArrayError as error:
        raise InputError(str(error)) from None


def rows_text(rows: Sequence[Row]) -> str:
    """Rows of x,y,z,amplitude,phase joined by semicolons; a sixth value, 0, switches one off."""
    return ";".join(",".join(map(number_text, row[:5])) + ("" if row.on else ",0") for row in rows)


def in_plain_units(text: str, wavelength_m: float | None) -> str:
    """The same rows with any lengths such as 62.5mm in wavelengths, and radians in degrees."""

    def plain(cell: str, unit: str) -> str:
        value = read_number(cell, unit, wavelength_m)
        if value is None and unit == "λ" and read_number(cell, unit, 1) is not None:
            raise InputError(f"elements holds {quoted(cell)}, so it needs a frequency as well")
        return cell if value is None else number_text(value)

    def row(cells: list[str]) -> str:
        return ",".join([*map(plain, cells, ("λ", "λ", "λ", "", "°")), *cells[5:]])

    if not re.search("(?i)m|in|rad", text):
        return text
    *lines, last = text.split(";", MAX_ELEMENTS)
    return ";".join(row(line.split(",", 6)) for line in (*lines, last))


def _read_row(number: int, text: str) -> Row:
    values = [read_number(cell) for cell in text.split(",", 6)]
    known = [value for value in values if value is not None]
    if len(known) != len(values) or len(known) < 5 or known[5:] not in ([], [0], [1]):
        raise InputError(f"row {number} must be x,y,z,amplitude,phase_deg, not {quoted(text)}")
    x, y, z, amplitude, phase = known[:5]
    return Row(x, y, z, amplitude, phase, known[5:] != [0])


@lru_cache(maxsize=8)
def read_rows(text: str) -> tuple[Row, ...]:
    lines = text.rstrip(";").split(";", MAX_ELEMENTS + 1)[: MAX_ELEMENTS + 1] if text else []
    rows = tuple(_read_row(number, line) for number, line in enumerate(lines, start=1))
    check_rows(rows)
    return rows
