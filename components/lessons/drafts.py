"""The lesson editor's draft: the texts of its form, to and from a lesson's TOML."""

import re
from typing import Any
from urllib.parse import quote, urlencode

import tomli_w

from antenna_core.formats import number_text
from antenna_core.inputs.errors import InputError, quoted
from antenna_core.inputs.values import read_number
from antenna_core.state.query import read_query

from ..protocol.callbacks import Reply
from . import toml_text
from .fields import Table, text_in, words_of
from .formulas import rich
from .goals import judge
from .guesses import accepted_range, judge_guess
from .lesson import MAX_STEPS, Step, check_size, read_lesson, read_step, settings_in, step_tables
from .linked import MAX_LINKED_BYTES, TOO_LARGE, name_of, packed
from .quantities import QUANTITIES

_WORDS = ("text", "question", "explanation")
_BOUNDS = ("at_least", "at_most", "value")
# By a step's kind, the fields of the form that it uses besides its picture and its words.
_FIELDS = {
    "picture": (),
    "quantity": ("quantity", "tolerance"),
    "number": ("answer", "tolerance", "unit"),
    "choice": ("choices", "right"),
    "task": ("goals", "controls"),
}
_MOST_SOLVED_VARIANTS = 4
_ALREADY_MET = "The starting picture already meets every goal, so the student has nothing to do."
_ALIKE = "The variants have the same answer. Write a variant's {name} in the picture or the answer."
_ON_THE_SCREEN = (
    "The answer is the same before the reveal, so a student can read it off the screen."
)


def _text(form: Table, key: str) -> str:
    if not isinstance(value := form.get(key, ""), str):
        raise InputError(f"{key} must be text")
    return value.strip()


def _listed(form: Table, key: str, kind: type) -> list[Any]:
    values = form.get(key, [])
    if not isinstance(values, list) or not all(isinstance(each, kind) for each in values):
        raise InputError(f"{key} must be a list")
    return values


def _number(key: str, text: str) -> float | str:
    """A variant's {name} stays as it is."""
    if re.fullmatch(r"\{\w+\}", text):
        return text
    if (value := read_number(re.sub(r"(?i)\s*(°|dbi?|λ|%)$", "", text))) is None:
        raise InputError(f"{key.replace('_', ' ')} must be a number, not {quoted(text)}")
    return int(value) if value.is_integer() and abs(value) < 1e15 else value


def _numbers(form: Table, keys: tuple[str, ...]) -> dict[str, Any]:
    return {key: _number(key, text) for key in keys if (text := _text(form, key))}


def _tolerance(form: Table, centre: object, unit: str) -> dict[str, Any]:
    """A percentage is a share of the `centre`, unless that is a percentage itself."""
    text = _text(form, "tolerance")
    if not text.endswith("%") or unit == "%":
        return _numbers(form, ("tolerance",))
    share = _number("tolerance", text)
    if isinstance(share, str) or not isinstance(centre, int | float):
        raise InputError(
            "a tolerance in % needs an answer that you type as one number; "
            "give the tolerance in the answer's own unit"
        )
    return {"tolerance": float(f"{abs(centre) * share / 100:.12g}")}


def _unit_of(form: Table) -> str:
    quantity = QUANTITIES.get(_text(form, "quantity"))
    return quantity.unit if quantity else ""


def _goal(number: int, form: Table) -> Table:
    try:
        goal = {"quantity": _text(form, "quantity"), **_numbers(form, _BOUNDS)}
        goal |= _tolerance(form, goal.get("value"), _unit_of(form))
        if len(goal) == 1:
            raise InputError("type its number")
        angles = [
            _number("the angle", each.strip())
            for each in re.split(",|to", _text(form, "at"))
            if each
        ]
    except InputError as error:
        raise InputError(f"goal {number}: {error}") from None
    return goal | ({"at": angles if angles[1:] else angles[0]} if angles else {})


