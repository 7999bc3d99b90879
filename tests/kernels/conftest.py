import pytest
from support import use_c_backend


@pytest.fixture
def c_backend(monkeypatch):
    use_c_backend(monkeypatch, optimised=True)
