"""Add cells up into the table that an estimator takes."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.inputs.populations import Populations
from indirecta.labels.ages import age_label
from indirecta.records.age_labels import label_ages
from indirecta.records.coding import Coding
from indirecta.records.jackknife import Jackknife
from indirecta.records.query import COUNTED, NOT_STATED, OPEN_DURATION
from indirecta.results.replicates import replicate_frame

_DEAD = ("dead", "dead_undated")
_WOMEN = ("childless", "mother", *NOT_STATED)
_MOTHERS = ("mother",)


class Column(NamedTuple):
    """The sum of one of the cells' amounts over some outcomes."""

    outcomes: tuple[str, ...]
    amount: str = "total"
    # Whether the women that an ever-married sample did not interview belong in it.
    has_never_married: bool = False


_KIN = {"alive": Column(("alive",)), "dead": Column(_DEAD)}
_PARITY = {
    "women": Column(_WOMEN, has_never_married=True),
    "not_stated": Column(NOT_STATED),
    "childless": Column(("childless",), has_never_married=True),
    "children_born": Column(_MOTHERS, "sum_children_born"),
}
_SURVIVING = {"children_surviving": Column(_MOTHERS, "sum_children_surviving")}
COLUMNS = {
    "kin": _KIN | {"not_stated": Column(("not_stated",))},
    "death_year": {"dead": _KIN["dead"], "alive": _KIN["alive"]},
    "children": _PARITY | _SURVIVING,
    "first_birth": {"women": Column(_MOTHERS), "children_born": _PARITY["children_born"]}
    | _SURVIVING,
    "relatives": {
        name: Column(("respondent",), f"sum_{name}") for name in ("alive", "dead", "not_stated")
    },
    "births": {
        **_PARITY,
        "births": Column(_MOTHERS, "sum_births"),
        "first_births": Column(_MOTHERS, "sum_first_births"),
        # The estimators take these women out of the rates, so their births stand apart.
        "births_left_out": Column(("parity_not_stated",), "sum_births"),
    },
    "marital_status": {
        "respondents": Column(("single", "ever_married", "not_stated"), has_never_married=True),
        "single": Column(("single",), has_never_married=True),
        "not_stated": Column(("not_stated",)),
    },
    "population": {"population": Column(("population",))},
}


def _whom(coding: Coding) -> dict[str, str]:
    """The column that lets an estimator refuse the table if it is asked about other kin."""
    topic = coding.topic
    if topic.answers == ("spouse_alive",):
        return {"spouse": "wife" if topic.sex == "male" else "husband"}
    if topic.relative in ("sister", "brother"):
        return {"sibling": topic.relative}
    whose = "".join(topic.answers).removesuffix("_alive")
    return {"parent": whose} if whose in ("mother", "father") else {}


def _grouped_by(coding: Coding) -> str:
    return "years_since_first_birth" if coding.topic.kind == "first_birth" else "age"


def output_names(coding: Coding) -> list[str]:
    topic = coding.topic
    extra = ["sex"] * topic.by_sex + ["death_year"] * (topic.kind == "death_year")
    return [*extra, *_whom(coding), _grouped_by(coding), *COLUMNS[topic.kind], "sample_size"]


