"""A sweep that takes fewer points if they are costly. Each point that it gives is exact."""

import time
from collections.abc import Callable
from typing import TypeVar

from ..common import Floats

T = TypeVar("T")
# Of processor time, for one sweep on the page. Only arrays tens of wavelengths across reach it.
PAGE_BUDGET_S = 1.2


def swept(work: Callable[[float], T], values: Floats, budget_s: float) -> tuple[Floats, list[T]]:
    """The values that were reached, and their results. Each round halves the step between them."""
    start_s, last = time.thread_time(), len(values) - 1
    stride, found = 2 ** max((last // 3).bit_length() - 1, 0), dict[int, T]()
    while stride:
        new = {*range(0, last, stride), last} - found.keys()
        if found and (time.thread_time() - start_s) * (1 + len(new) / len(found)) > budget_s:
            break
        found |= {k: work(float(values[k])) for k in new}
        stride //= 2
    return values[sorted(found)], [found[k] for k in sorted(found)]
