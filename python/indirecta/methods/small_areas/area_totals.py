"""Tell totals and subtotals from the areas that they add up, by their names and their counts."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import listed
from indirecta.files.rows import is_total
from indirecta.labels.headers import phrase, phrases
from indirecta.methods.small_areas.short_totals import (
    LEAST_SHARE,
    heads_of_runs,
    holder_of_all,
    totals_of_groups,
    without_own_name,
)
from indirecta.methods.small_areas.sum_search import adds_up, country_and_provinces, find_sums

_WHOLE_COUNTRY = (
    "national, nacional, country, whole country, whole population, all areas, all regions, "
    "all provinces, all districts, país, todo el país, pays, ensemble du pays, tout le pays, "
    "pays entier, todo o país"
)
# A total that falls this far short of the areas is that of some of them only.
LEAST_OF_WHOLE = 0.98


class AreaCells(NamedTuple):
    """One table's counts as (areas, cells), 0 where blank, and its areas in the order given."""

    cells: Array
    order: Array


class Totals(NamedTuple):
    """Masks of the areas."""

    found: Array
    # Those that are the sum of others, and those that may be the whole population.
    add_up: Array
    grand: Array
    # Signs of people counted twice: areas that may be totals, and a total that its areas exceed.
    suspects: Array
    exceeded: Array
    warnings: list[str]


def find_totals(labels: pd.DataFrame, tables: Sequence[AreaCells]) -> Totals:
    """`labels` has a row for each area. What is a total in one table is one in all."""
    texts = labels.astype(object).fillna("").astype(str).reset_index(drop=True)
    names = np.array([", ".join(row).rstrip(", ") for row in texts.to_numpy()], object)
    nameless = without_own_name(texts)
    texts = texts.loc[:, texts.nunique() > 1] if len(texts) > 1 else texts
    nameless = nameless[texts.columns]
    by_label = np.lexsort(texts.to_numpy(str).T[::-1])
    groupings, sums = _groupings(texts), np.zeros(len(texts), bool)

    def search(without: Array) -> None:
        for cells, order in tables:
            sums[:] |= find_sums(cells, ~(sums | without), [*groupings.values()], [order, by_label])

    search(sums)
    named, is_plain = _named(texts)
    said = np.asarray(named.any(axis=1))
    if (said & ~sums).any():
        search(said)
    found = sums | said
    shares = _shares_of_parts(texts, named, ~found, tables)
    # A province's total stands for the province if none of its districts is there. And Soma is a
    # town as well as a sum, so such a word needs the size of a total too.
    found = sums | said & (shares >= np.where(is_plain, 0, LEAST_SHARE))
    for table in tables if (sums & ~said).any() else ():
        copies = _copies_of_one_area(texts, nameless.iloc[:, -1].to_numpy(), table, found)
        found, sums = found | copies, sums | copies
    sums |= found & (np.abs(shares - 1) < 1e-9)
    short, suspects = _short_totals(nameless, groupings, found, tables)
    for cells, order in tables if (found | short | suspects).any() else ():
        proved = country_and_provinces(cells, order, found | short | suspects)
        found, short, suspects = found | proved, short & ~proved, suspects & ~proved
        sums |= proved & (cells.sum(axis=1) == cells.sum(axis=1).max())
    found = found | short
    of_all = np.fmax.reduce([_share(t, ~found) for t in tables]) if tables else 0
    is_wide = np.where(short, nameless.all(axis=1), ~said & (of_all >= LEAST_SHARE))
    grand = found & (named.all(axis=1) | is_wide)
    held = np.nan_to_num(grand * of_all)
    exceeded = (held == held.max(initial=0)) & (held > 0) & (held < LEAST_OF_WHOLE)
    doubts = _doubts(names, short, suspects, held * exceeded)
    return Totals(found, sums, grand, suspects, exceeded, doubts)


def _groupings(texts: pd.DataFrame) -> dict[tuple[str, ...], Array]:
    """Each area's group by some of the columns, from the most of them to none."""
    columns = list(texts)
    subsets = (s for n in range(len(columns) - 1, 0, -1) for s in combinations(columns, n))
    groupings = {s: texts.groupby(list(s)).ngroup().to_numpy() for s in subsets}
    return groupings | {(): np.zeros(len(texts), int)}


