"""A worker's threads compute in turn, but none waits for slow work."""

from concurrent.futures import ThreadPoolExecutor
from threading import Event

import pytest

from components.serving.turns import Turns

PATIENCE_S = 60


def holding(turns, pool):
    """Work that has the turn until its event is set."""
    started, finish = Event(), Event()

    def work():
        started.set()
        return finish.wait(PATIENCE_S)

    held = pool.submit(turns.taken_by(work))
    assert started.wait(PATIENCE_S)
    return held, finish


def test_work_waits_for_its_turn():
    turns = Turns(longest_s=PATIENCE_S)
    with ThreadPoolExecutor(2) as pool:
        _, finish = holding(turns, pool)
        second = pool.submit(turns.taken_by(finish.is_set))
        with pytest.raises(TimeoutError):
            second.result(0.05)
        finish.set()
        assert second.result(PATIENCE_S)


def test_slow_work_is_passed():
    turns = Turns(longest_s=0.001)
    with ThreadPoolExecutor(2) as pool:
        held, finish = holding(turns, pool)
        pool.submit(turns.taken_by(finish.set))
        assert held.result()


def test_failed_work_gives_up_its_turn():
    turns = Turns(longest_s=2 * PATIENCE_S)
    with pytest.raises(ValueError, match="invalid literal"):
        turns.taken_by(int)("x")
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(turns.taken_by(int), "7").result(PATIENCE_S) == 7
