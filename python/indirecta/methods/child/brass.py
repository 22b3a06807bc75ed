"""Brass's multipliers, entered as Hill (1976) does: by P2/P3 up to age 34, then by mean age."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from indirecta.arrays import EDGE, Array, interpolate, outside
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.flagging import beyond_table
from indirecta.inputs.survey import Survey
from indirecta.methods.child.variants import Request, Variant, parity_ratios, probability
from indirecta.results.flags import (
    DERIVED_PARITY_RATIO,
    NEEDS_MEAN_AGE,
    NO_PARITY_RATIO,
    WEAKLY_CONFIRMED,
)
from indirecta.store import stored_table

_FIRST_BY_MEAN_AGE = 35


@dataclass(frozen=True, eq=False)
class Multipliers:
    """`k` is (fertility schedules, ages), from early childbearing to late."""

    ages: Array
    to_age: Array
    p1_p2: Array
    p2_p3: Array
    mean_age: Array
    k: Array
    weakly_confirmed: Array
    lowest_recalled_p2_p3: float


@cache
def multipliers() -> Multipliers:
    rows = stored_table("brass_child_multipliers")
    by_age, schedules = rows.groupby("age").first(), rows.groupby("mean_age").first()
    return Multipliers(
        ages=by_age.index.to_numpy(),
        to_age=by_age["child_age"].to_numpy(),
        p1_p2=schedules["p1_p2"].to_numpy(),
        p2_p3=schedules["p2_p3"].to_numpy(),
        mean_age=schedules.index.to_numpy(),
        k=rows.pivot(index="mean_age", columns="age", values="k").to_numpy(),
        weakly_confirmed=(by_age["origin"] == "recalled_weakly_confirmed").to_numpy(bool),
        lowest_recalled_p2_p3=rows.loc[rows["p2_p3_origin"] != "derived", "p2_p3"].min(),
    )


def prepare(request: Request) -> tuple[Survey, Variant]:
    table, extrapolate = multipliers(), request.extrapolate
    survey = request.read(table.ages)
    young = table.ages < _FIRST_BY_MEAN_AGE
    rising = table.p2_p3[::-1]

    def model(parity: Array, proportion_dead: Array, mean_age: Array) -> Estimates:
        """q(x) = k D, with k interpolated on P2/P3 up to age 34, and then on the mean age.

        Brass and others (1968), as applied by Hill (1976), CELADE A/129, section II.3.
        """
        p2_p3 = parity_ratios(parity[..., 1:3])
        k = np.where(
            young,
            interpolate(p2_p3, rising, table.k[::-1], extrapolate=extrapolate),
            interpolate(mean_age, table.mean_age, table.k, extrapolate=extrapolate),
        )
        beyond = np.where(young, outside(p2_p3, rising), outside(mean_age, table.mean_age))
        used = ~np.isnan(k * proportion_dead)
        flags = {
            beyond_table(extrapolate): beyond,
            NO_PARITY_RATIO: young & np.isnan(p2_p3),
            NEEDS_MEAN_AGE: ~young & np.isnan(mean_age),
            WEAKLY_CONFIRMED: used & table.weakly_confirmed,
            DERIVED_PARITY_RATIO: used & young & (p2_p3 < table.lowest_recalled_p2_p3 - EDGE),
        }
        return Estimates({"k": k}, {"p2_p3": p2_p3}, flags) | probability(k * proportion_dead)

    survey.populations.notes.append(
        "Brass's multipliers are recalled and checked by derivation, not read from a copy: see "
        "list_tables."
    )
    return survey, Variant(
        "Child mortality: Brass multipliers",
        "Brass and others (1968), as applied by Hill (1976)",
        table.to_age,
        model,
        {"mean_age": request.mean_ages(survey.populations)},
    )
