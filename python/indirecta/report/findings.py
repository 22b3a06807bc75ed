"""The main findings, as sentences with rounded numbers and their uncertainty."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from indirecta.analysis.areas import area_names
from indirecta.analysis.lead_figures import JOINT, latest, without_series
from indirecta.analysis.result import Analysis
from indirecta.analysis.sentences import Row, records
from indirecta.labels.languages import Words
from indirecta.report.compared_findings import compared_sentences
from indirecta.report.trend_findings import trend_sentences

_TOPICS = {
    "fertility": ("tfr",),
    "children": ("q0_5", "q0_1"),
    "adults": ("q15_60",),
    "pregnancy": ("pregnancy_related_ratio", "lifetime_risk"),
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


def leading(analysis: Analysis) -> pd.DataFrame:
    """The joint model's headline figures, and the chain's latest for every other measure."""
    joint = analysis.headline[analysis.headline["source"] == JOINT]
    chain = without_series(latest(analysis.table), joint)
    rows = pd.concat([part for part in (joint, chain) if len(part)], ignore_index=True)
    return rows.reindex(columns=list(dict.fromkeys([*chain, *joint])))


def widest(row: Row | pd.DataFrame) -> tuple[Any, Any]:
    """The total-error limits, or failing those the sampling ones."""
    return np.fmin(row["total_lower"], row["lower"]), np.fmax(row["total_upper"], row["upper"])


def other_assumptions(row: Row | pd.DataFrame) -> tuple[Any, Any]:
    """The range that the families and the mean ages span between them."""
    return (
        np.fmin(row["family_lower"], row["mean_age_lower"]),
        np.fmax(row["family_upper"], row["mean_age_upper"]),
    )


def findings(analysis: Analysis) -> list[Finding]:
    words, rows = Words(analysis.language), leading(analysis).dropna(subset="estimate")
    several = len(analysis.surveys) > 1
    figures = []
    for topic, measures in _TOPICS.items():
        own = pd.concat([rows[rows["measure"] == measure] for measure in measures])
        for survey, part in own.groupby("survey", sort=False):
            say = _across_areas if analysis.by else _one_population
            text = " ".join([*say(words, analysis, part), *_correction(words, analysis, part)])
            if several and survey:
                text = words("finding.from_survey", survey=survey, text=text)
            figures.append(Finding(words(f"topic.{topic}"), text))
    compared = compared_sentences(words, analysis)
    figures += [Finding(words(f"topic.{topic}"), text) for topic, text in compared.items()]
    said = trend_sentences(words, analysis)
    trends = [Finding(words("topic.trend"), " ".join(said))] * bool(said)
    main = [*trends, *figures] if several else [*figures, *trends]
    return [*main, Finding(words("topic.trust"), " ".join(_trust(words, analysis, rows)))]


def _one_population(words: Words, analysis: Analysis, rows: pd.DataFrame) -> Iterator[str]:
    for row in records(rows):
        measure, rougher = row["measure"], row["measure"] in _ROUGHER
        low, high = other_assumptions(row)
        # The table has both ranges. A sentence has room for the second only where it is the wider.
        narrower = high - low < np.ptp(widest(row))
        value = words.measure(measure, row["estimate"], rougher)
        others = "" if narrower else words.span(measure, low, high, rougher)
        said = [interval] if (interval := _interval(words, analysis, row)) else []
        said += [words("finding.assumptions", range=others)] * (others not in ("", value))
        said += _published(words, row)
        kind = "negative" if row["estimate"] < 0 else row["sex"]
        yield words.first(f"finding.{measure}_{kind}", f"finding.{measure}").format(
            value=value,
            ranges=f" ({'; '.join(said)})" if said else "",
            when=around(words, row["date"]),
        )


def _interval(words: Words, analysis: Analysis, row: Row) -> str:
    ends = words.span(row["measure"], *widest(row), rougher=row["measure"] in _ROUGHER)
    kind = "sampling" if np.isnan(row["total_lower"]) else "total"
    return ends and words(f"finding.{kind}", range=ends, level=words.level(analysis.confidence))


def around(words: Words, date: float) -> str:
    return words("finding.around", year=int(date)) if date > 0 else ""


def _published(words: Words, row: Row) -> list[str]:
    """The published method's figure, to stand beside the joint model's."""
    value = words.measure(row["measure"], row["chain_estimate"], row["measure"] in _ROUGHER)
    text = words.first(f"finding.published_{row['measure']}", "finding.published")
    said = text.format(value=value, when=around(words, row["chain_date"]))
    return [said] * (row["source"] == JOINT and bool(value))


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
        yield words(f"finding.{kind}", when=around(words, part["date"].median()), **values)
        published = part["chain_estimate"].dropna()
        if part["source"].iloc[0] == JOINT and len(published):
            yield words(
                "finding.published_areas",
                range=words.span(name, published.min(), published.max(), name in _ROUGHER),
                when=around(words, part["chain_date"].dropna().median()),
            )


def _correction(words: Words, analysis: Analysis, rows: pd.DataFrame) -> Iterator[str]:
    """That the joint model raises adult mortality, and the figures without that."""
    adults = rows[(rows["source"] == JOINT) & (rows["measure"] == "q15_60")]
    if adults.empty or analysis.results[JOINT].settings["reporting"] == "none":
        return
    if analysis.results[JOINT].details["terms"]["question"].isin(["mother", "father"]).any():
        yield words("finding.raised")
    yield words("finding.leans")
    medians = adults.dropna(subset="uncorrected").groupby("sex")["uncorrected"].median()
    values = [
        words(f"finding.for_{sex}", value=words.measure("q15_60", value))
        for sex, value in medians.items()
    ]
    kind = "not_fitted" if not values else "median" if analysis.by else "one"
    yield words(f"finding.uncorrected.{kind}", values=words.listed(values))


def _trust(words: Words, analysis: Analysis, rows: pd.DataFrame) -> Iterator[str]:
    if (rows["source"] == JOINT).any():
        yield words("finding.joint")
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
    if analysis.table["se"].isna().all():
        yield words("finding.no_counts")
    if (rows["flag"] != "").any():
        yield words("finding.flagged")