def _variants(text: str) -> list[Table]:
    """A line of names, and then a line of numbers for each variant."""
    parted = r"[;\t]" if re.search(r"[;\t]", text) else r"[,\s]+"
    names, *rows = (
        [cell.strip(" {}") for cell in re.split(parted, line.strip()) if cell.strip()]
        for line in text.splitlines()
        if line.strip()
    )
    if not rows or not all(re.fullmatch(r"[^\W\d]\w*", name) for name in names):
        raise InputError("variants need a line of names, and then a line of numbers for each")
    for number, row in enumerate(rows, start=1):
        if len(row) != len(names):
            raise InputError(f"variant {number} has {len(row)} numbers for {len(names)} names")
    return [
        {name: _number(name, cell) for name, cell in zip(names, row, strict=True)} for row in rows
    ]


def _table_of(form: Table) -> Table:
    if (kind := _text(form, "kind")) not in _FIELDS:
        raise InputError(f"kind must be one of {', '.join(_FIELDS)}")
    unused = {"picture": ("question",), "task": ("change",)}.get(kind, ())
    texts = (key for key in ("change", *_WORDS) if key not in unused)
    table: dict[str, Any] = {"set": _text(form, "set")}
    table |= {key: text for key in texts if (text := _text(form, key))}
    if kind != "task" and (hidden := _text(form, "hide_plots")):
        table["hide_plots"] = hidden == "true"
    if kind == "quantity":
        table |= {"quantity": _text(form, "quantity"), **_tolerance(form, None, _unit_of(form))}
    elif kind == "number":
        if not _text(form, "answer"):
            raise InputError("the answer is missing")
        unit = _text(form, "unit")
        table |= _numbers(form, ("answer",))
        table |= _tolerance(form, table["answer"], unit) | ({"unit": unit} if unit else {})
    elif kind == "choice":
        choices = [line.strip() for line in _text(form, "choices").splitlines() if line.strip()]
        if choices[1:] and _text(form, "right") not in choices:
            raise InputError("choose which answer is right")
        table |= {"choices": choices, "answer": _text(form, "right")}
    elif kind == "task":
        goals = [_goal(k, goal) for k, goal in enumerate(_listed(form, "goals", dict), start=1)]
        if not goals or not _listed(form, "controls", str):
            raise InputError("a task needs a goal, and a control that the student may change")
        table |= {"controls": form["controls"], "goals": goals}
    return table | ({"variants": _variants(rows)} if (rows := _text(form, "variants")) else {})


def _findings(step: Step) -> Reply:
    """Of its first few variants, since each has to be solved."""
    variants = (step.variants or (step,))[:_MOST_SOLVED_VARIANTS]
    if step.task:
        verdicts = [judge(each.task, read_query(each.query)) for each in variants if each.task]
        goals = [
            {"text": each.goal.text, "now": each.now, "met": each.met}
            for each in verdicts[0].outcomes
        ]
        return {"goals": goals, "warning": _ALREADY_MET if any(v.passed for v in verdicts) else ""}
    answers = [judge_guess(each, "")[1] for each in variants]
    is_alike = len(answers) > 1 and len(set(answers)) == 1 and step.question and not step.choices
    answers = [
        f"{answer} {accepted_range(each)}".strip()
        for answer, each in zip(answers, variants, strict=True)
    ]
    if step.variants and step.question:
        answers = [f"Variant {k}: {answer}" for k, answer in enumerate(answers, start=1)]
    is_shown = step.quantity and not step.veiled and step.query == step.revealed_query
    return {
        "answer": rich(" ".join(answers).strip()),
        "warning": _ON_THE_SCREEN if is_shown else _ALIKE if is_alike else "",
    }


