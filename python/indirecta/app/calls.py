"""A call of a public function, as data. The app runs it, and the scripts spell the same one."""

import logging
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from uuid import uuid4

import pandas as pd

from indirecta.app.microdata import first_rows
from indirecta.errors import Cause, IndirectaWarning, InputError
from indirecta.public import functions

_MOST_REMEMBERED = 60


@dataclass(frozen=True)
class Call:
    """An argument is a plain value, the Path of an upload, one of these classes, or a list or
    mapping of them."""

    function: str
    arguments: dict[str, Any]

    def changed(self, **arguments: Any) -> "Call":
        return Call(self.function, self.arguments | arguments)


@dataclass(frozen=True)
class Typed:
    """A table with no file of its own, so that a script must hold its figures."""

    frame: pd.DataFrame = field(repr=False)
    key: str = field(default_factory=lambda: uuid4().hex)


@dataclass(frozen=True)
class Corrected:
    """A table less the columns `dropped`, and with new `names` for some others."""

    table: Any
    dropped: list[str]
    names: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class FirstRows:
    """The start of a file of person records, to show and to try methods on."""

    path: Path
    encoding: str | None = None
    codebook: Path | None = None


@dataclass(frozen=True)
class Outcome:
    """`is_ours` marks an error that is a fault of indirecta, and not of the input."""

    value: Any = None
    error: str = ""
    warnings: tuple[str, ...] = ()
    is_ours: bool = False
    cause: Cause = field(default_factory=Cause)


class Runner:
    """Runs calls and remembers the latest, so that a redrawing repeats no work."""

    def __init__(self) -> None:
        self._outcomes: dict[str, Outcome] = {}

    def outcome(self, value: Any, *, is_trial: bool = False) -> Outcome:
        key = repr(value)
        found = self._outcomes.pop(key, None) or self._attempt(value, is_trial)
        if not is_trial:
            self._outcomes[key] = found
        if len(self._outcomes) > _MOST_REMEMBERED:
            del self._outcomes[next(iter(self._outcomes))]
        return found

    def _attempt(self, given: Any, is_trial: bool) -> Outcome:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", IndirectaWarning)
            try:
                value = self._run(given) if isinstance(given, Call) else self._value(given)
            except InputError as error:
                return Outcome(error=str(error), cause=error.cause)
            except Exception as error:
                if not is_trial:
                    logging.getLogger("indirecta").exception("A fault in indirecta")
                return Outcome(error=f"{type(error).__name__}: {error}", is_ours=True)
        said = [str(w.message) for w in caught if w.category is IndirectaWarning]
        return Outcome(value, warnings=tuple(dict.fromkeys(said)))

    def _run(self, call: Call) -> Any:
        return functions()[call.function](**self._value(call.arguments))

    def _value(self, given: Any) -> Any:
        if isinstance(given, Call):
            inner = self.outcome(given)
            if inner.error:
                raise InputError(inner.error)
            for message in inner.warnings:
                warnings.warn(message, IndirectaWarning, stacklevel=1)
            return inner.value
        if isinstance(given, Typed):
            return given.frame
        if isinstance(given, FirstRows):
            return first_rows(**vars(given))
        if isinstance(given, Corrected):
            return self._value(given.table).drop(columns=given.dropped).rename(columns=given.names)
        if isinstance(given, dict):
            return {name: self._value(item) for name, item in given.items()}
        return [self._value(item) for item in given] if isinstance(given, list) else given


def parts(value: Any) -> Iterator[Any]:
    """A value and all that it holds, each after what it is made from."""
    inner: Any = ()
    if isinstance(value, Call | dict):
        inner = (value.arguments if isinstance(value, Call) else value).values()
    elif isinstance(value, Corrected | list):
        inner = [value.table] if isinstance(value, Corrected) else value
    for item in inner:
        yield from parts(item)
    yield value
