"""Maternal mortality from adults' reports on their sisters."""

from dataclasses import replace

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.estimation.assemble import build_result
from indirecta.estimation.estimate import POSITIVE, PROBABILITY
from indirecta.estimation.estimates import Estimates
from indirecta.help import public_function
from indirecta.inputs.parameters import parameter, survey_date
from indirecta.inputs.parameters_by_age import column_for
from indirecta.inputs.question import Counts, Question, Sample
from indirecta.inputs.survey import Survey, read_survey
from indirecta.inputs.types import Ages, By, Columns, Data, Date, Parameter
from indirecta.methods.adult.maternal.all_ages import (
    AGES,
    BIRTHS_IN_RATIO,
    YEARS_OF_CHILDBEARING,
    by_age_and_pooled,
)
from indirecta.options import switch
from indirecta.results.chart import Chart, Layer
from indirecta.results.flags import HIGHEST_LIFETIME_RISK, RISK_ABOVE_ONE, RISK_TOO_HIGH
from indirecta.results.result import Result
from indirecta.store import stored_table

# The middle of the 10 to 12 years before the survey that the pooled estimate describes.
_YEARS_BEFORE = 11
_HEADLINE = {"lifetime_risk": PROBABILITY, "rate": POSITIVE, "ratio": POSITIVE}
_NOTES = (
    "The estimate describes 10 to 12 years before the survey, and tfr should be of that time.",
    "The deaths are pregnancy-related, whatever their cause. Only respondents aged 15-49 are used.",
)


def from_lifetime_risk(lifetime_risk: Array, tfr: Array) -> Estimates:
    """ratio = 100,000 (1 - (1 - Q)^(1 / TFR)), where Q = deaths / (sisters factor).

    Graham, Brass and Snow (1989). The yearly rate, -ln(1 - Q) / 35, is our own addition.
    """
    risk = np.where(lifetime_risk < 1, lifetime_risk, np.nan)
    table = {
        "lifetime_risk": risk,
        "rate": -np.log1p(-risk) / YEARS_OF_CHILDBEARING,
        "ratio": BIRTHS_IN_RATIO * (1 - (1 - risk) ** (1 / tfr)),
    }
    return Estimates(table, flags={RISK_ABOVE_ONE: lifetime_risk >= 1})


def _check(survey: Survey) -> None:
    remedy = "Check the counts and the columns' order."
    survey.reject_excess(["sisters_dead"], "sisters", remedy)
    for whole in ("sisters_dead", "sisters"):
        survey.reject_excess(["maternal_deaths"], whole, remedy)


SISTERS = Question(
    forms=(("sisters", "maternal_deaths"),),
    optional=("respondents", "sisters_dead"),
    measure=lambda counts: {},
    check=_check,
)
_EXPOSED = replace(
    SISTERS,
    measure=lambda counts: {"lifetime_risk": counts["maternal_deaths"] / counts["exposed"]},
    samples=lambda counts: {"lifetime_risk": Sample(counts["exposed"], binomial=True)},
)


