"""Help for the arguments that mean the same everywhere, written once."""

import inspect
import re
import textwrap
from collections.abc import Callable
from functools import wraps
from typing import Any, cast

from indirecta.errors import Function, InputError, warning_once

SHARED_ARGUMENTS = {
    "by": "The columns that tell populations apart, such as an area or a survey.",
    "columns": "Your names for the input columns: ours first, as in `alive` = `madre_viva`.",
    "date": "The survey's date, as a decimal year, a date, an ISO string or the name of a column. "
    "By default a column `date`, if there is one.",
    "family": 'The model life tables: Coale-Demeny "west", "north", "east" or "south"; United '
    'Nations "latin_american", "chilean", "south_asian", "far_eastern" or "general"; or '
    '"log_quadratic".',
    "edition": "The edition of the Coale-Demeny tables, 1966 or 1983.",
    "standard": "Find the common indices by a one-parameter logit on this standard instead of by "
    'level: "general" (Brass), a family such as "west" or "un_general", "aids", or your own '
    "life table with `age` and `lx`.",
    "calendar_years": "The first and last calendar years of one window, in place of `months_back`.",
    "codes": "Your code or codes for each meaning, such as `alive`, `dead`, `male` and `female`. A "
    "variable's name in front picks that variable, as in `included_yes`. An empty cell has the "
    'code "blank". These outrank the preset\'s.',
    "weights": "The column of sampling weights. By default the preset's, or none.",
    "clusters": "The column of primary sampling units, for jackknife standard errors. By default "
    "the preset's, with its strata.",
    "strata": "The column of sampling strata, within which clusters are told apart.",
    "calendar_offset": "The months to add to each century month code, where a survey counts them "
    "in another calendar.",
    "encoding": 'A file\'s encoding, such as "cp850", where it is neither Unicode nor '
    "Windows-1252.",
    "codebook": "The path of the IPUMS codebook or CSPro dictionary that describes a fixed-width "
    "`data` file. By default, the one of the same name beside a .dat file.",
    "progress": "Show the progress of a long run on a terminal.",
    "omit_ages": 'Age groups to leave out, by their lower bounds or as labels such as "15-19". '
    "They give no estimate of their own, and no point to a fit.",
    "confidence": "The coverage of the intervals.",
    "design_effect": "Multiplies the sampling variances, to allow for a clustered sample.",
    "extrapolate": "Extend published tables beyond their range, with a flag, instead of leaving "
    "the estimate blank.",
    "errors": '"raise" stops at impossible input; "flag" blanks only the populations that have it.',
}


def public_function(function: Function) -> Function:
    """Add the shared arguments that a NumPy docstring leaves out, and let a call warn once."""
    text = inspect.cleandoc(function.__doc__ or "")
    shared = {
        name: SHARED_ARGUMENTS[name]
        for name in inspect.signature(function).parameters
        if name in SHARED_ARGUMENTS and not re.search(rf"^{name}$", text, re.MULTILINE)
    }
    function.__doc__ = _with_arguments(text, shared)
    return warning_once(function)


def also_named(**aliases: tuple[str, str]) -> Callable[[Function], Function]:
    """Give arguments second names: each alias has the argument's own name, and what it holds.

    The aliases join the signature and the help, so R and the command line get them too.
    """

    def decorate(function: Function) -> Function:
        @wraps(function)
        def renaming(*arguments: Any, **keywords: Any) -> Any:
            for alias, (name, _) in aliases.items():
                if (value := keywords.pop(alias, None)) is None:
                    continue
                if keywords.get(name) is not None:
                    raise InputError(f"{alias} is another name for {name}. Give only one of them.")
                keywords[name] = value
            return function(*arguments, **keywords)

        signature = inspect.signature(function)
        own = signature.parameters
        added = [
            own[name].replace(name=alias, default=None) for alias, (name, _) in aliases.items()
        ]
        renaming.__signature__ = signature.replace(parameters=[*own.values(), *added])  # type: ignore[attr-defined]
        renaming.__annotations__ = function.__annotations__ | {p.name: p.annotation for p in added}
        entries = {a: f"Another name for `{name}`: {text}." for a, (name, text) in aliases.items()}
        renaming.__doc__ = _with_arguments(function.__doc__ or "", entries)
        return cast(Function, renaming)

    return decorate


def _with_arguments(docstring: str, texts: dict[str, str]) -> str:
    entries = [
        f"{name}\n{textwrap.indent(textwrap.fill(text, 90), '    ')}\n"
        for name, text in texts.items()
    ]
    return docstring.replace("\nReturns\n---", "".join(entries) + "\nReturns\n---", 1)
