"""No client, and no slow answer, keeps the others waiting."""

import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing

import pytest

from components.serving.limits import THREADS
from components.serving.workers import allow_many_connections
from tests.support.callbacks import ask
from tests.support.servers import connect, open_socket, wait_until

HEALTH = b"GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n"
LAST_REQUESTS = {
    "Connection: close": (HEALTH[:-2] + b"Connection: close\r\n\r\n", b" 200 "),
    "HTTP/1.0": (b"GET /healthz HTTP/1.0\r\n\r\n", b" 200 "),
    "malformed": (b"GET /healthz HTTP/1.1\r\nno colon\r\n\r\n", b" 400 "),
}


def read_to_the_end(client):
    with client.makefile("rb") as reply:
        return reply.read()


def test_100_browsers_keep_six_connections_each(one_process):
    allow_many_connections()
    before = one_process.log
    with ExitStack() as stack:
        connections = [stack.enter_context(closing(connect(one_process.port))) for _ in range(600)]
        for _ in range(2):
            for connection in connections:
                connection.request("GET", "/healthz")
            for connection in connections:
                reply = connection.getresponse()
                assert (json.load(reply), reply.will_close) == ({"status": "ok"}, False)
        assert ask(one_process, "open", query="n=4")["state"]["n"] == 4
    assert one_process.log == before


def test_spare_connections_of_browsers_hold_no_thread(one_process):
    with ExitStack() as stack:
        spare = [stack.enter_context(open_socket(one_process)) for _ in range(3 * THREADS)]
        assert one_process.fetch("healthz").status == 200
        spare[0].sendall(HEALTH)
        assert spare[0].recv(1000).startswith(b"HTTP/1.1 200")


@pytest.mark.parametrize("kind", LAST_REQUESTS)
def test_clients_that_are_slow_to_hang_up_hold_up_nobody(one_process, kind):
    request, status = LAST_REQUESTS[kind]
    with ExitStack() as stack:
        for _ in range(3 * THREADS):
            client = stack.enter_context(open_socket(one_process))
            client.sendall(request)
            assert status in read_to_the_end(client).splitlines()[0]
        assert one_process.fetch("healthz").status == 200


def test_a_client_that_never_hangs_up_is_dropped(site):
    def is_dropped():
        try:
            client.sendall(b"still here")
        except ConnectionError:
            return True
        return False

    with open_socket(site) as client:
        client.sendall(LAST_REQUESTS["Connection: close"][0])
        assert b'"ok"' in read_to_the_end(client)
        wait_until(is_dropped)


def test_a_slow_answer_holds_up_neither_the_health_check_nor_a_quick_answer(one_process, tmp_path):
    flag = tmp_path / "computing"
    with ThreadPoolExecutor(1) as pool:
        slow = pool.submit(ask, one_process, "slow", flag=str(flag))
        wait_until(flag.exists)
        try:
            assert one_process.fetch("healthz").status == 200
            assert ask(one_process, "open", query="n=4")["state"]["n"] == 4
            assert not slow.done()
        finally:
            flag.unlink()
        assert slow.result() == {"finished": True}
