"""How well life tables are closed at old ages, on the United Nations' national histories.

Give the path of a CSV with `code`, `measure` (mx_female, pop_female and the same for males), `age`
and a column for each fifth year. Errors are in years: the median, and the 90th percentile of size.

The law's slope and the fitted tables' rule are each one of several candidates. The countries are
dealt into four folds, and each fold is scored with the candidate that does best on the other three.
"""

import sys
import warnings
from collections.abc import Mapping
from typing import Any
from unittest.mock import patch

import pandas as pd

import indirecta as ind
from indirecta.models import old_ages

BY = ["code", "year", "sex"]
YEARS = (1960, 1980, 2000, 2015)
FOLDS = 4
SLOPES = (0.07, 0.08, 0.09, 0.10, 0.11, 0.12)
# Where the model starts to take over, and where it has done so. "standard" and "model" compete too.
EXCESSES = ((1.0, 1.25), (1.0, 1.5), (1.25, 1.5), (1.25, 2.0), (1.5, 2.0), (2.0, 3.0))


def histories(path: str) -> pd.DataFrame:
    """Each period's rates and mean population from age 5, and its rates before that."""
    wide, parts = pd.read_csv(path).set_index(["measure", "code", "age"]).sort_index(), []
    for sex in ("female", "male"):
        for year in YEARS:
            people = wide.loc[f"pop_{sex}", [str(year), str(year + 5)]].mean(axis=1)
            part = wide.loc[f"mx_{sex}", [str(year)]].set_axis(["mx"], axis=1)
            parts.append(part.assign(population=1000 * people, sex=sex, year=year).reset_index())
    return pd.concat(parts, ignore_index=True)


def summary(errors: pd.Series) -> str:
    return f"{errors.median():+.1f} {errors.abs().quantile(0.9):4.1f}"


def left_out(errors: Mapping[Any, pd.Series], ours: Any) -> pd.Series:
    """Each fold's errors under the candidate whose mean size of error is least in the others."""
    codes = errors[ours].index.get_level_values("code")
    fold = pd.factorize(codes, sort=True)[0] % FOLDS

    def best(rows: Any) -> Any:
        return min(errors, key=lambda candidate: errors[candidate][rows].abs().mean())

    if any(own.isna().any() for own in errors.values()):
        raise SystemExit("A candidate left some tables blank, so they cannot be compared.")
    chosen = [best(fold != place) for place in range(FOLDS)]
    print(f"The package has {ours}; all countries choose {best(fold >= 0)}; the folds, {chosen}")
    print("Mean size:", {name: round(float(own.abs().mean()), 3) for name, own in errors.items()})
    return pd.concat(errors[name][fold == place] for place, name in enumerate(chosen))


def open_groups(data: pd.DataFrame, truth: pd.DataFrame) -> None:
    counts, given = data.query("age >= 5").eval("deaths = mx * population"), {}
    for age in (55, 65, 75, 80):
        pooled = counts.assign(age=counts["age"].clip(upper=age))
        pooled = pooled.groupby([*BY, "age"], as_index=False)[["deaths", "population"]].sum()
        given[age, "rates"] = pooled.eval("mx = deaths / population")[[*BY, "age", "mx"]]
        given[age, "counts"] = pooled

    def errors(age: int, form: str, closure: str) -> pd.Series:
        table = ind.life_table(given[age, form], by=BY, closure=closure).table
        return table[table["age"] == age].set_index(BY)["ex"] - truth["ex"][age]

    by_slope = {}
    for slope in SLOPES:
        with patch.object(old_ages, "GOMPERTZ_SLOPE", slope):
            by_slope[slope] = pd.concat({key: errors(*key, "law") for key in given})
    print("\nLife expectancy at the open age: 1 / m | the law from rates | the law from counts")
    ours = old_ages.GOMPERTZ_SLOPE
    for name, law in (("left out", left_out(by_slope, ours)), ("package", by_slope[ours])):
        law = law.sort_index()
        for age in dict(given.keys()):
            cells = errors(age, "counts", "rate"), law[age, "rates"], law[age, "counts"]
            print(f"{name:9}", age, " | ".join(map(summary, cells)))


def fitted_tables(truth: pd.DataFrame) -> None:
    lx, e0 = truth["lx"], truth["ex"][0]
    # About 45% of the deaths at 1-4 come before age 2.
    l2 = lx[1] - 0.45 * (lx[1] - lx[5])
    ratios = pd.concat(
        pd.DataFrame({"from_age": 25, "to_age": age, "survival": lx[age] / lx[25], "l2": l2})
        for age in (50, 55, 60)
    ).reset_index()

    def errors(rule: str) -> pd.Series:
        return ind.fit_life_table(ratios, by=BY, old_ages=rule).parameters.set_index(BY)["e0"] - e0

    by_rule: dict[Any, pd.Series] = {rule: errors(rule) for rule in ("standard", "model")}
    for excess in EXCESSES:
        with patch.object(old_ages, "TOLERATED_EXCESS", excess):
            by_rule[excess] = errors("auto")
    print("\ne0 of a table fitted to true ratios, by the true e0: to 60 | to 70 | to 75 | over 75")
    ours = old_ages.TOLERATED_EXCESS
    rows = {"standard": by_rule["standard"], "left out": left_out(by_rule, ours)}
    for name, own in (rows | {"package": by_rule[ours]}).items():
        groups = own.groupby(pd.cut(e0, [0, 60, 70, 75, 99]), observed=True)
        print(f"{name:9}", " | ".join(summary(group) for _, group in groups))


def main(path: str) -> None:
    data = histories(path)
    truth = ind.life_table(data[[*BY, "age", "mx"]], by=BY).table
    truth = truth.pivot(index=BY, columns="age", values=["lx", "ex"])
    print(len(truth), "life tables")
    open_groups(data, truth)
    fitted_tables(truth)


if __name__ == "__main__":
    warnings.simplefilter("ignore", ind.IndirectaWarning)
    main(sys.argv[1])