def _named(texts: pd.DataFrame) -> tuple[Array, Array]:
    """Which labels may say a total, as (areas, columns), and the areas with the word itself."""
    labels = set(texts.to_numpy().ravel())
    said = [x for x in labels if is_total(x) or phrase(x) in phrases(_WHOLE_COUNTRY)]
    plain = [x for x in said if any("tota" in word for word in phrase(x))]
    named, blank = (texts.isin(x).to_numpy() for x in (said, [x for x in labels if not phrase(x)]))
    # The country's row often has "Total" for its province, and no district.
    return named | blank & named.any(axis=1, keepdims=True), texts.isin(plain).to_numpy().any(
        axis=1
    )


def _share(table: AreaCells, parts: Array) -> Array:
    """Each area's counts as a share of those of the parts; blank if either has none."""
    size = table.cells.sum(axis=1)
    return np.where(size > 0, size, np.nan) / (size[parts].sum() or np.nan)


def _shares_of_parts(
    texts: pd.DataFrame, named: Array, areas: Array, tables: Sequence[AreaCells]
) -> Array:
    """For a label that is `named` in some columns, the parts are the areas like it in the rest."""
    shares, labels = np.full(len(texts), np.nan), texts.to_numpy()
    for row in np.flatnonzero(named.any(axis=1)):
        parts = areas & ((labels == labels[row]) | named[row]).all(axis=1)
        if parts.any():
            # Without counts the name decides.
            share = np.fmax.reduce([np.nan, *(_share(table, parts)[row] for table in tables)])
            shares[row] = np.inf if np.isnan(share) else share
    return shares


def _copies_of_one_area(
    texts: pd.DataFrame, repeats: Array, table: AreaCells, found: Array
) -> Array:
    """Where provinces are listed, one that has a single district has that district's counts."""
    copies, order = np.zeros(len(found), bool), table.order[~found[table.order]]
    if found.sum() < 2:
        return copies
    rows = pd.DataFrame(table.cells[order]).join(texts.iloc[order, :-1].reset_index(drop=True))
    comes_last = found[table.order[-1]]
    twins = rows[rows.duplicated(keep=False)]
    pairs = [order[own.index] for _, own in twins.groupby(list(twins)) if len(own) == 2]
    # Many twins are made-up areas, not provinces.
    for pair in pairs if len(pairs) <= found.sum() and 2 * len(twins) <= len(rows) else ():
        if adds_up(table.cells[pair[0]], table.cells[pair[1]], 0):
            copies[pair[repeats[pair].argmax() if repeats[pair].any() else int(comes_last)]] = True
    return copies


def _short_totals(
    nameless: pd.DataFrame,
    groupings: dict[tuple[str, ...], Array],
    found: Array,
    tables: Sequence[AreaCells],
) -> tuple[Array, Array]:
    """Further totals, of which some areas are absent: those that are sure, and those in doubt."""
    sure, possible, settled = np.zeros((3, len(found)), bool)
    counts = [table.cells for table in tables]
    if any(adds_up(cells[found], cells[~found].sum(axis=0), len(found)).any() for cells in counts):
        # A total shows that the areas hold everyone once.
        return sure, possible
    for columns, group in groupings.items():
        if (rows := nameless.drop(columns=list(columns)).all(axis=1).to_numpy()).any():
            totals, doubted, areas = totals_of_groups(counts, found | sure, group, rows)
            sure, possible, settled = sure | totals, possible | doubted, settled | areas
    for cells, order in tables:
        possible |= (holder := holder_of_all(cells, ~(found | sure | possible)) & ~settled)
        listings = [rows := order[~holder[order]]]
        # A lone total may be the country, which would take the first provinces for its run.
        listings += [rows[~found[rows]]] * int(found.sum() == 1)
        # Where provinces have a column of their own, the names have said all that runs could.
        for rows in listings if nameless.shape[1] == 1 else ():
            for run in (rows, rows[::-1]):
                possible |= heads_of_runs(cells, run, found | sure)
    return sure, possible & ~sure


def _doubts(names: Array, short: Array, suspects: Array, of_all: Array) -> list[str]:
    """Signs that some people may still be counted twice, or not at all."""
    doubts, largest = [], of_all.max(initial=0)
    if largest:
        doubts.append(
            f"The areas add up to {1 / largest - 1:.0%} more than {names[of_all.argmax()]}. "
            "If some of them hold others, remove those rows, or their people are counted twice."
        )
    if short.any():
        doubts.append(
            f"{listed(names[short])} was taken for a total, as rows named like it are. If it is "
            "an area, give it a name of its own."
        )
    if suspects.any():
        doubts.append(
            f"{listed(names[suspects])} may be a total of the areas beside it, but is not their "
            "sum, and was counted as an area. If it is a total, name it Total, or its people are "
            "counted twice. If it is an area, the figures are right."
        )
    return doubts
