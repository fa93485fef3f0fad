"""Beamroom. `python app.py` serves it, and so does `gunicorn app:server`."""

from components.application import create_app
from components.cli import main

if __name__ == "__main__":
    raise SystemExit(main())

app = create_app()
server = app.server
