"""A request that brings an element file: the parameters that say how to read it, and its array."""

from ..inputs.errors import InputError, quoted
from ..state.element_rows import rows_text
from ..state.query import Pairs, read_strictly
from .element_file import ElementFile, Options, read_unit

# These go with a file, and with nothing else.
FILE_PARAMETERS = ("unit", "columns", "conjugate")
_LAYOUT = ("geometry", "n", "ny", "d", "dy", "radius", "axis")


def with_file(pairs: Pairs, content: bytes) -> tuple[list[tuple[str, str]], list[str]]:
    """The same parameters with the file's table as `elements`, and what its reading assumed."""
    pairs = list(pairs)
    given = dict(pairs)
    if "elements" in given:
        raise InputError("give elements or a file, not both")
    own = [
        pair
        for pair in pairs
        if pair[0] in (*_LAYOUT, "frequency") and pair != ("geometry", "custom")
    ]
    layout = read_strictly(own)
    unit = read_unit(given["unit"]) if "unit" in given else None
    if (conjugate := given.get("conjugate", "0")) not in ("0", "1"):
        raise InputError(f"conjugate must be 0 or 1, not {quoted(conjugate)}")
    options = Options(
        layout["frequency"], unit, given.get("columns"), None, layout, conjugate == "1"
    )
    file = ElementFile(content, options)
    rows = file.read()
    spent = FILE_PARAMETERS + (() if file.has_positions else _LAYOUT)
    if (
        not file.has_positions
        and layout["geometry"] == "linear"
        and "n" in given
        and layout["n"] != len(rows)
    ):
        raise InputError(f"the file has {len(rows)} weights, but n is {layout['n']}")
    kept = [pair for pair in pairs if pair[0] not in spent]
    return [*kept, ("elements", rows_text(rows))], file.notes
