"""Say what became of the records, and what deserves a second look."""

from collections import Counter
from typing import Any

import numpy as np
import pandas as pd

from indirecta.labels.ages import age_label
from indirecta.labels.headers import plain_name
from indirecta.records.dated_answers import AFTER_THE_SURVEY
from indirecta.records.query import COUNTED, NOT_STATED, Query
from indirecta.records.rules import ABOVE_PARITY, TOO_MANY_FOR_AGE

_SHARE_NOT_ASKED = 0.05
# Among so many, chance alone leaves no month without a birth, and no young woman childless.
_MANY = 1000
_MANY_YOUNG = 100


def accounting(cells: pd.DataFrame, query: Query) -> list[str]:
    """One line for each rule that kept records from the estimates."""
    taken = np.bincount(cells["rule"], cells["records"], len(query.rules)).astype(np.int64)
    rules, headers = query.rules, query.coding.headers
    counted = sum(n for n, rule in zip(taken, rules, strict=True) if rule.outcome in COUNTED)
    weight = f"weighted by {headers['weight']!r}" if "weight" in headers else "without weights"
    notes = [f"Of {taken.sum():,} records, {counted:,} were tabulated, {weight}."]
    lines: Counter[tuple[str, Any, str]] = Counter()
    for records, rule in zip(taken, rules, strict=True):
        if records and rule.variable:
            fate = "Counted as not_stated" if rule.outcome in NOT_STATED else "Left out"
            why = "undeclared" if rule.outcome == "undeclared" else rule.reason
            lines[fate, headers[rule.variable], why] += records
    notes += [f"{fate}: {n:,} where {name!r} is {why}." for (fate, name, why), n in lines.items()]
    oldest = cells["oldest"][cells["outcome"].isin(COUNTED)].max()
    age_codes = query.coding.meanings.get("age", ())
    if oldest in (98, 99) and not any(isinstance(code, float) for code in age_codes):
        notes.append(
            f"The highest age is {oldest:g}, and was taken as true. If it is the code for an "
            "unknown age, declare it in codes as age_unknown."
        )
    return notes + _how_counted(cells[cells["outcome"].isin(COUNTED)], query)


def _how_counted(counted: pd.DataFrame, query: Query) -> list[str]:
    coding, notes = query.coding, []
    if dated := [
        coding.headers[v] for v in ("birth_dates", "last_birth_year") if v in coding.headers
    ]:
        notes.append(
            f"Births were counted from {dated[0]!r}, in the 12 months before that of the survey."
        )
        if coding.topic.kind == "births" and "birth_dates" not in coding.parts:
            notes.append("With the last birth alone, twins count once.")
    if "of_unknown_sex" in counted and (unknown := counted["of_unknown_sex"].sum()):
        notes.append(f"Left out: {unknown:,.0f} of the siblings, whose sex is unknown.")
    if coding.topic.relative in ("sister", "brother") and "cluster" not in query.labels:
        notes.append(
            "Siblings share their risks, so without clusters the standard errors are too small."
        )
    return notes


def doubts(cells: pd.DataFrame, query: Query, has_by: bool) -> list[str]:
    """What may bias the table, although each record was read as declared."""
    coding, found = query.coding, []
    impossible = cells[cells["outcome"] == "impossible"].groupby("rule")["records"].sum()
    found += [_impossible(query, number, records) for number, records in impossible.items()]
    kind = coding.topic.kind
    if coding.topic.answers != ("spouse_alive",) and kind not in ("first_birth", "relatives"):
        found += _not_asked_among_the_asked(cells, query)
    found += _only_mothers(cells, query) + _no_birth_near_the_date(cells, query)
    found += _relatives_not_stated(cells[cells["outcome"].isin(COUNTED)])
    has_factor = {"all_women_factor", "sample_type"} & set(coding.headers)
    if not has_factor and "sample_type" in set(coding.preset.columns) & set(coding.topic.may_have):
        found.append(
            "The data has neither awfactt nor v020, and was taken as a sample of all women. If "
            "only the ever married were interviewed, add awfactt, or the figures are too high."
        )
    found += _mothers_left_out(cells, query)
    national = plain_name(str(coding.headers.get("all_women_factor"))) == "awfactt"
    if has_by and national and (cells["sum_never_married"] > 0).any():
        found.append(
            "This is an ever-married sample, and awfactt is the factor for the whole country. For "
            "parts of it, map all_women_factor to their own factor with columns."
        )
    return found


