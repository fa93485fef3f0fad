import pytest

from components.serving.application import create_app
from components.serving.settings import Settings
from tests.release.questions import FROZEN


def new_client():
    return create_app(Settings(lessons_folder=FROZEN / "lessons")).server.test_client()


@pytest.fixture(scope="session")
def client():
    return new_client()
