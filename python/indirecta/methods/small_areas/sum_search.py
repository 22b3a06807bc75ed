"""Find the areas whose counts are the sum of other areas', however they are named and ordered."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np

from indirecta.arrays import Array

# Smaller or fewer counts than these can add up by chance. Only large ones may have been rounded.
_LEAST_SUM, _LEAST_ROUNDED, _FEWEST_CELLS = 100, 2000, 8
# How many of the largest areas each search tries, before the sums found make room for more.
_MOST_RUNS, _MOST_SOLVED, _MOST_IN_A_LEVEL = 60, 12, 1000
_MOST_TO_SOLVE_FOR = 500


def find_sums(
    cells: Array, among: Array, groupings: Sequence[Array], orders: Sequence[Array]
) -> Array:
    """A mask of the sums `among` some areas, from counts of (areas, cells).

    `groupings` give each area a group's number, from the finest to that of all areas together.
    `orders` list the areas in ways that may keep a province's districts side by side.
    """
    among = among & cells.any(axis=1)
    searches: list[Callable[[Array, Array], Array]] = [
        partial(_sums_of_groups, group=group) for group in groupings
    ]
    # Areas that are multiples of one table add up in every way, as made-up ones can.
    if among.sum() > 3 and np.linalg.matrix_rank(cells[among], 1e-9 * np.linalg.norm(cells)) > 1:
        searches += [partial(_sums_of_runs, order=order) for order in orders]
        searches += [_sums_of_any, _upper_level]
    left = among.copy()
    while left.sum() > 2:
        found = next((f for search in searches if (f := search(cells, left)).any()), None)
        if found is None:
            break
        left &= ~found
    return among & ~left


def country_and_provinces(cells: Array, order: Array, upper: Array) -> Array:
    """A mask of the largest area, if it is the sum of the `upper` rows, which may be provinces.

    It need not be the sum of the districts, as some may be absent. If no further row is needed for
    the sum, the `upper` rows are proved to be totals too, and join the mask.
    """
    found, country = np.zeros(len(cells), bool), cells.sum(axis=1).argmax()
    upper = upper & cells.any(axis=1) & (np.arange(len(cells)) != country)
    level = upper & ~find_sums(cells, upper, [np.zeros(len(cells), int)], [order])
    given, count = cells[level].sum(axis=0), level.sum()
    if count > 1 and adds_up(cells[country], given, count):
        found[upper] = found[country] = True
    elif count and (rest := cells[country] - given).min() >= 0:
        others = cells[_largest(cells, ~upper & (cells <= rest + count).all(axis=1), len(rest))]
        taken = others[_shares(others, rest) > 0.5] if len(others) else others
        if len(taken):
            found[country] = adds_up(cells[country], given + taken.sum(axis=0), count + len(taken))
    return found


def rounding(size: Array, count: Array | int) -> Array:
    """How far a count may lie from the sum of `count` rounded ones, in an area of this size."""
    return np.where(size < _LEAST_ROUNDED, 0.5, np.minimum(count / 2 + 0.5, 1 + np.sqrt(count)))


def adds_up(whole: Array, parts: Array, count: Array | int) -> Array:
    """Whether counts equal the sum of `count` areas', but for the rounding of each."""
    size = whole.sum(axis=-1)
    slack = rounding(size, count)
    is_telling = (size >= _LEAST_ROUNDED) | (np.count_nonzero(whole, axis=-1) >= _FEWEST_CELLS)
    return (np.abs(whole - parts).max(axis=-1) <= slack) & (size > _LEAST_SUM) & is_telling


def _sums_of_groups(cells: Array, left: Array, group: Array) -> Array:
    """A province among the rows that name it, or a country among all the rows."""
    totals = np.zeros((group.max() + 1, cells.shape[1]))
    np.add.at(totals, group[left], cells[left])
    others = np.bincount(group, left)[group] - 1
    return left & (others > 1) & adds_up(cells, totals[group] - cells, np.maximum(others, 1))


