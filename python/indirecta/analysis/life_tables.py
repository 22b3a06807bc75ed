"""The chain's last steps: life tables by sex, and the population that they imply."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from indirecta.analysis.averages import survival_to_2
from indirecta.analysis.question_layouts import ADULT_SOURCES, SPOUSES
from indirecta.analysis.run import Run, span
from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.labels.sexes import TWO_SEXES
from indirecta.methods.fertility.reverse_survival import reverse_survival
from indirecta.methods.life_tables.fit import fit_life_table
from indirecta.methods.life_tables.model import model_life_table
from indirecta.methods.life_tables.stable_population import stable_population
from indirecta.models.life_table_columns import MALE_BIRTHS_PER_FEMALE
from indirecta.options import choose
from indirecta.results.result import Result

_HIGHEST_L2 = 0.9998
_LEVELS = (24, 21, 17, 13, 9, 5, 1)


def adult_source(run: Run, sex: str) -> str | None:
    """The question that speaks for a sex's adult mortality."""
    name = f"{sex}_table.source"
    asked = [question for question in ADULT_SOURCES[sex] if question in run.results]
    estimated = [step for step in asked if run.results[step].table["survival"].notna().any()]
    # Answers by children alone come last, since adoption hides many of their orphans.
    first = min(
        estimated or asked, key=lambda step: run.results[step].table["age"].max() < 15, default=None
    )
    if name not in run.survey.choices:
        return run.choice(name, first)
    source = choose(name, run.choice(name), ADULT_SOURCES[sex])
    if source not in run.tables:
        raise InputError(f"{name} is {source}, but survey {run.survey.name} has no such table.")
    return source if source in run.results else None


def life_tables(run: Run, sexes: Iterable[str] = TWO_SEXES) -> None:
    for sex in sexes:
        step, source = f"{sex}_table", adult_source(run, sex)
        if source is None:
            run.skip(step, f"needs_{sex}_adults")
            continue
        ratios = run.results[source]
        l2, l2_se = _child_survival(run, sex, source)
        estimated = run.areas.holds(ratios.table[ratios.table["survival"].notna()])
        needs = {"l2": np.isfinite(l2), f"{sex}_adults": estimated}
        kept = run.usable(step, run.areas.holds(ratios.table), needs)
        if not kept.any():
            continue
        # A result carries a figure for each area, with its error, to another estimator.
        parameters = run.areas.frame([({"l2": l2, "l2_se": l2_se}, kept)])
        parameters = parameters if np.isfinite(l2_se).any() else parameters.drop(columns="l2_se")
        carrier = replace(ratios, parameters=parameters, estimate="l2", settings={"sex": sex})
        arguments: dict[str, Any] = {
            "l2": carrier,
            "own": ("l2", "family", "edition", "extrapolate"),
        }
        if run.family and run.survey.choices.get(f"{step}.passes") != 0:
            arguments["standard"] = "un_general" if run.family == "general" else run.family
        if f"{step}.passes" not in run.survey.choices:
            arguments["old_ages"] = run.choice(f"{step}.old_ages", "auto")
        if source in SPOUSES and f"{step}.fit_ages" not in run.survey.choices:
            arguments["fit_ages"] = _long_married(ratios)
        table = run.attempt(step, fit_life_table, run.areas.only(ratios, kept), **arguments)
        if table is not None:
            ratios_used = table.details["ratios"]
            run.note_ages(step, ratios_used["age"][ratios_used["flag"] == ""])
            for name in ("a0", "a1"):
                run.chosen.setdefault(f"{step}.{name}", ("", "computed"))


def _long_married(widowhood: Result) -> list[int] | None:
    """The age groups with an estimate, past those that the weights suit least."""
    table = widowhood.table.dropna(subset="survival")
    early = table["age"][table["flag"].str.contains("truncation_bias|short_exposure")]
    return sorted(set(table["age"]) - set(early)) or None


def _child_survival(run: Run, sex: str, source: str) -> tuple[Array, Array]:
    """One sex's l(2) and its standard error, from those of both sexes unless it is given."""
    step = f"{sex}_table"
    if (given := run.choice(f"{step}.l2")) is not None:
        l2 = run.given_figure(step, "l2", run.tables[source], given)
        return l2, np.full(len(l2), np.nan)
    figure, blank = survival_to_2(run), np.full(run.areas.size, np.nan)
    both, se = figure.get("estimate", blank), figure.get("se", blank)
    # No life table can be fitted where no child has died.
    both = np.where(both < _HIGHEST_L2, both, np.nan)
    if not np.isfinite(both).any():
        return both, se
    if (shift := run.choice(f"{step}.l2_shift")) is None:
        ratio = np.interp(1 - both, *_sex_pattern(sex))
        shift, se = (1 - both) * (1 - ratio), se * ratio
        run.chosen[f"{step}.l2_shift"] = (span(shift), "computed")
    run.chosen[f"{step}.l2"] = (span(both + shift), "computed")
    return both + shift, se


@cache
def _sex_pattern(sex: str) -> tuple[Array, Array]:
    """q(2) of both sexes at some West levels, and one sex's as a multiple of it."""
    own, both = (
        np.array([1 - model_life_table(sex=s, level=x).parameters["l2"].iloc[0] for x in _LEVELS])
        for s in (sex, "both")
    )
    return both, own / both


def _tables_by_sex(run: Run) -> dict[str, Array]:
    """The areas that have each sex's life table, for the sexes that have any."""
    known = {sex: np.isfinite(run.parameter(f"{sex}_table", "e0")) for sex in TWO_SEXES}
    return {sex: present for sex, present in known.items() if present.any() or sex == "female"}


def stable(run: Run) -> None:
    sexes = _tables_by_sex(run)
    needs = {"fertility": np.isfinite(run.parameter("fertility", "tfr"))}
    needs |= {f"{sex}_table": present for sex, present in sexes.items()}
    counted = "population" in run.tables and "male" in sexes
    needs |= {"population": run.areas.holds(run.tables["population"])} if counted else {}
    kept = run.usable("stable", run.present(), needs)
    if not kept.any():
        return
    if not counted:
        run.skip("crude_rates", "needs_population" if "male" in sexes else "needs_male_table")
    run.attempt(
        "stable",
        stable_population,
        run.areas.only(run.results["fertility"], kept),
        population=run.tables["population"] if counted else None,
        **_kept_tables(run, sexes, kept),
    )


def _kept_tables(run: Run, sexes: Any, kept: Array) -> dict[str, Any]:
    tables: dict[str, Result] = {sex: run.results[f"{sex}_table"] for sex in sexes}
    return {sex: run.areas.only(table, kept) for sex, table in tables.items()}


def births_from_children(run: Run) -> None:
    """Reverse survival, as a check on the birth rate."""
    kept = np.isfinite(run.parameter("stable", "cbr"))
    if not kept.any():
        return
    people = run.tables["population"]
    growth = run.parameter("stable", "cbr") - run.parameter("stable", "cdr")
    place = run.areas.place(people)
    run.attempt(
        "reverse_survival",
        reverse_survival,
        people.assign(growth_rate=growth[place])[kept[place]],
        optional=True,
        date=run.survey.date,
        sex_ratio=run.choice("stable.sex_ratio", MALE_BIRTHS_PER_FEMALE),
        omit_ages=[age for age in run.omitted("population") if age < 10] or None,
        **_kept_tables(run, TWO_SEXES, kept),
    )