@public_function
def sisterhood(
    data: Data,
    *,
    tfr: Parameter = None,
    adjust_young: bool = False,
    date: Date = None,
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    design_effect: float = 1,
    errors: str = "raise",
    omit_ages: Ages = None,
) -> Result:
    """Estimate maternal mortality by the indirect sisterhood method.

    Adults say how many of their sisters reached age 15, or married, and how many of those died
    in pregnancy, in childbirth or within six weeks after. The estimate describes 10 to 12 years
    before the survey.

    Parameters
    ----------
    data
        A data frame or a path, with one row for each `age` group of respondents from 15 to 49:
        `sisters`, living or dead, and `maternal_deaths` among them. It may also have
        `respondents`, and `sisters_dead` of any cause.
    tfr
        Total fertility about 11 years before the survey: a number, the name of a column, or a
        result that has `tfr`. By default a column `tfr` or `total_fertility`. Without it there
        is no `ratio`.
    adjust_young
        Raise the sisters of respondents under 25, some of whom are still children, to the average
        that older respondents report. It needs `respondents`.

    Returns
    -------
    Result
        `parameters` has the pooled `lifetime_risk` of such a death, the `rate` for each woman and
        year, and the `ratio` to 100,000 births, each with `X_se`, `X_lower` and `X_upper`, and
        their `date`. `table` has the same for each `age` group, with its `factor` and the sisters
        `exposed` to a whole lifetime's risk.

    References
    ----------
    Graham, Brass and Snow (1989); Doctor, Findley and Afenyadu (2012).

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.sisterhood(ind.load_example("nigeria_2011_sisters"), tfr=7.3)
    """
    survey = read_survey(
        data, SISTERS, AGES, by=by, columns=columns, errors=errors, omit_ages=omit_ages
    )
    populations = survey.populations
    factor = stored_table("sisterhood_factors")["factor"].to_numpy()
    survey = _with_exposure(survey, factor, switch("adjust_young", adjust_young))
    if tfr is None and column_for(populations, "tfr", None) is None:
        tfr = column_for(populations, "total_fertility", None)
    fertility = parameter(populations, "tfr", tfr, 0.5, 12)
    found, whole = by_age_and_pooled(
        survey,
        ("maternal_deaths", "exposed"),
        from_lifetime_risk,
        {"tfr": fertility},
        _HEADLINE,
        confidence=confidence,
        design_effect=design_effect,
    )
    risk, interviewed = found.parameters["lifetime_risk"], survey_date(populations, date)
    found.flag(RISK_TOO_HIGH, whole.measures()["lifetime_risk"] > HIGHEST_LIFETIME_RISK)
    shown = ("sisters", "maternal_deaths", "exposed")
    counts = {name: survey.counts[name] for name in shown}
    found.table = {"age": AGES, "factor": factor, **counts, **found.table, "pooled_risk": risk}
    found.parameters = {
        **{name: whole.counts[name] for name in shown},
        **found.parameters,
        "tfr": fertility,
        "years_before": np.array([_YEARS_BEFORE]),
        "date": interviewed - _YEARS_BEFORE,
        "survey_date": interviewed,
    }
    layers = (
        Layer("points", "age", "lifetime_risk", "Each age group"),
        Layer("line", "age", "pooled_risk", "All ages together"),
    )
    return build_result(
        populations,
        found,
        function="sisterhood",
        title="Maternal mortality from sisters",
        citation="Graham, Brass and Snow (1989)",
        estimate="lifetime_risk",
        chart=Chart(layers, "Age of respondents", "Lifetime risk of a pregnancy-related death"),
        settings={"adjust_young": adjust_young, "confidence": confidence},
        rows=survey.spans(AGES),
        notes=[*_NOTES, *["Give tfr for the ratio to births."] * bool(np.isnan(fertility).all())],
    )


def _with_exposure(survey: Survey, factor: Array, adjust_young: bool) -> Survey:
    if adjust_young and "respondents" not in survey.counts:
        raise InputError("adjust_young needs a column respondents.")

    def exposed(counts: Counts) -> Array:
        sisters = counts["sisters"]
        if not adjust_young:
            return sisters * factor
        people = counts["respondents"]
        older = (AGES >= 25) & ~np.isnan(sisters + people)
        totals = [np.where(older, v, 0).sum(axis=-1, keepdims=True) for v in (sisters, people)]
        return (
            np.where(AGES < 25, np.maximum(people * totals[0] / totals[1], sisters), sisters)
            * factor
        )

    counts, replicates = dict(survey.counts), dict(survey.replicates)
    with np.errstate(all="ignore"):
        counts["exposed"] = exposed(counts)
        if replicates and (moved := exposed(counts | replicates)).ndim == 3:
            replicates["exposed"] = moved
        if "sample_size" in counts:
            # It counts real respondents, and the errors need their sisters.
            share = counts["sample_size"] / counts.get("respondents", counts["sisters"])
            counts["sample_size"] = np.where(counts["exposed"] == 0, 0, share * counts["exposed"])
    return replace(survey, question=_EXPOSED, counts=counts, replicates=replicates)
