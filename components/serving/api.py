"""The HTTP API and the health check."""

from typing import Any

from flask import Flask, request

from ..files.element_csv import read_csv
from ..protocol.errors import InputError
from ..reports.replies import analysis_reply, pattern_reply
from ..state.element_rows import rows_text
from ..state.parameters import PARAMETERS
from ..state.query import query_pairs, read_angles, read_strictly
from .guards import read_body


def _pairs() -> list[tuple[str, str]]:
    """The query, in which a posted CSV file stands as `elements`."""
    pairs = query_pairs(request.query_string.decode(errors="replace"))
    if request.method != "POST":
        return pairs
    if any(name == "elements" for name, _ in pairs):
        raise InputError("give elements in the query or a CSV file as the body, not both")
    body = read_body()
    if request.mimetype == "multipart/form-data" and body.startswith(b"--"):
        raise InputError("send the CSV file as the body itself, as curl --data-binary does")
    return [*pairs, ("elements", rows_text(read_csv(body)))]


def _analysis() -> dict[str, Any]:
    return analysis_reply(read_strictly(_pairs()))


def _pattern() -> dict[str, Any]:
    pairs = _pairs()
    lists = [text for name, text in pairs if name == "angles"]
    state = read_strictly(pairs, allowed=(*PARAMETERS, "angles"))
    return pattern_reply(state, read_angles(",".join(lists)) if lists else None)


def _health() -> dict[str, str]:
    return {"status": "ok"}


def add_api(server: Flask, prefix: str) -> None:
    server.add_url_rule(f"{prefix}api/analysis", view_func=_analysis, methods=["GET", "POST"])
    server.add_url_rule(f"{prefix}api/pattern", view_func=_pattern, methods=["GET", "POST"])
    # A container's health check does not know the prefix.
    for path in {f"{prefix}healthz", "/healthz"}:
        server.add_url_rule(path, view_func=_health)
