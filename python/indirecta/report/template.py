"""Write a survey workbook or file to fill in."""

import os
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from indirecta.analysis.choices import GENERAL
from indirecta.analysis.question_layouts import QUESTIONS, Layout
from indirecta.analysis.survey_file import FORMAT_VERSION, Plan, SurveyData, read_plan
from indirecta.analysis.survey_workbook import header_in
from indirecta.errors import InputError
from indirecta.labels.ages import age_label
from indirecta.labels.languages import LANGUAGES, Words
from indirecta.labels.sexes import TWO_SEXES
from indirecta.models import coale_demeny, united_nations
from indirecta.options import as_list, choose, switch
from indirecta.output.atomic import replacing
from indirecta.output.formats import write_workbook
from indirecta.output.xlsx_format import Sheet
from indirecta.output.xlsx_pages import Block, Form, Link, Page
from indirecta.store import entries, load_example

_PICKS: dict[str, tuple[Any, ...]] = {
    "family": (*coale_demeny.FAMILIES, *united_nations.FAMILIES),
    "edition": (1966, 1983),
    "births_by": ("age_at_survey", "age_at_birth"),
    "extrapolate": (False, True),
}
_MANY_COLUMNS, _LAST_ROW = 8, 1_048_575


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
        The language of the instructions, sheets, headers and settings: "en", "es" or "fr".
    overwrite
        Replace a file that is already there.

    Returns
    -------
    nothing
        The file is written.

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.template("encuesta.xlsx", language="es")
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
    sheets: dict[str, Sheet] = {
        "instructions": _instructions(words),
        "survey": _settings(words, plan),
    }
    for name, layout in QUESTIONS.items():
        sheets[name] = _question(words, name, tables.get(name, _blank(layout)), as_list(plan.by))
    write_workbook({words(f"sheet.{name}"): sheet for name, sheet in sheets.items()}, path)


def _blank(layout: Layout) -> pd.DataFrame:
    ages = [age_label(age) for age in range(layout.first_age, layout.last_age + 1, 5)]
    ages[-1] = age_label(layout.last_age, np.inf if layout.ends_open else 5)
    rows = pd.DataFrame({layout.grouped_by: ages})
    if layout.by_sex:
        rows = pd.DataFrame({"sex": TWO_SEXES}).merge(rows, how="cross")
    return rows.assign(**dict.fromkeys(layout.counts, np.nan))


def _question(words: Words, name: str, table: pd.DataFrame, by: list[str]) -> Form:
    layout = QUESTIONS[name]
    areas = by or [words("heading.area")]
    table = table[[column for column in table if column in (*layout.columns, *by)]]
    table = table.assign(**{area: "" for area in areas if area not in table})
    sexes = {sex: words(f"heading.{sex}") for sex in TWO_SEXES}
    if layout.by_sex and "sex" in table:
        table = table.assign(sex=[sexes.get(sex, sex) for sex in table["sex"]])
    count = {"validate": "decimal", "criteria": ">=", "value": 0}
    accepted: dict[Any, dict[str, Any]] = (
        {"sex": _list(list(sexes.values()))} if layout.by_sex else {}
    )
    accepted |= dict.fromkeys(layout.counts, count | {"error_message": words("template.count")})
    columns = list(table)
    banner = [words(f"step.{name}"), words(f"wording.{name}"), words(f"template.{name}")]
    headers = {column: header_in(words, column) for column in layout.columns}
    return Form(
        table.rename(columns=headers),
        [12 if len(columns) > _MANY_COLUMNS else 19] * len(columns),
        typed=[i for i, column in enumerate(columns) if column not in ("sex", layout.grouped_by)],
        banner="\n".join(banner),
        rules={(1, i, _LAST_ROW, i): accepted[c] for i, c in enumerate(columns) if c in accepted},
        text_columns=[i for i, c in enumerate(columns) if c in (layout.grouped_by, *areas)],
    )


def _list(values: list[str]) -> dict[str, Any]:
    return {"validate": "list", "source": values}


def _instructions(words: Words) -> Page:
    steps = [[str(i), line] for i, line in enumerate(words("template.general").splitlines(), 1)]
    questions = [
        [Link(words(f"sheet.{name}")), f"{words(f'wording.{name}')}\n{words(f'template.{name}')}"]
        for name in QUESTIONS
    ]
    headers = [words("template.sheet"), words("template.what")]
    blocks = [
        Block(words("template.steps"), [], steps),
        Block(words("template.questions"), headers, questions),
    ]
    return Page(words("template.title"), [26, 110], blocks)


def _settings(words: Words, plan: Plan) -> Form:
    survey = plan.surveys[0]
    values: dict[str, Any] = {"format_version": FORMAT_VERSION, "title": plan.title}
    values |= {"name": survey.name, "date": survey.date, "source": survey.source, "by": plan.by}
    values |= dict.fromkeys(GENERAL, "") | survey.choices
    rows, rules = [], {}
    for row, (name, value) in enumerate(values.items(), 1):
        picks = [str(_picked(words, name, pick)) for pick in _PICKS.get(name, ())]
        if picks:
            rules[row, 1, row, 1] = _list(picks)
        rows.append(
            (
                words.first(f"setting.{name}", default=name),
                _picked(words, name, value),
                words.first(f"template.setting.{name}", f"choice.{name.rpartition('.')[2]}"),
                _picked(words, name, GENERAL.get(name, "")),
                ", ".join(picks),
            )
        )
    headers = [words(f"template.{key}") for key in ("key", "value", "meaning", "default", "picks")]
    return Form(pd.DataFrame(rows, columns=headers), [26, 32, 48, 22, 44], typed=[1], rules=rules)


def _picked(words: Words, name: str, value: Any) -> Any:
    if isinstance(value, list):
        return ", ".join(map(str, value))
    return words.first(f"pick.{name}.{str(value).lower()}") or value
