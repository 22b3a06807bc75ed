"""A life table as a Result."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from indirecta.arrays import Array
from indirecta.estimation.assemble import build_result
from indirecta.estimation.estimate import POSITIVE, PROBABILITY
from indirecta.estimation.estimates import Estimates
from indirecta.inputs.parameters import parameter
from indirecta.inputs.populations import Populations
from indirecta.models.life_table_columns import ADULT_INDICES, CHILD_INDICES, summary_indices
from indirecta.results.chart import Chart, Layer
from indirecta.results.flags import Flag
from indirecta.results.result import Result

SURVIVAL_CURVE = Chart((Layer("line", "age", "lx"),))
# lx comes first, so that its replicates go with the Result.
HEADLINE = {
    **dict.fromkeys(["lx", "qx", *CHILD_INDICES, *ADULT_INDICES], PROBABILITY),
    **dict.fromkeys(["ex", "e0", "e25"], POSITIVE),
}


@dataclass
class Fit:
    """A fitted life table. Parameters named ratio_X have a value of X for each survival ratio."""

    estimates: Estimates
    used: Array
    title: str
    citation: str
    settings: dict[str, Any]
    notes: list[str]
    details: dict[str, pd.DataFrame] = field(default_factory=dict)


def childhood_parameters(populations: Populations, a0: Any, a1: Any) -> dict[str, Array]:
    """The years lived by those who die at 0 and at 1-4; NaN where the usual rule applies."""
    return {
        "a0": parameter(populations, "a0", a0, 0, 1),
        "a1": parameter(populations, "a1", a1, 0, 4),
    }


def life_table_result(
    columns: dict[str, Array],
    parameters: Mapping[str, Array],
    flags: dict[Flag, Array],
    **description: Any,
) -> Result:
    """The Result of a function that makes one life table from no data."""
    estimates = Estimates(columns, {**parameters, **summary_indices(columns)}, flags)
    return build_result(
        Populations.single(), estimates, estimate="lx", chart=SURVIVAL_CURVE, **description
    )
