"""Infant mortality from the survival of the children born in the last twelve months."""

from dataclasses import replace
from functools import partial

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.estimation.assemble import build_result, tidy_frame
from indirecta.estimation.estimate import PROBABILITY, estimate
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.flagging import flag_text
from indirecta.help import public_function
from indirecta.inputs.columns import find_columns
from indirecta.inputs.frames import as_frame
from indirecta.inputs.parameters import parameter
from indirecta.inputs.populations import Populations
from indirecta.inputs.question import Counts, Question, Sample
from indirecta.inputs.row_ages import AGE_COLUMNS
from indirecta.inputs.survey import Survey, read_survey
from indirecta.inputs.types import Ages, By, Columns, Data, Parameter
from indirecta.methods.child.variants import probability
from indirecta.options import as_list, choose
from indirecta.results.chart import Chart, Layer
from indirecta.results.flags import (
    FEW_DEATHS,
    FEWEST_DEATHS,
    INVALID_INPUT,
    MISSING_AGE_GROUP,
    NO_CHILD_DEATHS,
    NO_CHILDREN,
)
from indirecta.results.result import Result


def infant_mortality(proportion_alive: Array, separation: Array) -> Array:
    """q(1) = (1 - L0) / (1 - a), from L0 = a + (1 - a) l(1); L0 is the proportion alive.

    Hill (1976), CELADE A/129, section II.3.
    """
    return (1 - proportion_alive) / (1 - separation)


def _alive_and_counted(counts: Counts, unstated_are_dead: bool) -> tuple[Array, Array]:
    unstated = np.nan_to_num(counts.get("not_stated", 0))
    if "alive" in counts and "dead" in counts:
        alive, known = counts["alive"], counts["alive"] + counts["dead"]
        if "births" in counts:
            unstated = np.fmax(counts["births"] - known, unstated)
    else:
        known = counts["births"] - unstated
        alive = counts["alive"] if "alive" in counts else known - counts["dead"]
    return np.clip(alive, 0, known), known + unstated * unstated_are_dead


def _check(survey: Survey) -> None:
    survey.reject_excess(
        ["alive", "dead", "not_stated"],
        "births",
        "There cannot be more answers than births: check the counts and the columns' order.",
    )


def _question(unstated_are_dead: bool) -> Question:
    counted = partial(_alive_and_counted, unstated_are_dead=unstated_are_dead)
    return Question(
        forms=(("alive", "dead"), ("alive", "births"), ("dead", "births")),
        optional=("not_stated",),
        measure=lambda counts: {"proportion_alive": np.divide(*counted(counts))},
        samples=lambda counts: {"proportion_alive": Sample(counted(counts)[1], binomial=True)},
        check=_check,
        keeps_open_group=True,
    )


def _pooled(survey: Survey) -> Survey:
    """The survey as one age group, summed over those that have answers."""
    answered = ~np.isnan(survey.measures()["proportion_alive"])

    def totals(columns: dict[str, Array]) -> dict[str, Array]:
        return {k: np.nansum(v * answered, axis=-1, keepdims=True) for k, v in columns.items()}

    return replace(survey, counts=totals(survey.counts), replicates=totals(survey.replicates))


def _model(proportion_alive: Array, separation: Array) -> Estimates:
    found = probability(infant_mortality(proportion_alive, separation), "q0_1")
    found.table = {"proportion_alive": proportion_alive, **found.table}
    found.table["l1"] = 1 - found.table["q0_1"]
    return found


def _estimates(survey: Survey, separation: Array, **options: float) -> Estimates:
    headline = dict.fromkeys(("q0_1", "l1", "proportion_alive"), PROBABILITY)
    found = estimate(survey, _model, {"separation": separation}, headline, **options)
    births = survey.question.samples(survey.counts)["proportion_alive"].size
    alive, sampled = found.table["proportion_alive"], survey.samples()["proportion_alive"].size
    found.flag(NO_CHILDREN, births == 0)
    found.flag(MISSING_AGE_GROUP, np.isnan(births))
    found.flag(NO_CHILD_DEATHS, alive == 1)
    found.flag(FEW_DEATHS, (sampled * (1 - alive)).round(6) < FEWEST_DEATHS)
    found.table = {"births": births, **found.table}
    return found


