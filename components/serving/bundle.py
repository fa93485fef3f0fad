"""Joins the page's modules into one, since a request for each would double a first visit's wait.

Each module becomes a function that runs once, after those that it imports. That is what a browser
does too, provided that imports are by name and form no circle, and exports are constants,
functions or classes. Anything else is refused.
"""

import posixpath
import re
from pathlib import Path

# Prettier starts every statement of a module at the start of a line.
_IMPORT = re.compile(r'^import (?:(\{[^}]*\}) from )?"(\.[^"]+)";', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:const|class|(?:async )?function\*?) ([\w$]+))", re.MULTILINE)
_LEFT_OVER = re.compile(r"^(?:import|export)\b.*", re.MULTILINE)


class BundleError(ValueError):
    """A module that cannot be joined to the rest. The message names it and says why."""


def bundle(folder: Path, entry: str) -> str:
    """One module that runs `entry`. It exports the others as `modules`, by their paths."""
    parts: dict[str, str] = {}
    exports: dict[str, list[str]] = {}

    def add(name: str, importers: tuple[str, ...]) -> None:
        if name in importers:
            raise BundleError(f"imports form a circle: {' → '.join((*importers, name))}")
        if name in parts:
            return

        def imported(match: re.Match[str]) -> str:
            other = posixpath.normpath(posixpath.join(posixpath.dirname(name), match[2]))
            add(other, (*importers, name))
            for wanted in re.findall(r"[{,]\s*([\w$]+)", match[1] or ""):
                if wanted not in exports[other]:
                    raise BundleError(f"{name} imports {wanted}, which {other} does not export")
            return (
                f'const {match[1].replace(" as ", ": ")} = modules["{other}"];' if match[1] else ""
            )

        source = (folder / name).read_text(encoding="utf-8")
        exports[name] = [match[2] for match in _EXPORT.finditer(source)]
        body = _EXPORT.sub(r"\1", _IMPORT.sub(imported, source))
        if left := _LEFT_OVER.search(body):
            raise BundleError(f"{name} holds a form that cannot be joined: {left[0]}")
        # The entry alone may wait, which only the top level allows.
        parts[name] = (
            f'modules["{name}"] = (() => {{\n{body}return {{ {", ".join(exports[name])} }};\n}})();'
            if importers
            else f"{{\n{body}}}"
        )

    add(entry, ())
    return "\n".join(["export const modules = {};", *parts.values(), ""])
