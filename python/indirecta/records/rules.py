"""The rules that sort records, as Narwhals expressions. The first that fits a record takes it."""

from collections.abc import Iterator

import narwhals as nw

from indirecta.records.coding import Coding
from indirecta.records.fields import Field, Fields, Rule
from indirecta.records.relatives import relatives_rules

TOO_MANY_FOR_AGE = "more than her age allows"
ABOVE_PARITY = "above parity"


def sorting_rules(coding: Coding, fields: Fields) -> list[Rule]:
    """The last rule takes every record that is left."""
    by_kind = {
        "kin": _kin,
        "death_year": _kin,
        "children": _children,
        "first_birth": _first_birth,
        "births": _births,
        "relatives": relatives_rules,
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
    yield from fields["age"].faults()
    if oldest := coding.preset.oldest_asked:
        yield Rule(nw.col("age") >= oldest + 1, "left_out", "age", f"over {oldest}, not asked")
    if weight := fields.get("weight"):
        yield weight.undeclared()
        yield Rule(weight.value == 0, "left_out", "weight", "zero")
    if "interview_date" in fields:
        yield fields["interview_date"].undeclared()
    if factor := fields.get("all_women_factor"):
        yield factor.undeclared()
    if sample := fields.get("sample_type"):
        yield sample.undeclared()
        lacks_factor = factor.blank if factor else nw.lit(True)
        why = (
            "shows a sample of ever-married women, but they have no all_women_factor (awfactt). "
            "Without it the never married are missing, and parities and rates are too high."
        )
        yield Rule(sample.means("ever_married_only") & lacks_factor, "undeclared", sample.name, why)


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
    addends = ("children_surviving", "children_dead") if coding.adds_living_and_dead else ()
    yield from (fields[name].undeclared() for name in addends or [born.name])
    yield born.left_out("not_asked")
    yield born.left_out("unknown", outcome="not_stated")
    yield _too_many_for_age(born)
    if part := fields.get("children_surviving", fields.get("children_dead")):
        yield from _part_of_children(part, born)
    yield Rule(born.value == 0, "childless")
    yield Rule(nw.lit(True), "mother")


def _first_birth(coding: Coding, fields: Fields) -> Iterator[Rule]:
    born, years = fields["children_born"], fields["years_since_first_birth"]
    *rules, last = _children(coding, fields)
    for rule in rules:
        if rule.outcome == "childless":
            yield Rule(rule.fits, "left_out", born.name, "zero")
        else:
            yield rule._replace(outcome="left_out") if rule.outcome == "not_stated" else rule
    yield years.left_out("not_asked")
    yield years.left_out("unknown")
    yield from years.faults()
    too_early = nw.col("age") - years.value < 8
    yield Rule(too_early, "impossible", years.name, "before she was 8")
    yield last


def _births(coding: Coding, fields: Fields) -> Iterator[Rule]:
    births = fields["births"]
    if born := fields.get("children_born"):
        yield born.undeclared()
        yield born.left_out("not_asked")
        unanswered = births.blank | births.means("unknown", "not_asked")
        yield Rule(born.means("unknown") & unanswered, "not_stated", born.name, "unknown")
        yield from births.faults(only_if=born.means("unknown"))
        yield born.left_out("unknown", outcome="parity_not_stated")
        yield _too_many_for_age(born)
        yield from _part_of_children(births, born)
        yield Rule(born.value == 0, "childless")
    else:
        yield from births.faults()
        yield births.left_out("not_asked")
        yield births.left_out("unknown")
    yield Rule(nw.lit(True), "mother")


def _too_many_for_age(born: Field) -> Rule:
    """At most a birth every 18 months, from age 12 to the end of her five-year age group.

    That is 5 at 15-19, 8 at 20-24 and 25 at 45-49: the rule of thumb of Moultrie and others
    (2013), Tools for Demographic Estimation, as recalled.
    """
    years = (nw.col("age") / 5).floor() * 5 + 5 - 12
    too_many = (born.value > 0) & (born.value * 1.5 > years)
    return Rule(too_many, "impossible", born.name, TOO_MANY_FOR_AGE)


def _part_of_children(part: Field, born: Field) -> Iterator[Rule]:
    """A childless woman needs no answer on survivors or recent births: she has none."""
    yield Rule((born.value == 0) & (part.blank | part.means("unknown", "not_asked")), "childless")
    yield from part.faults()
    yield part.left_out("not_asked")
    yield part.left_out("unknown")
    yield Rule(part.value > born.value, "impossible", part.name, ABOVE_PARITY)


def _marital_status(coding: Coding, fields: Fields) -> Iterator[Rule]:
    status = fields["marital_status"]
    yield status.undeclared()
    yield status.left_out("not_asked")
    yield status.left_out("unknown", outcome="not_stated")
    yield Rule(status.means("single"), "single")
    yield Rule(nw.lit(True), "ever_married")
