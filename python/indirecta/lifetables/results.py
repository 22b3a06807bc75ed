"""A life table as a Result."""

from collections.abc import Mapping
from typing import Any

from indirecta.arrays import Array
from indirecta.estimation.assemble import build_result
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.flags import Flag
from indirecta.inputs.populations import Populations
from indirecta.lifetables.columns import summary_indices
from indirecta.output.chart import Chart, Layer
from indirecta.output.result import Result

SURVIVAL_CURVE = Chart((Layer("line", "age", "lx"),))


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
