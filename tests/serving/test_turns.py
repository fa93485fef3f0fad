"""A worker's threads compute in turn: moving hands last, and none waits for slow work."""

from concurrent.futures import ThreadPoolExecutor

from components.serving.turns import Turns
from tests.support.servers import wait_until

PATIENCE_S = 60


def test_an_exact_frame_passes_the_moving_hands_that_came_before_it():
    turns, order = Turns(PATIENCE_S, PATIENCE_S), []

    def work(name):
        number = turns.take(is_moving=name != "exact", may_drop=name != "exact")
        order.append(name)
        turns.give_back(number)

    first = turns.take()
    with ThreadPoolExecutor(3) as pool:
        for count, name in enumerate(("moving 1", "moving 2", "exact"), start=1):
            pool.submit(work, name)
            wait_until(lambda count=count: len(turns._waiting) == count)
        assert order == []
        turns.give_back(first)
    assert order == ["exact", "moving 1", "moving 2"]


def test_an_outdated_frame_is_dropped_and_leaves_no_place_in_the_queue():
    turns = Turns(PATIENCE_S, outdated_s=0.001)
    first = turns.take()
    assert turns.take(is_moving=True, may_drop=True) is None
    turns.give_back(first)
    assert turns.take(is_moving=True) is not None


def test_slow_work_is_passed_and_does_not_free_the_turn_of_another():
    turns = Turns(longest_s=0.001, outdated_s=0.001)
    slow = turns.take()
    turns._longest_s = PATIENCE_S
    assert turns.take() is not None
    turns.give_back(slow)
    assert turns.take(is_moving=True, may_drop=True) is None


def test_pages_are_asked_for_fewer_frames_only_while_hands_have_to_wait(monkeypatch):
    for name in ("_NOTICED_S", "_FORGOTTEN_S"):
        monkeypatch.setattr(f"components.serving.turns.{name}", PATIENCE_S)
    turns = Turns(PATIENCE_S, outdated_s=0)
    least_ms, held = turns.gap_ms, turns.take()
    for _ in range(40):
        turns.take(is_moving=True, may_drop=True)
    assert turns.gap_ms > 10 * least_ms
    turns.give_back(held)
    for _ in range(100):
        turns.give_back(turns.take(is_moving=True))
    assert turns.gap_ms == least_ms
