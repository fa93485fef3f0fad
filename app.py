"""Beamroom. `python app.py` serves it, and so does `gunicorn app:server`."""

from components.cli import main
from components.serving.application import create_app

if __name__ == "__main__":
    raise SystemExit(main())

app = create_app()
server = app.server
