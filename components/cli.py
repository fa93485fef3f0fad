"""The `beamroom` command: serves the page, analyses one array, or marks hand-ins."""

import json
import os
import sys
from argparse import SUPPRESS, ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from antenna_core import ArrayError, __version__
from antenna_core.files.page_model import model_of
from antenna_core.files.pattern_file import Choices, PatternFile, looks_like_a_pattern
from antenna_core.files.requests import FILE_PARAMETERS, with_file
from antenna_core.files.sheets import MAX_UPLOAD_BYTES
from antenna_core.inputs.errors import InputError
from antenna_core.inputs.values import Parameter, State
from antenna_core.state.measured import measured_settings
from antenna_core.state.parameters import ARRAY_PARAMETERS, PARAMETERS
from antenna_core.state.query import analyze_state, read_strictly

from .reports.reception import METHOD, spectrum_reply
from .reports.replies import analysis_reply
from .reports.terminal import analysis_text, steering_reference
from .serving.settings import Address, SettingError, Settings

if TYPE_CHECKING:
    from .lessons.hand_ins import Export
    from .lessons.lesson import Lesson
    from .lessons.loader import Library

_ANALYSIS_PARAMETERS = (*ARRAY_PARAMETERS, "ref", "level")
_TRACE_OPTIONS = {
    "phi_deg": "The φ of its vertical cut.",
    "frequency_mhz": "The frequency of its trace.",
    "plane": "horizontal or vertical.",
    "trace": "Its polarisation or column; the total field unless given.",
    "reference": "Where its angles count from: axis or broadside.",
}


def _flags(name: str) -> list[str]:
    spellings = (name.replace("_", "-"), name, *(["N"] if name == "n" else []))
    return [f"--{spelling}" for spelling in dict.fromkeys(spellings)]


def _help(parameter: Parameter) -> str:
    default = parameter.default
    shown = f"{default:g}" if isinstance(default, float) else default
    accepts = "" if parameter.read_text else f" Takes {parameter.accepts}."
    text = f"{parameter.help}{accepts}" + ("" if default is None else f" Default: {shown}.")
    return text.replace("%", "%%")


def _parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="beamroom",
        description="Serves a dashboard that shows how antenna arrays form and steer beams.",
    )
    parser.add_argument("--version", action="version", version=f"Beamroom {__version__}")
    parser.add_argument("--host", help=f"address to listen on (default: HOST, or {Address.host})")
    parser.add_argument("--port", help=f"port to listen on (default: PORT, or {Address.port})")
    parser.add_argument("--lessons", type=Path, metavar="FOLDER", help="your own lesson files")
    summary = "print the nulls, maxima and figures of one array"
    commands = parser.add_subparsers(dest="command", metavar="[analyze | check]")
    analyze = commands.add_parser(
        "analyze", prog="beamroom analyze", help=summary, description=summary, allow_abbrev=False
    )
    for name in _ANALYSIS_PARAMETERS:
        analyze.add_argument(*_flags(name), dest=name, help=_help(PARAMETERS[name]))
    from_file = "Reads the elements from a text file or an Excel workbook."
    analyze.add_argument("--csv", type=Path, metavar="FILE", help=from_file)
    analyze.add_argument("--unit", help="The unit of its positions: wl, m, cm, mm or in.")
    analyze.add_argument("--columns", help="What its columns hold, such as skip,x,y,z,re,im.")
    analyze.add_argument("--conjugate", nargs="?", const="1", help="For weights that apply as wᴴx.")
    measured = analyze.add_argument_group("a measured pattern, to compare with the array")
    measured.add_argument("--measured", type=Path, metavar="FILE", help="Reads a pattern file.")
    for name, about in _TRACE_OPTIONS.items():
        kind = float if name.endswith(("_deg", "_mhz")) else str
        measured.add_argument(*_flags(name), dest=name, type=kind, help=about)
    analyze.add_argument("--json", action="store_true", help="Prints the HTTP API's reply.")
    analyze.add_argument("--method", help=_help(METHOD))
    summary = "mark the links that a class has handed in"
    check = commands.add_parser("check", prog="beamroom check", help=summary, description=summary)
    check.add_argument(
        "links", nargs="+", metavar="LINK", help="a link, or a file that holds links"
    )
    check.add_argument("--gradebook", type=Path, metavar="OUT.csv", help="writes the marks there")
    check.add_argument(
        "--lessons", type=Path, metavar="FOLDER", default=SUPPRESS, help="your lesson files, or one"
    )
    return parser


def _joined(arguments: Sequence[str]) -> Iterator[str]:
    """Ties each value to its flag, or argparse would take -90° and -1/4 for flags."""
    flags = {flag for name in (*_ANALYSIS_PARAMETERS, *_TRACE_OPTIONS) for flag in _flags(name)}
    waiting = list(arguments)
    while waiting:
        argument = waiting.pop(0)
        has_value = argument in flags and waiting and not waiting[0].startswith("--")
        yield f"{argument}={waiting.pop(0)}" if has_value else argument