def check_step(form: Table) -> Reply:
    """What the editor shows beside a step: its words, its answer or goals, or what is amiss."""
    reply: Reply = {}
    try:
        table = _table_of(form)
        check_size([table])
        step = read_step(table, 2)
        words = rich(" ".join(filter(None, [step.text, step.question])))
        reply = {"words": words, "start": step.query, "revealed": step.revealed_query}
        return reply | _findings(step)
    except ValueError as error:
        return {**_pictures(form), **reply, "problem": str(error)}


def _pictures(form: Table) -> Reply:
    """A step that is half written can still show its picture."""
    try:
        own = {key: form[key] for key in ("set", "change") if key in form}
        step = read_step(own, 2)
    except ValueError:
        return {}
    return {"start": step.query, "revealed": step.revealed_query}


def saved(draft: Table) -> Reply:
    """The draft as a file and for a link. It must be a whole lesson."""
    table: dict[str, Any] = {"format": 2, "title": _text(draft, "title")}
    table |= {key: text for key in ("summary", "matters") if (text := _text(draft, key))}
    table |= _numbers(draft, ("order",)) | ({"ask_id": True} if draft.get("ask_id") else {})
    parts = [tomli_w.dumps(table)]
    for number, form in enumerate(_listed(draft, "steps", dict)[: MAX_STEPS + 1], start=1):
        try:
            written = tomli_w.dumps(_table_of(form))
        except InputError as error:
            raise InputError(f"step {number}: {error}") from None
        # A long goal gets a heading of its own, which belongs under the step's.
        parts.append("[[step]]\n" + re.sub(r"(?m)^\[\[", "[[step.", written))
    text = "\n".join(parts)
    data, lesson = packed(text), read_lesson(text, is_trusted=False)
    return {"text": text, "data": data, "name": name_of(lesson.title)}


def _written(value: object) -> str:
    if isinstance(value, list):
        return ", ".join(map(_written, value))
    return number_text(value) if isinstance(value, int | float) else str(value)


def _form_of(table: Table, version: int) -> Table:
    def words(value: object) -> str:
        text = words_of("each text", value, required=False)
        return text.replace("$", "\\$") if version == 1 else text

    form: dict[str, Any] = {key: words(table.get(key)) for key in _WORDS}
    for key in ("set", "change"):
        form[key] = urlencode(settings_in(table, key, version), safe="{},:;/", quote_via=quote)
    marks = {"goals": "task", "quantity": "quantity", "choices": "choice", "answer": "number"}
    form["kind"] = next((kind for key, kind in marks.items() if key in table), "picture")
    form["hide_plots"] = str(table.get("hide_plots", "")).lower()
    if form["kind"] == "choice":
        form |= {
            "choices": "\n".join(map(words, table["choices"])),
            "right": words(table["answer"]),
        }
    elif form["kind"] == "task":
        goals = [{key: _written(part) for key, part in goal.items()} for goal in table["goals"]]
        form |= {"controls": table["controls"], "goals": goals}
    else:
        form |= {key: _written(table[key]) for key in _FIELDS[form["kind"]] if key in table}
    if rows := table.get("variants"):
        names = [
            name for name in rows[0] if all(type(row.get(name)) in (int, float) for row in rows)
        ]
        lines = [names, *([row[name] for name in names] for row in rows)]
        form["variants"] = "\n".join(map(_written, lines))
    return form


def opened(text: str) -> Reply:
    """A lesson file as a link would carry it, and as a draft."""
    if len(text.encode()) > MAX_LINKED_BYTES:
        raise InputError(TOO_LARGE)
    lesson, table = read_lesson(text, is_trusted=False), toml_text.parse(text)
    draft: dict[str, Any] = {
        key: text_in(table, key, False) for key in ("title", "summary", "matters")
    }
    draft |= {"ask_id": lesson.asks_id, "order": _written(table.get("order", ""))}
    draft["steps"] = [_form_of(each, lesson.version) for each in step_tables(table)]
    return {"data": packed(text), "name": name_of(lesson.title), "draft": draft}
