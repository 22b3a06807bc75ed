"""What each control of the page does to the workspace."""

from collections.abc import Callable
from typing import Any

from indirecta.app import intake, microdata, offers
from indirecta.app.calls import Call
from indirecta.app.pictures import kept_plot
from indirecta.app.sources import LABELS, LEFT_OUT, Link, Source, block_read
from indirecta.app.texts import Texts
from indirecta.app.together import Inquiry
from indirecta.app.typing_in import value_of
from indirecta.app.workspace import Workspace
from indirecta.errors import InputError
from indirecta.files.limits import MOST_BYTES

# Each takes the workspace, the control's key, and its text or whether it is ticked.
ACTIONS: dict[str, Callable[[Workspace, Any, Any], None]] = {}


def act(space: Workspace, name: str, key: Any = None, value: Any = None) -> None:
    space.refusal = ""
    try:
        ACTIONS[name](space, key, value)
    except InputError as error:
        space.refusal = str(error)


def _action(function: Callable[[Workspace, Any, Any], None]) -> Any:
    ACTIONS[function.__name__] = function
    return function


def _set(pairs: dict[str, Any], key: str, value: Any) -> None:
    if value is None or value == []:
        pairs.pop(key, None)
    else:
        pairs[key] = value


def _ticked(items: list[Any], item: Any, is_on: bool) -> list[Any]:
    return [*(other for other in items if other != item), *[item] * is_on]


def _function(space: Workspace) -> str:
    names = {"table": "read_data", "analysis": space.joint_function}
    return names.get(space.tab) or space.source.function


@_action
def language(space: Workspace, _: Any, code: str) -> None:
    space.texts = Texts(code)


@_action
def tab(space: Workspace, name: str, _: Any) -> None:
    space.tab, space.last_changed = name, ""
    space.shown.clear()
    if name == "analysis":
        space.place_by_method()


@_action
def example(space: Workspace, key: str | None, name: str) -> None:
    if key or name:
        intake.take_example(space, key or name)


@_action
def paste(space: Workspace, _: Any, text: str) -> None:
    intake.take_cells(space, text)


