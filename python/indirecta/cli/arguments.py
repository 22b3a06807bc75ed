"""Turn a Python function's parameters into a command's arguments and options."""

import inspect
import re
from typing import Any

import click


def option(name: str, kind: str, parameter: inspect.Parameter, description: str) -> click.Option:
    dashed = name.replace("_", "-")
    default = parameter.default
    required = default is parameter.empty
    shown = "" if required or default is None or kind == "switch" else f" [default: {default}]"
    text = for_terminal(description) + shown
    if kind == "switch":
        flags = f"--{dashed}" if default is False else f"--{dashed}/--no-{dashed}"
        return click.Option([flags, name], is_flag=True, default=default, help=text)
    metavars = {
        "pairs": "NAME=VALUE",
        "values": "NAME=VALUE",
        "names": "A,B",
        "numbers": "N,N",
        "data": "FILE",
    }
    return click.Option(
        [f"--{dashed}", name],
        multiple=kind in ("pairs", "values", "names", "numbers", "several"),
        required=required,
        metavar=metavars.get(kind, "VALUE"),
        help=text,
    )


def for_terminal(text: str) -> str:
    """Docstring text on one line, without its marks for code."""
    return " ".join(re.sub(r"`([^`]*?)(?:\(\))?`", r"\1", text).split())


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
