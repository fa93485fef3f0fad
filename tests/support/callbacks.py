"""Posts to the page's callbacks, as the page does."""

import json

PATH = "_dash-update-component"
JSON = {"Content-Type": "application/json"}


def envelope(name, request):
    return {
        "output": f"{name}-reply.data",
        "outputs": {"id": f"{name}-reply", "property": "data"},
        "inputs": [{"id": f"{name}-request", "property": "data", "value": request}],
        "changedPropIds": [f"{name}-request.data"],
    }


def post(server, name, request):
    return server.fetch(PATH, json.dumps(envelope(name, request)), JSON)


def ask(server, name, **request):
    """The callback's reply, which must come with status 200."""
    answer = post(server, name, request)
    assert answer.status == 200, answer.body
    return json.loads(answer.body)["response"][f"{name}-reply"]["data"]
