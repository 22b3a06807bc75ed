"""What an R user means by an argument."""

import inspect
import os
import re
from collections.abc import Callable
from functools import cache
from typing import Any

from indirecta.errors import InputError
from indirecta.public import argument_kinds


@cache
def path_arguments(function: Callable[..., Any]) -> dict[str, str]:
    """The arguments that may name a file: "table" if a table may stand there too, else "file"."""
    parameters = inspect.signature(function).parameters
    files = {name for name, p in parameters.items() if "PathLike" in str(p.annotation)}
    files.update(re.findall(r"^(\w+)\n +The path of", function.__doc__ or "", re.MULTILINE))
    return {
        name: "table" if is_table else "file"
        for name, kind in argument_kinds(function).items()
        if (is_table := kind in ("data", "several", "standard")) or name in files
    }


@cache
def _required(function: Callable[..., Any]) -> list[str]:
    return [
        name for name, p in inspect.signature(function).parameters.items() if p.default is p.empty
    ]


def as_meant(function: Callable[..., Any], arguments: dict[str, Any]) -> dict[str, Any]:
    for name in _required(function):
        if name not in arguments:
            raise InputError(f"The argument {name} is missing. See ?{function.__name__}.")
    kinds, paths = argument_kinds(function), path_arguments(function)
    for name, value in arguments.items():
        # R vectors often carry names, as from sapply(); only a mapping's names mean something.
        if isinstance(value, dict) and kinds[name] in ("number", "numbers", "names"):
            values = list(value.values())
            arguments[name] = values[0] if len(values) == 1 else values
        elif name in paths:
            arguments[name] = _openable(value, must_exist=paths[name] == "table")
    return arguments


def _openable(value: Any, must_exist: bool) -> Any:
    """In the C locale, Python can name a file with accents only by its bytes."""
    if isinstance(value, dict):
        return {name: _openable(item, must_exist) for name, item in value.items()}
    if isinstance(value, list):
        return [_openable(item, must_exist) for item in value]
    if isinstance(value, str):
        try:
            os.fsencode(value)
        except UnicodeEncodeError:
            path = os.fsdecode(value.encode())
            return path if os.path.exists(path) or not must_exist else value
    return value
