"""The object that every estimator returns."""

import os
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.results.chart import Chart
from indirecta.results.replicates import replicate_frame

FORMAT_VERSION = 1
# The end of a title, where the table came from `hypothetical_cohort`.
OF_A_COHORT = " (hypothetical cohort)"


@dataclass(frozen=True, repr=False, eq=False)
class Result:
    """Estimates, what they rest on, and what is doubtful about them.

    Attributes
    ----------
    table
        One row for each estimate, with the worksheet's columns and `flag`.
    parameters
        One row for each population: what was used and what was fitted.
    notes
        What each flag means, and what was assumed about the input.
    account
        Where the table stood in its file, and which of its rows, columns and ages were used.
    details
        Further tables that the method makes, by name.
    estimate
        The name of the main column, or of the main parameter.
    settings
        The choices that hold for all populations, such as the method and family.
    """

    table: pd.DataFrame
    parameters: pd.DataFrame
    notes: list[str]
    function: str
    title: str
    citation: str
    by: list[str]
    estimate: str
    settings: dict[str, Any]
    chart: Chart
    details: dict[str, pd.DataFrame] = field(default_factory=dict)
    # The main column and then its replicates, (1 + replicates, rows).
    replicates: Array | None = None
    account: tuple[str, ...] = ()
    # The files that were read, so that no output is written over one. They are not saved.
    inputs: tuple[str, ...] = ()

    def plot(
        self,
        y: str | None = None,
        *,
        x: str | None = None,
        where: Mapping[str, Any] | None = None,
        path: str | os.PathLike[str] | None = None,
        against: str | None = None,
    ) -> Any:
        """Draw the method's usual plot and return the Matplotlib figure.

        `y` and `x` choose other columns of the table, `where` picks populations, as in
        ``{"residence": "urban"}``, and `path` saves the plot as PNG, SVG or PDF. `against` is
        another name for `x`, and the one that R has.
        """
        from indirecta.output.annotations import annotated_plot_data
        from indirecta.output.plot import draw

        if x is not None and against is not None:
            raise InputError("against is another name for x. Give only one of them.")
        return draw(annotated_plot_data(self, y, x or against, where), path)

    def to_csv(self, path: str | os.PathLike[str]) -> None:
        """Write the table as CSV."""
        from indirecta.report.export import write_result

        write_result(self, path, format="csv")

    def to_json(self, path: str | os.PathLike[str]) -> None:
        """Write the whole result as JSON, which `read_result` opens."""
        from indirecta.report.export import write_result

        write_result(self, path, format="json")

    def to_excel(self, path: str | os.PathLike[str], *, language: str | None = None) -> None:
        """Write an xlsx workbook with a sheet for each table, a summary and a key."""
        from indirecta.report.export import write_result

        write_result(self, path, format="xlsx", language=language)

    def to_html(self, path: str | os.PathLike[str], *, language: str | None = None) -> None:
        """Write one self-contained page with the answer, plot, worksheet and notes."""
        from indirecta.report.export import write_result

        write_result(self, path, format="html", language=language)

    def to_r(self) -> Any:
        """The table as an R data frame, through rpy2."""
        from indirecta.inputs.rpy2_frames import to_r

        return to_r(self.table)

    def with_replicates(self) -> pd.DataFrame:
        """The table and the replicate columns of its main estimate, for a method that builds on it.

        They show how the rows' errors go together. A table that was changed since has none.
        """
        if self.replicates is None or not np.array_equal(
            self.replicates[0], self.table.get(self.estimate), equal_nan=True
        ):
            return self.table
        columns = replicate_frame(self.estimate, self.replicates[1:])
        return pd.concat([self.table.reset_index(drop=True), columns], axis=1)

    def to_dict(self) -> dict[str, Any]:
        """The result as frames, lists and plain values: what R and the JSON export receive."""
        record = {item.name: getattr(self, item.name) for item in fields(self)}
        record["chart"] = asdict(self.chart)
        if self.replicates is not None:
            record["replicates"] = replicate_frame(self.estimate, self.replicates[1:])
            record["replicates"].insert(0, self.estimate, self.replicates[0])
        return {"format_version": FORMAT_VERSION, **record}

    @classmethod
    def from_dict(cls, record: Mapping[str, Any]) -> "Result":
        """The inverse of `to_dict`."""
        if record.get("format_version") != FORMAT_VERSION:
            raise InputError(
                f"This result has format version {record.get('format_version')}, and this release "
                f"reads version {FORMAT_VERSION}. Update indirecta."
            )
        values: dict[str, Any] = {item.name: record.get(item.name) for item in fields(cls)}
        # R and JSON blur none, one and several.
        for name in ("notes", "by", "account", "inputs"):
            values[name] = (
                [values[name]] if isinstance(values[name], str) else list(values[name] or ())
            )
        values |= {name: tuple(values[name]) for name in ("account", "inputs")}
        for name in ("settings", "details"):
            values[name] = dict(values[name] or {})
        values["chart"] = Chart.from_dict(values["chart"])
        if values["replicates"] is not None:
            values["replicates"] = values["replicates"].to_numpy(float).T
        return cls(**values)

    def __float__(self) -> float:
        if self.estimate not in self.parameters.columns or len(self.parameters) != 1:
            raise TypeError("This result holds several numbers: see its table and parameters.")
        return float(self.parameters[self.estimate].iloc[0])

    def __repr__(self) -> str:
        from indirecta.output.worksheet import as_text

        return as_text(self)

    def _repr_html_(self) -> str:
        from indirecta.output.worksheet import as_html

        return as_html(self)
