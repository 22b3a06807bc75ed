"""The one entry point that the R package calls."""

import json
import traceback
import warnings
from collections.abc import Callable
from typing import Any

from indirecta.bridge.wire import decode, encode
from indirecta.errors import IndirectaWarning, InputError
from indirecta.output.plot_data import plot_data
from indirecta.public import argument_kinds, function_named
from indirecta.report.figures import analysis_plot_data

_FOR_R_METHODS: dict[str, Callable[..., Any]] = {
    "plot_data": plot_data,
    "analysis_plot_data": analysis_plot_data,
}


def call(name: str, request: list[bytes]) -> list[bytearray]:
    """Run a function. Request and reply are a JSON header followed by its blocks of doubles."""
    blocks: list[bytearray] = []
    reply: dict[str, Any] = {}
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", IndirectaWarning)
        try:
            arguments = decode(json.loads(bytes(request[0])), request[1:]) or {}
            function = function_named(name) or _FOR_R_METHODS[name]
            reply["value"] = encode(function(**_without_stray_names(function, arguments)), blocks)
        except InputError as error:
            reply["error"] = {"class": "indirecta_input_error", "message": str(error)}
        except Exception:
            reply["error"] = {"class": "indirecta_core_error", "message": traceback.format_exc()}
    reply["warnings"] = [str(w.message) for w in caught if w.category is IndirectaWarning]
    return [bytearray(json.dumps(reply).encode()), *blocks]


def _without_stray_names(function: Callable[..., Any], arguments: dict[str, Any]) -> dict[str, Any]:
    """R vectors often carry names, as from sapply(); only a mapping's names mean something."""
    for name, kind in argument_kinds(function).items():
        if isinstance(arguments.get(name), dict) and kind in ("number", "numbers", "names"):
            values = list(arguments[name].values())
            arguments[name] = values[0] if len(values) == 1 else values
    return arguments
