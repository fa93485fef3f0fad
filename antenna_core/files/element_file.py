"""Reads an element table from a file or from pasted cells, and says what it has assumed."""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from ..common import wavelength_m
from ..formats import number_text
from ..inputs.errors import InputError, quoted
from ..inputs.values import State
from ..model.geometry import AXES, MAX_ELEMENTS
from ..state.element_rows import Row, check_rows
from ..state.parameters import DEFAULTS, PARAMETERS
from ..state.query import build_array
from .csv_cells import Record, cell_number, checked_number, decimal_mark
from .element_columns import element_headings, switch_in
from .element_units import frequency_in_the_file, stated_frequencies, with_units
from .headings import ELEMENT_ROLES, POSITIONS, Heading, read_headings
from .other_kinds import refuse_text
from .quantities import (
    ANGLES,
    LENGTH_NAMES,
    LENGTHS,
    LEVELS,
    METRES,
    complex_number,
    field_of,
    is_no_level,
    split_unit,
    unit_named,
)
from .remarks import GIVE_BOTH, GIVE_ELEMENT_COLUMNS, GIVE_FREQUENCY, GIVE_UNIT, Remarks
from .sheets import Sheet, check_rows_fit, sheet_of, text_of
from .tools import SIGNED, tool_of

# Neighbours nearer or farther than this are seldom meant in wavelengths.
_USUAL_GAP_WL = (0.08, 12.0)
_EARTH_M = (6.3e6, 6.45e6)


@dataclass(frozen=True)
class Options:
    """What the request says, which outranks the file.

    `usual_frequency_mhz` counts only if neither gives a frequency. Weights with no positions go
    onto the array of the state `layout`. Code that applies wᴴx has the `conjugate` of the feed.
    """

    frequency_mhz: float | None = None
    unit: str | None = None
    columns: str | None = None
    usual_frequency_mhz: float | None = None
    layout: State | None = None
    conjugate: bool = False


def read_unit(text: str) -> str:
    if not (unit := unit_named(text.strip().lower(), LENGTHS)):
        raise InputError(f"unit must be one of wl, m, cm, mm, in, not {quoted(text)}")
    return unit


