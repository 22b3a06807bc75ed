"""Score the joint model and the classical methods on censuses simulated from national histories."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import pandas as pd
from joint_scoring import Folds, classical_rows, in_folds, joint_rows, score, with_truth

import indirecta as ind
from joint_calibration.census_answers import CENSUS_DATES, drawn
from joint_calibration.countries import Country

DRAWS = 5
_BY = ["code", "draw"]
_USUAL = ("children", "births", "mother", "father", "sister", "brother")
_SPOUSES = ("husband", "wife")
_SCORED = {
    "q0_5": ["both"],
    "q15_60": ["female", "male"],
    "e0": ["female", "male"],
    "tfr": ["female"],
}


@dataclass(frozen=True)
class Scenario:
    group: str = "ordinary"
    people: int = 50_000
    misreported: bool = False
    omitted: float = 0
    dates: tuple[float, ...] = CENSUS_DATES[-1:]
    questions: tuple[str, ...] = _USUAL
    options: Mapping[str, Any] = field(default_factory=dict)


_TRUSTING, _HIV = {"reporting": "none"}, {"hiv": True}
JOINT = {
    "Joint model": Scenario(),
    "… `none`": Scenario(options=_TRUSTING),
    "… `unsigned`": Scenario(options={"reporting": "unsigned"}),
    "… `typical`": Scenario(options={"reporting": "typical"}),
    "… at the census date": Scenario(options={"years_back": [0]}),
    "… a million people": Scenario(people=1_000_000),
    "… two censuses": Scenario(dates=CENSUS_DATES),
    "… children only": Scenario(questions=("children",)),
    "… with spouses too": Scenario(questions=_USUAL + _SPOUSES),
    "… spouses as the only adults": Scenario(questions=_USUAL[:2] + _SPOUSES),
    "… the same, `none`": Scenario(questions=_USUAL[:2] + _SPOUSES, options=_TRUSTING),
    "… misreported": Scenario(misreported=True),
    "… misreported, `none`": Scenario(misreported=True, options=_TRUSTING),
    "… a fifth of all deaths omitted": Scenario(omitted=0.2),
    "… crisis": Scenario("crisis"),
    "… HIV, with `hiv`": Scenario("hiv", options=_HIV),
    "… the same in 2000": Scenario("hiv", dates=CENSUS_DATES[:1], options=_HIV),
    "… HIV, without `hiv`": Scenario("hiv"),
}
CLASSICAL = {
    "Classical, sampling intervals": (Scenario(), False),
    "… a million people, sampling intervals": (Scenario(people=1_000_000), False),
    "Classical, total-error intervals": (Scenario(), True),
    "… misreported, total-error intervals": (Scenario(misreported=True), True),
}
YOUNG_WOMEN = "Classical, women aged 20-34 only, sampling intervals"


def _sample(countries: Mapping[int, Country], scenario: Scenario) -> pd.DataFrame:
    expected = pd.concat(c.censuses for c in countries.values() if c.group == scenario.group)
    expected = expected[expected["misreported"] == scenario.misreported]
    expected = expected[expected["date"].isin(scenario.dates)].reset_index(drop=True)
    for name in ("children", "mother", "father", "sister", "brother"):
        omitted = scenario.omitted * expected[f"{name}_dead"]
        expected[f"{name}_dead"] -= omitted
        if name == "children":
            expected["children_born"] -= omitted
        elif name in ("mother", "father"):
            expected[f"{name}_alive"] += omitted
    return pd.concat(
        drawn(expected, scenario.people, i).assign(draw=i) for i in range(1, DRAWS + 1)
    )


def tables(census: pd.DataFrame, questions: tuple[str, ...] = _USUAL) -> dict[str, pd.DataFrame]:
    """One census as a user would give it."""
    keys, women = [*_BY, "age"], census[census["age"].between(15, 45)]
    found = {
        "children": women[[*keys, "women", "children_born", "children_dead"]],
        "births": women[[*keys, "women", "children_born", "births"]],
    }
    for kin in set(questions) - set(found):
        names = {f"{kin}_alive": "alive", f"{kin}_dead": "dead"}
        if kin in _SPOUSES:
            names |= {f"{kin}_smam": "smam", f"{kin}_mean_age": "spouse_mean_age"}
        names |= {"age_gap": "age_gap"} if kin == "father" else {}
        rows = women if kin in ("sister", "brother") else census
        rows = rows if kin in _SPOUSES else rows[rows["age"] < 50]
        found[kin] = rows[[*keys, *names]].rename(columns=names)
    return {question: found[question] for question in questions}


def _joint(sample: pd.DataFrame, folds: Folds, scenario: Scenario) -> Iterator[pd.DataFrame]:
    for own, priors in in_folds(sample, folds):
        surveys = [
            {"date": date, **tables(census, scenario.questions)}
            for date, census in own.groupby("date")
        ]
        yield joint_rows(surveys, _BY, priors, **scenario.options)


def _classical(sample: pd.DataFrame, total: bool) -> Iterator[pd.DataFrame]:
    given, date = tables(sample), CENSUS_DATES[-1]
    options = {"by": _BY, "date": date, "errors": "flag"}
    yield classical_rows(ind.child_mortality(given["children"], **options), "q0_5", "both", total)
    for parent, sibling, sex in (("mother", "sister", "female"), ("father", "brother", "male")):
        births = given["births"].merge(given["father"][[*_BY, "age", "age_gap"]])
        mean_age = ind.mean_age_at_birth(births, parent=parent, by=_BY)
        for result in (
            ind.orphanhood(given[parent], parent=parent, mean_age=mean_age, **options),
            ind.sibling_survival(given[sibling], sibling=sibling, **options),
        ):
            yield classical_rows(result, "q15_60", sex, total)
    if not total:
        names = {"tfr": "estimate", "tfr_lower": "lower", "tfr_upper": "upper"}
        fertility = ind.pf_ratio(given["births"], by=_BY, errors="flag").parameters
        rows = fertility[[*_BY, *names]].rename(columns=names).dropna()
        yield rows.assign(date=date - 0.5, measure="tfr", sex="female")


def _young_women(sample: pd.DataFrame) -> Iterator[pd.DataFrame]:
    """The age groups that `analyze` averages, which are the classical method's best."""
    yield next(_classical(sample, total=False)).query("age < 35")


def simulated_scores(countries: Mapping[int, Country], folds: Folds) -> pd.DataFrame:
    """A row for each route and measure."""
    routes = {
        name: _classical(_sample(countries, s), total) for name, (s, total) in CLASSICAL.items()
    }
    routes[YOUNG_WOMEN] = _young_women(_sample(countries, Scenario()))
    routes |= {name: _joint(_sample(countries, s), folds, s) for name, s in JOINT.items()}
    scores = {}
    for route, parts in routes.items():
        for measure, rows in with_truth(pd.concat(parts), countries).groupby("measure"):
            if measure in _SCORED:
                scores[route, measure] = score(rows[rows["sex"].isin(_SCORED[measure])])
    return pd.DataFrame(scores).T
