"""The direct methods on the DHS Program's model data, against the figures expected for it.

Usage: python benchmarks/dhs_model.py FOLDER, where the folder holds the model women's recode
(ZZIR62FL) as women.dta and its household member recode (ZZPR62FL) as members.dta. The data is
not part of this project. docs/evidence/histories.md says which figures others have published.

An estimate must agree to one unit of its last digit, and a standard error to 1%.
"""

import sys
import warnings
from pathlib import Path

import numpy as np
import pandas as pd

import indirecta as ind
from indirecta.records.history_contents import interview_date

CHILD_INDICES = ["neonatal", "postneonatal", "q0_1", "q1_5", "q0_5"]
MET: list[bool] = []


def check(name: str, ours: object, expected: str, scale: float = 1) -> None:
    """A figure in brackets is a standard error."""
    values = np.ravel(ours).astype(float) * scale
    shown, met = [], True
    for value, text in zip(values, expected.split(), strict=True):
        figure = text.strip("()")
        digits = len(figure.partition(".")[2])
        allowed = 0.01 * float(figure) if text != figure else 10.0**-digits
        met &= bool(abs(value - float(figure)) <= allowed)
        shown.append(text.replace(figure, f"{value:.{digits}f}"))
    MET.append(met)
    print(f"{name:<40}{' '.join(shown)}{'' if met else f'  MISSED: expected {expected}'}")


def with_error(rows: pd.DataFrame, *names: str) -> np.ndarray:
    return rows[[name + suffix for name in names for suffix in ("", "_se")]].to_numpy()


def children(women: Path) -> None:
    result = ind.direct_child_mortality(women, preset="dhs")
    table, segments = result.table, result.details["segments"].head(8)
    recent = "37.89 (3.339) 50.65 (3.849) 88.54 (5.082) 67.54 (4.775) 150.10 (6.618)"
    check("Children, 0-4 years back", with_error(table[:1], *CHILD_INDICES), recent, 1000)
    years = ind.direct_child_mortality(women, preset="dhs", calendar_years=[2010, 2014]).table
    for row, expected in [
        (table[1:2], "46.00 80.68 126.68 74.76 191.97 (7.938)"),
        (table[2:], "44.18 100.67 144.85 85.37 217.85 (11.394)"),
        (years, "36.84 54.11 90.95 67.16 152.00 (6.887)"),
    ]:
        check(f"Children, {row['period'].item()}", row[[*CHILD_INDICES, "q0_5_se"]], expected, 1000)
    deaths = "223.76 57.57 88.78 152.67 168.32 112.72 37.06 43.61"
    at_risk = "5905.06 5723.80 5677.28 5488.93 5332.29 5248.88 5104.96 4947.49"
    check("Deaths by segment", segments["deaths"], deaths)
    check("At risk by segment", segments["at_risk"], at_risk)
    plain = ind.direct_child_mortality(women, preset="dhs", clusters="v021").table
    check("Under 5, without strata", with_error(plain[:1], "q0_5"), "150.10 (6.657)", 1000)


def fertility(women: Path) -> None:
    whole = ind.direct_fertility(women, preset="dhs")
    areas = ind.direct_fertility(women, preset="dhs", by="v025")
    years = ind.direct_fertility(women, preset="dhs", calendar_years=[2013, 2014])
    for name, result, place, rates, tfr in [
        (
            "36 months",
            whole,
            0,
            "119.02 207.37 215.53 188.04 124.94 60.44 28.28",
            "4.7181 (0.1932)",
        ),
        ("urban", areas, 0, "77.18 158.84 168.62 142.94 81.83 48.18 24.05", "3.5082 (0.2945)"),
        ("rural", areas, 1, "162.69 257.54 247.97 218.76 152.63 70.06 30.88", "5.7026 (0.1433)"),
        (
            "2013-2014",
            years,
            0,
            "119.61 203.05 214.07 183.38 125.70 68.11 31.98",
            "4.7295 (0.2286)",
        ),
    ]:
        check(f"Fertility rates, {name}", result.table["rate"][7 * place :][:7], rates, 1000)
        check(f"Total fertility, {name}", with_error(result.parameters, "tfr")[place], tfr)
    check("General fertility rate", whole.parameters["gfr"], "162.12", 1000)
    check(
        "Births and years at 15-19", whole.table[["births", "person_years"]][:1], "654.00 5495.06"
    )
    plain = ind.direct_fertility(women, preset="dhs", clusters="v021").parameters
    check("Total fertility, without strata", with_error(plain, "tfr"), "4.7181 (0.2170)")


