"""Fit a whole life table to estimates of adult survival."""

from dataclasses import replace
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.estimation.assemble import build_result
from indirecta.estimation.several_inputs import source_populations
from indirecta.help import also_named, public_function
from indirecta.inputs.chosen_standard import logit_standard
from indirecta.inputs.columns import find_columns
from indirecta.inputs.omitted_ages import omitted
from indirecta.inputs.population_sexes import (
    RESPONDENT_SEX,
    is_by_respondent_sex,
    or_both,
    population_sexes,
    sex_setting,
    with_respondent_sex,
)
from indirecta.inputs.populations import Populations
from indirecta.inputs.types import Ages, By, Columns, Data, Parameter, StandardLike
from indirecta.labels.sexes import SEXES
from indirecta.methods.life_tables.family_fit import fit_families
from indirecta.methods.life_tables.life_table_result import Fit
from indirecta.methods.life_tables.logit_fit import LogitRequest, fit_logit
from indirecta.methods.life_tables.ratios import Ratios, read_ratios
from indirecta.options import as_list, choose, switch
from indirecta.results.chart import Chart, Layer
from indirecta.results.result import Result

_CHART = Chart(
    (
        Layer("line", "age", "lx", "Fitted table"),
        Layer("points", "to_age", "l_end", "From the ratios", source="ratios", used="flag"),
    )
)


@also_named(l2_of_sex=("l2", "survival to age 2 of the table's own sex"))
@public_function
def fit_life_table(
    data: Data,
    *,
    l2: Parameter = None,
    l2_se: Parameter = None,
    sex: str | None = None,
    fit_ages: Ages = None,
    standard: StandardLike = None,
    passes: int | None = None,
    start_beta: Parameter = None,
    start_l_base: Parameter = None,
    a0: Parameter = None,
    a1: Parameter = None,
    family: By = None,
    edition: int = 1966,
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    extrapolate: bool = False,
    errors: str = "raise",
    old_ages: str | None = None,
    omit_ages: Ages = None,
) -> Result:
    """Fit a life table to adult survival ratios, with or without child mortality.

    With `l2`, Brass and Hill's iteration finds the logit table that passes through l(2): each
    ratio gives a beta, and their mean is the table's. Without `l2`, the level is fitted by least
    squares in each family of model life tables, and the family that fits best gives the table.

    Parameters
    ----------
    data
        A result of `orphanhood`, `widowhood` or `sibling_survival`, which brings its `by`, sex
        and sampling errors. Or a data frame or a path with `from_age`, `to_age` and `survival`,
        and optionally `age` and `survival_se`.
    l2
        The proportion of this sex who survive to age 2: a number, the name of a column, or a
        result that has `l2` among its parameters. By default a column `l2`, if there is one.
    l2_se
        The standard error of `l2`. By default the one that comes with it.
    sex
        "female", "male" or "both". By default that of the result, or a column `sex`. With `l2`
        it only sets the default `a0` and `a1`.
    fit_ages
        The lower bounds of the respondents' age groups to fit, as in the column `age`. By
        default 20 to 35 for orphanhood, 15 to 35 for first-born and eldest children, and
        otherwise every row that is not flagged `truncation_bias` or `adoption`.
    standard
        With `l2`, the logit standard: "general" (Brass, the default), "general_abridged",
        "general_brass_hill", a model family such as "west" or "un_general", or your own life
        table with `age` and `lx`.
    passes
        Stop after this many passes, as the papers do, instead of converging. 0 keeps
        `start_beta` as it is.
    start_beta
        With `passes`, the beta to start from; 1 by default.
    start_l_base
        With `passes`, start instead from these survivors at `from_age`.
    a0
        With `l2`, years lived by those who die before age 1. By default, the Coale-Demeny West
        rule.
    a1
        With `l2`, years lived after age 1 by those who die at 1-4. By default, the same rule.
    family
        Without `l2`, the families to compare. By default all: "west", "north", "east", "south",
        "latin_american", "chilean", "south_asian", "far_eastern", "general" and
        "log_quadratic".
    extrapolate
        Without `l2`, allow United Nations tables with life expectancy from 20 to 80, beyond the
        published 35 to 75.
    old_ages
        With `l2`, what gives mortality past age 60 and the ages fitted: the "standard", as in the
        papers, or the log-quadratic "model" for such child and adult mortality. With "auto" the
        standard gives way to the model where its death rate at 80-84 is over a quarter above the
        model's. By default "auto", but "standard" if you give `standard` or `passes`.

    Returns
    -------
    Result
        `table` is the life table: `age`, `width`, `lx` (radix 1), `qx`, `mx`, `Lx`, `Tx`, `ex`
        and `flag`. `parameters` has `e0`, `e25`, `q0_1`, `q0_5`, `q15_50`, `q15_60` and `q30_60`,
        with `alpha`, `beta`, `l2` and `l_base` (the survivors at `base_age`), or else `family`,
        `level` and `rmse`. If the input has sampling errors, each estimate X comes with `X_se`,
        `X_lower` and `X_upper`. `details` has `ratios`, with the survivors `l_end` and the `beta`
        or `fitted` ratio of each age group; `passes`, if they were counted; and without `l2`
        `families`, in order of fit.

    References
    ----------
    Brass and Hill (1973), Cuadro 2; Hill (1976), Cuadros 8 to 11; Nault, Boleda and Legare (1984).

    Examples
    --------
    >>> import indirecta as ind
    >>> mothers = ind.orphanhood(ind.load_example("honduras_1983"))
    >>> ind.fit_life_table(mothers, l2=0.91)
    """
    if isinstance(data, Result) and is_by_respondent_sex(data):
        data = with_respondent_sex(data)
        by = None if by is None else [RESPONDENT_SEX if c == "sex" else c for c in as_list(by)]
    populations = source_populations(data, by, errors)
    ratios = read_ratios(populations, data, columns)
    if omit_ages is not None:
        ages = np.array([np.nan]) if ratios.age is None else ratios.age
        ratios = replace(ratios, omitted=omitted(populations, omit_ages, ages))
    sexes = _sexes(populations, data, sex)
    options = {"l2_se": l2_se, "standard": standard, "passes": passes, "a0": a0, "a1": a1}
    options |= {"start_beta": start_beta, "start_l_base": start_l_base, "old_ages": old_ages}
    switch("extrapolate", extrapolate)
    if l2 is not None or find_columns(populations.headers, ["l2"], None)[0]:
        if family is not None or edition != 1966 or extrapolate:
            raise InputError(
                "family, edition and extrapolate apply to a fit without l2. With l2, choose the "
                "pattern with standard."
            )
        options["standard"] = logit_standard("general" if standard is None else standard)
        if old_ages is None:
            options["old_ages"] = "auto" if standard is None and passes is None else "standard"
        request = LogitRequest(l2, **options)
        fit = fit_logit(ratios, fit_ages, or_both(populations, sexes), request, confidence)
    else:
        if given := [name for name, value in options.items() if value is not None]:
            raise InputError(f"{given[0]} applies to the logit fit, which needs l2.")
        if sexes is None:
            raise InputError(
                'sex is missing. Model life tables need "female", "male" or "both".', argument="sex"
            )
        choices: dict[str, Any] = {"family": family, "edition": edition, "extrapolate": extrapolate}
        fit = fit_families(ratios, fit_ages, sexes, confidence=confidence, **choices)
    return _result(ratios, fit, {"sex": sex_setting(sexes), "confidence": confidence})


