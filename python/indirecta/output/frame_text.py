"""A plain table as text, for a terminal."""

import numpy as np
import pandas as pd

from indirecta.labels.ages import age_label
from indirecta.output.text_table import paragraph, table_lines, terminal_width
from indirecta.results.replicates import is_replicate

# The tables of `backdate` and `hypothetical_cohort`, whose ages are groups of five years.
_OF_COHORTS = {"years_back", "interval_years"}


def frame_as_text(frame: pd.DataFrame) -> str:
    """Numbers have six decimals at most, and are never powers of ten."""
    replicates = [
        name for name in frame if is_replicate(name) and str(name).rpartition("_")[0] in frame
    ]
    frame, cells, width = frame.drop(columns=replicates), {}, terminal_width()
    for name, values in frame.items():
        pattern = "{}"
        if values.dtype.kind == "f":
            known = values.dropna().to_numpy(float)
            exact = (n for n in range(6) if np.allclose(known.round(n), known, rtol=0, atol=1e-9))
            pattern = f"{{:.{next(exact, 2 if np.median(np.abs([*known, 0])) >= 100 else 6)}f}}"
        cells[str(name)] = ["" if pd.isna(value) else pattern.format(value) for value in values]
    if _OF_COHORTS.intersection(frame) and "age" in frame and frame["age"].dtype.kind in "if":
        cells["age"] = ["" if pd.isna(age) else age_label(age) for age in frame["age"]]
    text = [str(name) for name, values in frame.items() if values.dtype.kind not in "if"]
    first = list(cells)[: list(cells).index("age") + 1 if "age" in list(cells)[:4] else 1]
    lines = table_lines(cells, width, first, text)
    if replicates:
        lines += paragraph(
            f"{len(replicates):,} more columns, from {replicates[0]} on, carry the sampling "
            "errors. Write the table as CSV to keep them.",
            width,
        )
    return "\n".join(lines)