def adults(women: Path) -> None:
    for sibling, counts, dying in [
        ("brother", "58.74 15157.02", "176.65 (13.29) 272.51 (27.84)"),
        ("sister", "80.64 14776.47", "179.30 (13.06) 240.65 (21.37)"),
    ]:
        result = ind.direct_adult_mortality(women, preset="dhs", sibling=sibling)
        table, found = result.table[:7], result.parameters
        check(
            f"Deaths and years at 15-19, {sibling}s", table[["deaths", "person_years"]][:1], counts
        )
        check(f"35q15 and 45q15, {sibling}s", with_error(found, "q15_50", "q15_60"), dying, 1000)
    check("Sisters' rates", table["mx"], "5.457 6.743 4.538 5.208 5.110 6.291 6.147", 1000)
    related = "35.58 34.23 32.80 28.31 12.77 3.54 0.00"
    check("Pregnancy-related deaths", table["pregnancy_related_deaths"], related)
    check(
        "Their rate, and the GFR", found[["pregnancy_related_rate", "gfr"]], "1.8654 162.67", 1000
    )
    check("Their ratio", with_error(found, "pregnancy_related_ratio"), "1146.7 (152.3)", 100_000)
    shares = found[["pregnancy_related_share", "lifetime_risk"]]
    check("Their share, and the lifetime risk", shares, "0.3542 0.0582")


def own_children(members: Path) -> None:
    result = ind.own_children(members, preset="dhs")
    check(
        "Own children, no mortality",
        result.details["means"]["tfr"],
        "4.2941 5.4370 5.8383 5.2542 5.1558",
    )
    unlinked = [*result.parameters["unlinked"], *result.table["unlinked"].iloc[[0, -1]]]
    check("Unlinked: all, at 0 and at 14", unlinked, "30.4 2.5 44.6", 100)
    result = ind.own_children(
        members,
        preset="dhs",
        child_survival=[0.94, 0.90, 0.88, 0.87, 0.86, *[0.82] * 5, *[0.78] * 5],
        women_survival=np.exp(-0.005 * np.arange(15, 65)),
    )
    check(
        "Own children, made-up survival",
        result.details["means"]["tfr"],
        "4.7005 6.2566 6.8588 6.2870 6.1795",
    )


def summary_tables(women: Path) -> None:
    expected = {
        ("sister", "alive"): "1999.09 1932.08 2279.43 1866.34 1839.22 1064.38 1130.43",
        ("sister", "dead"): "96.13 105.84 122.91 153.50 160.90 126.59 161.47",
        ("brother", "alive"): "2168.00 2030.40 2350.05 1998.05 1805.59 1049.35 1036.49",
        ("brother", "dead"): "83.79 98.06 122.75 120.67 189.12 105.04 155.50",
        ("first_birth", "women"): "1300.59 1301.77 1140.22 1009.76 717.61",
        ("first_birth", "children_born"): "1723.90 3388.97 4492.81 5071.07 4010.14",
        ("first_birth", "children_surviving"): "1525.41 2852.06 3658.73 4070.24 3121.28",
    }
    for (question, column), figures in expected.items():
        table = ind.tabulate_records(women, question=question, preset="dhs")
        check(f"Table {question}, {column}", table[column].head(len(figures.split())), figures)
    for source, columns, tfr in (("b3", None, "5.062"), ("v209", {"births": "v209"}, "5.342")):
        table = ind.tabulate_records(women, question="births", preset="dhs", columns=columns)
        check(f"Last year's TFR from {source}", 5 * (table["births"] / table["women"]).sum(), tfr)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    warnings.simplefilter("ignore", ind.IndirectaWarning)
    folder = Path(sys.argv[1])
    check(
        "Mean date of the interviews",
        interview_date(folder / "women.dta", preset="dhs"),
        "2015.572",
    )
    for method in (children, fertility, adults, summary_tables):
        method(folder / "women.dta")
    own_children(folder / "members.dta")
    print(f"{sum(MET)} of {len(MET)} lines agree.")
    sys.exit(not all(MET))
