"""Finds the lesson files: the built-in ones, and those in a lecturer's folder."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from ..state.text_files import decode
from ..state.values import InputError
from .lesson import Lesson, read_lesson

BUILT_IN = Path(__file__).parent / "library"
MAX_LESSON_BYTES = 1_000_000


@dataclass(frozen=True)
class Library:
    """Lessons by file stem, in teaching order, and what was wrong with the other files."""

    lessons: Mapping[str, Lesson]
    problems: tuple[str, ...]


@lru_cache(maxsize=512)
def _read(path: Path, _version: tuple[int, int]) -> Lesson | str:
    """The lesson, or the reason that it is none: a bad file is not parsed again either."""
    try:
        return read_lesson(decode(path.read_bytes()))
    except InputError as error:
        return str(error)


def _load(path: Path) -> Lesson | str:
    if path.suffix.lower() != ".toml":
        return "the name must end in .toml"
    try:
        status = path.stat()
        if not path.is_file():
            return "not a file"
        if status.st_size > MAX_LESSON_BYTES:
            return "larger than 1 MB"
        return _read(path, (status.st_mtime_ns, status.st_size))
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


def load_library(folder: Path | None) -> Library:
    """A file in `folder` with a built-in lesson's name takes its place."""
    paths, problems = _lesson_files(BUILT_IN), []
    if folder is not None:
        try:
            paths += _lesson_files(folder)
        except OSError as error:
            # Students see the problems, so the server's path stays out of them.
            problems.append(f"The lesson folder “{folder.name}” cannot be read: {error.strerror}")
    lessons = {}
    for path in paths:
        loaded = _load(path)
        if isinstance(loaded, str):
            problems.append(f"{path.name}: {loaded}")
        else:
            lessons[path.stem] = loaded
    names = sorted(lessons, key=lambda name: (lessons[name].order, name))
    return Library({name: lessons[name] for name in names}, tuple(problems))
