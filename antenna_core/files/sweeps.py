"""Tells apart the sweeps of a table that goes through its angles more than once."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from ..common import Floats, Indices
from .remarks import Remarks
from .traces import Block, repeats_differ

_MOST_SWEEPS = 64
# A column that only counts the readings tells no traces apart.
_COUNTER = re.compile(r"(?i)run|repe|reading|sample|trial")


def _refined(groups: Indices, values: np.ndarray) -> Indices:
    """Numbers the groups afresh, so that the rows of each also share a value."""
    return np.unique(groups + 1j * values, return_inverse=True)[1]


def _turns(place: Indices) -> Indices:
    """How often each row's place has come before."""
    order = np.argsort(place, kind="stable")
    turn = np.empty_like(place)
    turn[order] = np.arange(len(place)) - np.searchsorted(place[order], place[order])
    return turn


def _only(sweep: Indices, number: int, level_db: Floats) -> Floats:
    return np.where(sweep == number, level_db, np.nan)


def split_sweeps(
    block: Block, columns: Mapping[int, tuple[str, np.ndarray]], remarks: Remarks
) -> tuple[list[Block], list[int]]:
    """The sweeps, and which of the `columns` tell them apart. Failing any, their order does."""
    place = sweep = np.zeros(len(block.angle_deg), int)
    for key in (block.angle_deg, block.phi_deg, block.frequency_mhz):
        place = _refined(place, key.round(6)) if isinstance(key, np.ndarray) else place
    if place.max() + 1 == len(place):
        return [block], []
    level_db, keys = block.level_db(), list[int]()
    for k, (title, cells) in columns.items():
        values, which = np.unique(cells, return_inverse=True)
        is_key = len(cells) == len(place) and 1 < len(values) <= min(_MOST_SWEEPS, len(cells) / 5)
        if is_key and not _COUNTER.match(title) and place.max() + 1 < len(place):
            finer = _refined(place, which)
            if finer.max() + 1 > 1.4 * place.max():
                place, sweep, keys = finer, _refined(sweep, which), [*keys, k]
    if not keys:
        has = ~np.isnan(level_db)
        if not repeats_differ(place[has], level_db[has]):
            return [block], []
        sweep = _turns(place)
    rows = np.unique(sweep, return_index=True)[1]
    if len(rows) > _MOST_SWEEPS:
        remarks.warnings.append(
            f"Of {len(rows):,} sweeps, only the first {_MOST_SWEEPS} are listed."
        )
    sweeps = []
    for number, row in enumerate(rows[:_MOST_SWEEPS]):
        said = (f"{columns[k][0]} = {str(columns[k][1][row])[:40]}" for k in keys)
        name, own_db = (
            ", ".join(said) or f"Sweep {number + 1}",
            partial(_only, sweep, number, level_db),
        )
        sweeps.append(replace(block, name=name, level_db=own_db, is_usual=False))
    return sweeps, keys
