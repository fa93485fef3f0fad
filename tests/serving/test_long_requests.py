"""gunicorn, waitress and the manual's nginx carry what the API promises, and share one limit."""

import json
from urllib.parse import urlencode

import numpy as np
import pytest

from components.serving.limits import MAX_REQUEST_LINE_BYTES

ROWS = [[m / 7, m % 8 / 7, m % 3 / 7, 1 / (m + 3), -m / 7] for m in range(64)]
TABLE = urlencode({"elements": ";".join(",".join(map(repr, row)) for row in ROWS)})


@pytest.fixture(params=["site", "waitress_site", "proxied_site"])
def server(request):
    return request.getfixturevalue(request.param)


def test_a_link_opens_with_an_element_table_in_every_pin(server):
    link = f"{TABLE}&" + urlencode({f"pin{slot}": TABLE for slot in (1, 2, 3)})
    assert len(link) > 25_000
    assert server.fetch(f"?{link}").status == 200
    assert len(json.loads(server.fetch(f"api/analysis?{link}").body)["weights"]) == 64


def test_10_000_angles_arrive_at_full_precision(server):
    angles_deg = np.random.default_rng(0).uniform(-360, 0, 10_000)
    # As numpy.savetxt writes them, which is longer than any repr.
    angles = urlencode({"angles": ",".join(f"{angle_deg:.18e}" for angle_deg in angles_deg)})
    answer = server.fetch(f"api/pattern?{TABLE}&{angles}")
    assert answer.status == 200
    reply = json.loads(answer.body)
    assert reply["angle_deg"] == angles_deg.tolist()
    assert len(reply["level_db"]) == 10_000


def status_of_line(server, length_bytes):
    target = "/healthz?".ljust(length_bytes - len("GET  HTTP/1.1"), "x")
    return server.fetch(target).status


@pytest.mark.parametrize(("excess_bytes", "status"), [(0, 200), (1, 414), (200_000, 414)])
def test_both_servers_draw_the_line_at_the_same_byte(one_process, excess_bytes, status):
    assert status_of_line(one_process, MAX_REQUEST_LINE_BYTES + excess_bytes) == status


def test_nginx_has_the_same_limit(proxied_site):
    assert proxied_site.fetch("healthz?" + "x" * (MAX_REQUEST_LINE_BYTES - 100)).status == 200
    refusal = proxied_site.fetch("healthz?" + "x" * MAX_REQUEST_LINE_BYTES)
    assert (refusal.status, b"nginx" in refusal.body) == (414, True)
