"""Words with numbers in them, as terms, so that a label keeps up with its sketch."""

from antenna_core import formats
from antenna_core.formats import Units, plain_degrees
from antenna_core.terms import Operand, Term


def brief(value: Operand, figures: int = 4) -> Term:
    return Term("brief", formats.brief, value, figures)


def angle(units: Units, angle_deg: Operand) -> Term:
    return Term("degrees", plain_degrees, units.shown(angle_deg))


def text(*parts: Term | str) -> Term:
    return Term("words", lambda *texts: "".join(texts), *parts)
