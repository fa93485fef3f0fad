"""Writes `frozen/`. It was run once, as `python -m tests.release.record` on commit 017902f."""

import json

import antenna_core
from tests.release import questions
from tests.release.conftest import new_client


def _write(name, answers):
    """One answer to a line, with more digits than any comparison needs."""
    short = json.loads(json.dumps(answers), parse_float=lambda text: float(f"{float(text):.11g}"))
    lines = (json.dumps(pair, ensure_ascii=False, separators=(",", ":")) for pair in short.items())
    (questions.FROZEN / f"{name}.jsonl").write_text("\n".join(lines) + "\n", encoding="utf-8")


def record():
    client = new_client()
    exported = questions.callback(client, "export", what="elements", query=questions.EXPORTED)
    questions.ELEMENT_FILE.write_bytes(f"\ufeff{exported['text']}".encode())
    _write("api", {path: questions.api_answer(client, path) for path in questions.api_paths()})
    _write("commands", {line: questions.command_answer(line) for line in questions.COMMANDS})
    _write("links", {link: questions.link_answer(client, link) for link in questions.LINKS})
    lessons = sorted(path.stem for path in (questions.FROZEN / "lessons").iterdir())
    _write("lessons", {name: questions.lesson_answers(client, name) for name in lessons})
    _write("interface", {name: questions.interface(name) for name in antenna_core.__all__})


if __name__ == "__main__":
    record()
