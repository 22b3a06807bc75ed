"""Time an estimator against the targets that all of them share."""

import statistics
import time
import timeit
import warnings
from collections.abc import Callable
from typing import Any

import pandas as pd


def seconds(job: Callable[[], Any], number: int = 1, repeat: int = 7) -> float:
    """The median time of a warm call."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        job()
        return statistics.median(timeit.repeat(job, number=number, repeat=repeat)) / number


def in_turns(*jobs: Callable[[], Any], repeat: int = 15) -> list[float]:
    """Each job's median processor time. They take turns, so a change in speed falls on all."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        times = [
            [timeit.timeit(job, timer=time.process_time, number=1) for job in jobs]
            for _ in range(1 + repeat)
        ]
    return [statistics.median(own) for own in zip(*times[1:], strict=True)]


def report(name: str, measured: float, target: float, unit: str) -> bool:
    met = measured <= target
    print(f"{name:<52}{measured:>9.3g} {unit:<5} target {target:<6g}{'' if met else 'MISSED'}")
    return met


def one_and_many(
    name: str, estimator: Callable[..., Any], areas: Callable[[int], pd.DataFrame]
) -> bool:
    """`areas(n)` makes counts for n populations, told apart by a column `area`."""
    one, some, many = areas(1).drop(columns="area"), areas(1_000), areas(10_000)
    each = seconds(lambda: estimator(one), number=100, repeat=15)
    thousand, all_areas = (seconds(lambda d=data: estimator(d, by="area")) for data in (some, many))
    met = [
        report(f"{name}: one population", 1000 * each, 2, "ms"),
        report(f"{name}: 10,000 areas", all_areas, 0.3, "s"),
        report(f"{name}: 10,000 areas against 1,000", all_areas / thousand, 12, "times"),
    ]
    return all(met)


def repeated(table: pd.DataFrame, areas: int) -> pd.DataFrame:
    """A table once for each area, with the areas named in text as users' are."""
    copies = table.iloc[list(range(len(table))) * areas].reset_index(drop=True)
    return copies.assign(area=[f"area {i:05}" for i in range(areas) for _ in range(len(table))])
