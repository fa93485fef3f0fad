"""Finds the lesson files: the built-in ones, and those in a lecturer's folder."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from antenna_core.files.text_files import decode
from antenna_core.inputs.errors import InputError

from .lesson import Lesson, read_lesson

BUILT_IN = Path(__file__).parent / "library"
MAX_LESSON_BYTES = 1_000_000
_LONGEST_NAME = 200


@dataclass(frozen=True)
class Library:
    """Lessons by file stem, in teaching order, and what was wrong with the other files.

    `broken` gives the same problems by the name that a link would use.
    """

    lessons: Mapping[str, Lesson]
    problems: tuple[str, ...]
    broken: Mapping[str, str] = field(default_factory=dict)


# Keyed by content, since file times can be too coarse to show an edit. Reading costs little.
@lru_cache(maxsize=1024)
def _parse(content: bytes) -> Lesson | str:
    """The lesson, or the reason that it is none: a bad file is not parsed again either."""
    try:
        return read_lesson(decode(content))
    except InputError as error:
        return str(error)


def _shown(path: Path) -> str:
    """A name unpacked from another system's archive may hold bytes that are not text."""
    return path.name.encode(errors="replace").decode()


def _load(path: Path) -> Lesson | str:
    if path.suffix.lower() != ".toml":
        return "the name must end in .toml"
    if _shown(path) != path.name or len(path.stem) > _LONGEST_NAME:
        return "this name cannot go in a link; rename the file"
    try:
        if not path.is_file():
            return "not a file"
        if path.stat().st_size > MAX_LESSON_BYTES:
            return "larger than 1 MB"
        return _parse(path.read_bytes())
    except OSError as error:
        return f"cannot be read: {error.strerror}"


def _lesson_files(folder: Path) -> list[Path]:
    """Notepad may add ".txt" unseen. Editors and macOS leave hidden files beside the real ones."""
    return sorted(
        path
        for path in folder.iterdir()
        if path.name.lower().endswith((".toml", ".toml.txt"))
        and not path.name.startswith((".", "~"))
    )


def load_file(path: Path) -> Lesson:
    if isinstance(loaded := _load(path), str):
        raise InputError(f"{_shown(path)}: {loaded}")
    return loaded


def load_library(folder: Path | None) -> Library:
    """A file in `folder` with a built-in lesson's name takes its place."""
    paths, problems = _lesson_files(BUILT_IN), []
    if folder is not None:
        try:
            paths += _lesson_files(folder)
        except OSError as error:
            # Students see the problems, so the server's path stays out of them.
            problems.append(f"The folder “{_shown(folder)}” cannot be read: {error.strerror}")
    lessons, broken = {}, {}
    for path in paths:
        loaded = _load(path)
        if isinstance(loaded, str):
            problems.append(f"{_shown(path)}: {loaded}")
            broken[re.sub(r"(?i)\.toml(\.txt)?$", "", _shown(path))] = loaded
        else:
            lessons[path.stem] = loaded
    names = sorted(lessons, key=lambda name: (lessons[name].order, name))
    return Library({name: lessons[name] for name in names}, tuple(problems), broken)
