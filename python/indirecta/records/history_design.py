"""The columns that label a history's cells: areas, the survey, and the sample's design."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from indirecta.errors import InputError, listed
from indirecta.labels.attrs import GROUPS
from indirecta.options import as_list
from indirecta.records.history_file import HistoryFile


class Labels:
    """`headers` has, for each file, our name for each column of labels and the file's own."""

    def __init__(self, files: Sequence[HistoryFile]) -> None:
        first = files[0]
        options, preset = first.options, first.preset
        self.options, self.files = options, files
        self.headers: dict[HistoryFile, dict[str, Any]] = {file: {} for file in files}
        named = as_list(first.source.attrs.get(GROUPS) if options.by is None else options.by)
        areas = dict.fromkeys(first.named(name, "by names") for name in named)
        self.areas = {self._add(header, "by names"): header for header in areas}
        self.sample = self._in_every_file([(name,) for name in preset.samples])[:1]
        self.clusters, self.strata = [], []
        if options.clusters is None:
            self.clusters = self._in_every_file(preset.clusters)
        else:
            self.clusters = [[self._add(options.clusters, "The cluster is given as")]]
        if options.strata is not None:
            self.strata = [[self._add(options.strata, "The stratum is given as")]]
        elif options.clusters is None and self.clusters:
            self.strata = self._in_every_file(preset.strata)

    def _add(self, name: Any, role: str) -> str:
        ours = f"label{len(self.headers[self.files[0]])}"
        for file in self.files:
            self.headers[file][ours] = file.named(name, role)
        return ours

    def _in_every_file(self, choices: Sequence[tuple[str, ...]]) -> list[list[str]]:
        return [
            [self._add(self.files[0].header(name), "The preset names") for name in choice]
            for choice in choices
            if all(file.header(name) is not None for file in self.files for name in choice)
        ]

    def design(self, cells: pd.DataFrame, counted: Any) -> tuple[pd.DataFrame, list[str]]:
        """Each cell's `cluster` and `stratum`, if the records have them, and their headers.

        Of a preset's choices, the first that no counted record lacks is taken.
        """
        design, used = pd.DataFrame(index=cells.index), []
        for role, choices, given in (
            ("cluster", self.clusters, self.options.clusters),
            ("stratum", self.strata, self.options.strata),
        ):
            for choice in choices:
                # Stata and SPSS write a missing text as an empty one.
                blank = (cells[choice].isna() | cells[choice].isin([""])).any(axis=1)
                headers = [self.headers[self.files[0]][name] for name in choice]
                if not (lacking := cells["records"][blank & counted].sum()):
                    numbers = cells.groupby(choice, observed=True, dropna=False).ngroup()
                    design[role] = numbers.mask(blank)
                    used.append(f"{role} {listed(headers)}")
                    break
                if given is not None:
                    raise InputError(
                        f"Column {headers[0]!r} is blank in {lacking:,} of the records. Each "
                        f"record needs its {role}: fill it in, or remove those records."
                    )
            if "cluster" not in design and self.options.strata is not None:
                raise InputError(
                    "strata needs clusters. If households or persons were sampled directly, name "
                    "the column that identifies them."
                )
        return design, used
