"""The security headers of every response."""

from collections.abc import Sequence

from flask import Flask, Response


def _content_security_policy(script_hashes: Sequence[str], frame_ancestors: str) -> str:
    directives = {
        "default-src": "'self'",
        "script-src": " ".join(["'self'", *script_hashes]),
        # Plotly, MathJax and the grid all write style elements.
        "style-src": "'self' 'unsafe-inline'",
        # The QR code is a data address, and Plotly exports a PNG by way of a blob.
        "img-src": "'self' data: blob:",
        # The grid's icons.
        "font-src": "'self' data:",
        "object-src": "'none'",
        "base-uri": "'none'",
        "form-action": "'none'",
        "frame-ancestors": frame_ancestors,
    }
    return "; ".join(f"{name} {sources}" for name, sources in directives.items())


def add_security_headers(server: Flask, script_hashes: Sequence[str], frame_ancestors: str) -> None:
    headers = {
        "Content-Security-Policy": _content_security_policy(script_hashes, frame_ancestors),
        "X-Content-Type-Options": "nosniff",
        # This also keeps a long link out of the headers of every later request.
        "Referrer-Policy": "no-referrer",
    }

    @server.after_request
    def secure(response: Response) -> Response:
        response.headers.extend(headers)
        return response
