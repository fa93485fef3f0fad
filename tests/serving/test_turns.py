from concurrent.futures import ThreadPoolExecutor
from time import sleep

import pytest

from components.protocol.turns import Turns


def test_quick_jobs_do_not_overlap_even_after_one_fails():
    turns, events = Turns(slow_s=60, patience_s=60), []
    with pytest.raises(ZeroDivisionError), turns.take():
        raise ZeroDivisionError

    def job(_):
        with turns.take():
            events.append("start")
            sleep(0.002)
            events.append("end")

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(job, range(16)))
    assert events == ["start", "end"] * 16


@pytest.mark.parametrize(("slow_s", "patience_s"), [(0, 3600), (3600, 0.001)])
def test_a_long_job_does_not_hold_up_the_next(slow_s, patience_s):
    turns = Turns(slow_s, patience_s)

    def job():
        with turns.take():
            return "done"

    with ThreadPoolExecutor(1) as pool, turns.take():
        assert pool.submit(job).result(timeout=60) == "done"
