"""A simulated page. It asks for frames by the rules of server/frames.js and transport.js.

It speaks bare HTTP, since a whole class of them shares the server's cores.
"""

import asyncio
import random
import re
import time
from collections.abc import Callable
from dataclasses import dataclass, field

import orjson

from tests.support.callbacks import PATH, envelope

DRAG_S = 2.0
_SKETCHED_GAP_S = 0.1
_ANIMATION_FRAME_S = 1 / 60
_PATIENCE_S = 90
_HEAD = (
    f"POST /{PATH}%b HTTP/1.1\r\nHost: 127.0.0.1\r\nAccept-Encoding: gzip\r\n"
    "Content-Type: application/json\r\nContent-Length: %d\r\n\r\n"
).encode()


@dataclass
class Tally:
    """`waits_ms` run from letting go to the exact frame. `updates` has a count for each drag."""

    waits_ms: list[float] = field(default_factory=list)
    updates: list[int] = field(default_factory=list)
    errors: int = 0
    put_off: int = 0


class Page:
    def __init__(self, port: int, tally: Tally) -> None:
        self._port, self._tally, self._gap_s = port, tally, 0.0
        self._idle: list[tuple[asyncio.StreamReader, asyncio.StreamWriter]] = []

    async def _post(self, body: bytes, option: bytes) -> bool:
        """Whether it was answered, and not put off."""
        reader, writer = streams = (
            self._idle.pop()
            if self._idle
            else await asyncio.open_connection("127.0.0.1", self._port)
        )
        writer.write(_HEAD % (option, len(body)) + body)
        async with asyncio.timeout(_PATIENCE_S):
            head = (await reader.readuntil(b"\r\n\r\n")).lower()
            reply = await reader.readexactly(int(re.findall(rb"content-length: (\d+)", head)[0]))
        self._idle.append(streams)
        self._gap_s = (
            max(map(float, re.findall(rb"beamroom-gap-ms: (\d+)", head)), default=0) / 1000
        )
        is_put_off = b"retry-after" in head
        # A refusal is too short to be compressed.
        if not is_put_off and (head[9:12] != b"200" or b'"error"' in reply[:200]):
            raise ValueError(head + reply[:200])
        self._tally.put_off += is_put_off
        return not is_put_off

    async def ask(self, name: str, request: dict[str, object], option: bytes = b"") -> bool:
        body = orjson.dumps(envelope(name, request))
        try:
            while not await self._post(body, option):
                if option == b"?moving":
                    return False
                await asyncio.sleep(random.uniform(0.4, 1.2))
        except (OSError, EOFError, ValueError, IndexError):
            self._tally.errors += 1
            return False
        return True

    async def let_go(self, query: str) -> None:
        start_s = time.perf_counter()
        if await self.ask("frame", {"query": query, "rough": False}):
            self._tally.waits_ms.append(1000 * (time.perf_counter() - start_s))

    async def drag(self, query_at: Callable[[float], str]) -> None:
        start_s, sent_s = time.monotonic(), 0.0
        asked: list[asyncio.Task[bool]] = []
        while (now_s := time.monotonic()) < start_s + DRAG_S:
            due_s = sent_s + max(_SKETCHED_GAP_S, self._gap_s)
            if now_s >= due_s and sum(not each.done() for each in asked) < 2:
                request = {"query": query_at((now_s - start_s) / DRAG_S), "rough": True}
                asked.append(asyncio.create_task(self.ask("frame", request, b"?moving")))
                sent_s = now_s
            await asyncio.sleep(
                min(max(due_s - now_s, _ANIMATION_FRAME_S), start_s + DRAG_S - now_s)
            )
        self._tally.updates.append(sum(each.done() and each.result() for each in asked))
        await self.let_go(query_at(1))
        await asyncio.gather(*asked)

    def close(self) -> None:
        for _, writer in self._idle:
            writer.close()
