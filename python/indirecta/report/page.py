"""An analysis as one self-contained HTML page."""

import datetime
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from indirecta.analysis.lead_figures import JOINT
from indirecta.analysis.question_layouts import ADULT_SOURCES, QUESTIONS
from indirecta.analysis.result import Analysis
from indirecta.analysis.sentences import records, shared_skips
from indirecta.labels.headers import plain_name
from indirecta.labels.languages import Words
from indirecta.methods.joint.joint_details import PLOTTED
from indirecta.progress import tracked
from indirecta.report import figures, key_figures
from indirecta.report.area_figures import Compared
from indirecta.report.area_findings import around
from indirecta.report.area_page import area_content, map_content, table_content
from indirecta.report.check_lines import MOST_AREAS_IN_DETAIL, check_lines, kinds_checked
from indirecta.report.findings import main_findings, trust
from indirecta.report.images import Image, image
from indirecta.report.references import references
from indirecta.report.step_tables import Footnotes, page_notes, worksheet
from indirecta.report.templating import environment, frame_content

_LIFE_TABLES = ("female_table", "male_table")
_FAULTS = ("impossible", "failed")


def as_html(analysis: Analysis) -> str:
    words, compared = Words(analysis.language), Compared(analysis) if analysis.by else None
    content: dict[str, Any] = frame_content(
        words, analysis.title, analysis.version, *["areas.js"] * bool(analysis.by)
    ) | {"whole_worksheets": [], "areas": None}
    stages: list[Callable[[], dict[str, Any]]] = [
        lambda: _population(words, analysis.whole if compared else analysis),
        *(_area_stages(words, compared, content) if compared else []),
        lambda: _content(words, analysis, compared),
        lambda: {"page": environment().get_template("report.html").render(content)},
    ]
    for stage in tracked(stages, "Writing the report"):
        content |= stage()
    return str(content["page"])


def _area_stages(
    words: Words, compared: Compared, content: dict[str, Any]
) -> list[Callable[[], dict[str, Any]]]:
    """Each adds to the `content` of the whole population."""
    in_detail = len(compared.names) <= MOST_AREAS_IN_DETAIL
    # A total's rows are already in the areas' worksheets.
    is_repeated = in_detail and "whole" in compared.roles.values()
    return [
        lambda: {"areas": area_content(words, compared)},
        lambda: {"areas": content["areas"] | table_content(words, compared)},
        lambda: {"areas": content["areas"] | map_content(words, compared)},
        lambda: {
            "whole_worksheets": content["worksheets"] * (not is_repeated),
            "worksheets": _worksheets(words, compared.analysis) if in_detail else [],
            "plots": content["plots"] + (_area_plots(words, compared) if in_detail else []),
        },
    ]


def _content(words: Words, analysis: Analysis, compared: Compared | None) -> dict[str, Any]:
    main = analysis.whole if compared else analysis
    steps, skipped = _steps(analysis), records(shared_skips(analysis))
    if analysis.whole:
        failed = analysis.whole.skipped[analysis.whole.skipped["reason"].isin(_FAULTS)]
        skipped += records(failed.assign(text=f"{words('areas.whole')}. " + failed["text"]))
    return {
        "analysis": analysis,
        "level": words.level(analysis.confidence),
        "of_whole": f". {words('areas.whole')}" * bool(analysis.whole),
        "several": len(analysis.surveys) > 1,
        "surveys": [
            row | {"month": words.month(int(row["date"]), _day_of(row["date"]).month)}
            for row in records(analysis.surveys)
        ],
        "faults": [row for row in skipped if row["reason"] in _FAULTS],
        "skipped": [row for row in skipped if row["reason"] not in _FAULTS],
        "not_asked": _not_asked(words, analysis),
        "findings": [
            *(main_findings(words, main, "\n") if main else []),
            trust(words, analysis, compared),
        ],
        "checks": check_lines(words, analysis, compared),
        "not_checked": kinds_checked(words, analysis)[1],
        "caveats": _caveats(words, set(analysis.steps["step"])),
        "notes": _notes(words, steps),
        "choices": _choices(words, analysis),
        "glossary": [
            text.partition(words.colon)
            for text in sorted(words.section("glossary").values(), key=plain_name)
        ],
        "citations": _citations(words, steps),
        "references": references(row["result"].citation for row in steps),
    }


