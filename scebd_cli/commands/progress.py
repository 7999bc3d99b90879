"""Progress on standard error, with an estimate of the time left. Quick work shows none."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Thread
from time import monotonic

from scebd_cli.studies.progress import Progress

_BAR_AFTER, _BAR_INTERVAL = 0.5, 0.2  # seconds
_LINE_INTERVAL = 20.0


class _Watcher(Thread):
    """Shows the progress from a thread of its own, so that a long step does not look like a hang."""

    def __init__(self, label: str) -> None:
        super().__init__(daemon=True)
        self.finished = Event()
        self._label, self._start = label, monotonic()
        self._fraction, self._reached_after = 0.0, 0.0

    def update(self, fraction: float) -> None:
        self._fraction, self._reached_after = fraction, monotonic() - self._start

    def _status(self) -> str:
        elapsed = monotonic() - self._start
        status = f"{self._label}: {self._fraction:.0%} after {elapsed:.0f} s"
        if self._fraction > 0:
            expected = self._reached_after / self._fraction
            if expected < elapsed:  # this step is taking far longer than the earlier ones
                expected = elapsed / self._fraction
            status += f", about {expected - elapsed:.0f} s left"
        return status

    def _show_bar(self) -> None:
        from rich.console import Console
        from rich.progress import BarColumn, TextColumn
        from rich.progress import Progress as Bar

        columns = BarColumn(bar_width=24), TextColumn("{task.description}", markup=False)
        with Bar(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
            task = bar.add_task(self._status(), total=1.0)
            while not self.finished.wait(_BAR_INTERVAL):
                bar.update(task, completed=self._fraction, description=self._status())

    def run(self) -> None:
        if not sys.stderr.isatty():  # a log gets a line now and then
            while not self.finished.wait(_LINE_INTERVAL):
                print(self._status(), file=sys.stderr, flush=True)
        elif not self.finished.wait(_BAR_AFTER):
            self._show_bar()


@contextmanager
def progress_bar(label: str) -> Iterator[Progress]:
    """A function to call with the fraction done."""
    watcher = _Watcher(label)
    watcher.start()
    try:
        yield watcher.update
    finally:
        watcher.finished.set()
        watcher.join()
