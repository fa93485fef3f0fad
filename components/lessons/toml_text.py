"""Parses a lesson's TOML within bounds, and says what a usual slip in it was."""

import re
import tomllib
from typing import Any

from antenna_core.inputs.errors import InputError

MAX_NESTING = 8
_HARD_SPACES = "\u00a0\u2007\u2009\u202f"
# Strings and comments. One that is never closed runs to the end, so each is scanned once.
_TEXTS = re.compile(
    r'"""(?:[^"\\]|\\.?|"(?!""))*+"{0,5}'
    r"|'''(?:[^']|'(?!''))*+'{0,5}"
    r"""|"(?:[^"\\\n]|\\.?)*+"?|'[^'\n]*+'?|#[^\n]*+""",
    re.DOTALL,
)
# What a word processor or a habit does to a line, of which the parser says only "Invalid value".
_SLIPS = {
    r"^\s*(?:```|~~~)": "remove the Markdown fence, the lines of ``` round the lesson",
    r"= ?\[?[“„«‘]": "text goes between straight quotation marks",
    r"^\s*\[\[?step\]": "each step is headed [[step]], with two pairs of brackets",
    r'"[^"]*\\[^"\\]': "put a text that holds a backslash between single quotation marks",
    r"= ?[−–]": "a negative number starts with a plain hyphen",
    r"= ?-?\d+,\d": "decimals take a point",
    r"= ?-?\.\d": "a number needs a digit before its point, as in 0.5",
    r"= ?[\d.]+ ?/ ?\d": 'a fraction goes between quotation marks, as in "1/2"',
    r"\{[^}]*$": "a table between { and } must stay on one line",
    r"= ?(?!true\b|false\b)[^\W\d]": 'a word goes between quotation marks, as in "hann"',
}


def _check_nesting(text: str) -> None:
    """The parser's time grows with the square of a key's parts."""
    bare, depth = _TEXTS.sub("x", text), 0
    too_deep = f"tables, lists and keys may be nested at most {MAX_NESTING} deep"
    if re.search(rf"(?:\.[^.=,\n]*+){{{MAX_NESTING}}}", bare):
        raise InputError(too_deep)
    for bracket in re.findall(r"[][{}]", bare):
        depth = depth + 1 if bracket in "[{" else max(depth - 1, 0)
        if depth > MAX_NESTING:
            raise InputError(too_deep)


def _hint(text: str, error: str) -> str:
    """By the line at which the parser stopped."""
    place, lines = re.search(r"line (\d+), column (\d+)", error), text.rstrip().split("\n")
    line = lines[min(int(place[1]), len(lines)) - 1 if place else -1][:2000]
    at = int(place[2]) - 1 if place else len(line)
    if set(line[max(at - 1, 0) : at + 1]) & set(_HARD_SPACES):
        return "; there is a non-breaking space there, so type a plain one"
    is_escape = "\\" in error or "escape" in error.lower() or "hex" in error.lower()
    outside_texts = line if is_escape else _TEXTS.sub('""', line)
    return next(
        (f"; {hint}" for slip, hint in _SLIPS.items() if re.search(slip, outside_texts)), ""
    )


def parse(text: str) -> dict[str, Any]:
    _check_nesting(text)
    try:
        return tomllib.loads(text)
    except ValueError as error:
        said = "".join(char if char.isprintable() else " " for char in str(error))
        said = said if len(said) < 200 else f"{said[:100]}… {said[-40:]}"
        raise InputError(f"not valid TOML: {said}{_hint(text, said)}") from None
