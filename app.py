"""Beamroom. `python app.py` serves it, and so does `gunicorn app:server`."""

from components.application import create_app

app = create_app()
server = app.server
