"""Measure each method's bias, dating error and interval coverage against a known truth.

Prints the tables of docs/evidence/accuracy.md; --write puts them into that page. Name some of
TABLES to make only those.
"""

import re
import sys
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from accuracy_methods import COMPLETENESS, DATE, E0, GROUPS, Method, Source

import indirecta as ind

PAGE = Path(__file__).parents[1] / "docs" / "evidence" / "accuracy.md"
SAMPLES = {"size": 50_000, "areas": 1000, "seed": 1}
FALLING = {"e0_gain": 0.4}
WRONG = {name.title(): {"family": name} for name in ("north", "south", "east")}
METHODS = {method.name: method for group in GROUPS.values() for method in group}
Row = dict[str, str]


def estimates(method: Method, source: Source) -> pd.DataFrame:
    """The method's rows, each with the truth at its own date or, if undated, at the survey."""
    table = method.run(source)
    table = table[table["age"].between(*method.ages)] if method.ages else table.assign(age=0)
    found = pd.DataFrame({"age": table["age"], "date": table.get("date", np.nan)})
    for part, ending in {"value": "", "se": "_se", "lower": "_lower", "upper": "_upper"}.items():
        found[part] = table[method.index + ending]
    truth = source.truth(method.sex).assign(completeness=COMPLETENESS)
    found["truth"] = np.interp(found["date"].fillna(DATE), truth["date"], truth[method.index])
    return found


def expected(method: Method, population: dict[str, Any], **survey: Any) -> pd.DataFrame:
    """The estimates without noise, less those that a dated method could not date."""
    found = estimates(method, Source(population, Source().survey | survey))
    needed = ["value"] + ["date"] * bool(found["date"].notna().any())
    return found.dropna(subset=needed).set_index("age")


def signed(value: float) -> str:
    return f"{round(value, 1) + 0:+.1f}".replace("-", "\N{MINUS SIGN}")


def mean_and_worst(errors: pd.Series) -> str:
    worst = f" ({signed(errors.iloc[errors.abs().argmax()])})" if len(errors) > 1 else ""
    return signed(errors.mean()) + worst


def bias(found: pd.DataFrame) -> pd.Series:
    return 100 * (found["value"] / found["truth"] - 1)


def dating_error(method: Method) -> str:
    """The date given, less the date of the mortality that would give this estimate if steady."""
    found, ago = expected(method, FALLING), np.arange(-5, 41, 5)
    past = [Source({"e0": E0 - FALLING["e0_gain"] * years}) for years in ago.tolist()]
    steady = pd.concat([estimates(method, one).set_index("age")["value"] for one in past], axis=1)
    true = pd.Series(
        {
            age: np.interp(value, steady.loc[age], DATE - ago, left=np.nan, right=np.nan)
            for age, value in found["value"].items()
        }
    )
    assert true.notna().all(), f"{method.name} is beyond the steady populations tried"
    if found["date"].isna().all():
        return f"undated; {DATE - true.max():.0f} to {DATE - true.min():.0f} years old"
    return mean_and_worst(found["date"] - true)


def coverage(method: Method, population: dict[str, Any], **survey: Any) -> tuple[float, ...]:
    """Per cent of intervals that hold the truth and the expected value, and the relative error.

    An estimate that is blank in a sample counts as a miss.
    """
    noiseless = {name: value for name, value in survey.items() if "cluster" not in name}
    own = expected(method, population, **noiseless)["value"]
    found = estimates(method, Source(population, SAMPLES | survey))
    found = found[found["age"].isin(own.index)]
    targets = (found["truth"], found["age"].map(own))
    held = [100 * target.between(found["lower"], found["upper"]).mean() for target in targets]
    scatter = found.groupby("age")["value"].std() / own
    return *held, 100 * scatter.mean()


def bias_rows(group: str) -> Iterator[Row]:
    for method in GROUPS[group]:
        steady = expected(method, {})
        row = {"Method": method.name}
        if group in ("adult", "child"):
            row["Ages"] = f"{steady.index[0]}-{steady.index[-1] + 4}" if method.ages else "all"
        row["Steady"] = mean_and_worst(bias(steady))
        row["Falling"] = mean_and_worst(bias(expected(method, FALLING)))
        if group in ("adult", "child"):
            row["Dating error"] = dating_error(method)
        yield row | {
            name: signed(bias(expected(method, one)).mean()) for name, one in WRONG.items()
        }


def coverage_rows() -> Iterator[Row]:
    for method in METHODS.values():
        steady, falling, wrong = (coverage(method, one) for one in ({}, FALLING, WRONG["North"]))
        cells = {"Scatter": f"{steady[2]:.1f}"}
        for name, (truth, own, _) in {"Steady": steady, "Falling": falling, "North": wrong}.items():
            cells[name] = f"{truth:.0f} / {own:.0f}"
        yield {"Method": method.name, **cells}


