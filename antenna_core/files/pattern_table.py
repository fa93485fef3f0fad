"""Reads the traces in a plain table: its angles, its levels, and what tells its sweeps apart."""

import math
import re
from dataclasses import replace
from functools import cache, partial
from itertools import product

import numpy as np

from ..common import Floats
from ..inputs.errors import InputError, quoted
from . import titles
from .column_variables import Variables, states_a_variable, told_apart
from .csv_cells import MAX_ROWS, checked_number, decimal_mark
from .headings import PATTERN_ROLES, Heading, read_headings, unit_in, words_of
from .levels import guessed_mhz, in_db, unit_by_sign
from .number_rows import number_rows
from .quantities import ANGLES, FREQUENCIES, HERTZ, LEVELS, is_no_level, split_unit
from .remarks import GIVE_PATTERN_COLUMNS, Remarks, listed
from .sheets import MAX_FILE_BYTES, Sheet, check_rows_fit, chosen_headings, sheet_of
from .sweeps import split_sweeps
from .tools.hfss import report_heading
from .traces import HORIZONTAL, TOTAL, VERTICAL, Block, cone_warning, sum_db

_EXAMPLE = "angle_deg, angle_rad, level_db, field, power"
_UNITS = {"angle": ANGLES, "level": LEVELS, "frequency": FREQUENCIES}
_THETA, _ELEVATION, _PHI = "theta|θ|zenith", "el|elevation", "phi|φ|az|azimuth"
_POLARISATIONS = ((r"theta|θ", r"phi|φ"), (r"v|vert\w*", r"h|hor\w*"), ("rhcp", "lhcp"))
_CROSS_POLAR = r"\b(?:cross|x) ?pol"
_TRACE = Heading("trace")
_OPENING_LINES, _OPENING_CHARACTERS = 200, 100_000


def _is_long(text: str) -> bool:
    return len(text) > MAX_FILE_BYTES or text.count("\n") >= MAX_ROWS


def opening_sheet(text: str) -> Sheet:
    """All of a short table. Of a long one, enough to tell its columns."""
    if _is_long(text):
        text = "\n".join(text[:_OPENING_CHARACTERS].split("\n")[:-1][:_OPENING_LINES])
    sheet = sheet_of(text, PATTERN_ROLES, MAX_ROWS, "angles")
    first, *rest = sheet.body
    # A later trace may run on below the last angle.
    while rest and not any(rest[-1].cells[:2]):
        rest.pop()
    sheet = replace(sheet, body=(first, *rest))
    # Traces may be headed by numbers.
    if rest and not sheet.header_row and 0 < first.number_count == len(first.cells) - 1:
        is_alone = rest[0].number_count == len(rest[0].cells) and not first.cells[0][:1].isdigit()
        names = tuple(map(first.cell, range(len(sheet.names))))
        if is_alone:
            return replace(sheet, header_row=first.row, names=names, body=tuple(rest))
    return sheet


