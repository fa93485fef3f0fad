"""The list of layouts, one to a module."""

from ..arrays import Array
from . import grid, line, ring, table
from .base import Layout

_LAYOUTS = (
    line.LAYOUT,
    grid.LAYOUT,
    ring.LAYOUT,
    table.LAYOUT,
)
LAYOUTS = {layout.name: layout for layout in _LAYOUTS}


def layout_of(array: Array) -> Layout:
    return next(each for kind in type(array).__mro__ for each in _LAYOUTS if each.kind is kind)
