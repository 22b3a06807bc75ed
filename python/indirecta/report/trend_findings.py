"""What the trends establish, in sentences. One survey establishes nothing."""

import pandas as pd

from indirecta.analysis.result import Analysis
from indirecta.analysis.sentences import records
from indirecta.labels.languages import Words, year_of
from indirecta.report.area_figures import Compared
from indirecta.results.result import Result


def trend_sentences(words: Words, analysis: Analysis, areas: Compared | None = None) -> list[str]:
    said, one_survey = [], False
    for subject in ("child", "female", "male"):
        if (trend := analysis.results.get(f"{subject}_trend")) is None:
            continue
        fitted = trend.parameters.dropna(subset="decline_percent")
        fitted = areas.of_areas(fitted) if areas else fitted
        several = fitted[fitted["surveys"] > 1]
        one_survey |= len(several) < len(fitted)
        if len(several):
            said.append(_trend(words, analysis, subject, trend, several))
    checks = analysis.checks
    if said and ((checks["check"] == "adoption") & (checks["status"] != "ok")).any():
        said.append(words("trend.adoption"))
    return said + [words("trend.others" if said else "trend.one_survey")] * one_survey


def _declines(fitted: pd.DataFrame) -> pd.DataFrame:
    """The yearly fall and its limits, with the methods' own errors wherever those are known."""
    ends = {"": "rate", "_lower": "low", "_upper": "high"}
    line, total = (
        fitted.reindex(columns=[name + end for end in ends]).set_axis([*ends.values()], axis=1)
        for name in ("decline_percent", "decline_percent_total")
    )
    return total.fillna(line) / 100


def _trend(
    words: Words, analysis: Analysis, subject: str, trend: Result, fitted: pd.DataFrame
) -> str:
    index = trend.settings["index"]
    ages = index.removeprefix("q").replace("_", "–")
    what = words(f"trend.{index if subject == 'child' else subject}", ages=ages)
    declines = _declines(fitted)
    falls, rises = declines["low"] > 0, declines["high"] < 0
    if analysis.by:
        kinds = {(1, 1): "both", (1, 0): "fall", (0, 1): "rise", (0, 0): "none"}
        counts = {"falls": falls.sum(), "rises": rises.sum(), "count": len(fitted)}
        numbers = {name: words.number(count) for name, count in counts.items()}
        years = {
            "first": year_of(fitted["first_date"].min()),
            "last": year_of(fitted["last_date"].max()),
        }
        key = f"trend.areas_{kinds[int(falls.any()), int(rises.any())]}"
        return words(key, what=what, **numbers, **years)
    row, curve = records(fitted)[0], trend.details["trend"]
    kind = "falls" if falls.all() else "rises" if rises.all() else "unclear"
    rate, *limits = declines.iloc[0] * (-1 if kind == "rises" else 1)
    centre = curve.get(f"{index}_total", curve[index]).fillna(curve[index])
    start, end = (words.measure(index, x) for x in centre.iloc[[0, -1]])
    plotted = [words.measure(index, x) for x in curve[index].iloc[[0, -1]]]
    said = words(
        f"trend.{kind}",
        what=what,
        first=year_of(row["first_date"]),
        last=year_of(row["last_date"]),
        start=start,
        end=end,
        rate=words.percent(rate, 1),
        low=words.percent(min(limits), 1),
        high=words.percent(max(limits), 1),
    )
    return " ".join([said, *[words("trend.centred")] * (plotted != [start, end])])
