"""Signs of a total that is not called one, and is no exact sum because some areas are absent."""

from collections.abc import Sequence
from itertools import permutations

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.labels.headers import phrase, word_set
from indirecta.methods.small_areas.sum_search import adds_up, rounding

_PROVINCE = (
    "province, provincia, region, regiao, state, estado, etat, department, departamento, "
    "departement, governorate, gouvernorat, oblast"
)
# A row that may be a total is one only if it has this share of the people in its areas.
LEAST_SHARE = 0.9
# With no name to go by, a row must hold so many others, or so many rows must each head a run.
_FEWEST_HELD, _FEWEST_HEADS = 7, 3
# A row that the others fill less than this is more often a large area than their total.
_LEAST_FILLED = 0.6
# The share of the rows that may lie outside all runs, if one run is a proved sum.
_MOST_STRAY = 0.1


def without_own_name(texts: pd.DataFrame) -> pd.DataFrame:
    """Which labels are blank, or repeat that of a wider area, as "Lima" or "Lima Province" do."""
    labels, kinds = set(texts.to_numpy().ravel()), word_set(_PROVINCE)
    blank = [label for label in labels if not any(map(str.isalnum, label))]
    found = texts.isin(blank)
    if texts.shape[1] < 2:
        return found
    words = {label: phrase(label) for label in labels}
    bare = {label: tuple(w for w in own if w not in kinds) for label, own in words.items()}
    width = texts.nunique().rank(method="first")
    for wide, narrow in permutations(texts, 2):
        if width[wide] < width[narrow]:
            pairs = zip(texts[wide], texts[narrow], strict=True)
            found[narrow] |= np.array(
                [a == b or (bool(words[a]) and words[a] in (words[b], bare[b])) for a, b in pairs]
            )
    return found


def totals_of_groups(
    tables: Sequence[Array], found: Array, group: Array, nameless: Array
) -> tuple[Array, Array, Array]:
    """Among `nameless` rows: sure totals of their `group`, possible ones, and sure areas.

    A capital may share its province's name, and even hold most of its people. So what such rows
    are in the other provinces decides: sums of their districts, or too small to be.
    """
    counted, is_equal = np.zeros((2, len(found)), bool)
    covers, is_large = np.ones((2, len(found)), bool)
    for cells in tables:
        areas = ~found & cells.any(axis=1)
        totals = np.zeros((group.max() + 1, cells.shape[1]))
        np.add.at(totals, group[areas], cells[areas])
        others = totals[group] - cells * areas[:, None]
        count, size = np.bincount(group, areas)[group] - areas, cells.sum(axis=1)
        known, slack = (count > 0) & (size > 0), rounding(size, count)[:, None]
        counted |= known
        is_large &= ~known | (size >= LEAST_SHARE * others.sum(axis=1))
        is_equal |= known & adds_up(cells, others, count)
        # A total with a few mistyped counts still equals the sum in the rest.
        telling = cells > 10 * slack
        same = (telling & (np.abs(cells - others) <= slack)).sum(axis=1)
        is_mistyped = same > np.maximum(0.75 * telling.sum(axis=1), 4)
        covers &= ~known | is_mistyped | ((cells >= others - slack) | (cells == 0)).all(axis=1)
    has_total = np.bincount(group, found & counted & is_large)[group] > 0
    rows = nameless & counted & ~found
    possible = rows & covers & is_large & ~has_total
    too_small = rows & ~possible
    if not (nameless & (found & counted | is_equal)).any():
        # Where capitals bear their provinces' names, the large ones are capitals too.
        possible &= too_small.sum() <= max(possible.sum(), 1)
        return np.zeros(len(found), bool), possible, rows & ~possible
    sure = possible & (is_equal | ~(rows & ~is_large).any())
    possible = rows & is_large & ~has_total & ~sure
    return sure, possible, rows & ~(sure | possible)


def holder_of_all(cells: Array, areas: Array) -> Array:
    """A mask of the area, if any, whose every count is at least the sum of many others'."""
    found, areas = np.zeros(len(cells), bool), areas & cells.any(axis=1)
    if (count := areas.sum() - 1) >= _FEWEST_HELD:
        largest = (cells.sum(axis=1) * areas).argmax()
        own, others = cells[largest], cells[areas].sum(axis=0) - cells[largest]
        fit = (others <= own + rounding(own.sum(), count)).all()
        found[largest] = fit and others.sum() >= _LEAST_FILLED * own.sum()
    return found


def heads_of_runs(cells: Array, order: Array, found: Array) -> Array:
    """A mask of further totals, if the table falls into runs that each fit within their first row.

    One large area is often followed by smaller ones, but a whole table is seldom so by chance.
    """
    order, heads = order[cells[order].any(axis=1)], np.zeros(len(cells), bool)
    place, stray = 0, 0
    while place < len(order) and stray <= _MOST_STRAY * len(order):
        head, end = order[place], place + 1
        size = cells[head].sum()
        left = cells[head].copy()
        while end < len(order) and not found[order[end]]:
            if (cells[order[end]] > left + rounding(size, end - place)).any():
                break
            left -= cells[order[end]]
            end += 1
        if found[head] or (end - place > 2 and size - left.sum() >= _LEAST_FILLED * size):
            heads[head], place = end - place > 1, end
        else:
            stray, place = stray + 1, place + 1
    if (heads & found).any():
        return heads & ~found & (stray <= _MOST_STRAY * len(order))
    return heads & (heads.sum() >= _FEWEST_HEADS and not stray)
