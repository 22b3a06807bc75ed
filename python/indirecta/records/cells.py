"""Run the query on a source, and bring its cells back to pandas."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from indirecta.records.coding import DOUBTFUL, Code, show_code
from indirecta.records.engines import Source
from indirecta.records.part_reader import Limit, PartReader, Tally
from indirecta.records.presets import BLANK
from indirecta.records.query import REST, RULES_IN_A_GROUP, Query
from indirecta.records.variables import NEED_NO_VARIABLE, VARIABLES

MOST_CELLS = 10_000_000


class Tabulation(PartReader):
    def __init__(
        self, source: Source, query: Query, labels: Mapping[str, Any], progress: bool
    ) -> None:
        super().__init__(source, {**labels, **query.coding.columns}, query.labels, progress)
        self.query = query

    def cells(self) -> pd.DataFrame:
        """One row for each cell, with its `lower` age, `rule`, `outcome` and weighted `total`."""
        query = self.query
        tally = Tally(lambda part: [query.cells(part)], query.merged, query.keys, _limit())
        (cells,) = self.restored(self.summed([tally]), self.labels)
        for name in [name for name in cells if name.endswith(REST)]:
            cells[name.removesuffix(REST)] += cells.pop(name)
        cells["lower"], cells["rule"] = np.divmod(cells.pop("key"), RULES_IN_A_GROUP)
        outcomes = pd.Categorical([rule.outcome for rule in query.rules])
        cells["outcome"] = outcomes[cells["rule"].to_numpy()]
        if "total" not in cells:
            cells["total"] = cells["squares"] = cells["records"].astype(float)
        return cells

    def undeclared(self, rule: int, records: int) -> str:
        """Which codes a rule could not place, from the first part of the data that has any."""
        coding, (_, _, name, reason) = self.query.coding, self.query.rules[rule]
        if reason:
            return f"In {records:,} of the records {coding.headers[name]!r} {reason}"
        codes = self.codes_taken_by(rule)
        shown = ", ".join(map(show_code, codes))
        if doubtful := [code for code in codes if code in coding.codes(name, DOUBTFUL)]:
            return (
                f"codes gives {show_code(doubtful[0])} for no answer without naming a variable, "
                f"but in {coding.headers[name]!r} ({name}) it could be a true number. Put in front "
                f"of it the name of each variable that it is for, as in {name}_unknown."
            )
        remedies = []
        if VARIABLES[name].meanings and any(isinstance(c, str) and c != BLANK for c in codes):
            remedies.append("If labels stand in place of codes, a label can be declared as a code.")
        remedies += range_and_code_advice(name, codes)
        return (
            f"Column {coding.headers[name]!r} ({name}) holds undeclared values in "
            f"{records:,} of the records, such as {shown}. " + " ".join(remedies)
        )

    def codes_taken_by(self, rule: int) -> list[Code]:
        return self.first_codes(lambda part: self.query.codes_taken_by(part, rule))


def range_and_code_advice(name: str, codes: list[Code], with_range: bool = True) -> list[str]:
    """How to mend a variable's undeclared values."""
    meanings, values = VARIABLES[name]
    remedies = []
    if values and with_range:
        remedies.append(f"Its values must be numbers from {values[0]:g} to {values[1]:g}.")
    if meanings:
        keys = ", ".join(m if m in NEED_NO_VARIABLE else f"{name}_{m}" for m in meanings)
        remedies.append(f"Say what each code means in codes, under: {keys}.")
        remedies += ['An empty cell has the code "blank".'] * (BLANK in codes)
    return remedies


def _limit() -> Limit:
    return Limit(
        lambda _: MOST_CELLS,
        f"The records fall into more than {MOST_CELLS:,} combinations of population, cluster, "
        "age group and answer. Check that by and clusters do not name a person's identifier, "
        "or tabulate one region at a time.",
    )
