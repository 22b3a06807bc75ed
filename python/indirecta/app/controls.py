"""A function's parameters as the controls of a form."""

import re
import typing
from dataclasses import dataclass, field
from typing import Any

from indirecta.app import microdata, offers
from indirecta.app.calls import Call
from indirecta.app.sources import Link, label_columns
from indirecta.app.typing_in import link_text, text_of
from indirecta.app.workspace import Workspace
from indirecta.help import SHARED_ARGUMENTS
from indirecta.public import functions
from indirecta.results.result import Result

# The page sets these in other ways, or they mean nothing in a browser.
_SET_ELSEWHERE = ("columns", "choices", "language", "progress", "codebook")
_ALWAYS_IN_SIGHT = ("family", "date", "by")
_MOST_OWN_IN_SIGHT = 4
_EXAMPLES = {"codes": "alive = 1; dead = 2; unknown = 8; 9", "columns": "birth_dates = b3_*"}


@dataclass
class Control:
    """`widget` is "select", "text", "switch" or "ticks". An option is its value and its label,
    and a tick is its key, its label and whether it is on."""

    action: str
    key: Any
    label: str
    widget: str = "text"
    value: Any = ""
    options: list[Any] = field(default_factory=list)
    name: str = ""
    help: str = ""
    hint: str = ""
    error: str = ""
    is_main: bool = True
    is_of_ages: bool = False


def record_controls(space: Workspace) -> list[Control]:
    """How the records are read. The help on some of these quotes what are no choices."""
    given = space.source.records or {}
    made = [_control(space, "tabulate_records", None, name, given) for name in microdata.READING]
    for control in made:
        control.action = "reading"
        control.hint = _EXAMPLES.get(control.name, "")
        control.options = [] if control.name in _EXAMPLES else control.options
    return made


def controls(space: Workspace, function: str, call: Call | None, *left_out: str) -> list[Control]:
    """With a `call`, the lists hold the values that its method names."""
    parameters = offers.parameters(function)
    names = [name for name in list(parameters)[1:] if name not in (*_SET_ELSEWHERE, *left_out)]
    names = [n for n in names if not offers.helps(function)[n].startswith("Another name for")]
    own = [name for name in names if name not in SHARED_ARGUMENTS][:_MOST_OWN_IN_SIGHT]
    made = [_control(space, function, call, name, space.arguments) for name in names]
    for name, control in zip(names, made, strict=True):
        is_required = parameters[name].default is parameters[name].empty
        control.is_main = is_required or name in (*own, *_ALWAYS_IN_SIGHT)
    return [control for control in made if control.options or control.widget != "ticks"]


def _control(
    space: Workspace, function: str, call: Call | None, name: str, given: dict[str, Any]
) -> Control:
    texts, kind, help = space.texts, offers.kinds(function)[name], offers.helps(function)[name]
    parameter, value = offers.parameters(function)[name], given.get(name)
    default = None if parameter.default is parameter.empty else parameter.default
    control = Control("argument", name, texts.argument(name), name=name, help=help)
    control.value, control.hint = text_of(value, texts), text_of(default, texts)
    if isinstance(value, Link):
        control.value = link_text(value, space.sources[value.table].label)
    of_records = space.tab != "analysis" and space.source.records is not None
    frame = space.frame(space.source) if space.tab == "method" or of_records else None
    is_result = frame is not None and space.is_result(space.source)
    labels = [] if frame is None or of_records or is_result else label_columns(space.source, frame)
    # Trying a whole analysis, or a whole file of records, for each list would be slow.
    is_tried = space.tab == "method" and kind == "text" and not of_records
    listed = space.listed_choices(call, name) if call and is_tried else []
    if kind == "switch":
        control.widget, control.value = "switch", default if value is None else value
    elif of_records and frame is not None and help.startswith("The column"):
        control.options, control.hint = list(frame), texts("column_of_areas")
        if kind == "text":
            _select(control, control.options, texts("automatic"))
    elif name == "by" and frame is not None:
        control.widget, control.action = "ticks", "tick"
        others = space.answer()[1].cause.told_apart_by or ()
        columns = dict.fromkeys([*labels, *(value or []), *others])
        control.options = [([name, c, False], c, c in (value or [])) for c in columns]
    elif kind in ("data", "several"):
        _select(control, _links(space, with_tables=True), texts("none"))
    elif kind == "text" and (choices := listed or offers.quoted_choices(function, name)):
        choices = [*choices, *labels * ("column" in help)]
        if "such as" in help and not listed:
            control.options = choices
        else:
            usual = texts("choose" if parameter.default is parameter.empty else "automatic")
            _select(control, [c for c in choices if c != default], default or usual)
    else:
        hint = typing.get_type_hints(functions()[function])[name]
        takes_result = kind == "standard" or Result in typing.get_args(hint)
        control.options = offers.quoted_choices(function, name)
        control.options += _links(space, with_tables=kind == "standard") * takes_result
        if frame is not None and not of_records and re.search(r"\ba column\b", help):
            control.options += [h for h in frame if frame[h].nunique() <= max(1, len(frame) // 4)]
    return control


def _select(control: Control, choices: list[str], default: str) -> None:
    own = dict.fromkeys([*choices, *filter(None, [control.value])])
    control.widget, control.options = "select", [("", default), *((c, c) for c in own)]


def _links(space: Workspace, with_tables: bool) -> list[str]:
    return [
        link_text(Link(number, is_result), source.label)
        for number, source in space.sources.items()
        if number != space.current or space.tab == "analysis"
        for is_result in [False] * with_tables + [True] * bool(source.function)
    ]
