"""The yearly growth rate, as an argument."""

from dataclasses import replace
from typing import Any

from indirecta.arrays import Array
from indirecta.inputs.parameters import parameter
from indirecta.inputs.populations import Populations
from indirecta.output.result import Result

_ADVICE = (
    "Give the yearly growth rate, such as 0.03, or a result of growth_balance or stable_population."
)


def given_growth_rate(populations: Populations, value: Any) -> Array:
    """A number, a column, a growth balance's intercept or a stable population's r."""
    if isinstance(value, Result) and value.function == "stable_population":
        value = replace(value, parameters=value.parameters.rename(columns={"r": "growth_rate"}))
    return parameter(populations, "growth_rate", value, -0.1, 0.1, needed=_ADVICE)
