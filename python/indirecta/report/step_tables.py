"""A step's Result as tables to read, with its headers, flags and notes in the report's language."""

import string
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import pandas as pd

from indirecta.analysis.sentences import source_label
from indirecta.labels.ages import age_label
from indirecta.labels.languages import Words
from indirecta.labels.sexes import SEXES
from indirecta.output.worksheet import decimals, shown_columns
from indirecta.results.flags import flags_by_code
from indirecta.results.result import Result

# The workbook has these. On a page they would push the columns that matter out of sight.
_LEFT_OUT = {
    *("n", "width", "sample", "q15_50", "q30_60", "years_before", "Tx", "l_base", "scaled_rate"),
    *("stable_density", "observed_density", "population_above", "deaths_above", "point"),
    *("intrinsic_birth_rate_female", "intrinsic_birth_rate_male", "growth_rate"),
    *("intrinsic_death_rate_female", "intrinsic_death_rate_male"),
    *("open_age", "years", "age_group", "reaching_age", "person_years_above"),
}
_BY_YEAR_OF_AGE = ("age_heaping", "own_children", "reverse_survival_fertility")
_ABOUT_ITS_PLOT = "In the plot,"
_DETAILS = ("smoothing", "ratios", "passes", "sources", "answers", "digits", "means")


@dataclass
class Footnotes:
    """A letter for each meaning of a flag, in the order in which they appear."""

    words: Words
    letters: dict[str, str] = field(default_factory=dict)

    def marks(self, flags: str, result: Result | None) -> str:
        meanings = [flag_meaning(self.words, code, result) for code in flags.split(";") if code]
        for meaning in meanings:
            rounds, place = divmod(len(self.letters), len(string.ascii_lowercase))
            self.letters.setdefault(meaning, string.ascii_lowercase[place] * (rounds + 1))
        return ", ".join(sorted(self.letters[meaning] for meaning in meanings))


class Table(NamedTuple):
    caption: str
    headers: list[str]
    is_text: list[bool]
    rows: list[list[str]]


class Notes(NamedTuple):
    """`english` holds those that the catalogue lacks."""

    said: list[str]
    english: list[str]


@dataclass(frozen=True)
class Worksheet:
    citation: str
    tables: list[Table]
    footnotes: Footnotes


def worksheet(words: Words, result: Result, by: list[str]) -> Worksheet:
    footnotes = Footnotes(words)
    settings = [name for name in result.settings if name not in result.by]
    # The joint model's yearly figures are in its plots and in the workbook.
    parts = {} if result.function == "joint_model" else {"table": result.table}
    parts["parameters"] = result.parameters.drop(columns=settings, errors="ignore")
    parts |= {name: result.details[name] for name in _DETAILS if name in result.details}
    tables = [_table(words, name, frame, result, by, footnotes) for name, frame in parts.items()]
    return Worksheet(words.citation(result.citation), [t for t in tables if t.rows], footnotes)


def flag_meaning(words: Words, code: str, result: Result | None = None) -> str:
    """In English, a result's own note on the flag comes before the general meaning."""
    known = flags_by_code().get(code)
    own = [note for note in (result.notes if result else []) if note.startswith(f"{code}: ")]
    english = own[0].removeprefix(f"{code}: ") if own else known.meaning if known else code
    function = result.function if result else ""
    text = words.first(f"flag.{function}.{code}", f"flag.{code}", default=english).rstrip(".")
    return f"{text[0].upper()}{text[1:]}."


def flag_codes(result: Result) -> list[str]:
    tables = (result.table, result.parameters, *result.details.values())
    texts = [text for frame in tables if "flag" in frame for text in frame["flag"].unique()]
    return list(dict.fromkeys(code for text in texts for code in text.split(";") if code))


def file_account(result: Result) -> tuple[str, ...]:
    """How a step's table was read, if it came from the user's file."""
    return result.account if any(line.startswith("Read from") for line in result.account) else ()


