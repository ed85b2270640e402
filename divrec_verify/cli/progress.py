"""A progress bar for a batch of files."""

import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any


@contextmanager
def progress(total: int) -> Iterator[Callable[[], AbstractContextManager[None]]]:
    """Show a progress bar for `total` files, if there are several and standard error is a terminal.

    The value of the `with` statement is a function that returns a context manager. Print the output of each
    file inside that context: it hides the bar meanwhile, and then counts the file as done.
    """
    if total < 2 or not sys.stderr.isatty():
        yield nullcontext
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress

    # No refreshing thread, since workers are forked.
    options: Any = {
        "transient": True,
        "auto_refresh": False,
        "redirect_stdout": False,
        "redirect_stderr": False,
    }
    with Progress(BarColumn(), MofNCompleteColumn(), console=Console(stderr=True), **options) as bar:
        task = bar.add_task("", total=total)

        @contextmanager
        def advance() -> Iterator[None]:
            """Hide the bar during the block, and then count one more file as done."""
            bar.stop()
            yield
            bar.advance(task)
            bar.start()

        bar.refresh()
        yield advance
