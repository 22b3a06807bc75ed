"""Brass and Hill's iteration: alpha and beta from l(2) and adult survival ratios."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from indirecta.arrays import Array, inverse_logit, logit
from indirecta.errors import InputError
from indirecta.estimation.assemble import tidy_frame
from indirecta.estimation.estimate import POSITIVE, UNBOUNDED, estimate
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.several_inputs import independent_replicates, independent_sources
from indirecta.inputs.parameters import parameter
from indirecta.inputs.population_sexes import population_sexes, sex_setting
from indirecta.inputs.populations import Populations
from indirecta.labels.sexes import BOTH, sex_labels
from indirecta.methods.life_tables.life_table_result import HEADLINE, Fit, childhood_parameters
from indirecta.methods.life_tables.logit import ALL_AGES, L2_RANGE, logit_columns
from indirecta.methods.life_tables.ratios import Ratios, mean_of_used
from indirecta.models.life_table_columns import summary_indices
from indirecta.models.old_ages import OLD_AGE, with_model_old_ages
from indirecta.models.standards import Standard
from indirecta.options import choose, number
from indirecta.results.flags import (
    HEAVY_OLD_AGES,
    NO_LOGIT_FIT,
    POSSIBLE_BETAS,
    UNUSUAL_BETA,
    USUAL_BETAS,
)
from indirecta.results.result import Result

# A lower l2 is surely the proportion who die.
_LOWEST_L2 = 0.4
_SETTLED = 1e-12
_MOST_STEPS = 40
_MOST_PASSES = 100
_OLD_AGES_NOTE = (
    "Past the ages fitted, mortality is that of the log-quadratic model for such child and "
    "adult mortality, in the share model_share; alpha and beta do not describe those ages. Give "
    'old_ages="standard" to keep the standard\'s.'
)


class Pass(NamedTuple):
    l_base: Array
    l_end: Array
    betas: Array
    beta: Array


@dataclass(frozen=True)
class Iteration:
    """`base` and `end` are the standard's logits at each ratio's ages, less its logit at 2.

    l_base = inverse_logit(logit l(2) + beta base), and then
    beta = mean of (logit(l_base survival) - logit l(2)) / end.
    Brass and Hill (1973), Cuadro 2, who stop after two passes.
    """

    survival: Array
    logit_l2: Array
    base: Array
    end: Array
    used: Array

    def l_base(self, beta: Array) -> Array:
        return inverse_logit(self.logit_l2 + beta * self.base)

    def one_pass(self, l_base: Array) -> Pass:
        l_end = l_base * self.survival
        betas = (logit(l_end) - self.logit_l2) / self.end
        return Pass(l_base, l_end, betas, mean_of_used(betas, self.used))

    def passes(self, l_base: Array, count: int) -> list[Pass]:
        done = [self.one_pass(l_base)]
        while len(done) < count:
            done.append(self.one_pass(self.l_base(done[-1].beta)))
        return done

    def converged(self) -> Pass:
        """The pass that returns its own beta. Newton's method finds it in a few steps.

        Our own step: beta += (the pass's beta - beta) / (1 - slope),
        with slope = mean of (base / end) (1 - l_base) / (1 - l_end).
        """
        beta = np.ones(self.logit_l2.shape)
        leverage = np.where(np.isinf(self.base), 0, self.base / self.end)
        for _ in range(_MOST_STEPS):
            found = self.one_pass(self.l_base(beta))
            gap = found.beta - beta
            if not (np.abs(gap) > _SETTLED).any():
                break
            slope = mean_of_used(leverage * (1 - found.l_base) / (1 - found.l_end), self.used)
            beta = beta + gap / (1 - slope)
        return found._replace(beta=np.where(np.abs(gap) <= _SETTLED, found.beta, np.nan))


@dataclass(frozen=True)
class LogitRequest:
    l2: Any
    l2_se: Any
    standard: Standard
    passes: Any
    start_beta: Any
    start_l_base: Any
    a0: Any
    a1: Any
    old_ages: Any


def fit_logit(
    ratios: Ratios, fit_ages: Any, sexes: Array, request: LogitRequest, confidence: float
) -> Fit:
    populations, standard = ratios.populations, request.standard
    used, flags = ratios.chosen(fit_ages, standard.ages[-1])
    l2, l2_se = _child_survival(populations, request, sexes)
    base, end = (standard.at(age) - standard.at(2) for age in (ratios.from_age, ratios.to_age))
    base_age = _common(ratios.from_age, used)
    passes, start = _start(populations, request, base_age, used)
    old_ages = choose("old_ages", request.old_ages, ("auto", "standard", "model"))
    last_fitted = np.where(used, ratios.to_age, OLD_AGE).max(axis=-1, keepdims=True)

    def history(iteration: Iteration, start_beta: Array, start_l_base: Array) -> list[Pass]:
        if passes is None:
            return [iteration.converged()]
        first = np.where(np.isnan(start_l_base), iteration.l_base(start_beta), start_l_base)
        done = iteration.passes(first, passes)
        return done if passes else [done[0]._replace(beta=start_beta + 0 * iteration.logit_l2)]

    def model(
        survival: Array,
        l2: Array,
        base: Array,
        end: Array,
        used: Array,
        base_age: Array,
        sexes: Array,
        a0: Array,
        a1: Array,
        last_fitted: Array,
        **start: Array,
    ) -> Estimates:
        last = history(Iteration(survival, logit(l2), base, end, used), **start)[-1]
        beta = np.where(
            (last.beta >= POSSIBLE_BETAS[0]) & (last.beta <= POSSIBLE_BETAS[1]), last.beta, np.nan
        )
        alpha = logit(l2) - beta * standard.at(2)
        fitted = {"alpha": alpha, "beta": beta, "l2": l2, "base_age": base_age}
        lx = standard.extended.survivors(ALL_AGES, alpha, beta)
        lx, fitted["model_share"] = with_model_old_ages(ALL_AGES, lx, sexes, last_fitted, old_ages)
        columns = logit_columns(lx, standard, sexes, a0, a1)
        fitted["l_base"] = standard.survivors(base_age, alpha, beta)
        by_ratio = {"ratio_l_base": last.l_base, "ratio_l_end": last.l_end}
        by_ratio["ratio_beta"] = last.betas
        return Estimates(columns, fitted | summary_indices(columns) | by_ratio)

    moved = None if l2_se is None else independent_replicates(l2, -l2_se)
    errors = {} if passes == 0 else {"survival": ratios.replicates, "l2": moved}
    found = estimate(
        independent_sources({"survival": ratios.survival, "l2": l2}, errors),
        model,
        {"base": base, "end": end, "used": used, "base_age": base_age, "sexes": sexes}
        | childhood_parameters(populations, request.a0, request.a1)
        | {"last_fitted": last_fitted}
        | start,
        {**HEADLINE, "alpha": UNBOUNDED, "beta": POSITIVE}
        | {"ratio_l_end": POSITIVE, "ratio_beta": UNBOUNDED},
        confidence=confidence,
    )
    beta = found.parameters["beta"]
    found.flags = {} if passes == 0 else flags
    found.flag(NO_LOGIT_FIT, np.isnan(beta) & used.any(axis=1, keepdims=True))
    found.flag(UNUSUAL_BETA, (beta < USUAL_BETAS[0]) | (beta > USUAL_BETAS[1]))
    if old_ages == "standard":
        found.flag(HEAVY_OLD_AGES, found.parameters.pop("model_share") == 1)
    replaced = bool(np.any(found.parameters.get("model_share", 0) > 0))
    fit = Fit(
        found,
        used & (passes != 0),
        title=f"Logit life table fitted on the {standard.name} standard",
        citation="Brass and Hill (1973); Hill (1976)",
        settings={"method": "logit", "standard": standard.name, "passes": passes},
        notes=[_OLD_AGES_NOTE] * replaced + _error_notes(errors),
    )
    if passes:
        with np.errstate(all="ignore"):
            done = history(Iteration(ratios.survival, logit(l2), base, end, used), **start)
        worksheet = {
            "pass": np.arange(1, passes + 1),
            "l_base": np.hstack([_common(one.l_base, used) for one in done]),
            "beta": np.hstack([one.beta for one in done]),
        }
        fit.details["passes"] = tidy_frame(populations, worksheet)
    return fit


def _common(values: Array, used: Array) -> Array:
    """The value that all the rows in a population's fit share; NaN if they differ."""
    kept = np.where(used, values, np.nan)
    lowest = np.fmin.reduce(kept, axis=-1, keepdims=True)
    return np.where(lowest == np.fmax.reduce(kept, axis=-1, keepdims=True), lowest, np.nan)


def _start(
    populations: Populations, request: LogitRequest, base_age: Array, used: Array
) -> tuple[int | None, dict[str, Array]]:
    """The number of passes, and the values that the first starts from."""
    given = [name for name in ("start_beta", "start_l_base") if getattr(request, name) is not None]
    if len(given) > 1:
        raise InputError("Give start_beta or start_l_base, not both.")
    if request.passes is None:
        if given:
            raise InputError(f"{given[0]} has no effect on a converged fit. Give passes with it.")
        return None, {"start_beta": base_age, "start_l_base": base_age}
    passes = number("passes", request.passes, 0, _MOST_PASSES)
    if passes % 1 or (passes == 0 and given != ["start_beta"]):
        raise InputError("passes must be a whole number from 1, or 0 to keep a given start_beta.")
    beta = parameter(populations, "start_beta", request.start_beta, *POSSIBLE_BETAS)
    l_base = parameter(populations, "start_l_base", request.start_l_base, *L2_RANGE)
    populations.reject(
        (~np.isnan(l_base) & np.isnan(base_age))[:, 0] & used.any(axis=1),
        lambda _: "start_l_base needs ratios that share one from_age. Give start_beta instead.",
    )
    return int(passes), {"start_beta": np.nan_to_num(beta, nan=1), "start_l_base": l_base}


def _child_survival(
    populations: Populations, request: LogitRequest, sexes: Array
) -> tuple[Array, Array | None]:
    """l(2) and, if it is known, its standard error."""
    l2, l2_se = request.l2, request.l2_se
    if isinstance(l2, Result) and "sex" in l2.by and (sex := sex_setting(sexes)):
        l2 = _of_sex(l2, sex)
    values = parameter(populations, "l2", l2, *L2_RANGE, needed="Give it as a number.")
    populations.reject(
        values[:, 0] < _LOWEST_L2,
        lambda i: f"l2 is the proportion who survive to age 2, so it cannot be {values[i, 0]:g}.",
    )
    if isinstance(l2, Result):
        _check_sex(populations, l2, sexes)
        if l2_se is None and "l2_se" in l2.parameters.columns:
            # An unknown error blanks the errors that rest on it, but is no reason to refuse a fit.
            filled = replace(l2, parameters=l2.parameters.fillna({"l2_se": -1}))
            errors = parameter(populations, "l2_se", filled)
            return values, np.where(errors < 0, np.nan, errors)
    errors = parameter(populations, "l2_se", l2_se, 0, 0.3)
    return values, None if np.isnan(errors).all() else errors


def _of_sex(l2: Result, sex: str) -> Result:
    """From child mortality by sex, the rows for the sex of the ratios."""
    own = sex_labels(l2.parameters, "sex") == sex
    if not own.any():
        raise InputError(
            f'The ratios describe the sex "{sex}", but the column sex of l2 has no such rows.'
        )
    by = [column for column in l2.by if column != "sex"]
    return replace(l2, parameters=l2.parameters[own], by=by)


def _check_sex(populations: Populations, l2: Result, sexes: Array) -> None:
    sex = l2.settings.get("sex")
    if sex is None or "sex" in l2.by:
        return
    theirs = population_sexes(populations, sex)
    if sex == "both" and (sexes != BOTH).any():
        populations.notes.append("l2 is for both sexes, but the ratios are for one.")
    elif ((sexes != theirs) & (sexes != BOTH)).any():
        raise InputError(f"l2 is for {sex}s, but the ratios are for the other sex.")


def _error_notes(errors: dict[str, Array | None]) -> list[str]:
    exact = [name for name, stack in errors.items() if stack is None]
    if len(exact) != 1:
        return []
    if exact == ["l2"]:
        return ["The standard errors take l2 as exact; give l2_se to carry its error too."]
    return ["The standard errors carry only the error of l2, since the ratios have none."]
