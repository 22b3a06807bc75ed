"""An analysis as one self-contained HTML page."""

import base64
import hashlib
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import jinja2
import pandas as pd
from markupsafe import Markup

from indirecta.analysis.areas import area_names
from indirecta.analysis.lead_figures import JOINT
from indirecta.analysis.question_layouts import ADULT_SOURCES, QUESTIONS
from indirecta.analysis.result import Analysis
from indirecta.analysis.sentences import records, shared_skips
from indirecta.labels.languages import Words
from indirecta.report import figures, key_figures
from indirecta.report.findings import findings, leading
from indirecta.report.images import Image, image
from indirecta.report.step_tables import Footnotes, notes, worksheet

_TEMPLATES = Path(__file__).with_name("templates")
# With more areas than this, the page compares them and leaves their worksheets to the workbook.
MOST_AREAS_IN_DETAIL = 4
_MOST_NAMED = 5
_FAULTS = ("impossible", "failed")


def as_html(analysis: Analysis) -> str:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    own = {name: (_TEMPLATES / f"report.{name}").read_text("utf-8") for name in ("css", "js")}
    policy = (
        f"default-src 'none'; img-src data:; style-src {_digest(own['css'])}; "
        f"script-src {_digest(own['js'])}; base-uri 'none'; form-action 'none'"
    )
    return environment.get_template("report.html").render(
        policy=policy, style=Markup(own["css"]), script=Markup(own["js"]), **_content(analysis)
    )


