"""The tables of nulls, minima and maxima.

Each opens at its `middle`, the leading lobe's row or the gap in which that lies. `held` rows,
those of the beams, stay in sight however the table is scrolled: as many as fit, in that order.
"""

from bisect import bisect
from collections.abc import Sequence
from typing import TypeVar

from dash import html

from antenna_core import LinearArray, Maximum, Minimum, Null
from antenna_core.analysis.levels import peak_db

from ..controls.markup import shown_when
from ..protocol import specs
from ..protocol.specs import Paint, Spec
from ..reports.headline import cut_figures
from .base import Scene, panel, table
from .why import explaining_view, leading_lobe

_MOST_HELD = 9
_Feature = TypeVar("_Feature")


def _of_the_cut(name: str) -> html.P:
    """A cut that shows a line's beam has its figures in the headline."""
    return html.P(id=name, className="note detail", **shown_when({"enough": (False,)}))


def tables_layout() -> html.Div:
    tables = [
        panel("nulls", "Nulls", _of_the_cut("cut-widths"), table("nulls", "Table of nulls")),
        panel("minima", "Minima", table("minima", "Table of minima"), when=[{"dips": (True,)}]),
        panel("maxima", "Maxima", _of_the_cut("cut-lobes"), table("maxima", "Table of maxima")),
    ]
    return html.Div(tables, id="tables")


def _rising(scene: Scene, features: Sequence[_Feature]) -> Sequence[_Feature]:
    """In the order of their angles as shown."""
    return features[::-1] if scene.units.from_broadside else features


def _listing(
    scene: Scene, features: Sequence[Null | Minimum | Maximum], columns: list[Spec], empty: str
) -> Spec:
    angle_deg, units, lobe = [each.angle_deg for each in features], scene.units, leading_lobe(scene)
    shown_deg = list(map(units.shown, angle_deg))
    angles = specs.numbers("Angle (°)", shown_deg, units.decimals)
    return {
        **specs.rows([angles, *columns], empty, angle_deg),
        "views": [explaining_view(scene, each) for each in features],
        "middle": bisect(shown_deg, units.shown(lobe.angle_deg)) - 0.5 if lobe else None,
    }


def _levels(scene: Scene, features: Sequence[Minimum | Maximum]) -> Spec:
    level = scene.state["level"]
    top_db, unit = peak_db(scene.result.array, level), "dBi" if level == "dbi" else "dB"
    levels_db = [each.level_db + top_db for each in features]
    return specs.numbers(f"Level ({unit})", levels_db, scene.units.decimals)


def _nulls(scene: Scene, empty: str) -> Spec:
    array, nulls = scene.result.array, _rising(scene, scene.result.nulls)
    columns = [
        specs.texts("Cause", [null.source for null in nulls], detail=True),
        specs.numbers("Order", [null.multiplicity for null in nulls], 0, detail=True),
    ]
    if isinstance(array, LinearArray):
        psi_deg = array.psi_deg([null.angle_deg for null in nulls])
        columns.insert(0, specs.numbers("ψ (°)", psi_deg, 2, detail=True))
    return _listing(scene, nulls, columns, empty)


def _maxima(scene: Scene, empty: str) -> Spec:
    maxima = _rising(scene, scene.result.maxima)
    kinds = [lobe.kind for lobe in maxima]
    main_name = "main" if scene.beam.cut_meets == "beam" else "main (cut)"
    columns = [
        _levels(scene, maxima),
        specs.texts("Lobe", [main_name if kind == "main" else kind for kind in kinds], marks=kinds),
    ]
    listing = _listing(scene, maxima, columns, empty)
    if (leading := leading_lobe(scene)) is None:
        return listing
    middle = maxima.index(leading)
    if scene.beam.cut_meets != "beam":
        return {**listing, "middle": middle}
    beams = [k for k, kind in enumerate(kinds) if kind != "side"]
    held = sorted(beams, key=lambda k: abs(k - middle))[:_MOST_HELD]
    return {**listing, "middle": middle, "held": held}


def paint_tables(scene: Scene) -> Paint:
    result, units = scene.result, scene.units
    minima = _rising(scene, result.minima)
    flat = f"There are none, because {result.missing.get('sll_db')}."
    widths, lobes = ("", "") if scene.beam.is_cut_enough else cut_figures(result, units)
    return {
        "cut-widths": widths,
        "cut-lobes": lobes,
        "nulls-title": f"Nulls ({len(result.nulls):,})",
        "nulls": _nulls(scene, "The pattern never reaches zero." if result.maxima else flat),
        "minima-title": f"Minima ({len(result.minima):,})",
        "minima": _listing(scene, minima, [_levels(scene, minima)], "There are none."),
        "maxima-title": f"Maxima ({len(result.maxima):,})",
        "maxima": _maxima(scene, flat),
    }
