"""The main findings, as sentences with rounded numbers and their uncertainty."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from indirecta.analysis.lead_figures import JOINT, latest
from indirecta.analysis.result import Analysis
from indirecta.analysis.sentences import Row, records
from indirecta.labels.languages import Words
from indirecta.report.area_figures import Compared, leading
from indirecta.report.area_findings import (
    ROUGHER,
    area_method,
    area_sentences,
    around,
    whole_origin,
)
from indirecta.report.check_lines import doubt_sentences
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


class Finding(NamedTuple):
    topic: str
    text: str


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
    """Those on the whole population, then those on its areas, then how far to trust them."""
    words = Words(analysis.language)
    if not analysis.by:
        return [*main_findings(words, analysis), trust(words, analysis, None)]
    compared = Compared(analysis)
    about = " ".join([whole_origin(words, compared), area_method(words, compared)]).strip()
    return [
        *(main_findings(words, analysis.whole) if analysis.whole else []),
        Finding(words("page.comparison"), about),
        *area_findings(words, compared),
        trust(words, analysis, compared),
    ]


def main_findings(words: Words, analysis: Analysis, between_paragraphs: str = " ") -> list[Finding]:
    """The findings on one population."""
    rows, several = leading(analysis).dropna(subset="estimate"), len(analysis.surveys) > 1
    figures = []
    for topic, measures in _TOPICS.items():
        own = pd.concat([rows[rows["measure"] == measure] for measure in measures])
        for survey, part in own.groupby("survey", sort=False):
            said = [text for row in records(part) for text in _sentences(words, analysis, row)]
            cautions = [
                *_correction(words, analysis, part),
                *_unvaried(words, analysis, topic, part),
            ]
            # What is said of adults' figures is long, and would bury them in one paragraph.
            paragraphs = [said, cautions] if topic == "adults" and cautions else [said + cautions]
            text = between_paragraphs.join(map(" ".join, paragraphs))
            if several and survey:
                text = words("finding.from_survey", survey=survey, text=text)
            figures.append(Finding(words(f"topic.{topic}"), text))
    figures += _beside(words, analysis)
    trends = [Finding(words("topic.trend"), text) for text in trend_sentences(words, analysis)]
    return [*trends, *figures] if several else [*figures, *trends]


def _beside(words: Words, analysis: Analysis) -> list[Finding]:
    compared = compared_sentences(words, analysis)
    return [Finding(words(f"topic.{topic}"), text) for topic, text in compared.items()]


def area_findings(words: Words, compared: Compared) -> list[Finding]:
    analysis, found = compared.analysis, []
    for rows in compared.ranked:
        (topic,) = (name for name, own in _TOPICS.items() if rows["measure"].iloc[0] in own)
        found.append(Finding(words(f"topic.{topic}"), " ".join(area_sentences(words, rows))))
    if analysis.whole is None:
        said = " ".join(_correction(words, analysis, compared.rows))
        found += [Finding(words("topic.adults"), said)] * bool(said) + _beside(words, analysis)
    if analysis.whole is None or len(analysis.surveys) > 1:
        trends = trend_sentences(words, analysis, compared)
        found += [Finding(words("topic.trend"), text) for text in trends]
    return found


def _sentences(words: Words, analysis: Analysis, row: Row) -> Iterator[str]:
    """A figure with its date and interval, and then each other figure in a sentence of its own."""
    measure, rougher = row["measure"], row["measure"] in ROUGHER
    value, interval = (
        words.measure(measure, row["estimate"], rougher),
        _interval(words, analysis, row),
    )
    kind = "negative" if row["estimate"] < 0 else row["sex"]
    yield words.first(f"finding.{measure}_{kind}", f"finding.{measure}").format(
        value=value, ranges=f" ({interval})" * bool(interval), when=around(words, row["date"])
    )
    low, high = other_assumptions(row)
    others = words.span(measure, low, high, rougher)
    # The table has both ranges. The findings have room for the second only where it is the wider.
    if others not in ("", value) and not high - low < np.ptp(widest(row)):
        yield words("finding.assumptions", range=others)
    if row["source"] == JOINT and (
        theirs := words.measure(measure, row["chain_estimate"], rougher)
    ):
        text = words.first(f"finding.published_{measure}", "finding.published")
        yield text.format(value=theirs, when=around(words, row["chain_date"]))
    yield from _alternatives(words, analysis, row)


def _alternatives(words: Words, analysis: Analysis, row: Row) -> Iterator[str]:
    """The published method's figure from another source on adults, or from other ages."""
    measure, varied = row["measure"], analysis.sensitivity
    if not (varied["varied"].isin(["source", "fit_ages"]) & (varied["measure"] == measure)).any():
        return
    runs = latest(analysis.table)[["survey", "measure", "sex"]]
    runs = runs[(runs["measure"] == measure) & (runs["sex"] == row["sex"])]
    runs = runs.merge(analysis.sensitivity)
    for other in records(runs[runs["varied"] == "source"]):
        subject = words(f"subject.{other['setting']}")
        value = words.measure(measure, other["estimate"])
        yield words("finding.by_other_source", subject=subject, value=value)
    if len(ends := runs["estimate"][runs["varied"] == "fit_ages"]):
        yield words("finding.by_other_ages", range=words.span(measure, ends.min(), ends.max()))


