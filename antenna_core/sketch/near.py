"""A sketched array's field at a finite distance."""

from .. import terms as t
from ..terms import Term, Toward
from .array import Sketch


def near_field(sketch: Sketch, points_wl: Toward, *parts: str, as_vectors: bool) -> list[Term]:
    """Of the sum of spherical waves: its "real" and "imaginary" parts, its "size", its
    "spreading" or the distance to the "nearest" element. Points are as in `Sketch.places_wl`.
    """
    polarisation = sketch.aperture.element.polarisation if as_vectors else "none"
    sources = Term("aperture", None, *sketch.sources(with_images=True), *sketch.around)
    near = Term("nearField", None, sources, *map(sketch.operated, points_wl), polarisation)
    return [Term("partOf", None, near, name) for name in parts]


def sketched_range_db(sketch: Sketch, directions: Toward, range_wl: Term) -> Term:
    x, y, z = (range_wl * part for part in directions)
    (size,) = near_field(sketch, (x, y, z), "size", as_vectors=True)
    is_clear = range_wl > sketch.radius_wl
    return t.decibels(t.only(is_clear, size * sketch.operated(range_wl) / sketch.peak))
