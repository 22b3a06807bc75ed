"""Turn a dropped file, pasted cells or an example into the workspace's tables."""

import re
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from shutil import move
from typing import Any

import pandas as pd

from indirecta.analysis.choices import read_choices, require_known
from indirecta.analysis.question_layouts import QUESTIONS
from indirecta.analysis.survey_file import FORMAT_VERSION
from indirecta.analysis.survey_workbook import read_workbook
from indirecta.app import offers
from indirecta.app.calls import Call, Typed
from indirecta.app.sources import Source, file_cells
from indirecta.app.together import Inquiry, Together
from indirecta.app.workspace import Workspace
from indirecta.errors import InputError, about
from indirecta.labels import languages
from indirecta.labels.headers import plain_name
from indirecta.options import as_list
from indirecta.store import entries, load_example


def take_example(space: Workspace, name: str) -> None:
    if name in entries("survey"):
        # An example's surveys have nothing to do with those that were there before.
        space.together = Together()
        for source in space.sources.values():
            source.question, source.survey = "", 0
        _take_survey(space, _toml(Path(load_example(name))), name, {})
        return
    entry = entries("example")[name]
    source = space.add(Source(name, Call("load_example", {"name": name})))
    function = entry["used_by"]
    call = Call(function, {offers.first(function): None})
    if function in space.offers(source) and not offers.missing_arguments(call):
        space.choose_method(source, function)
        # Only its name says that an example is of fathers, or of brothers.
        named = [word.removesuffix("s") for word in name.split("_")]
        for variant in offers.variants(function):
            source.arguments[function] |= {k: v for k, v in variant.items() if v in named}
        space.tab = "method"


def take_cells(space: Workspace, text: str) -> None:
    if not text.strip():
        raise InputError(space.texts("nothing_pasted"))
    path = _stored(
        space, "pasted.txt", lambda path: path.write_bytes(text.encode(errors="replace"))
    )
    origin = Call("read_data", {"path": path})
    space.guess_question(space.add(Source(space.texts("pasted"), origin, is_pasted=True)))


def take_files(space: Workspace, files: Mapping[str, Path]) -> None:
    """`files` maps each file's own name to where it was received."""
    paths = {name: _stored(space, name, partial(move, at)) for name, at in files.items()}
    space.uploads |= paths
    surveys = {name: path for name, path in paths.items() if _is_survey(path)}
    for name, path in surveys.items():
        with about(name):
            content = _toml(path) if path.suffix.lower() == ".toml" else read_workbook(path)
            _take_survey(space, content, name, space.uploads)
    named = [source.reading.get("path") for source in space.sources.values()]
    for name, path in paths.items():
        if name not in surveys and path not in named:
            space.guess_question(space.add(Source(path.name, Call("read_data", {"path": path}))))


def _stored(space: Workspace, name: str, write: Callable[[Path], Any]) -> Path:
    """Under its own name, which the scripts use, or with a number if that is taken."""
    safe = Path(re.sub(r'[\x00-\x1f<>:"/\\|?*]', "_", name).lstrip(".~ ")[-100:] or "table")
    names = (f"{safe.stem}{f' ({n})' * (n > 1)}{safe.suffix}" for n in range(1, 10_000))
    path = next(path for own in names if not (path := space.folder / own).exists())
    write(path)
    return path


def _is_survey(path: Path) -> bool:
    """A survey file, or a workbook from `template`."""
    titles = {plain_name(languages.Words(own)("sheet.survey")) for own in languages.LANGUAGES}
    sheets = [name for name in file_cells(path, 1, None, None)[0] if plain_name(name) in titles]
    settings = file_cells(path, sheets[0], None, None)[2] if sheets else []
    return path.suffix.lower() == ".toml" or any("format_version" in row for row in settings)


def _toml(path: Path) -> dict[str, Any]:
    import tomli

    try:
        return tomli.loads(path.read_text(encoding="utf-8-sig"))
    except (tomli.TOMLDecodeError, UnicodeDecodeError, RecursionError) as error:
        raise InputError(f"It is not TOML in UTF-8 ({error}).") from None


def _take_survey(
    space: Workspace, content: dict[str, Any], name: str, files: Mapping[str, Path]
) -> None:
    """Open each of its tables, so that they can be worked on one by one."""

    def said(text: Any) -> str:
        if isinstance(text, Mapping):
            text = text.get(space.texts.language, next(iter(text.values()), ""))
        return "" if text is None else f"{text:g}" if isinstance(text, float) else str(text)

    require_known(content, ("format_version", "title", "by", "choices", "survey"), "key")
    surveys = content.get("survey", [])
    surveys = [surveys] if isinstance(surveys, dict) else as_list(surveys)
    are_sections = surveys and all(isinstance(survey, dict) for survey in surveys)
    if content.get("format_version") != FORMAT_VERSION or not are_sections:
        raise InputError(space.texts("not_a_survey"))
    is_first = not any(source.question for source in space.sources.values())
    shared = read_choices(content.get("choices"))
    inquiries, sources = [] if is_first else list(space.together.inquiries), []
    for survey in surveys:
        if "records" in survey:
            raise InputError(space.texts("has_records"))
        require_known(survey, ("name", "date", "source", "choices", *QUESTIONS), "key")
        for question in (question for question in QUESTIONS if question in survey):
            source = _source(space, survey[question], f"{name} · {question}", files)
            source.question, source.survey = question, len(inquiries)
            sources.append(source)
        date = survey.get("date")
        date = date if date is None or isinstance(date, int | float) else str(date)
        own = ({} if is_first else shared) | read_choices(survey.get("choices"))
        inquiries.append(Inquiry(said(survey.get("name")), date, said(survey.get("source")), own))
    if is_first:
        by = [str(column) for column in as_list(content.get("by"))]
        space.together = Together(said(content.get("title")), choices=shared, by=by)
    space.together.inquiries = inquiries
    for source in sources:
        space.add(source)
    space.tab = "analysis"


def _source(space: Workspace, entry: Any, name: str, files: Mapping[str, Path]) -> Source:
    if isinstance(entry, pd.DataFrame):
        return Source(name, Typed(entry))
    entry = {"path": entry} if isinstance(entry, str) else entry
    if not isinstance(entry, dict) or not entry.keys() & {"path", "example", "data"}:
        raise InputError(space.texts("not_a_survey"))
    reading = [*offers.parameters("read_data")] if "path" in entry else ["example", "data"]
    require_known(entry, [*reading, "columns", "where"], "key")
    if "path" in entry:
        # Only what was dropped is read, whatever folder the survey file names.
        name = re.split(r"[/\\]", str(entry["path"]))[-1]
        if name not in files:
            raise InputError(space.texts("drop_too", name=name))
        options = {key: entry[key] for key in reading if key in entry} | {"path": files[name]}
        source = Source(name, Call("read_data", options))
    elif "example" in entry:
        source = Source(str(entry["example"]), Call("load_example", {"name": entry["example"]}))
    else:
        source = Source(name, Typed(pd.DataFrame(entry["data"])))
    source.where = dict(entry.get("where", {}))
    source.take_columns(entry.get("columns", {}), space.frame(source))
    return source
