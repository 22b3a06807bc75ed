"""Sort the respondents, and the children or siblings that they list, and date those who count.

The first rule that fits a record takes it. Besides "undeclared" and "left_out", the outcomes are
"counted", "event" for a counted birth or death, "lost_event" for one whose date or age is unknown,
"lost" for anyone else like that, and "impossible" and "impossible_event" for dates that conflict.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import narwhals as nw

from indirecta.records.fields import Field, Labelled, Rule, any_of
from indirecta.records.history_file import HistoryFile
from indirecta.records.variables import DATE_PARTS, PREGNANCY
from indirecta.records.windows import FIRST_YEAR, LAST_YEAR, century_month

COUNTED = ("counted", "event")
_NO_ANSWER = ("unknown", "not_asked", "none")
_ISO_DATE = r"^[0-9]{4}-(0[1-9]|1[0-2])(-[0-9]{2}([T ].*)?)?$"
_POSSIBLE_MONTHS = (century_month(FIRST_YEAR, 1), century_month(LAST_YEAR, 12))
_RESPONDENTS_MONTHS = (10 * 12, 100 * 12)


class Record:
    """One row's variables as expressions. `is_text` says which variables it has, and their kind."""

    def __init__(self, file: HistoryFile, is_text: dict[str, bool], month: int | None) -> None:
        self.fields = {
            name: (Labelled if text and file.preset.file else Field)(file.coding, name, text)
            for name, text in is_text.items()
        }
        self.offset, self.interview_month = int(file.options.calendar_offset or 0), month

    def _parts(self, name: str) -> list[str]:
        return [part for part in (name, *DATE_PARTS.get(name, ())) if part in self.fields]

    def has(self, name: str) -> bool:
        return bool(self._parts(name))

    def means(self, name: str, *meanings: str) -> nw.Expr:
        return self.fields[name].means(*meanings)

    def month(self, name: str) -> nw.Expr:
        """A date as a century month of our calendar."""
        if not self.has(name):
            return nw.lit(self.interview_month, nw.Float64)
        if name not in self.fields:
            return century_month(*map(nw.col, DATE_PARTS[name]))
        field, code = self.fields[name], nw.col(name) + self.offset
        if not field.is_text:
            return code
        iso = nw.when(field.written.str.contains(_ISO_DATE)).then(field.written)
        year, month = (iso.str.slice(*part).cast(nw.Float64) for part in ((0, 4), (5, 2)))
        return nw.coalesce(code, century_month(year, month))

    def checks(self, name: str, unknown: str = "", only_if: nw.Expr | None = None) -> list[Rule]:
        """The rules for a variable's undeclared codes, and for its unknown ones if these matter."""
        rules = []
        for part in self._parts(name):
            no_answer, undeclared = self.means(part, *_NO_ANSWER), self.fields[part].is_undeclared
            if part in DATE_PARTS:
                month = self.month(part)
                real = month.is_between(*_POSSIBLE_MONTHS) & (month == month.round())
                undeclared = ~(no_answer | real.fill_null(False))
            rules.append(Rule(undeclared, "undeclared", part))
            if unknown:
                rules.append(Rule(no_answer, unknown, part, "unknown"))
        return [r if only_if is None else r._replace(fits=r.fits & only_if) for r in rules]

    def rule(self, fits: nw.Expr, outcome: str, name: str, reason: str) -> Rule:
        return Rule(fits, outcome, self._parts(name)[0], reason)


@dataclass(frozen=True)
class Listed:
    """The variables of a kind of record, its rules, and the columns that its sums read."""

    noun: str
    needs: tuple[str, ...]
    may_have: tuple[str, ...] = ()
    rules: Callable[[Record], Iterator[Rule]] = field(default=lambda _: iter(()))
    columns: Callable[[Record], dict[str, nw.Expr]] = field(default=lambda _: {})


def universe_rules(record: Record) -> Iterator[Rule]:
    if record.has("included"):
        yield Rule(~record.means("included", "yes"), "left_out", "included", "not included")
    if record.has("weight"):
        yield from record.checks("weight")
        yield Rule(nw.col("weight") == 0, "left_out", "weight", "zero")
    yield from record.checks("interview_date", "lost")


def respondent_rules(record: Record) -> Iterator[Rule]:
    yield from universe_rules(record)
    if record.has("own_birth_date"):
        yield from record.checks("own_birth_date", "lost")
        age = record.month("interview_date") - record.month("own_birth_date")
        reason = "not 10 to 100 years before the interview"
        yield record.rule(
            ~age.is_between(*_RESPONDENTS_MONTHS), "impossible", "own_birth_date", reason
        )
    yield from record.checks("all_women_factor")
    if record.has("sample_type"):
        yield from record.checks("sample_type")
        factor = record.fields.get("all_women_factor")
        lacking = record.means("sample_type", "ever_married_only")
        reason = "that of an ever-married sample, but there is no all_women_factor (awfactt)"
        yield Rule(
            lacking & factor.blank if factor else lacking, "impossible", "sample_type", reason
        )


