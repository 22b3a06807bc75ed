"""One progress bar for all long work."""

import sys
import time
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

SECONDS_BEFORE_BAR = 2
Item = TypeVar("Item")


@contextmanager
def progress_bar(description: str, shown: bool = True) -> Iterator[Callable[[float], None]]:
    """Gives a function that takes the share done so far.

    The bar appears only once the work has proved long, and only in a terminal or a notebook.
    """
    start = time.monotonic()
    bars: list[Any] = []

    def report(done: float) -> None:
        if bars:
            bars[0].update(100 * done - bars[0].n)
        elif shown and time.monotonic() - start >= SECONDS_BEFORE_BAR and _is_watched():
            from tqdm import tqdm

            layout = "{desc}: {percentage:3.0f}%|{bar}| {remaining} left"
            bars.append(
                tqdm(
                    total=100, initial=100 * done, desc=description, bar_format=layout, leave=False
                )
            )

    try:
        yield report
    finally:
        for bar in bars:
            bar.close()


def tracked(items: Collection[Item], description: str, shown: bool = True) -> Iterator[Item]:
    """The items in turn, under a progress bar."""
    with progress_bar(description, shown) as report:
        for done, item in enumerate(items, 1):
            yield item
            report(done / len(items))


def _is_watched() -> bool:
    return sys.stderr is not None and (sys.stderr.isatty() or "ipykernel" in sys.modules)
