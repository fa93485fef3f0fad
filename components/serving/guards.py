"""Turns away what the page would never send, and answers every error in JSON."""

from contextlib import suppress
from typing import Any

import orjson
from dash import Dash
from flask import Flask, Response, abort, request
from flask.json.provider import JSONProvider
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from antenna_core import ArrayError
from antenna_core.files.sheets import MAX_FILE_BYTES, MAX_UPLOAD_BYTES
from antenna_core.inputs.errors import InputError

# Room for the largest CSV file as base64, and for one a little larger to be told why not.
MAX_BODY_BYTES = 1_500_000
# The same for the callbacks that take a larger file. The page posts those to "?upload".
MAX_UPLOAD_BODY_BYTES = 22_000_000
UPLOADS = ("file-preview", "hand-ins")
_KEYS = {"output", "outputs", "inputs", "state", "changedPropIds", "parsedChangedPropsIds"}


class _Orjson(JSONProvider):
    """Faster than the standard parser, and it refuses deep nesting and broken Unicode."""

    def dumps(self, obj: object, **_: object) -> str:
        return orjson.dumps(obj, option=orjson.OPT_SERIALIZE_NUMPY).decode()

    def loads(self, s: str | bytes, **_: object) -> object:
        return orjson.loads(s)


def read_body(most_bytes: int = MAX_BODY_BYTES) -> bytes:
    if request.headers.get("Content-Encoding", "identity") != "identity":
        abort(415, "the body must not be compressed")
    # Werkzeug cuts a chunked body off at its limit in silence; one more byte shows the excess.
    request.max_content_length = most_bytes + 1
    try:
        if len(body := request.get_data()) <= most_bytes:
            return body
    except RequestEntityTooLarge:
        pass
    file_bytes = MAX_FILE_BYTES if most_bytes == MAX_BODY_BYTES else MAX_UPLOAD_BYTES
    limits = f"{most_bytes / 1e6:g} MB; a file may hold {file_bytes / 1e6:g} MB"
    raise RequestEntityTooLarge(f"the body is over {limits}")


def most_body_bytes() -> int:
    is_upload = "upload" in request.args and request.path.endswith("_dash-update-component")
    return MAX_UPLOAD_BODY_BYTES if is_upload else MAX_BODY_BYTES


def _error(message: str, status: int) -> Response:
    return Response(orjson.dumps({"error": message}), status, mimetype="application/json")


def _http_error(error: HTTPException) -> Response:
    response = _error(error.description or error.name, error.code or 500)
    response.headers.extend(
        [pair for pair in error.get_headers() if pair[0] in ("Allow", "Retry-After")]
    )
    return response


def _names(given: Any, declared: list[dict[str, str]]) -> bool:  # noqa: ANN401
    """Whether a request names just the declared properties. A pattern may stand for several."""
    for part, wanted in zip(given, declared, strict=True):
        is_pattern = wanted["id"].startswith("{")
        for each in part if is_pattern and isinstance(part, list) else [part]:
            is_named = isinstance(each["id"], dict) if is_pattern else each["id"] == wanted["id"]
            if not is_named or each["property"].partition("@")[0] != wanted["property"]:
                return False
    return isinstance(given, list)


def _fits(body: Any, callback: dict[str, Any]) -> bool:  # noqa: ANN401
    outputs, declared = body.get("outputs", []), callback["output"]
    if not isinstance(declared, list):
        outputs, declared = [outputs], [declared]
    return (
        body.keys() <= _KEYS
        and _names(outputs, [each.to_dict() for each in declared])
        and all(_names(body.get(part, []), callback[part]) for part in ("inputs", "state"))
        and all(isinstance(name, str) for name in body["changedPropIds"])
    )


def _check_envelope(app: Dash) -> None:
    """Dash trusts the shape of a request, so it sees only those that fit their callback."""
    is_upload = "upload" in request.args
    content = read_body(most_body_bytes())
    # An upload is a few long texts. As many small values, it would take far more memory.
    is_flat = not is_upload or content.count(b",") < MAX_BODY_BYTES // 10
    body: Any = request.get_json(silent=True) if is_flat else None
    with suppress(LookupError, TypeError, ValueError, AttributeError):
        is_allowed = not is_upload or body["output"].removesuffix("-reply.data") in UPLOADS
        if is_allowed and _fits(body, app.callback_map[body["output"]]):
            return
    raise InputError("the body must be a JSON request that matches a callback of the page")


def add_guards(app: Dash, prefix: str) -> None:
    server: Flask = app.server
    callback_path = f"{prefix}_dash-update-component"

    @server.before_request
    def check_callback() -> None:
        if request.method == "POST" and request.path == callback_path:
            _check_envelope(app)

    server.json = _Orjson(server)
    server.register_error_handler(HTTPException, _http_error)
    for kind in (InputError, ArrayError):
        server.register_error_handler(kind, lambda error: _error(str(error), 400))
