import os
import sys

import pytest

from components.lessons import loader
from components.lessons.loader import MAX_LESSON_BYTES, load_library
from tests.lessons.writing import HEAD, NUMERIC, lesson_text

BUILT_IN = list(load_library(None).lessons)


def test_a_folder_adds_lessons_in_their_order(tmp_path):
    (tmp_path / "b.toml").write_text(lesson_text())
    (tmp_path / "a.TOML").write_text(lesson_text())
    (tmp_path / "z.toml").write_text(lesson_text(head=HEAD + "order = 15\n"))
    library = load_library(tmp_path)
    assert list(library.lessons) == [BUILT_IN[0], "z", *BUILT_IN[1:], "a", "b"]
    assert library.problems == ()


def test_a_file_takes_the_place_of_a_built_in_lesson(tmp_path):
    (tmp_path / "spacing.toml").write_text(lesson_text())
    assert load_library(tmp_path).lessons["spacing"].title == "Mine"
    assert load_library(None).lessons["spacing"].title == "Spacing"


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("bad.toml", b"format = 1\ntitle = oops", "line 2"),
        ("bad.toml", lesson_text(NUMERIC.replace("8", "0")).encode(), "step 1: n must be"),
        ("bad.toml", 'format = 1\ntitle = "Süd"'.encode("cp1252"), "line 2 is not valid UTF-8"),
        ("bad.toml", b"PK\x03\x04\x00\x00\x08", "not a text file"),
        ("bad.toml", b"#" * (MAX_LESSON_BYTES + 1), "larger than 1 MB"),
        ("bad.toml.txt", lesson_text().encode(), "must end in .toml"),
        ("spacing.toml", b"", "the first line must be"),
    ],
    ids=["syntax", "value", "code page", "binary", "size", "Notepad", "built-in name"],
)
def test_a_bad_file_is_reported_and_the_rest_load(tmp_path, name, content, cause):
    (tmp_path / name).write_bytes(content)
    (tmp_path / "good.toml").write_text(lesson_text())
    library = load_library(tmp_path)
    (problem,) = library.problems
    assert problem.startswith(f"{name}: ")
    assert cause in problem
    assert list(library.lessons) == [*BUILT_IN, "good"]


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such a name")
def test_a_name_that_is_not_text_is_reported(tmp_path):
    (tmp_path / os.fsdecode(b"\xdcbung.toml")).write_text(lesson_text())
    (problem,) = load_library(tmp_path).problems
    assert problem == "?bung.toml: this name cannot go in a link; rename the file"


def test_other_files_are_passed_over(tmp_path):
    for name in ("notes.txt", "._mine.toml", "~$mine.toml", "mine.toml~"):
        (tmp_path / name).write_text("anything")
    assert load_library(tmp_path) == load_library(None)


def test_a_missing_folder_is_reported_without_its_path(tmp_path):
    library = load_library(tmp_path / "gone")
    (problem,) = library.problems
    assert "“gone” cannot be read" in problem
    assert str(tmp_path) not in problem
    assert list(library.lessons) == BUILT_IN


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows(tmp_path, encoding):
    text = lesson_text().replace("Mine", "λ und β")
    (tmp_path / "Übung 1.toml").write_text(text, encoding, newline="\r\n")
    assert load_library(tmp_path).lessons["Übung 1"].title == "λ und β"


def test_edits_show_even_with_the_same_size_and_time(tmp_path):
    path = tmp_path / "mine.toml"
    for title in ("Mine", "Ours"):
        path.write_text(lesson_text().replace("Mine", title))
        os.utime(path, (0, 0))
        assert load_library(tmp_path).lessons["mine"].title == title
    path.unlink()
    assert "mine" not in load_library(tmp_path).lessons


def test_nothing_is_parsed_again_while_nothing_changes(tmp_path, monkeypatch):
    (tmp_path / "good.toml").write_text(lesson_text())
    (tmp_path / "bad.toml").write_text("oops")
    first, parsed = load_library(tmp_path), []
    monkeypatch.setattr(loader, "read_lesson", parsed.append)
    assert load_library(tmp_path) == first
    assert parsed == []