@public_function
def last_birth_survival(
    data: Data,
    *,
    separation: Parameter = 0.34,
    not_stated: str = "exclude",
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    design_effect: float = 1,
    errors: str = "raise",
    omit_ages: Ages = None,
) -> Result:
    """Estimate infant mortality from the survival of last year's births.

    The share of those children who are still alive estimates the years lived in infancy, L0, and
    not l(1). Mothers often leave out a child who has died, so the estimate tends to be too low:
    compare it with `child_mortality()`.

    Parameters
    ----------
    data
        A data frame or a path, with one row for each `age` group of mothers, or one row for all:
        of the children born in the last twelve months, `alive` with `dead`, or either with
        `births`; and `not_stated`, those whose survival is not stated.
    separation
        The part of the first year lived by the infants who die in it: a number or the name of a
        column. The default is Hill's for Honduras; it is nearer 0.1 where mortality is low.
    not_stated
        "exclude" the children whose survival is not stated, or count them as "dead". They
        include any `births` that are neither `alive` nor `dead`.

    Returns
    -------
    Result
        `parameters` has, for mothers of all ages, the `births` counted, `proportion_alive`,
        infant mortality `q0_1`, the survivors `l1`, and `flag`. `table` has the same for each
        `age` group. Each estimate X comes with `X_se`, `X_lower` and `X_upper`.

    References
    ----------
    Hill (1976), section II.3 and Tabla 5.4.

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.last_birth_survival(ind.load_example("honduras_1972_last_birth"))
    """
    not_stated = choose("not_stated", not_stated, ["exclude", "dead"])
    frame = as_frame(data)
    names = {*find_columns(frame.columns, AGE_COLUMNS, None)[0], *as_list(columns)}
    has_ages = not names.isdisjoint(AGE_COLUMNS) or Populations(frame, by).size < len(frame)
    survey = read_survey(
        frame if has_ages else frame.assign(age="0+"),
        _question(not_stated == "dead"),
        by=by,
        columns=columns,
        errors=errors,
        omit_ages=omit_ages,
    )
    if not_stated == "dead" and not (
        "not_stated" in survey.counts or {"births", "alive", "dead"} <= survey.counts.keys()
    ):
        raise InputError(
            'not_stated="dead" needs a column not_stated, or all of births, alive and dead.'
        )
    share = parameter(survey.populations, "separation", separation, 0, 0.5, needed="Hill has 0.34.")
    options = {"confidence": confidence, "design_effect": design_effect}
    by_age, pooled = (_estimates(s, share, **options) for s in (survey, _pooled(survey)))
    found = Estimates(
        {"age": survey.ages, **by_age.table},
        {**pooled.table, "separation": share},
        by_age.flags,
        by_age.replicates,
    )
    rows = survey.spans(survey.ages)
    ends = np.array([survey.ages[survey.grid.complete.any(axis=0).argmax()], survey.ages[-1]])
    all_ages = {"age": ends, "q0_1": pooled.table["q0_1"]}
    result = build_result(
        survey.populations,
        found,
        function="last_birth_survival",
        title="Infant mortality from the survival of last year's births",
        citation="Hill (1976)",
        estimate="q0_1",
        chart=Chart(
            (
                Layer("points", "age", "q0_1", "By age of mother" * has_ages),
                Layer("line", "age", "q0_1", "All ages" * has_ages, "all_ages"),
            )[: 1 + has_ages],
            x_label="Age of mother" if has_ages else "Mothers of all ages, from",
        ),
        settings={"not_stated": not_stated, "confidence": confidence},
        rows=rows,
        details={"all_ages": tidy_frame(survey.populations, all_ages)},
    )
    # The total has flags of its own; where it raises one, so does some age group.
    lacking = by_age.flags[MISSING_AGE_GROUP] & rows
    pooled.flag(MISSING_AGE_GROUP, np.asarray(lacking.any(axis=1, keepdims=True)))
    pooled.flags[NO_CHILDREN] &= by_age.flags[NO_CHILDREN].any(axis=1, keepdims=True)
    rejected = survey.populations.rejected
    own = flag_text({flag: mask[:, 0] for flag, mask in pooled.flags.items()}, len(rejected))
    result.parameters["flag"] = np.where(rejected, INVALID_INPUT.code, own)
    return result
