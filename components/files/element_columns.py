"""The columns of an element file, and the headings by which they are known.

Saved files must open in every later release: spellings are added, never removed.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..protocol.errors import InputError, quoted
from .csv_cells import Record


class Column(NamedTuple):
    """`heading` is what the export writes; `names` and `units` are patterns for what is read."""

    name: str
    heading: str
    unit: str
    names: str
    units: str
    wanted: str


# A Western code page saves λ as "?", and shows the Greek code page's λ as "ë".
_WAVELENGTHS = r"λ|lambdas?|wavelengths?|wl|\?|ë"
# Excel's "CSV (Macintosh)" and "CSV (MS-DOS)" save ° as the bytes of ¡ and ø.
_DEGREES = "°|º|˚|degrees?|deg|¡|ø"


def _position(axis: str) -> Column:
    names = rf"pos(?:ition)? ?{axis}|{axis}(?: ?pos(?:ition)?)?"
    return Column(axis, f"{axis}_wavelengths", "λ", names, _WAVELENGTHS, "in wavelengths")


AMPLITUDE = Column(
    "amplitude",
    "amplitude",
    "",
    "amplitudes?|ampl?|magnitude|mag|weights?",
    "linear|lin|relative|rel|1",
    "a linear ratio",
)
PHASE = Column("phase_deg", "phase_deg", "°", "phases?", _DEGREES, "in degrees")
ON = Column("on", "on", "", "on|enabled|active", "off|1 0|0 1", "1 or 0")
# In the order of `Row`'s fields, which is also that of a file with no header.
COLUMNS = (*map(_position, "xyz"), AMPLITUDE, PHASE, ON)
COLUMN_NAMES = ", ".join(column.name for column in COLUMNS[:5])

_REMARKS = re.compile(
    r"(?:(?:element|antenna|row) ?)?(?:|n|no|nr|number|id|index|name|label)"
    r"|notes?|comments?|remarks?|description|unnamed 0"
)
_TOTALS = re.compile(r"(?:grand |sub ?)?totals?|sum(?:me|a)?|mean|average|gesamt|somme|σ|合计|合計")
_OTHER_LENGTHS = re.compile(
    r"\b(?:position|coordinate|length|dimension|unit)s? (?:are )?(?:in )?"
    r"([cm]?m|(?:centi|milli)?met(?:re|er)s?|inch(?:es)?|feet)\b"
)


class Heading(NamedTuple):
    """A heading that names a column. `unit` is whatever follows the name."""

    column: Column
    unit: str

    @property
    def usable(self) -> bool:
        """A row of units may repeat the unit that the name already has."""
        return bool(re.fullmatch(f"(?:(?:in ?)?(?:{self.column.units}) ?){{0,2}}", self.unit))


def _words(text: str) -> str:
    return re.sub(r"""[\s_\-–/.,:#*'"()\[\]]+""", " ", text[:80].lower()).strip()


def read_heading(text: str) -> Heading | None:
    words = _words(text)
    for column in COLUMNS:
        match = re.fullmatch(rf"(?:{column.names})(?: (.+)|({column.units}))?", words)
        if match:
            return Heading(column, match[1] or match[2] or "")
    return None


def is_remark(text: str) -> bool:
    """Whether a heading names a column that only numbers or describes the elements."""
    return bool(text and _REMARKS.fullmatch(_words(text)))


def is_total(text: str) -> bool:
    """Whether a row's label says that it sums up the other rows."""
    return bool(_TOTALS.fullmatch(_words(text)))


def header_score(record: Record) -> tuple[int, int]:
    """Above (0, 1) for a header. Of two with as many columns, the wordier is a title."""
    headings = [heading for cell in record.cells if (heading := read_heading(cell))]
    # "on" is also a value, so it makes no header by itself.
    named = [heading for heading in headings if heading.column is not ON]
    usable = sum(heading.usable for heading in named)
    others = sum(not is_remark(cell) for cell in record.cells if cell) - usable
    return (usable, -others) if usable else (0, len(named))


def with_units(header: Record, below: Record) -> Record | None:
    """The header joined with the row below it, if that row holds units."""
    joined = [f"{name} {below.cell(index)}".strip() for index, name in enumerate(header.cells)]
    known = (
        read_heading(name) for name, was in zip(joined, header.cells, strict=True) if name != was
    )
    if below.number_count or not any(each and each.unit and each.usable for each in known):
        return None
    return Record(header.row, joined)


def named_columns(header: Record) -> dict[int, Column]:
    columns: dict[int, Column] = {}
    for index, cell in enumerate(header.cells):
        if heading := read_heading(cell):
            column = heading.column
            if not heading.usable:
                raise InputError(
                    f"row {header.row}: column {quoted(cell)} must be {column.wanted}; "
                    f"convert it and name it {column.name}"
                )
            if column in columns.values():
                raise InputError(f"row {header.row}: two columns give {column.name}")
            columns[index] = column
    return columns


def check_title_units(titles: Sequence[Record], header: Record) -> None:
    headings = filter(None, map(read_heading, header.cells))
    if any(heading.column.unit == "λ" and heading.unit for heading in headings):
        return
    for title in titles:
        if match := _OTHER_LENGTHS.search(_words(" ".join(title.cells))):
            raise InputError(
                f"row {title.row}: positions must be in wavelengths, not {match[1]}; "
                "convert them and remove this row"
            )
