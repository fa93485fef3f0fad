"""Decides when and where each request computes.

The frame that a student waits for goes first, and those of moving hands after it. Costly work
goes to the helper process. What cannot be done in time is answered at once with "busy".
"""

from contextlib import suppress
from typing import Any

from flask import Flask, Response, g, request

from .costs import COSTLY_CALLBACKS, is_costly
from .guards import most_body_bytes, read_body
from .helper import Helper, busy
from .settings import Settings
from .turns import Turns

GAP_HEADER = "Beamroom-Gap-Ms"
_LARGEST_LIGHT_BYTES = 100_000


def _callback() -> tuple[str, dict[str, Any]]:
    """Its name and its fields. The guards refuse a malformed one later."""
    read_body(most_body_bytes())
    body: Any = request.get_json(silent=True)
    with suppress(LookupError, TypeError, ValueError, AttributeError):
        return body["output"].removesuffix("-reply.data"), dict(body["inputs"][0]["value"])
    return "", {}


def _in_the_helper(helper: Helper) -> Response:
    with helper.place():
        own = {
            "path": request.path,
            "method": request.method,
            "query_string": request.query_string.decode(errors="replace"),
            "content_type": request.content_type,
            "data": read_body(most_body_bytes()) if request.method == "POST" else b"",
        }
        status, content_type, body = helper.answer(own, waits="moving" not in request.args)
    return Response(body, status, content_type=content_type)


def add_traffic_rules(server: Flask, settings: Settings) -> None:
    turns, helper = Turns(), Helper(settings)
    callback_path = f"{settings.prefix}_dash-update-component"

    @server.before_request
    def wait_for_its_turn() -> Response | None:
        is_callback = request.path == callback_path and request.method == "POST"
        is_api = request.path.startswith(f"{settings.prefix}api/")
        # With one thread, as in the helper itself, there is nobody to keep waiting.
        if not (is_callback or is_api) or request.routing_exception or not request.is_multithread:
            return None
        is_large = (request.content_length or 0) > _LARGEST_LIGHT_BYTES
        if is_large or "upload" in request.args or (is_api and request.method == "POST"):
            return _in_the_helper(helper)
        name, fields = _callback() if is_callback else ("", {})
        query = (
            fields.get("query") if is_callback else request.query_string.decode(errors="replace")
        )
        if name in COSTLY_CALLBACKS or (isinstance(query, str) and is_costly(name, query)):
            return _in_the_helper(helper)
        may_drop = is_callback and "moving" in request.args
        g.turn = turns.take(is_moving=may_drop or fields.get("rough") is True, may_drop=may_drop)
        if g.turn is None:
            raise busy()
        return None

    @server.after_request
    def tell_the_gap(response: Response) -> Response:
        if response.status_code == 503 and "moving" in request.args:
            # This is no error, and should not show as one in a browser's console or a proxy's log.
            response.status_code = 202
        if request.path == callback_path:
            response.headers[GAP_HEADER] = f"{turns.gap_ms:.0f}"
        return response

    @server.teardown_request
    def give_the_turn_back(_: BaseException | None) -> None:
        if g.get("turn"):
            turns.give_back(g.turn)
