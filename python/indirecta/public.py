"""The public functions and their help: what R and the command line are built from."""

import importlib
import inspect
import typing
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from types import UnionType
from typing import Any

import indirecta
from indirecta.inputs.types import Data, Several, StandardLike

# The headings of the help in their order, by folder or module of the core. One that is not listed
# here comes last, under the first line of its own docstring.
SUBJECTS = {
    "Whole surveys": ("analysis", "joint", "app"),
    "Adult mortality from the survival of kin": ("adult",),
    "Child mortality": ("child",),
    "Fertility": ("fertility",),
    "Birth and sibling histories": ("histories",),
    "Recorded deaths": ("deaths",),
    "Censuses": ("census",),
    "Life tables and stable populations": ("life_tables",),
    "Mean ages": ("mean_ages",),
    "Trends, two surveys and small areas": ("trend", "hypothetical_cohort", "small_areas"),
    "Reading, counting and saving": ("files", "records", "report", "labels"),
    "Examples and published tables": ("store",),
    "Simulation and derived coefficients": ("simulation", "derivation"),
}


def functions() -> dict[str, Callable[..., Any]]:
    return {name: found for name in indirecta.__all__ if (found := function_named(name))}


def function_named(name: str) -> Callable[..., Any] | None:
    """One public function, importing no other."""
    member = getattr(indirecta, name) if name in indirecta.__all__ else None
    return member if inspect.isfunction(member) else None


def subject_of(function: Callable[..., Any]) -> str:
    path = function.__module__.split(".")
    path = path[: 3 if path[1] == "methods" else 2]
    listed = (heading for heading, folders in SUBJECTS.items() if path[-1] in folders)
    own = importlib.import_module(".".join(path)).__doc__ or path[-1]
    return next(listed, own.splitlines()[0].rstrip("."))


@cache
def subjects() -> dict[str, list[str]]:
    found: dict[str, list[str]] = {heading: [] for heading in SUBJECTS}
    for name, function in sorted(functions().items()):
        found.setdefault(subject_of(function), []).append(name)
    return {heading: names for heading, names in found.items() if names}


@cache
def argument_kinds(function: Callable[..., Any]) -> dict[str, str]:
    """What each argument holds, for the callers that cannot see its type."""
    hints = typing.get_type_hints(function, include_extras=True)
    return {name: _kind_of(hints[name]) for name in inspect.signature(function).parameters}


def _kind_of(hint: Any) -> str:
    if hint == Data or hint == Data | None:
        return "data"
    if hint == Several:
        return "several"
    if hint == StandardLike:
        return "standard"
    is_union = typing.get_origin(hint) in (typing.Union, UnionType)
    members = [m for m in (typing.get_args(hint) if is_union else [hint]) if m is not type(None)]
    for member in members:
        origin, inner = typing.get_origin(member), typing.get_args(member)
        if origin is Mapping:
            return "pairs" if str in (inner[1], *typing.get_args(inner[1])) else "values"
        if origin is Sequence:
            return "names" if inner[0] is str else "numbers"
    if members == [bool]:
        return "switch"
    return "number" if float in members or int in members else "text"


def parsed_help(function: Callable[..., Any]) -> Any:
    from docstring_parser import numpydoc

    return numpydoc.parse(inspect.getdoc(function))
