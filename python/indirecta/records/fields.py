"""A variable as Narwhals expressions, whether it is one column, several, or worked out."""

from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from operator import add, or_
from typing import NamedTuple

import narwhals as nw

from indirecta.records.coding import DOUBTFUL, Coding, part_name
from indirecta.records.preset_labels import AROUND_A_NUMBER, ZERO, labels_of
from indirecta.records.presets import BLANK
from indirecta.records.variables import VARIABLES

_NUMBER = r"^[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,2})?$"
_NEED_NOT_BE_WHOLE = (
    "age",
    "weight",
    "all_women_factor",
    "years_since_first_birth",
    "child_age_at_death",
)


class Rule(NamedTuple):
    """`outcome` is "undeclared", "left_out", "not_asked", "impossible", or how it is counted."""

    fits: nw.Expr
    outcome: str
    variable: str = ""
    reason: str = ""


def any_of(tests: Iterable[nw.Expr]) -> nw.Expr:
    listed = list(tests)
    return reduce(or_, listed) if listed else nw.lit(False)


def how_many(tests: Iterable[nw.Expr]) -> nw.Expr:
    return reduce(add, (test.fill_null(False).cast(nw.Int32) for test in tests))


class Field:
    """One column of a variable, of numbers or of text. With `is_absent` it is blank throughout."""

    def __init__(
        self, coding: Coding, name: str, is_text: bool, column: str = "", is_absent: bool = False
    ) -> None:
        self.coding, self.name, self.is_text = coding, name, is_text
        self.column, self.is_absent = column or name, is_absent

    def prepared(self) -> dict[str, nw.Expr]:
        """The column as doubles, null where it holds no number, and as text if it is text."""
        if self.is_absent:
            return {self.column: nw.lit(None, nw.Float64)}
        if not self.is_text:
            return {self.column: nw.col(self.column).cast(nw.Float64)}
        text = nw.col(self.column).cast(nw.String).str.strip_chars()
        number = self._number_in(text)
        return {
            self.column: nw.when(number.str.contains(_NUMBER)).then(number).cast(nw.Float64),
            f"{self.column}_text": text.fill_null(""),
        }

    def _number_in(self, text: nw.Expr) -> nw.Expr:
        return text

    def derived(self) -> dict[str, nw.Expr]:
        """Columns that are worked out once, from the prepared ones."""
        return {}

    def part(self, number: int) -> "Field":
        return self

    @property
    def parts(self) -> Mapping[int, "Field"]:
        return {1: self}

    @property
    def written(self) -> nw.Expr:
        """The cell as a message shows it."""
        return nw.col(f"{self.column}_text" if self.is_text else self.column)

    @property
    def blank(self) -> nw.Expr:
        if self.is_text:
            return self.written.is_in(["", ".", "NA"])
        return nw.col(self.column).is_nan().fill_null(True)

    def means(self, *meanings: str) -> nw.Expr:
        tests = []
        for code in self.coding.codes(self.name, *meanings):
            if code == BLANK:
                tests.append(self.blank)
            elif isinstance(code, float):
                tests.append((nw.col(self.column) == code).fill_null(False))
            elif self.is_text:
                tests.append(self.written == nw.lit(code))
        return any_of(tests)

    @property
    def value(self) -> nw.Expr:
        """The number, with the codes for none as the least that it can be."""
        if not self.coding.codes(self.name, "none"):
            return nw.col(self.column)
        least = 100.0 if self.name == "all_women_factor" else 0.0
        return nw.when(self.means("none")).then(nw.lit(least)).otherwise(nw.col(self.column))

    @property
    def stated(self) -> nw.Expr:
        """The number, or null where the cell holds a code."""
        return nw.when(~self.means(*VARIABLES[self.name].meanings)).then(nw.col(self.column))

    @property
    def is_undeclared(self) -> nw.Expr:
        meanings, values = VARIABLES[self.name]
        known, number = self.means(*meanings), nw.col(self.column)
        if values:
            real = number.is_between(*values)
            if self.name not in _NEED_NOT_BE_WHOLE:
                real = real & (number == number.round())
            if self.coding.codes(self.name, DOUBTFUL):
                real = real & ~self.means(DOUBTFUL)
            known = known | real.fill_null(False)
        return ~known

    def undeclared(self, only_if: nw.Expr | None = None) -> Rule:
        fits = self.is_undeclared if only_if is None else self.is_undeclared & only_if
        return Rule(fits, "undeclared", self.name)

    def faults(self, only_if: nw.Expr | None = None) -> list[Rule]:
        """The rules that take a record whose answer cannot be read."""
        return [self.undeclared(only_if)]

    def left_out(self, meaning: str, outcome: str = "") -> Rule:
        outcome = outcome or ("not_asked" if meaning == "not_asked" else "left_out")
        return Rule(self.means(meaning), outcome, self.name, meaning.replace("_", " "))


