"""The table of areas, and what the page shows of one that is opened, as plain lists."""

from typing import Any

import numpy as np

from indirecta.analysis.lead_figures import JOINT
from indirecta.analysis.sentences import Row, records
from indirecta.analysis.shrunk_areas import SHRUNK
from indirecta.labels.ages import age_label
from indirecta.labels.languages import Words, year_of
from indirecta.report.area_figures import Compared
from indirecta.report.findings import other_assumptions, widest
from indirecta.report.step_tables import Footnotes

# The page lays out this many rows at a time.
ROWS_AT_ONCE = 500
# With more areas than this, an opened area has its doubts by name and less detail, to save room.
MOST_IN_FULL = 1000
_SIGNS = {"higher": "▲", "lower": "▼", "unclear": ""}
_BY_AGE = {"children": "q0_5", **dict.fromkeys(["mother", "father"], "q15_60")}
_BY_AGE |= dict.fromkeys(["husband", "wife", "sister", "brother"], "q15_60")


def area_table(words: Words, compared: Compared, notes: Footnotes) -> dict[str, Any]:
    """A row is a name, a note, its cells, its doubts, its points by age and its published figures.

    A cell is the estimate as a number and as text, its interval, its year, the sign of its
    difference from the whole, its flags' letters and its direct estimate. A doubt is a place in
    `texts`.
    """
    analysis, texts = compared.analysis, dict[str, int]()
    in_full = len(compared.names) <= MOST_IN_FULL
    results = {
        (r["survey"], r["step"]): analysis.results[r["name"]] for r in records(analysis.steps)
    }
    marks: dict[tuple[str, str, str], str] = {}

    def cell(row: Row) -> list[Any]:
        key = row["flag"], row["survey"], row["source"]
        if key not in marks:
            marks[key] = notes.marks(key[0], results[key[1:]])
        return _cell(words, row, marks[key])

    columns = [{row["area"]: cell(row) for row in records(part)} for part in compared.columns]
    doubts: dict[str, list[int]] = {}
    faulty = set()
    for row in records(compared.named(analysis.checks[analysis.checks["status"] != "ok"])):
        text = row["text"] if in_full else words(f"doubt.{row['check']}")
        text = f"{row['survey']}. " * (len(analysis.surveys) > 1 and bool(row["survey"])) + text
        doubts.setdefault(row["area"], []).append(texts.setdefault(text, len(texts)))
        faulty |= {row["area"]} if row["check"] == "input" else set()
    series, points = _points(words, compared, in_full)
    published = _published(words, compared) if in_full else {}
    rows = [
        [
            name,
            words("page.faulty") if name in faulty else words("areas.subtotal") * (role != "area"),
            [column.get(name, [None, "–", "", "", "", "", ""]) for column in columns],
            doubts.get(name, []),
            [own.get(name, []) for own in points],
            published.get(name, []),
        ]
        for name, role in compared.roles.items()
        if role != "whole"
    ]
    headers = [
        _header(words, records(part.dropna(subset="estimate"))[0]) for part in compared.columns
    ]
    return {
        "headers": headers,
        "rows": rows,
        "texts": [*texts],
        "series": series,
        "step": ROWS_AT_ONCE,
    }


def _header(words: Words, row: Row) -> dict[str, str]:
    measure, source = row["measure"], row["source"]
    kind = "shrunk" if source in SHRUNK else "joint" if source == JOINT else "published"
    return {
        "label": words.label(row),
        "unit": words(f"unit.{measure}"),
        "method": words(f"areas.method_{kind}"),
        "whole": words.measure(measure, row["whole"]) or "–",
        "year": year_of(row["whole_date"]),
    }


def _cell(words: Words, row: Row, marks: str) -> list[Any]:
    measure = row["measure"]
    if np.isnan(row["estimate"]):
        return [None, "–", "", "", "", marks, ""]
    return [
        float(f"{row['estimate']:.5g}"),
        words.measure(measure, row["estimate"]),
        words.span(measure, row["lower"], row["upper"]),
        year_of(row["date"]),
        _SIGNS[row["versus"]],
        marks,
        words.measure(measure, row["direct"]),
    ]


def _points(
    words: Words, compared: Compared, in_full: bool
) -> tuple[list[dict[str, Any]], list[dict[str, list[Any]]]]:
    """Each age group's estimate per 1,000, as its age, date, value and whether it is flagged."""
    analysis, series, points = compared.analysis, [], []
    steps = [row for row in records(analysis.steps) if row["step"] in _BY_AGE]
    last = [row for row in steps if row["survey"] == steps[-1]["survey"]]
    for row in steps if in_full else last[:1]:
        index, result = _BY_AGE[row["step"]], analysis.results[row["name"]]
        if not {"age", "date", index} <= set(result.table):
            continue
        own: dict[str, list[Any]] = {}
        for area, *point in _dated(compared.named(result.table), index, ["area"]):
            own.setdefault(area, []).append(point)
        whole = analysis.whole.results.get(row["name"]) if analysis.whole else None
        survey = f" ({row['survey']})" * (len(analysis.surveys) > 1)
        series.append(
            {
                "title": words(f"step.{row['step']}") + survey,
                "unit": words(f"plot.{index}"),
                "ages": {
                    int(a): age_label(a).replace("-", "–") for a in sorted(set(result.table["age"]))
                },
                "whole": _dated(whole.table, index, []) if whole else [],
            }
        )
        points.append(own)
    return series, points


def _dated(table: Any, index: str, keys: list[str]) -> list[Any]:
    table = table.dropna(subset=["date", index])
    columns = [*(table[key] for key in keys), table["age"].astype(int), table["date"].round(1)]
    columns += [(1000 * table[index]).round().astype(int), (table["flag"] != "").astype(int)]
    return list(zip(*(column.tolist() for column in columns), strict=True))


def _published(words: Words, compared: Compared) -> dict[str, list[list[str]]]:
    found: dict[str, list[list[str]]] = {}
    several = len(compared.analysis.surveys) > 1
    for row in records(compared.named(compared.analysis.table).dropna(subset="estimate")):
        measure = row["measure"]
        label = f"{words.label(row)} ({words('unit.' + measure)})" + f", {row['survey']}" * several
        ranges = [words.span(measure, *ends(row)) or "–" for ends in (widest, other_assumptions)]
        cells = [label, year_of(row["date"]), words.measure(measure, row["estimate"]), *ranges]
        found.setdefault(row["area"], []).append(cells)
    return found
