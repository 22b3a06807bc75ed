"""Describe what programs can rely on, so that one release can be held against a later one."""

import dataclasses
import inspect
import json

import pandas as pd

import indirecta as ind
from indirecta.cli.main import main
from indirecta.public import functions
from indirecta.results.flags import flags_by_code
from support.calls import all_cases
from support.published import ROOT
from support.r import run

_R_INTERFACE = """
space <- asNamespace("indirecta")
methods <- getNamespaceInfo(space, "S3methods")[, 3]
exports <- getNamespaceExports(space)
arguments <- function(f) I(as.character(names(formals(f))))
found <- c(
  sapply(exports, function(name) arguments(getExportedValue(space, name)), simplify = FALSE),
  sapply(methods, function(name) arguments(get(name, space)), simplify = FALSE)
)
cat(jsonlite::toJSON(found[order(names(found))]))
"""


def signature(function):
    """Each argument's default, and its place if it can be given by position."""
    return {
        name: {
            "place": place if parameter.kind is parameter.POSITIONAL_OR_KEYWORD else None,
            "default": "required"
            if parameter.default is parameter.empty
            else repr(parameter.default),
        }
        for place, (name, parameter) in enumerate(inspect.signature(function).parameters.items())
    }


def signatures():
    """Of the public functions, and of the public classes and their methods."""
    found = {name: signature(function) for name, function in functions().items()}
    for holder in (ind.Result, ind.Analysis):
        found[holder.__name__] = signature(holder)
        for name, member in inspect.getmembers(holder, inspect.isroutine):
            if not name.startswith("_"):
                found[f"{holder.__name__}.{name}"] = signature(member)
    return found


def names():
    found = list(ind.__all__)
    for holder in (ind.Result, ind.Analysis):
        members = [field.name for field in dataclasses.fields(holder)] + dir(holder)
        found += [f"{holder.__name__}.{name}" for name in members if not name.startswith("_")]
    return sorted(set(found))


def commands():
    """Each command's arguments, in order, and its flags."""
    found = {}
    for name in main.list_commands(None):
        parameters = main.get_command(None, name).params
        found[name] = [word for p in parameters for word in (*p.opts, *p.secondary_opts)]
    return found | {"": [word for parameter in main.params for word in parameter.opts]}


def columns_of(value, prefix=""):
    """The columns of every table that a function returned, by the table's name."""
    if isinstance(value, pd.DataFrame):
        return {prefix or "frame": [str(name) for name in value.columns]}
    if isinstance(value, ind.Result):
        parts = {"table": value.table, "parameters": value.parameters, **value.details}
    elif isinstance(value, ind.Analysis):
        parts = {**vars(value), **{f"results/{name}": r for name, r in value.results.items()}}
    else:
        return {}
    found = {}
    for name, part in parts.items():
        found |= columns_of(part, f"{prefix}/{name}".lstrip("/"))
    return found


def columns():
    return {name: columns_of(call.in_python()) for name, call in all_cases().items()}


def stored_columns():
    package = json.loads((ROOT / "shared-tables" / "datapackage.json").read_text(encoding="utf-8"))
    return {
        entry["name"]: [field["name"] for field in entry.get("schema", {}).get("fields", [])]
        for entry in package["resources"]
    }


def flag_codes():
    return sorted(flags_by_code())


def r_interface(environment):
    """The arguments of R's exports and S3 methods."""
    return json.loads(run(["Rscript", "-e", _R_INTERFACE], env=environment))
