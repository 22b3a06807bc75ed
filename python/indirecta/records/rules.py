"""The rules that sort records, as Narwhals expressions. The first that fits a record takes it."""

from collections.abc import Iterator
from functools import reduce
from operator import or_
from typing import NamedTuple

import narwhals as nw

from indirecta.records.coding import Coding
from indirecta.records.presets import BLANK
from indirecta.records.variables import VARIABLES

_NUMBER = r"^[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,2})?$"
_NEED_NOT_BE_WHOLE = ("age", "weight", "all_women_factor")


class Rule(NamedTuple):
    """`outcome` is "undeclared", "left_out", "not_asked", or the name under which it is counted."""

    fits: nw.Expr
    outcome: str
    variable: str = ""
    reason: str = ""


class Field:
    """One variable's column, of numbers or of text."""

    def __init__(self, coding: Coding, name: str, is_text: bool) -> None:
        self.coding, self.name, self.is_text = coding, name, is_text

    def prepared(self) -> dict[str, nw.Expr]:
        """The column as doubles, null where it holds no number, and as text if it is text."""
        column = nw.col(self.name)
        if not self.is_text:
            return {self.name: column.cast(nw.Float64)}
        text = column.cast(nw.String).str.strip_chars()
        return {
            self.name: nw.when(text.str.contains(_NUMBER)).then(text).cast(nw.Float64),
            f"{self.name}_text": text.fill_null(""),
        }

    @property
    def blank(self) -> nw.Expr:
        if self.is_text:
            return nw.col(f"{self.name}_text").is_in(["", ".", "NA"])
        return nw.col(self.name).is_nan().fill_null(True)

    def means(self, *meanings: str) -> nw.Expr:
        tests = []
        for code in self.coding.codes(self.name, *meanings):
            if code == BLANK:
                tests.append(self.blank)
            elif isinstance(code, float):
                tests.append((nw.col(self.name) == code).fill_null(False))
            elif self.is_text:
                tests.append(nw.col(f"{self.name}_text") == nw.lit(code))
        return reduce(or_, tests) if tests else nw.lit(False)

    @property
    def value(self) -> nw.Expr:
        """The number, with the codes for none as 0."""
        if not self.coding.codes(self.name, "none"):
            return nw.col(self.name)
        return nw.when(self.means("none")).then(nw.lit(0.0)).otherwise(nw.col(self.name))

    def undeclared(self, only_if: nw.Expr | None = None) -> Rule:
        meanings, values = VARIABLES[self.name]
        known, number = self.means(*meanings), nw.col(self.name)
        if values:
            real = number.is_between(*values)
            if self.name not in _NEED_NOT_BE_WHOLE:
                real = real & (number == number.round())
            known = known | real.fill_null(False)
        return Rule(~known if only_if is None else ~known & only_if, "undeclared", self.name)

    def left_out(self, meaning: str, outcome: str = "") -> Rule:
        outcome = outcome or ("not_asked" if meaning == "not_asked" else "left_out")
        return Rule(self.means(meaning), outcome, self.name, meaning.replace("_", " "))


Fields = dict[str, Field]


def sorting_rules(coding: Coding, fields: Fields) -> list[Rule]:
    """The last rule takes every record that is left."""
    by_kind = {
        "kin": _kin,
        "death_year": _kin,
        "children": _children,
        "births": _births,
        "marital_status": _marital_status,
        "population": lambda coding, fields: [Rule(nw.lit(True), "population")],
    }
    return [*_universe(coding, fields), *by_kind[coding.topic.kind](coding, fields)]


def _universe(coding: Coding, fields: Fields) -> Iterator[Rule]:
    if "included" in fields:
        yield Rule(~fields["included"].means("yes"), "left_out", "included", "not included")
    if sex := fields.get("sex"):
        yield sex.undeclared()
        if coding.topic.sex:
            other = "male" if coding.topic.sex == "female" else "female"
            yield sex.left_out(other)
        yield sex.left_out("unknown")
    yield fields["age"].left_out("unknown")
    yield fields["age"].undeclared()
    if oldest := coding.preset.oldest_asked:
        yield Rule(nw.col("age") >= oldest + 1, "left_out", "age", f"over {oldest}, not asked")
    if weight := fields.get("weight"):
        yield weight.undeclared()
        yield Rule(weight.value == 0, "left_out", "weight", "zero")
    if "all_women_factor" in fields:
        yield fields["all_women_factor"].undeclared()


def _kin(coding: Coding, fields: Fields) -> Iterator[Rule]:
    if eldest := fields.get("eldest"):
        yield eldest.undeclared()
        yield Rule(eldest.means("no"), "left_out", "eldest", "not the eldest")
        yield eldest.left_out("unknown")
        yield eldest.left_out("not_asked", outcome="left_out")
    kin = fields[coding.topic.answers[0]]
    yield Rule(kin.means("alive"), "alive")
    yield kin.left_out("not_asked")
    yield kin.left_out("unknown", outcome="not_stated")
    yield Rule(~kin.means("dead"), "undeclared", kin.name)
    if coding.topic.kind == "death_year":
        year = fields[coding.topic.also_needs[0]]
        yield year.undeclared()
        yield Rule(year.means("unknown", "not_asked"), "dead_undated")
    yield Rule(nw.lit(True), "dead")


def _children(coding: Coding, fields: Fields) -> Iterator[Rule]:
    born = fields["children_born"]
    yield born.undeclared()
    yield born.left_out("not_asked")
    yield born.left_out("unknown", outcome="not_stated")
    if surviving := fields.get("children_surviving"):
        yield from _part_of_children(surviving, born)
    yield Rule(born.value == 0, "childless")
    yield Rule(nw.lit(True), "mother")


def _births(coding: Coding, fields: Fields) -> Iterator[Rule]:
    births = fields["births"]
    if born := fields.get("children_born"):
        yield born.undeclared()
        yield born.left_out("not_asked")
        unanswered = births.blank | births.means("unknown", "not_asked")
        yield Rule(born.means("unknown") & unanswered, "not_stated", born.name, "unknown")
        yield births.undeclared(only_if=born.means("unknown"))
        yield born.left_out("unknown", outcome="parity_not_stated")
        yield from _part_of_children(births, born)
        yield Rule(born.value == 0, "childless")
    else:
        yield births.undeclared()
        yield births.left_out("not_asked")
        yield births.left_out("unknown")
    yield Rule(nw.lit(True), "mother")


def _part_of_children(part: Field, born: Field) -> Iterator[Rule]:
    """A childless woman needs no answer on survivors or recent births: she has none."""
    yield Rule((born.value == 0) & (part.blank | part.means("unknown", "not_asked")), "childless")
    yield part.undeclared()
    yield part.left_out("not_asked")
    yield part.left_out("unknown")
    yield Rule(part.value > born.value, "impossible", part.name, "above parity")


def _marital_status(coding: Coding, fields: Fields) -> Iterator[Rule]:
    status = fields["marital_status"]
    yield status.undeclared()
    yield status.left_out("not_asked")
    yield status.left_out("unknown", outcome="not_stated")
    yield Rule(status.means("single"), "single")
    yield Rule(nw.lit(True), "ever_married")
