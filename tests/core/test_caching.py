from threading import Event, Thread

from antenna_core.caching import cached_property


class Slow:
    def __init__(self, begun, may_end):
        self.begun, self.may_end, self.calls = begun, may_end, 0

    @cached_property
    def answer(self):
        self.calls += 1
        self.begun.set()
        return self.may_end.wait(30)


def test_one_instance_does_not_wait_for_another():
    begun, released = Event(), Event()
    slow, quick = Slow(begun, released), Slow(released, begun)
    thread = Thread(target=lambda: slow.answer)
    thread.start()
    begun.wait()
    assert quick.answer
    thread.join()
    assert (slow.answer, slow.calls) == (True, 1)
