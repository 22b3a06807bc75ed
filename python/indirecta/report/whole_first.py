"""An analysis's figures as a table by area lists them: the whole population, then the areas."""

import pandas as pd

from indirecta.analysis.areas import area_names
from indirecta.analysis.result import Analysis
from indirecta.analysis.sentences import Row, records
from indirecta.analysis.shrunk_areas import SHRUNK
from indirecta.labels.languages import Words
from indirecta.report.area_figures import Compared


def whole_first(words: Words, analysis: Analysis, part: str) -> pd.DataFrame:
    """`headline` or `table`, with the labels as text, and each row's `_role`.

    The rows of a total give way to the whole's own, and a subtotal says that it is one.
    """
    frame, by = getattr(analysis, part), analysis.by
    if not by:
        return frame
    compared = Compared(analysis)
    frame = compared.in_order(frame).astype(dict.fromkeys(by, str))
    roles = [compared.roles.get(name, "area") for name in area_names(frame, by)]
    frame = frame.assign(_role=roles)
    frame.loc[frame["_role"] == "subtotal", by[-1]] += f" ({words('areas.subtotal')})"
    wholes = [getattr(analysis.whole, part)] if analysis.whole else []
    if wholes:
        frame = frame[frame["_role"] != "whole"]
    if part == "headline":
        # Shrunk figures are held against their own method's whole.
        wholes += [
            _shrunk_whole(analysis, row) for row in records(analysis.steps) if row["step"] in SHRUNK
        ]
    labels = dict.fromkeys(by, "") | {by[0]: words("areas.whole"), "_role": "whole"}
    parts = [whole.assign(**labels).reindex(columns=frame.columns) for whole in wholes]
    return pd.concat([one for one in (*parts, frame) if len(one)] or [frame], ignore_index=True)


def _shrunk_whole(analysis: Analysis, step: Row) -> pd.DataFrame:
    measure, sex, _ = SHRUNK[step["step"]]
    whole = analysis.results[step["name"]].details["whole"].rename(columns={measure: "estimate"})
    whole = whole.rename(columns=lambda name: name.removeprefix(f"{measure}_"))
    return whole.assign(
        measure=measure, sex=sex, source=step["step"], survey=step["survey"], flag=""
    )


def against_whole(rows: pd.DataFrame) -> pd.DataFrame:
    """One figure's rows, with only that whole which comes from the areas' own method."""
    sources = rows["source"][rows["_role"] == "area"].mode()
    return rows[(rows["_role"] != "whole") | rows["source"].isin(sources) | sources.empty]
