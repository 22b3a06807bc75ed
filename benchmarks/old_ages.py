"""How well life tables are closed at old ages, on the United Nations' national histories.

Give the path of a CSV with `code`, `measure` (mx_female, pop_female and the same for males), `age`
and a column for each fifth year. Errors are in years: the median, and the 90th percentile of size.
"""

import sys
import warnings

import pandas as pd

import indirecta as ind

BY = ["code", "year", "sex"]
YEARS = (1960, 1980, 2000, 2015)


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


def open_groups(data: pd.DataFrame, truth: pd.DataFrame) -> None:
    counts = data.query("age >= 5").eval("deaths = mx * population")
    print("Life expectancy at the open age: 1 / m | the law from rates | the law from counts")
    for age in (55, 65, 75, 80):
        pooled = counts.assign(age=counts["age"].clip(upper=age))
        pooled = pooled.groupby([*BY, "age"], as_index=False)[["deaths", "population"]].sum()
        rates = pooled.eval("mx = deaths / population")[[*BY, "age", "mx"]]
        cells = []
        for given, closure in ((pooled, "rate"), (rates, "law"), (pooled, "law")):
            table = ind.life_table(given, by=BY, closure=closure).table
            found = table[table["age"] == age].set_index(BY)["ex"]
            cells.append(summary(found - truth["ex"][age]))
        print(age, " | ".join(cells))


def fitted_tables(truth: pd.DataFrame) -> None:
    lx, e0 = truth["lx"], truth["ex"][0]
    # About 45% of the deaths at 1-4 come before age 2.
    l2 = lx[1] - 0.45 * (lx[1] - lx[5])
    ratios = pd.concat(
        pd.DataFrame({"from_age": 25, "to_age": age, "survival": lx[age] / lx[25], "l2": l2})
        for age in (50, 55, 60)
    ).reset_index()
    print("\ne0 of a table fitted to true ratios, by the true e0: to 60 | to 70 | to 75 | over 75")
    for rule in ("standard", "auto"):
        found = ind.fit_life_table(ratios, by=BY, old_ages=rule).parameters.set_index(BY)["e0"]
        groups = (found - e0).groupby(pd.cut(e0, [0, 60, 70, 75, 99]), observed=True)
        print(f"{rule:9}", " | ".join(summary(errors) for _, errors in groups))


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
