"""Life tables of the Brass logit system."""

import numpy as np

from indirecta.arrays import Array, join, logit
from indirecta.errors import InputError
from indirecta.inputs.chosen_standard import logit_standard
from indirecta.inputs.populations import Populations
from indirecta.inputs.types import StandardLike
from indirecta.labels.sexes import SEXES
from indirecta.methods.life_tables.life_table_result import childhood_parameters, life_table_result
from indirecta.models.childhood import childhood_years
from indirecta.models.life_table_columns import abridged_ages, life_table_columns, person_years
from indirecta.models.standards import LAST_AGE, Standard
from indirecta.options import choose, number
from indirecta.results.flags import POSSIBLE_BETAS
from indirecta.results.result import Result

L2_RANGE = (0.01, 0.9999)
ALL_AGES = abridged_ages(LAST_AGE)
_OPEN_AGE = 85


def logit_columns(
    lx: Array, standard: Standard, sexes: Array, a0: Array, a1: Array
) -> dict[str, Array]:
    """Columns from the survivors at ALL_AGES, closed at 85 or where the standard ends.

    From age 5, those who die live 2.5 years.
    Brass (1971), On the scale of mortality; Hill (1976), Cuadro 11. The closure is our own.
    """
    ages, q0 = ALL_AGES, 1 - lx[..., 1:2]
    ax = join(
        childhood_years("a0", a0, q0, sexes),
        childhood_years("a1", a1, q0, sexes),
        np.full(len(ages) - 3, 2.5),
    )
    years = person_years(ages, lx, ax, np.zeros(1))
    last = int(np.searchsorted(ages, min(_OPEN_AGE, standard.ages[-1]), side="right")) - 1
    years = join(years[..., :last], years[..., last:].sum(axis=-1, keepdims=True))
    return life_table_columns(ages[: last + 1], lx[..., : last + 1], years)


def logit_life_table(
    alpha: float | None = None,
    *,
    beta: float = 1.0,
    l2: float | None = None,
    standard: StandardLike = "general",
    sex: str = "female",
    a0: float | None = None,
    a1: float | None = None,
) -> Result:
    """Make a Brass logit life table.

    The logit of l(x), half of ln((1 - l) / l), is alpha + beta times the standard's logit.

    Parameters
    ----------
    alpha
        The level: higher means heavier mortality. Give this or `l2`.
    beta
        The slope: above 1, adult mortality is heavy for the level of child mortality.
    l2
        The proportion surviving to age 2, from which alpha is found.
    standard
        "general" (Brass), "general_abridged", "general_brass_hill" (as used by Brass and Hill
        in 1973 and 1976), a model family such as "west" or "un_general" (both sexes, life
        expectancy 60), or your own life table with `age` and `lx`.
    sex
        "female", "male" or "both". It only sets the default `a0` and `a1`.
    a0
        Years lived by those who die before age 1. By default, the Coale-Demeny West rule.
    a1
        Years lived after age 1 by those who die at 1-4. By default, the same rule.

    Returns
    -------
    Result
        `table` has `age`, `width` (blank for the open group), `lx` (radix 1), `qx`, `mx`, `Lx`,
        `Tx` and `ex`. `parameters` has `alpha`, `beta`, `l2`, `e0`, `e25`, `q0_1`, `q0_5`,
        `q15_50`, `q15_60` and `q30_60`.

    References
    ----------
    Brass (1971); Hill (1976), Cuadro 11.

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.logit_life_table(alpha=-0.2, beta=0.9)
    """
    chosen, sex = logit_standard(standard), choose("sex", sex, SEXES)
    slope = np.array([[number("beta", beta, *POSSIBLE_BETAS)]])
    if (alpha is None) == (l2 is None):
        raise InputError("Give either alpha or l2.")
    if l2 is None:
        level = np.array([[number("alpha", alpha, -5, 5)]])
    else:
        level = logit(number("l2", l2, *L2_RANGE)) - slope * chosen.at(2)
    childhood = childhood_parameters(Populations.single(), a0, a1)
    with np.errstate(over="ignore"):
        lx = chosen.extended.survivors(ALL_AGES, level, slope)
        columns = logit_columns(lx, chosen, np.array(SEXES.index(sex)), **childhood)
    return life_table_result(
        columns,
        {"alpha": level, "beta": slope, "l2": chosen.survivors(2, level, slope)},
        {},
        function="logit_life_table",
        title=f"Brass logit life table on the {chosen.name} standard",
        citation="Brass (1971)",
        settings={"standard": chosen.name, "sex": sex},
    )