@_action
def too_large(space: Workspace, name: str, _: Any) -> None:
    raise InputError(space.texts("too_large", name=name, limit=MOST_BYTES // 10**6))


@_action
def open_table(space: Workspace, number: int, _: Any) -> None:
    space.current, space.last_changed = number, ""
    space.tab = "method" if space.tab != "table" and space.source.function else "table"
    space.shown.clear()


@_action
def remove(space: Workspace, number: int, _: Any) -> None:
    del space.sources[number]
    for by_method in (*(own.arguments for own in space.sources.values()), space.together.arguments):
        for arguments in by_method.values():
            for name, value in list(arguments.items()):
                if isinstance(value, Link) and value.table == number:
                    del arguments[name]
    if space.current == number:
        space.current = max(space.sources, default=0)


@_action
def forget_maps(space: Workspace, _: Any, __: Any) -> None:
    space.together.boundaries = None


@_action
def copy(space: Workspace, _: Any, __: Any) -> None:
    """Another table from the same file, or the same table for another method."""
    old = space.source
    origin = old.origin.changed() if isinstance(old.origin, Call) else old.origin
    new = Source(old.name, origin, old.is_pasted, dict(old.meanings), survey=old.survey)
    new.records = None if old.records is None else dict(old.records)
    space.add(new)


@_action
def persons(space: Workspace, _: Any, is_on: bool) -> None:
    """Whether each row is a person. Meanings and methods of the one kind do not suit the other."""
    source = space.source
    source.records = {} if is_on else None
    source.meanings, source.arguments, source.function, source.question = {}, {}, "", ""
    if source.records is not None:
        _set(source.records, "preset", microdata.likely_preset(space.frame(source)))
    space.guess_question(source)


@_action
def reading(space: Workspace, name: str, text: str) -> None:
    """An option of a file of records, which holds for every method and for the analysis."""
    if (options := space.source.records) is not None:
        _set(options, name, value_of(text, offers.kinds("tabulate_records")[name], space.texts))
        space.last_changed = name


@_action
def go_on(space: Workspace, _: Any, __: Any) -> None:
    """Make the table that a method gave into one to work on."""
    call = space.method_call(space.source)
    name = f"{call.arguments.get('question', call.function)}({space.source.name})"
    # What it was made from stays in the analysis, and two tables of one question cannot.
    space.add(Source(name, call, is_placed=bool(space.source.question), made_from=space.source))


@_action
def sheet(space: Workspace, _: Any, name: str) -> None:
    source = space.source
    for key in ("cells", "header_row"):
        source.reading.pop(key, None)
    _set(source.reading, "sheet", name or None)
    source.question, source.where = "", {}
    space.guess_question(source)


@_action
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


@_action
def meaning(space: Workspace, header: str, ours: str) -> None:
    meanings = space.source.meanings
    if ours not in (LEFT_OUT, LABELS) and space.source.records is None:
        for other in [other for other, its in meanings.items() if its == ours]:
            del meanings[other]
    _set(meanings, header, ours or None)
    space.guess_question(space.source)


@_action
def method(space: Workspace, key: str | None, name: str) -> None:
    if space.tab == "analysis":
        space.together.function = name
        space.shown.clear()
    else:
        space.choose_method(space.source, key or name)
        space.tab = "method"


@_action
def argument(space: Workspace, name: str, given: str | bool) -> None:
    function = _function(space)
    kind = offers.kinds(function)[name]
    value = given if isinstance(given, bool) else value_of(given, kind, space.texts)
    if isinstance(value, Link) and value.table not in space.sources:
        value = given
    is_default = value == offers.parameters(function)[name].default
    _set(space.arguments, name, None if is_default else value)
    space.last_changed = name


@_action
def tick(space: Workspace, key: list[Any], is_on: bool) -> None:
    """`key` is the argument, the item, and whether the argument lists what is left out."""
    name, item, is_inverse = key
    items = _ticked(
        space.arguments.get(name, space.ticked.get(name, [])), item, is_on != is_inverse
    )
    _set(space.arguments, name, items if isinstance(item, str) else sorted(items))
    space.last_changed = name


@_action
def reset(space: Workspace, _: Any, __: Any) -> None:
    space.arguments.clear()
    space.choose_method(space.source, space.source.function)


@_action
def show(space: Workspace, what: str, value: str) -> None:
    space.shown[what] = value


@_action
def keep(space: Workspace, _: Any, is_on: bool) -> None:
    space.kept = kept_plot(space) if is_on else None


@_action
def question(space: Workspace, number: int, name: str) -> None:
    source = space.sources[number]
    source.question, source.is_placed = name, True
    space.place(source)


@_action
def survey(space: Workspace, number: int, place: str) -> None:
    if int(place) == len(space.together.inquiries):
        space.together.inquiries.append(Inquiry())
    space.sources[number].survey = int(place)
    space.place(space.sources[number])


@_action
def counted(space: Workspace, key: list[Any], is_on: bool) -> None:
    """`key` is the number of a file of records, and a question to count from it or not."""
    number, name = key
    source = space.sources[number]
    options, frame = source.records, space.frame(source)
    if options is not None and frame is not None:
        named = microdata.named_questions(options)
        before = named or microdata.questions(frame, source.record_options(frame))
        _set(options, "questions", _ticked(before, name, is_on))
        _set(options, name, options.get(name) if is_on else None)


@_action
def take_settings(space: Workspace, _: Any, is_on: bool) -> None:
    space.together.takes_settings = is_on


@_action
def rows(space: Workspace, key: list[Any], label: str) -> None:
    number, column = key
    _set(space.sources[number].where, column, label or None)


@_action
def in_trend(space: Workspace, number: int, is_on: bool) -> None:
    space.sources[number].is_in_trend = is_on


@_action
def inquiry(space: Workspace, key: list[Any], text: str) -> None:
    place, name = key
    value = value_of(text, "number", space.texts) if name == "date" else text.strip()
    setattr(space.together.inquiries[place], name, value)


@_action
def title(space: Workspace, _: Any, text: str) -> None:
    space.together.title = text.strip()


@_action
def area(space: Workspace, column: str, is_on: bool) -> None:
    space.together.by = _ticked(space.together.by, column, is_on)
    for source in space.sources.values() if is_on else ():
        source.where.pop(column, None)


@_action
def areas(space: Workspace, _: Any, text: str) -> None:
    """Records have too many columns to tick, so theirs are typed."""
    space.together.by = value_of(text, "names", space.texts) or []
    space.last_changed = "by"


@_action
def choice(space: Workspace, name: str, text: str) -> None:
    for own in space.together.inquiries:
        own.choices.pop(name, None)
    _set(space.together.choices, name, value_of(text, "numbers", space.texts))
    space.last_changed = name
