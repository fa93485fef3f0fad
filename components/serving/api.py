"""The HTTP API and the health check."""

from typing import Any

from flask import Flask, request

from antenna_core.files.requests import with_file
from antenna_core.inputs.errors import InputError
from antenna_core.state.parameters import PARAMETERS
from antenna_core.state.query import query_pairs, read_angles, read_strictly

from ..reports.reception import METHOD, spectrum_reply
from ..reports.replies import analysis_reply, pattern_reply
from .guards import read_body


def _pairs() -> tuple[list[tuple[str, str]], list[str]]:
    """The query, in which a posted file stands as `elements`; and what its reading assumed."""
    pairs = query_pairs(request.query_string.decode(errors="replace"))
    if request.method != "POST":
        return pairs, []
    body = read_body()
    if request.mimetype == "multipart/form-data" and body.startswith(b"--"):
        raise InputError("send the file as the body itself, as curl --data-binary does")
    return with_file(pairs, body)


def _analysis() -> dict[str, Any]:
    pairs, notes = _pairs()
    return analysis_reply(read_strictly(pairs), notes)


def _angles(pairs: list[tuple[str, str]]) -> list[float] | None:
    lists = [text for name, text in pairs if name == "angles"]
    return read_angles(",".join(lists)) if lists else None


def _pattern() -> dict[str, Any]:
    pairs, notes = _pairs()
    reply = pattern_reply(read_strictly(pairs, allowed=(*PARAMETERS, "angles")), _angles(pairs))
    return {**reply, "notes": notes} if notes else reply


def _spectrum() -> dict[str, Any]:
    pairs, notes = _pairs()
    state = read_strictly(pairs, allowed=(*PARAMETERS, "angles", "method"))
    method = str(METHOD.read(dict(pairs).get("method", "conventional")))
    reply = spectrum_reply(state, method, _angles(pairs))
    return {**reply, "notes": notes + reply["notes"]}


def _health() -> dict[str, str]:
    return {"status": "ok"}


def add_api(server: Flask, prefix: str) -> None:
    server.add_url_rule(f"{prefix}api/analysis", view_func=_analysis, methods=["GET", "POST"])
    server.add_url_rule(f"{prefix}api/pattern", view_func=_pattern, methods=["GET", "POST"])
    server.add_url_rule(f"{prefix}api/spectrum", view_func=_spectrum, methods=["GET", "POST"])
    # A container's health check does not know the prefix.
    for path in {f"{prefix}healthz", "/healthz"}:
        server.add_url_rule(path, view_func=_health)
