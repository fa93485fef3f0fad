"""How a question is put to the product. Answers keep numbers, keys and names, and no prose."""

import importlib
import inspect
import io
import json
import re
from contextlib import redirect_stderr, redirect_stdout
from functools import cache
from pathlib import Path
from urllib.parse import urlencode

import antenna_core
from components.cli import main
from components.serving.application import create_app
from components.serving.settings import Settings
from tests.support.callbacks import PATH, envelope

FROZEN = Path(__file__).parent / "frozen"
# Each of these keys must stay, and its wording is free.
TEXT = "some text"
_PROSE = ("regime", "error", "errors")
_NUMBER = r"[-−]?\d+(?:\.\d+)?"


def numbers_in(text):
    return [float(number.replace("−", "-")) for number in re.findall(_NUMBER, text)]


def without_prose(answer, key=""):
    if isinstance(answer, dict):
        return {name: without_prose(inner, name) for name, inner in answer.items()}
    if key in ("notes", "missed_because"):
        return "optional text"
    if key == "problems":
        return [TEXT] * len(answer)
    if isinstance(answer, list):
        return [without_prose(inner) for inner in answer]
    if not isinstance(answer, str):
        return answer
    if key == "printed":
        # The rows of the terminal's tables.
        return list(map(numbers_in, re.findall(rf"(?m)^ +{_NUMBER} .*", answer)))
    if key == "verdict":
        return numbers_in(answer)
    return TEXT if key in _PROSE and answer else answer


@cache
def client_of(release):
    """A server that holds the lessons which were written for that release."""
    return create_app(Settings(lessons_folder=FROZEN / release / "lessons")).server.test_client()


def callback(client, name, **request):
    reply = client.post(f"/{PATH}", json=envelope(name, request))
    return reply.get_json()["response"][f"{name}-reply"]["data"]


def api_answer(client, path, body=None):
    reply = client.get(path) if body is None else client.post(path, data=body)
    return without_prose({"status": reply.status_code, "body": reply.get_json()})


def run_command(words):
    out, errors = io.StringIO(), io.StringIO()
    with redirect_stdout(out), redirect_stderr(errors):
        return main(list(map(str, words))), out.getvalue(), errors.getvalue()


def command_answer(release, command):
    """FILE stands for the release's element file, and @name for one in its `files`."""
    paths = {"FILE": FROZEN / release / "elements.csv"}
    paths |= {f"@{path.name}": path for path in (FROZEN / release).glob("files/*")}
    status, out, errors = run_command(paths.get(word, word) for word in command.split())
    printed = json.loads(out) if "--json" in command else out
    return without_prose({"status": status, "printed": printed, "errors": errors})


def link_answer(client, link):
    """What the link opens as, and a few rows of the exported pattern, which has its pins."""
    opened = callback(client, "open", query=link)
    state = {name: value for name, value in opened["state"].items() if value is not None}
    exported = callback(client, "export", what="pattern", query=urlencode(state))["text"]
    heading, *rows = exported.splitlines()
    whole_degrees = [row.split(",") for row in rows if row.split(",")[0] in ("17", "41", "73")]
    return {
        "state": state,
        "problems": [TEXT] * len(opened["problems"]),
        "heading": column_names(heading),
        "rows": [[float(cell) if cell else None for cell in row] for row in whole_degrees],
    }


def column_names(heading):
    """Without the captions that follow them."""
    return re.findall(r"\b\w+_(?:deg|db|range)\b", heading)


def lesson_answers(client, name):
    count = callback(client, "lesson-step", lesson=name, step=1)["steps"]
    steps = [
        {
            "asked": callback(client, "lesson-step", lesson=name, step=step),
            "revealed": callback(client, "lesson-reveal", lesson=name, step=step, guess=""),
        }
        for step in range(1, count + 1)
    ]
    for step in steps:
        # The lessons that ship may come in any order.
        step["asked"].pop("following", None)
    return without_prose(steps)


def _default(parameter):
    if parameter.default is parameter.empty:
        return "required"
    return "a function" if callable(parameter.default) else repr(parameter.default)


def interface(name):
    """A public name's arguments in order, and its public attributes."""
    module, _, name = f"antenna_core.{name}".rpartition(".")
    public = getattr(importlib.import_module(module), name)
    is_class, is_error = inspect.isclass(public), public is antenna_core.ArrayError
    arguments = () if is_error else inspect.signature(public).parameters.values()
    fields = getattr(public, "__dataclass_fields__", ())
    attributes = {*dir(public), *fields} if is_class and not is_error else ()
    bases = [base.__name__ for base in public.__mro__[1:]] if is_class else []
    return {
        "arguments": [[each.name, each.kind.name, _default(each)] for each in arguments],
        "attributes": sorted(each for each in attributes if not each.startswith("_")),
        "bases": [base for base in bases if base in (*antenna_core.__all__, "ValueError")],
    }
