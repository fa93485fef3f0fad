"""Turns away what the page would never send, and answers every error in JSON."""

from collections.abc import Sequence

import orjson
from flask import Flask, Response, abort, request
from flask.json.provider import JSONProvider
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from antenna_core import ArrayError
from antenna_core.files.sheets import MAX_FILE_BYTES
from antenna_core.state.errors import InputError

from ..protocol.callbacks import Callback

# Room for the largest CSV file as base64, and for one a little larger to be told why not.
MAX_BODY_BYTES = 1_500_000


class _Orjson(JSONProvider):
    """Faster than the standard parser, and it refuses deep nesting and broken Unicode."""

    def dumps(self, obj: object, **_: object) -> str:
        return orjson.dumps(obj, option=orjson.OPT_SERIALIZE_NUMPY).decode()

    def loads(self, s: str | bytes, **_: object) -> object:
        return orjson.loads(s)


def read_body() -> bytes:
    if request.headers.get("Content-Encoding", "identity") != "identity":
        abort(415, "the body must not be compressed")
    # Werkzeug cuts a chunked body off at its limit in silence; one more byte shows the excess.
    request.max_content_length = MAX_BODY_BYTES + 1
    try:
        if len(body := request.get_data()) <= MAX_BODY_BYTES:
            return body
    except RequestEntityTooLarge:
        pass
    limits = f"{MAX_BODY_BYTES / 1e6:g} MB; a file may hold {MAX_FILE_BYTES / 1e6:g} MB"
    raise RequestEntityTooLarge(f"the body is over {limits}")


def _error(message: str, status: int) -> Response:
    return Response(orjson.dumps({"error": message}), status, mimetype="application/json")


def _http_error(error: HTTPException) -> Response:
    response = _error(error.description or error.name, error.code or 500)
    response.headers.extend([pair for pair in error.get_headers() if pair[0] == "Allow"])
    return response


def _check_envelope(callbacks: dict[str, Callback]) -> None:
    """Dash trusts the shape of a request, so it sees only those that are exactly right."""
    read_body()
    body = request.get_json(silent=True)
    try:
        expected = callbacks[body["output"]].envelope(body["inputs"][0]["value"])  # type: ignore[index]
    except (LookupError, TypeError):
        raise InputError("the body must be a JSON request for a callback of the page") from None
    if body != expected:
        raise InputError("the request does not match its callback")


def add_guards(server: Flask, prefix: str, callbacks: Sequence[Callback]) -> None:
    by_output = {callback.output: callback for callback in callbacks}
    callback_path = f"{prefix}_dash-update-component"

    @server.before_request
    def check_callback() -> None:
        if request.method == "POST" and request.path == callback_path:
            _check_envelope(by_output)

    server.json = _Orjson(server)
    server.register_error_handler(HTTPException, _http_error)
    for kind in (InputError, ArrayError):
        server.register_error_handler(kind, lambda error: _error(str(error), 400))