def _sexes(populations: Populations, data: Any, sex: Any) -> Array | None:
    own = data.settings.get("sex") if isinstance(data, Result) else None
    if own is not None and sex is not None and choose("sex", sex, SEXES) != own:
        raise InputError(f"These ratios describe {own} mortality, so sex cannot be {sex!r}.")
    return population_sexes(populations, sex if own is None else own)


def _result(ratios: Ratios, fit: Fit, settings: dict[str, Any]) -> Result:
    found = fit.estimates
    by_ratio = {
        name.removeprefix("ratio_"): found.parameters.pop(name)
        for name in list(found.parameters)
        if name.startswith("ratio_")
    }
    # A blank table must not keep the survivors at birth, which need no fit.
    blank = np.isnan(found.parameters["e0"])
    for name in ("lx", "lx_se", "lx_lower", "lx_upper"):
        if name in found.table:
            found.table[name] = np.where(blank, np.nan, found.table[name])
    notes = list(fit.notes)
    if ratios.age is not None and fit.used.any():
        ages = ", ".join(f"{age:g}" for age in np.unique(ratios.age[fit.used]))
        notes.insert(0, f"Fitted to the groups that start at {ages}.")
    if (ratios.present & ~fit.used).any():
        notes.append("not_fitted: the ratio is shown for comparison, but is not in the fit.")
    return build_result(
        ratios.populations,
        found,
        function="fit_life_table",
        title=fit.title,
        citation=fit.citation,
        estimate="lx",
        chart=_CHART,
        settings=fit.settings | settings,
        notes=notes,
        details={"ratios": ratios.worksheet(fit.used, by_ratio), **fit.details},
    )
