"""The lesson editor's bar and dialog. controls/editor.js works them."""

from pathlib import Path

from dash import html
from dash.development.base_component import Component

from antenna_core.files.text_files import decode
from antenna_core.state.parameters import ARRAY_PARAMETERS, PARAMETERS

from ..lessons import drafts
from ..lessons.goals import LEVEL
from ..lessons.loader import load_library
from ..lessons.quantities import QUANTITIES
from ..lessons.steps import find_step
from ..protocol.callbacks import Callback, Reply, refusing
from .markup import NativeInput, aria, button, data, explained
from .preview import decoded

_KINDS = {
    "picture": "No question: only show the picture",
    "quantity": "A number that Beamroom computes",
    "number": "A number that I give",
    "choice": "Multiple choice",
    "task": "A design task with goals",
}
_QUESTIONS = "quantity number choice"
_HIDING = {"": "Only if the reveal changes nothing", "true": "Yes", "false": "No"}
_USUAL_CONTROLS = ("n", "d", "scan", "weighting", "sll", "null_at")
# The scan angle stands for β too, and these have no control of their own.
_NO_CONTROLS = ("beta", "scan_broadside", "cut_turn", "elements", "draw")


def editor_bar() -> html.Section:
    adds = explained("Makes what is on screen a new step of your lesson.")
    writing = [
        html.H2(id="editor-summary"),
        button("Add this picture", "draft-add", className="primary", **adds),
        button("Edit the lesson", "draft-edit"),
        button("Try as a student", "draft-try"),
        button("×", "draft-close", className="icon", **aria(label="Stop writing")),
    ]
    picking = [
        html.H2(id="editor-asks"),
        button("Use this picture", "draft-picked", "use", className="primary"),
        button("Cancel", "draft-picked"),
    ]
    return html.Section(
        [
            html.Div(writing, id="editor-writing", className="lesson-top"),
            html.Div(picking, id="editor-picking", className="lesson-top", hidden=True),
        ],
        id="editor-bar",
        hidden=True,
        **aria(label="Your lesson"),
    )


def _field(label: str, control: Component, *after: Component, kinds: str = "") -> html.Div:
    """It shows for the `kinds` of step that are named, or for all."""
    row = html.Div([control, *after], className="dialog-row")
    name = getattr(control, "id", None) or control.attributes["id"]  # type: ignore[attr-defined]
    return html.Div([html.Label(label, htmlFor=name), row], **(data(kinds=kinds) if kinds else {}))


def _box(name: str, example: str = "", rows: int = 0, of: str = "step") -> Component:
    shape = {"multiline": True, "rows": rows} if rows else {"type": "text", "autoComplete": "off"}
    return NativeInput(id=f"{of}-{name}-field", placeholder=example, **shape, **data(**{of: name}))


def _select(name: str, choices: dict[str, str]) -> html.Select:
    options = [html.Option(text, value=value) for value, text in choices.items()]
    return html.Select(options, id=f"step-{name}-field", **data(step=name))


def _quantities() -> dict[str, str]:
    labels = {
        name: f"{each.label.removesuffix(' at')} ({each.unit})" if each.unit else each.label
        for name, each in QUANTITIES.items()
    }
    return {**labels, "main_lobe_deg": "Beam direction (°)"}


def _controls() -> html.Fieldset:
    def tick(name: str) -> html.Label:
        box = NativeInput(type="checkbox", value=name, **data(frees=name))
        return html.Label([box, PARAMETERS[name].label])

    others = [name for name in ARRAY_PARAMETERS if name not in (*_USUAL_CONTROLS, *_NO_CONTROLS)]
    more = html.Details([html.Summary("More controls"), html.Div(list(map(tick, others)))])
    legend = html.Legend("The student may change")
    return html.Fieldset(
        [legend, html.Div(list(map(tick, _USUAL_CONTROLS))), more], **data(kinds="task")
    )


