"""Posts to the page's callbacks, as the page does."""

import json

from components.protocol.callbacks import Callback

PATH = "_dash-update-component"
JSON = {"Content-Type": "application/json"}


def envelope(name, request):
    return Callback(name, {}, dict).envelope(request)


def post(server, name, request):
    return server.fetch(PATH, json.dumps(envelope(name, request)), JSON)


def ask(server, name, **request):
    """The callback's reply, which must come with status 200."""
    answer = post(server, name, request)
    assert answer.status == 200, answer.body
    return json.loads(answer.body)["response"][f"{name}-reply"]["data"]