@contextmanager
def _content_of(path: Path) -> Iterator[bytes]:
    """An error in reading it names the file."""
    try:
        with path.open("rb") as file:
            yield file.read(MAX_UPLOAD_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _with_measured(state: State, options: Namespace) -> tuple[State, list[str]]:
    """With --level dbi, a file in dBi keeps its level."""
    chosen = {name: getattr(options, name) for name in _TRACE_OPTIONS}
    columns, keeps = None if options.csv else options.columns, state["level"] == "dbi"
    with _content_of(options.measured) as content:
        file = PatternFile(content, Choices(columns, keep_level=None if keeps else False, **chosen))
        measured = file.read(model_of(state, gives_defaults=False))
    return {**state, **measured_settings(measured, analyze_state(state))}, file.notes


def _analyze(options: Namespace) -> None:
    given, names = vars(options), (*_ANALYSIS_PARAMETERS, *FILE_PARAMETERS)
    pairs = [(name, given[name]) for name in names if given[name] is not None]
    needs = dict.fromkeys(FILE_PARAMETERS, "csv") | dict.fromkeys(_TRACE_OPTIONS, "measured")
    needs |= {"columns": "measured"} if options.measured else {}
    for name, file in needs.items():
        if given[name] is not None and not given[file]:
            raise InputError(f"{_flags(name)[0]} says how to read a file, so it needs --{file}")
    notes: list[str] = []
    if options.csv:
        with _content_of(options.csv) as content:
            if looks_like_a_pattern(content) and not (options.columns or options.unit):
                notes.append("If this file holds a pattern, give it with --measured.")
            pairs, own = with_file(pairs, content)
            notes += own
    state = read_strictly([pair for pair in pairs if pair[0] not in FILE_PARAMETERS])
    if options.measured:
        state, own = _with_measured(state, options)
        notes += own
    if options.method:
        print(json.dumps(spectrum_reply(state, str(METHOD.read(options.method)), None)), flush=True)
        return
    if options.json:
        print(json.dumps(analysis_reply(state, notes)), flush=True)
        return
    reference = steering_reference(state, from_broadside=options.scan_broadside is not None)
    print(analysis_text(state, reference, notes), flush=True)


def _settings(options: Namespace) -> Settings:
    settings = Settings.from_environment()
    if not options.lessons:
        return settings
    if not options.lessons.is_dir():
        raise SettingError(f"--lessons must name a folder, and {options.lessons} is not one")
    return replace(settings, lessons_folder=options.lessons)


def _export_of(given: str) -> "Export":
    from .lessons.hand_ins import read_export

    if "lesson=" in given.lower() or "://" in given:
        return read_export(given.encode(errors="replace"))
    with _content_of(Path(given)) as content:
        return read_export(content)


def _own_library(options: Namespace) -> tuple["Library", "Lesson | None"]:
    """With the lesson that was set, if --lessons names one file."""
    from .lessons.loader import load_file, load_library
    from .lessons.marking import with_copies

    if not (options.lessons and options.lessons.is_file()):
        return with_copies(load_library(_settings(options).lessons_folder)), None
    lesson, library = load_file(options.lessons), load_library(None)
    named = replace(library, lessons={**library.lessons, options.lessons.stem: lesson})
    return with_copies(named, [lesson]), lesson


def _check(options: Namespace) -> None:
    # These bring in Dash, as serving does.
    from .lessons import gradebook
    from .lessons.marking import expected_lesson, mark, twins

    library, own = _own_library(options)
    exports = list(map(_export_of, options.links))
    if options.gradebook and any(each.header != exports[0].header for each in exports):
        raise InputError("--gradebook needs one file, or files with the same columns")
    hand_ins = [hand_in for export in exports for hand_in in export.hand_ins]
    expected = expected_lesson(library, hand_ins, own)
    marks = [mark(library, each, expected, is_set=own is not None) for each in hand_ins]
    same = twins(library, hand_ins)
    notes = [*library.problems, *(note for export in exports for note in export.notes)]
    for note in filter(None, [*notes, gradebook.most_missed(marks) if marks[1:] else ""]):
        print(f"beamroom: {gradebook.printable(note)}", file=sys.stderr)
    if options.gradebook:
        lines = [
            gradebook.header_line(exports[0].header),
            *map(gradebook.row_line, hand_ins, marks, same),
        ]
        try:
            options.gradebook.write_bytes("".join(lines).encode())
        except OSError as error:
            raise InputError(f"{options.gradebook}: {error.strerror}") from None
    print(gradebook.marks_text(hand_ins, marks, same), flush=True)


def _serve(options: Namespace) -> None:
    # Importing Dash would double the time that `analyze` takes.
    from .serving.process import serve

    serve(Address.read(options.host, options.port), _settings(options))


def main(arguments: Sequence[str] | None = None) -> int:
    # A pipe on Windows has a code page with no Greek letters in it.
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(encoding="utf-8")
    options = _parser().parse_args(list(_joined(sys.argv[1:] if arguments is None else arguments)))
    try:
        {"analyze": _analyze, "check": _check, None: _serve}[options.command](options)
    except (InputError, ArrayError, SettingError) as error:
        print(f"beamroom: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        # The reader, `head` perhaps, has had enough. Python would complain again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