class ElementFile:
    """`read` gives the rows. If it fails, the attributes still hold all that was found out."""

    def __init__(self, content: bytes, options: Options | None = None) -> None:
        self.options = options or Options()
        text, notes = text_of(content)
        if tool := tool_of(text, SIGNED):
            raise InputError(f"this is {tool.name}, which holds a pattern and no elements")
        refuse_text(text)
        self.sheet: Sheet = sheet_of(text, ELEMENT_ROLES, MAX_ELEMENTS, "elements")
        self.remarks = Remarks(notes)
        self.headings: list[Heading | None] = [None] * len(self.sheet.names)
        # The units that its lengths came in, and the frequency that converted them.
        self.length_units: set[str] = set()
        self.frequency_mhz: float | None = None
        self._mark: str | None = None

    @property
    def has_positions(self) -> bool:
        return any(heading and heading.role in POSITIONS for heading in self.headings)

    def _wavelength_m(self, unit: str) -> float:
        if self.frequency_mhz is None:
            self.frequency_mhz = (
                self.options.frequency_mhz
                or frequency_in_the_file(
                    stated_frequencies(self.sheet, self.headings), self.remarks
                )
                or self.options.usual_frequency_mhz
            )
        if self.frequency_mhz is None:
            raise _Unanswered(
                f"the positions are in {LENGTH_NAMES[unit]}, so they need a frequency; "
                f"{GIVE_FREQUENCY}"
            )
        return wavelength_m(self.frequency_mhz)

    def _length_wl(self, cell: str, heading: Heading, row_unit: str | None) -> float:
        bare, own = split_unit(cell, LENGTHS)
        unit = self.options.unit or own or row_unit or heading.unit or "wl"
        number = checked_number(bare, self._mark, "λ" if unit == "wl" else "", cell)
        if not number:
            return 0.0
        self.length_units.add(unit)
        if unit == "wl":
            return number
        # Rounded, so that a line that is straight in the file stays so.
        return float(f"{number * METRES[unit] / self._wavelength_m(unit):.13g}")

    def _weight(self, cell: str, heading: Heading) -> complex | float:
        bare, own = split_unit(cell, LEVELS)
        unit = own or heading.unit or "linear"
        if is_no_level(bare, unit):
            return 0.0
        if unit == "linear" and (value := complex_number(cell)) is not None:
            return value
        number = checked_number(bare, self._mark, "", cell)
        if number < 0 and unit in ("w", "mw"):
            raise InputError(f"is a power, which cannot be {quoted(cell)}")
        return field_of(number, unit)

    def _phase_deg(self, cell: str, heading: Heading) -> float:
        bare, own = split_unit(cell, ANGLES)
        number = checked_number(bare, self._mark, "°", cell)
        # π/2 has already become degrees.
        is_plain = "π" not in bare and "pi" not in bare.lower()
        return math.degrees(number) if (own or heading.unit) == "rad" and is_plain else number

    def _value(self, cell: str, heading: Heading, row_unit: str | None) -> complex | float:
        if not cell:
            raise InputError("is empty")
        if heading.role in POSITIONS:
            return self._length_wl(cell, heading, row_unit)
        if heading.role == "on":
            if (switch := switch_in(cell)) is None:
                raise InputError(f"must be 1 or 0, not {quoted(cell)}")
            return switch
        if heading.role == "phase":
            return self._phase_deg(cell, heading)
        return (
            self._weight(cell, heading)
            if heading.role == "amplitude"
            else checked_number(cell, self._mark)
        )

    def _row_unit(self, record: Record) -> str | None:
        cells = [
            record.cell(k) for k, each in enumerate(self.headings) if each and each.role == "unit"
        ]
        if not cells or not cells[0] or self.options.unit:
            return None
        if not (unit := unit_named(cells[0].lower(), LENGTHS)):
            raise InputError(
                f"row {record.row}: {quoted(cells[0])} is no unit of length; give unit"
            )
        return unit

    def _row(self, record: Record, used: dict[int, Heading]) -> Row:
        values: dict[str, complex] = {}
        row_unit = self._row_unit(record)
        for index, heading in used.items():
            try:
                values[heading.role] = self._value(record.cell(index), heading, row_unit)
            except _Unanswered:
                raise
            except InputError as error:
                name = (
                    "phase_deg"
                    if heading.role == "phase" and heading.unit != "rad"
                    else heading.role
                )
                raise InputError(f"row {record.row}: {name} {error}") from None
        x, y, z, phase_deg = (values.get(role, 0.0).real for role in (*POSITIONS, "phase"))
        weight = values.get("amplitude", 1.0)
        if "re" in values or "im" in values:
            weight *= values.get("re", 0) + 1j * values.get("im", 0)
        if isinstance(weight, complex):
            weight, phase_deg = abs(weight), phase_deg + math.degrees(cmath.phase(weight + 0j))
        phase_deg = 0.0 - phase_deg if self.options.conjugate else phase_deg
        return Row(x, y, z, weight, phase_deg, bool(values.get("on", True)))

    def _on_the_layout(self, rows: list[Row]) -> list[Row]:
        state: State = self.options.layout or DEFAULTS
        if state["geometry"] == "linear":
            places = state["d"] * np.arange(len(rows))[:, None] * AXES[state["axis"]]
            where = f"a line along {state['axis']}, d = {number_text(state['d'])} λ apart"
        else:
            places, where = build_array(state).positions_wl, f"the {state['geometry']} layout"
        if len(places) != len(rows):
            raise InputError(
                f"the file has {len(rows)} weights, but {where} has {len(places)} elements"
            )
        self.remarks.notes.append(f"The file has no positions, so its weights went onto {where}.")
        rounded = ([float(f"{part:.15g}") for part in place] for place in places)
        return [Row(x, y, z, *row[3:]) for (x, y, z), row in zip(rounded, rows, strict=True)]

    def _check_radiates(self, rows: list[Row]) -> None:
        if not any(row.amplitude and row.on for row in rows):
            first, last = self.sheet.body[0].row, self.sheet.body[-1].row
            where = f"row {first}" if first == last else f"rows {first} to {last}"
            cause = (
                "amplitude is zero" if all(row.on for row in rows) else "element is off or at zero"
            )
            raise InputError(f"{where}: every {cause}, so nothing radiates")

    def _doubt_wavelengths(self, rows: list[Row]) -> None:
        places = np.array([row[:3] for row in rows])
        gaps = np.linalg.norm(places[:, None] - places[:64], axis=-1)
        nearest = np.where(gaps > 0, gaps, np.inf).min(axis=0)
        if (
            math.isfinite(gap := float(np.median(nearest)))
            and not _USUAL_GAP_WL[0] < gap < _USUAL_GAP_WL[1]
        ):
            self.remarks.warnings.append(
                f"Neighbours stand {gap:.3g} wavelengths apart. If the file is in "
                f"{'metres' if gap < 1 else 'millimetres'}, {GIVE_BOTH}."
            )

    def _doubt_the_frame(self, rows: list[Row]) -> None:
        if self.frequency_mhz:
            from_origin_m = math.hypot(*rows[0][:3]) * wavelength_m(self.frequency_mhz)
            if _EARTH_M[0] < from_origin_m < _EARTH_M[1]:
                self.remarks.warnings.append(
                    "These positions seem to count from the Earth's centre, so z is not up. "
                    "Give east, north and up instead."
                )

    def _doubt_the_copies(self, rows: list[Row]) -> None:
        """Beamroom's own export has each position twice, and someone may have edited one."""
        named = read_headings(self.sheet.names, ELEMENT_ROLES)
        for k, each in enumerate(named if self.design_mhz and self.length_units == {"wl"} else ()):
            if each and each.role in POSITIONS and each.unit in METRES and not self.headings[k]:
                scale = METRES[each.unit] / wavelength_m(self.design_mhz or 1)
                copy_wl = [scale * (cell_number(cell) or 0) for cell in self.sheet.column(k)]
                own_wl = [row[POSITIONS.index(each.role)] for row in rows]
                if not np.allclose(copy_wl, own_wl, rtol=1e-4, atol=1e-4):
                    self.remarks.warnings.append(
                        f"{self.sheet.title_of(k)} disagrees with the wavelengths, which were "
                        f"read. To use it, {GIVE_ELEMENT_COLUMNS}."
                    )

    @property
    def design_mhz(self) -> float | None:
        """The frequency that converted its lengths, or else the one that a column gives."""
        has_column = any(each and each.role == "frequency" for each in self.headings)
        stated = stated_frequencies(self.sheet, self.headings) if has_column else []
        low, high = PARAMETERS["frequency"].limits or (0, 0)
        is_one = len(stated) == 1 and low <= float(stated[0].value) <= high
        return self.frequency_mhz or (float(stated[0].value) if is_one else None)

    @property
    def has_metres(self) -> bool:
        """Whether it gives its positions as lengths, even if it also gives them in wavelengths."""
        named = read_headings(self.sheet.names, ELEMENT_ROLES)
        units = {each.unit for each in named if each and each.role in POSITIONS}
        return bool((units | self.length_units) & set(METRES)) and self.options.unit != "wl"

    def read(self) -> tuple[Row, ...]:
        """The elements, or an InputError that names the row and the cause."""
        sheet = self.sheet
        self.headings = element_headings(sheet, self.options.columns, self.remarks)
        check_rows_fit(sheet, [k for k, each in enumerate(self.headings) if each], "an element")
        self.headings = with_units(sheet, self.headings, self.options.unit, self.remarks)
        named = {
            k: each
            for k, each in enumerate(self.headings)
            if each and each.role not in ("unit", "frequency")
        }
        if not named:
            raise InputError("every column is passed over, so there is nothing to read")
        used = {k: heading for k, heading in named.items() if any(sheet.column(k))} or named
        self._mark = decimal_mark((cell for k in used for cell in sheet.column(k)), sheet.delimiter)
        rows = [self._row(record, used) for record in sheet.body]
        self._check_radiates(rows)
        self._doubt_the_frame(rows)
        self._doubt_the_copies(rows)
        if not self.has_positions:
            rows = self._on_the_layout(rows)
        is_assumed = self.length_units == {"wl"} and not any(
            each.unit for each in used.values() if each.role in POSITIONS
        )
        if is_assumed:
            self._doubt_wavelengths(rows)
        try:
            check_rows(rows, [record.row for record in sheet.body])
        except InputError as error:
            hint = f". If its lengths are not in wavelengths, {GIVE_UNIT}" if is_assumed else ""
            raise InputError(f"{error}{hint}") from None
        return tuple(rows)

    @property
    def notes(self) -> list[str]:
        return self.remarks.texts


class _Unanswered(InputError):
    """A question about the whole file, which no one row is to blame for."""
