"""Counts of people by age, of one sex or of both, with their sampling error."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError, about, listed
from indirecta.estimation.estimate import Observed
from indirecta.estimation.matched_tables import MatchedTable
from indirecta.estimation.several_inputs import (
    independent_replicates,
    independent_sources,
    matching,
    shared_by,
)
from indirecta.inputs.population_sexes import sex_of_rows
from indirecta.inputs.populations import Populations
from indirecta.inputs.question import Question, Sample
from indirecta.labels.sexes import BOTH, FEMALE, MALE, SEXES, sex_labels

# The columns that `matched_tables` must look for.
PEOPLE_COLUMNS = ("population", "sex", "female", "male")
_PEOPLE = Question(forms=(("population",),), measure=dict)


@dataclass(frozen=True)
class HeadCount:
    """Arrays of (populations, ages), NaN where a group is missing."""

    people: Array
    # The real people behind weighted counts.
    sampled: Array
    is_open: Array
    replicates: Array | None

    def __add__(self, other: "HeadCount") -> "HeadCount":
        mine, theirs = self.replicates, other.replicates
        return HeadCount(
            self.people + other.people,
            self.sampled + other.sampled,
            self.is_open | other.is_open,
            None if mine is None or theirs is None else mine + theirs,
        )

    @property
    def sampled_share(self) -> Array:
        whole = np.ones(self.people.shape)
        return np.divide(self.sampled, self.people, out=whole, where=self.people > 0)


def observed_counts(**counts: HeadCount) -> Observed:
    """Poisson error in every count, which gives a share of them its binomial error.

    Counts that come with equally many replicates are taken to be from one sample.
    """
    people = {name: count.people for name, count in counts.items()}
    given = {name: c.replicates for name, c in counts.items() if c.replicates is not None}
    if not given:
        samples = {name: Sample(c.sampled_share, binomial=False) for name, c in counts.items()}
        return Observed(people, samples)
    if len(given) == len(counts) and len(set(map(len, given.values()))) == 1:
        return Observed(people, replicates=given)
    with np.errstate(all="ignore"):
        poisson = {
            name: independent_replicates(c.people, np.sqrt(c.people / c.sampled_share))
            for name, c in counts.items()
        }
    return independent_sources(people, poisson | given)


def column_count(
    table: MatchedTable,
    name: str,
    header: Any,
    ages: Array,
    rows: Array | None = None,
    *,
    keep_open: bool = False,
) -> HeadCount:
    """The people under one header."""
    question = replace(_PEOPLE, keeps_open_group=keep_open)
    survey = table.read(name, question, ages, {"population": header}, rows)
    people = survey.counts["population"]
    sampled = survey.counts.get("sample_size", people)
    return HeadCount(people, sampled, survey.grid.is_open, survey.replicates.get("population"))


def rows_by_sex(table: MatchedTable) -> dict[str, Array]:
    """The rows of each sex that a column `sex` holds, unless it tells populations apart."""
    header, ours = table.found.get("sex"), table.ours
    if header is None or header in ours.by:
        return {}
    other = Populations(table.frame, shared_by(ours, table.frame), ours.errors)
    other.notes = []
    with about("The population"):
        codes = sex_of_rows(other, header)
    matching(ours, other, "The population")
    return {sex: codes == code for code, sex in enumerate(SEXES) if (codes == code).any()}


def _places_by_sex(table: MatchedTable) -> dict[str, tuple[Any, Array | None]]:
    """The header and rows of each sex: by a column `sex`, or in columns such as `Hombres`."""
    if "population" in table.found and (rows := rows_by_sex(table)):
        return {sex: (table.found["population"], of_sex) for sex, of_sex in rows.items()}
    headers = [header for header in table.frame.columns if header not in table.ours.by]
    sexes = sex_labels(pd.DataFrame({"header": headers}, dtype=object), "header").tolist()
    found = {sex: h for sex, h in zip(sexes, headers, strict=True) if sexes.count(sex) == 1}
    found |= {sex: table.found[sex] for sex in SEXES[:BOTH] if sex in table.found}
    if "population" in table.found:
        found[SEXES[BOTH]] = table.found["population"]
    return {sex: (header, None) for sex, header in found.items() if sex}


def head_count(
    table: MatchedTable, ages: Array, sexes: Sequence[str] | None = None, *, keep_open: bool = False
) -> HeadCount:
    """The people of the first of `sexes` that the table has; by default, all whom it counts."""
    places = _places_by_sex(table)
    female, male, both = SEXES[FEMALE], SEXES[MALE], SEXES[BOTH]

    def count(sex: str) -> HeadCount:
        header, rows = places[sex]
        name = "The population" if sex == both else f"The {sex} population"
        return column_count(table, name, header, ages, rows, keep_open=keep_open)

    for sex in (both, female, male) if sexes is None else sexes:
        has_total = both in places and places[both][1] is None
        if sex == both and not has_total and female in places and male in places:
            note = "The sexes were added together" + ", and the rows for both were not used" * (
                both in places
            )
            table.ours.notes += [f"{note}."] * (f"{note}." not in table.ours.notes)
            return count(female) + count(male)
        if sex in places:
            return count(sex)
    whose = "" if sexes is None else " of both sexes" if sexes[0] == both else f" of {sexes[0]}s"
    raise InputError(
        f"The population{whose} is missing. Give the columns age, sex and population, or a column "
        f"for each sex, female and male. The data has: {listed(table.frame.columns)}."
    )
