"""Every view of any real array gives a frame, or a refusal that names its cause."""

import random
from urllib.parse import urlencode

import pytest

from components.page import VIEWS
from tests.views.real_states import real_state
from tests.views.test_sketches import frame

REFUSALS = "overlap|pierce the ground|cancelled by their images"


@pytest.mark.parametrize("seed", range(14))
def test_every_view_paints_any_mix_of_effects(seed):
    state = real_state(random.Random(seed), may_be_refused=True)
    for view in VIEWS:
        reply = frame(urlencode({**state, "view": view.name}))
        if "error" in reply:
            assert any(cause in reply["error"] for cause in REFUSALS.split("|")), state
            return
        words = [text for text in reply["paint"].values() if isinstance(text, str)]
        assert not [text for text in words if " nan" in text.lower() or " inf" in text], state
        assert reply["paint"]["regime"]
