"""The options of `gunicorn app:server`, which are also those of the `beamroom` command."""

from components.serving.settings import Address
from components.serving.workers import gunicorn_options

globals().update(gunicorn_options(Address.read()))
