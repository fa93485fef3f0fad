"""Words with numbers in them, as terms, so that a label keeps up with its sketch."""

from antenna_core.teaching.terms import Operand, Term, constant
from antenna_core.text.numbers import plain_degrees

from ..reports import words


def brief(value: Operand, figures: int = 4) -> Term:
    return Term("brief", words.brief, value, figures)


def angle(angles: words.Angles, angle_deg: Operand) -> Term:
    shown_deg = 90 - constant(angle_deg) if angles.from_broadside else angle_deg
    return Term("degrees", plain_degrees, shown_deg)


def text(*parts: Term | str) -> Term:
    return Term("words", lambda *texts: "".join(texts), *parts)