class PatternTable:
    """`headings` says what each column was taken for, as far as `blocks` has come."""

    def __init__(self, text: str, columns: str | None, remarks: Remarks) -> None:
        self.sheet, self.remarks, self._columns = opening_sheet(text), remarks, columns
        self.headings: list[Heading | None] = [None] * len(self.sheet.names)
        self._numeric = [k for k in range(len(self.headings)) if self.sheet.holds_numbers(k)]
        self._text = text if _is_long(text) else None
        self._long: dict[int, Floats] = {}
        self._values = cache(self._read)
        self._named = self._own_headings()
        self._levels: dict[int, str] = {}
        self._is_added = False
        # The columns that the user has left to tell the traces apart, or to be traces themselves.
        self._picking = {k for k, name in enumerate((columns or "").split(",")) if name == "trace"}
        self.row_count = len(self.sheet.body)

    def _own_headings(self) -> dict[int, Heading]:
        found: dict[int, Heading] = {}
        names = self.sheet.names
        headings = read_headings(names, PATTERN_ROLES)
        has_angle = any(each and each.role == "angle" and each.usable for each in headings)
        for k in self._numeric:
            own, unit = headings[k], unit_in(names[k], LEVELS)
            if report := report_heading(names[k]):
                own = Heading("level", report.unit)
            elif own and own.role == "angle" and not own.usable and has_angle:
                own = None
            is_one_of_a_set = has_angle and not (own and own.usable) and states_a_variable(names[k])
            if is_one_of_a_set or (own is None and unit in ("db", "dbm", "w", "mw")):
                own = Heading("level", unit, rank=1000)
            if own and not own.usable:
                own = Heading(own.role, unit_in(names[k], _UNITS[own.role]), rank=own.rank)
            found |= {k: own} if own else {}
        return found

    def _load(self, text: str) -> None:
        sheet, first_row = self.sheet, self.sheet.body[0].row
        columns = [k + sheet.margin for k in self._numeric]
        body = text.split("\n", first_row - 1)[-1]
        rows = number_rows(body, first_row, columns or [0], sheet.delimiter.strip(" ") or None)
        self._long, self.row_count = dict(zip(self._numeric, rows.T, strict=False)), len(rows)

    def _cells(self, k: int, role: str) -> tuple[Floats, np.ndarray]:
        """The numbers of a column, and the unit that each cell states."""
        if k in self._long:
            return self._long[k], np.array([""])
        sheet, numbers, units = self.sheet, [], []
        beside = next((j for j, each in self._named.items() if each.role == "angle"), k)
        others = (record.cell(j) for record in sheet.body[:_OPENING_LINES] for j in self._numeric)
        mark = decimal_mark([*sheet.column(beside), *sheet.column(k)], sheet.delimiter, others)
        for record in sheet.body:
            bare, unit = split_unit(cell := record.cell(k), _UNITS[role])
            units.append(unit or "")
            # One trace may have fewer angles than another.
            if not cell and role == "level" and record.number_count > 1 and self._numeric[2:]:
                numbers.append(math.nan)
                continue
            try:
                is_null = role == "level" and is_no_level(bare, "db")
                numbers.append(-math.inf if is_null else checked_number(bare, mark, "", cell))
            except InputError as error:
                cause = error if cell else "is empty"
                raise InputError(f"row {record.row}: the {role} {cause}") from None
        return np.array(numbers), np.array(units)

    def _unstated_unit(self, k: int, role: str, numbers: Floats) -> str:
        if role == "angle" and (said := titles.angle_units(self.sheet.titles, "angle")):
            return str(said[0].value)
        if role == "level" and (said := titles.level_units(self.sheet.titles)):
            return str(said[0].value)
        if role == "level":
            return unit_by_sign(numbers, self.remarks, k)
        if not numbers.any():
            return "deg"
        unit = "rad" if np.abs(numbers).max() < math.tau + 0.1 else "deg"
        remarks = self.remarks.warnings if unit == "rad" else self.remarks.notes
        name = "radians" if unit == "rad" else "degrees"
        remarks.append(f"The angles state no unit, and were taken in {name}.")
        return unit

    def _row(self, index: int) -> str:
        return f"row {self.sheet.body[index].row}: " if index < len(self.sheet.body) else ""

    def _read(self, k: int) -> Floats:
        """In degrees, dB or MHz."""
        heading = self._named[k]
        numbers, units = self._cells(k, heading.role)
        usual = heading.unit or next(filter(None, units.tolist()), None)
        if heading.role == "frequency" and usual is None:
            return guessed_mhz(numbers, self.remarks)
        usual = usual or self._unstated_unit(k, heading.role, numbers)
        self._named[k] = heading._replace(unit=usual)
        if self.headings[k] not in (None, _TRACE):
            self.headings[k] = self._named[k]
        values = numbers.copy()
        for own in set(units.tolist()):
            cells, unit = np.broadcast_to(units == own, numbers.shape), own or usual
            if unit in ("w", "mw", "linear") and (below := cells & (numbers < 0)).any():
                at = int(np.argmax(below))
                cell = self.sheet.body[at].cell(k) if self._row(at) else f"{numbers[at]:g}"
                raise InputError(
                    f"{self._row(at)}the level is not in dB, so it cannot be {quoted(cell)}"
                )
            scale = {"deg": 1, "rad": 180 / math.pi, **HERTZ}.get(unit)
            values[cells] = in_db(numbers[cells], unit) if scale is None else numbers[cells] * scale
        if heading.role == "angle" and (beyond := np.abs(values) > 720).any():
            raise InputError(f"{self._row(int(np.argmax(beyond)))}the angle is beyond ±720°")
        return values

    def _of(self, role: str) -> list[int]:
        return [k for k, each in self._named.items() if each.role == role]

    def _varies(self, k: int) -> bool:
        return (
            bool(np.ptp(self._long[k])) if k in self._long else len(set(self.sheet.column(k))) > 1
        )

    def _called(self, names: str) -> int | None:
        words = {k: words_of(self.sheet.names[k]) for k in self._of("angle")}
        return next((k for k in words if re.search(rf"\b(?:{names})\b", words[k])), None)

    def _chosen_columns(self) -> tuple[list[int], list[int]]:
        chosen = chosen_headings(self.sheet, self._columns or "", PATTERN_ROLES, _EXAMPLE)
        self._named |= {k: each for k, each in enumerate(chosen) if each}
        angles, levels = (
            [k for k, each in enumerate(chosen) if each and each.role == role]
            for role in ("angle", "level")
        )
        self.headings = chosen
        levels = levels or [k for k in self._of("level") if k in self._picking]
        if not (angles and levels):
            raise InputError("a pattern needs one column of angles and one of levels")
        return angles, levels

    def _found_columns(self) -> tuple[list[int], list[int]]:
        sheet = self.sheet
        angles = list(filter(self._varies, self._of("angle")))
        levels = sorted(
            self._of("level"),
            key=lambda k: (
                not sheet.names[k].lower().startswith("measured"),
                not re.search(r"\btot(?:al)?\b", words_of(sheet.names[k])),
                bool(re.search(_CROSS_POLAR, words_of(sheet.names[k]))),
                self._named[k].rank >= 1000,
            ),
        )
        rest = [
            k
            for k in self._numeric
            if k not in self._named and not (sheet.counts_rows(k) and self._numeric[2:])
        ]
        if not (angles and levels):
            if len(rest) + bool(angles) + bool(levels) != 2:
                raise InputError(
                    f"a pattern needs a column of angles and one of levels; {GIVE_PATTERN_COLUMNS}"
                )
            angles, levels = angles or [rest.pop(0)], levels or [rest[0]]
            self._named = {angles[0]: Heading("angle"), levels[0]: Heading("level"), **self._named}
            self.remarks.notes.append(
                f"The angles were taken from {sheet.title_of(angles[0])}, "
                f"and the levels from {sheet.title_of(levels[0])}."
            )
        for k in (angles[0], levels[0]):
            self.headings[k] = self._named[k]
        return angles, levels

    def _frame(self, angles: list[int]) -> tuple[Block, list[int]]:
        """A block that lacks its levels, and the columns that went into it."""
        theta, elevation, phi = map(self._called, (_THETA, _ELEVATION, _PHI))
        upright = elevation if theta is None else theta
        frequency = self._of("frequency")[:1]
        mhz = self._values(frequency[0]) if frequency else None
        others = {upright, phi} - {None}
        is_spherical = len(others) == 2 and set(angles) <= others
        if (
            upright is not None
            and phi is not None
            and is_spherical
            and (angles == [theta] or (self._varies(upright) and self._varies(phi)))
        ):
            theta_deg = self._values(upright) if theta is not None else 90 - self._values(upright)
            is_fixed = self._columns and not others & self._picking
            plane = (HORIZONTAL if angles == [phi] else VERTICAL) if is_fixed else None
            swept = phi if plane == HORIZONTAL else upright
            self.headings[upright] = self.headings[phi] = _TRACE
            self.headings[swept] = self._named[swept]
            block = Block("", theta_deg, theta_deg.view, self._values(phi), mhz, plane)
            return block, [upright, phi, *frequency]
        if angles[1:]:
            both = " and ".join(map(self.sheet.title_of, angles))
            raise InputError(
                f"{both} both vary, but one cut is needed; keep one, or {GIVE_PATTERN_COLUMNS}"
            )
        if upright is not None and angles == [phi] and not self._varies(upright):
            fixed_deg = float(self._values(upright)[0])
            self.remarks.warnings += cone_warning(fixed_deg if upright == theta else 90 - fixed_deg)
        angle_deg = self._values(angles[0])
        return Block("", angle_deg, angle_deg.view, None, mhz), [angles[0], *frequency]

    def _block(self, frame: Block, k: int, stated: Variables) -> Block:
        is_dbi = bool(re.search(r"dbi\b", words_of(self.sheet.names[k])))
        name, mhz, phi_deg, plane = stated
        if report := report_heading(self.sheet.names[k]):
            name, _, is_dbi, mhz, phi_deg, theta_deg = report
            if theta_deg is not None and frame.phi_deg is None:
                fixed_deg = np.full_like(frame.angle_deg, theta_deg)
                frame = replace(frame, angle_deg=fixed_deg, phi_deg=frame.angle_deg)
                plane = HORIZONTAL
        return replace(
            frame,
            name=name,
            level_db=partial(self._values, k),
            is_dbi=is_dbi,
            phi_deg=frame.phi_deg if phi_deg is None else phi_deg,
            frequency_mhz=frame.frequency_mhz if mhz is None else mhz,
            plane=plane or frame.plane,
        )

    def _sweeps(self, block: Block, others: list[int]) -> list[Block]:
        columns = {
            k: (self._name(k)[:40], self._long.get(k, np.array(self.sheet.column(k))))
            for k in others
        }
        sweeps, keys = split_sweeps(block, columns, self.remarks)
        for k in keys:
            self.headings[k] = _TRACE
        return sweeps

    def _name(self, k: int) -> str:
        return self.sheet.names[k] or f"Column {k + 1}"

    def blocks(self) -> list[Block]:
        if self._text is not None:
            self._load(self._text)
        angles, levels = self._chosen_columns() if self._columns else self._found_columns()
        frame, used = self._frame(angles)
        for k in used:
            self.headings[k] = self.headings[k] or _TRACE
        check_rows_fit(self.sheet, [angles[0], levels[0]], "an angle")
        others = [k for k in range(len(self.headings)) if k not in (*used, *levels)]
        stated = told_apart(list(map(self._name, levels)))
        blocks = list(map(partial(self._block, frame), levels, stated))
        self._levels = {k: block.name for k, block in zip(levels, blocks, strict=True)}
        pairs = _components(blocks)
        totals = [_total_of(*pair) for pair in pairs if _are_of_one_field(*pair)]
        self._is_added = bool(totals)
        first = (blocks := totals + blocks)[0].name
        usual, rest = ([b for b in blocks if (b.name == first) is same] for same in (True, False))
        # Among traces that differ in a variable, or that no heading names, none is the usual one.
        is_named = self._named[levels[0]].rank < 1000 and not pairs
        is_sure = " = " not in first and (not rest or is_named or self._is_added)
        split = [
            part for each in usual for part in self._sweeps(replace(each, is_usual=is_sure), others)
        ]
        passed = [k for k in others if k in self._numeric and self.headings[k] != _TRACE]
        if passed and not self._columns:
            self.remarks.notes.append(
                f"Passed over: {listed(list(map(self.sheet.title_of, passed)))}."
            )
        return split + rest

    def show_as_chosen(self, name: str) -> None:
        """Marks the column of a trace as the one that holds the levels."""
        own = [k for k, each in self._levels.items() if each == name]
        for k in self._levels if len(self._levels) > 1 else ():
            self.headings[k] = self._named[k] if own == [k] else _TRACE
        if self._is_added and name.startswith(TOTAL):
            self.remarks.notes.append(
                "The file has no total, so its two polarisations were added. "
                "If those columns are two cuts, choose one as the trace."
            )


def _components(blocks: list[Block]) -> list[tuple[Block, Block]]:
    """Every pair of opposite polarisations, if the first column is one of them."""

    def called(names: str) -> list[Block]:
        component = rf"\b(?:{names})\b(?! (?:plane|cut|=))"
        return [each for each in blocks if re.search(component, words_of(each.name))]

    for first, second in (map(called, pair) for pair in _POLARISATIONS):
        if len(first) == len(second) > 0 and blocks[0] in first + second:
            return list(product(first, second))
    return []


def _other_variables(block: Block) -> list[str]:
    return [part for part in block.name.split(", ") if " = " in part]


def _are_of_one_field(first: Block, second: Block) -> bool:
    """Whether they have the same directions, frequency and other variables."""
    return _other_variables(first) == _other_variables(second) and all(
        np.array_equal(getattr(first, field), getattr(second, field))
        for field in ("angle_deg", "phi_deg", "frequency_mhz", "plane")
    )


def _total_of(first: Block, second: Block) -> Block:
    name = ", ".join([TOTAL, *_other_variables(first)])
    return replace(first, name=name, level_db=lambda: sum_db(first.level_db(), second.level_db()))
