"""Help for the arguments that mean the same everywhere, written once."""

import inspect
import re
import textwrap

from indirecta.errors import Function, warning_once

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
    "confidence": "The coverage of the intervals.",
    "design_effect": "Multiplies the sampling variances, to allow for a clustered sample.",
    "extrapolate": "Extend published tables beyond their range, with a flag, instead of leaving "
    "the estimate blank.",
    "errors": '"raise" stops at impossible input; "flag" blanks only the populations that have it.',
}


def public_function(function: Function) -> Function:
    """Add the shared arguments that a NumPy docstring leaves out, and let a call warn once."""
    text = inspect.cleandoc(function.__doc__ or "")
    entries = [
        f"{name}\n{textwrap.indent(textwrap.fill(SHARED_ARGUMENTS[name], 90), '    ')}\n"
        for name in inspect.signature(function).parameters
        if name in SHARED_ARGUMENTS and not re.search(rf"^{name}$", text, re.MULTILINE)
    ]
    function.__doc__ = text.replace("\nReturns\n---", "".join(entries) + "\nReturns\n---", 1)
    return warning_once(function)
