"""Open a survey file, or a workbook from `template`, as the workspace's tables."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from indirecta.analysis.choices import read_choices, require_known
from indirecta.analysis.question_layouts import QUESTIONS
from indirecta.analysis.question_tables import read_table
from indirecta.analysis.record_tables import record_files
from indirecta.analysis.survey_file import FORMAT_VERSION
from indirecta.app import microdata, offers
from indirecta.app.calls import Call, Typed
from indirecta.app.sources import RECORDS, Source
from indirecta.app.together import Inquiry, Together
from indirecta.app.workspace import Workspace
from indirecta.errors import InputError
from indirecta.options import as_list

# Gives the file that a survey file names.
Finder = Callable[[Any], Path]


def take_survey(space: Workspace, content: dict[str, Any], name: str, find: Finder) -> None:
    """Open each of its tables, so that they can be worked on one by one."""

    def said(text: Any) -> str:
        if isinstance(text, Mapping):
            text = text.get(space.texts.language, next(iter(text.values()), ""))
        return "" if text is None else f"{text:g}" if isinstance(text, float) else str(text)

    require_known(
        content, ("format_version", "title", "by", "boundaries", "choices", "survey"), "key"
    )
    surveys = content.get("survey", [])
    surveys = [surveys] if isinstance(surveys, dict) else as_list(surveys)
    are_sections = surveys and all(isinstance(survey, dict) for survey in surveys)
    if content.get("format_version") != FORMAT_VERSION or not are_sections:
        raise InputError(space.texts("not_a_survey"))
    is_first = not any(source.question for source in space.sources.values())
    shared = read_choices(content.get("choices"))
    inquiries, sources = [] if is_first else list(space.together.inquiries), []
    for survey in surveys:
        require_known(survey, ("name", "date", "source", "choices", RECORDS, *QUESTIONS), "key")
        tables = [
            (q, _source(space, survey[q], f"{name} · {q}", find)) for q in QUESTIONS if q in survey
        ]
        for entry in record_files(survey.get(RECORDS, [])):
            tables += [(RECORDS, _records(space, entry, name, find))]
        for question, source in tables:
            source.question, source.survey, source.is_placed = question, len(inquiries), True
            sources.append(source)
        date = survey.get("date")
        date = date if date is None or isinstance(date, int | float) else str(date)
        own = ({} if is_first else shared) | read_choices(survey.get("choices"))
        inquiries.append(Inquiry(said(survey.get("name")), date, said(survey.get("source")), own))
    if is_first:
        by = [str(column) for column in as_list(content.get("by"))]
        space.together = Together(said(content.get("title")), choices=shared, by=by)
    if "boundaries" in content:
        space.together.boundaries = find(content["boundaries"])
    space.together.inquiries = inquiries
    for source in sources:
        space.add(source)
    space.tab = "analysis"


def _records(space: Workspace, entry: Any, name: str, find: Finder) -> Source:
    if not isinstance(entry, dict) or not entry.keys() & {"path", "data"}:
        raise InputError(space.texts("not_a_survey"))
    options = {key: value for key, value in entry.items() if key not in ("path", "data")}
    if "path" not in entry:
        return Source(name, Typed(pd.DataFrame(entry["data"])), records=options)
    path, codebook = microdata.described(find(entry["path"]))
    if codebook := find(entry["codebook"]) if "codebook" in entry else codebook:
        options["codebook"] = codebook
    return Source(path.name, Call("read_data", {"path": path}), records=options)


def _found(entry: Any, find: Finder) -> Any:
    """A table's entry with the path of the file that was dropped."""
    if isinstance(entry, list):
        return [_found(part, find) for part in entry]
    if isinstance(entry, dict):
        return entry | {
            key: find(entry[key]) for key in ("path", "data") if isinstance(entry.get(key), str)
        }
    return find(entry)


def _source(space: Workspace, entry: Any, name: str, find: Finder) -> Source:
    if isinstance(entry, pd.DataFrame):
        return Source(name, Typed(entry))
    if isinstance(entry, list) and entry:
        # No public function joins tables, so the scripts hold the joined one.
        return Source(name, Typed(read_table([_found(part, find) for part in entry], Path())))
    entry = {"path": entry} if isinstance(entry, str) else entry
    if not isinstance(entry, dict) or not entry.keys() & {"path", "example", "data"}:
        raise InputError(space.texts("not_a_survey"))
    reading = [*offers.parameters("read_data")] if "path" in entry else ["example", "data"]
    require_known(entry, [*reading, "columns", "where"], "key")
    if "path" in entry:
        path = find(entry["path"])
        options = {key: entry[key] for key in reading if key in entry} | {"path": path}
        source = Source(path.name, Call("read_data", options))
    elif "example" in entry:
        source = Source(str(entry["example"]), Call("load_example", {"name": entry["example"]}))
    else:
        source = Source(name, Typed(pd.DataFrame(entry["data"])))
    source.where = dict(entry.get("where", {}))
    source.take_columns(entry.get("columns", {}), space.frame(source))
    return source
