"""The workspace as HTML. The templates escape every text, so that users' words stay words."""

import json
import os
import re
from dataclasses import replace
from functools import cache, partial
from hashlib import sha256
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader
from markupsafe import Markup, escape

from indirecta.app import analysis_view, downloads, microdata, offers
from indirecta.app.age_ticks import add_age_ticks
from indirecta.app.answer_view import answer
from indirecta.app.calls import Outcome
from indirecta.app.controls import Control, controls, record_controls
from indirecta.app.messages import said
from indirecta.app.table_view import grid, table_tab
from indirecta.app.texts import LANGUAGES, Texts
from indirecta.app.workspace import Workspace
from indirecta.store import entries


@cache
def _environment() -> Environment:
    loader = FileSystemLoader(Path(__file__).with_name("templates"))
    environment = Environment(loader=loader, autoescape=True, trim_blocks=True, lstrip_blocks=True)
    environment.globals |= {"does": _does, "id_of": _id_of}
    environment.filters["help"] = _help
    return environment


def _id_of(action: str, key: Any = None) -> str:
    if key is None or (isinstance(key, str | int) and re.fullmatch(r"\w+", str(key), re.ASCII)):
        return f"{action}-{key}".removesuffix("-None")
    return f"{action}-{sha256(repr(key).encode()).hexdigest()[:10]}"


def _does(action: str, key: Any = None) -> Markup:
    """The attributes that make an element send its action."""
    return Markup('id="{}" data-do="{}"').format(_id_of(action, key), json.dumps([action, key]))


def _help(text: str) -> Markup:
    return Markup(re.sub(r"`([^`]+)`", r"<code>\1</code>", str(escape(text))))


def rendered(space: Workspace, download_url: str = "?", *, with_tab: bool = True) -> str:
    texts = space.texts
    context: dict[str, Any] = {"space": space, "t": texts, "download_url": download_url}
    context["languages"] = [(code, Texts(code)("name")) for code in LANGUAGES]
    context["examples"] = [
        (texts(kind), [(name, entry["title"]) for name, entry in entries(kind).items()])
        for kind in ("survey", "example")
    ]
    context |= {"with_tab": with_tab, "said": partial(said, texts)}
    if space.sources and with_tab:
        tabs = {"table": table_tab, "method": _method_tab, "analysis": _analysis_tab}
        context |= tabs[space.tab](space)
        context["offered"] = _offered(space) if space.tab != "analysis" else []
    page = _environment().get_template("app.html").render(context)
    # Messages name an upload by its path, which is no place that the user knows.
    return page.replace(str(escape(f"{space.folder}{os.sep}")), "")


def _summary(space: Workspace, name: str) -> str:
    return space.texts.phrase(offers.summary(name)).rstrip(".")


def _offered(space: Workspace) -> list[tuple[str, str, bool]]:
    found = space.offers(space.source)
    names = sorted(found, key=lambda name: (not found[name].is_ready, name))
    return [(name, _summary(space, name), found[name].is_ready) for name in names]


def _method_tab(space: Workspace) -> dict[str, Any]:
    source, allowed = space.source, space.offers(space.source)
    others = [name for name in offers.methods() if name not in allowed]
    context: dict[str, Any] = {"others": [(name, _summary(space, name)) for name in others]}
    if not source.function:
        return context
    call, outcome = space.answer()
    frame = space.frame(source)
    if source.records is None:
        made = controls(space, source.function, call)
        add_age_ticks(space, made, call, outcome.value)
    else:
        made = controls(space, source.function, call, *microdata.READING)
        made += [replace(control, is_main=False) for control in record_controls(space)]
    is_placed = _place_error(space, made, outcome)
    if frame is not None and outcome.error and not is_placed:
        context["grid"] = grid(space, frame, outcome.cause)
    return context | _answered(space, source.function, made) | {"is_placed": is_placed}


def _analysis_tab(space: Workspace) -> dict[str, Any]:
    name, (call, outcome) = space.joint_function, space.answer()
    if offers.takes_surveys(name):
        made = analysis_view.choice_controls(space, outcome.value)
        elsewhere = ("date", "by", "preset", "boundaries", *(control.name for control in made))
        made += controls(space, name, call, *elsewhere)
        made = [analysis_view.area_control(space, outcome.cause), *made]
        made = [control for control in made if control.options or control.name != "by"]
    else:
        made = controls(space, name, call)
    is_placed = call is not None and _place_error(space, made, outcome)
    members = analysis_view.members(space, Outcome() if is_placed else outcome)
    joint = [(own, f"{own}: {_summary(space, own)}") for own in offers.joint_methods()]
    return _answered(space, name, made) | {
        "members": members,
        "joint": joint,
        "is_placed": is_placed or members["is_placed"],
    }


def _place_error(space: Workspace, made: list[Control], outcome: Outcome) -> bool:
    blamed = space.blamed(outcome, [control.name for control in made])
    for control in made:
        control.error = outcome.error * (control.name == blamed)
    return bool(blamed)


def _answered(space: Workspace, function: str, made: list[Control]) -> dict[str, Any]:
    call, outcome = space.answer()
    context = {"controls": made, "outcome": outcome, "function": function}
    context |= {"summary": _summary(space, function), "about": offers.about(function)}
    if call is not None and not outcome.error:
        context["answer"] = answer(space, outcome.value)
        context["endings"] = downloads.endings(call, outcome.value)
    return context
