"""Turn a dropped file, pasted cells or an example into the workspace's tables."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from shutil import copyfile, move
from typing import Any

from indirecta.analysis.survey_workbook import read_workbook
from indirecta.app import microdata, offers
from indirecta.app.calls import Call
from indirecta.app.sources import Source, file_cells
from indirecta.app.survey_intake import take_survey
from indirecta.app.together import Together
from indirecta.app.workspace import Workspace
from indirecta.errors import InputError, about
from indirecta.labels import languages
from indirecta.labels.headers import plain_name
from indirecta.store import entries, load_example

_MAPS = (".geojson", ".gpkg")


def take_example(space: Workspace, name: str) -> None:
    if name in entries("survey"):
        # An example's surveys have nothing to do with those that were there before.
        space.together = Together()
        for source in space.sources.values():
            source.question, source.survey, source.is_placed = "", 0, True
        path = Path(load_example(name))
        take_survey(space, _toml(path), name, partial(_copied, space, path.parent))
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
    _take_table(space, Source(space.texts("pasted"), Call("read_data", {"path": path}), True))


def take_files(space: Workspace, files: Mapping[str, Path]) -> None:
    """`files` maps each file's own name to where it was received."""
    paths = {name: _stored(space, name, partial(move, at)) for name, at in files.items()}
    space.uploads |= paths
    # The survey files come first, since they say how the other files are to be read.
    surveys = {name: path for name, path in paths.items() if _is_survey(path)}
    used: list[Path] = []
    for name, path in surveys.items():
        with about(name):
            content = _toml(path) if path.suffix.lower() == ".toml" else read_workbook(path)
            take_survey(space, content, name, partial(_dropped, space, used))
    for path in (path for name, path in paths.items() if name not in surveys):
        if path.suffix.lower() in _MAPS:
            space.together.boundaries = path
            continue
        data, codebook = microdata.described(path)
        if data not in used:
            used += [data]
            source = Source(data.name, Call("read_data", {"path": data}))
            source.records = None if codebook is None else {"codebook": codebook}
            _take_table(space, source)


def _copied(space: Workspace, folder: Path, name: Any) -> Path:
    """A file that an example names is treated as an upload, so that the zip has it."""
    return _stored(space, Path(name).name, partial(copyfile, folder / name))


def _dropped(space: Workspace, used: list[Path], named: Any) -> Path:
    """Only what was dropped is read, whatever folder a survey file names."""
    name = re.split(r"[/\\]", str(named))[-1]
    if name not in space.uploads:
        raise InputError(space.texts("drop_too", name=name))
    used += [space.uploads[name], microdata.described(space.uploads[name])[0]]
    return space.uploads[name]


def _take_table(space: Workspace, source: Source) -> None:
    """Records are known by the names of their columns, or by a format that holds no table."""
    as_records = replace(source, records=source.records or {})
    preset = microdata.likely_preset(space.runner.outcome(as_records.shown, is_trial=True).value)
    if preset or source.reading["path"].suffix.lower() in microdata.ENDINGS:
        source.records = (source.records or {}) | ({"preset": preset} if preset else {})
    space.guess_question(space.add(source))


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
