"""Read the fertility schedule of a stable population."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError, listed
from indirecta.estimation.several_inputs import source_frame
from indirecta.inputs.age_grid import place_rows
from indirecta.inputs.columns import find_columns
from indirecta.inputs.populations import Populations, places_in
from indirecta.inputs.row_ages import AGE_COLUMNS
from indirecta.methods.life_tables.age_rows import AgeRows
from indirecta.methods.life_tables.by_sex import POPULATION_COLUMNS
from indirecta.models.stable import FERTILE_AGES
from indirecta.results.replicates import read_replicates
from indirecta.results.result import Result

_RATES = ("adjusted_rate", "rate")


def split_columns(
    populations: Populations, columns: Any, population: Any
) -> tuple[dict[str, Any], tuple[Any, dict[str, Any]]]:
    """The columns found in the fertility table; and the population with the user's names for it."""
    if not isinstance(columns, Mapping | None):
        raise InputError("columns must map our names to yours, such as rate to tasa.")
    mapped = columns or {}
    frame = None if population is None else source_frame(population)
    theirs = {
        name: header
        for name, header in mapped.items()
        if frame is not None and name in POPULATION_COLUMNS and header in frame.columns
    }
    ours = {
        name: header
        for name, header in mapped.items()
        if name not in theirs or (name in AGE_COLUMNS and header in populations.headers)
    }
    found, notes = find_columns(populations.headers, (*AGE_COLUMNS, *_RATES), ours)
    populations.notes += notes
    if "rate" in ours:
        found.pop("adjusted_rate", None)
    return found, (frame, theirs)


def fertility_rates(populations: Populations, found: dict[str, Any]) -> tuple[Array, Array | None]:
    """The rates at 10-14 to 50-54, and their replicates."""
    name = next((name for name in _RATES if name in found), None)
    if name is None:
        raise InputError(
            "The column rate is missing. Give a result of pf_ratio, or fertility rates by age. The "
            f"data has: {listed(populations.headers)}.",
            lacks_columns=True,
        )
    rows = AgeRows(populations, found, last_is_open=False)
    cells = rows.column(name)
    rows.refuse(cells > 1, name, "which is too high. If it is per thousand, divide by 1,000.")
    rows.refuse((rows.ages.width != 5) & (cells > 0), name, "but rates need five-year groups.")
    grid = place_rows(populations, rows.ages, FERTILE_AGES, keep_open=False)
    optional = np.isin(FERTILE_AGES, FERTILE_AGES[[0, -1]]) & np.isnan(grid.fill(cells))

    def placed(values: Array) -> Array:
        return np.where(optional, 0, grid.fill(values))

    stacks = read_replicates(populations.frame, {name: found[name]}, populations.headers)
    return placed(cells), np.stack([*map(placed, stacks[name])]) if stacks else None


def flagged_fertility(populations: Populations, data: Any) -> Array:
    """The populations whose fertility comes from a result with flagged parameters."""
    if not isinstance(data, Result) or not set(data.by) <= set(populations.by):
        return np.zeros((populations.size, 1), dtype=bool)
    flagged = (data.parameters["flag"] != "").to_numpy()
    return flagged[places_in(data.parameters, data.by, populations), None]
