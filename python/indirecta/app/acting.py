"""The list of the page's actions, and the two kinds of change that they make."""

from collections.abc import Callable
from typing import Any

from indirecta.app.workspace import Workspace

# Each takes the workspace, the control's key, and its text or whether it is ticked.
ACTIONS: dict[str, Callable[[Workspace, Any, Any], None]] = {}


def action(function: Callable[[Workspace, Any, Any], None]) -> Any:
    ACTIONS[function.__name__] = function
    return function


def put(pairs: dict[str, Any], key: str, value: Any) -> None:
    if value is None or value == []:
        pairs.pop(key, None)
    else:
        pairs[key] = value


def ticked(items: list[Any], item: Any, is_on: bool) -> list[Any]:
    return [*(other for other in items if other != item), *[item] * is_on]
