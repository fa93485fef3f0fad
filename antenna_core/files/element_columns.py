"""Decides what each column of an element file holds."""

from itertools import pairwise

from ..inputs.errors import InputError
from .csv_cells import cell_number
from .headings import (
    ELEMENT_ROLES,
    POSITIONS,
    Heading,
    is_remark,
    misspelling_of,
    read_headings,
    turns_elements,
)
from .quantities import complex_number
from .remarks import GIVE_ELEMENT_COLUMNS, Remarks, listed
from .sheets import Sheet, chosen_headings

EXAMPLE = "x, y, z, amplitude, amplitude_db, power, phase_deg, phase_rad, re, im, on"
_IN_ORDER = (*POSITIONS, "amplitude", "phase", "on")
_SWITCH = {
    **dict.fromkeys(("on", "true", "yes", "y", "wahr", "vrai", "verdadero"), True),
    **dict.fromkeys(("off", "false", "no", "n", "falsch", "faux", "falso"), False),
}


def switch_in(cell: str) -> bool | None:
    number = cell_number(cell)
    return number == 1 if number in (0, 1) else _SWITCH.get(cell.lower())


def _looks_transposed(sheet: Sheet) -> bool:
    """Two or three long rows, of which one is constant or rises evenly."""
    rows = [[cell_number(cell) for cell in record.cells] for record in sheet.body]
    if len(rows) not in (2, 3) or len(sheet.names) < 4 or any(None in row for row in rows):
        return False
    steps = [{round((b or 0) - (a or 0), 6) for a, b in pairwise(row)} for row in rows]
    return len(sheet.names) > 6 or any(len(each) == 1 for each in steps)


def _in_order(sheet: Sheet, remarks: Remarks) -> list[Heading | None]:
    """For a table with no header. Columns of words are labels."""
    used = [
        k
        for k in range(len(sheet.names))
        if sheet.holds_numbers(k)
        or switch_in(sheet.body[0].cell(k)) is not None
        or not any(sheet.column(k))
    ]
    count, row = len(used), sheet.body[0].row
    is_complex = bool(used) and any(
        complex_number(cell) is not None for cell in sheet.column(used[-1])
    )
    # A sixth column that is no switch suggests that the first one numbers the rows.
    switches = set(map(switch_in, sheet.column(used[-1]))) if count == 6 else set()
    remedy = GIVE_ELEMENT_COLUMNS
    across = "the rows look like x, y and z, with a column for each element"
    if count == 1 or (is_complex and count <= 4):
        roles = (*POSITIONS[: count - 1], "amplitude") if count != 2 else ("z", "amplitude")
    elif count in (2, 3, 5) or (count == 6 and None not in switches and True in switches):
        roles = _IN_ORDER[:count]
    elif _looks_transposed(sheet):
        raise InputError(f"row {row}: {across}; transpose the table, or {remedy}")
    else:
        raise InputError(f"row {row}: {count} columns have no header; add one, or {remedy}")
    taken = "the column was" if count == 1 else "the columns were"
    remarks.notes.append(f"With no header, {taken} taken as {', '.join(roles)}.")
    if _looks_transposed(sheet):
        remarks.warnings.append(f"{across.capitalize()}. If they are, transpose the table.")
    by_index = dict(zip(used, roles, strict=True))
    return [Heading(by_index[k]) if k in by_index else None for k in range(len(sheet.names))]


def _best_for_each_role(sheet: Sheet, headings: list[Heading | None]) -> list[Heading | None]:
    """Where several columns give one thing, the plainest is taken."""
    kept: list[Heading | None] = [None] * len(headings)
    for role in dict.fromkeys(heading.role for heading in headings if heading):
        own = {k: each for k, each in enumerate(headings) if each and each.role == role}
        usable = {
            k: (each.rank, each.unit not in ("wl", "linear", "deg", None))
            for k, each in own.items()
            if each.usable
        }
        if not usable:
            first = next(iter(own))
            if role in ("unit", "frequency") or not sheet.holds_numbers(first):
                continue
            raise InputError(
                f"row {sheet.header_row}: the unit of {sheet.title_of(first)} is not known; "
                f"rename the column, or {GIVE_ELEMENT_COLUMNS}"
            )
        best = [k for k in usable if usable[k] == min(usable.values())]
        if len(best) > 1:
            raise InputError(
                f"row {sheet.header_row}: two columns give {role}; "
                f"remove one, or {GIVE_ELEMENT_COLUMNS}"
            )
        kept[best[0]] = own[best[0]]
    return kept


def _named(sheet: Sheet) -> list[Heading | None]:
    headings = read_headings(sheet.names, ELEMENT_ROLES)
    for k, heading in enumerate(headings):
        # A column of words, such as "Taper" or "Level", only describes the elements.
        is_loose = heading and heading.role == "amplitude" and any(sheet.column(k))
        if (
            is_loose
            and not sheet.holds_numbers(k)
            and not sheet.names[k].lower().startswith(("amp", "mag", "weight"))
        ):
            headings[k] = None
    headings = _best_for_each_role(sheet, headings)
    roles = {heading.role for heading in headings if heading}
    if not roles - {"unit", "frequency"}:
        names = listed([sheet.title_of(k) for k in range(len(sheet.names))])
        raise InputError(
            f"row {sheet.header_row}: none of the headings {names} is known; {GIVE_ELEMENT_COLUMNS}"
        )
    if {"amplitude", "phase"} <= roles:
        return [None if each and each.role in ("re", "im") else each for each in headings]
    if {"re", "im"} <= roles:
        return [None if each and each.role in ("amplitude", "phase") else each for each in headings]
    return headings


def _name_the_rest(
    sheet: Sheet, headings: list[Heading | None], remarks: Remarks, *, chosen: bool
) -> None:
    rest = [k for k, heading in enumerate(headings) if not heading and any(sheet.column(k))]
    if rest:
        remarks.notes.append(f"Passed over: {listed(list(map(sheet.title_of, rest)))}.")
    for k in () if chosen else rest:
        name, title = sheet.names[k], sheet.title_of(k)
        if not sheet.holds_numbers(k) or is_remark(name):
            continue
        if meant := misspelling_of(name):
            remarks.warnings.append(f"{title} was passed over. Is it a misspelling of {meant}?")
        elif turns_elements(name) and any(map(cell_number, sheet.column(k))):
            remarks.warnings.append(
                f"{title} seems to turn elements, and was passed over: here they all face one way."
            )
        elif not name and not sheet.counts_rows(k):
            remarks.warnings.append(
                f"The numbers in {title} have no heading, and were passed over."
            )


def element_headings(sheet: Sheet, columns: str | None, remarks: Remarks) -> list[Heading | None]:
    """One for each column; None for one that is passed over. `columns` outranks the file."""
    if columns:
        headings = chosen_headings(sheet, columns, ELEMENT_ROLES, EXAMPLE)
        for k, own in enumerate(read_headings(sheet.names, ELEMENT_ROLES)):
            if own and own.usable and own.role in ("unit", "frequency") and not headings[k]:
                headings[k] = own
    else:
        headings = _named(sheet) if sheet.header_row else _in_order(sheet, remarks)
    _name_the_rest(sheet, headings, remarks, chosen=bool(columns))
    return headings