def _largest(cells: Array, left: Array, most: int) -> Array:
    places = np.flatnonzero(left)
    return places[np.argsort(-cells[places].sum(axis=1), kind="stable")[:most]]


def _sums_of_runs(cells: Array, left: Array, order: Array) -> Array:
    """Areas that add up rows which follow one another, next to them or anywhere else."""
    order, found = order[left[order]], np.zeros(len(left), bool)
    if len(order) < 3:
        return found
    running = np.vstack([0 * cells[:1], cells[order].cumsum(axis=0)])
    # Uneven weights make one number of each area, which other counts seldom give.
    weights = np.sqrt(np.arange(2, cells.shape[1] + 2))
    marks, places = running @ weights, np.arange(len(order))

    def nearest(targets: Array) -> Array:
        return np.searchsorted((marks[1:] + marks[:-1]) / 2, targets)

    own = cells[order] @ weights
    for start, end in (
        (places + 1, nearest(marks[1:] + own)),
        (nearest(marks[:-1] - own), places),
    ):
        count = np.maximum(end - start, 1)
        found[order] |= (count > 1) & adds_up(cells[order], running[end] - running[start], count)
    for area in () if found.any() else _largest(cells, left, _MOST_RUNS):
        targets = marks[:-1] + cells[area] @ weights
        end = nearest(targets)
        close = (np.abs(marks[end] - targets) < 0.01) & (end - places > 1)
        found[area] = adds_up(cells[area], running[end[close]] - running[places[close]], 0).any()
    return found


def _sums_of_any(cells: Array, left: Array) -> Array:
    """Solve for the smaller areas that make up a large one, which can be done if they are few."""
    found, size = np.zeros(len(left), bool), cells.sum(axis=1)
    for area in _largest(cells, left, _MOST_SOLVED)[::-1]:
        parts = cells[left & ~found & (size < size[area])]
        if 1 < len(parts) <= _MOST_TO_SOLVE_FOR and size[area] >= 1.9 * parts.sum(axis=1).min():
            taken = _shares(parts, cells[area]) > 0.5
            found[area] = taken.sum() > 1 and adds_up(cells[area], taken @ parts, taken.sum())
    return found


def _shares(parts: Array, whole: Array) -> Array:
    from scipy.optimize import nnls

    scale = 1 / np.sqrt(np.abs(whole) + 1)
    try:
        return nnls((parts * scale).T, whole * scale)[0]
    except RuntimeError:
        return np.zeros(len(parts))


def _upper_level(cells: Array, left: Array) -> Array:
    """All the provinces, or town and country, which hold everyone a second or third time."""
    found, everyone = np.zeros(len(left), bool), cells[left].sum(axis=0)
    for times, level in _possible_levels(cells, left, everyone):
        if not adds_up(everyone / times, cells[level].sum(axis=0), left.sum()):
            continue
        found[level] = True
        found = left & ~found if times == 2 and 2 * len(level) > left.sum() else found
        rest = {row.tobytes() for row in cells[left & ~found]}
        is_new = times == 2 and not any(row.tobytes() in rest for row in cells[found])
        # Copies of a few areas can be split into equal parts too.
        if is_new or 1.4 * times * found.sum() <= left.sum():
            return found
        found[:] = False
    return found


def _possible_levels(cells: Array, left: Array, everyone: Array) -> Iterator[tuple[int, Array]]:
    """The largest areas, with those of the next largest that least squares says are needed."""
    ranked = _largest(cells, left, min(_MOST_IN_A_LEVEL, left.sum() - 1))
    width = max(int(np.count_nonzero(everyone)) - 2, 1)
    for start in range(0, min(len(ranked), left.sum() // 2), -(-width // 3)):
        above, window = ranked[:start], ranked[start : start + width]
        solver, given = np.linalg.pinv(cells[window].T), cells[above].sum(axis=0)
        for times in (2, 3, 4):
            yield times, np.r_[above, window[solver @ (everyone / times - given) > 0.5]]
