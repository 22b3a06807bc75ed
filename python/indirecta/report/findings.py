"""The main findings, as sentences with rounded numbers and their uncertainty."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from indirecta.analysis.areas import area_names
from indirecta.analysis.result import Analysis
from indirecta.analysis.sentences import Row, records
from indirecta.labels.languages import Words
from indirecta.results.result import Result

_TOPICS = {
    "fertility": ("tfr",),
    "children": ("q0_5", "q0_1"),
    "adults": ("q15_60",),
    "life": ("e0",),
    "growth": ("cbr", "cdr", "r"),
    "deaths": ("completeness",),
}
# These lose a decimal in a sentence.
_ROUGHER = ("tfr", "r")
_MANY = 5


class Finding(NamedTuple):
    topic: str
    text: str


def latest(analysis: Analysis) -> pd.DataFrame:
    """Each headline figure, from the last survey that gives it."""
    known = analysis.table[analysis.table["estimate"].notna()]
    last = known.groupby(["measure", "sex"], sort=False)["survey"].transform("last")
    return known[known["survey"] == last]


def other_assumptions(row: Row | pd.DataFrame) -> tuple[Any, Any]:
    """The range that the families and the mean ages span between them."""
    return (
        np.fmin(row["family_lower"], row["mean_age_lower"]),
        np.fmax(row["family_upper"], row["mean_age_upper"]),
    )


def findings(analysis: Analysis) -> list[Finding]:
    words, rows = Words(analysis.language), latest(analysis)
    several = len(analysis.surveys) > 1
    figures = []
    for topic, measures in _TOPICS.items():
        own = pd.concat([rows[rows["measure"] == measure] for measure in measures])
        for survey, part in own.groupby("survey", sort=False):
            say = _across_areas if analysis.by else _one_population
            text = " ".join(say(words, analysis, part))
            text = words("finding.from_survey", survey=survey, text=text) if several else text
            figures.append(Finding(words(f"topic.{topic}"), text))
    trends = list(_trends(words, analysis))
    main = [*trends, *figures] if several else [*figures, *trends]
    return [*main, Finding(words("topic.trust"), " ".join(_trust(words, analysis, rows)))]


def _one_population(words: Words, analysis: Analysis, rows: pd.DataFrame) -> Iterator[str]:
    for row in records(rows):
        measure, rougher = row["measure"], row["measure"] in _ROUGHER
        low, high = other_assumptions(row)
        # The table has both ranges. A sentence has room for the second only where it is the wider.
        narrower = high - low < row["upper"] - row["lower"]
        value = words.measure(measure, row["estimate"], rougher)
        others = "" if narrower else words.span(measure, low, high, rougher)
        said = [interval] if (interval := _interval(words, analysis, row)) else []
        said += [words("finding.assumptions", range=others)] * (others not in ("", value))
        kind = "negative" if row["estimate"] < 0 else row["sex"]
        yield words.first(f"finding.{measure}_{kind}", f"finding.{measure}").format(
            value=value,
            ranges=f" ({'; '.join(said)})" if said else "",
            when=words("finding.around", year=int(row["date"])) if row["date"] > 0 else "",
        )


def _interval(words: Words, analysis: Analysis, row: Row) -> str:
    ends = words.span(row["measure"], row["lower"], row["upper"], row["measure"] in _ROUGHER)
    return ends and words("finding.sampling", range=ends, level=words.level(analysis.confidence))


def _across_areas(words: Words, analysis: Analysis, rows: pd.DataFrame) -> Iterator[str]:
    for (measure, _), part in rows.groupby(["measure", "sex"], sort=False):
        name, ends = str(measure), part.sort_values("estimate").iloc[[0, -1]]
        low, high = (words.measure(name, x, name in _ROUGHER) for x in ends["estimate"])
        lowest, highest = area_names(ends, analysis.by)
        if 1 < len(part) < _MANY:
            first, last = (_interval(words, analysis, row) for row in records(ends))
            lowest, highest = (
                f"{n}; {i}" if i else n for n, i in ((lowest, first), (highest, last))
            )
        values = {"low": low, "high": high, "lowest": lowest, "highest": highest}
        values |= {"label": words.label(records(ends)[0]), "unit": words(f"unit.{name}")}
        values["median"] = words.measure(name, part["estimate"].median(), name in _ROUGHER)
        kind = "one_area" if len(part) == 1 else "areas" if len(part) < _MANY else "many_areas"
        yield words(f"finding.{kind}", **values)


def _trends(words: Words, analysis: Analysis) -> Iterator[Finding]:
    said, one_survey = [], False
    for subject in ("child", "female", "male"):
        trend = analysis.results.get(f"{subject}_trend")
        fitted = None if trend is None else trend.parameters.dropna(subset="decline_percent")
        if trend is not None and fitted is not None and len(fitted):
            said.append(_trend(words, analysis, subject, trend, fitted))
            one_survey |= bool((fitted["surveys"] == 1).any())
    if said:
        checks = analysis.checks
        adoption = ((checks["check"] == "adoption") & (checks["status"] != "ok")).any()
        said += [words("trend.one_survey")] * one_survey + [words("trend.adoption")] * int(adoption)
        yield Finding(words("topic.trend"), " ".join(said))


def _trend(
    words: Words, analysis: Analysis, subject: str, trend: Result, fitted: pd.DataFrame
) -> str:
    index = trend.settings["index"]
    ages = index.removeprefix("q").replace("_", "–")
    what = words(f"trend.{index if subject == 'child' else subject}", ages=ages)
    falls, rises = fitted["decline_percent_lower"] > 0, fitted["decline_percent_upper"] < 0
    if analysis.by:
        counts = {"falls": falls.sum(), "rises": rises.sum(), "count": len(fitted)}
        return words("trend.areas", what=what, **{k: words.number(n) for k, n in counts.items()})
    row = records(fitted)[0]
    kind = "falls" if falls.all() else "rises" if rises.all() else "unclear"
    sign = 1 if kind == "falls" else -1
    low, high = sorted(sign * row[f"decline_percent_{end}"] for end in ("lower", "upper"))
    start, end = (words.measure(index, x) for x in trend.details["trend"][index].iloc[[0, -1]])
    return words(
        f"trend.{kind}",
        what=what,
        first=int(row["first_date"]),
        last=int(row["last_date"]),
        start=start,
        end=end,
        rate=words.percent(sign * row["decline_percent"] / 100, 1),
        low=words.percent(low / 100, 1),
        high=words.percent(high / 100, 1),
    )


def _trust(words: Words, analysis: Analysis, rows: pd.DataFrame) -> Iterator[str]:
    doubts = analysis.checks[analysis.checks["status"] != "ok"]
    if len(doubts):
        kinds = [words(f"doubt.{check}") for check in doubts["check"].unique()]
        yield words("finding.doubts", doubts=words.listed(kinds))
    else:
        yield words("finding.no_doubts" if len(analysis.checks) else "finding.no_checks")
    low, high = other_assumptions(rows)
    wider = rows[high - low > rows["upper"] - rows["lower"]]
    if len(wider) and not analysis.by:
        names = [words(f"short.{measure}") for measure in wider["measure"].unique()]
        yield words("finding.assumptions_wider", measures=words.listed(names))
    if analysis.by and rows.groupby(["measure", "sex"]).size().max() >= _MANY:
        yield words("finding.extremes")
    if rows["se"].isna().all():
        yield words("finding.no_counts")
    if (rows["flag"] != "").any():
        yield words("finding.flagged")
