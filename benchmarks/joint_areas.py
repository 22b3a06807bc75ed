"""The joint model's figures for 300 simulated districts, against their truth and their whole."""

import sys
import warnings
from typing import Any

import numpy as np
import pandas as pd
from timing import report

import indirecta as ind

COUNT, SIZE, DATE = 300, 1500, 2020.5
SERIES = [("tfr", "female"), ("q0_5", "both"), ("q15_60", "female"), ("e0", "female")]
# Women's life expectancy and total fertility in the lowest and the highest district.
COUNTRIES = {
    "alike, e0 60": ((60, 60), (4.5, 4.5)),
    "alike, e0 76": ((76, 76), (2, 2)),
    "e0 52-68": ((52, 68), (5.5, 3.5)),
    "e0 71-79": ((71, 79), (2.6, 1.6)),
}


def truth(e0: np.ndarray, tfr: np.ndarray) -> dict[str, np.ndarray]:
    """Each district's figures, read between those of nine populations."""
    grid = np.linspace(e0.min(), e0.max(), 9)
    rows = pd.concat(ind.simulate_survey("truth", e0=x).query("years_before == 3") for x in grid)
    found = {m: np.interp(e0, grid, rows[rows["sex"] == sex][m]) for m, sex in SERIES}
    return found | {"tfr": tfr}


def scores(e0: np.ndarray, tfr: np.ndarray, together: bool) -> list[dict[str, Any]]:
    """Gaps are in years for e0, and else in per cent."""
    tables = {
        question: ind.simulate_survey(question, areas=COUNT, size=SIZE, e0=e0, tfr=tfr, seed=seed)
        for seed, question in enumerate(["children", "mother"])
    }
    choices = {"joint.together": together, "joint.uncorrected": False, "small_areas.fit": False}
    analysis = ind.analyze(tables, date=DATE, by="area", choices=choices)
    assert analysis.whole
    rows, true = [], truth(e0, tfr)
    for measure, sex in SERIES:
        areas, whole = (
            a.headline[(a.headline["measure"] == measure) & (a.headline["sex"] == sex)]
            for a in (analysis, analysis.whole)
        )
        level, own = whole["estimate"].item(), true[measure]
        scale = 1 if measure == "e0" else 100 / level
        low, high = (areas.get(f"relative_{end}", areas[end]) for end in ("lower", "upper"))
        # The truth, moved by the error that the whole has too.
        moved = own + level - own.mean() if measure == "e0" else own * level / own.mean()
        wrong = (low > level) & (moved <= level + 1e-9) | (high < level) & (moved >= level - 1e-9)
        rows.append(
            {
                "measure": measure,
                "mean gap": scale * (areas["estimate"].mean() - level),
                "error": scale * np.sqrt(((areas["estimate"] - moved) ** 2).mean()),
                "holds truth": 100 * ((areas["lower"] <= own) & (own <= areas["upper"])).mean(),
                "holds difference": 100 * ((low <= moved) & (moved <= high)).mean(),
                "above": (low > level).sum(),
                "below": (high < level).sum(),
                "wrongly": wrong.sum(),
            }
        )
    return rows


if __name__ == "__main__":
    warnings.simplefilter("ignore", ind.IndirectaWarning)
    table = pd.DataFrame(
        {"districts": name, "together": together} | row
        for name, ends in COUNTRIES.items()
        for together in (False, True)
        for row in scores(*(np.linspace(*pair, COUNT) for pair in ends), together)
    )
    print(table.round(1).to_string(index=False))
    worst = 100 * table[table["together"]]["wrongly"].max() / COUNT
    sys.exit(not report("joint model: districts wrongly called different", worst, 5, "%"))
