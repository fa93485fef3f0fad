"""Decides the units of an element file's columns, and the frequency that its lengths need."""

import math
from collections.abc import Sequence

from ..inputs.errors import InputError
from ..state.parameters import PARAMETERS
from . import titles
from .csv_cells import cell_number
from .headings import POSITIONS, Heading, is_geographic
from .quantities import ANGLES, FREQUENCIES, HERTZ, LENGTH_NAMES, LENGTHS, LEVELS, Units, split_unit
from .remarks import GIVE_AMPLITUDE_UNIT, GIVE_FREQUENCY, GIVE_PHASE_UNIT, GIVE_UNIT, Remarks
from .sheets import Sheet
from .titles import Stated

_UNITS: dict[str, Units] = {
    **dict.fromkeys(POSITIONS, LENGTHS),
    "amplitude": LEVELS,
    "phase": ANGLES,
}
_NAMES = {
    **LENGTH_NAMES,
    **{"db": "dB", "dbm": "dBm", "w": "watts", "mw": "milliwatts", "linear": "a linear ratio"},
    **{"deg": "degrees", "rad": "radians"},
}


def _only(found: Sequence[Stated], what: str, remedy: str, remarks: Remarks) -> str | None:
    """The one unit that the titles state. Wavelengths outrank a length that they came from."""
    found = [each for each in found if each.value == "wl"] or found
    if len(found) > 1:
        names = " and ".join(_NAMES[str(each.value)] for each in found)
        raise InputError(f"row {found[0].row}: the titles name {names} for the {what}; {remedy}")
    if not found:
        return None
    remarks.notes.append(
        f"The {what} were taken in {_NAMES[str(found[0].value)]}, as row {found[0].row} says."
    )
    return str(found[0].value)


def _doubt(named: Stated, what: str, taken: str, remedy: str) -> str:
    return (
        f"Row {named.row} mentions {_NAMES[str(named.value)]}, but does not say of what. "
        f"The {what} were taken {taken}; {remedy}."
    )


def _in_the_cells(sheet: Sheet, indices: Sequence[int], units: Units) -> str | None:
    """The unit of a cell that has none, if those that have one agree."""
    found = {split_unit(cell, units)[1] for k in indices for cell in sheet.column(k)} - {None}
    return found.pop() if len(found) == 1 else None


def _is_bare(sheet: Sheet, indices: Sequence[int]) -> bool:
    """Whether any number there needs a unit. A zero is the same in all."""
    return any(cell_number(cell) for k in indices for cell in sheet.column(k))


def _of_lengths(sheet: Sheet, headings: Sequence[Heading | None], remarks: Remarks) -> str | None:
    places = {k: each for k, each in enumerate(headings) if each and each.role in POSITIONS}
    unsaid = [k for k in places if not places[k].unit]
    said = {each.unit for each in places.values()} - {None}
    has_column = any(each and each.role == "unit" for each in headings)
    if len(said) == 1:
        return said.pop()
    if not _is_bare(sheet, unsaid) or has_column:
        return None
    unit = _only(titles.length_units(sheet.titles), "positions", GIVE_UNIT, remarks)
    if unit := unit or _in_the_cells(sheet, unsaid, LENGTHS):
        return unit
    if said or any(is_geographic(sheet.names[k]) for k in unsaid):
        raise InputError(
            f"the file does not say what {sheet.title_of(unsaid[0])} is in; {GIVE_UNIT}"
        )
    if named := titles.mention(sheet.titles, LENGTHS):
        remarks.doubts["unit"] = _doubt(named, "positions", "in wavelengths", GIVE_UNIT)
    else:
        remarks.notes.append("The file states no unit, so the positions were taken in wavelengths.")
    return None


