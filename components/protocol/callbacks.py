"""How a function becomes a Dash callback: one request store in, one reply store out."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from dash import Dash, Input, Output, dcc

from antenna_core import ArrayError
from antenna_core.inputs.errors import InputError

from .errors import Refusal

Reply = dict[str, Any]


@dataclass(frozen=True)
class Callback:
    """`answer` is called with the request's fields, which must be exactly `fields`."""

    name: str
    fields: Mapping[str, type]
    answer: Callable[..., Reply]

    def stores(self) -> list[dcc.Store]:
        return [dcc.Store(id=f"{self.name}-{end}") for end in ("request", "reply")]

    def respond(self, request: object) -> Reply:
        if not isinstance(request, dict) or {k: type(v) for k, v in request.items()} != self.fields:
            wanted = ", ".join(f"{name} ({kind.__name__})" for name, kind in self.fields.items())
            raise InputError(f"the {self.name} request must hold exactly {wanted}")
        try:
            return self.answer(**request)
        except (Refusal, ArrayError) as error:
            return {"error": str(error)}

    def register(self, app: Dash) -> None:
        wiring = Output(f"{self.name}-reply", "data"), Input(f"{self.name}-request", "data")
        app.callback(*wiring, prevent_initial_call=True)(lambda request: self.respond(request))


def refusing(answer: Callable[..., Reply]) -> Callable[..., Reply]:
    """For a callback that reads a user's own file or text, whose faults the page shows."""

    def answered(**request: object) -> Reply:
        try:
            return answer(**request)
        except InputError as error:
            raise Refusal(str(error)) from None

    return answered
