"""An analysis as text, for a terminal."""

from collections.abc import Callable

import pandas as pd

from indirecta.analysis.areas import area_names
from indirecta.analysis.result import Analysis
from indirecta.analysis.sentences import Row, records, shared_skips
from indirecta.analysis.shrunk_areas import is_modelled
from indirecta.labels.languages import Words
from indirecta.output.text_table import paragraph, table_lines, terminal_width
from indirecta.report.findings import findings
from indirecta.report.key_figures import RANGES, headline_cells, joint_rows
from indirecta.report.step_tables import file_account
from indirecta.report.whole_first import against_whole, whole_first

_Beside = Callable[[Words, Row], dict[str, str]]
_MOST_ROWS = 60
# However many the figures, each is shown for this many areas.
_FEWEST_AREAS = 5


def as_text(analysis: Analysis) -> str:
    words = Words(analysis.language)
    several, width = len(analysis.surveys) > 1, terminal_width()

    def section(heading: str, lines: list[str]) -> list[str]:
        return ["", *paragraph(heading, width), *lines] * bool(lines)

    def bullets(heading: str, texts: list[str]) -> list[str]:
        lines = [line for text in texts for line in paragraph(text, width, "- ")]
        return section(words(heading), lines)

    def placed(frame: pd.DataFrame) -> list[str]:
        frame = frame.iloc[:_MOST_ROWS]
        keys = [*["survey"] * several, *(column for column in analysis.by if column in frame)]
        places = [name.strip(", ") for name in area_names(frame, keys)]
        return [
            f"{p}{words.colon}" * bool(p) + text
            for p, text in zip(places, frame["text"], strict=True)
        ]

    def table(rows: pd.DataFrame, by: list[str], beside: _Beside, surveys: bool) -> list[str]:
        if by:
            return _by_area(words, rows, by, surveys, beside)
        return _table(words, rows, ["survey"] * surveys, beside, _MOST_ROWS)

    lines = paragraph(analysis.title, width)
    lines += bullets("page.findings", [f"{f.topic}. {f.text}" for f in findings(analysis)])
    if len(joint := joint_rows(analysis.whole or analysis)) and (analysis.whole or not analysis.by):
        heading = words("page.headline") + f". {words('areas.whole')}" * bool(analysis.by)
        lines += section(heading, table(joint, [], headline_cells, False))
    if analysis.by:
        rows = whole_first(words, analysis, "headline")
        compared = table(rows[is_modelled(rows)], analysis.by, _interval, False)
        lines += section(words("page.comparison"), compared)
    published = table(whole_first(words, analysis, "table"), analysis.by, _ranges, several)
    lines += section(words("page.published"), published)
    if not analysis.by:
        lines += bullets("page.doubts", placed(analysis.checks.query("status != 'ok'")))
    lines += bullets("page.skipped", placed(shared_skips(analysis)))
    lines += bullets("page.input", _accounts(words, analysis))
    return "\n".join(line.rstrip() for line in lines)


def _accounts(words: Words, analysis: Analysis) -> list[str]:
    """How each file was read, under the first step that has each sentence."""
    first_step: dict[tuple[str, str], str] = {}
    for row in records(analysis.steps):
        account = file_account(analysis.results[row["name"]])
        for line in account:
            first_step.setdefault((account[0], line), words(f"step.{row['step']}"))
    return [
        f"{step}{words.colon}{words.note(line) or line}" for (_, line), step in first_step.items()
    ]


def _interval(words: Words, row: Row) -> dict[str, str]:
    return {"total": words.span(row["measure"], row["total_lower"], row["total_upper"])}


def _ranges(words: Words, row: Row) -> dict[str, str]:
    return {
        name: words.span(row["measure"], row[f"{prefix}lower"], row[f"{prefix}upper"])
        for name, prefix in RANGES.items()
    }


def _figure(words: Words, row: Row) -> str:
    return f"{words.label(row)} ({words('unit.' + row['measure'])})"


def _by_area(
    words: Words, rows: pd.DataFrame, by: list[str], surveys: bool, beside: _Beside
) -> list[str]:
    """A table for each figure."""
    figures, lines = rows.groupby(["measure", "sex"], sort=False), []
    for _, own in figures:
        most = max(_MOST_ROWS // figures.ngroups, _FEWEST_AREAS)
        lines += ["", *paragraph(_figure(words, records(own.head(1))[0]), terminal_width())]
        keys = [*by, *["survey"] * surveys]
        lines += _table(words, against_whole(own), keys, beside, most, named=False)
    return lines


def _table(
    words: Words,
    whole: pd.DataFrame,
    keys: list[str],
    beside: _Beside,
    most: int,
    named: bool = True,
) -> list[str]:
    rows, width = records(whole.iloc[:most]), terminal_width()
    # The space keeps a column of areas apart from one of ours that has the same name.
    names = {
        words("page.survey") if key == "survey" else f"{key} ": [row[key] for row in rows]
        for key in keys
    }
    names |= {words("page.figure"): [_figure(words, row) for row in rows]} if named else {}
    cells = {
        words("column.date"): [words.number(row["date"], 1) for row in rows],
        words("page.estimate"): [words.measure(row["measure"], row["estimate"]) for row in rows],
    }
    for row in rows:
        for kind, text in beside(words, row).items():
            cells.setdefault(words(f"range.{kind}"), []).append(text)
    cells = names | {name: values for name, values in cells.items() if any(values)}
    more = paragraph(words("page.more_rows", count=words.number(len(whole) - len(rows))), width)
    return table_lines(cells, width, names, names) * bool(rows) + more * (len(whole) > len(rows))
