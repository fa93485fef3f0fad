"""The security headers of every response."""

from flask import Flask, Response


def _content_security_policy(frame_ancestors: str) -> str:
    directives = {
        "default-src": "'self'",
        "script-src": "'self'",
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


def add_security_headers(server: Flask, frame_ancestors: str) -> None:
    headers = {
        "Content-Security-Policy": _content_security_policy(frame_ancestors),
        "X-Content-Type-Options": "nosniff",
        # This also keeps a long link out of the headers of every later request.
        "Referrer-Policy": "no-referrer",
    }

    @server.after_request
    def secure(response: Response) -> Response:
        response.headers.extend(headers)
        return response