def _of_phases(sheet: Sheet, index: int, remarks: Remarks) -> str | None:
    remedy = GIVE_PHASE_UNIT
    unit = _only(titles.angle_units(sheet.titles, "(?:phase|angle)"), "phases", remedy, remarks)
    if (unit := unit or _in_the_cells(sheet, [index], ANGLES)) or not _is_bare(sheet, [index]):
        return unit
    phases = [abs(cell_number(cell) or 0) for cell in sheet.column(index)]
    if sheet.header_row and max(phases) < math.tau + 0.1:
        raise InputError(
            f"row {sheet.header_row}: column {sheet.title_of(index)} could be in radians; "
            f"name it phase_deg or phase_rad, or {remedy}"
        )
    remarks.notes.append("The file states no unit for the phases, so they were taken in degrees.")
    is_of_pi = all(abs(math.remainder(phase, math.pi / 12)) < 2e-3 for phase in phases)
    is_small = max(phases) < 20 and any(phase % 1 for phase in phases) and bool(sheet.header_row)
    if is_of_pi or is_small:
        remarks.warnings.append(f"The phases look like radians. If they are, {remedy}.")
    return None


def _of_amplitudes(sheet: Sheet, index: int, remarks: Remarks) -> str | None:
    remedy = GIVE_AMPLITUDE_UNIT
    unit = _only(titles.level_units(sheet.titles), "amplitudes", remedy, remarks)
    if unit := unit or _in_the_cells(sheet, [index], LEVELS):
        return unit
    sizes = [size for cell in sheet.column(index) if (size := cell_number(cell)) is not None]
    if (named := titles.mention(sheet.titles, LEVELS)) and len(set(sizes)) > 1:
        remarks.doubts[index] = _doubt(named, "amplitudes", "as a linear ratio", remedy)
    elif sizes and max(sizes) <= 0 < -min(sizes) and len(sizes) > 1:
        remarks.warnings.append(
            "The amplitudes look like dB, but were taken as a linear ratio. "
            f"If they are dB, {remedy}."
        )
    return None


def with_units(
    sheet: Sheet, headings: Sequence[Heading | None], unit: str | None, remarks: Remarks
) -> list[Heading | None]:
    """The headings, each with the unit of its cells that state none. `unit` outranks the file."""
    length_unit = unit or _of_lengths(sheet, headings, remarks)
    found: list[Heading | None] = []
    for k, heading in enumerate(headings):
        if heading and heading.role in POSITIONS:
            heading = heading._replace(unit=unit or heading.unit or length_unit)
        elif heading and not heading.unit and heading.role in _UNITS:
            read = _of_phases if heading.role == "phase" else _of_amplitudes
            heading = heading._replace(unit=read(sheet, k, remarks))
        found.append(heading)
    return found


def stated_frequencies(sheet: Sheet, headings: Sequence[Heading | None]) -> list[Stated]:
    """In MHz: those of a column, or else those in the titles."""
    for k, heading in enumerate(headings):
        if heading and heading.role == "frequency":
            found: dict[float, int] = {}
            for record in sheet.body:
                bare, unit = split_unit(record.cell(k), FREQUENCIES)
                if (number := cell_number(bare)) and (unit := unit or heading.unit):
                    found.setdefault(number * HERTZ[unit], record.row)
            if found:
                return [Stated(mhz, row) for mhz, row in found.items()]
    return titles.frequencies_mhz(sheet.titles)


def frequency_in_the_file(found: Sequence[Stated], remarks: Remarks) -> float | None:
    if not found:
        return None
    first, limits = found[0], PARAMETERS["frequency"].limits or (0, 0)
    if len(found) > 1:
        both = f"{first.value:g} and {found[1].value:g} MHz"
        raise InputError(f"row {first.row}: the file names {both}; {GIVE_FREQUENCY}")
    if not limits[0] <= float(first.value) <= limits[1]:
        raise InputError(f"row {first.row}: {first.value:g} MHz is out of range; {GIVE_FREQUENCY}")
    remarks.notes.append(f"The frequency was taken as {first.value:.9g} MHz, from row {first.row}.")
    return float(first.value)