class Table:
    """Groups are a population's ages (of one sex, where the table has sex); most are one row."""

    def __init__(self, cells: pd.DataFrame, coding: Coding, populations: Populations) -> None:
        self.cells, self.coding, self.populations = cells, coding, populations
        self.counted = np.flatnonzero(cells["outcome"].isin(COUNTED))
        self.kept = kept = cells.iloc[self.counted]
        self.answered = ~kept["outcome"].isin(NOT_STATED).to_numpy()
        sex = kept["detail"].to_numpy() if coding.topic.by_sex else 0
        place = (kept["population"].to_numpy() * 2 + sex) * 1000 + kept["lower"].to_numpy()
        places = np.unique(place)
        if coding.topic.kind == "population":
            # Nobody of an age is a count of zero, where for a question it is no data.
            ages = np.unique(np.append(places % 1000, np.arange(0, (places % 1000).max(), 5)))
            places = (np.unique(places // 1000)[:, None] * 1000 + ages).ravel()
        self.group = np.searchsorted(places, place)
        self.groups = pd.DataFrame(
            {"population": places // 2000, "sex": places // 1000 % 2, "lower": places % 1000}
        )
        self.row, self.group_of_row, self.years = self._rows()

    def _group_labels(self, open_age: int) -> Array:
        topic, groups = self.coding.topic, self.groups
        if topic.kind == "first_birth":
            names = {
                x: age_label(x, 5 if x < OPEN_DURATION else np.inf) for x in {*groups["lower"]}
            }
            return groups["lower"].map(names).to_numpy(object)
        asked = np.zeros(len(self.cells), dtype=bool)
        asked[self.counted[self.answered]] = True
        # At any age, the never married are not asked about a spouse, nor the childless a birth.
        if of_some := topic.answers == ("spouse_alive",) or topic.relative == "child":
            asked |= (self.cells["outcome"] == "not_asked").to_numpy()
        ever_married = of_some or bool(np.any(self.kept.get("sum_never_married", 0) > 0))
        ever_married |= topic.kind == "relatives" and self.coding.preset.women_only
        ages, notes = label_ages(
            self.cells, asked, groups, open_age, topic.kind == "population", ever_married
        )
        self.populations.notes += notes
        return ages

    def frame(self, open_age: int) -> pd.DataFrame:
        topic, groups = self.coding.topic, self.groups
        of_row = self.group_of_row
        population = groups["population"].to_numpy()[of_row]
        columns = self.populations.labels(population)
        if topic.by_sex:
            columns["sex"] = np.array(["male", "female"], dtype=object)[groups["sex"]]
        columns[_grouped_by(self.coding)] = self._group_labels(open_age)[of_row]
        if topic.kind == "death_year":
            columns["death_year"] = self.years
        counts = {name: self._total(name, amounts) for name, amounts in self._amounts().items()}
        counts["sample_size"] = self._sample_size()[of_row]
        whole = not {"weight", "all_women_factor"} & set(self.coding.headers)
        for name, values in counts.items():
            if self.populations.rejected.any():
                columns[name] = np.where(self.populations.rejected[population], np.nan, values)
            else:
                columns[name] = values.round().astype(np.int64) if whole else values
        return pd.DataFrame(columns | _whom(self.coding))

    def replicates(self) -> list[pd.DataFrame]:
        amounts, rows = self._amounts(), len(self.group_of_row)
        design = Jackknife(self.cells, rows * len(amounts))
        telling = self.answered & np.asarray(self.kept.get("answers_squares", 1) > 0)
        behind = design.clusters_behind(
            self.group[telling], self.counted[telling], len(self.groups)
        )
        blank = (behind == 1) | self.populations.rejected[self.groups["population"]]
        frames = []
        for name, values in amounts.items():
            where, size, of_row = self._layout(name)
            replicates = design.replicates(where, self.counted, values, size)[:, of_row]
            replicates[:, blank[self.group_of_row]] = np.nan
            frames.append(replicate_frame(name, replicates))
        self.populations.notes.append(design.describe())
        self.populations.warnings += design.doubts()
        if alone := (behind == 1).sum():
            self.populations.warnings.append(
                f"In {alone:,} of the age groups all answers come from one cluster, which shows no "
                "variance, so their replicates and standard errors are blank."
            )
        return frames

    def _rows(self) -> tuple[Array, Array, Array]:
        """Each cell's row, each row's group and, for deaths, each row's year."""
        every_group = np.arange(len(self.groups))
        if self.coding.topic.kind != "death_year":
            return self.group, every_group, np.empty(0)
        unknown = 9999
        dead = self.kept["outcome"].isin(_DEAD).to_numpy()
        year = self.kept["detail"].to_numpy()
        place = self.group * 10_000 + np.where(year == 0, unknown, year)
        no_deaths = np.setdiff1d(every_group, self.group[dead])
        places = np.union1d(place[dead], no_deaths * 10_000 + unknown)
        years = np.where(places % 10_000 == unknown, np.nan, places % 10_000)
        return np.where(dead, np.searchsorted(places, place), 0), places // 10_000, years

    def _layout(self, name: str) -> tuple[Array, int, Array | slice]:
        """Where each cell adds to a column, how many totals it has, and each row's total."""
        if name == "dead":
            return self.row, len(self.group_of_row), slice(None)
        return self.group, len(self.groups), self.group_of_row

    def _total(self, name: str, amounts: Array) -> Array:
        where, size, of_row = self._layout(name)
        return np.bincount(where, amounts, size)[of_row]

    def _amounts(self) -> dict[str, Array]:
        """What each cell adds to each column that the data allows."""
        kept, amounts = self.kept, {}
        has_parity = "children_born" in self.coding.headers
        for name, column in COLUMNS[self.coding.topic.kind].items():
            of_parity = self.coding.topic.kind == "births" and name not in ("women", "births")
            if column.amount not in kept or (of_parity and not has_parity):
                continue
            values = np.where(kept["outcome"].isin(column.outcomes), kept[column.amount], 0.0)
            if column.has_never_married and "sum_never_married" in kept:
                values = values + kept["sum_never_married"].to_numpy()
            amounts[name] = values / self.coding.weight_unit
        return amounts

    def _sample_size(self) -> Array:
        """Kish's effective sample behind those who answered: (sum of w)^2 / sum of w^2."""

        def summed(name: str) -> Array:
            values = self.kept[name].to_numpy(float) * self.answered
            return np.bincount(self.group, values, len(self.groups))

        total, squares = summed("total"), summed("squares")
        if "answers_squares" in self.kept:
            total, squares = summed("sum_alive") + summed("sum_dead"), summed("answers_squares")
        # The never married stand for women of the same households, who are sample too.
        women = total + summed("sum_never_married") if "sum_never_married" in self.kept else total
        return np.divide(total, squares, out=np.zeros(len(total)), where=squares > 0) * women
