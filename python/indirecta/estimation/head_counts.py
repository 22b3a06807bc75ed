"""Counts of people by age, of one sex or of both, with their sampling error."""

from collections.abc import Callable, Sequence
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
    source_populations,
)
from indirecta.inputs.frames import as_frame
from indirecta.inputs.population_sexes import sex_of_rows
from indirecta.inputs.populations import Populations
from indirecta.inputs.question import Question, Sample
from indirecta.inputs.tidy import Need, having
from indirecta.labels.ages import OLDEST
from indirecta.labels.sexes import BOTH, FEMALE, MALE, SEXES, sex_labels
from indirecta.options import as_list
from indirecta.results.result import Result

# The columns that `matched_tables` must look for.
PEOPLE_COLUMNS = ("population", "sex", "female", "male")
EVERY_GROUP = np.arange(0, OLDEST + 1, 5)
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
        """The sum has the younger of the two open groups."""
        place = np.minimum(self.open_place, other.open_place)
        one, two = self.pooled(place), other.pooled(place)
        mine, theirs = one.replicates, two.replicates
        return HeadCount(
            one.people + two.people,
            one.sampled + two.sampled,
            one.is_open,
            None if mine is None or theirs is None else mine + theirs,
        )

    def _changed(self, change: Callable[[Array], Array], is_open: Array) -> "HeadCount":
        replicates = None if self.replicates is None else change(self.replicates)
        return HeadCount(change(self.people), change(self.sampled), is_open, replicates)

    def at(self, places: Array) -> "HeadCount":
        """Only these places on the axis of ages."""
        return self._changed(lambda values: values[..., places], self.is_open[:, places])

    def without_gaps(self) -> "HeadCount":
        return self._changed(np.nan_to_num, self.is_open)

    def pooled(self, place: Array) -> "HeadCount":
        """With an open group from `place` on, (populations, 1), which is not after its own."""
        groups, own = np.arange(self.people.shape[-1]), self.open_place

        def pool(values: Array) -> Array:
            total = np.where((groups >= place) & (groups <= own), values, 0).sum(-1, keepdims=True)
            return np.where(groups < place, values, np.where(groups == place, total, np.nan))

        return self._changed(pool, groups == place)

    @property
    def open_place(self) -> Array:
        """Where the open group is, (populations, 1); beyond the last place if there is none."""
        groups = self.is_open.shape[-1]
        return np.where(self.is_open, np.arange(groups), groups).min(axis=1, keepdims=True)

    @property
    def last_closed(self) -> Array:
        """The place of the last closed group that was counted, or -1."""
        closed = ~np.isnan(self.people) & ~self.is_open
        return np.where(closed, np.arange(closed.shape[-1]), -1).max(axis=1, keepdims=True)

    @property
    def sampled_share(self) -> Array:
        whole = np.ones(self.people.shape)
        return np.divide(self.sampled, self.people, out=whole, where=self.people > 0)


def read_people(
    data: Any, by: Any, errors: str, columns: Any, *forms: tuple[str, ...]
) -> tuple[Populations, Any]:
    """The populations of a table of people in any layout, and what is left of `columns`.

    `forms` are the method's own sets of columns that would do.
    """
    if not isinstance(data, Result):
        usual = [("sex", "population"), ("population",), ("female",), ("male",)]
        data, columns = having(as_frame(data), Need([*forms, *usual], as_list(by), columns))
    return source_populations(data, by, errors), columns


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
    table.account.take({"sex": header})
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


def sexes_counted(table: MatchedTable) -> set[str]:
    """The sexes that a table tells apart; "both" for a population of no stated sex."""
    return set(_places_by_sex(table))


def _mixes_sexes(table: MatchedTable, places: dict[str, tuple[Any, Array | None]]) -> bool:
    """Whether any population has rows of more than one sex."""
    by_rows = [rows for _, rows in places.values() if rows is not None]
    if len(by_rows) < 2:
        return False
    other = Populations(table.frame, shared_by(table.ours, table.frame))
    has = [np.bincount(other.of_row, rows, other.size) > 0 for rows in by_rows]
    return bool((np.sum(has, axis=0) > 1).any())


def head_count(
    table: MatchedTable, ages: Array, sexes: Sequence[str] | None = None, *, keep_open: bool = False
) -> HeadCount:
    """The people of the first of `sexes` that the table has; by default, all whom it counts."""
    places = _places_by_sex(table)
    if sexes is None and "population" in table.found and not _mixes_sexes(table, places):
        places = {SEXES[BOTH]: (table.found["population"], None)}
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
        f"for each sex, female and male. The data has: {listed(table.frame.columns)}.",
        lacks_columns=True,
    )