def _step_form() -> html.Div:
    goal_choices = {**_quantities(), LEVEL: "Level at an angle (dB)"}
    goal_options = [html.Option(text, value=value) for value, text in goal_choices.items()]
    goals = [
        html.Legend("Goals"),
        html.Div(id="goal-rows"),
        button("Add a goal", "draft-goal"),
        html.Select(goal_options, id="goal-quantities", hidden=True),
    ]
    variants = (
        "Give each student other numbers. Write {beam} in the picture, the words, the answer or a "
        "goal. Then list the names on one line here, and each variant's numbers on its own line."
    )
    rare = [
        html.Summary("Variants, and hiding the plots"),
        html.P(variants, className="note"),
        _field("Variants", _box("variants", "beam, count\n60, 8\n75, 12", 3)),
        _field(
            "Hide the plots until the reveal",
            _select("hide_plots", _HIDING),
            kinds=f"picture {_QUESTIONS}",
        ),
    ]
    own = [
        _field("Answer", _box("answer"), kinds="number"),
        _field("Unit", _box("unit", "Optional"), kinds="number"),
        _field("Quantity", _select("quantity", _quantities()), kinds="quantity"),
        _field("Tolerance", _box("tolerance"), kinds="number quantity"),
    ]
    fields = [
        _field(
            "Picture",
            _box("set", "The default array"),
            button("Set on the page", "draft-pick", "set"),
        ),
        _field(
            "Text",
            _box("text", "Formulas go between dollar signs: $\\psi = kd\\cos\\theta + \\beta$", 2),
        ),
        _field("This step asks for", _select("kind", _KINDS)),
        _field("Question", _box("question"), kinds=f"{_QUESTIONS} task"),
        html.Div(own, className="side-by-side"),
        _field("Choices, one on each line", _box("choices", "", 3), kinds="choice"),
        _field("Right answer", _select("right", {}), kinds="choice"),
        html.Fieldset(goals, **data(kinds="task")),
        _controls(),
        _field(
            "The reveal changes",
            _box("change", "Nothing"),
            button(
                "Set on the page",
                "draft-pick",
                "change",
                **aria(label="Set the reveal on the page"),
            ),
            kinds=f"picture {_QUESTIONS}",
        ),
        _field("Explanation, shown afterwards", _box("explanation", "", 2)),
        html.Details(rare),
    ]
    return html.Div(fields, id="step-form")


def editor_body() -> list[Component]:
    moves = [
        button("↑", "draft-move", -1, **aria(label="Move this step up")),
        button("↓", "draft-move", 1, **aria(label="Move this step down")),
        button("Copy", "draft-copy", **aria(label="Copy this step")),
        button("Delete", "draft-delete", **aria(label="Delete this step")),
    ]
    asks = NativeInput(type="checkbox", id="draft-ask_id-field", **data(draft="ask_id"))
    whole = [
        _field("Title", _box("title", "", of="draft")),
        html.Ol(id="draft-steps", **aria(label="Steps")),
        html.P(
            "Set up a picture on the page, and press Add this picture.",
            id="draft-empty",
            className="note",
        ),
        html.Div(moves, id="draft-moves", className="toolbar"),
        button("Undo the deletion", "draft-undelete", id="draft-undelete", className="offer"),
        html.Label([asks, "Ask for the student's ID, which chooses their variants"]),
        html.Details(
            [
                html.Summary("For the server's list of lessons"),
                _field("Summary", _box("summary", "", of="draft")),
                _field("Where the idea is used", _box("matters", "", of="draft")),
            ]
        ),
    ]
    findings = [
        html.P(id="step-words"),
        html.P(id="step-problem", className="warning"),
        html.Strong(id="step-answer"),
        html.Ul(id="step-goals", className="goals", **aria(label="The goals at the start")),
    ]
    sharing = [
        button("Add another picture", "close-dialog"),
        button("Try as a student", "draft-try"),
        button("Copy the link", "draft-link", className="primary"),
        button("Save the file", "draft-save"),
        button("Print a handout", "draft-handout"),
        button("Open a file…", "import", "lesson"),
        button("Start afresh", "draft-new"),
        button("", "draft-restore", id="draft-restore", className="offer", hidden=True),
    ]
    step = html.Div(
        [_step_form(), html.Div(findings, id="step-findings", role="status")], id="draft-step"
    )
    return [
        html.Div([html.Div(whole, id="draft-whole"), step], id="draft"),
        html.Div(sharing, id="draft-sharing", className="toolbar"),
    ]


def editor_callbacks(folder: Path | None) -> list[Callback]:
    def from_a_file(file_base64: str) -> Reply:
        return drafts.opened(decode(decoded(file_base64)))

    def from_the_library(lesson: str) -> Reply:
        return drafts.opened(find_step(load_library(folder), lesson, 1)[0].source)

    return [
        Callback("draft-check", {"form": dict}, drafts.check_step),
        Callback("draft-save", {"draft": dict}, refusing(drafts.saved)),
        Callback("lesson-file", {"file_base64": str}, refusing(from_a_file)),
        Callback("lesson-copy", {"lesson": str}, refusing(from_the_library)),
    ]
