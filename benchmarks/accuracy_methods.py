"""The methods that accuracy.py measures, each as a function of a source of simulated surveys."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cache, partial
from typing import Any, NamedTuple

import pandas as pd

import indirecta as ind

# The defaults of simulate_survey.
DATE, E0 = 2020.5, 55
COMPLETENESS = 0.8
_simulated = cache(ind.simulate_survey)


@dataclass(frozen=True)
class Source:
    """Surveys of one population, in areas that each have their own sample."""

    population: dict[str, Any] = field(default_factory=dict)
    survey: dict[str, Any] = field(default_factory=lambda: {"form": "expected", "areas": 1})

    def __call__(self, question: str, **options: Any) -> pd.DataFrame:
        return _simulated(question, **self.population, **self.survey | options)

    def truth(self, sex: str) -> pd.DataFrame:
        table = _simulated("truth", **self.population)
        return table[table["sex"] == sex]

    def now(self, name: str, sex: str = "female") -> float:
        return float(self.truth(sex)[name].iloc[-1])

    def earlier(self, years: int) -> "Source":
        """An independent survey of the same population, some years before."""
        now = {"e0": E0, "e0_gain": 0, "gain_years": 50} | self.population
        then = {
            "date": DATE - years,
            "e0": now["e0"] - years * now["e0_gain"],
            "gain_years": now["gain_years"] - years,
        }
        seed = {"seed": self.survey["seed"] + 1} if "seed" in self.survey else {}
        return replace(self, population=now | then, survey=self.survey | seed)


class Method(NamedTuple):
    """`run` gives a row for each area and estimate; `ages` are the respondents' groups kept."""

    name: str
    index: str
    sex: str
    run: Callable[[Source], pd.DataFrame]
    ages: tuple[int, int] | None = None


def _parents(source: Source, parent: str, method: str, **options: Any) -> pd.DataFrame:
    question = f"{method}_{parent}" if method in ("first_born", "eldest") else parent
    if options.get("timing") == "empirical":
        question = f"{parent}_death_year"
    if years := options.pop("l2_years_ago", 0):
        options["l2"] = source.truth("both").set_index("years_before").loc[years, "l2"]
    data = source(question)
    return ind.orphanhood(data, parent=parent, method=method, by="area", **options).table


def _cohort(source: Source, parent: str) -> pd.DataFrame:
    data = ind.hypothetical_cohort(
        source.earlier(10)(parent), source(parent), parent=parent, by="area"
    )
    return ind.orphanhood(data, parent=parent, by="area").table


def _backdated(source: Source, parent: str, cohort: bool) -> pd.DataFrame:
    years = [0, 10] if cohort else [10]
    data = ind.backdate(
        source(f"{parent}_death_year"), years=years, cohorts=cohort, parent=parent, by="area"
    )
    data = data[data["interval_years"].notna()] if cohort else data
    return ind.orphanhood(data, parent=parent, by="area").table


def _spouses(source: Source, spouse: str, **options: Any) -> pd.DataFrame:
    return ind.widowhood(source(spouse), spouse=spouse, by="area", **options).table


def _siblings(source: Source, sibling: str) -> pd.DataFrame:
    return ind.sibling_survival(source(sibling), sibling=sibling, by="area").table


def _child_result(source: Source, method: str, **options: Any) -> ind.Result:
    if method == "brass":
        options["mean_age"] = source.now("mean_age_of_rates")
    if method == "palloni_heligman":
        options |= {"mean_age": source.now("mean_age"), "family": "general"}
    return ind.child_mortality(source("children"), method=method, by="area", **options)


def _children(source: Source, method: str, **options: Any) -> pd.DataFrame:
    return _child_result(source, method, **options).table


def _feeney_trend(source: Source) -> pd.DataFrame:
    censuses = [_child_result(one, "feeney") for one in (source.earlier(10), source)]
    table = ind.feeney_trend(censuses, dates=[DATE - 10]).table
    return table.rename(columns=lambda name: "q0_1" + name[1:] if name[0] == "q" else name)


def _last_births(source: Source) -> pd.DataFrame:
    found = ind.last_birth_survival(source("last_birth"), by="area").parameters
    return found.assign(date=DATE - 0.5)


def _fertility(source: Source, estimator: Callable[..., Any], **options: Any) -> pd.DataFrame:
    return estimator(source("births", completeness=COMPLETENESS), by="area", **options).parameters


def _completed(source: Source, formula: str) -> pd.DataFrame:
    table = ind.completed_fertility(source("births", completeness=COMPLETENESS), by="area").table
    return table[table["method"] == formula]


def _reverse_survival(source: Source) -> pd.DataFrame:
    """With the West tables of the true level at the survey."""
    level = source.now("level")
    tables = {sex: ind.model_life_table(sex=sex, level=level) for sex in ("female", "male")}
    table = ind.reverse_survival(source("population"), by="area", **tables).table
    return table[(table["sex"] == "both") & (table["age"] == 0) & (table["width"] == 5)]


