import re

import psutil

from tests.install.replay import instructions, is_ignored
from tests.support.browsers import launch
from tests.support.commands import run
from tests.support.course import check_a_homework
from tests.support.pages import check_files_and_lessons, check_in_browser
from tests.support.servers import ROOT, free_port, running


def test_the_image_is_slim_and_listens_on_the_port_that_it_exposes(image):
    steps = dict(instructions(ROOT))
    assert re.fullmatch(r"python:3\.\d+-slim", steps["FROM"])
    assert (image.environment["HOST"], image.environment["PORT"]) == ("0.0.0.0", steps["EXPOSE"])


def test_the_build_context_holds_the_product_alone():
    for path in (".git/config", ".venv/bin/python", ".env", "components/__pycache__/page.pyc"):
        assert is_ignored(ROOT, path)
    assert not is_ignored(ROOT, "components/lessons/library/spacing.toml")


def test_the_image_serves_read_only_as_a_plain_user_and_stops_cleanly(image, browser):
    port = free_port()
    options = image.options(HOST="127.0.0.1", PORT=str(port), WEB_CONCURRENCY="3")
    run("python", "-c", "import os; assert not os.access('.', os.W_OK)", **options)
    with running(image.command, port, **options) as server:
        check_files_and_lessons(server)
        check_in_browser(browser, server)
        run(*image.health_command, **options)
        master = psutil.Process(server.pid)
        workers = master.children()
        assert len(workers) == 3
        assert 0 not in {uid for process in (master, *workers) for uid in process.uids()}
        master.terminate()
        assert server.process.wait(60) == 0
        assert not any(worker.is_running() for worker in workers)
        assert not re.search("Traceback|ERROR|WARNING", server.log)


def test_a_homework_needs_no_disk_and_no_shell(image, playwright):
    port = free_port()
    options = image.options(HOST="127.0.0.1", PORT=str(port), WEB_CONCURRENCY="2")
    with (
        running(image.command, port, **options) as server,
        launch(playwright, webgl=False) as lecturers,
        launch(playwright, webgl=False) as students,
    ):
        check_a_homework(lecturers, students, server.url)
        assert not re.search("Traceback|ERROR|WARNING", server.log)
