"""How a function becomes a Dash callback: one request store in, one reply store out."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from dash import Dash, Input, Output, dcc

from antenna_core import ArrayError
from antenna_core.state.errors import InputError

from .errors import Refusal

Reply = dict[str, Any]


@dataclass(frozen=True)
class Callback:
    """`answer` is called with the request's fields, which must be exactly `fields`."""

    name: str
    fields: Mapping[str, type]
    answer: Callable[..., Reply]

    @property
    def request_id(self) -> str:
        return f"{self.name}-request"

    @property
    def reply_id(self) -> str:
        return f"{self.name}-reply"

    @property
    def output(self) -> str:
        return f"{self.reply_id}.data"

    def envelope(self, request: object) -> dict[str, Any]:
        """The body that the page posts to Dash."""
        return {
            "output": self.output,
            "outputs": {"id": self.reply_id, "property": "data"},
            "inputs": [{"id": self.request_id, "property": "data", "value": request}],
            "changedPropIds": [f"{self.request_id}.data"],
        }

    def stores(self) -> list[dcc.Store]:
        return [dcc.Store(id=self.request_id), dcc.Store(id=self.reply_id)]

    def respond(self, request: object) -> Reply:
        kinds = (
            {name: type(value) for name, value in request.items()}
            if isinstance(request, dict)
            else None
        )
        if not isinstance(request, dict) or kinds != self.fields:
            wanted = ", ".join(f"{name} ({kind.__name__})" for name, kind in self.fields.items())
            raise InputError(f"the {self.name} request must hold exactly {wanted}")
        try:
            return self.answer(**request)
        except (Refusal, ArrayError) as error:
            return {"error": str(error)}

    def register(self, app: Dash) -> None:
        wiring = Output(self.reply_id, "data"), Input(self.request_id, "data")
        app.callback(*wiring, prevent_initial_call=True)(lambda request: self.respond(request))
