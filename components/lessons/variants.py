"""A step with `variants` stands for several, one for each row of numbers."""

import re
from typing import Any

from antenna_core.formats import number_text
from antenna_core.inputs.errors import InputError

from .fields import Table, number_in, tables_in
from .formulas import FORMULA

MAX_VARIANTS = 200
_BLANK = re.compile(r"\{(\w+)\}")
_WORDS = ("text", "question", "explanation", "choices", "unit")


def _written(text: str, numbers: Table, *, has_formulas: bool) -> str:
    def plain(blank: re.Match[str]) -> str:
        if number_in(numbers, blank[1]) is None:
            raise InputError(f"it gives no number for {blank[0][:40]}")
        return number_text(numbers[blank[1]])

    def in_a_formula(blank: re.Match[str]) -> str:
        """TeX's own braces stay. A variant's name is filled in, unless it is a subscript."""
        is_subscript = blank.string[: blank.start()].endswith("_")
        return f"{{{plain(blank)}}}" if blank[1] in numbers and not is_subscript else blank[0]

    parts, at = [], 0
    for formula in FORMULA.finditer(text) if has_formulas else ():
        parts += [
            _BLANK.sub(plain, text[at : formula.start()]),
            _BLANK.sub(in_a_formula, formula[0]),
        ]
        at = formula.end()
    return "".join([*parts, _BLANK.sub(plain, text[at:])])


def _filled(part: Any, numbers: Table, *, is_words: bool, has_formulas: bool) -> Any:  # noqa: ANN401
    """Outside the words, a text that is one {name} and nothing else becomes a number."""
    how = {"is_words": is_words, "has_formulas": has_formulas}
    if isinstance(part, dict):
        return {key: _filled(inner, numbers, **how) for key, inner in part.items()}
    if isinstance(part, list):
        return [_filled(inner, numbers, **how) for inner in part]
    if not isinstance(part, str):
        return part
    written = _written(part, numbers, has_formulas=has_formulas and is_words)
    return numbers[whole[1]] if not is_words and (whole := _BLANK.fullmatch(part)) else written


def variant_rows(table: Table) -> list[Table]:
    return (
        tables_in(table, "variants", MAX_VARIANTS, "{ beam = 60 }") if "variants" in table else []
    )


def with_numbers(table: Table, numbers: Table, *, has_formulas: bool) -> Table:
    """The step as one row of its variants makes it."""
    words = (*_WORDS, "answer") if "choices" in table else _WORDS
    return {
        key: _filled(part, numbers, is_words=key in words, has_formulas=has_formulas)
        for key, part in table.items()
        if key != "variants"
    }
