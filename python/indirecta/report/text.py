"""An analysis as text, for a terminal."""

import textwrap

import pandas as pd

from indirecta.analysis.areas import area_names
from indirecta.analysis.result import Analysis
from indirecta.analysis.sentences import records, shared_skips
from indirecta.labels.languages import Words
from indirecta.report.findings import findings
from indirecta.report.step_tables import file_account

_MOST_ROWS = 60


def as_text(analysis: Analysis) -> str:
    words = Words(analysis.language)
    several = len(analysis.surveys) > 1

    def bullets(heading: str, texts: list[str]) -> list[str]:
        lines = [textwrap.fill(f"- {text}", 100, subsequent_indent="  ") for text in texts]
        return ["", words(heading), *lines] * bool(texts)

    def placed(frame: pd.DataFrame) -> list[str]:
        frame = frame.iloc[:_MOST_ROWS]
        keys = [*["survey"] * several, *(column for column in analysis.by if column in frame)]
        places = [name.strip(", ") for name in area_names(frame, keys)]
        return [f"{p}: " * bool(p) + text for p, text in zip(places, frame["text"], strict=True)]

    lines = [analysis.title]
    lines += bullets("page.findings", [f"{f.topic}. {f.text}" for f in findings(analysis)])
    lines += ["", *_table(words, analysis, several).splitlines()]
    if (more := len(analysis.table) - _MOST_ROWS) > 0:
        lines.append(words("page.more_rows", count=words.number(more)))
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
    return [f"{step}: {words.note(line) or line}" for (_, line), step in first_step.items()]


def _table(words: Words, analysis: Analysis, several: bool) -> str:
    table = analysis.table.iloc[:_MOST_ROWS]
    rows = records(table)
    cells = {words("page.survey"): list(table["survey"])} if several else {}
    cells |= {f"{column} ": list(table[column]) for column in analysis.by}
    names = [f"{words.label(row)} ({words('unit.' + row['measure'])})" for row in rows]
    width = max(map(len, names))
    cells[words("page.figure").ljust(width)] = [name.ljust(width) for name in names]
    cells[words("page.estimate")] = [words.measure(r["measure"], r["estimate"]) for r in rows]
    for name, prefix in (("sampling", ""), ("family", "family_"), ("mean_age", "mean_age_")):
        cells[words(f"range.{name}")] = [
            words.span(row["measure"], row[f"{prefix}lower"], row[f"{prefix}upper"]) for row in rows
        ]
    return pd.DataFrame(cells).to_string(index=False)
