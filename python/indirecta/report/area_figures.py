"""Each area's leading figures, against the same method's figure for the whole population."""

import re
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from indirecta.analysis.areas import area_names
from indirecta.analysis.lead_figures import JOINT, RELATIVE_LIMITS, latest, without_series
from indirecta.analysis.result import Analysis
from indirecta.analysis.sentences import records
from indirecta.analysis.shrunk_areas import SHRUNK, is_modelled
from indirecta.labels.headers import plain_name

# In order of preference, for the tiles and for the columns of a comparison.
KEY_MEASURES = ("tfr", "q0_5", "e0", "r", "q15_60", "q0_1", "completeness")
_MOST_COLUMNS, _MOST_RANKED = 7, 4


def leading(analysis: Analysis) -> pd.DataFrame:
    """The models' headline figures, and the chain's latest for every other measure."""
    headline = analysis.headline
    series = [headline["measure"], headline["sex"]]
    modelled = headline[is_modelled(headline).groupby(series).transform("any").to_numpy(bool)]
    chain = without_series(latest(analysis.table), modelled)
    parts = [part for part in (modelled, chain) if len(part)] or [chain]
    rows = pd.concat(parts, ignore_index=True)
    return rows.reindex(columns=list(dict.fromkeys([*chain, *modelled])))


def key_figures(rows: pd.DataFrame, most: int = _MOST_COLUMNS) -> list[pd.DataFrame]:
    """The rows of each of the figures that matter most."""
    return [
        part
        for measure in KEY_MEASURES
        for _, part in rows[rows["measure"] == measure].groupby("sex")
    ][:most]


def natural(name: str) -> list[Any]:
    """Area 2 comes before area 10, and accents do not count."""
    parts = re.split(r"(\d{1,15})", plain_name(name) or name)
    return [int(part) if place % 2 else part for place, part in enumerate(parts)]


class Compared:
    """The areas of an analysis by area. Totals are kept apart from them."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis, self.by = analysis, analysis.by
        # An analysis that release 0.1.0 saved knows of no totals.
        roles = dict.fromkeys(
            area_names(analysis.table[self.by].drop_duplicates(), self.by), "area"
        )
        if analysis.areas is not None:
            roles = dict(zip(analysis.areas["name"], analysis.areas["role"], strict=True))
        order = sorted(roles, key=lambda name: (roles[name] != "whole", natural(name)))
        self.roles = {name: roles[name] for name in order}
        self.names = [name for name in order if roles[name] == "area"]

    def named(self, frame: pd.DataFrame) -> pd.DataFrame:
        """The frame's figures with each row's area, in place of the columns that name it."""
        names = pd.Series(area_names(frame, self.by), index=frame.index, dtype=object)
        return frame.drop(columns=self.by).assign(area=names)

    def of_areas(self, frame: pd.DataFrame) -> pd.DataFrame:
        named = self.named(frame)
        return named[named["area"].isin(self.names)]

    def in_order(self, frame: pd.DataFrame) -> pd.DataFrame:
        places = pd.Index(list(self.roles)).get_indexer(pd.Index(area_names(frame, self.by)))
        return frame.iloc[np.argsort(places, kind="stable")]

    @cached_property
    def rows(self) -> pd.DataFrame:
        """`whole` is the figure to compare with, and `versus` is "higher", "lower" or "unclear"."""
        rows = self.named(leading(self.analysis))
        rows = rows[rows["area"].map(self.roles) != "whole"].reset_index(drop=True)
        rows = rows.assign(whole=np.nan, whole_date=np.nan, direct=np.nan)
        for (measure, sex, source), part in rows.groupby(["measure", "sex", "source"]):
            found = self._whole_figure(str(measure), str(sex), str(source), part["survey"].iloc[0])
            rows.loc[part.index, ["whole", "whole_date"]] = found
            if source in SHRUNK:
                table = self.named(self._result(str(source)).table).set_index("area")
                rows.loc[part.index, "direct"] = part["area"].map(table[f"{measure}_direct"])
        # Small areas' mortality is judged by the shrunk figures alone, so that marks cannot clash.
        is_small = rows["source"].isin(SHRUNK).any()
        unfair = is_small & (rows["source"] == JOINT) & (rows["measure"] != "tfr")
        whole = rows["whole"].mask(unfair)
        # An error that all areas share moves the whole too, so it has no part in the comparison.
        lower, upper = (
            rows.get(relative, rows[side]).fillna(rows[side])
            for relative, side in zip(RELATIVE_LIMITS, ("lower", "upper"), strict=True)
        )
        sides = [lower > whole, upper < whole]
        return rows.assign(versus=np.select(sides, ["higher", "lower"], "unclear"))

    @cached_property
    def columns(self) -> list[pd.DataFrame]:
        """The rows of each key figure, with the shrunk ones before any that are not."""
        parts = [p for p in key_figures(self.rows, 20) if p["estimate"].notna().any()]
        parts.sort(key=lambda p: not (p["source"].isin(SHRUNK) | (p["measure"] == "tfr")).any())
        return parts[:_MOST_COLUMNS]

    @cached_property
    def ranked(self) -> list[pd.DataFrame]:
        """The figures to rank and to map, without totals, from the lowest area to the highest."""
        parts = [p[p["area"].isin(self.names) & p["estimate"].notna()] for p in self.columns]
        parts = [part.sort_values("estimate", kind="stable") for part in parts if len(part)]
        if any(part["source"].isin(SHRUNK).any() for part in parts):
            # Unshrunk mortality would rank small areas by their noise.
            parts = [p for p in parts if (p["source"].isin(SHRUNK) | (p["measure"] == "tfr")).any()]
        return parts[:_MOST_RANKED]

    def _result(self, step: str) -> Any:
        steps = self.analysis.steps
        return self.analysis.results[steps["name"][steps["step"] == step].iloc[-1]]

    def _whole_figure(self, measure: str, sex: str, source: str, survey: str) -> list[float]:
        if source in SHRUNK:
            row = records(self._result(source).details["whole"])[0]
            return [row[measure], row["date"]]
        if (whole := self.analysis.whole) is None:
            return [np.nan, np.nan]
        rows = whole.headline if source == JOINT else whole.table
        same = (rows["measure"] == measure) & (rows["sex"] == sex) & (rows["source"] == source)
        found = records(rows[same & (rows["survey"] == survey)])
        return [found[0]["estimate"], found[0]["date"]] if found else [np.nan, np.nan]
