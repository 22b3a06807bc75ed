"""Turn a Python function's parameters into a command's arguments and options."""

import inspect
import re
import typing
from collections.abc import Collection
from typing import Any

import click

import indirecta
from indirecta.results.result import Result

# Where an argument's type does not say what it holds.
_METAVARS = {
    **dict.fromkeys(["weights", "clusters", "strata", "census"], "COLUMN"),
    **dict.fromkeys(["by", "within", "household"], "COLUMN,..."),
    **dict.fromkeys(["delimiter", "decimal", "thousands"], "CHARACTER"),
    "codebook": "FILE",
    "date": "DATE",
    "cells": "RANGE",
    "columns": "OURS=YOURS",
    "country": "CODE|COLUMN",
}
_BY_KIND = {
    "pairs": "NAME=VALUE",
    "values": "NAME=VALUE",
    "names": "NAME,...",
    "numbers": "NUMBER,...",
    "data": "FILE",
    "several": "FILE",
    "standard": "NAME|FILE",
    "text": "NAME",
}
_PHRASES = [
    (r" ?In Python, .*?\.(?= |$)", ""),
    (r"\b([Aa]) data frame,? or (?:a|the) path(?: (?:of|to) a file)?", r"\1 file"),
    (r"\b(?:data )?frame(s?)\b", r"table\1"),
    (r"\b([Aa]|another) (dated )?result of\b", r"\1 \2JSON result of"),
]


def option(name: str, kind: str, parameter: inspect.Parameter, text: str) -> click.Option:
    dashed = name.replace("_", "-")
    default = parameter.default
    required = default is parameter.empty
    text += "" if required or default is None or kind == "switch" else f" [default: {default}]"
    if kind == "switch":
        flags = f"--{dashed}" if default is False else f"--{dashed}/--no-{dashed}"
        return click.Option([flags, name], is_flag=True, default=default, help=text)
    return click.Option(
        [f"--{dashed}", name],
        multiple=kind in ("pairs", "values", "names", "numbers", "several"),
        required=required,
        metavar=_metavar(name, kind, parameter.annotation),
        help=text,
    )


def _metavar(name: str, kind: str, hint: Any) -> str:
    members = typing.get_args(hint) or (hint,)
    if kind == "numbers" and name.endswith("ages"):
        return "AGE,..." + "|RULE" * (str in members)
    if name in _METAVARS and not (name == "date" and kind == "numbers"):
        return _METAVARS[name]
    if kind not in ("number", "numbers"):
        return _BY_KIND[kind]
    number = _BY_KIND.get(kind, "NUMBER" if float in members else "INTEGER")
    return number + "|COLUMN" * (str in members) + "|JSON" * (Result in members)


def for_terminal(text: str, options: Collection[str] = ()) -> str:
    """Docstring text on one line, with files for frames, and commands and `options` as typed."""

    def typed(match: re.Match[str]) -> str:
        name = match[1]
        if name in indirecta.__all__:
            return name.replace("_", "-")
        if name in options and not re.search(r"columns? $", match.string[: match.start()]):
            return f"--{name.replace('_', '-')}"
        return name

    text = " ".join(text.replace("``", "`").split())
    for pattern, replacement in _PHRASES:
        text = re.sub(pattern, replacement, text)
    text = re.sub(r'`([\w.]+)` = [`"]?([\w.+-]*\w)[`"]?', r"\1=\2", text)
    text = re.sub(r"\[([-\d.]+(?:, [-\d.]+)+)\]", lambda m: m[1].replace(" ", ""), text)
    return re.sub(r"`([^`]*?)(?:\(\))?`", typed, text)


def converted(name: str, kind: str, given: Any) -> Any:
    """The Python value of what was typed."""
    if kind in ("names", "numbers"):
        items = [item.strip() for text in given for item in text.split(",")]
        return items if kind == "names" else [_number_or_text(item) for item in items]
    if kind in ("pairs", "values"):
        # A comma starts a new pair only if an equals sign follows it.
        pairs = [pair.partition("=") for text in given for pair in re.split(r",(?=[^,=]+=)", text)]
        if not all(sign for _, sign, _ in pairs):
            raise click.BadParameter(
                "write it as NAME=VALUE", param_hint=f"--{name.replace('_', '-')}"
            )
        return {key.strip(): text if kind == "pairs" else _value(text) for key, _, text in pairs}
    return _number_or_text(given) if kind == "number" else given


def _value(text: str) -> Any:
    items = [_number_or_text(item.strip()) for item in text.split(",")]
    return items[0] if len(items) == 1 else items


def _number_or_text(text: str) -> Any:
    for read in (int, float):
        try:
            return read(text)
        except ValueError:
            pass
    return text