def _population(words: Words, analysis: Analysis | None) -> dict[str, Any]:
    """The figures and plots of one population. An analysis by area may have no whole."""
    parts = ("tiles", "headline", "estimates", "joint_plots", "trends", "plots", "life_tables")
    content: dict[str, Any] = {name: [] for name in (*parts, "worksheets")}
    if analysis is None:
        return content
    names, footnotes = figures.plot_names(analysis), Footnotes(words)
    headline = key_figures.headline_rows(words, analysis, footnotes)
    headline_letters = replace(footnotes, letters=dict(footnotes.letters))
    sheets = _worksheets(words, analysis)
    dates = {(r["survey"], r["source"]): r["date"] for r in records(analysis.table)}
    others = [name for name in names if name not in (*figures.TRENDS, JOINT)]
    return content | {
        "tiles": key_figures.tiles(words, analysis),
        "headline": headline,
        "headline_footnotes": headline_letters,
        "estimates": key_figures.figure_rows(words, analysis, footnotes),
        "footnotes": footnotes,
        "joint_plots": list(_joint_images(words, analysis, [{}])) if JOINT in names else [],
        "trends": list(_images(words, analysis, [n for n in names if n in figures.TRENDS], [{}])),
        "plots": list(_images(words, analysis, others, [{}])),
        "life_tables": [
            row | {"when": around(words, dates.get((row["survey"], row["step"]), 0))}
            for row in sheets
            if row["step"] in _LIFE_TABLES
        ],
        "worksheets": [row for row in sheets if row["step"] not in _LIFE_TABLES],
    }


def _day_of(date: float) -> datetime.date:
    """A decimal year such as 2020.5 may fall a few hours short of the day that it stands for."""
    start, end = datetime.date(int(date), 1, 1), datetime.date(int(date), 12, 31)
    return min(start + datetime.timedelta(date % 1 * ((end - start).days + 1) + 0.25), end)


def _steps(analysis: Analysis) -> list[dict[str, Any]]:
    return [row | {"result": analysis.results[row["name"]]} for row in records(analysis.steps)]


def _worksheets(words: Words, analysis: Analysis) -> list[dict[str, Any]]:
    return [
        row | {"sheet": worksheet(words, row["result"], analysis.by)} for row in _steps(analysis)
    ]


def _area_plots(words: Words, compared: Compared) -> list[Image]:
    analysis = compared.analysis
    labels = compared.in_order(analysis.table[analysis.by].drop_duplicates())
    areas, names = (
        records(labels.loc[compared.of_areas(labels).index]),
        figures.plot_names(analysis),
    )
    joint = _joint_images(words, analysis, areas) if JOINT in names else []
    return [*joint, *_images(words, analysis, [n for n in names if n in figures.TRENDS], areas)]


def _images(
    words: Words, analysis: Analysis, names: list[str], areas: list[dict[Any, Any]]
) -> Iterator[Image]:
    for name in names:
        held = (
            records(analysis.results[name].table[analysis.by].drop_duplicates())
            if analysis.by
            else areas
        )
        plots = []
        for where in (area for area in areas if area in held):
            data = figures.figure_data(analysis, name, where)
            title = " · ".join([data.title, *map(str, where.values())])
            plots += [replace(data, title=title)] * bool(len(data.marks))
        yield from (image(words, data, plots) for data in plots)


def _joint_images(words: Words, analysis: Analysis, areas: list[dict[Any, Any]]) -> Iterator[Image]:
    """A plot for children, women and men in each area. Areas share each one's scale."""
    titles = {
        words(f"plot.joint.{sex}"): words.label({"measure": measure, "sex": sex})
        for measure, sex in PLOTTED
    }
    by_people: dict[str, list[Any]] = {}
    for where in areas:
        prefix = "".join(f"{label}, " for label in where.values())
        for data in figures.panels(figures.figure_data(analysis, JOINT, where)):
            people = data.title.removeprefix(prefix)
            title = " · ".join([titles.get(people, people), *map(str, where.values())])
            by_people.setdefault(people, []).append(
                replace(data, title=title, colours=figures.own_colours(words, data.colours))
            )
    for plots in by_people.values():
        yield from (image(words, data, plots) for data in plots)


def _not_asked(words: Words, analysis: Analysis) -> str:
    """The questions that no survey has, but for those that a skipped step has named."""
    named = ", ".join(analysis.surveys["questions"]).split(", ")
    for reason in analysis.skipped["reason"].unique():
        lacking = reason.removeprefix("needs_")
        named += ADULT_SOURCES.get(lacking.removesuffix("_kin"), [lacking])
    return words.listed([words(f"subject.{name}") for name in QUESTIONS if name not in named])


def _caveats(words: Words, steps: set[str]) -> list[str]:
    """A caveat is named after the steps that it concerns."""
    return [
        text
        for names, text in words.section("caveat").items()
        if names.startswith("all") or steps.intersection(names.split())
    ]


def _notes(words: Words, steps: list[dict[str, Any]]) -> dict[str, list[str]]:
    """Each note once, with the steps that gave it."""
    found: dict[str, list[str]] = {}
    several = len({row["survey"] for row in steps} - {""}) > 1
    for row in steps:
        name = words(f"step.{row['step']}") + f" ({row['survey']})" * (
            several and bool(row["survey"])
        )
        for text in page_notes(words, row["result"]):
            found.setdefault(text, []).append(name)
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
