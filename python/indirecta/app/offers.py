"""Which methods a table allows, and which values an argument allows, found by trying them."""

import inspect
import re
import typing
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import islice
from typing import Any

import pandas as pd

from indirecta.app.calls import Call, Outcome, Runner, Typed
from indirecta.labels.readings import meaning_of
from indirecta.public import argument_kinds, functions, parsed_help

_MOST_ROWS_TRIED, _MOST_GROUPINGS = 3000, 12


@dataclass(frozen=True)
class Offer:
    """The arguments that make a method take the table, and whether it then runs.

    An offer is doubtful if the method stops at something other than an argument or a cell.
    """

    arguments: dict[str, Any]
    is_ready: bool = False
    is_doubtful: bool = False


@cache
def helps(name: str) -> dict[str, str]:
    documented = parsed_help(functions()[name])
    return {entry.arg_name: " ".join(entry.description.split()) for entry in documented.params}


@cache
def summary(name: str) -> str:
    return parsed_help(functions()[name]).short_description


@cache
def about(name: str) -> list[str]:
    """The paragraphs of its help on what it does, takes and gives."""
    documented = parsed_help(functions()[name])
    paragraphs = (documented.long_description or "").split("\n\n")
    return [*filter(None, paragraphs), helps(name)[first(name)], documented.returns.description]


def parameters(name: str) -> dict[str, inspect.Parameter]:
    return dict(inspect.signature(functions()[name]).parameters)


def kinds(name: str) -> dict[str, str]:
    return argument_kinds(functions()[name])


def first(name: str) -> str:
    return next(iter(kinds(name)), "")


def takes_surveys(name: str) -> bool:
    return first(name) == "survey" or "`analyze()` takes" in helps(name).get(first(name), "")


def takes_results(name: str) -> bool:
    return first(name) == "results"


def methods() -> list[str]:
    """The functions that make something of one table."""
    return [
        name
        for name, function in functions().items()
        if kinds(name).get(first(name)) in ("data", "several")
        and typing.get_type_hints(function)["return"] is not type(None)
        and not takes_surveys(name)
    ]


def joint_methods() -> list[str]:
    """The functions that put several tables together."""
    found = [name for name in functions() if takes_surveys(name) or takes_results(name)]
    return sorted(found, key=takes_results)


def missing_arguments(call: Call) -> list[str]:
    required = [name for name, p in parameters(call.function).items() if p.default is p.empty]
    return [name for name in required if name not in call.arguments]


def with_columns(
    runner: Runner, call: Call, mapped: dict[str, str], is_trial: bool = False
) -> Call:
    """Give a call those of the user's corrections that its method has a use for."""
    mapped, own = dict(mapped), helps(call.function)
    # A figure such as the mean age is an argument, which may name a column.
    for name in [name for name in mapped if "column" in own.get(name, "")]:
        call = call.changed(**{name: call.arguments.get(name, mapped.pop(name))})
    while mapped and "columns" in own:
        tried = call.changed(columns=dict(mapped))
        unused = runner.outcome(tried, is_trial=is_trial).cause.unused_name
        if mapped.pop(unused, None) is None:
            return tried
    return call


def offers(
    runner: Runner, frame: pd.DataFrame, mapped: dict[str, str], labels: list[str]
) -> dict[str, Offer]:
    varying = [label for label in labels if frame[label].nunique() > 1]
    if varying and len(frame) > _MOST_ROWS_TRIED:
        frame = frame[frame[varying[0]].isin(frame[varying[0]].unique()[:2])]
    found = {name: _offer(runner, name, frame, mapped, varying) for name in methods()}
    # A method may take two censuses in one table, or the second in a table of its own.
    found |= {
        name: _offer(runner, name, frame, mapped, varying, "second")
        for name, offer in found.items()
        if not offer and "second" in kinds(name) and parameters(name)["second"].default is None
    }
    made = {name: offer for name, offer in found.items() if offer}
    # Where some method suits the table, one that misreads it is not worth offering.
    return {name: offer for name, offer in made.items() if not offer.is_doubtful} or made


def record_offers(
    runner: Runner, frame: pd.DataFrame, options: dict[str, Any], questions: list[str]
) -> dict[str, Offer]:
    """`frame` has only the first records, so all that it tells is whether the columns are there."""
    found = {}
    # A frame has no encoding and no codebook.
    options = {key: value for key, value in options.items() if key not in ("encoding", "codebook")}
    for name in (name for name in methods() if "preset" in kinds(name)):
        own = {"question": questions[0]} if questions and "question" in kinds(name) else {}
        call = Call(name, {first(name): Typed(frame), **taken_by(name, options), **own})
        outcome = runner.outcome(call, is_trial=True)
        cause = outcome.cause
        if not (outcome.is_ours or cause.lacks_columns or cause.argument == "preset"):
            found[name] = Offer(own, is_ready=not cause.argument)
    return found


