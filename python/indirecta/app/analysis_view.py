"""What the tab of the analysis shows: each table's place in it, the surveys and the choices."""

from collections import defaultdict
from typing import Any

from indirecta.analysis.choices import GENERAL, read_choices
from indirecta.analysis.question_layouts import QUESTIONS
from indirecta.analysis.question_tables import as_text
from indirecta.analysis.result import Analysis
from indirecta.app import microdata, offers
from indirecta.app.calls import Outcome
from indirecta.app.carrying import Setting, question_of_step
from indirecta.app.controls import Control
from indirecta.app.sources import RECORDS, Link, Source, label_columns, meaning
from indirecta.app.typing_in import link_text, text_of
from indirecta.app.workspace import Workspace
from indirecta.errors import Cause, InputError
from indirecta.labels.dates import read_date
from indirecta.options import as_list

_MOST_LABELS = 500


def members(space: Workspace, outcome: Outcome) -> dict[str, Any]:
    texts, together = space.texts, space.together
    used = sorted({source.survey for source in space.sources.values() if source.question})
    names = [own.name or texts("survey_n", n=n) for n, own in enumerate(together.inquiries, 1)]
    cause, blamed = outcome.cause, _blamed_survey(space, used, outcome.cause)
    rows: list[dict[str, Any]] = []
    for number, source in space.sources.items():
        is_blamed = source.survey == blamed and source.question == question_of_step(cause.step)
        rows.append(
            {
                "number": number,
                "source": source,
                "questions": _questions(space, source),
                "filters": _filters(space, source) if source.records is None else [],
                "counted": _counted(space, number, source),
                "error": space.read(source).error
                or outcome.error * bool(is_blamed and source.question),
            }
        )
    settings = space.settings()
    dates = {
        setting.survey: text_of(setting.value, texts)
        for setting in settings
        if setting.choice == "date" and setting.is_taken
    }
    is_placed = any(row["error"] for row in rows)
    return {
        "of_results": offers.takes_results(space.joint_function),
        "rows": rows,
        "survey_options": [*enumerate(names), (len(names), texts("new_survey"))],
        "surveys": [
            {
                "place": place,
                "label": names[place],
                "name": together.inquiries[place].name,
                "date": text_of(together.inquiries[place].date, texts),
                "date_hint": dates.get(place, texts("date_hint")),
                "error": outcome.error * (place == blamed and not is_placed),
            }
            for place in used
        ],
        "settings": _said(space, settings),
        "is_placed": is_placed or blamed is not None,
    }


def _questions(space: Workspace, source: Source) -> list[tuple[str, str]]:
    names = QUESTIONS if source.records is None else [RECORDS]
    listed = [] if space.is_result(source) else [(q, space.texts.question(q)) for q in names]
    return [("", space.texts("not_used")), *listed]


def _counted(space: Workspace, number: int, source: Source) -> list[tuple[Any, str, bool]]:
    """The questions to tick. Of a known source an analysis counts all, with its sample design."""
    frame = space.frame(source)
    if source.question != RECORDS or frame is None:
        return []
    options = source.record_options(frame)
    named, found = microdata.named_questions(options), microdata.questions(frame, options)
    listed = dict.fromkeys([*found, *named]) if named or not options.get("preset") else ()
    return [([number, q], space.texts.question(q), q in (named or found)) for q in listed]


def _said(space: Workspace, settings: list[Setting]) -> dict[str, list[str]]:
    """The settings of the tab Method, under what became of them."""
    texts = space.texts
    said: dict[str, list[str]] = defaultdict(list)
    for number, source in space.sources.items():
        for setting in (setting for setting in settings if setting.source is source):
            value = setting.value
            if isinstance(value, Link):
                value = link_text(value, space.sources[value.table].label)
            elif setting.argument == "omit_ages":
                value = [f"{a}–{a + 4}" if isinstance(a, int) else a for a in as_list(value)]
            label = texts.argument(setting.argument)
            said[setting.fate] += [
                texts("setting", name=label, value=text_of(value, texts), table=number)
            ]
    return dict(sorted(said.items(), key=lambda pair: not pair[0].startswith("taken")))


def area_control(space: Workspace, cause: Cause) -> Control:
    by, members = space.together.by, space.members()
    control = Control("areas", None, space.texts.argument("by"), name="by")
    if any(source.records is not None for source, _ in members):
        control.value, control.hint = text_of(by, space.texts), space.texts("column_of_areas")
        control.options = list(dict.fromkeys(header for _, frame in members for header in frame))
        return control
    columns = [column for source, _ in members for column in _areas(space, source)]
    columns += [column for column in cause.told_apart_by or () if column != "sex"]
    control.widget, control.action = "ticks", "area"
    control.options = [(c, c, c in by) for c in dict.fromkeys([*columns, *by])]
    return control


def _blamed_survey(space: Workspace, used: list[int], cause: Cause) -> int | None:
    """A survey with no name is known by its place while it is read, and then by its year."""
    for count, place in enumerate(used, 1):
        own = space.together.inquiries[place]
        year = f"{read_date(own.date) // 1:.0f}"
        if cause.survey in (count, own.name or year) or (cause.survey and len(used) == 1):
            return place
    return None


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
            usual = texts("automatic") + f" ({control.hint})" * (name not in given)
            control.widget = "select"
            control.options = [("", usual), *((choice, choice) for choice in choices)]
        made.append(control)
    return made


def _listed(name: str) -> list[str]:
    try:
        read_choices({name: "?"})
    except InputError as error:
        return list(error.cause.allowed)
    return []
