"""The container's health check, since a slim image has no curl. Exits with 0 if healthy."""

from contextlib import closing
from http.client import HTTPConnection, HTTPException

from .settings import Address

_LOOPBACK = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def is_healthy(address: Address) -> bool:
    host = _LOOPBACK.get(address.host, address.host)
    try:
        with closing(HTTPConnection(host, address.port, timeout=4)) as connection:
            connection.request("GET", "/healthz")
            return connection.getresponse().status == 200
    except (OSError, HTTPException):
        return False


if __name__ == "__main__":
    raise SystemExit(0 if is_healthy(Address.read()) else 1)
