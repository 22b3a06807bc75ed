"""Add a history's cells up by population, with their replicates, and account for the records."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.inputs.populations import Populations
from indirecta.labels.attrs import NOTES, VALUE_LABELS
from indirecta.records.history_cells import Reader
from indirecta.records.history_design import Labels
from indirecta.records.history_presets import OTHER_CALENDARS
from indirecta.records.history_query import Count
from indirecta.records.jackknife import Jackknife
from indirecta.records.windows import middle_of

# A greater share of records than this shows a misread column, not slips.
_MOST_LEFT_OUT = {"impossible": 0.05, "impossible_event": 0.05, "lost_event": 0.5}
_MOST_LOST = 0.05
_EVENTS = ("event", "lost_event", "impossible_event")


@dataclass(frozen=True)
class Cells:
    """What one count found."""

    reader: Reader
    count: Count
    frame: pd.DataFrame

    def taken_as(self, *outcomes: str) -> Array:
        return self.frame["rule"].isin(self.count.taken_as(*outcomes)).to_numpy()

    def records(self, *outcomes: str) -> int:
        return int(self.frame["records"][self.taken_as(*outcomes)].sum())


@dataclass(frozen=True)
class Sum:
    """Amounts that some of the cells add to some of a population's `width` totals."""

    cell: Array
    place: Array
    amount: Array
    width: int


