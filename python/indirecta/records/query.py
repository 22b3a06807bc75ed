"""The tabulation, written once for every engine: records in, summed cells out.

A cell is a population, a cluster, an age group and the rule that took its records. The records
arrive under our own column names, so no text of the user's can reach a query as a name.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import narwhals as nw

from indirecta.records.coding import Coding
from indirecta.records.dated_answers import earliest_last_birth, with_dated_answers
from indirecta.records.fields import Fields, Rule, read_fields
from indirecta.records.relatives import of_unknown_sex, relatives_counted
from indirecta.records.rules import sorting_rules

# A cell's age group and rule travel as one key, which is quicker to group by than two.
RULES_IN_A_GROUP = 64
NOT_STATED = ("not_stated", "parity_not_stated")
COUNTED = (
    *("alive", "dead", "dead_undated", *NOT_STATED),
    *("childless", "mother", "single", "ever_married", "population", "respondent"),
)
_EXTREMES = {"youngest": "min", "oldest": "max", "latest_birth": "max"}
# Mothers are grouped by years since their first birth up to this, the method's limit.
OPEN_DURATION = 25
# The ending of a column that holds what single precision leaves of another.
REST = "_rest"


@dataclass(frozen=True)
class Query:
    coding: Coding
    # Our names for the columns of labels: by, stratum and cluster.
    labels: Sequence[str]
    open_age: int

    @property
    def keys(self) -> list[str]:
        has_detail = self.coding.topic.by_sex or self.coding.topic.kind == "death_year"
        return [*self.labels, "key", *["detail"] * has_detail]

    @cached_property
    def rules(self) -> list[Rule]:
        """Their order and outcomes, which do not depend on the columns' types."""
        fields = read_fields(self.coding, dict.fromkeys(self.coding.columns, False))
        return sorting_rules(self.coding, with_dated_answers(self.coding, fields))

    def cells(self, records: nw.LazyFrame[Any]) -> nw.LazyFrame[Any]:
        sorted_records, fields = self._sorted(records)
        age, sums = nw.col("age"), self._sums(fields)
        key = self._lower(fields).cast(nw.Int32) * RULES_IN_A_GROUP + nw.col("rule")
        amounts = sorted_records.with_columns(key=key, **self._detail(fields), **sums)
        summed = list(sums)
        if "weight" in fields and records.implementation.is_polars():
            # Threads add in any order. Numbers of 24 bits add up without rounding, and the
            # rounding of their rests is too small to show, so every run gives the same digits.
            rough = {name: nw.col(name).cast(nw.Float32).cast(nw.Float64) for name in sums}
            rests = {name + REST: nw.col(name) - rough[name] for name in sums}
            amounts, summed = amounts.with_columns(**rough, **rests), [*rough, *rests]
        latest = []
        if "last_birth_year" in fields:
            amounts = amounts.with_columns(latest_birth=earliest_last_birth(fields))
            latest = [nw.col("latest_birth").max()]
        return amounts.group_by(self.keys).agg(
            nw.len().cast(nw.Int64).alias("records"),
            age.min().alias("youngest"),
            age.max().alias("oldest"),
            *latest,
            *(nw.col(name).sum() for name in summed),
        )

    def _lower(self, fields: Fields) -> nw.Expr:
        """The start of a record's group."""
        by_duration = self.coding.topic.kind == "first_birth"
        value = fields["years_since_first_birth"].value if by_duration else nw.col("age")
        # Engines differ on casting NaN and on rounding, so neither is left to them.
        years = nw.when(value.is_between(0, 125)).then(value).otherwise(nw.lit(0.0))
        last = OPEN_DURATION if by_duration else self.open_age
        lower = (years.clip(upper_bound=last) / 5).floor() * 5
        if self.coding.topic.kind == "population":
            return nw.when((years >= 1) & (years < 5)).then(nw.lit(1.0)).otherwise(lower)
        return lower

    def merged(self, cells: nw.LazyFrame[Any]) -> nw.LazyFrame[Any]:
        """The cells of a file's parts, added up."""
        others = [name for name in cells.collect_schema().names() if name not in self.keys]
        return cells.group_by(self.keys).agg(
            *(getattr(nw.col(name), _EXTREMES.get(name, "sum"))() for name in others)
        )

    def codes_taken_by(self, records: nw.LazyFrame[Any], rule: int) -> nw.LazyFrame[Any]:
        """The commonest codes of the records that one rule took, for a message."""
        sorted_records, fields = self._sorted(records)
        *parts, last = fields[self.rules[rule].variable].parts.values()
        code = last.written.cast(nw.String) if parts else last.written
        for part in parts:
            code = nw.when(part.is_undeclared).then(part.written.cast(nw.String)).otherwise(code)
        return (
            sorted_records.filter(nw.col("rule") == rule)
            .select(code=code)
            .group_by("code")
            .agg(nw.len().alias("records"))
            .sort("records", "code", descending=[True, False])
            .head(8)
        )

    def _sorted(self, records: nw.LazyFrame[Any]) -> tuple[nw.LazyFrame[Any], Fields]:
        types = records.collect_schema()
        texts = {
            name: not (types[name].is_numeric() or types[name] == nw.Boolean)
            for name in self.coding.columns
        }
        fields = with_dated_answers(self.coding, read_fields(self.coding, texts))
        *rules, _ = sorting_rules(self.coding, fields)
        number: Any = nw.lit(len(rules), nw.Int8)
        for position, rule in reversed(list(enumerate(rules))):
            number = nw.when(rule.fits).then(nw.lit(position, nw.Int8)).otherwise(number)
        prepared = {k: v for field in fields.values() for k, v in field.prepared().items()}
        records = records.with_columns(**prepared)
        if derived := {k: v for field in fields.values() for k, v in field.derived().items()}:
            records = records.with_columns(**derived)
        return records.with_columns(rule=number), fields

    def _taken_as(self, *outcomes: str) -> nw.Expr:
        numbers = [number for number, rule in enumerate(self.rules) if rule.outcome in outcomes]
        return nw.col("rule").is_in(numbers)

    def _detail(self, fields: Fields) -> dict[str, nw.Expr]:
        """A year of death, or 1 for female."""
        topic = self.coding.topic
        if topic.kind == "death_year":
            year = nw.when(self._taken_as("dead")).then(nw.col(topic.also_needs[0]))
            return {"detail": year.otherwise(nw.lit(0.0)).cast(nw.Int32)}
        if not topic.by_sex:
            return {}
        female = fields["sex"].means("female") if "sex" in fields else nw.lit(True)
        return {"detail": female.cast(nw.Int32)}

    def _sums(self, fields: Fields) -> dict[str, nw.Expr]:
        """What is added up besides the records. It is nonsense in the cells that are left out."""
        weight = nw.col("weight") if "weight" in fields else nw.lit(1.0)
        sums = {"total": weight, "squares": weight * weight} if "weight" in fields else {}
        if self.coding.topic.kind == "relatives":
            counts = relatives_counted(self.coding, fields)
            sums["answers_squares"] = weight * weight * (counts["alive"] + counts["dead"])
            sums |= {"of_unknown_sex": of_unknown_sex(fields)} if "sibling_sex" in fields else {}
            return sums | {f"sum_{name}": weight * count for name, count in counts.items()}
        amounts: dict[str, nw.Expr] = {
            name: fields[name].value
            for name in ("children_born", "children_surviving", "births")
            if name in fields
        }
        if "children_dead" in fields:
            amounts["children_surviving"] = amounts["children_born"] - fields["children_dead"].value
        if "births" in amounts and "children_born" in amounts:
            # All of her children were born in the period, so the first was.
            amounts["first_births"] = (amounts["births"] == amounts["children_born"]).cast(nw.Int8)
        if "all_women_factor" in fields:
            amounts["never_married"] = fields["all_women_factor"].value / 100 - 1
        return sums | {f"sum_{name}": weight * amount for name, amount in amounts.items()}
