"""Take a mean age from another function's Result, if it is of the kind that is needed."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.inputs.parameters import parameter
from indirecta.inputs.populations import Populations
from indirecta.methods.mean_ages.sexes import rows_of_sex
from indirecta.output.result import Result


def mean_age_parameter(
    populations: Populations,
    name: str,
    value: Any,
    low: float,
    high: float,
    *,
    needed: str,
    function: str,
    settings: Mapping[str, str],
) -> Array:
    """As `parameter`, but a Result must come from `function` and not contradict `settings`.

    A Result for both sexes gives the rows of `settings["sex"]`.
    """
    if isinstance(value, Result):
        if value.function != function:
            raise InputError(f"{name} takes a result of {function}, not of {value.function}.")
        for setting, wanted in settings.items():
            if value.settings.get(setting, wanted) != wanted:
                raise InputError(
                    f'{name} needs a result of {function} with {setting} "{wanted}", not '
                    f'"{value.settings[setting]}".'
                )
        if "sex" in settings and "sex" in value.by:
            value = one_sex(value, settings["sex"], name)
        flags = value.parameters["flag"].dropna().unique()
        if codes := sorted({code for text in flags for code in text.split(";") if code}):
            populations.notes.append(f"{name} is from a result flagged {', '.join(codes)}.")
    return parameter(populations, name, value, low, high, needed=needed)


def one_sex(result: Result, sex: str, purpose: str) -> Result:
    """A Result by sex, with its parameters cut down to one sex."""
    return replace(
        result,
        parameters=rows_of_sex(result.parameters, "sex", sex, purpose),
        by=[column for column in result.by if column != "sex"],
    )
