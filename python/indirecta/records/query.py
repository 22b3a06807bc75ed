"""The tabulation, written once for every engine: records in, summed cells out.

A cell is a population, a cluster, an age group and the rule that took its records. The records
arrive under our own column names, so no text of the user's can reach a query as a name.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import narwhals as nw

from indirecta.records.coding import Coding
from indirecta.records.rules import Field, Fields, Rule, sorting_rules

# A cell's age group and rule travel as one key, which is quicker to group by than two.
RULES_IN_A_GROUP = 64
NOT_STATED = ("not_stated", "parity_not_stated")
COUNTED = (
    *("alive", "dead", "dead_undated", *NOT_STATED),
    *("childless", "mother", "single", "ever_married", "population"),
)
_EXTREMES = {"youngest": "min", "oldest": "max"}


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

    @property
    def rules(self) -> list[Rule]:
        """Their order and outcomes, which do not depend on the columns' types."""
        fields = {name: Field(self.coding, name, False) for name in self.coding.headers}
        return sorting_rules(self.coding, fields)

    def cells(self, records: nw.LazyFrame[Any]) -> nw.LazyFrame[Any]:
        sorted_records, fields = self._sorted(records)
        age, rule = nw.col("age"), nw.col("rule")
        # Engines differ on casting NaN and on rounding, so neither is left to them.
        years = nw.when(age.is_between(0, 125)).then(age).otherwise(nw.lit(0.0))
        lower = (years.clip(upper_bound=self.open_age) / 5).floor() * 5
        if self.coding.topic.kind == "population":
            lower = nw.when((years >= 1) & (years < 5)).then(nw.lit(1.0)).otherwise(lower)
        sums = self._sums(fields)
        return (
            sorted_records.with_columns(
                key=lower.cast(nw.Int32) * RULES_IN_A_GROUP + rule, **self._detail(fields), **sums
            )
            .group_by(self.keys)
            .agg(
                nw.len().cast(nw.Int64).alias("records"),
                age.min().alias("youngest"),
                age.max().alias("oldest"),
                *(nw.col(name).sum() for name in sums),
            )
        )

    def merged(self, cells: nw.LazyFrame[Any]) -> nw.LazyFrame[Any]:
        """The cells of a file's parts, added up."""
        others = [name for name in cells.collect_schema().names() if name not in self.keys]
        return cells.group_by(self.keys).agg(
            *(getattr(nw.col(name), _EXTREMES.get(name, "sum"))() for name in others)
        )

    def codes_taken_by(self, records: nw.LazyFrame[Any], rule: int) -> nw.LazyFrame[Any]:
        """The commonest codes of the records that one rule took, for a message."""
        sorted_records, fields = self._sorted(records)
        field = fields[self.rules[rule].variable]
        return (
            sorted_records.filter(nw.col("rule") == rule)
            .select(code=nw.col(f"{field.name}_text" if field.is_text else field.name))
            .group_by("code")
            .agg(nw.len().alias("records"))
            .sort("records", "code", descending=[True, False])
            .head(8)
        )

    def _sorted(self, records: nw.LazyFrame[Any]) -> tuple[nw.LazyFrame[Any], Fields]:
        types = records.collect_schema()
        fields = {
            name: Field(
                self.coding, name, not (types[name].is_numeric() or types[name] == nw.Boolean)
            )
            for name in self.coding.headers
        }
        *rules, _ = sorting_rules(self.coding, fields)
        number: Any = nw.lit(len(rules), nw.Int8)
        for position, rule in reversed(list(enumerate(rules))):
            number = nw.when(rule.fits).then(nw.lit(position, nw.Int8)).otherwise(number)
        prepared = {k: v for field in fields.values() for k, v in field.prepared().items()}
        return records.with_columns(**prepared).with_columns(rule=number), fields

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
        amounts: dict[str, nw.Expr] = {
            name: fields[name].value
            for name in ("children_born", "children_surviving", "births")
            if name in fields
        }
        if "births" in amounts and "children_born" in amounts:
            # All of her children were born in the period, so the first was.
            amounts["first_births"] = (amounts["births"] == amounts["children_born"]).cast(nw.Int8)
        if "all_women_factor" in fields:
            amounts["never_married"] = nw.col("all_women_factor") / 100 - 1
        return sums | {f"sum_{name}": weight * amount for name, amount in amounts.items()}