def notes(words: Words, result: Result) -> Notes:
    """The notes other than the meanings of flags."""
    flags = flag_codes(result)
    own = [note for note in dict.fromkeys(result.notes) if note.partition(": ")[0] not in flags]
    own = [note for note in own if not note.startswith(_ABOUT_ITS_PLOT)]
    own += [line for line in file_account(result) if line not in own]
    said = {note: words.note(note) for note in own}
    return Notes([text for text in said.values() if text], [n for n in own if not said[n]])


def page_notes(words: Words, result: Result) -> list[str]:
    """The notes with no English left in them."""
    found = notes(words, result)
    return list(dict.fromkeys([*found.said, *map(words.message, found.english)]))


def header(words: Words, column: str, function: str = "") -> str:
    name = words.first(
        f"column.{function}.{column}",
        f"column.{column}",
        f"key.{column}",
        f"column.total{column.partition('_total')[2]}" * ("_total" in column),
    )
    return name or (words("column.se") if column.endswith("_se") else column)


def label_text(words: Words, column: str, label: object) -> str:
    """A population's label is the user's own, but for a sex and a source that a trend named."""
    text = str(label)
    if column == "sex" and text in SEXES:
        return words(f"value.{text}")
    if column != "source" or words.language == "en":
        return text
    for function, name in words.section("method").items():
        if (rest := text.removeprefix(function.replace("_", " "))) != text:
            method, comma, date = rest.strip().partition(", ")
            method = words.option("method", method.replace(" ", "_"))
            return f"{name}{f' ({method})' * bool(method)}{comma}{date}"
    return words.note(text) or text


def _table(
    words: Words,
    name: str,
    frame: pd.DataFrame,
    result: Result,
    by: list[str],
    footnotes: Footnotes,
) -> Table:
    columns, is_text = {}, []
    for column in shown_columns(frame, result.estimate, all_errors=name == "parameters"):
        values = frame[column]
        measure = column.removesuffix("_se")
        is_index = measure in (result.settings.get("index"), result.estimate)
        left_out = (measure in _LEFT_OUT and not is_index) or values.isna().all()
        if column in by:
            columns[column] = [label_text(words, column, label) for label in values]
        elif left_out:
            continue
        elif column == "flag":
            columns[column] = [footnotes.marks(flags, result) for flags in values]
        elif column == "age" and result.function != "completed_fertility":
            columns[column] = _age_groups(frame, 1 if result.function in _BY_YEAR_OF_AGE else 5)
        elif column == "period":
            columns[column] = [words.note(period) or period for period in values]
        elif column == "question" and name == "answers":
            columns[column] = [words.first(f"step.{x}", f"column.{x}") for x in values]
        elif column == "survey":
            columns[column] = list(values)
        elif column == "source":
            columns[column] = [source_label(words, source) for source in values]
        elif values.dtype.kind in "fi":
            places = decimals(column, values)
            columns[column] = [words.number(value, places) for value in values.tolist()]
        else:
            columns[column] = [
                words.first(f"value.{x}") or words.option(column, str(x)) for x in values
            ]
        is_text.append(values.dtype.kind not in "fi" or column in (*by, "age"))
    headers = [c if c in by and c != "sex" else header(words, c, result.function) for c in columns]
    for place, column in enumerate(columns if name == "parameters" else ()):
        # Several figures may have total-error limits, and in a list nothing else tells them apart.
        if "_total" in column and column not in by:
            figure = header(words, column.partition("_total")[0], result.function)
            headers[place] = f"{figure}. {headers[place]}"
    rows = [list(row) for row in zip(*columns.values(), strict=True)]
    caption = "" if name == "table" else words(f"part.{name}")
    return Table(caption, headers, is_text, rows)


def _age_groups(frame: pd.DataFrame, usual: float) -> list[str]:
    widths = frame["width"].to_numpy(float) if "width" in frame else np.full(len(frame), usual)
    is_open = np.isnan(widths) | [("open_group" in flags) for flags in frame.get("flag", [""])]
    groups = zip(frame["age"], np.where(is_open, np.inf, widths), strict=True)
    return [age_label(age, width).replace("-", "–") * bool(age >= 0) for age, width in groups]
