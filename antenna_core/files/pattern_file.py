"""Reads a measured pattern: a column of angles, and one of levels."""

import math
import re

import numpy as np

from ..analysis.comparison import Measured
from ..common import reduce_deg
from ..inputs.errors import InputError, quoted
from ..state.measured import MOST_POINTS
from . import titles
from .csv_cells import MAX_ROWS, cell_number, checked_number, decimal_mark
from .element_columns import Remarks
from .headings import ELEMENT_ROLES, PATTERN_ROLES, POSITIONS, Heading, read_headings
from .quantities import ANGLES, LEVELS, field_of, is_no_level, split_unit
from .sheets import Sheet, check_rows_fit, chosen_headings, read_sheet

REFERENCES = ("axis", "broadside")
_EXAMPLE = "angle_deg, angle_rad, level_db, field, power"
_SAY_WHICH = "say which is which with columns, such as angle_deg,level_db"
_FEWEST_POINTS = 5


class PatternFile:
    """`read` gives the pattern. If it fails, the attributes still hold all that was found out.

    `reference` is where the file's angles count from. It is decided from the file unless given.
    """

    def __init__(
        self, content: bytes, columns: str | None = None, reference: str | None = None
    ) -> None:
        if reference not in (None, *REFERENCES):
            raise InputError(f"reference must be axis or broadside, not {quoted(reference)}")
        self.sheet: Sheet = read_sheet(content, PATTERN_ROLES, MAX_ROWS, "angles")
        self.remarks = Remarks(list(self.sheet.notes))
        self.headings: list[Heading | None] = [None] * len(self.sheet.names)
        self.reference, self._columns = reference, columns

    def _found_headings(self) -> list[Heading | None]:
        sheet = self.sheet
        numeric = [k for k in range(len(sheet.names)) if sheet.holds_numbers(k)]
        named = {
            k: each
            for k, each in enumerate(read_headings(sheet.names, PATTERN_ROLES))
            if each and k in numeric
        }
        # Of θ and φ, the one that is swept.
        angles = [k for k in named if named[k].role == "angle" and len(set(sheet.column(k))) > 1]
        if len(angles) > 1:
            both = " and ".join(map(sheet.title_of, angles))
            raise InputError(f"{both} both vary, but one cut is needed; keep one, or {_SAY_WHICH}")
        levels = sorted(
            (k for k in named if named[k].role == "level"),
            key=lambda k: not sheet.names[k].lower().startswith("measured"),
        )
        rest = [
            k for k in numeric if k not in named and not (sheet.counts_rows(k) and len(numeric) > 2)
        ]
        if len(rest) + bool(angles) + bool(levels) != 2 and not (angles and levels):
            raise InputError(f"a pattern needs a column of angles and one of levels; {_SAY_WHICH}")
        chosen = {
            "angle": angles[0] if angles else rest.pop(0),
            "level": levels[0] if levels else rest[0],
        }
        if not (angles and levels):
            first, second = map(sheet.title_of, chosen.values())
            self.remarks.notes.append(
                f"The angles were taken from {first}, and the levels from {second}."
            )
        by_index = {
            k: named[k] if k in named and named[k].usable else Heading(role)
            for role, k in chosen.items()
        }
        if others := [sheet.title_of(k) for k in numeric if k not in by_index]:
            self.remarks.notes.append(f"Passed over: {', '.join(others[:8])}.")
        return [by_index.get(k) for k in range(len(sheet.names))]

    def _unit(self, index: int, heading: Heading) -> str:
        cells, is_angle = self.sheet.column(index), heading.role == "angle"
        own = {split_unit(cell, ANGLES if is_angle else LEVELS)[1] for cell in cells} - {None}
        stated = (
            titles.angle_units(self.sheet.titles, "angle")
            if is_angle
            else titles.level_units(self.sheet.titles)
        )
        if (
            unit := heading.unit
            or next(iter(own), None)
            or next((str(each.value) for each in stated), None)
        ):
            return unit
        numbers = [cell_number(cell) or 0 for cell in cells]
        if is_angle:
            unit = "rad" if max(map(abs, numbers)) < math.tau + 0.1 else "deg"
            said = self.remarks.warnings if unit == "rad" else self.remarks.notes
            name = "radians" if unit == "rad" else "degrees"
            said.append(f"The angles state no unit, and were taken in {name}.")
            return unit
        if min(numbers) < 0:
            self.remarks.notes.append(
                "The levels state no unit. Some are negative, so they were taken in dB."
            )
            return "db"
        self.remarks.warnings.append(
            "The levels state no unit, and were taken as a linear field. They may be powers, or dB."
        )
        return "linear"

    def _numbers(self, role: str, mark: str | None) -> np.ndarray:
        """Degrees, or fields."""
        index, heading = next(
            (k, each) for k, each in enumerate(self.headings) if each and each.role == role
        )
        self.headings[index] = heading._replace(unit=(usual := self._unit(index, heading)))
        values = []
        for record in self.sheet.body:
            cell = record.cell(index)
            bare, own = split_unit(cell, ANGLES if role == "angle" else LEVELS)
            unit = own or usual
            try:
                is_null = is_no_level(bare, unit)
                number = -math.inf if is_null else checked_number(bare, mark, "", cell)
                if number < 0 and unit in ("w", "mw", "linear"):
                    raise InputError(f"is not in dB, so it cannot be {quoted(cell)}")
            except InputError as error:
                raise InputError(
                    f"row {record.row}: the {role} {error if cell else 'is empty'}"
                ) from None
            values.append(math.degrees(number) if unit == "rad" else field_of(number, unit))
        return np.array(values)

    def _decide_reference(self, angles_deg: np.ndarray) -> str:
        heading = next(
            name
            for name, each in zip(self.sheet.names, self.headings, strict=True)
            if each and each.role == "angle"
        )
        words = " ".join(
            [heading, *(cell for title in self.sheet.titles for cell in title.cells)]
        ).lower()
        if said := re.search(
            r"(?:from|off)[ _-](?:the )?(?:array )?(broadside|boresight|axis)", words
        ):
            return "axis" if said[1] == "axis" else "broadside"
        reference = "broadside" if angles_deg.min() < 0 else "axis"
        origin = (
            "broadside, since some are negative" if angles_deg.min() < 0 else "the array's axis"
        )
        self.remarks.notes.append(f"The angles were taken from {origin}.")
        return reference

    def read(self, *, for_a_line: bool = True) -> Measured:
        """Any other array's angles are those of its cut, as they stand."""
        sheet = self.sheet
        self.headings = (
            chosen_headings(sheet, self._columns, PATTERN_ROLES, _EXAMPLE)
            if self._columns
            else self._found_headings()
        )
        used = [k for k, each in enumerate(self.headings) if each]
        if len(used) != 2:
            raise InputError("a pattern needs one column of angles and one of levels")
        check_rows_fit(sheet, used, "an angle")
        mark = decimal_mark((cell for k in used for cell in sheet.column(k)), sheet.delimiter)
        angles_deg, fields = self._numbers("angle", mark), self._numbers("level", mark)
        if (beyond := np.abs(angles_deg) > 720).any():
            raise InputError(
                f"row {sheet.body[int(np.argmax(beyond))].row}: the angle is beyond ±720°"
            )
        if not fields.any():
            raise InputError("every level is zero")
        if for_a_line:
            self.reference = self.reference or self._decide_reference(angles_deg)
            angles_deg = 90 - angles_deg if self.reference == "broadside" else angles_deg
        # An angle that was measured twice, such as 0° and 360°, has its mean power.
        angles_deg, which = np.unique(reduce_deg(angles_deg.round(3)).round(3), return_inverse=True)
        powers = np.bincount(which, (fields / fields.max()) ** 2) / np.bincount(which)
        if len(angles_deg) < _FEWEST_POINTS:
            raise InputError(
                f"a pattern needs at least {_FEWEST_POINTS} angles, not {len(angles_deg)}"
            )
        if (stride := math.ceil(len(angles_deg) / MOST_POINTS)) > 1:
            self.remarks.notes.append(
                f"One angle in {stride} was kept, so that they fit in a link."
            )
        levels_db = 10 * np.log10(np.maximum(powers[::stride] / powers[::stride].max(), 1e-30))
        return Measured(
            tuple((angles_deg[::stride] + 0.0).tolist()), tuple((levels_db.round(2) + 0.0).tolist())
        )

    @property
    def notes(self) -> list[str]:
        return [*self.remarks.warnings, *self.remarks.notes]


def looks_like_a_pattern(content: bytes) -> bool:
    """Whether a file has angles and no positions; or two bare columns, of which one is dB."""
    try:
        sheet = read_sheet(content, PATTERN_ROLES, MAX_ROWS, "angles")
    except InputError:
        return False
    if sheet.header_row:
        roles = {each.role for each in read_headings(sheet.names, PATTERN_ROLES) if each}
        places = {each.role for each in read_headings(sheet.names, ELEMENT_ROLES) if each} & {
            *POSITIONS,
            "phase",
        }
        return "angle" in roles and not places
    angles = [cell_number(cell) or 0 for cell in sheet.column(0)]
    is_swept = len(set(angles)) > 0.9 * len(angles) > 10 and max(angles) - min(angles) >= 60
    return len(sheet.names) == 2 and is_swept and len(set(sheet.column(1))) > 3
