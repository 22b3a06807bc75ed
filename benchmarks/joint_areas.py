"""The joint model's figures for simulated areas, against their truth and their whole."""

import sys
import warnings
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from timing import report

import indirecta as ind

DATE = 2020.5
SERIES = [("tfr", "female"), ("q0_5", "both"), ("q15_60", "female"), ("e0", "female")]


class Country(NamedTuple):
    """Women's life expectancy and total fertility are those of its first and its last area."""

    e0: tuple[float, float]
    tfr: tuple[float, float]
    areas: int = 300
    size: int = 1500
    falling: bool = False

    def populations(self) -> dict[str, Any]:
        """At most 20 evenly spaced levels, since each takes a while to simulate."""
        share = np.repeat(np.linspace(0, 1, min(self.areas, 20)), max(self.areas // 20, 1))
        e0, tfr = (np.interp(share, (0, 1), ends) for ends in (self.e0, self.tfr))
        trend = {"e0_gain": 0.4, "tfr_fall": 0.07} if self.falling else {}
        return {"e0": e0, "tfr": tfr, **trend}

    def tables(self) -> dict[str, pd.DataFrame]:
        return {
            question: ind.simulate_survey(question, size=self.size, seed=seed, **self.populations())
            for seed, question in enumerate(["children", "mother", *["births"] * self.falling])
        }

    def truth(self) -> dict[str, np.ndarray]:
        rows = ind.simulate_survey("truth", **self.populations()).query("years_before == 3")
        return {m: rows[rows["sex"] == sex][m].to_numpy() for m, sex in [*SERIES, ("cbr", "both")]}


COUNTRIES = {
    "alike, e0 60": Country((60, 60), (4.5, 4.5)),
    "alike, e0 76": Country((76, 76), (2, 2)),
    "e0 52-68": Country((52, 68), (5.5, 3.5)),
    "e0 71-79": Country((71, 79), (2.6, 1.6)),
    "e0 55-74, falling": Country((55, 74), (5, 2), falling=True),
    "the same, large": Country((55, 74), (5, 2), size=50_000, falling=True),
    "the same, 8 provinces": Country((55, 74), (5, 2), areas=8, size=500_000, falling=True),
}


def differences(areas: pd.DataFrame, level: float, ratios: np.ndarray) -> dict[str, float]:
    """Per cent of areas, given the whole's estimate and their true `ratios` to the whole."""
    low, high = (areas.get(f"relative_{end}", areas[end]) / level for end in ("lower", "upper"))
    wrong = (low > 1) & (ratios <= 1 + 1e-9) | (high < 1) & (ratios >= 1 - 1e-9)
    held = (low <= ratios) & (ratios <= high)
    return {"holds difference": 100 * held.mean(), "wrongly": 100 * wrong.mean()}


def scores(country: Country, together: bool) -> list[dict[str, Any]]:
    """Gaps are in years for e0, and else in per cent."""
    choices = dict.fromkeys(["joint.uncorrected", "small_areas.fit", "trend.fit"], False)
    choices["joint.together"] = together
    analysis = ind.analyze(country.tables(), date=DATE, by="area", choices=choices)
    assert analysis.whole
    rows, true, healthiest = [], country.truth(), slice(-country.areas // 4, None)
    for measure, sex in SERIES:
        areas, whole = (
            a.headline[(a.headline["measure"] == measure) & (a.headline["sex"] == sex)]
            for a in (analysis, analysis.whole)
        )
        level, own = whole["estimate"].item(), true[measure]
        estimate, in_years = areas["estimate"].to_numpy(), measure == "e0"
        held = 100 * ((areas["lower"] <= own) & (own <= areas["upper"])).to_numpy()
        error = (estimate - own) * (1 if in_years else 100 / own)
        row = {
            "measure": measure,
            "mean gap": (estimate.mean() - level) * (1 if in_years else 100 / level),
            "holds truth": held.mean(),
            "healthiest: error": error[healthiest].mean(),
            "healthiest: holds": held[healthiest].mean(),
        }
        # The whole's true life expectancy is no average of the areas', so it is not known here.
        if not in_years:
            weights = true["cbr"] if measure == "q0_5" else None
            row |= differences(areas, level, own / np.average(own, weights=weights))
        rows.append(row)
    return rows


if __name__ == "__main__":
    warnings.simplefilter("ignore", ind.IndirectaWarning)
    table = pd.DataFrame(
        {"areas": name, "together": together} | row
        for name, country in COUNTRIES.items()
        for together in (False, True)
        for row in scores(country, together)
    )
    print(table.round(1).to_string(index=False))
    worst = table[table["together"]]["wrongly"].max()
    missed = 100 - table[table["together"]]["holds truth"].min()
    met = [
        report("joint model: areas wrongly called different", worst, 5, "%"),
        report("joint model: areas whose interval misses the truth", missed, 8, "%"),
    ]
    sys.exit(not all(met))
