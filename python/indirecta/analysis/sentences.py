"""What was checked and what was skipped, in plain words."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import pandas as pd

from indirecta.analysis.result import Analysis
from indirecta.labels.ages import age_label
from indirecta.labels.languages import Words

Row = Mapping[Any, Any]
# What a check's value and reference are multiplied by, and their decimals.
_SHOWN_AS = {
    **dict.fromkeys(["adoption", "adult", "infant", "child", "direct_adult"], (1000, 0)),
    **dict.fromkeys(["pf_pattern", "pf_level", "parity", "tfr"], (1, 2)),
    **dict.fromkeys(["not_stated", "stable"], (100, 1)),
    **dict.fromkeys(["birth_rate", "death_rate"], (1000, 1)),
    "sex_gap": (1, 1),
    "age_heaping": (1, 1),
    "age_sex": (1, 1),
    "coverage": (100, 1),
}


def records(frame: pd.DataFrame) -> list[dict[Any, Any]]:
    return frame.to_dict("records")


def source_label(words: Words, source: str, with_survey: bool = True) -> str:
    """A trend's source, which is a survey's name and a step."""
    survey, _, step = source.rpartition(": ")
    name = words(f"source.{step}")
    return f"{survey}{words.colon}{name[0].lower()}{name[1:]}" if with_survey else name


def check_text(words: Words, row: Row) -> str:
    check, subject = row["check"], row["subject"]
    scale, decimals = _SHOWN_AS.get(check, (100, 0))
    values = {name: words.number(scale * row[name], decimals) for name in ("value", "reference")}
    values["size"] = words.number(abs(scale * row["value"]), decimals)
    if check == "parity":
        values["reference"] = age_label(row["reference"]).replace("-", "–")
    if check.endswith("_trend"):
        values["subject"] = source_label(words, subject)
    else:
        values["subject"] = words.first(f"subject.{subject}", f"step.{subject}")
    kind = "trend" if check.endswith("_trend") else check
    verdict = words.first(
        f"check.{kind}.{subject}.{row['status']}", f"check.{kind}.{row['status']}"
    )
    return f"{words(f'check.{kind}')} {verdict}".format(**values).strip()


def skip_text(words: Words, row: Row) -> str:
    step, reason = words(f"step.{row['step']}"), row["reason"]
    why = words(f"skip.{reason}")
    if not row["count"]:
        return words("skip.everywhere", step=step, reason=why)
    key = "skip.in_area" if row["count"] == 1 else "skip.in_areas"
    return words(key, step=step, reason=why, count=words.number(row["count"]), areas=row["areas"])


def shared_skips(analysis: Analysis) -> pd.DataFrame:
    """The skipped steps. One that all the surveys share is given once, with no survey's name."""
    skipped, same = analysis.skipped, ["text", "detail"]
    everywhere = skipped.groupby(same)["survey"].transform("nunique") == len(analysis.surveys)
    return skipped.assign(survey=skipped["survey"].mask(everywhere, "")).drop_duplicates()


def in_language(analysis: Analysis, language: str) -> Analysis:
    """The analysis with the sentences of its tables in a language."""
    if language == analysis.language and "text" in analysis.checks:
        return analysis
    words = Words(language)

    def said(frame: pd.DataFrame, sentence: Any) -> pd.DataFrame:
        texts = [sentence(words, row) for row in records(frame)]
        return frame.assign(text=pd.Series(texts, index=frame.index, dtype=str))

    # A title that the survey's file gave is the user's own text.
    old, years = Words(analysis.language), list(analysis.surveys["survey"])
    is_ours = analysis.title == old("page.untitled", years=old.listed(years))
    return replace(
        analysis,
        title=words("page.untitled", years=words.listed(years)) if is_ours else analysis.title,
        language=language,
        whole=analysis.whole and in_language(analysis.whole, language),
        checks=said(analysis.checks, check_text),
        skipped=said(analysis.skipped, skip_text),
    )
