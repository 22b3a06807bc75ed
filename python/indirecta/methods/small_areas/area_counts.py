"""Read one question's counts for many areas: the deaths, and the people reported on."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError, listed
from indirecta.inputs.frames import as_frame
from indirecta.inputs.question import Question
from indirecta.inputs.survey import Survey, read_survey
from indirecta.labels.attrs import GROUPS
from indirecta.methods.adult.kin import KIN_SURVIVAL
from indirecta.methods.adult.siblings import SIBLING_SURVIVAL
from indirecta.methods.child.children import CHILDREN
from indirecta.methods.small_areas.area_totals import AreaCells, Totals, find_totals
from indirecta.options import as_list


@dataclass(frozen=True)
class Relatives:
    """Whose deaths are reported: the age groups that can be pooled, and those that usually are."""

    question: Question
    index: str
    title: str
    possible_ages: range
    usual_ages: range


RELATIVES = {
    "children": Relatives(CHILDREN, "q0_5", "Child mortality", range(15, 50, 5), range(20, 35, 5)),
    "mother": Relatives(
        KIN_SURVIVAL, "q15_60", "Women's mortality", range(5, 65, 5), range(15, 40, 5)
    ),
    "father": Relatives(
        KIN_SURVIVAL, "q15_60", "Men's mortality", range(5, 65, 5), range(15, 40, 5)
    ),
    "sister": Relatives(
        SIBLING_SURVIVAL, "q15_60", "Women's mortality", range(20, 50, 5), range(20, 50, 5)
    ),
    "brother": Relatives(
        SIBLING_SURVIVAL, "q15_60", "Men's mortality", range(20, 50, 5), range(20, 50, 5)
    ),
}


@dataclass(frozen=True)
class AreaCounts:
    """Arrays of (areas, ages), with 0 people where a group is missing."""

    survey: Survey
    share_dead: Array
    # The people reported on, as the table weights them and as they were sampled.
    weighted: Array
    sampled: Array
    # Each area's region, numbered from 0, and the columns that name it.
    region: Array
    within: list[str]

    def without(self, areas: Array) -> "AreaCounts":
        """The same, with nobody counted in these areas."""
        kept = ~areas[:, None]
        return replace(self, weighted=self.weighted * kept, sampled=self.sampled * kept)


def read_areas(data: Any, question: str, by: Any, within: Any, **reading: Any) -> AreaCounts:
    """The areas' counts, without any rows that are the sum of other areas."""
    frame, relatives = as_frame(data), RELATIVES[question]
    within = as_list(within)
    named = as_list(frame.attrs.get(GROUPS) if by is None else by)
    if not set(named) - set(within):
        raise InputError(
            "by must name the column of the areas, and within that of their regions.", argument="by"
        )
    subject = "" if question == "children" else question

    def read(rows: pd.DataFrame) -> AreaCounts:
        ages = np.array(relatives.possible_ages)
        survey = read_survey(
            rows, relatives.question, ages, by=[*within, *named], subject=subject, **reading
        )
        return _counted(survey, within)

    counts = read(frame)
    totals, sums, *_, doubts = _totals(counts)
    if totals.any():
        earlier = counts.survey.populations
        if earlier.frame.shape != frame.shape:
            # The table was reshaped, and its columns have new names.
            reading["columns"] = counts.survey.headers
        counts = read(earlier.frame[~totals[earlier.of_row]]) if not totals.all() else counts
        populations = counts.survey.populations
        for found, said, reason in (
            (sums, populations.notes, "as the sum of other areas"),
            (totals & ~sums, populations.warnings, "as a total, but is not the sum of its areas"),
        ):
            if found.any():
                names = listed(map(earlier.name, np.flatnonzero(found).tolist()))
                said.append(f"{names} was left out {reason}.")
    if counts.survey.populations.size < 2 or totals.all():
        raise InputError("Shrinking needs at least two areas, besides any total.")
    counts.survey.populations.warnings.extend(doubts)
    return counts


def _counted(survey: Survey, within: list[str]) -> AreaCounts:
    measures, samples = survey.measures(), survey.samples()
    if not samples:
        raise InputError(
            "Shrinking needs to know how many people each area's proportions rest on. Give "
            "counts, or a column sample_size."
        )
    name = "proportion_dead" if "proportion_dead" in measures else "proportion_alive"
    dead = measures[name] if name == "proportion_dead" else 1 - measures[name]
    weighted, sampled = survey.question.samples(survey.counts)[name].size, samples[name].size
    known = np.isfinite(dead) & (sampled > 0)
    region = np.zeros(survey.populations.size, dtype=np.intp)
    if within:
        labels = pd.DataFrame(survey.populations.labels())[within]
        region = labels.groupby(within, dropna=False, observed=True).ngroup().to_numpy(np.intp)
    dead, weighted, sampled = (np.where(known, values, 0) for values in (dead, weighted, sampled))
    return AreaCounts(survey, dead, weighted, sampled, region, within)


def _totals(counts: AreaCounts) -> Totals:
    populations = counts.survey.populations
    cells = np.hstack([counts.weighted, counts.weighted * counts.share_dead])
    table = AreaCells(cells, pd.unique(populations.of_row))
    return find_totals(pd.DataFrame(populations.labels()), [table])
