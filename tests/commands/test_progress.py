import pytest

from scebd_cli.commands import progress


@pytest.mark.parametrize(("now", "left"), [(15.0, 25), (100.0, 300)])
def test_the_time_left(monkeypatch, now, left):
    """A quarter is done after 10 s, on a made-up clock."""
    clock = iter([0.0, 10.0, now])
    monkeypatch.setattr(progress, "monotonic", lambda: next(clock))
    watcher = progress._Watcher("porous")
    watcher.update(0.25)
    assert watcher._status() == f"porous: 25% after {now:.0f} s, about {left} s left"
