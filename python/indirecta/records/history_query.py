"""Turn wide or long histories into one row for each person listed, and add those up into cells.

It is written once for every engine. The records arrive under our own column names, so no text of
the user's can reach a query as a name.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import narwhals as nw

from indirecta.errors import InputError
from indirecta.records.exposure import Sums
from indirecta.records.fields import Rule
from indirecta.records.history_file import PLAIN, Headers, HistoryFile
from indirecta.records.history_rules import (
    COUNTED,
    Listed,
    Record,
    respondent_columns,
    respondent_rules,
)
from indirecta.records.part_reader import Frame


def _key(name: str, number: int) -> str:
    return name if number == PLAIN else f"{name}__{number}"


def _holds_numbers(kind: Any) -> bool:
    """A column with nothing in it has no known type."""
    return bool(kind.is_numeric() or kind in (nw.Boolean, nw.Unknown))


def _first_that_fits(rules: Sequence[Rule]) -> nw.Expr:
    number: Any = nw.lit(len(rules), nw.Int32)
    for position, rule in reversed(list(enumerate(rules))):
        number = nw.when(rule.fits).then(nw.lit(position, nw.Int32)).otherwise(number)
    return number


@dataclass
class Count:
    """One pass over a file: over its rows or, with `of_rows` false, the people that they list.

    `shared` are the columns of the row's respondent, and `month` that of the interview where no
    column gives it.
    """

    file: HistoryFile
    shared: Headers
    month: int | None
    listed: Listed
    sums: Sums = field(default_factory=Sums)
    of_rows: bool = False

    def __post_init__(self) -> None:
        self.own = self.file.headers(self.listed.needs, self.listed.may_have)
        self.numbers = sorted({n for found in self.own.values() for n in found}) or [PLAIN]
        if PLAIN in self.numbers and len(self.numbers) > 1:
            plain = next(found[PLAIN] for found in self.own.values() if PLAIN in found)
            raise InputError(
                f"Column {plain!r} has no number, but others of the {self.listed.noun} have. Give "
                "numbered columns for all their variables, or one row for each of them."
            )

    @property
    def headers(self) -> dict[str, Any]:
        """Each column that is read, under our name for it."""
        found = self.shared | self.own
        return {_key(name, n): header for name in found for n, header in found[name].items()}

    def header(self, name: str) -> str:
        """How a message names a variable's columns."""
        first, *others = (self.shared | self.own)[name].values()
        return repr(first) + (f" to {others[-1]!r}" if others else "")

    @cached_property
    def rules(self) -> list[Rule]:
        """Their order and outcomes, which do not depend on the columns' types."""
        is_text = dict.fromkeys(self.shared | self.own, False)
        return self._rules(Record(self.file, is_text, self.month))

    def _rules(self, record: Record) -> list[Rule]:
        first = list(respondent_rules(record)) if self.of_rows else []
        return [*first, *self.listed.rules(record), Rule(nw.lit(True), "counted")]

    def _stacked(self, part: Frame, labels: list[str]) -> tuple[Frame, dict[str, bool]]:
        """The columns of each number in turn, and which of the variables hold text."""
        types = part.collect_schema()
        text = {key for key in self.headers if not _holds_numbers(types[key])}
        variables = self.shared | self.own
        is_text = {
            name: any(_key(name, n) in text for n in found) for name, found in variables.items()
        }

        def column(name: str, number: int) -> nw.Expr:
            key = _key(name, number if name in self.own else PLAIN)
            # Files leave out the numbered columns that are empty for everybody.
            values = nw.col(key) if key in types else nw.lit(None, nw.Float64)
            if key not in text:
                values = values.cast(nw.Float64)
                return values.fill_nan(None).cast(nw.String) if is_text[name] else values
            return values.cast(nw.String)

        each = [{name: column(name, number) for name in variables} for number in self.numbers]
        return nw.concat(part.with_columns(**one).select(*labels, *one) for one in each), is_text

    def _sorted(self, part: Frame, labels: list[str]) -> tuple[Frame, Record]:
        """The records, each with the rule that takes it."""
        rows, is_text = self._stacked(part, labels)
        record = Record(self.file, is_text, self.month)
        prepared = {k: v for one in record.fields.values() for k, v in one.prepared().items()}
        rows = rows.with_columns(**prepared)
        if not self.of_rows:
            own = [record.fields[name] for name in self.own]
            blank = (one.blank | one.means("none", "not_asked") for one in own)
            rows = rows.filter(~nw.all_horizontal(*blank, ignore_nulls=True))
            # The count of the rows accounts for the respondents who are left out.
            if gone := list(respondent_rules(record)):
                rows = rows.filter(_first_that_fits(gone) == len(gone))
        return rows.with_columns(rule=_first_that_fits(self._rules(record)[:-1])), record

    def rows(self, part: Frame, labels: list[str]) -> Frame:
        """One row for each record, with its labels, its `rule` and the columns that are summed."""
        rows, record = self._sorted(part, labels)
        columns = respondent_columns(record) | self.listed.columns(record)
        return rows.with_columns(**columns).select(*labels, "rule", *columns)

    def cells(self, rows: Frame, keys: list[str]) -> Frame:
        """The sums are nonsense in the cells that are not counted."""
        totals = self.sums.totals.items()
        sums = {f"{name}__{i}": one for name, each in totals for i, one in enumerate(each)}
        for step in self.sums.steps:
            rows = rows.with_columns(**step)
        return (
            rows.with_columns(records=nw.lit(1, nw.Int64), **sums)
            .group_by(*keys, "rule")
            .agg(nw.col("records", *sums).sum())
        )

    def taken_as(self, *outcomes: str) -> list[int]:
        return [n for n, rule in enumerate(self.rules) if rule.outcome in (outcomes or COUNTED)]

    def codes_taken_by(self, part: Frame, rule: int) -> Frame:
        """The commonest codes of the records that one rule took, for a message."""
        (rows, record), name = self._sorted(part, []), self.rules[rule].variable
        code = record.fields[name].written
        codes = rows.filter(nw.col("rule") == rule).select(code=code)
        counted = codes.group_by("code").agg(nw.len().alias("records"))
        return counted.sort("records", "code", descending=[True, False]).head(8)
