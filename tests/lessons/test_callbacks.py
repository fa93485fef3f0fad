"""Lessons through the callbacks that the page posts to."""

import pytest

from components.lessons.loader import load_library
from components.page import Page
from tests.lessons.writing import lesson_text


def asker(folder=None):
    callbacks = {each.name: each for each in Page(lessons_folder=folder).callbacks}
    return lambda name, **request: callbacks[name].respond(request)


@pytest.mark.parametrize("name", load_library(None).lessons)
def test_every_picture_of_a_lesson_draws(name):
    ask = asker()
    for step in range(1, ask("lesson-step", lesson=name, step=1)["steps"] + 1):
        before = ask("lesson-step", lesson=name, step=step)
        after = ask("lesson-reveal", lesson=name, step=step, guess="")
        for reply in [before] if before["controls"] else [before, after]:
            paint = ask("frame", query=reply["query"], rough=False)["paint"]
            assert "refusal" not in paint.get("waves", {})
            assert not paint.get("range-story", "").startswith("No pattern")


def test_a_file_added_while_serving_opens(tmp_path):
    ask = asker(tmp_path)
    assert "no lesson “mine”" in ask("lesson-step", lesson="mine", step=1)["error"]
    (tmp_path / "mine.toml").write_text(lesson_text())
    assert ask("lesson-reveal", lesson="mine", step=1, guess="8")["correct"] is True
