"""An analysis as text, for a terminal."""

import textwrap
from collections.abc import Callable

import pandas as pd

from indirecta.analysis.areas import area_names
from indirecta.analysis.result import Analysis
from indirecta.analysis.sentences import Row, records, shared_skips
from indirecta.analysis.shrunk_areas import is_modelled
from indirecta.labels.languages import Words
from indirecta.report.area_figures import Compared
from indirecta.report.findings import findings
from indirecta.report.key_figures import RANGES, headline_cells, joint_rows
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
        return [
            f"{p}{words.colon}" * bool(p) + text
            for p, text in zip(places, frame["text"], strict=True)
        ]

    def ordered(frame: pd.DataFrame) -> pd.DataFrame:
        return Compared(analysis).in_order(frame) if analysis.by else frame

    lines = [analysis.title]
    lines += bullets("page.findings", [f"{f.topic}. {f.text}" for f in findings(analysis)])
    main = analysis.whole or analysis
    if len(joint := joint_rows(main)):
        heading = words("page.headline") + f". {words('areas.whole')}" * bool(analysis.whole)
        lines += [
            "",
            heading,
            *_table(words, ordered(joint) if main.by else joint, main.by, headline_cells),
        ]
    if analysis.whole and len(own := analysis.headline[is_modelled(analysis.headline)]):
        lines += [
            "",
            words("page.comparison"),
            *_table(words, ordered(own), analysis.by, _interval),
        ]
    keys = [*["survey"] * several, *analysis.by]
    lines += ["", words("page.published"), *_table(words, ordered(analysis.table), keys, _ranges)]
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


def _table(
    words: Words,
    whole: pd.DataFrame,
    keys: list[str],
    beside: Callable[[Words, Row], dict[str, str]],
) -> list[str]:
    rows = records(whole.iloc[:_MOST_ROWS])
    names = [f"{words.label(row)} ({words('unit.' + row['measure'])})" for row in rows]
    width = max(map(len, names))
    cells = [
        {
            **{words("page.survey") if key == "survey" else f"{key} ": row[key] for key in keys},
            words("page.figure").ljust(width): name.ljust(width),
            words("column.date"): words.number(row["date"], 1),
            words("page.estimate"): words.measure(row["measure"], row["estimate"]),
            **{words(f"range.{kind}"): text for kind, text in beside(words, row).items()},
        }
        for name, row in zip(names, rows, strict=True)
    ]
    more = [words("page.more_rows", count=words.number(len(whole) - len(rows)))]
    return pd.DataFrame(cells).to_string(index=False).splitlines() + more * (len(whole) > len(rows))
