"""The content of the workbook and the survey file that `template` writes."""

import os
from typing import Any

import numpy as np
import pandas as pd

from indirecta.analysis.choices import GENERAL
from indirecta.analysis.questions import QUESTIONS, SEXES, Layout
from indirecta.analysis.survey_file import FORMAT_VERSION, Plan, SurveyData, read_plan
from indirecta.errors import InputError
from indirecta.inputs.ages import age_label
from indirecta.inputs.options import choose
from indirecta.output.atomic import replacing
from indirecta.output.export import write_workbook
from indirecta.report.words import Words
from indirecta.store import entries, load_example


def write_template(
    path: str | os.PathLike[str], ending: str, example: str | None, language: str
) -> None:
    words = Words(language)
    if ending == "toml":
        with replacing(path) as temporary:
            text = words("template.toml", version=FORMAT_VERSION, questions=", ".join(QUESTIONS))
            temporary.write_text(text, encoding="utf-8")
        return
    plan = Plan(surveys=[SurveyData("", np.nan, "", {}, {})])
    if example is not None:
        plan = read_plan(
            load_example(choose("survey", example, entries("survey"))), language=language
        )
    if len(plan.surveys) > 1:
        raise InputError(f"A workbook holds one survey, and {example} has {len(plan.surveys)}.")
    tables = plan.surveys[0].tables
    sheets = {"instructions": _instructions(words), "survey": _settings(words, plan)}
    sheets |= {name: tables.get(name, _blank(layout)) for name, layout in QUESTIONS.items()}
    write_workbook({words(f"sheet.{name}"): frame for name, frame in sheets.items()}, path)


def _blank(layout: Layout) -> pd.DataFrame:
    ages = [age_label(age) for age in range(layout.first_age, layout.last_age + 1, 5)]
    ages[-1] = age_label(layout.last_age, np.inf if layout.ends_open else 5)
    rows = pd.DataFrame({"age": ages})
    if layout.by_sex:
        rows = pd.DataFrame({"sex": SEXES}).merge(rows, how="cross")
    return rows.assign(**dict.fromkeys(layout.counts, np.nan))


def _instructions(words: Words) -> pd.DataFrame:
    rows = [("", line) for line in words("template.general").splitlines()]
    rows += [(words(f"sheet.{name}"), words(f"template.{name}")) for name in QUESTIONS]
    return pd.DataFrame(rows, columns=[words("template.sheet"), words("template.what")])


def _settings(words: Words, plan: Plan) -> pd.DataFrame:
    survey = plan.surveys[0]
    values: dict[str, Any] = {"format_version": FORMAT_VERSION, "title": plan.title}
    values |= {"name": survey.name, "date": survey.date, "source": survey.source, "by": plan.by}
    values |= dict.fromkeys(GENERAL, "") | survey.choices
    rows = [
        (
            name,
            ", ".join(map(str, value)) if isinstance(value, list) else value,
            words.first(f"template.setting.{name}", f"choice.{name.rpartition('.')[2]}"),
        )
        for name, value in values.items()
    ]
    return pd.DataFrame(
        rows, columns=[words(f"template.{key}") for key in ("key", "value", "meaning")]
    )
