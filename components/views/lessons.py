"""The list of lessons, the gallery of worked examples, and the bar that runs a lesson."""

import math
from itertools import groupby
from pathlib import Path

from dash import html
from dash.development.base_component import Component

from ..controls.markup import NativeInput, aria, button, explained, offer_button
from ..controls.presets import SYSTEMS
from ..lessons.gallery import GALLERY
from ..lessons.loader import Library, load_library
from ..lessons.steps import answer_reply, open_reply, reveal_reply, sheet_reply, step_reply
from ..protocol.callbacks import Callback, Reply
from ..protocol.specs import Paint, Spec
from .base import Scene, View, panel

# Each unit, and the last `order` that belongs to it.
_UNITS = {
    "How a beam forms": 45,
    "Steering the beam": 75,
    "Shaping the pattern": 105,
    "Real arrays": 145,
    "Nulls and design": 175,
    "Receiving": 199,
    "Design tasks": 299,
    "More lessons": math.inf,
}


def lesson_bar() -> html.Section:
    guess = [
        html.Label("Your prediction", htmlFor="lesson-guess"),
        NativeInput(id="lesson-guess", type="text", autoComplete="off"),
        html.Span(id="lesson-unit"),
    ]
    unlocks = explained("Unlocks the controls. Your answer to this step will then not count.")
    student = [
        html.Label("Type your student ID, which chooses your numbers", htmlFor="lesson-student"),
        NativeInput(id="lesson-student", type="text", autoComplete="off", maxLength=80),
        button("Begin", "lesson-student", className="primary"),
    ]
    answer = [
        html.Div(guess, id="lesson-number"),
        html.Div(id="lesson-choices", role="radiogroup", **aria(labelledby="lesson-question")),
        button("Reveal", "reveal", id="lesson-reveal", className="primary"),
        button("Explore first", "lesson-unlock", id="lesson-unlock", className="offer", **unlocks),
        html.Span(id="lesson-uncounted", className="note"),
    ]
    task = [
        html.Ul(id="goals", className="goals", **aria(label="Goals")),
        offer_button("locked-offer"),
    ]
    hand_in = explained("The link holds your answers and designs. Your lecturer marks them again.")
    restores = explained("Puts the step's own picture back. The key R does the same.")
    top = [
        html.H2(id="lesson-title", tabIndex=-1),
        html.Span(id="lesson-before", hidden=True),
        button("Edit", "draft-resume", id="lesson-edit", hidden=True),
        button("Restore", "lesson-restore", id="lesson-restore", hidden=True, **restores),
        button("Copy link to hand in", "hand-in", id="hand-in", hidden=True, **hand_in),
        button("Back", "lesson-step", -1, id="lesson-back"),
        button("Next", "lesson-step", 1, id="lesson-next"),
        button("×", "lesson-close", className="icon", **aria(label="Close the lesson")),
    ]
    other_id = button("Change", "lesson-other-id", id="lesson-other-id", className="offer")
    verdict, explanation = html.Strong(id="lesson-verdict"), html.Span(id="lesson-explanation")
    summary = html.P([html.Strong(id="lesson-score"), " ", html.Span(id="lesson-matters")])
    end = [summary, button("", "lesson", "", id="lesson-following", className="primary")]
    return html.Section(
        [
            html.Div(top, className="lesson-top"),
            html.P([html.Span(id="lesson-text"), " ", html.Strong(id="lesson-question")]),
            html.Div(student, id="lesson-id", hidden=True),
            html.Div(answer, id="lesson-answer"),
            html.Div(task, id="lesson-task", hidden=True),
            html.P([verdict, " ", explanation], id="lesson-outcome", role="status"),
            html.Div([html.P(id="lesson-handed", className="note"), other_id], id="lesson-whose"),
            html.Div(end, id="lesson-end", hidden=True),
        ],
        id="lesson",
        hidden=True,
        **aria(label="Lesson"),
    )


def _for_lecturers() -> html.Div:
    presents = explained("Large type, live sliders, and the keys of a clicker.")
    own = [
        button("Write a lesson", "draft-resume", id="write"),
        button("Open a lesson file…", "import", "lesson"),
        button("Mark hand-ins", "marking-open"),
    ]
    built_in = [
        button("Present", "lesson-present", **presents),
        button("Print a handout", "lesson-handout"),
        button("Edit a copy", "lesson-copy"),
    ]
    choice = html.Select(id="lecturer-lesson", **aria(label="The lesson to present, print or copy"))
    rows = [html.Div(own, className="toolbar"), choice, html.Div(built_in, className="toolbar")]
    return html.Div([html.H3("For lecturers"), *rows], id="lecturers")


def _layout() -> list[Component]:
    gallery: list[Component] = [_for_lecturers(), html.H3("Real systems, simplified")]
    for title, system in SYSTEMS.items():
        gallery += [button(title, "example", system.query), html.P(system.why, className="note")]
    for group, entries in groupby(GALLERY, lambda entry: entry.group):
        buttons = [button(entry.title, "example", entry.query) for entry in entries]
        gallery += [html.H3(group), html.Div(buttons, className="toolbar")]
    return [
        panel(
            "lesson-list",
            "Lessons: predict first, then see the answer",
            html.Div(id="lesson-list"),
            size="wide tall",
        ),
        panel(
            "gallery",
            "Teaching tools and worked examples",
            html.Div(gallery, id="gallery"),
            size="tall",
        ),
    ]


def _path(library: Library) -> Spec:
    def unit_of(name: str) -> str:
        return next(title for title, last in _UNITS.items() if library.lessons[name].order <= last)

    def entry(name: str) -> dict[str, str]:
        lesson = library.lessons[name]
        return {"name": name, "title": lesson.title, "summary": lesson.summary}

    units = [
        {"title": title, "lessons": list(map(entry, names))}
        for title, names in groupby(library.lessons, unit_of)
    ]
    return {"kind": "path", "units": units, "problems": library.problems}


def lessons_view(folder: Path | None) -> View:
    """The library is read for each request, so a lecturer's edits show without a restart."""

    def paint(_: Scene) -> Paint:
        return {"lesson-list": _path(load_library(folder))}

    def open_step(lesson: str, step: int, seed: int = 0) -> Reply:
        return step_reply(load_library(folder), lesson, step, seed)

    def reveal(lesson: str, step: int, guess: str) -> Reply:
        return reveal_reply(load_library(folder), lesson, step, guess)

    callbacks = (
        Callback(
            "lesson-open", {"query": str}, lambda query: open_reply(load_library(folder), query)
        ),
        Callback(
            "lesson-answer",
            {"query": str, "guess": str},
            lambda query, guess: answer_reply(load_library(folder), query, guess),
        ),
        Callback(
            "lesson-sheet", {"query": str}, lambda query: sheet_reply(load_library(folder), query)
        ),
        # For pages of earlier releases that are still open.
        Callback("lesson-step", {"lesson": str, "step": int}, open_step),
        Callback("lesson-variant", {"lesson": str, "step": int, "seed": int}, open_step),
        Callback("lesson-reveal", {"lesson": str, "step": int, "guess": str}, reveal),
    )
    return View("lessons", _layout, paint, probes=False, callbacks=callbacks)
