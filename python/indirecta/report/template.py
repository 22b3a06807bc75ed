"""Write a survey workbook or file to fill in."""

import os
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from indirecta.analysis.choices import GENERAL
from indirecta.analysis.question_layouts import QUESTIONS, SEXES, Layout
from indirecta.analysis.survey_file import FORMAT_VERSION, Plan, SurveyData, read_plan
from indirecta.errors import InputError
from indirecta.labels.ages import age_label
from indirecta.labels.languages import LANGUAGES, Words
from indirecta.options import choose, switch
from indirecta.output.atomic import replacing
from indirecta.output.formats import write_workbook
from indirecta.store import entries, load_example


def template(
    path: str | os.PathLike[str] = "survey.xlsx",
    *,
    filled_with: str | None = None,
    language: str = "en",
    overwrite: bool = False,
) -> None:
    """Write a workbook to fill in with a survey's tables, for `analyze()`.

    It has a sheet of instructions, one for the date and any choices, and one for each question.
    Leave blank the sheets of the questions that were not asked.

    Parameters
    ----------
    path
        The file to write. If it ends in .toml, it is a survey file that names tables or person
        records instead of holding them.
    filled_with
        The name of an example of one survey, such as "honduras_1972", to fill the workbook with.
    language
        The language of the instructions and the sheets' names: "en" or "es".
    overwrite
        Replace a file that is already there.

    Returns
    -------
    nothing
        The file is written.
    """
    ending = choose("file ending", Path(path).suffix[1:], ["xlsx", "toml"])
    if not switch("overwrite", overwrite) and Path(path).expanduser().exists():
        raise InputError(
            f"{os.fspath(path)} is already there, and may have been filled in. Choose another "
            "name, or set overwrite."
        )
    if filled_with is not None and ending == "toml":
        raise InputError("filled_with applies to a workbook. An example is a TOML file already.")
    _write_template(path, ending, filled_with, choose("language", language, LANGUAGES))


def _write_template(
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
    rows = pd.DataFrame({layout.grouped_by: ages})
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
