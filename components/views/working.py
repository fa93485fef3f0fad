"""The textbook formulas with the present numbers, each beside the exact value."""

from zlib import crc32

from dash import dcc, html
from dash.development.base_component import Component

from antenna_core import LinearArray
from antenna_core.formats import brief, fixed
from antenna_core.text.formula import Formula
from antenna_core.text.real_working import MOST_FORMULAS, formulas_of

from ..controls.markup import data, island
from ..protocol.specs import Paint
from .base import Scene, View, panel

_HEADINGS = ("Quantity", "Formula", "With these numbers", "Result", "Exact", "Error")


def _layout() -> list[Component]:
    rows = [
        html.Tr(
            [
                html.Th(id=f"step-{k}-title", scope="row"),
                html.Td(id=f"step-{k}-tex", className="tex", **island()),
                html.Td(
                    [
                        html.Div(id=f"step-{k}-working"),
                        html.Div(id=f"step-{k}-remark", className="note"),
                    ]
                ),
                *(
                    html.Td(id=f"step-{k}-{part}", className="number", **data(heading=heading))
                    for part, heading in zip(
                        ("value", "exact", "error"), _HEADINGS[3:], strict=True
                    )
                ),
            ]
        )
        for k in range(MOST_FORMULAS)
    ]
    head = html.Thead(html.Tr([html.Th(text, scope="col") for text in _HEADINGS]))
    sheet = html.Div(
        html.Table([head, html.Tbody(rows)]), id="working", className="table", tabIndex=0
    )
    return [panel("working", "Working", sheet, size="full tall lead")]


def _results(scene: Scene, step: Formula) -> dict[str, str]:
    def shown(value: float | None) -> str:
        if value is None:
            return "–"
        text = fixed(value, 4) + step.unit
        # The formula gives γ, whichever angle the rest of the page shows.
        if step.direction and scene.units.from_broadside:
            return f"{text} ({fixed(scene.units.shown(value), 4)}°)"
        return text

    error = step.error
    if error is None:
        verdict = "–"
    elif abs(error) < 1e-7:
        verdict = "exact"
    else:
        verdict = f"{'+' * (error > 0)}{brief(error, 3)}{step.unit}"
        if step.exact and not step.direction:
            verdict += f" ({brief(100 * abs(error / step.exact), 2)}\N{NO-BREAK SPACE}%)"
    return {"value": shown(step.value), "exact": shown(step.exact), "error": verdict}


def _paint(scene: Scene) -> Paint:
    array = scene.result.array
    steps = formulas_of(scene.result, scene.probe_deg)
    parts = ["Working"]
    if isinstance(array, LinearArray):
        parts.append("with γ measured from the axis")
        parts += ["and in brackets the angle from broadside"] if scene.units.from_broadside else []
    title = ", ".join([*parts, "at the operating frequency"] if array.freq_ratio != 1 else parts)
    # A row with no title is not shown.
    paint: Paint = {"working-title": title, **{f"step-{k}-title": "" for k in range(MOST_FORMULAS)}}
    for k, step in enumerate(steps):
        paint[f"step-{k}-title"] = step.title
        # The numbers stay out of the TeX, so a drag never waits for typesetting.
        # Markdown typesets only when it mounts, which a new id makes it do.
        formula = dcc.Markdown(
            rf"$\displaystyle {step.tex}$", f"tex-{k}-{crc32(step.tex.encode())}", mathjax=True
        )
        cells = {"working": step.working, "remark": step.remark, **_results(scene, step)}
        paint[f"step-{k}-tex"] = {"kind": "children", "children": formula.to_plotly_json()}
        paint.update({f"step-{k}-{part}": text for part, text in cells.items()})
    return paint


VIEW = View("working", _layout, _paint)