def misreporting_rows() -> Iterator[Row]:
    cases = {
        "Mothers, `manual_x`": {"adoption": 0.5},
        "Mothers, `eldest`": {"adoption": 0.5},
        "Fathers, `brass_hill`": {"adoption": 0.5},
        "Sisters": {"omitted_dead": 0.1},
        "Children, `trussell`": {"omitted_dead": 0.1},
        "Children, `feeney`": {"omitted_dead": 0.1},
    }
    for name, fault in cases.items():
        errors = bias(expected(METHODS[name], {}, **fault))
        ((option, value),) = fault.items()
        by_age = {
            f"{a}-{a + 4}": signed(errors[a]) if a in errors else "" for a in range(15, 50, 5)
        }
        yield {"Method": name, "Fault": f"`{option}={value}`", **by_age}


def clustering_rows() -> Iterator[Row]:
    children = ["Children, `trussell`", "Sisters"]
    cases: list[tuple[dict[str, Any], dict[str, Any], list[str]]] = [
        ({}, {"risk_variation": 0.7}, children),
        (
            {"fertility_variation": 0.4},
            {},
            [
                "Children, `trussell`",
                "Children, `feeney`",
                *(m.name for m in GROUPS["fertility"][:6]),
            ],
        ),
        ({}, {"clusters": 100, "cluster_correlation": 0.02}, ["Mothers, `manual_x`", *children]),
    ]
    for population, survey, names in cases:
        setting = ", ".join(f"`{name}={value}`" for name, value in (population | survey).items())
        for name in names:
            own = coverage(METHODS[name], population, **survey)[1]
            yield {"Population or sample": setting, "Method": name, "Coverage": f"{own:.0f}"}
    yield {
        "Population or sample": "The same clusters, as records with a jackknife",
        "Method": "Mothers, `manual_x`",
        "Coverage": f"{jackknife_coverage(cases[-1][1]):.0f}",
    }
    for name in ("`growth_balance`, `least_squares`", "`preston_coale`"):
        yield {
            "Population or sample": "The population counted without sampling error",
            "Method": name,
            "Coverage": f"{census_coverage(METHODS[name]):.0f}",
        }


class Census(Source):
    """Only the deaths are random."""

    def __call__(self, question: str, **options: Any) -> pd.DataFrame:
        data = super().__call__(question, areas=SAMPLES["areas"], **options)
        return data.assign(deaths=np.random.default_rng(SAMPLES["seed"]).poisson(data["deaths"]))


def census_coverage(method: Method) -> float:
    own, found = expected(method, {})["value"].item(), estimates(method, Census())
    return 100 * ((found["lower"] <= own) & (own <= found["upper"])).mean()


def jackknife_coverage(design: dict[str, Any], surveys: int = 200) -> float:
    own = expected(METHODS["Mothers, `manual_x`"], {})["value"]
    mean_age, held = Source().now("mean_age"), []
    for seed in range(surveys):
        people = ind.simulate_survey("mother", form="records", seed=seed, **design)
        codes = {"alive": 1, "dead": 2}
        data = ind.tabulate_records(people, question="mother", codes=codes, clusters="cluster")
        found = ind.orphanhood(data, mean_age=mean_age).table.set_index("age").loc[own.index]
        held.append(own.between(found["q15_60_lower"], found["q15_60_upper"]).mean())
    return 100 * float(np.mean(held))


def canada_rows() -> Iterator[Row]:
    """Each estimate against the direct life table between the same two ages."""
    direct = ind.load_example("canada_survivors")
    for parent in ("mother", "father"):
        own = direct[direct["parent"] == parent]
        for method in ["manual_x"] * (parent == "mother") + ["brass_hill", "timaeus", "henry"]:
            data = ind.load_example(f"canada_{parent}s")
            table = ind.orphanhood(data, parent=parent, method=method).table.set_index("n")
            row, gaps = {"Method": f"{parent.title()}s, `{method}`"}, []
            for n in (20, 25, 30, 35):
                start, end, survival = table.loc[n, ["from_age", "to_age", "survival"]]
                first, last = np.interp([start, end], own["age"], own["survivors"])
                row[f"n = {n}"] = f"{survival:.3f} / {last / first:.3f} ({start:g} to {end:g})"
                gaps.append(abs(survival - last / first))
            yield row | {"Mean gap": f"{np.mean(gaps):.3f}"}


def markdown(rows: list[Row]) -> str:
    lines = [list(rows[0]), ["---"] * len(rows[0]), *(row.values() for row in rows)]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


TABLES = {
    **{group: bias_rows(group) for group in GROUPS},
    "coverage": coverage_rows(),
    "misreporting": misreporting_rows(),
    "clustering": clustering_rows(),
    "canada": canada_rows(),
}

if __name__ == "__main__":
    warnings.simplefilter("ignore", ind.IndirectaWarning)
    for key in [word for word in sys.argv[1:] if word != "--write"] or TABLES:
        text = f"<!-- {key} -->\n\n{markdown(list(TABLES[key]))}"
        print(text, flush=True)
        if "--write" in sys.argv:
            old = re.compile(rf"<!-- {key} -->\n\n(\|.*\n)*")
            PAGE.write_text(old.sub(text, PAGE.read_text(encoding="utf-8")), encoding="utf-8")
