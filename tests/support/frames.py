"""A frame as the page gets it, with no server."""

import base64
import json

import numpy as np
from plotly.io.json import to_json_plotly

from components.page import Page

PAGE = Page()
CALLBACKS = {callback.name: callback for callback in PAGE.callbacks}


def frame(query, rough=False):
    return json.loads(to_json_plotly(CALLBACKS["frame"].respond({"query": query, "rough": rough})))


def numbers(part):
    if isinstance(part, dict):
        return np.frombuffer(base64.b64decode(part["bdata"]), f"<{part['dtype']}").astype(float)
    return np.array(part, dtype=float)


def field(level_db):
    return 10 ** (numbers(level_db) / 20)


def pictures(paint, *kinds):
    specs = {name: spec for name, spec in paint.items() if isinstance(spec, dict)}
    return {name: spec for name, spec in specs.items() if not kinds or spec["kind"] in kinds}


def text_of(spec):
    return spec if isinstance(spec, str) else spec.get("text", "")