def respondent_columns(record: Record) -> dict[str, nw.Expr]:
    one = nw.lit(1.0)
    columns = {"weight": nw.col("weight") if record.has("weight") else one}
    columns |= {"interview": record.month("interview_date"), "all_women_factor": one}
    if record.has("own_birth_date"):
        columns["respondent_born"] = record.month("own_birth_date")
    if record.has("all_women_factor"):
        columns["all_women_factor"] = record.fields["all_women_factor"].value / 100
    return columns


def _not_after_interview(record: Record, name: str, outcome: str, only_if: nw.Expr) -> Rule:
    late = record.month(name) > record.month("interview_date")
    return record.rule(late & only_if, outcome, name, "after the interview")


def _of_sex(record: Record, name: str, sex: str) -> Iterator[Rule]:
    other = "male" if sex == "female" else "female"
    yield from record.checks(name, "lost")
    yield Rule(record.means(name, other), "left_out", name, other)


def _dated_birth(record: Record, name: str, dead: nw.Expr) -> Iterator[Rule]:
    for suffix, who in (("_event", dead), ("", ~dead)):
        yield from record.checks(name, f"lost{suffix}", who)
        yield _not_after_interview(record, name, f"impossible{suffix}", who)


def births() -> Listed:
    def rules(record: Record) -> Iterator[Rule]:
        yield from record.checks("birth_dates", "lost_event")
        yield _not_after_interview(record, "birth_dates", "impossible_event", nw.lit(True))
        early = record.month("birth_dates") - record.month("own_birth_date") < 5 * 12
        yield record.rule(early, "impossible_event", "birth_dates", "before the mother was 5")
        yield Rule(nw.lit(True), "event")

    # Survival is read only to show that a child without a date is there.
    return Listed(
        "births",
        ("birth_dates",),
        ("child_alive",),
        rules,
        lambda r: {"born": r.month("birth_dates")},
    )


def children(sex: str) -> Listed:
    def rules(record: Record) -> Iterator[Rule]:
        if sex != "both":
            yield from _of_sex(record, "child_sex", sex)
        yield from record.checks("child_alive", "lost")
        dead = record.means("child_alive", "dead")
        yield from _dated_birth(record, "birth_dates", dead)
        yield Rule(~dead, "counted")
        yield from record.checks("child_age_at_death", "lost_event")
        age_now = record.month("interview_date") - record.month("birth_dates")
        reason = "more months than have passed since the birth"
        late = nw.col("child_age_at_death").floor() > age_now
        yield Rule(late, "impossible_event", "child_age_at_death", reason)
        yield Rule(nw.lit(True), "event")

    def columns(record: Record) -> dict[str, nw.Expr]:
        age = nw.when(record.means("child_alive", "dead")).then(nw.col("child_age_at_death"))
        return {"born": record.month("birth_dates"), "age_at_death": age}

    needs = ("birth_dates", "child_alive", "child_age_at_death", *["child_sex"] * (sex != "both"))
    return Listed("children", needs, (), rules, columns)


def siblings(sex: str) -> Listed:
    def rules(record: Record) -> Iterator[Rule]:
        yield from _of_sex(record, "sibling_sex", sex)
        yield from record.checks("sibling_alive", "lost")
        dead = record.means("sibling_alive", "dead")
        yield from _dated_birth(record, "sibling_birth_date", dead)
        yield Rule(~dead, "counted")
        yield from record.checks("sibling_death_date", "lost_event")
        yield _not_after_interview(record, "sibling_death_date", "impossible_event", dead)
        early = record.month("sibling_death_date") < record.month("sibling_birth_date")
        yield record.rule(early, "impossible_event", "sibling_death_date", "before the birth")
        for name in PREGNANCY:
            yield from record.checks(name)
        yield Rule(nw.lit(True), "event")

    def columns(record: Record) -> dict[str, nw.Expr]:
        def any_says(*meanings: str) -> nw.Expr:
            said = (record.means(name, *meanings) for name in PREGNANCY if record.has(name))
            return any_of(said).cast(nw.Float64)

        dead = record.means("sibling_alive", "dead")
        return {
            "born": record.month("sibling_birth_date"),
            "died": nw.when(dead).then(record.month("sibling_death_date")),
            "related": any_says("yes"),
            "answered": any_says("yes", "no"),
        }

    needs = ("sibling_birth_date", "sibling_sex", "sibling_alive", "sibling_death_date")
    return Listed("siblings", needs, PREGNANCY if sex == "female" else (), rules, columns)
