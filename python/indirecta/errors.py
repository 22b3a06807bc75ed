"""The one error and the one warning that users need to catch, and how they are worded."""

import os
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, TypeVar, cast

_PACKAGE = os.path.dirname(__file__)
_HELD: ContextVar[list[str] | None] = ContextVar("held_warnings", default=None)
Function = TypeVar("Function", bound=Callable[..., Any])


@dataclass(frozen=True)
class Cause:
    """What an error is about, for a program that points at it. All that is not known is blank."""

    # The argument to give or to mend, and the values that it may take.
    argument: str = ""
    allowed: tuple[Any, ...] = ()
    # The table is not one that the method takes.
    lacks_columns: bool = False
    # One of our names that `columns` maps, and the method has no use for.
    unused_name: str = ""
    # The faulty cells: their columns, the lower bound of their age group, and their `by` labels.
    headers: tuple[Any, ...] = ()
    age: float | None = None
    area: Mapping[str, Any] = field(default_factory=dict)
    # Where an age group is repeated, the columns that may tell its rows apart.
    told_apart_by: tuple[Any, ...] | None = None
    # In an analysis: the survey's name, or its place if it has none yet, and the table or step.
    survey: str | int | None = None
    step: str = ""


class InputError(ValueError):
    """The data or an argument is impossible; the message names the cause and the remedy.

    `cause` holds what is known of it as data.
    """

    def __init__(self, *message: object, **cause: Any) -> None:
        super().__init__(*message)
        self.cause = Cause(**cause)

    def reworded(self, message: str, **cause: Any) -> "InputError":
        """An error with the same cause, and whatever more is now known of it."""
        return InputError(message, **vars(self.cause) | cause)


class NoAnswersError(InputError):
    """The records have a question's columns, but nobody answered it."""


class Fault(str):
    """A note that says why a population was blanked. It is saved as any other text."""

    def __reduce__(self) -> tuple[type, tuple[str]]:
        return str, (str(self),)


class IndirectaWarning(UserWarning):
    """Some estimates are blank or rest on an extrapolation; ``Result.notes`` says which."""


@contextmanager
def about(what: str, **cause: Any) -> Iterator[None]:
    """Say which table, survey or step a fault is in."""
    try:
        yield
    except InputError as error:
        raise error.reworded(f"{what}: {error}", **cause) from None


def warn(message: str) -> None:
    """Give an IndirectaWarning that points at the user's line, however deep the call."""
    if (held := _HELD.get()) is not None:
        held.append(message)
        return
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, IndirectaWarning, stacklevel=level)


@contextmanager
def holding_warnings() -> Iterator[list[str]]:
    """Collect the warnings of a block instead of giving them."""
    held: list[str] = []
    token = _HELD.set(held)
    try:
        yield held
    finally:
        _HELD.reset(token)


def held_warnings() -> list[str]:
    """Those of the present call so far, which an error would otherwise leave unsaid."""
    return list(dict.fromkeys(_HELD.get() or ()))


def warning_once(function: Function) -> Function:
    """Merge the warnings of all that a function does into one."""

    @wraps(function)
    def merging(*arguments: Any, **keywords: Any) -> Any:
        with holding_warnings() as held:
            value = function(*arguments, **keywords)
        if held:
            warn(" ".join(dict.fromkeys(held)))
        return value

    return cast(Function, merging)


def listed(names: Iterable[Any], most: int = 20) -> str:
    """Names for a message, cut short when there are many."""
    quoted = [repr(name) for name in names]
    return ", ".join(quoted[:most]) + (", ..." if len(quoted) > most else "")