def _interval(words: Words, analysis: Analysis, row: Row) -> str:
    measure, limits = row["measure"], widest(row)
    # A census's interval can be so narrow that its ends need another decimal to differ.
    for rougher in range(measure in ROUGHER, -3, -1):
        ends = words.span(measure, *limits, rougher=rougher)
        if ends != words.measure(measure, limits[0], rougher):
            break
    kind = "sampling" if np.isnan(row["total_lower"]) else "total"
    return ends and words(f"finding.{kind}", range=ends, level=words.level(analysis.confidence))


def _unvaried(words: Words, analysis: Analysis, topic: str, rows: pd.DataFrame) -> Iterator[str]:
    """What can move a figure further than any of its ranges shows."""
    if topic == "adults":
        checks = analysis.checks.query("check == 'adult' and status != 'ok'")
        for row in records(checks.drop_duplicates("subject", keep="last")):
            value, adopted = (words.measure("q15_60", row[c]) for c in ("value", "reference"))
            subject = words(f"subject.{row['subject']}")
            yield words("finding.other_source", subject=subject, value=value, adopted=adopted)
    if topic == "life" and (rows["source"] != JOINT).any():
        yield words("finding.joins")
    if topic == "deaths":
        yield words("finding.ages_fitted")
        yield from [words("finding.over_100")] * bool((rows["upper"] > 1).any())


def _correction(words: Words, analysis: Analysis, rows: pd.DataFrame) -> Iterator[str]:
    """That the joint model raises adult mortality, and the figures without that."""
    adults = rows[(rows["source"] == JOINT) & (rows["measure"] == "q15_60")]
    if adults.empty or analysis.results[JOINT].settings["reporting"] == "none":
        return
    if analysis.results[JOINT].details["terms"]["question"].isin(["mother", "father"]).any():
        yield words("finding.raised")
    if (analysis.headline["measure"] == "q0_5").any():
        yield words("finding.leans")
    medians = adults.dropna(subset="uncorrected").groupby("sex")["uncorrected"].median()
    values = [
        words(f"finding.for_{sex}", value=words.measure("q15_60", value))
        for sex, value in medians.items()
    ]
    kind = "not_fitted" if not values else "median" if analysis.by else "one"
    yield words(f"finding.uncorrected.{kind}", values=words.listed(values))


def trust(words: Words, analysis: Analysis, compared: Compared | None) -> Finding:
    rows = leading(analysis.whole or analysis).dropna(subset="estimate")
    said = [words("finding.joint")] * bool((rows["source"] == JOINT).any())
    said += doubt_sentences(words, analysis, compared)
    low, high = other_assumptions(rows)
    wider = rows[high - low > rows["upper"] - rows["lower"]]
    if len(wider) and not analysis.by:
        names = [words(f"short.{measure}") for measure in wider["measure"].unique()]
        said.append(words("finding.assumptions_wider", measures=words.listed(names)))
    said += [words("finding.no_counts")] * bool(analysis.table["se"].isna().all())
    said += [words("finding.flagged")] * bool((rows["flag"] != "").any())
    return Finding(words("topic.trust"), " ".join(said))
