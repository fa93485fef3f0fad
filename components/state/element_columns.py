"""The columns of an element file, and the headings by which they are known.

Saved files must open in every later release: spellings are added, never removed.
"""

import re
from typing import NamedTuple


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
PHASE = Column("phase_deg", "phase_deg", "°", "phases?", "°|º|˚|deg|degrees?", "in degrees")
ON = Column("on", "on", "", "on|enabled|active", "off|1 0|0 1", "1 or 0")
# In the order of `Row`'s fields, which is also that of a file with no header.
COLUMNS = (*map(_position, "xyz"), AMPLITUDE, PHASE, ON)
COLUMN_NAMES = ", ".join(column.name for column in COLUMNS[:5])

_REMARKS = re.compile(
    r"(?:(?:element|antenna|row) ?)?(?:|n|no|nr|number|id|index|name|label)"
    r"|notes?|comments?|remarks?|description|unnamed 0"
)


class Heading(NamedTuple):
    """A heading that names a column. `unit` is whatever follows the name."""

    column: Column
    unit: str

    @property
    def usable(self) -> bool:
        return not self.unit or bool(re.fullmatch(f"(?:in ?)?(?:{self.column.units})", self.unit))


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
