"""Arithmetic that is written down as it is done, so that the page can repeat it in a gesture.

A `Term` is a number or a row of numbers, and remembers how it follows from the controls.
Angles are in degrees, a truth is 1 or 0, and NaN stands for nothing to draw.
Each function here gives a term if it is given one, and a NumPy value otherwise. So one piece of
code serves both the exact array and its sketch.

>>> path_wl = control("d", 0.5) * cos(control("probe", 60))
>>> round(float(path_wl.value), 9), sorted(path_wl.controls)
(0.25, ['d', 'probe'])
>>> round(float(0.5 * cos(60)), 9)
0.25
"""

import math
from collections.abc import Callable, Sequence
from functools import reduce
from operator import add
from typing import Any, Union

import numpy as np
from scipy.special import cosdg, sindg

from .caching import cached_property
from .common import Floats

Operand = Union["Term", float, str, Floats]
# A term or a NumPy value, whichever the caller works with.
Value = Any
# Parts along x, y and z.
Toward = tuple[Value, Value, Value]
_NONE: frozenset[str] = frozenset()


class Term:
    """`work` gives its value from those of `operands`. The page has a function called `name`."""

    # Has an ndarray leave its operators to these.
    __array_ufunc__ = None

    def __init__(self, name: str, work: Callable[..., Any] | None, *operands: Operand) -> None:
        self.name, self.operands, self._work = name, operands, work
        controls = frozenset(map(str, operands)) if name == "control" else _NONE
        for operand in operands:
            if type(operand) is Term and operand.controls is not controls:
                controls = controls | operand.controls if controls else operand.controls
        self.controls: frozenset[str] = controls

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


def constant(value: Operand) -> Term:
    return value if isinstance(value, Term) else Term("constant", lambda same: same, value)


def function(name: str, work: Callable[..., Any]) -> Callable[..., Value]:
    def call(*operands: Operand) -> Value:
        return Term(name, work, *operands) if Term in map(type, operands) else work(*operands)

    return call


def _numbers(given: Value, usual: Floats) -> Floats:
    if isinstance(given, str):
        return np.array(given.split(","), dtype=float)
    return given if np.ndim(given) else usual


def _weave(*rows: Floats) -> Floats:
    return np.column_stack(np.broadcast_arrays(*map(np.atleast_1d, rows))).ravel()


def _pad(row: Floats, count: float, fill: float) -> Floats:
    return np.concatenate([row, np.full(int(count), fill)])[: int(count)]


def _group_mean(row: Floats, groups: Floats) -> Floats:
    if row.ndim > 1:
        members = groups[:, None] == groups
        return np.asarray(row @ (members / members.sum(axis=0)))
    numbers = groups.astype(np.intp)
    return np.bincount(numbers, row)[numbers] / np.bincount(numbers)[numbers]


cos = function("cos", cosdg)
sin = function("sin", sindg)
acos = function("acos", lambda cosine: np.degrees(np.arccos(cosine)))
atan2 = function("atan2", lambda y, x: np.degrees(np.arctan2(y, x)))
hypot = function("hypot", np.hypot)
sqrt = function("sqrt", np.sqrt)
log10 = function("log10", np.log10)
decibels = function("decibels", lambda field: 20 * np.log10(np.maximum(field, 1e-15)))
floor = function("floor", np.floor)
nearest = function("nearest", np.rint)
size = function("size", np.abs)
larger = function("larger", np.maximum)
smaller = function("smaller", np.minimum)
where = function("where", lambda truth, yes, no: np.asarray(np.where(truth == 1, yes, no))[()])
otherwise = function("otherwise", lambda given, usual: usual if math.isnan(given) else given)
same = function("same", lambda a, b: 1.0 * (a == b or (a != a and b != b)))

count_to = function("countTo", lambda count: np.arange(float(count)))
total = function("total", np.sum)
running_total = function("runningTotal", np.cumsum)
largest = function("largest", np.max)
quantile = function("quantile", np.nanquantile)
joined = function("joined", lambda *parts: np.hstack(parts).astype(float))
# A square matrix, row after row, times a row of numbers.
times = function("times", lambda matrix, row: matrix.reshape(len(row), -1) @ row)
# One of each row in turn.
woven = function("woven", _weave)
# Cut short, or filled up, to a count.
padded = function("padded", _pad)
# The numbers at which a row of truths holds.
kept = function("kept", lambda row, truths: row[truths == 1])
# In each number's place, the mean of its group. Groups are named by whole numbers from 0.
group_mean = function("groupMean", _group_mean)
# The numbers in a setting that holds a list, or the usual ones if it is not set.
listed = function("listed", _numbers)
is_listed = function("isListed", lambda given, row: 1.0 * np.isin(row, _numbers(given, row[:0])))


def ceil(term: Value) -> Value:
    return -floor(-term)


def clip(term: Value, low: Value, high: Value) -> Value:
    return smaller(larger(term, low), high)


def only(truth: Value, shown: Value) -> Value:
    return where(truth, shown, math.nan)


def unchanged(*controls: Term) -> Value:
    """Whether these controls still have the values that they have now."""
    return math.prod(same(each, each.value) for each in controls)


def reduced(angle_deg: Value) -> Value:
    """Less its whole turns, within (−180°, 180°]."""
    return 180 - (180 - angle_deg) % 360


def spaced(first: Operand, last: Operand, count: Operand) -> Term:
    return first + (constant(last) - first) * count_to(constant(count)) / (constant(count) - 1)


def segments(*corners: Operand) -> Value:
    """One coordinate of many separate polylines, for a single trace."""
    return woven(*corners, math.nan)


def is_zero(part: Value) -> bool:
    """Whether it is the plain number 0, whatever the controls do."""
    return isinstance(part, int | float) and part == 0


def dot(first: Sequence[Value], second: Sequence[Value]) -> Value:
    """Most axes have two parts at zero, and the page is spared those."""
    pairs = zip(first, second, strict=True)
    return reduce(add, [a * b for a, b in pairs if not (is_zero(a) or is_zero(b))] or [0])


def cross(first: Toward, second: Toward) -> Toward:
    x, y, z = (
        dot([first[j]], [second[k]]) - dot([first[k]], [second[j]])
        for j, k in ((1, 2), (2, 0), (0, 1))
    )
    return x, y, z


def in_plane(plane: tuple[Toward, Toward], along: Value, across: Value) -> Toward:
    x, y, z = (dot((along, across), sides) for sides in zip(*plane, strict=True))
    return x, y, z


def toward(theta_deg: Value, phi_deg: Value) -> Toward:
    level = sin(theta_deg)
    return level * cos(phi_deg), level * sin(phi_deg), cos(theta_deg)


# The free variable of a curve. The page takes as many values of it as the picture needs.
ALONG = Term("along", None)
