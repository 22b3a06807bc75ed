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
# A saved analysis may lack these.
_OPTIONAL = ("headline", "whole", "areas", "boundaries")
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
        Each figure under each other family, mean age, source on adults and range of ages.
    checks, choices, skipped
        What was checked, what was chosen, and what could not be done.
    results
        Each step's own Result, by name. `steps` gives the survey and step of each name.
    whole
        With `by`, the whole population's own Analysis: that of a total, or of the areas' sum.
    areas
        With `by`, each label's `name` and `role`, whether the whole `lacks` any of its rows, and
        a `doubt` if people may be counted twice: "may_be_total" or "below_its_areas".
    boundaries
        Each boundary's `name`, the `area` that it matched, and its `outline` on the maps.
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
    whole: "Analysis | None" = None
    areas: pd.DataFrame | None = None
    boundaries: pd.DataFrame | None = None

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

        With areas there are also "ranking" and "map", and those of one figure, such as "map_q0_5".
        `where` picks areas, and `path` saves the plot as PNG, SVG or PDF.
        """
        from indirecta.report.area_drawing import draw_analysis

        return draw_analysis(self, name, where, path)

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
        record = {name: part for name, part in record.items() if part is not None}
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
        names = [f.name for f in fields(cls) if f.name not in ("inputs", *_OPTIONAL)]
        values = {name: record[name] for name in (*names, *(n for n in _OPTIONAL if n in record))}
        # R blurs none, one and several.
        values["by"] = as_list(values["by"])
        return cls(**values)

    def __repr__(self) -> str:
        from indirecta.report.text import as_text

        return as_text(self)

    def _repr_html_(self) -> str:
        from indirecta.report.notebook import as_fragment

        return as_fragment(self)
