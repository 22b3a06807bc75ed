"""Hill's chain of methods, in order, and the same again under other assumptions."""

from collections.abc import Callable
from functools import partial

from indirecta.analysis import fertility, life_tables, mortality
from indirecta.analysis.census_checks import census_steps
from indirecta.analysis.direct import direct_steps
from indirecta.analysis.further_methods import further_steps
from indirecta.analysis.run import Run, without_errors
from indirecta.analysis.two_surveys_steps import between_surveys
from indirecta.methods.child.last_birth import last_birth_survival
from indirecta.methods.deaths.growth_balance import growth_balance
from indirecta.models import coale_demeny, united_nations
from indirecta.progress import tracked

# A question's first step has the question's name, but for these.
FIRST_STEPS = {"births": "fertility", "marital_status": "smam"}
# By what was varied, and its setting.
Variants = dict[tuple[str, str], Run]


def run_chains(runs: list[Run]) -> list[Variants]:
    """Take each survey through the chain, and give the same under other assumptions."""
    others = [_variants(run) for run in runs]
    tasks = [partial(step, run) for run in runs for step in _CHAIN]
    tasks.append(partial(between_surveys, runs))
    for base, own in zip(runs, others, strict=True):
        tasks += [partial(_run_again, base, run) for run in own.values()]
    for task in tracked(tasks, "Published methods"):
        task()
    return others


def _note_absent_areas(run: Run) -> None:
    present = run.present()
    for question, frame in run.tables.items():
        if (lacking := present & ~run.areas.holds(frame)).any():
            run.skip(FIRST_STEPS.get(question, question), "no_rows", lacking)


def _recent_deaths(run: Run) -> None:
    if "last_birth" in run.tables:
        run.attempt("last_birth", last_birth_survival, run.tables["last_birth"])
    if "deaths" in run.tables:
        by = [*run.areas.by, "sex"]
        if balance := run.attempt("deaths", growth_balance, run.tables["deaths"], by=by):
            run.note_ages("deaths", balance.table["age"][balance.table["point"] == "fitted"])


_MORTALITY_ONWARDS = (
    mortality.children,
    mortality.adults,
    life_tables.life_tables,
    life_tables.stable,
)
_CHAIN: tuple[Callable[[Run], None], ...] = (
    _note_absent_areas,
    census_steps,
    fertility.fertility,
    fertility.mean_ages,
    *_MORTALITY_ONWARDS,
    life_tables.births_from_children,
    mortality.first_birth,
    _recent_deaths,
    further_steps,
    direct_steps,
)


def _variants(base: Run) -> Variants:
    """A run for each family of the chosen one's set, and with the mean ages a year off."""
    is_coale_demeny = base.choice("family") in coale_demeny.FAMILIES
    families = coale_demeny.FAMILIES if is_coale_demeny else united_nations.FAMILIES
    runs = {("family", name): Run(base.survey, base.areas, "flag", name) for name in families}
    for years in (-1, 1):
        runs["mean_age", f"{years:+}"] = Run(base.survey, base.areas, "flag", shift=years)
    return runs


def _run_again(base: Run, run: Run) -> None:
    # Fertility and the mean ages rest on no model, and Feeney's mean age is in his result.
    run.results |= {
        step: without_errors(result)
        for step, result in base.results.items()
        if step in ("fertility", "smam", "children") or step.endswith("_age")
    }
    for step in _MORTALITY_ONWARDS:
        step(run)
