"""Say what became of the records, and what deserves a second look."""

from collections import Counter
from typing import Any

import numpy as np
import pandas as pd

from indirecta.labels.ages import age_label
from indirecta.labels.headers import plain_name
from indirecta.records.query import COUNTED, NOT_STATED, Query

_SHARE_NOT_ASKED = 0.05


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
            lines[fate, headers[rule.variable], rule.reason or "undeclared"] += records
    notes += [f"{fate}: {n:,} where {name!r} is {why}." for (fate, name, why), n in lines.items()]
    oldest = cells["oldest"][cells["outcome"].isin(COUNTED)].max()
    if oldest in (98, 99) and not any(isinstance(c, float) for c in query.coding.meanings["age"]):
        notes.append(
            f"The highest age is {oldest:g}, and was taken as true. If it is the code for an "
            "unknown age, declare it in codes as age_unknown."
        )
    return notes


def doubts(cells: pd.DataFrame, query: Query, has_by: bool) -> list[str]:
    """What may bias the table, although each record was read as declared."""
    coding, found = query.coding, []
    impossible = cells[cells["outcome"] == "impossible"]
    if len(impossible):
        part = coding.headers[query.rules[impossible["rule"].iloc[0]].variable]
        found.append(
            f"In {impossible['records'].sum():,} of the records {part!r} is more than "
            f"{coding.headers['children_born']!r}. They were left out; check the two columns."
        )
    if coding.topic.answers != ("spouse_alive",):
        found += _not_asked_among_the_asked(cells, query)
    found += _mothers_left_out(cells, query)
    national = plain_name(str(coding.headers.get("all_women_factor"))) == "awfactt"
    if has_by and national and (cells["sum_never_married"] > 0).any():
        found.append(
            "This is an ever-married sample, and awfactt is the factor for the whole country. For "
            "parts of it, map all_women_factor to their own factor with columns."
        )
    return found


def _mothers_left_out(cells: pd.DataFrame, query: Query) -> list[str]:
    """The childless always stay, so losing many mothers lowers the parities and the rates."""
    rules = [
        number
        for number, rule in enumerate(query.rules)
        if rule.variable in ("children_surviving", "births") and rule.reason == "unknown"
    ]
    lost = cells["rule"].isin(rules)
    women = cells["records"][lost | cells["outcome"].isin(COUNTED)].sum()
    share = cells["records"][lost].sum() / women
    if share <= _SHARE_NOT_ASKED or "children_born" not in query.coding.headers:
        return []
    header = query.coding.headers[query.rules[rules[0]].variable]
    return [
        f"{share:.0%} of the women were left out because {header!r} is unknown. All of them are "
        "mothers, so the mean parities are too low."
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
