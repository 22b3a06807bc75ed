"""What the tab of the analysis shows: each table's place in it, the surveys and the choices."""

import re
from typing import Any

from indirecta.analysis.choices import GENERAL, read_choices
from indirecta.analysis.question_layouts import QUESTIONS
from indirecta.analysis.question_tables import as_text
from indirecta.analysis.result import Analysis
from indirecta.app import offers
from indirecta.app.calls import Outcome
from indirecta.app.causes import made_columns
from indirecta.app.controls import Control
from indirecta.app.sources import Source, label_columns, meaning
from indirecta.app.typing_in import text_of
from indirecta.app.workspace import Workspace
from indirecta.errors import InputError

_MOST_LABELS = 500


def members(space: Workspace, outcome: Outcome) -> dict[str, Any]:
    texts, together = space.texts, space.together
    used = sorted({source.survey for source in space.sources.values() if source.question})
    names = [own.name or texts("survey_n", n=n) for n, own in enumerate(together.inquiries, 1)]
    # An error opens with the survey's name or its place, and then with the table's question.
    said = {together.inquiries[place].name or str(n): place for n, place in enumerate(used, 1)}
    blamed = next((p for name, p in said.items() if f"Survey {name}: " in outcome.error), None)
    rows: list[dict[str, Any]] = []
    for number, source in space.sources.items():
        is_named = source.question and re.search(rf"\b{source.question}: ", outcome.error)
        is_blamed = is_named and blamed in (None, source.survey)
        rows.append(
            {
                "number": number,
                "source": source,
                "filters": _filters(space, source),
                "error": space.runner.outcome(source.origin).error
                or outcome.error * bool(is_blamed),
            }
        )
    is_placed = any(row["error"] for row in rows)
    columns = [c for row in rows if row["source"].question for c in _areas(space, row["source"])]
    columns += [column for column in made_columns(outcome.error) if column != "sex"]
    return {
        "of_results": offers.takes_results(space.joint_function),
        "rows": rows,
        "questions": [("", texts("not_used")), *((q, texts.question(q)) for q in QUESTIONS)],
        "survey_options": [*enumerate(names), (len(names), texts("new_survey"))],
        "surveys": [
            {
                "place": place,
                "label": names[place],
                "name": together.inquiries[place].name,
                "date": text_of(together.inquiries[place].date, texts),
                "error": outcome.error * (place == blamed and not is_placed),
            }
            for place in used
        ],
        "areas": [(c, c, c in together.by) for c in dict.fromkeys([*columns, *together.by])],
        "is_placed": is_placed or blamed is not None,
    }


def _areas(space: Workspace, source: Source) -> list[str]:
    frame = space.frame(source)
    labels = [] if frame is None else label_columns(source, frame)
    return [c for c in labels if meaning(source, c) not in ("sex", "date")]


def _filters(space: Workspace, source: Source) -> list[tuple[str, str, list[str]]]:
    """Each column that can pick rows: its header, what it picks, and its labels."""
    frame, filters = space.frame(source), []
    for column in dict.fromkeys([*_areas(space, source), *source.where]):
        cells = as_text(frame[column]).unique() if frame is not None and column in frame else []
        picked = text_of(source.where.get(column), space.texts)
        labels = list(dict.fromkeys(filter(None, [*cells[:_MOST_LABELS], picked])))
        if picked or (len(labels) > 1 and column not in space.together.by):
            filters.append((column, picked, labels))
    return filters


def choice_controls(space: Workspace, value: Any) -> list[Control]:
    """The general choices, and those that the last analysis made, with what it took for each."""
    texts, together = space.texts, space.together
    if isinstance(value, Analysis):
        taken = value.choices.groupby("choice", sort=False)["value"]
        together.taken = {str(name): " | ".join(map(str, own.unique())) for name, own in taken}
    given = {n: v for own in together.inquiries for n, v in own.choices.items()} | together.choices
    made = []
    for name, taken in (GENERAL | dict.fromkeys(given, "") | together.taken).items():
        step = texts.report.first(f"step.{name.partition('.')[0]}") * ("." in name)
        label = ": ".join(filter(None, [step, texts.argument(name)]))
        control = Control("choice", name, label, value=text_of(given.get(name), texts), name=name)
        control.hint, control.is_main = str(taken), name in ("family", "headline")
        if choices := _listed(name):
            control.widget, control.value = "select", control.value or control.hint
            control.options = [(choice, choice) for choice in choices]
        made.append(control)
    return made


def _listed(name: str) -> list[str]:

    try:
        read_choices({name: "?"})
    except InputError as error:
        return offers.names_listed(str(error))
    return []
