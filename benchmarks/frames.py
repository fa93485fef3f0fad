"""The server's work for one update of a drag, against a callback that returns three figures."""

from collections.abc import Iterator

from components.serving.application import create_app
from tests.support.callbacks import PATH, envelope

from .baselines import three_figure_app, three_figure_request
from .figures import Figure, medians_ms


def drag_request(scan_deg: float) -> dict[str, object]:
    """What the page sends while the scan angle of 16 elements is dragged."""
    return envelope("frame", {"query": f"n=16&scan={scan_deg}", "rough": True})


def measure() -> Iterator[Figure]:
    ours, plain = create_app().server.test_client(), three_figure_app().server.test_client()

    def our_bytes(count: int, encoding: str = "gzip") -> int:
        headers = {"Accept-Encoding": encoding}
        reply = ours.post(f"/{PATH}", json=drag_request(20 + 0.37 * count), headers=headers)
        assert reply.status_code == 200, reply.text
        return len(reply.data)

    def plain_bytes(count: int) -> int:
        reply = plain.post(f"/{PATH}", json=three_figure_request(20 + 0.37 * count))
        assert reply.status_code == 200, reply.text
        return len(reply.data)

    our_ms, plain_ms = medians_ms([our_bytes, plain_bytes], 10, 20)
    yield Figure(
        "Server time for a drag update, N = 16",
        f"{our_ms:.1f} ms: {our_ms / plain_ms:.2f} of three figures ({plain_ms:.1f} ms)",
        "≤ 0.33",
        our_ms <= plain_ms / 3,
    )
    our_kb, plain_kb = our_bytes(0, "identity") / 1000, plain_bytes(0) / 1000
    yield Figure(
        "Its bytes, both uncompressed",
        f"{our_kb:.1f} kB: {our_kb / plain_kb:.3f} of three figures ({plain_kb:.0f} kB)",
        "≤ 0.1",
        our_kb <= plain_kb / 10,
    )
