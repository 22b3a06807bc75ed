"""What each control of the page does to the workspace."""

from typing import Any

from indirecta.app import (
    analysis_actions,  # noqa: F401  (it adds its actions to the list)
    intake,
    microdata,
    offers,
)
from indirecta.app.acting import ACTIONS, action, put, ticked
from indirecta.app.calls import Call
from indirecta.app.pictures import kept_plot
from indirecta.app.sources import LABELS, LEFT_OUT, Link, Source, block_read, sheets_read
from indirecta.app.texts import Texts
from indirecta.app.typing_in import value_of
from indirecta.app.workspace import Workspace
from indirecta.errors import InputError
from indirecta.files.limits import MOST_BYTES
from indirecta.results.result import Result


def act(space: Workspace, name: str, key: Any = None, value: Any = None) -> None:
    space.refusal = ""
    try:
        ACTIONS[name](space, key, value)
    except InputError as error:
        space.refusal = str(error)


def _function(space: Workspace) -> str:
    names = {"table": "read_data", "analysis": space.joint_function}
    return names.get(space.tab) or space.source.function


@action
def language(space: Workspace, _: Any, code: str) -> None:
    space.texts = Texts(code)


@action
def tab(space: Workspace, name: str, _: Any) -> None:
    space.tab, space.last_changed = name, ""
    space.shown.clear()
    if name == "analysis":
        space.place_by_method()


@action
def example(space: Workspace, key: str | None, name: str) -> None:
    if key or name:
        intake.take_example(space, key or name)


@action
def paste(space: Workspace, _: Any, text: str) -> None:
    intake.take_cells(space, text)


@action
def too_large(space: Workspace, name: str, _: Any) -> None:
    raise InputError(space.texts("too_large", name=name, limit=MOST_BYTES // 10**6))


@action
def open_table(space: Workspace, number: int, _: Any) -> None:
    space.current, space.last_changed = number, ""
    space.tab = "method" if space.tab != "table" and space.source.function else "table"
    space.shown.clear()


@action
def remove(space: Workspace, number: int, _: Any) -> None:
    del space.sources[number]
    for by_method in (*(own.arguments for own in space.sources.values()), space.together.arguments):
        for arguments in by_method.values():
            for name, value in list(arguments.items()):
                if isinstance(value, Link) and value.table == number:
                    del arguments[name]
    if space.current == number:
        space.current = max(space.sources, default=0)


@action
def forget_maps(space: Workspace, _: Any, __: Any) -> None:
    space.together.boundaries = None


@action
def copy(space: Workspace, _: Any, __: Any) -> None:
    """Another table from the same file, or the same table for another method."""
    old = space.source
    origin = old.origin.changed() if isinstance(old.origin, Call) else old.origin
    new = Source(old.name, origin, old.is_pasted, dict(old.meanings), survey=old.survey)
    new.records = None if old.records is None else dict(old.records)
    space.add(new)


@action
def persons(space: Workspace, _: Any, is_on: bool) -> None:
    """Whether each row is a person. Meanings and methods of the one kind do not suit the other."""
    source = space.source
    source.records = {} if is_on else None
    source.meanings, source.arguments, source.function, source.question = {}, {}, "", ""
    if source.records is not None:
        put(source.records, "preset", microdata.likely_preset(space.frame(source)))
    space.guess_question(source)


@action
def reading(space: Workspace, name: str, text: str) -> None:
    """An option of a file of records, which holds for every method and for the analysis."""
    if (options := space.source.records) is not None:
        put(options, name, value_of(text, offers.kinds("tabulate_records")[name], space.texts))
        space.last_changed = name


@action
def go_on(space: Workspace, _: Any, __: Any) -> None:
    """Make the table or the result that a method gave into one to work on."""
    call = space.method_call(space.source)
    name = f"{call.arguments.get('question', call.function)}({space.source.name})"
    # What it was made from stays in the analysis, and two tables of one question cannot.
    is_placed = bool(space.source.question) or isinstance(space.answer()[1].value, Result)
    space.add(Source(name, call, is_placed=is_placed, made_from=space.source))


@action
def sheet(space: Workspace, key: str | None, name: str | list[str]) -> None:
    source = space.source
    for option in ("cells", "header_row"):
        source.reading.pop(option, None)
    put(source.reading, "sheet", key or name or None)
    source.question, source.where, source.is_placed = "", {}, False
    space.guess_question(source)


@action
def join(space: Workspace, name: str, is_on: bool) -> None:
    """One question may be spread over several sheets."""
    names = ticked(sheets_read(space.source), name, is_on)
    sheet(space, None, names if names[1:] else "".join(names))


@action
def corner(space: Workspace, key: list[Any] | None, value: str) -> None:
    """`key` has the four ends of the block that the lists show, and which one has changed."""
    source = space.source
    if key is None:
        source.reading.pop("cells", None)
    else:
        *ends, place = key
        ends[place] = value
        source.reading["cells"] = "{}{}:{}{}".format(*ends)
    space.last_changed = "cells"
    if block_read(space.frame(source)):
        space.guess_question(source)


@action
def meaning(space: Workspace, header: str, ours: str) -> None:
    meanings = space.source.meanings
    if ours not in (LEFT_OUT, LABELS) and space.source.records is None:
        for other in [other for other, its in meanings.items() if its == ours]:
            del meanings[other]
    put(meanings, header, ours or None)
    space.guess_question(space.source)


@action
def method(space: Workspace, key: str | None, name: str) -> None:
    if space.tab == "analysis":
        space.together.function = name
        space.shown.clear()
    else:
        space.choose_method(space.source, key or name)
        space.tab = "method"


@action
def argument(space: Workspace, name: str, given: str | bool) -> None:
    function = _function(space)
    kind = offers.kinds(function)[name]
    value = given if isinstance(given, bool) else value_of(given, kind, space.texts)
    if isinstance(value, Link) and value.table not in space.sources:
        value = given
    is_default = value == offers.parameters(function)[name].default
    put(space.arguments, name, None if is_default else value)
    space.last_changed = name


@action
def tick(space: Workspace, key: list[Any], is_on: bool) -> None:
    """`key` is the argument, the item, and whether the argument lists what is left out."""
    name, item, is_inverse = key
    items = ticked(space.arguments.get(name, space.ticked.get(name, [])), item, is_on != is_inverse)
    put(space.arguments, name, items if isinstance(item, str) else sorted(items))
    space.last_changed = name


@action
def reset(space: Workspace, _: Any, __: Any) -> None:
    space.arguments.clear()
    space.choose_method(space.source, space.source.function)


@action
def show(space: Workspace, what: str, value: str) -> None:
    space.shown[what] = value


@action
def keep(space: Workspace, _: Any, is_on: bool) -> None:
    space.kept = kept_plot(space) if is_on else None
