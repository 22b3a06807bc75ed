"""Simulate a survey of a known population."""

import datetime
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from indirecta.help import also_named, public_function
from indirecta.labels.attrs import NOTES
from indirecta.labels.dates import decimal_date
from indirecta.options import choose
from indirecta.progress import tracked
from indirecta.simulation import sample_frames, scenario
from indirecta.simulation.population import Population
from indirecta.simulation.questionnaire import QUESTIONS, Register
from indirecta.simulation.truth import truth_table


@also_named(spouse_smam=("male_smam", "that of the women's husbands, as in `widowhood()`"))
@public_function
def simulate_survey(
    question: str,
    *,
    form: str = "table",
    size: int | None = None,
    areas: int | None = None,
    seed: int | None = None,
    date: float | str | datetime.date = 2020.5,
    family: str = "west",
    edition: int = 1966,
    e0: float | Sequence[float] = 55,
    e0_gain: float = 0,
    gain_years: float = 50,
    tfr: float | Sequence[float] = 5,
    mean_age: float = 28,
    father_mean_age: float = 34,
    fertility_variation: float = 0,
    smam: float = 20,
    male_smam: float = 25,
    adoption: float | None = None,
    omitted_dead: float | None = None,
    completeness: float | None = None,
    risk_variation: float | None = None,
    clusters: int | None = None,
    cluster_correlation: float | None = None,
    tfr_fall: float = 0,
    fall_years: float = 30,
) -> pd.DataFrame:
    """Simulate a survey of a population whose mortality and fertility are known.

    The population is closed, and was stable until its mortality or its fertility began
    to change. It rests on model life tables and Brass's fertility polynomial, and on none of the
    estimators' coefficients. Ask for "truth" with the same population to see what the estimators
    should find.

    Parameters
    ----------
    question
        "mother", "father", "first_born_mother", "first_born_father", "eldest_mother",
        "eldest_father", "mother_death_year", "father_death_year", "husband", "wife", "sister",
        "brother", "children", "births", "last_birth", "marital_status", "population", "deaths"
        or "two_censuses"; or "truth".
    form
        "table" (counts drawn at random), "expected" (the same without noise) or "records" (one
        row for each respondent).
    size
        The people of both sexes and all ages in each area, of whom only some are asked the
        question. By default 50,000.
    areas
        The number of areas, each sampled apart and numbered in a column `area`.
    seed
        A whole number that makes the draw repeatable. By default a new one, given in the notes.
    date
        The survey's date, as a decimal year, a date or an ISO string.
    e0
        Female life expectancy at the survey: one value, or one for each area. Males have the
        same model level. Above the family's last table, and up to 85, that table's death rates are
        scaled down.
    e0_gain
        The yearly rise in `e0`, such as 0.4 for falling mortality.
    gain_years
        How many years before the survey that rise began.
    tfr
        Total fertility at the survey: one value, or one for each area.
    mean_age
        The mean age of women's fertility rates. The mean weighted by births is in the truth.
    father_mean_age
        The mean age of men's fertility rates.
    fertility_variation
        The coefficient of variation of fertility between parents, up to 0.6. It spreads the
        parities and leaves their means alone.
    smam
        Women's singulate mean age at marriage.
    male_smam
        Men's singulate mean age at marriage.
    adoption
        The share of children orphaned before age 10 who answer about a foster parent.
    omitted_dead
        The share of dead children or siblings who are not reported at all.
    completeness
        The share of deaths, or of last year's births, that is reported. By default 1.
    risk_variation
        How far the deaths of children or siblings cluster in families, from 0 to 1. At 1, half
        the families have nearly twice the average risk, and half nearly none.
    clusters
        The number of sampling clusters in each area.
    cluster_correlation
        The correlation, such as 0.05, between the hidden risks of two people in one cluster.
    tfr_fall
        The yearly fall in `tfr`, such as 0.1 for falling fertility. It is alike at all ages.
    fall_years
        How many years before the survey that fall began.

    Returns
    -------
    data frame
        A table has `age`, the counts that the question's estimator takes, `date`, and the true
        mean ages that orphanhood and widowhood need. Records have `sex` (1 male, 2 female), `age`,
        `cluster` and the variables of `tabulate_records()`, in which 1 is alive, single or
        eldest, 2 is dead or ever married, and a `spouse_alive` of 0 is never married.
        The truth has a row for each `sex` and `date` over
        60 years: `years_before`, `level`, `e0`, `e25`, `q0_1`, `q0_5`, `q15_50`, `q15_60`,
        `q30_60`, `l2`, `tfr`, `cbr`, `growth_rate`, the parents' `mean_age` at birth and its
        `variance`, `mean_age_first_birth`, `mean_age_of_rates`, `smam` and
        `mean_age_at_marriage`.

    References
    ----------
    Coale and Demeny (1966); Brass and others (1968).

    Examples
    --------
    >>> import indirecta as ind
    >>> children = ind.simulate_survey("children", e0=60, seed=1)
    >>> ind.child_mortality(children)
    """
    question = choose("question", question, [*QUESTIONS, "truth"])
    form = choose("form", form, ["table", "expected", "records"])
    options = {
        "size": size,
        "seed": seed,
        "adoption": adoption,
        "omitted_dead": omitted_dead,
        "completeness": completeness,
        "risk_variation": risk_variation,
        "clusters": clusters,
        "cluster_correlation": cluster_correlation,
    }
    given = {name: value for name, value in options.items() if value is not None}
    scenario.refuse_unused(question, form, given)
    populations = scenario.read_populations(
        areas,
        e0,
        tfr,
        family,
        edition,
        e0_gain=e0_gain,
        gain_years=gain_years,
        mean_age=mean_age,
        father_mean_age=father_mean_age,
        fertility_variation=fertility_variation,
        smam=smam,
        male_smam=male_smam,
        tfr_fall=tfr_fall,
        fall_years=fall_years,
    )
    reporting = scenario.read_reporting(decimal_date(date), given)
    sample, seed = scenario.read_sample(question, form, len(populations), given)

    def make(population: Population, count: int) -> pd.DataFrame:
        if question == "truth":
            numbers = pd.DataFrame({"area": range(count)})
            return numbers.merge(truth_table(population, reporting.date), how="cross")
        asked = QUESTIONS[question]
        if isinstance(asked, Register):
            return asked.table(population, reporting, sample, count).assign(date=reporting.date)
        answers = asked.answers(population, reporting)
        if form == "records":
            return sample_frames.records(answers, sample, count)
        return sample_frames.table(answers, sample, count, asked.by_sex).assign(date=reporting.date)

    frame = _for_each_area(populations, make)
    if areas is None and len(populations) == 1:
        frame = frame.drop(columns="area")
    if question != "truth":
        how = "as expected values" if seed is None else f"with seed {seed}"
        frame.attrs[NOTES] = [f"The data were simulated, {how}."]
    return frame


def _for_each_area(
    populations: list[Population], make: Callable[[Population, int], pd.DataFrame]
) -> pd.DataFrame:
    """Make the areas that share a population together, and number them from 1."""
    numbers = defaultdict(list)
    for number, population in enumerate(populations, start=1):
        numbers[population].append(number)
    parts = []
    for population, own in tracked(numbers.items(), "Simulating"):
        # A copy, so that each population's large tables are freed when it is done.
        part = make(replace(population), len(own))
        parts.append(part.assign(area=np.array(own)[part["area"]]))
    return pd.concat(parts).sort_values("area", kind="stable", ignore_index=True)
