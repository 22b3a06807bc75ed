"""The whole population of an analysis by area: a total that it holds, or else the areas' sum."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from indirecta.analysis.area_sums import Counted, area_cells, counted, sizes, summed
from indirecta.analysis.areas import area_names
from indirecta.analysis.chain import FIRST_STEPS
from indirecta.analysis.run import Run
from indirecta.analysis.survey_file import Plan
from indirecta.arrays import Array
from indirecta.errors import listed
from indirecta.methods.small_areas.area_totals import LEAST_OF_WHOLE, find_totals


class Whole(NamedTuple):
    """`areas` is the table that an Analysis has under that name."""

    plan: Plan
    areas: pd.DataFrame
    warnings: list[str]

    @property
    def roles(self) -> Array:
        return self.areas["role"].to_numpy(object)

    @property
    def is_area(self) -> Array:
        return self.roles == "area"


def whole_population(plan: Plan, runs: list[Run]) -> Whole:
    """A label's role is "area", "whole" or "subtotal"."""
    areas = runs[0].areas
    tables = {
        (run.survey.name, question): counted(frame, question, areas.by, areas.place(frame))
        for run in runs
        for question, frame in run.tables.items()
    }
    counts = [area_cells(table, areas.size) for table in tables.values() if table]
    totals, add_up, grand, suspects, exceeded, doubts = find_totals(areas.labels, counts)
    is_whole, lacks, unmatched = np.zeros((3, areas.size), bool)
    surveys = []
    for run in runs:
        own = {}
        for question, frame in run.tables.items():
            table, held = tables[run.survey.name, question], areas.holds(frame)
            faulty = np.zeros(areas.size, bool) | run.faulty.get(question, False)
            faulty |= run.faulty.get(FIRST_STEPS.get(question, question), False)
            parts = held & ~totals
            total = _grand_total(table, grand & held & ~faulty, parts & ~faulty)
            if total is not None:
                own[question] = frame[areas.place(frame) == total].drop(columns=areas.by)
                is_whole[total] = True
            elif table and (parts & ~faulty).any():
                own[question], partial = summed(table, parts & ~faulty)
                lacks |= run.present() & ~totals & (partial | faulty | ~held)
                unmatched |= held & totals & ~add_up & ~grand
        choices = {k: v for k, v in run.survey.choices.items() if not k.startswith("small_areas")}
        surveys += [replace(run.survey, tables=own, choices=choices)] * bool(own)
    roles = np.select([is_whole, totals], ["whole", "subtotal"], "area")
    listing = pd.DataFrame({"name": area_names(areas.labels, areas.by), "role": roles})
    if unmatched.any():
        doubts.append(
            f"{listed(listing['name'][unmatched])} is not the sum of its areas, and the whole "
            "lacks the people of any that are absent. Add their rows, or a total of all areas."
        )
    whole = replace(plan, by=[], boundaries=None, surveys=surveys)
    doubt = np.select([suspects, exceeded], ["may_be_total", "below_its_areas"], "")
    return Whole(whole, listing.assign(lacks=lacks | unmatched, doubt=doubt), doubts)


def _grand_total(table: Counted | None, candidates: Array, parts: Array) -> int | None:
    if table is None:
        return int(candidates.argmax()) if candidates.sum() == 1 else None
    size = sizes(table, len(parts))
    largest = int((size * candidates).argmax())
    covers = candidates[largest] and size[largest] >= LEAST_OF_WHOLE * size[parts].sum()
    return largest if covers else None