def _deaths(source: Source, estimator: Callable[..., Any], **options: Any) -> pd.DataFrame:
    one_count = estimator in (ind.growth_balance, ind.preston_coale)
    data = source("deaths" if one_count else "two_censuses", completeness=COMPLETENESS)
    data = data[data["sex"] == "female"]
    if estimator is ind.preston_coale:
        options["growth_rate"] = source.now("growth_rate")
    return estimator(data, by="area", **options).parameters


def _orphanhood(parent: str, sex: str) -> list[Method]:
    methods = ["manual_x"] * (parent == "mother") + ["brass_hill", "timaeus"]
    variants: dict[str, Callable[..., pd.DataFrame]] = {
        f"`{method}`": partial(_parents, method=method)
        for method in (*methods, "first_born", "eldest", "henry")
    }
    variants["`eldest`, `l2` of 30 years before"] = partial(
        _parents, method="eldest", l2_years_ago=30
    )
    usual = partial(_parents, method=methods[0])
    for timing in ("brass_1982", "empirical"):
        variants[f"`{methods[0]}`, `{timing}` dates"] = partial(usual, timing=timing)
    variants |= {
        f"`{methods[0]}`, general standard": partial(usual, standard="general"),
        "back-dated 10 years": partial(_backdated, cohort=False),
        "cohort from years of death": partial(_backdated, cohort=True),
        "cohort from two surveys": _cohort,
    }
    return [
        Method(f"{parent.title()}s, {name}", "q15_60", sex, partial(run, parent=parent), (15, 40))
        for name, run in variants.items()
    ]


def _adult(name: str, sex: str, run: Callable[..., pd.DataFrame], **options: Any) -> Method:
    return Method(name, "q15_60", sex, partial(run, **options), (25, 45))


def _child(index: str, method: str, **options: Any) -> Method:
    name = f"Children, `{method}`" + ", `q0_1`" * (index == "q0_1")
    name += ", general standard" * ("standard" in options)
    return Method(name, index, "both", partial(_children, method=method, **options), (20, 45))


def _other(name: str, index: str, run: Callable[..., Any], **options: Any) -> Method:
    return Method(name, index, "both", partial(run, **options))


_WIVES = _adult("Wives, `hill`", "female", _spouses, spouse="wife")
_CHILD = ("trussell", "brass", "sullivan", "palloni_heligman", "feeney", "feeney_exact")
_LINES = ("least_squares", "group_means", "orthogonal", "reduced_major_axis")
_DEATHS: dict[str, dict[str, Any]] = {
    **{
        f"`{estimator.__name__}`, `{line}`": {"estimator": estimator, "line": line}
        for estimator in (ind.growth_balance, ind.generalized_growth_balance)
        for line in _LINES
    },
    "`preston_coale`": {"estimator": ind.preston_coale},
    "`extinct_generations`": {"estimator": ind.extinct_generations},
    "`extinct_generations`, `adjust_coverage`": {
        "estimator": ind.extinct_generations,
        "adjust_coverage": True,
    },
}
GROUPS = {
    "adult": [
        *_orphanhood("mother", "female"),
        *_orphanhood("father", "male"),
        _adult("Husbands, `hill`", "male", _spouses, spouse="husband"),
        _adult(
            "Husbands, `hill_trussell`", "male", _spouses, spouse="husband", method="hill_trussell"
        ),
        _WIVES._replace(ages=(30, 45)),
        _WIVES._replace(name="Wives, `hill`, youngest men", ages=(25, 25)),
        _adult("Sisters", "female", _siblings, sibling="sister"),
        _adult("Brothers", "male", _siblings, sibling="brother"),
    ],
    "child": [
        *(_child("q0_5", method) for method in _CHILD),
        _child("q0_5", "feeney", standard="general"),
        *(_child("q0_1", method) for method in ("trussell", "feeney")),
        _other("`feeney_trend`, `q0_1`", "q0_1", _feeney_trend),
        _other("`last_birth_survival`, `q0_1`", "q0_1", _last_births),
    ],
    "fertility": [
        *(
            _other(f"`pf_ratio`, `{one}`", "tfr", _fertility, estimator=ind.pf_ratio, method=one)
            for one in ("manual_x", "brass", "first_births")
        ),
        _other("`relational_gompertz`", "tfr", _fertility, estimator=ind.relational_gompertz),
        *(
            _other(f"`completed_fertility`, `{one}`", "tfr", _completed, formula=one)
            for one in ("coale_demeny", "brass")
        ),
        _other("`reverse_survival`, `cbr`", "cbr", _reverse_survival),
    ],
    "deaths": [_other(name, "completeness", _deaths, **how) for name, how in _DEATHS.items()],
}