class Totals:
    """`found` starts with the count of the respondents, which dates the survey."""

    def __init__(self, found: Sequence[Cells], labels: Labels) -> None:
        self.found, self.labels = found, labels
        names = [*labels.headers[labels.files[0]], "records"]
        frames = [cells.frame[names] for cells in found if len(cells.frame)]
        self._cells = pd.concat(frames, ignore_index=True)
        self._first = np.cumsum([0, *(len(cells.frame) for cells in found)])
        self._counted = np.concatenate([cells.taken_as() for cells in found])
        areas = self._cells[list(labels.areas)].rename(columns=labels.areas)
        attrs = labels.files[0].source.attrs
        areas.attrs = {key: attrs[key] for key in (NOTES, VALUE_LABELS) if key in attrs}
        self.populations = Populations(areas, list(labels.areas.values()), labels.options.errors)
        self.sums: dict[str, Sum] = {}
        self.share_lost = np.zeros((self.populations.size, 1))
        for cells, first in zip(found, self._first, strict=False):
            self._account(cells, first)
            self._gather(cells, first)
        self._note_unconfirmed()
        self._design, self._design_columns = labels.design(self._cells, self._counted)
        self._refuse_strangers()
        self.in_other_calendar = self._check_samples()

    def has(self, name: str) -> bool:
        return name in self.sums

    def total(self, name: str) -> Array:
        """(populations, totals)."""
        row, size = self._rows(self.sums[name])
        return (
            np.bincount(row, self.sums[name].amount, size).reshape(self.populations.size, -1) * 1.0
        )

    def stack(self, name: str) -> Array:
        """The weighted totals and then any replicates, as (copies, populations, totals)."""
        total, one = self.total(name), self.sums[name]
        stack = total[None]
        if self._jackknife is not None:
            jackknife, alone = self._jackknife
            row, size = self._rows(one)
            copies = jackknife.replicates(row, one.cell, one.amount, size).reshape(-1, *total.shape)
            copies[:, alone] = np.nan
            stack = np.concatenate([stack, copies])
        return stack / self.labels.files[0].weight_unit

    @property
    def effective_share(self) -> Array:
        """What turns a weighted total into Kish's effective sample: sum of w / sum of w^2."""
        return self._mean("total", "squares") * self.labels.files[0].weight_unit

    @property
    def survey_date(self) -> Array:
        """The weighted mean date of the interviews; blank if the records have none."""
        month = self._mean("interview")
        return middle_of(np.where(month == 0, np.nan, month))

    @property
    def window_dates(self) -> Array:
        return middle_of(self._mean("middle"))

    def _mean(self, name: str, weight: str = "total") -> Array:
        with np.errstate(all="ignore"):
            return self.total(name) / self.total(weight)

    def _rows(self, one: Sum) -> tuple[Array, int]:
        row = self.populations.of_row[one.cell] * one.width + one.place
        return row, self.populations.size * one.width

    def _gather(self, cells: Cells, first: int) -> None:
        counted = np.flatnonzero(cells.taken_as())
        for name, each in cells.count.sums.totals.items():
            columns = [f"{name}__{place}" for place in range(len(each))]
            amounts = cells.frame[columns].iloc[counted].to_numpy(float)
            cell, place = amounts.nonzero()
            self.sums[name] = Sum(first + counted[cell], place, amounts[cell, place], len(each))

    def _account(self, cells: Cells, first: int) -> None:
        """Refuse what cannot be read, and say how many records each rule left out."""
        count, frame, populations = cells.count, cells.frame, self.populations
        noun, of_cell = count.listed.noun, populations.of_row[first : first + len(frame)]
        taken = frame.groupby("rule")["records"].sum()
        lines: dict[str, int] = {}
        for number, records in taken.items():
            rule = count.rules[number]
            where = np.isin(np.arange(populations.size), of_cell[frame["rule"] == number])
            if rule.outcome == "undeclared":
                message = cells.reader.undeclared(count, number, records)
                populations.reject(where, lambda _, text=message: text)
            if not rule.variable:
                continue
            fault = f"{count.header(rule.variable)} is {rule.reason or 'undeclared'}"
            lines[fault] = lines.get(fault, 0) + records
            among = cells.records(*_EVENTS) if rule.outcome in _EVENTS else taken.sum()
            said = f"For {records:,} of the {noun}, {fault}."
            if records > _MOST_LEFT_OUT.get(rule.outcome, 1) * among:
                message = f"{said} Check that the columns are the right ones, in the right units."
                populations.reject(where, lambda _, text=message: text)
            elif rule.outcome.startswith("impossible") or (
                rule.outcome == "lost" and records > _MOST_LOST * among
            ):
                populations.warnings.append(f"{said} They were left out.")
        weight = count.header("weight") if "weight" in count.shared else ""
        weighted = f", weighted by {weight}" if weight else ", without weights"
        weighted *= count.of_rows
        populations.notes += [
            f"Of {taken.sum():,} {noun}, {cells.records():,} were counted{weighted}.",
            *(f"Left out: {n:,} {noun} where {fault}." for fault, n in lines.items()),
        ]
        if not cells.records() and not populations.rejected.any():
            raise InputError(" ".join([f"No {noun} are left to count.", *populations.notes]))
        events, lost = (
            np.bincount(of_cell, frame["records"] * cells.taken_as(*kinds), populations.size)
            for kinds in (_EVENTS, _EVENTS[1:])
        )
        self.share_lost = np.maximum(self.share_lost, (lost / np.maximum(events, 1))[:, None])

    def _note_unconfirmed(self) -> None:
        file = self.labels.files[0]
        unsure = [
            cells.count.header(name)
            for cells in self.found
            for name in file.preset.unconfirmed
            if name in cells.count.own and name not in file.mapped
        ]
        if unsure:
            self.populations.notes.append(
                f"The preset's names and codes for {', '.join(unsure)} are unconfirmed. Check them "
                "in your codebook."
            )

    def _refuse_strangers(self) -> None:
        """Rows of another file must belong to the respondents' populations and clusters."""
        if len(self.labels.files) == 1:
            return
        places = self._design.assign(population=self.populations.of_row)
        place = places.groupby(list(places.columns), dropna=False).ngroup().to_numpy()
        own = slice(self._first[1])
        self.populations.reject_rows(
            self._counted & ~np.isin(place, place[own][self._counted[own]]),
            lambda _: (
                "Some rows are in an area or cluster where women has nobody. Give files of the "
                "same survey, with the same labels."
            ),
        )

    def _check_samples(self) -> Array:
        """Returns the populations whose months are of another calendar."""
        populations, foreign = self.populations, np.zeros((self.populations.size, 1), dtype=bool)
        for (name,) in self.labels.sample:
            samples = self._cells[name]
            if samples.groupby(populations.of_row).nunique().max() > 1:
                header = self.labels.headers[self.labels.files[0]][name]
                populations.warnings.append(
                    f"The records are of several surveys. To keep them apart, add {header!r} to by."
                )
            if (
                self.labels.options.calendar_offset is None
                and "interview_date" in self.found[0].count.shared
            ):
                theirs = samples.astype(str).str.startswith(OTHER_CALENDARS).to_numpy(bool)
                foreign[populations.of_row[theirs]] = True
        return foreign

    @cached_property
    def _jackknife(self) -> tuple[Jackknife, Array] | None:
        """The design, and the populations that lie in one cluster."""
        populations = self.populations
        if "cluster" not in self._design:
            populations.notes.append(
                "There are no clusters, so the standard errors are those of a simple random sample."
            )
            return None
        widths = sum(one.width for name, one in self.sums.items() if not name.startswith("sample"))
        jackknife = Jackknife(self._design, populations.size * widths)
        counted = np.flatnonzero(self._counted)
        alone = (
            jackknife.clusters_behind(populations.of_row[counted], counted, populations.size) == 1
        )
        described = jackknife.describe().replace(
            "replicate columns are", "standard errors are from"
        )
        populations.notes.append(f"{described} The design is {' and '.join(self._design_columns)}.")
        populations.warnings += jackknife.doubts()
        if alone.any():
            populations.warnings.append(
                f"{alone.sum():,} of the populations lie in one cluster, which shows no variance, "
                "so their standard errors are blank."
            )
        return jackknife, alone
