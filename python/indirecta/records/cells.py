"""Run the query on a source, and bring its cells back to pandas."""

import csv
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import narwhals as nw
import numpy as np
import pandas as pd
import polars as pl

from indirecta.errors import InputError
from indirecta.progress import progress_bar
from indirecta.records.coding import DOUBTFUL, Code, as_code, show_code
from indirecta.records.engines import Source, collected
from indirecta.records.presets import BLANK
from indirecta.records.query import REST, RULES_IN_A_GROUP, Query
from indirecta.records.variables import NEED_NO_VARIABLE, VARIABLES

MOST_CELLS = 10_000_000
_CELLS_BEFORE_MERGING = 1_000_000


@contextmanager
def reading(data: Any) -> Iterator[None]:
    """Turn the faults of a damaged file, or of a column of the wrong type, into InputErrors."""
    try:
        yield
    except (OSError, EOFError, UnicodeError, csv.Error, pl.exceptions.PolarsError) as error:
        name = data if isinstance(data, str) or hasattr(data, "__fspath__") else "the records"
        raise InputError(f"Could not read {name}: {str(error).splitlines()[0]}") from error


class Tabulation:
    def __init__(self, source: Source, query: Query, labels: Mapping[str, Any]) -> None:
        self.source, self.query = source, query
        headers = {**labels, **query.coding.columns}
        for header in headers.values():
            if source.headers.count(header) > 1:
                raise InputError(f"The data has two columns named {header!r}. Rename or drop one.")
        self.positions = {name: source.headers.index(header) for name, header in headers.items()}

    def cells(self, progress: bool) -> pd.DataFrame:
        """One row for each cell, with its `lower` age, `rule`, `outcome` and weighted `total`."""
        cells = self._summed(progress)
        if len(cells) == 0:
            raise InputError("The data has no rows.")
        for name in [name for name in cells if name.endswith(REST)]:
            cells[name.removesuffix(REST)] += cells.pop(name)
        for name in self.query.labels:
            cells[name] = self.source.restore(self.positions[name], cells[name])
        cells["lower"], cells["rule"] = np.divmod(cells.pop("key"), RULES_IN_A_GROUP)
        outcomes = pd.Categorical([rule.outcome for rule in self.query.rules])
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
        for part, _ in self._parts():
            if len(found := collected(self.query.codes_taken_by(part, rule))):
                break
        return distinct_codes(found)

    def _parts(self) -> Iterator[tuple[nw.LazyFrame[Any], float]]:
        for part, done in self.source.parts(self.positions, list(self.query.labels)):
            yield nw.from_native(part), done

    def _summed(self, progress: bool) -> pd.DataFrame:
        held: list[pl.DataFrame] = []
        with progress_bar("Reading records", progress) as report:
            for part, done in self._parts():
                cells = self.query.cells(part)
                if not isinstance(cells.to_native(), pl.LazyFrame):
                    return _within_limit(collected(cells.head(MOST_CELLS + 1)))
                held.append(_within_limit(cells.to_native().collect(engine="streaming")))
                if sum(map(len, held[1:])) > _CELLS_BEFORE_MERGING:
                    held = [_within_limit(self._merged(held).to_native().collect())]
                report(done)
        if not held:
            return pd.DataFrame()
        # In a fixed order, so that later sums round alike in every run.
        return _within_limit(collected(self._merged(held).sort(self.query.keys)))

    def _merged(self, held: list[pl.DataFrame]) -> nw.LazyFrame[Any]:
        cells = nw.from_native(pl.concat(held, how="vertical_relaxed").lazy())
        return self.query.merged(cells) if len(held) > 1 else cells


def distinct_codes(found: pd.DataFrame) -> list[Code]:
    cells = found["code"].tolist()
    codes = (BLANK if pd.isna(cell) or cell in (".", "NA") else as_code(cell) for cell in cells)
    return list(dict.fromkeys(codes))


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


def _within_limit(cells: Any) -> Any:
    if len(cells) > MOST_CELLS:
        raise InputError(
            f"The records fall into more than {MOST_CELLS:,} combinations of population, cluster, "
            "age group and answer. Check that by and clusters do not name a person's identifier, "
            "or tabulate one region at a time."
        )
    return cells
