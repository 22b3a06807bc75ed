"""Hill's chain of methods, in order, and the same again under other assumptions."""

from indirecta.analysis import fertility, life_tables, mortality
from indirecta.analysis.census_checks import census_steps
from indirecta.analysis.direct import direct_steps
from indirecta.analysis.further_methods import further_steps
from indirecta.analysis.run import Run, without_errors
from indirecta.methods.child.last_birth import last_birth_survival
from indirecta.methods.deaths.growth_balance import growth_balance
from indirecta.models import coale_demeny, united_nations

# A question's first step has the question's name, but for these.
_FIRST_STEPS = {"births": "fertility", "marital_status": "smam"}


def run_chain(run: Run) -> None:
    present = run.present()
    for question, frame in run.tables.items():
        if (lacking := present & ~run.areas.holds(frame)).any():
            run.skip(_FIRST_STEPS.get(question, question), "no_rows", lacking)
    census_steps(run)
    fertility.fertility(run)
    fertility.mean_ages(run)
    _mortality_onwards(run)
    life_tables.births_from_children(run)
    mortality.first_birth(run)
    if "last_birth" in run.tables:
        run.attempt("last_birth", last_birth_survival, run.tables["last_birth"])
    if "deaths" in run.tables:
        by = [*run.areas.by, "sex"]
        if balance := run.attempt("deaths", growth_balance, run.tables["deaths"], by=by):
            run.note_ages("deaths", balance.table["age"][balance.table["point"] == "fitted"])
    further_steps(run)
    direct_steps(run)


def _mortality_onwards(run: Run) -> None:
    mortality.children(run)
    mortality.adults(run)
    life_tables.life_tables(run)
    life_tables.stable(run)


def variants(base: Run) -> dict[tuple[str, str], Run]:
    """The chain with each family of the chosen one's set, and with the mean ages a year off."""
    is_coale_demeny = base.choice("family") in coale_demeny.FAMILIES
    families = coale_demeny.FAMILIES if is_coale_demeny else united_nations.FAMILIES
    runs = {("family", name): Run(base.survey, base.areas, "flag", name) for name in families}
    for years in (-1, 1):
        runs["mean_age", f"{years:+}"] = Run(base.survey, base.areas, "flag", shift=years)
    # Fertility and the mean ages rest on no model, and Feeney's mean age is in his result.
    unchanged = {
        step: without_errors(result)
        for step, result in base.results.items()
        if step in ("fertility", "smam", "children") or step.endswith("_age")
    }
    for run in runs.values():
        run.results |= unchanged
        _mortality_onwards(run)
    return runs
