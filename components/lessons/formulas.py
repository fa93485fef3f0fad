"""Formulas in a lesson's text: TeX between dollar signs, sent to the page as bare MathML.

The page builds only the elements and attributes that are listed here. So a formula cannot link,
load or style anything, whatever its TeX says.
"""

import html
import re
from functools import lru_cache
from itertools import accumulate
from typing import Any
from xml.etree.ElementTree import Element

from antenna_core.inputs.errors import InputError, quoted

MAX_FORMULA_LENGTH, MAX_FORMULA_NESTING = 500, 12
# A price such as "$5 or $10" is no formula: a closing sign has no space before it or digit after.
FORMULA = re.compile(r"\\\$|\$\$((?:[^$\\]|\\.)++)\$\$|\$(?!\s)((?:[^$\\]|\\.)++)(?<!\s)\$(?!\d)")
# Text, or an element as its tag, its attributes and its own parts.
Parts = list[Any]

_TAGS = """math mrow mi mn mo mtext mspace ms mfrac msqrt mroot msub msup msubsup munder mover
    munderover mtable mtr mtd"""
_ATTRIBUTES = {
    **dict.fromkeys(("stretchy", "fence", "accent", "movablelimits"), "true|false"),
    "form": "prefix|postfix|infix",
    "mathvariant": "normal",
    "linethickness": "0",
    "width": r"[012](?:\.\d{1,4})?em",
}
_FUNCTIONS = "sin cos tan cot sec csc sinh cosh tanh arcsin arccos arctan log ln lg exp arg det"
# Any other command must be the name of a symbol, such as \theta or \approx.
_COMMANDS = f"""frac dfrac tfrac binom sqrt left right big Big bigl bigr Bigl Bigr text textrm mbox
    mathrm mathbf mathit mathsf mathcal mathbb boldsymbol operatorname hat widehat bar overline
    underline vec tilde dot ddot quad qquad begin end displaystyle limits ldots dots cdots
    min max lim {_FUNCTIONS}"""
_ENVIRONMENTS = ("matrix", "pmatrix", "bmatrix", "vmatrix", "cases")
# Between double quotation marks, TOML reads the \t of \theta as a tab. These commands are mended.
_ESCAPED = {
    "\t": "theta|tau|times|tanh?|text|tfrac|tilde|to",
    "\b": "[a-z]+",
    "\f": "[a-z]+",
    "\r": "rho|right(?:arrow)?|rangle",
    "\n": r"nabla|neq|nu(?=[$_^])",
}
_LINE_FORMS = {
    "mfrac": "{}/{}",
    "msqrt": "√{}",
    "mroot": "{}^(1/{})",
    **dict.fromkeys(("msub", "munder"), "{}_{}"),
    "msup": "{}^{}",
    **dict.fromkeys(("msubsup", "munderover"), "{}_{}^{}"),
}
_LETTERS = dict(zip("\t\b\f\r\n", "tbfrn", strict=True))


def with_backslashes(text: str) -> str:
    for control, names in _ESCAPED.items():
        letter = _LETTERS[control]

        def mended(found: re.Match[str], letter: str = letter, names: str = names) -> str:
            is_command = re.match(rf"(?:{names})(?![a-z])", letter + found[1] + found[2])
            return f"\\{letter}{found[1]}" if is_command else found[0]

        text = re.sub(rf"{control}([a-z]++)(?=(.?))", mended, text)
    return text


def _check(tex: str) -> None:
    from latex2mathml.symbols_parser import convert_symbol

    if len(tex) > MAX_FORMULA_LENGTH:
        raise InputError(f"a formula may hold at most {MAX_FORMULA_LENGTH} characters")
    depths = [0, *accumulate(1 if b == "{" else -1 for b in re.findall(r"(?<!\\)[{}]", tex))]
    if max(depths) > MAX_FORMULA_NESTING:
        raise InputError(f"a formula's braces may be nested at most {MAX_FORMULA_NESTING} deep")
    if depths[-1] or min(depths):
        raise InputError(f"the braces of the formula {quoted(tex)} do not match")
    for name in re.findall(r"\\([A-Za-z]+|.)", tex):
        if name.isalpha() and name not in _COMMANDS.split() and not convert_symbol(f"\\{name}"):
            raise InputError(f"a lesson's formula cannot use \\{name[:30]}")
    for name in re.findall(r"\\begin\s*\{([^}]*)", tex):
        if name not in _ENVIRONMENTS:
            raise InputError(f"a formula's environment must be one of {', '.join(_ENVIRONMENTS)}")


def _bare(element: Element) -> Parts:
    tag = element.tag if element.tag in _TAGS.split() else "mrow"
    kept = {
        name: value
        for name, value in element.items()
        if name in _ATTRIBUTES and re.fullmatch(_ATTRIBUTES[name], value)
    }
    parts: Parts = [html.unescape(element.text)] if element.text else []
    if tag == "mo" and "stretchy" not in kept and parts and parts[0] in "()[]|":
        # As in TeX, a bracket grows only after \left or \right.
        kept["stretchy"] = "false"
    if tag in ("mi", "mo") and parts and parts[0] in _FUNCTIONS.split():
        tag, kept = "mo", {"lspace": "0.17em", "rspace": "0.17em"}
    return [tag, kept, parts + list(map(_bare, element))]


@lru_cache(maxsize=512)
def _mathml(tex: str) -> Parts:
    # It reads a table of symbols, which a lesson with no formula is spared.
    from latex2mathml.converter import convert_to_element

    _check(tex)
    try:
        return _bare(convert_to_element(re.sub(r"(?<!\\)%", r"\\%", tex)))
    # It has an exception of its own for each slip, with no common base.
    except Exception:
        raise InputError(f"the formula {quoted(tex)} is not valid TeX") from None


def rich(text: str) -> Parts:
    """A text of format 2. In it, \\$ is a dollar sign."""
    parts, at = [], 0
    for found in FORMULA.finditer(text):
        tex = found[1] or found[2]
        parts += [text[at : found.start()], _mathml(tex) if tex else "$"]
        at = found.end()
    return [part for part in (*parts, text[at:]) if part]


def _on_one_line(part: str | Parts) -> str:
    if isinstance(part, str):
        return part
    tag, _, inner = part
    texts = list(map(_on_one_line, inner))
    terms = [text if len(text) == 1 or text.isdigit() else f"({text})" for text in texts]
    if tag in _LINE_FORMS and len(terms) == _LINE_FORMS[tag].count("{"):
        return _LINE_FORMS[tag].format(*terms)
    return {"mtr": ", ", "mtable": "; "}.get(tag, "").join(texts)


def plain_text(text: str) -> str:
    """A text of format 2, for a table's cell or a terminal, which cannot show a formula."""
    try:
        return "".join(map(_on_one_line, rich(text))).replace("^∘", "°")
    except InputError:
        return text
