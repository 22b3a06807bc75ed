"""Age groups that overlap, such as 0, 1-4, 0-4 and 15-64: keep the finest, and check the rest."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from indirecta.arrays import Array

Span = tuple[float, float]
_END = 999.0


def overlapping_rows(
    ages: Array, widths: Array, population: Array
) -> Iterator[tuple[int, list[int]]]:
    """Each row that others cover, with the rows that add up to it; with none if they do not."""
    rows = np.flatnonzero(~np.isnan(ages))
    rows = rows[np.lexsort((ages[rows], population[rows]))]
    ends = ages[rows] + np.nan_to_num(widths[rows], nan=1, posinf=_END)
    clash = (np.diff(population[rows]) == 0) & (ends[:-1] > ages[rows][1:])
    if not clash.any() or np.isnan(widths[rows]).all():
        return
    for own in np.split(rows, np.flatnonzero(np.diff(population[rows])) + 1):
        for place, parts in _covered(_spans(ages[own], widths[own])):
            yield int(own[place]), own[list(parts)].tolist()


def _spans(ages: Array, widths: Array) -> tuple[Span, ...]:
    """Bare ages are single years, unless they are 15, 20, 25, ..."""
    bare = ages[np.isnan(widths)]
    width = 5 if len(bare) > 2 and not (bare % 5).any() else 1
    ends = np.minimum(ages + np.where(np.isnan(widths), width, widths), _END)
    return tuple(zip(ages.tolist(), ends.tolist(), strict=True))


@lru_cache(maxsize=256)
def _covered(spans: tuple[Span, ...]) -> list[tuple[int, tuple[int, ...]]]:
    if len(set(spans)) < len(spans):
        return []
    kept = _finest(spans)
    found = []
    for place, (start, end) in enumerate(spans):
        if place in kept:
            continue
        touched = [i for i in kept if spans[i][0] < end and start < spans[i][1]]
        years = sum(spans[i][1] - spans[i][0] for i in touched)
        inside = all(start <= spans[i][0] and spans[i][1] <= end for i in touched)
        reach = min(spans[i][0] for i in touched), max(spans[i][1] for i in touched)
        whole = years == reach[1] - reach[0] and reach[0] <= start and end <= reach[1]
        if inside and whole:
            found.append((place, tuple(touched)))
        elif whole and (len(touched) > 1 or years <= 5 or end == _END):
            # 15-17 or 18+ among five-year groups. Within a wide group, it may be a mistyped label.
            found.append((place, ()))
    return found


def _finest(spans: tuple[Span, ...]) -> list[int]:
    """Of the sets of groups that do not overlap, one with most years, and then most groups."""
    best: list[tuple[float, tuple[float, int, int], list[int]]] = [(0, (0, 0, 0), [])]
    for place in sorted(range(len(spans)), key=lambda i: spans[i][::-1]):
        start, end = spans[place]
        _, (years, fives, count), chosen = next(b for b in reversed(best) if b[0] <= start)
        # Between two ways to cover the same ages, the methods need bounds at multiples of five.
        merit = (years + end - start, fives + (start % 5 == 0), count + 1)
        if merit > best[-1][1]:
            best.append((end, merit, [*chosen, place]))
    return best[-1][2]
