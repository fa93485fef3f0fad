"""Sends few bytes: files are compressed once and cached, and replies as they go out."""

import gzip
import hashlib
import mimetypes
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from threading import Lock
from typing import Self

from flask import Response, abort, request
from werkzeug.http import parse_accept_header

_FOR_GOOD = "public, max-age=31536000, immutable"
_SMALLEST_COMPRESSED_BYTES = 1000
# Windows takes these from its registry, where .js is often text/plain, which nosniff blocks.
_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
# A class opens the page at one moment; one thread compresses while the others wait.
_PACKING = Lock()


@lru_cache(maxsize=16)
def _allows_gzip(accept_encoding: str) -> bool:
    """Browsers send only a few different headers, so each is parsed once."""
    return parse_accept_header(accept_encoding)["gzip"] > 0


def _takes_gzip() -> bool:
    return _allows_gzip(request.headers.get("Accept-Encoding", ""))


@dataclass(frozen=True)
class Packed:
    """Content that is the same for everyone. Its tag is a hash, so that replicas agree."""

    gzipped: bytes
    etag: str
    mimetype: str

    @classmethod
    def of(cls, content: bytes, mimetype: str) -> Self:
        etag = hashlib.sha256(content).hexdigest()[:20]
        return cls(gzip.compress(content, 6, mtime=0), etag, mimetype)

    def response(self, *, versioned: bool = False) -> Response:
        """`versioned` says that the address changes whenever the content does."""
        if request.if_none_match.contains_weak(self.etag):
            response = Response(status=304)
        elif _takes_gzip():
            response = Response(self.gzipped, mimetype=self.mimetype)
            response.content_encoding = "gzip"
        else:
            response = Response(gzip.decompress(self.gzipped), mimetype=self.mimetype)
        response.set_etag(self.etag, weak=True)
        response.headers["Cache-Control"] = _FOR_GOOD if versioned else "no-cache"
        response.headers["Vary"] = "Accept-Encoding"
        return response


@lru_cache(maxsize=256)
def _pack(path: Path, _revision: tuple[int, int]) -> Packed:
    mimetype = _TYPES.get(path.suffix) or mimetypes.guess_type(path.name)[0]
    return Packed.of(path.read_bytes(), mimetype or "application/octet-stream")


def packed_file(path: Path) -> Packed:
    """An edited file is packed afresh, with no restart."""
    try:
        status = path.stat()
        with _PACKING:
            return _pack(path, (status.st_mtime_ns, status.st_size))
    except (OSError, ValueError):
        abort(404)


@lru_cache(maxsize=4)
def _pack_joined(join: Callable[[], str], suffix: str, _revision: tuple[object, ...]) -> Packed:
    return Packed.of(join().encode(), _TYPES[suffix])


def packed_folder(folder: Path, suffix: str, join: Callable[[], str]) -> Packed:
    """What `join` makes of a folder's files. It is made afresh after an edit to any of them."""
    revision = tuple((path, path.stat().st_mtime_ns) for path in folder.rglob(f"*{suffix}"))
    with _PACKING:
        return _pack_joined(join, suffix, revision)


def compress_reply(response: Response) -> Response:
    """For what is computed per request, at the level that costs a drag the least time."""
    if "ETag" in response.headers or (response.content_length or 0) < _SMALLEST_COMPRESSED_BYTES:
        return response
    response.headers["Vary"] = "Accept-Encoding"
    if _takes_gzip():
        response.set_data(gzip.compress(response.get_data(), 1, mtime=0))
        response.content_encoding = "gzip"
    return response
