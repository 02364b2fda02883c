"""What Quaver tells the user while it works: guesses, notices and progress."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

log = logging.getLogger("quaver")


def guess(message: str) -> None:
    """Report a choice made for the user. Commands print these; programs opt in through logging."""
    log.info(message)


def notice(message: str) -> None:
    """Report something that changes how the result should be read. Always printed."""
    log.warning(message)


@contextmanager
def hushed() -> Iterator[None]:
    """Drop the guesses and notices made inside."""
    log.disabled, before = True, log.disabled
    try:
        yield
    finally:
        log.disabled = before


@contextmanager
def progress(
    label: str, total: int, show: bool = True, after: float = 1.0
) -> Iterator[Callable[[], None]]:
    """A progress bar on standard error, shown `after` some seconds. Yields the step counter."""
    if not show:
        yield lambda: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn
    from rich.progress import TimeRemainingColumn as Remaining

    columns = TextColumn("{task.description}", markup=False), BarColumn(), MofNCompleteColumn()
    bar = Progress(
        *columns,
        Remaining(elapsed_when_finished=True),
        console=Console(stderr=True),
        redirect_stdout=False,
    )
    task, delay = bar.add_task(label, total=total), threading.Timer(after, bar.start)
    delay.start()
    try:
        yield lambda: bar.advance(task)
    finally:
        delay.cancel()
        delay.join()
        if bar.live.is_started:
            bar.stop()
