"""The tables of nulls, minima and maxima.

Each opens at its `middle`, the row of the main lobe or the gap in which that lies. `held` rows,
those of the beams, stay in sight however the table is scrolled: as many as fit, in that order.
"""

from bisect import bisect

from dash import html

from antenna_core import LinearArray

from ..controls.markup import shown_when
from ..protocol import specs
from ..protocol.specs import Paint
from ..reports.headline import cut_figures
from .base import Scene, panel, table

_MOST_HELD = 9


def _of_the_cut(name: str) -> html.P:
    """A cut that shows a line's beam has its figures in the headline."""
    return html.P(id=name, className="note cut-figures", **shown_when({"enough": (False,)}))


def tables_layout() -> html.Div:
    tables = [
        panel("nulls", "Nulls", _of_the_cut("cut-widths"), table("nulls", "Table of nulls")),
        panel("minima", "Minima", table("minima", "Table of minima"), when=[{"dips": (True,)}]),
        panel("maxima", "Maxima", _of_the_cut("cut-lobes"), table("maxima", "Table of maxima")),
    ]
    return html.Div(tables, id="tables", className="wide")


def paint_tables(scene: Scene) -> Paint:
    result, units, digits = scene.result, scene.units, scene.units.decimals

    def listing(angle_deg: list[float], columns: list[specs.Spec], empty: str) -> specs.Spec:
        title = "Angle (°)" if units.from_broadside else f"{units.angle_name} (°)"
        shown = specs.numbers(title, [units.shown(angle) for angle in angle_deg], digits)
        return specs.rows([shown, *columns], empty, angle_deg)

    nulls, minima, maxima = result.nulls, result.minima, result.maxima
    null_deg = [null.angle_deg for null in nulls]
    null_columns = [
        specs.texts("Source", [null.source for null in nulls]),
        specs.numbers("Multiplicity", [null.multiplicity for null in nulls], 0),
    ]
    if isinstance(result.array, LinearArray):
        null_columns.insert(0, specs.numbers("ψ (°)", result.array.psi_deg(null_deg), 2))
    maximum_columns = [
        specs.numbers("Level (dB)", [lobe.level_db for lobe in maxima], digits),
        specs.texts("Kind", [lobe.kind for lobe in maxima], as_marks=True),
    ]
    minimum_columns = [
        specs.numbers("Depth (dB)", [dip.level_db for dip in minima], digits),
        specs.texts("Kind", ["minimum"] * len(minima), as_marks=True),
    ]
    flat = f"None: {result.missing.get('sll_db')}."
    origin = ", from broadside" if units.from_broadside else ""
    widths, lobes = ("", "") if scene.beam.is_cut_enough else cut_figures(result, units)
    beams = [k for k, lobe in enumerate(maxima) if lobe.kind != "side"]
    main = next((k for k in beams if maxima[k].kind == "main"), None)
    nulls_table = listing(
        null_deg, null_columns, "None: it never reaches zero." if maxima else flat
    )
    minima_table = listing([dip.angle_deg for dip in minima], minimum_columns, "None.")
    maxima_table = listing([lobe.angle_deg for lobe in maxima], maximum_columns, flat)
    if main is not None:
        main_deg = maxima[main].angle_deg
        maxima_table |= {
            "middle": main,
            "held": sorted(beams, key=lambda k: abs(k - main))[:_MOST_HELD],
        }
        nulls_table["middle"] = bisect(null_deg, main_deg) - 0.5
        minima_table["middle"] = bisect([dip.angle_deg for dip in minima], main_deg) - 0.5
    return {
        "cut-widths": widths,
        "cut-lobes": lobes,
        "nulls-title": f"Nulls ({len(nulls):,}){origin}",
        "nulls": nulls_table,
        "minima-title": f"Minima ({len(minima):,})",
        "minima": minima_table,
        "maxima-title": f"Maxima ({len(maxima):,}){origin}",
        "maxima": maxima_table,
    }
