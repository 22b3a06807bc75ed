"""Methods beside the chain: deaths related to pregnancy, parity progression, yearly fertility."""

from typing import Any

import numpy as np

from indirecta.analysis.averages import averaged
from indirecta.analysis.census_checks import in_single_ages
from indirecta.analysis.life_tables import adult_source
from indirecta.analysis.run import Found, Run
from indirecta.methods.adult.maternal.pregnancy_related import pregnancy_related_mortality
from indirecta.methods.adult.maternal.sisterhood import sisterhood
from indirecta.methods.fertility.progression import parity_progression
from indirecta.methods.fertility.yearly_fertility import reverse_survival_fertility


def further_steps(run: Run) -> None:
    _sisterhood(run)
    _pregnancy_deaths(run)
    if "parities" in run.tables:
        run.attempt("parities", parity_progression, run.tables["parities"])
    _yearly_fertility(run)


def _sisterhood(run: Run) -> None:
    """Without total fertility there is still a lifetime risk."""
    if (table := run.tables.get("sisterhood")) is None:
        return
    tfr = run.parameter("fertility", "tfr")
    is_known = np.isfinite(tfr[run.areas.holds(table)]).all()
    is_own = run.header("sisterhood", "tfr") or run.header("sisterhood", "total_fertility")
    found = {"tfr": Found(tfr, "fertility")} if is_known and not is_own else {}
    run.on_table("sisterhood", sisterhood, table, found, date=run.survey.date)


def _pregnancy_deaths(run: Run) -> None:
    """Correcting only deaths, or only births, may take their ratio further from the truth."""
    if (table := run.tables.get("pregnancy_deaths")) is None:
        return
    factors = {
        "death_factor": run.parameter("deaths", "factor", "female"),
        "birth_factor": run.parameter("fertility", "factor"),
    }
    both = np.isfinite(sum(factors.values()))
    found = {
        name: Found(np.where(both, factor, 1), "fertility") for name, factor in factors.items()
    }
    run.on_table(
        "pregnancy_deaths", pregnancy_related_mortality, table, found, date=run.survey.date
    )


def mortality_for_survivors(run: Run) -> dict[str, Found]:
    """What carries children and women back in time: the chain's figures, for all 15 years."""
    blank = np.full(run.areas.size, np.nan)
    children = averaged(run, "children", "q0_5").get("estimate", blank)
    women = averaged(run, adult_source(run, "female") or "", "q15_60").get("estimate", blank)
    return {"q0_5": Found(children, "child_level"), "q15_60": Found(women, "women_level")}


def _yearly_fertility(run: Run) -> None:
    step, people = "yearly_fertility", run.tables.get("population")
    if people is None or not in_single_ages(people, 0, 14):
        return
    if "births" not in run.tables:
        run.skip(step, "needs_births")
        return
    kept = run.usable(
        step, run.areas.holds(people), {"births": run.areas.holds(run.tables["births"])}
    )
    found = mortality_for_survivors(run)
    # A choice may give a figure for each five years, which is not one for each area.
    found = {name: f for name, f in found.items() if f"{step}.{name}" not in run.survey.choices}
    arguments: dict[str, Any] = {"fertility": run.tables["births"], "date": run.survey.date}
    arguments |= {"optional": True, "quiet": True}
    arguments["omit_ages"] = [age for age in run.omitted("population") if age < 15] or None
    people = people[kept[run.areas.place(people)]]
    run.on_table(step, reverse_survival_fertility, people, found, **arguments)
