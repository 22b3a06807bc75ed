"""Whether the sources of several surveys lie on one trend."""

import numpy as np
import pandas as pd

from indirecta.analysis.areas import Block
from indirecta.analysis.run import Run
from indirecta.analysis.verdicts import AGREEMENT, judged, widened
from indirecta.arrays import Array
from indirecta.results.result import Result


def _source_errors(trend: Result, sources: pd.DataFrame) -> Array:
    """The relative error of each source's weighted mean against that of the other sources."""
    rows = trend.table[trend.table["used"]]
    relative = (rows[f"{index}_se"] / rows[index] for index in rows if f"{index}_se" in rows)
    variance = (rows["weight"] * next(relative, np.nan)) ** 2
    keys = [*trend.by, "source"]
    own = rows.assign(variance=variance).groupby(keys)[["weight", "variance"]].sum()
    rest = (own.groupby(trend.by).transform("sum") if trend.by else own.sum()) - own
    total = sum(part["variance"] / part["weight"] ** 2 for part in (own, rest))
    return np.sqrt(sources.join(pd.Series(total, name="total"), on=keys)["total"].to_numpy(float))


def trend_checks(account: Run) -> list[Block]:
    """With several surveys: how far the source furthest from the rest lies."""
    blocks: list[Block] = []
    for step, trend in account.results.items():
        if not step.endswith("_trend"):
            continue
        sources = trend.details["sources"].dropna(subset="percent")
        several = account.parameter(step, "surveys") > 1
        furthest = sources.iloc[np.argsort(sources["percent"].abs().to_numpy(), kind="stable")]
        place = account.areas.place(furthest)
        value, name = np.full(account.areas.size, np.nan), np.full(account.areas.size, "", object)
        # Of an area's rows the last, and so the furthest, is the one that stays.
        value[place], name[place] = furthest["percent"] / 100, furthest["source"]
        se = np.full(account.areas.size, np.nan)
        se[place] = _source_errors(trend, furthest)
        # The gap is a ratio, so chance moves it further up than down.
        low, high = np.expm1(widened((np.log1p(-AGREEMENT), np.log1p(AGREEMENT)), 0, se))
        check = judged(step, "", np.where(several, value, np.nan), low, high)
        blocks.append((check | {"subject": name}, check["status"] != ""))
    return blocks
