"""Answers that are worked out from dates: recent births, age, and years since the first birth.

A date is a century month code, 12 (year - 1900) + month. For an interview in month I, the last
year is the months I - 12 to I - 1: month I is not over (DHS Program, Guide to DHS Statistics).
"""

import narwhals as nw

from indirecta.records.coding import Coding
from indirecta.records.fields import Derived, Field, Fields, Rule, any_of, how_many

AFTER_THE_SURVEY = "after the survey"


def with_dated_answers(coding: Coding, fields: Fields) -> Fields:
    """The fields, with those that the question needs and the records give only by dates."""
    fields = dict(fields)
    if born := fields.get("own_birth_date"):
        years = ((interview_month(coding) - born.stated) / 12).floor()
        faults = [born.undeclared(), _too_late(born, born.stated)]
        fields["age"] = Derived(born, "age", years, born.means("unknown"), faults)
    if "birth_dates" in fields:
        fields["births"] = _births_in_history(fields)
    elif "last_birth_year" in fields:
        fields["births"] = _births_by_last(fields)
    if "first_birth_date" in fields:
        fields["years_since_first_birth"] = _years_since_first_birth(fields)
    return fields


def interview_month(coding: Coding) -> nw.Expr:
    return nw.col("interview_date") if coding.month is None else nw.lit(float(coding.month))


def in_last_year(coding: Coding, month: nw.Expr) -> nw.Expr:
    return (interview_month(coding) - month).is_between(1, 12).fill_null(False)


def _too_late(field: Field, *months: nw.Expr) -> Rule:
    late = any_of((month > interview_month(field.coding)).fill_null(False) for month in months)
    return Rule(late, "impossible", field.name, AFTER_THE_SURVEY)


def _births_in_history(fields: Fields) -> Derived:
    dates = fields["birth_dates"]
    months = [part.stated for part in dates.parts.values()]
    unknown = any_of(part.means("unknown") for part in dates.parts.values())
    if born := fields.get("children_born"):
        is_mother = (born.value > 0) & ~born.means("unknown", "not_asked")
        unknown = unknown | (is_mother & (how_many(month > 0 for month in months) == 0))
    births = how_many(in_last_year(dates.coding, month) for month in months)
    return Derived(
        dates, "births", births, unknown, [dates.undeclared(), _too_late(dates, *months)]
    )


def earliest_last_birth(fields: Fields) -> nw.Expr:
    """Its month, or January if only the year is known."""
    year, month = fields["last_birth_year"].stated, fields["last_birth_month"].stated
    return 12 * (year - 1900) + month.fill_null(1.0)


def _births_by_last(fields: Fields) -> Derived:
    """Without its month, a birth is in doubt only in the year in which the twelve months begin."""
    year, month = fields["last_birth_year"], fields["last_birth_month"]
    earliest, interview = earliest_last_birth(fields), interview_month(year.coding)
    in_doubt = month.stated.is_null() & (interview - earliest).is_between(13, 23)
    return Derived(
        year,
        "births",
        nw.when(~year.blank | year.means("none")).then(in_last_year(year.coding, earliest)),
        year.means("unknown") | in_doubt.fill_null(False),
        [year.undeclared(), month.undeclared(~year.stated.is_null()), _too_late(year, earliest)],
        year.means("not_asked"),
    )


def _years_since_first_birth(fields: Fields) -> Derived:
    """From the earliest date, if there is one date or else one for each child."""
    dates = fields["first_birth_date"]
    months = [part.stated for part in dates.parts.values()]
    dated = how_many(month > 0 for month in months)
    unknown = dated < fields["children_born"].value if len(months) > 1 else dated == 0
    # Spark refuses the least of one column.
    first = nw.min_horizontal(*months) if len(months) > 1 else months[0]
    years = ((interview_month(dates.coding) - first) / 12).floor()
    faults = [dates.undeclared(), _too_late(dates, first)]
    return Derived(dates, "years_since_first_birth", years, unknown, faults)
