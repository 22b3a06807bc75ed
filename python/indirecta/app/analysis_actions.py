"""What each control of the tab Analysis does to the workspace."""

from typing import Any

from indirecta.app import microdata
from indirecta.app.acting import action, put, ticked
from indirecta.app.together import Inquiry
from indirecta.app.typing_in import value_of
from indirecta.app.workspace import Workspace


@action
def question(space: Workspace, number: int, name: str) -> None:
    source = space.sources[number]
    source.question, source.is_placed = name, True
    space.place(source)


@action
def survey(space: Workspace, number: int, place: str) -> None:
    if int(place) == len(space.together.inquiries):
        space.together.inquiries.append(Inquiry())
    space.sources[number].survey = int(place)
    space.place(space.sources[number])


@action
def counted(space: Workspace, key: list[Any], is_on: bool) -> None:
    """`key` is the number of a file of records, and a question to count from it or not."""
    number, name = key
    source = space.sources[number]
    options, frame = source.records, space.frame(source)
    if options is not None and frame is not None:
        named = microdata.named_questions(options)
        before = named or microdata.questions(frame, source.record_options(frame))
        put(options, "questions", ticked(before, name, is_on))
        put(options, name, options.get(name) if is_on else None)


@action
def take_settings(space: Workspace, _: Any, is_on: bool) -> None:
    space.together.takes_settings = is_on


@action
def rows(space: Workspace, key: list[Any], label: str) -> None:
    number, column = key
    put(space.sources[number].where, column, label or None)


@action
def in_trend(space: Workspace, number: int, is_on: bool) -> None:
    space.sources[number].is_in_trend = is_on


@action
def inquiry(space: Workspace, key: list[Any], text: str) -> None:
    place, name = key
    value = value_of(text, "number", space.texts) if name == "date" else text.strip()
    setattr(space.together.inquiries[place], name, value)


@action
def title(space: Workspace, _: Any, text: str) -> None:
    space.together.title = text.strip()


@action
def area(space: Workspace, column: str, is_on: bool) -> None:
    space.together.by = ticked(space.together.by, column, is_on)
    for source in space.sources.values() if is_on else ():
        source.where.pop(column, None)


@action
def areas(space: Workspace, _: Any, text: str) -> None:
    """Records have too many columns to tick, so theirs are typed."""
    space.together.by = value_of(text, "names", space.texts) or []
    space.last_changed = "by"


@action
def choice(space: Workspace, name: str, text: str) -> None:
    for own in space.together.inquiries:
        own.choices.pop(name, None)
    put(space.together.choices, name, value_of(text, "numbers", space.texts))
    space.last_changed = name