def result_offers(runner: Runner, result: Any) -> dict[str, Offer]:
    """`result` is the call that gives one. The methods that take a result say so in their help."""
    found = {}
    for name in (name for name in methods() if "result" in helps(name)[first(name)]):
        others = missing_arguments(Call(name, {first(name): None}))
        stand_ins = {o: _stand_in(name, o, pd.DataFrame()) for o in others}
        call = Call(name, {first(name): result, **stand_ins})
        outcome = runner.outcome(call, is_trial=True)
        if not outcome.error or outcome.cause.argument:
            found[name] = Offer({}, is_ready=not outcome.error and not others)
    return found


def taken_by(name: str, options: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in options.items() if key in kinds(name)}


def _offer(
    runner: Runner,
    name: str,
    frame: pd.DataFrame,
    mapped: dict[str, str],
    labels: list[str],
    *tables: str,
) -> Offer | None:
    """`tables` are further arguments that would be given another table."""
    others = [*missing_arguments(Call(name, {first(name): None})), *tables]
    others = [other for other in others if kinds(name)[other] == "data"]

    def tried(table: pd.DataFrame, arguments: dict[str, Any], mapped: dict[str, str]) -> Outcome:
        tables = {other: _stand_in(name, other, table) for other in (first(name), *others)}
        call = with_columns(runner, Call(name, tables | arguments), mapped, is_trial=True)
        return runner.outcome(call, is_trial=True)

    shell = [h for h in frame if h in labels or meaning_of(str(h)) == "sex"]
    for variant in variants(name):
        offer = None
        groupings = _groupings(labels if "by" in kinds(name) else [])
        for by in islice(groupings, _MOST_GROUPINGS):
            arguments = variant | ({"by": by} if by else {})
            outcome = tried(frame, arguments, mapped)
            error, cause = outcome.error, outcome.cause
            if not error:
                return Offer(arguments, is_ready=not others)
            if outcome.is_ours or cause.lacks_columns:
                continue
            # In a long table, the column that names the answers is no column of areas.
            if cause.argument == "by" and by:
                fewer = ([column for column in by if column != out] for out in by)
                groupings += [own for own in fewer if own not in groupings]
                continue
            # An error that the table would get without its figures says nothing of it.
            if error == tried(frame[shell].assign(unknown=1), arguments, {}).error:
                continue
            is_mendable = cause.argument not in ("", "by", "columns", "codes") or "second" in others
            offer = Offer(arguments, is_doubtful=not is_mendable and cause.age is None)
            if cause.told_apart_by is None:
                break
            offer = Offer(arguments, is_doubtful=True)
            # Areas or sexes that stood across the columns come first.
            made = sorted(cause.told_apart_by, key=lambda column: column in frame)
            groupings += [[*by, made[0]]] if made and "by" in kinds(name) else []
        if offer:
            return offer
    return None


def _stand_in(name: str, argument: str, frame: pd.DataFrame) -> Typed:
    """For a second table that is still to be chosen: any life table, or else the first again."""
    if argument == first(name) or "life table" not in helps(name)[argument]:
        return Typed(frame)
    return Typed(functions()["model_life_table"](e0=50).table[["age", "lx", "Lx"]])


def _groupings(labels: list[str]) -> list[list[str]]:
    """Some methods take the sexes as populations, and some need both in each."""
    areas = [label for label in labels if meaning_of(label) not in ("sex", "date")]
    undated = [label for label in labels if meaning_of(label) != "date"]
    return [list(by) for by in dict.fromkeys(map(tuple, (areas, undated, labels)))]


def variants(name: str) -> Iterator[dict[str, Any]]:
    """The defaults, and then the choices that can change which columns are read."""
    yield {}
    for argument, parameter in list(parameters(name).items())[1:4]:
        if kinds(name)[argument] == "text" and parameter.default is not None:
            for choice in quoted_choices(name, argument):
                if choice != parameter.default:
                    yield {argument: choice}


def quoted_choices(name: str, argument: str) -> list[str]:
    """The values that an argument's help quotes, less the methods that it only mentions."""

    def quoted(key: str) -> list[str]:
        return list(dict.fromkeys(re.findall(r'"([^"]+)"', helps(name).get(key, ""))))

    mentioned = quoted("method") if argument != "method" else []
    return [choice for choice in quoted(argument) if choice not in mentioned]


def listed_choices(runner: Runner, call: Call, argument: str, kind: str) -> list[Any]:
    """The names or the age groups that the method lists when it is given a wrong one."""
    wrong = [-1] if kind == "numbers" else "?"
    cause = runner.outcome(call.changed(**{argument: wrong}), is_trial=True).cause
    return list(cause.allowed) if cause.argument == argument else []
