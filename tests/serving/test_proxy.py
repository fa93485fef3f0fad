"""The manual's nginx configuration, in a real nginx."""

import json
import re
from collections import Counter
from dataclasses import replace
from urllib.parse import urlsplit

from tests.support.callbacks import PATH, ask, envelope
from tests.support.pages import check_in_browser, named_files
from tests.support.servers import documented_nginx_site, free_port, nginx, open_socket

STUDENTS = 100


def test_the_page_works_under_its_path(browser, proxied_site):
    check_in_browser(browser, proxied_site)


def test_files_callbacks_and_api_are_under_the_path(proxied_site):
    for path in named_files(proxied_site):
        assert path.startswith("/beamroom/")
        assert proxied_site.fetch(path, headers={"Accept-Encoding": "gzip"}).status == 200
    assert ask(proxied_site, "open", query="n=4")["state"]["n"] == 4
    assert json.loads(proxied_site.fetch("api/analysis", b"z\n0\n0.5").body)["weights"] == [1, 1]
    assert proxied_site.fetch("/api/analysis").status == 404


def test_a_link_without_the_last_slash_keeps_its_state(proxied_site, prefixed_site):
    for server in (proxied_site, prefixed_site):
        target = urlsplit(server.fetch("/beamroom?n=4").headers["Location"])
        assert (target.path, target.query) == ("/beamroom/", "n=4")
        assert target.port in (None, server.port)


def test_health_is_under_the_path_and_at_the_root(proxied_site, prefixed_site):
    assert proxied_site.fetch("healthz").status == prefixed_site.fetch("/healthz").status == 200


def class_statuses(proxy, count, line, body=""):
    """Each student sends `count` requests at one go, which is quicker than by turns."""
    head = f"{line} HTTP/1.1\r\nHost: localhost\r\nContent-Length: {len(body)}\r\n"
    requests = f"{head}\r\n{body}" * (count - 1) + f"{head}Connection: close\r\n\r\n{body}"
    seen = Counter()
    for _ in range(STUDENTS):
        with open_socket(proxy) as student, student.makefile("rb") as replies:
            student.sendall(requests.encode())
            seen.update(map(int, re.findall(rb"HTTP/1\.1 (\d+)", replies.read())))
    return seen


def test_a_class_can_arrive_at_once_but_a_flood_is_stopped(prefixed_site):
    site = documented_nginx_site()
    assert min(map(int, re.findall(r"rate=(\d+)r/s", site))) >= 4 * STUDENTS
    # With next to no refill, only the bursts count, however fast this test runs.
    site = re.sub(r"rate=\d+r/s", "rate=1r/m", site)
    # The limits are nginx's own, so it also stands in for Beamroom, which would take ten seconds.
    stand_in = replace(prefixed_site, port=free_port())
    site += f"server {{ listen 127.0.0.1:{stand_in.port}; return 200; }}"
    with nginx(stand_in, site) as proxy:
        files = len(named_files(prefixed_site)) + 10
        assert class_statuses(proxy, files, "GET /beamroom/healthz") == {200: files * STUDENTS}
        callback = f"POST /beamroom/{PATH}", json.dumps(envelope("open", {"query": ""}))
        assert class_statuses(proxy, 10, *callback) == {200: 10 * STUDENTS}
        assert class_statuses(proxy, 11, *callback)[429] > 0
        assert proxy.fetch("api/analysis").status == 429
        assert proxy.fetch().status == 200
