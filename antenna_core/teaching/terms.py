"""Arithmetic that is written down as it is done, so that the page can repeat it in a gesture.

A `Term` is a number or a row of numbers, and remembers how it follows from the controls.
Angles are in degrees, a truth is 1 or 0, and NaN stands for nothing to draw.

>>> path_wl = control("d", 0.5) * cos(control("probe", 60))
>>> round(float(path_wl.value), 9), sorted(path_wl.controls)
(0.25, ['d', 'probe'])
"""

import math
from collections.abc import Callable
from typing import Any, Union

import numpy as np
from scipy.special import cosdg, sindg

from ..caching import cached_property
from ..common import Floats

Operand = Union["Term", float, str, Floats]


class Term:
    """`work` gives its value from those of `operands`. The page has a function called `name`."""

    # Has an ndarray leave its operators to these.
    __array_ufunc__ = None

    def __init__(self, name: str, work: Callable[..., Any] | None, *operands: Operand) -> None:
        self.name, self.operands, self._work = name, operands, work
        self.controls = frozenset(map(str, operands) if name == "control" else ())
        for operand in operands:
            if isinstance(operand, Term):
                self.controls |= operand.controls

    @cached_property
    @np.errstate(all="ignore")
    def value(self) -> Floats:
        if self._work is None:
            raise TypeError(f"only the page works out {self.name}; at rest the solver does")
        return self._work(*map(value_of, self.operands))

    def __bool__(self) -> bool:
        raise TypeError("the page could not follow an `if` on a term; use `where`")

    def __add__(self, other: Operand) -> "Term":
        return Term("+", np.add, self, other)

    def __sub__(self, other: Operand) -> "Term":
        return Term("-", np.subtract, self, other)

    def __rsub__(self, other: Operand) -> "Term":
        return Term("-", np.subtract, other, self)

    def __mul__(self, other: Operand) -> "Term":
        return Term("*", np.multiply, self, other)

    def __truediv__(self, other: Operand) -> "Term":
        return Term("/", np.divide, self, other)

    def __rtruediv__(self, other: Operand) -> "Term":
        return Term("/", np.divide, other, self)

    def __mod__(self, other: Operand) -> "Term":
        return Term("%", np.mod, self, other)

    def __pow__(self, other: Operand) -> "Term":
        return Term("**", np.float_power, self, other)

    def __rpow__(self, other: Operand) -> "Term":
        return Term("**", np.float_power, other, self)

    def __neg__(self) -> "Term":
        return 0 - self

    def __lt__(self, other: Operand) -> "Term":
        return Term("<", lambda a, b: 1.0 * np.less(a, b), self, other)

    def __gt__(self, other: Operand) -> "Term":
        return Term("<", lambda a, b: 1.0 * np.less(a, b), other, self)

    def __getitem__(self, places: Operand) -> "Term":
        return Term("at", lambda row, k: row[np.asarray(k, dtype=np.intp)], self, places)

    __radd__, __rmul__ = __add__, __mul__


def value_of(operand: Operand) -> Any:  # noqa: ANN401
    return operand.value if isinstance(operand, Term) else operand


def control(name: str, value: float | str | None) -> Term:
    """A parameter of the page. One that is not set is NaN."""
    return Term("control", lambda _: math.nan if value is None else value, name)


def _function(name: str, work: Callable[..., Any]) -> Callable[..., Term]:
    return lambda *operands: Term(name, work, *operands)


def _weave(*rows: Floats) -> Floats:
    return np.column_stack(np.broadcast_arrays(*map(np.atleast_1d, rows))).ravel()


constant = _function("constant", lambda value: value)
cos = _function("cos", cosdg)
sin = _function("sin", sindg)
acos = _function("acos", lambda cosine: np.degrees(np.arccos(cosine)))
atan2 = _function("atan2", lambda y, x: np.degrees(np.arctan2(y, x)))
hypot = _function("hypot", np.hypot)
sqrt = _function("sqrt", np.sqrt)
log10 = _function("log10", np.log10)
decibels = _function("decibels", lambda field: 20 * np.log10(np.maximum(field, 1e-15)))
floor = _function("floor", np.floor)
nearest = _function("nearest", np.rint)
size = _function("size", np.abs)
larger = _function("larger", np.maximum)
smaller = _function("smaller", np.minimum)
where = _function("where", lambda truth, yes, no: np.asarray(np.where(truth == 1, yes, no))[()])
otherwise = _function("otherwise", lambda given, usual: usual if math.isnan(given) else given)
same = _function("same", lambda a, b: 1.0 * (a == b or (a != a and b != b)))

count_to = _function("countTo", lambda count: np.arange(float(count)))
total = _function("total", np.sum)
running_total = _function("runningTotal", np.cumsum)
largest = _function("largest", np.max)
quantile = _function("quantile", np.nanquantile)
joined = _function("joined", lambda *parts: np.hstack(parts).astype(float))
# A square matrix, row after row, times a row of numbers.
times = _function("times", lambda matrix, row: matrix.reshape(len(row), -1) @ row)
# One of each row in turn.
woven = _function("woven", _weave)


def ceil(term: Term) -> Term:
    return -floor(-term)


def clip(term: Operand, low: Operand, high: Operand) -> Term:
    return smaller(larger(term, low), high)


def only(truth: Term, shown: Operand) -> Term:
    return where(truth, shown, math.nan)


def spaced(first: Operand, last: Operand, count: Operand) -> Term:
    return first + (constant(last) - first) * count_to(count) / (constant(count) - 1)


def segments(*corners: Operand) -> Term:
    """One coordinate of many separate polylines, for a single trace."""
    return woven(*corners, math.nan)


# The free variable of a curve. The page takes as many values of it as the picture needs.
ALONG = Term("along", None)
