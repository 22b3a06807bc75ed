"""The object that `analyze` returns."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from indirecta.analysis.lead_figures import TOTAL_LIMITS, headline_table
from indirecta.errors import InputError
from indirecta.options import as_list
from indirecta.results.result import Result

FORMAT_VERSION = 1
TABLES = ("headline", "table", "sensitivity", "checks", "choices", "skipped", "surveys", "steps")


@dataclass(frozen=True, repr=False, eq=False)
class Analysis:
    """The estimates from one or more surveys, and all that they rest on.

    Attributes
    ----------
    headline
        The figures that the findings lead with: one row for each measure, sex and area.
    table
        The published methods' figures, with their dates, intervals and sensitivity.
    sensitivity
        Each figure under each other family and mean age.
    checks, choices, skipped
        What was checked, what was chosen, and what could not be done.
    results
        Each step's own Result, by name. `steps` gives the survey and step of each name.
    """

    title: str
    language: str
    by: list[str]
    confidence: float
    version: str
    table: pd.DataFrame
    sensitivity: pd.DataFrame
    checks: pd.DataFrame
    choices: pd.DataFrame
    skipped: pd.DataFrame
    surveys: pd.DataFrame
    steps: pd.DataFrame
    results: dict[str, Result]
    # The files that were read. They stay on this machine, and are never written over.
    inputs: list[Path] = field(default_factory=list)
    headline: pd.DataFrame = field(default_factory=pd.DataFrame)

    def __post_init__(self) -> None:
        """An analysis saved by release 0.1.0 has no total limits, and leads with its chain."""
        if lacking := [name for name in TOTAL_LIMITS if name not in self.table]:
            object.__setattr__(self, "table", self.table.assign(**dict.fromkeys(lacking, np.nan)))
        if "headline" not in vars(self) or self.headline.columns.empty:
            object.__setattr__(self, "headline", headline_table(self.table, self.by))

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self.__post_init__()

    @property
    def findings(self) -> list[str]:
        """The main findings, as sentences."""
        from indirecta.report.findings import findings

        return [finding.text for finding in findings(self)]

    def plot(
        self,
        name: str | None = None,
        *,
        where: Mapping[str, Any] | None = None,
        path: str | os.PathLike[str] | None = None,
    ) -> Any:
        """Draw one of the report's plots, by default the first, and return the Matplotlib figure.

        `where` picks areas, and `path` saves the plot as PNG, SVG or PDF.
        """
        from indirecta.output.plot import draw
        from indirecta.report.figures import analysis_plot_data

        return draw(analysis_plot_data(self, name, where), path)

    def to_html(self, path: str | os.PathLike[str], *, language: str | None = None) -> None:
        """Write the report as one self-contained page."""
        self._write(path, "html", language)

    def to_excel(self, path: str | os.PathLike[str], *, language: str | None = None) -> None:
        """Write every table to one xlsx workbook."""
        self._write(path, "xlsx", language)

    def to_json(self, path: str | os.PathLike[str]) -> None:
        """Write the whole analysis as JSON, which `read_result` opens."""
        self._write(path, "json", None)

    def _write(self, path: str | os.PathLike[str], format: str, language: str | None) -> None:
        from indirecta.report.export import write_result

        write_result(self, path, format=format, language=language)

    def to_dict(self) -> dict[str, Any]:
        """Frames, results and plain values: what R and the JSON export receive."""
        record = {f.name: getattr(self, f.name) for f in fields(self) if f.name != "inputs"}
        texts = {"findings": self.findings, "printed": repr(self)}
        return {"format_version": FORMAT_VERSION, **record, **texts}

    @classmethod
    def from_dict(cls, record: Mapping[str, Any]) -> "Analysis":
        """The inverse of `to_dict`."""
        if record.get("format_version") != FORMAT_VERSION:
            raise InputError(
                f"This analysis has format version {record.get('format_version')}, and this "
                f"release reads version {FORMAT_VERSION}. Update indirecta."
            )
        values = {
            f.name: record[f.name] for f in fields(cls) if f.name not in ("inputs", "headline")
        }
        values |= {"headline": record["headline"]} if "headline" in record else {}
        # R blurs none, one and several.
        values["by"] = as_list(values["by"])
        return cls(**values)

    def __repr__(self) -> str:
        from indirecta.report.text import as_text

        return as_text(self)
