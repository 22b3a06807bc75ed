"""The whole population of an analysis by area: a total that it holds, or else the areas' sum."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from indirecta.analysis.area_sums import Counted, counted, is_sum, sizes, summed
from indirecta.analysis.areas import Areas, area_names
from indirecta.analysis.run import Run
from indirecta.analysis.survey_file import Plan
from indirecta.arrays import Array
from indirecta.files.rows import is_total
from indirecta.labels.headers import phrase, phrases

_WHOLE_COUNTRY = (
    "national, nacional, country, whole country, all areas, país, todo el país, pays, "
    "ensemble du pays, todo o país"
)
# A total that falls this far short of the areas is that of some of them only.
_LEAST_SHARE = 0.98
_FIRST_STEPS = {"births": "fertility", "marital_status": "smam"}


class Whole(NamedTuple):
    """`areas` has each label's `name` and `role`, and whether the whole `lacks` rows of it."""

    plan: Plan
    areas: pd.DataFrame


def whole_population(plan: Plan, runs: list[Run]) -> Whole:
    """A label's role is "area", "whole" or "subtotal"."""
    areas = runs[0].areas
    tables = {
        (run.survey.name, question): counted(frame, question, areas.by, areas.place(frame))
        for run in runs
        for question, frame in run.tables.items()
    }
    named = _named_totals(areas)
    totals: Array = np.asarray(named.any(axis=1))
    totals |= _unnamed_total([table for table in tables.values() if table], ~totals)
    # One that is named in every column, or in none, can stand for the whole.
    grand = totals & (named.all(axis=1) | ~named.any(axis=1))
    is_whole, lacks = np.zeros(areas.size, bool), np.zeros(areas.size, bool)
    surveys = []
    for run in runs:
        own = {}
        for question, frame in run.tables.items():
            table, held = tables[run.survey.name, question], areas.holds(frame)
            faulty = np.zeros(areas.size, bool) | run.faulty.get(question, False)
            faulty |= run.faulty.get(_FIRST_STEPS.get(question, question), False)
            parts = held & ~totals
            total = _grand_total(table, grand & held & ~faulty, parts & ~faulty)
            if total is not None:
                own[question] = frame[areas.place(frame) == total].drop(columns=areas.by)
                is_whole[total] = True
            elif table and (parts & ~faulty).any():
                own[question], partial = summed(table, parts & ~faulty)
                lacks |= run.present() & ~totals & (partial | faulty | ~held)
        choices = {k: v for k, v in run.survey.choices.items() if not k.startswith("small_areas")}
        surveys += [replace(run.survey, tables=own, choices=choices)] * bool(own)
    roles = np.select([is_whole, totals], ["whole", "subtotal"], "area")
    listing = pd.DataFrame({"name": area_names(areas.labels, areas.by), "role": roles})
    return Whole(
        replace(plan, by=[], boundaries=None, surveys=surveys), listing.assign(lacks=lacks)
    )


def _named_totals(areas: Areas) -> Array:
    """For each area and each column that tells areas apart, whether its label says a total."""
    labels = areas.labels.loc[:, areas.labels.nunique() > 1]
    named = np.zeros((areas.size, max(labels.shape[1], 1)), bool)
    for place, column in enumerate(labels):
        said = {
            x: is_total(x) or phrase(str(x)) in phrases(_WHOLE_COUNTRY) for x in set(labels[column])
        }
        named[:, place] = labels[column].map(said).to_numpy(bool)
    parts = labels[~named.any(axis=1)]
    for row in np.flatnonzero(named.any(axis=1)):
        # A province's total stands for the province, if none of its districts is there.
        others = labels.columns[~named[row]]
        named[row] &= (parts[others] == labels.iloc[row][others]).all(axis=1).any()
    return named


def _unnamed_total(tables: list[Counted], parts: Array) -> Array:
    """A country under its own name is known by its counts, which are the sum of the rest."""
    found = np.zeros(len(parts), bool)
    for table in tables:
        largest = int((sizes(table, len(parts)) * parts).argmax())
        found[largest] |= is_sum(table, largest, parts)
    return found


def _grand_total(table: Counted | None, candidates: Array, parts: Array) -> int | None:
    if table is None:
        return int(candidates.argmax()) if candidates.sum() == 1 else None
    size = sizes(table, len(parts))
    largest = int((size * candidates).argmax())
    covers = candidates[largest] and size[largest] >= _LEAST_SHARE * size[parts].sum()
    return largest if covers else None