class Labelled(Field):
    """A preset's column of text, where the source's labels may stand in place of its codes."""

    def _number_in(self, text: nw.Expr) -> nw.Expr:
        text = text.str.to_lowercase()
        if VARIABLES[self.name].values:
            text = nw.when(text.is_in(ZERO)).then(nw.lit("0")).otherwise(text)
        return text.str.replace_all(AROUND_A_NUMBER, "")

    def means(self, *meanings: str) -> nw.Expr:
        """A label that the user has declared means what the user says."""
        own = [meaning for meaning in meanings if meaning in VARIABLES[self.name].meanings]
        declared = {str(code).lower() for code in self.coding.meanings[self.name]}
        if labels := [label for label in labels_of(*own) if label not in declared]:
            return super().means(*meanings) | self.written.str.to_lowercase().is_in(labels)
        return super().means(*meanings)


def _field(coding: Coding, name: str, column: str, texts: Mapping[str, bool]) -> Field:
    is_text = texts.get(column, False)
    kind = Labelled if is_text and coding.preset.file else Field
    return kind(coding, name, is_text, column, column not in texts)


class Several(Field):
    """A variable in several columns: a history, or parts that add up, such as sons and daughters.

    A sum is not asked if no part was, and unknown if only some parts have an answer.
    """

    def __init__(self, coding: Coding, name: str, parts: Mapping[int, Field]) -> None:
        super().__init__(coding, name, False)
        self._parts = parts

    def prepared(self) -> dict[str, nw.Expr]:
        return {k: v for part in self._parts.values() for k, v in part.prepared().items()}

    def part(self, number: int) -> Field:
        return self._parts[number]

    @property
    def parts(self) -> Mapping[int, Field]:
        return self._parts

    @property
    def blank(self) -> nw.Expr:
        return any_of(part.blank for part in self._parts.values())

    def means(self, *meanings: str) -> nw.Expr:
        parts = self._parts.values()
        not_asked = ~any_of(~part.means("not_asked") for part in parts)
        unknown = any_of(part.means("unknown", "not_asked") for part in parts) & ~not_asked
        return any_of({"unknown": unknown, "not_asked": not_asked}[m] for m in meanings)

    @property
    def value(self) -> nw.Expr:
        return reduce(add, (part.value for part in self._parts.values()))

    @property
    def is_undeclared(self) -> nw.Expr:
        return any_of(part.is_undeclared for part in self._parts.values())


class Derived(Field):
    """A number that is worked out from `source` and other fields. Messages name the source."""

    def __init__(
        self,
        source: Field,
        column: str,
        value: nw.Expr,
        unknown: nw.Expr,
        faults: Sequence[Rule],
        not_asked: nw.Expr | None = None,
    ) -> None:
        super().__init__(source.coding, source.name, False, column)
        self._faults = faults
        self._columns = {
            column: value.cast(nw.Float64),
            f"{column}_unknown": unknown.fill_null(False),
            f"{column}_not_asked": nw.lit(False) if not_asked is None else not_asked,
        }

    def prepared(self) -> dict[str, nw.Expr]:
        return {}

    def derived(self) -> dict[str, nw.Expr]:
        return self._columns

    def means(self, *meanings: str) -> nw.Expr:
        return any_of(nw.col(f"{self.column}_{meaning}") for meaning in meanings)

    @property
    def value(self) -> nw.Expr:
        return nw.col(self.column)

    def faults(self, only_if: nw.Expr | None = None) -> list[Rule]:
        if only_if is None:
            return list(self._faults)
        return [rule._replace(fits=rule.fits & only_if) for rule in self._faults]


Fields = dict[str, Field]


def read_fields(coding: Coding, texts: Mapping[str, bool]) -> Fields:
    """`texts` says of each of the coding's columns whether it holds text."""
    fields: Fields = {}
    for name in coding.headers:
        parts = {
            n: _field(coding, name, part_name(name, n), texts) for n in coding.parts.get(name, ())
        }
        fields[name] = Several(coding, name, parts) if parts else _field(coding, name, name, texts)
    if coding.adds_living_and_dead:
        both = [
            *fields["children_surviving"].parts.values(),
            *fields["children_dead"].parts.values(),
        ]
        fields["children_born"] = Several(coding, "children_born", dict(enumerate(both)))
    return fields