def _impossible(query: Query, number: int, records: int) -> str:
    headers, rule = query.coding.headers, query.rules[number]
    why, check = {
        ABOVE_PARITY: (f"more than {headers.get('children_born')!r}", "the two columns"),
        TOO_MANY_FOR_AGE: (
            f"{TOO_MANY_FOR_AGE} (a birth every 18 months from age 12)",
            "them, and declare any code for no answer",
        ),
        AFTER_THE_SURVEY: (AFTER_THE_SURVEY, "those dates, and the survey's"),
    }.get(rule.reason, (rule.reason, "them"))
    return (
        f"In {records:,} of the records {headers[rule.variable]!r} is {why}. They were left out; "
        f"check {check}."
    )


def _only_mothers(cells: pd.DataFrame, query: Query) -> list[str]:
    if query.coding.topic.kind not in ("children", "births"):
        return []
    young = cells[cells["lower"] < 25].groupby("outcome", observed=True)["records"].sum()
    has_parity = "children_born" in query.coding.headers
    if not has_parity or young.get("mother", 0) < _MANY_YOUNG or young.get("childless", 0):
        return []
    return [
        "No woman under 25 is childless. If the file holds only mothers, or has a row for each "
        "child, the parities are too high: use the file of all women."
    ]


def _no_birth_near_the_date(cells: pd.DataFrame, query: Query) -> list[str]:
    """A date later than the census puts empty months in the year of births."""
    if query.coding.month is None or "latest_birth" not in cells:
        return []
    dated = cells.dropna(subset="latest_birth")
    gap = query.coding.month - dated["latest_birth"].max()
    if dated["records"].sum() < _MANY or gap <= 1:
        return []
    return [
        f"The latest birth is {gap:.0f} months before the date given, so the last year has too "
        "few births. Give the month of the census as date."
    ]


def _relatives_not_stated(counted: pd.DataFrame) -> list[str]:
    if "sum_not_stated" not in counted:
        return []
    alive, dead, unknown = counted[["sum_alive", "sum_dead", "sum_not_stated"]].sum()
    if unknown <= _SHARE_NOT_ASKED * (alive + dead + unknown):
        return []
    return [
        f"For {unknown / (alive + dead + unknown):.0%} of those reported on, survival or a date is "
        "not stated. If more of them are dead than of the others, mortality is too low."
    ]


def _mothers_left_out(cells: pd.DataFrame, query: Query) -> list[str]:
    """The childless always stay, so losing many mothers lowers the parities and the rates."""
    rules = [
        number
        for number, rule in enumerate(query.rules)
        if (rule.outcome, rule.reason) == ("left_out", "unknown")
        and rule.variable not in ("age", "sex", "children_born")
    ]
    lost = cells["rule"].isin(rules)
    women = cells["records"][lost | cells["outcome"].isin(COUNTED)].sum()
    share = cells["records"][lost].sum() / women
    if share <= _SHARE_NOT_ASKED or "children_born" not in query.coding.headers:
        return []
    commonest = cells[lost].groupby("rule")["records"].sum().idxmax()
    header = query.coding.headers[query.rules[commonest].variable]
    return [
        f"{share:.0%} of the women were left out because {header!r} is unknown. "
        + (
            "The table describes only the others."
            if query.coding.topic.kind == "first_birth"
            else "All of them are mothers, so the mean parities are too low."
        )
    ]


def _not_asked_among_the_asked(cells: pd.DataFrame, query: Query) -> list[str]:
    """A population's first and last groups are passed over: a question may start inside one."""
    skipped = cells["outcome"] == "not_asked"
    if not skipped.any():
        return []
    place = ["population", "lower"]
    asked = cells[cells["outcome"].isin(COUNTED)].groupby(place)["records"].sum()
    others = cells[skipped].groupby(place)["records"].sum().reindex(asked.index, fill_value=0)
    lower = asked.index.to_frame()["lower"]
    ends = lower.groupby(level="population")
    inside = (lower > ends.transform("min")) & (lower < ends.transform("max"))
    if query.coding.topic.sex:
        inside = lower.between(15, 45)
    share = others[inside].groupby("lower").sum() / (others + asked)[inside].groupby("lower").sum()
    if not (share > _SHARE_NOT_ASKED).any():
        return []
    advice = "The estimates describe only those who were."
    if query.coding.topic.sex:
        advice = (
            "If they were passed over because they never married or had no birth, the means "
            "are too high: declare their code as none in codes."
        )
    return [f"At ages {age_label(share.idxmax())}, {share.max():.0%} were not asked. {advice}"]