def _digest(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"


def _content(analysis: Analysis) -> dict[str, Any]:
    words, by = Words(analysis.language), analysis.by
    areas = analysis.table[by].drop_duplicates() if by else pd.DataFrame(index=[0])
    in_detail = len(areas) <= MOST_AREAS_IN_DETAIL
    names = figures.plot_names(analysis) if in_detail else []
    trends = [name for name in names if name in figures.TRENDS]
    others = [name for name in names if name not in (*trends, JOINT)]
    footnotes, has_joint = Footnotes(words), len(key_figures.joint_rows(analysis)) > 0
    headline: Any = None
    if has_joint and by:
        headline = key_figures.comparison(words, analysis, "", footnotes)
    elif has_joint:
        headline = key_figures.headline_rows(words, analysis, footnotes)
    headline_letters = replace(footnotes, letters=dict(footnotes.letters))
    # One survey's areas need one table, which has the published figures under the joint model's.
    surveys = (
        [] if has_joint and by and len(analysis.surveys) == 1 else analysis.table["survey"].unique()
    )
    tabulated = key_figures.comparison if by else key_figures.figure_rows
    steps = [row | {"result": analysis.results[row["name"]]} for row in records(analysis.steps)]
    skipped = records(shared_skips(analysis))
    return {
        "t": words,
        "analysis": analysis,
        "level": words.level(analysis.confidence),
        "areas": len(areas),
        "several": len(analysis.surveys) > 1,
        "surveys": records(analysis.surveys),
        "faults": [row for row in skipped if row["reason"] in _FAULTS],
        "skipped": [row for row in skipped if row["reason"] not in _FAULTS],
        "not_asked": _not_asked(words, analysis),
        "tiles": [] if by else key_figures.tiles(words, analysis),
        "findings": findings(analysis),
        "trends": list(_images(words, analysis, trends, areas)),
        "plots": [] if by else list(_images(words, analysis, others, areas)),
        "rankings": [] if in_detail else _rankings(words, analysis),
        "headline": headline,
        "headline_footnotes": headline_letters,
        "joint_plots": list(_joint_images(words, analysis, areas)) if JOINT in names else [],
        "estimates": {name: tabulated(words, analysis, name, footnotes) for name in surveys},
        "footnotes": footnotes,
        "checks": _checks(words, analysis, len(areas)),
        "worksheets": [
            row | {"sheet": worksheet(words, row["result"], by)} for row in steps * in_detail
        ],
        "caveats": _caveats(words, set(analysis.steps["step"])),
        "notes": _notes(words, steps),
        "choices": _choices(words, analysis),
        "citations": _citations(words, steps),
    }


def _images(
    words: Words, analysis: Analysis, names: list[str], areas: pd.DataFrame
) -> Iterator[Image]:
    for name in names:
        labels = areas
        if analysis.by:
            labels = analysis.results[name].table[analysis.by].drop_duplicates()
        plots = []
        for where in records(labels) or [{}]:
            data = figures.figure_data(analysis, name, where)
            title = " · ".join([data.title, *map(str, where.values())])
            plots += [replace(data, title=title)] * bool(len(data.marks))
        yield from (image(words, data, plots) for data in plots)


def _joint_images(words: Words, analysis: Analysis, areas: pd.DataFrame) -> Iterator[Image]:
    """A plot for children, women and men in each area. Areas share each one's scale."""
    by_people: dict[str, list[Any]] = {}
    for where in records(areas) or [{}]:
        prefix = "".join(f"{label}, " for label in where.values())
        for data in figures.panels(figures.figure_data(analysis, JOINT, where)):
            people = data.title.removeprefix(prefix)
            title = " · ".join([people, *map(str, where.values())])
            by_people.setdefault(people, []).append(replace(data, title=title))
    for plots in by_people.values():
        yield from (image(words, data, plots) for data in plots)


def _not_asked(words: Words, analysis: Analysis) -> str:
    """The questions that no survey has, but for those that a skipped step has named."""
    named = ", ".join(analysis.surveys["questions"]).split(", ")
    for reason in analysis.skipped["reason"].unique():
        lacking = reason.removeprefix("needs_")
        named += ADULT_SOURCES.get(lacking.removesuffix("_kin"), [lacking])
    return words.listed([words(f"subject.{name}") for name in QUESTIONS if name not in named])


def _rankings(words: Words, analysis: Analysis) -> list[Image]:
    return [
        image(words, figures.ranking(words, rows, analysis.confidence))
        for rows in key_figures.key_figures(leading(analysis).dropna(subset="estimate"), 4)
    ]


def _checks(words: Words, analysis: Analysis, areas: int) -> list[dict[str, Any]]:
    """Many areas share a line for each check, with one of them as an example."""
    checks = analysis.checks.assign(area=area_names(analysis.checks, analysis.by))
    lines = []
    if areas <= MOST_AREAS_IN_DETAIL:
        lines = [row | {"doubt": row["status"] != "ok"} for row in records(checks)]
    else:
        kinds = checks["subject"].where(~checks["check"].str.endswith("_trend"), "")
        for _, rows in checks.groupby([checks["survey"], checks["check"], kinds], sort=False):
            doubts = rows[rows["status"] != "ok"]
            named = "; ".join(doubts["area"][:_MOST_NAMED]) + "; …" * (len(doubts) > _MOST_NAMED)
            first = records((doubts if len(doubts) else rows).iloc[:1])[0]
            total = areas if first["check"] == "input" else len(rows)
            counts = {"count": words.number(len(doubts)), "total": words.number(total)}
            key = "page.doubt_in_areas" if len(doubts) else "page.no_doubt_in_areas"
            text = words(key, names=named, area=first["area"], text=first["text"], **counts)
            lines.append(first | {"area": "", "text": text, "doubt": bool(len(doubts))})
    return lines


def _caveats(words: Words, steps: set[str]) -> list[str]:
    """A caveat is named after the steps that it concerns."""
    return [
        text
        for names, text in words.section("caveat").items()
        if names.startswith("all") or steps.intersection(names.split())
    ]


def _notes(words: Words, steps: list[dict[str, Any]]) -> dict[str, dict[str, list[str]]]:
    """Each note once, with the steps that gave it."""
    found: dict[str, dict[str, list[str]]] = {"said": {}, "english": {}}
    several = len({row["survey"] for row in steps} - {""}) > 1
    for row in steps:
        name = words(f"step.{row['step']}") + f" ({row['survey']})" * (
            several and bool(row["survey"])
        )
        for kind, texts in notes(words, row["result"])._asdict().items():
            for text in texts:
                found[kind].setdefault(text, []).append(name)
    return found


def _choices(words: Words, analysis: Analysis) -> list[dict[str, Any]]:
    """A choice that all the surveys share is shown once."""
    rows = []
    for name, own in analysis.choices.groupby("choice", sort=False):
        step, _, argument = str(name).rpartition(".")
        shared = len(own.drop_duplicates(["value", "origin"])) == 1
        rows += [
            row
            | {
                "survey": "" if shared else row["survey"],
                "group": words(f"step.{step}") if step else words("page.general"),
                "meaning": words.first(f"choice.{name}", f"choice.{argument}"),
            }
            for row in records(own.iloc[:1] if shared else own)
        ]
    groups = list(dict.fromkeys(row["group"] for row in rows))
    return sorted(rows, key=lambda row: groups.index(row["group"]))


def _citations(words: Words, steps: list[dict[str, Any]]) -> dict[str, list[str]]:
    cited: dict[str, dict[str, None]] = {}
    for row in steps:
        citation = words.citation(row["result"].citation)
        cited.setdefault(citation, {})[words(f"step.{row['step']}")] = None
    return {citation: list(names) for citation, names in cited.items()}
