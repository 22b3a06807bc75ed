"""Look up one model life table."""

import numpy as np

from indirecta.arrays import Array, find_root, interpolate, outside
from indirecta.errors import InputError
from indirecta.help import public_function
from indirecta.methods.life_tables.life_table_result import life_table_result
from indirecta.models import coale_demeny, log_quadratic
from indirecta.models.childhood import survivors_2_to_4
from indirecta.models.families import Family, chosen_family
from indirecta.models.life_table_columns import life_table_columns, summary_indices
from indirecta.options import number, switch
from indirecta.results.flags import EXTRAPOLATED
from indirecta.results.result import Result

_WIDEST_K = 6.0


@public_function
def model_life_table(
    family: str = "west",
    *,
    sex: str = "female",
    level: float | None = None,
    e0: float | None = None,
    q0_5: float | None = None,
    q15_60: float | None = None,
    k: float | None = None,
    edition: int = 1966,
    extrapolate: bool = False,
) -> Result:
    """Make a model life table.

    Give one of `level`, `e0`, `q0_5` and `q15_60`. The log-quadratic model has a second
    dimension: give it `q0_5` with `k`, or `q0_5` with `q15_60`.

    Parameters
    ----------
    sex
        "female", "male" or "both" (105 male births to 100 female, at the same level).
    level
        From 1 to 25, and not only whole. Level L has a life expectancy of 17.5 + 2.5 L: for
        females in the Coale-Demeny tables, and for the chosen sex in the others.
    e0
        Life expectancy at birth, for the chosen sex.
    q0_5
        The probability of dying before age 5.
    q15_60
        The probability of dying between ages 15 and 60.
    k
        The log-quadratic model's excess of adult mortality; 0 is the average pattern.
    extrapolate
        Allow United Nations tables with life expectancy from 20 to 80, beyond the published 35
        to 75.

    Returns
    -------
    Result
        `table` has `age`, `width` (blank for the open group), `lx` (radix 1), `qx`, `mx`, `Lx`,
        `Tx` and `ex`. `parameters` has `level`, `l2`, `l3`, `l4`, `e0`, `e25`, `q0_1`, `q0_5`,
        `q15_50`, `q15_60` and `q30_60`.

    References
    ----------
    Coale and Demeny (1966, 1983); United Nations (1982); Wilmoth and others (2012).

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.model_life_table("west", sex="female", e0=60)
    """
    tables = chosen_family(family, sex, edition)
    asked = {"level": level, "e0": e0, "q0_5": q0_5, "q15_60": q15_60, "k": k}
    given = {name: number(name, value) for name, value in asked.items() if value is not None}
    flags = {}
    if tables.name == "log_quadratic" and set(given) in (
        {"q0_5"},
        {"q0_5", "k"},
        {"q0_5", "q15_60"},
    ):
        lx, years, used = _log_quadratic(tables.sex, given)
        early = survivors_2_to_4(lx, tables.sex)
    elif len(given) == 1 and k is None:
        found = _level(tables, *given.popitem(), switch("extrapolate", extrapolate))
        (lx, years), used = tables.at_level(found), {"level": found}
        early = interpolate(found, tables.levels, tables.l2_to_l4)
        flags[EXTRAPOLATED] = outside(found, tables.published_levels)
    else:
        raise InputError(
            "Give exactly one of level, e0, q0_5 and q15_60. Only the family log_quadratic takes "
            "two: q0_5 with k or with q15_60."
        )
    return life_table_result(
        life_table_columns(tables.ages, lx, years),
        used | {f"l{age}": early[..., [age - 2]] for age in (2, 3, 4)},
        flags,
        function="model_life_table",
        title=f"Model life table: {tables.name}, {tables.sex}",
        citation=tables.citation,
        settings={
            "family": tables.name,
            "sex": tables.sex,
            "edition": int(edition) if tables.name in coale_demeny.FAMILIES else None,
        },
    )


def _level(tables: Family, name: str, value: float, extrapolate: bool) -> Array:
    by_level = tables.levels if name == "level" else tables.indices[name]
    allowed = tables.levels[[0, -1]] if extrapolate else tables.published_levels
    low, high = np.sort(np.interp(allowed, tables.levels, by_level))
    # A generated e0 misses the round figure that defines its level in the last decimals.
    slack = 0.001 if name == "e0" else 0
    if not low - slack <= value <= high + slack:
        wider = not extrapolate and tables.published_levels[0] > tables.levels[0]
        raise InputError(
            f"{name} must be from {low:.4g} to {high:.4g} in the {tables.name} {tables.sex} "
            f"tables, not {value:g}." + " extrapolate allows a wider range." * bool(wider)
        )
    order = np.argsort(by_level)
    return np.clip(np.interp([[value]], by_level[order], tables.levels[order]), *allowed)


def _log_quadratic(sex: str, given: dict[str, float]) -> tuple[Array, Array, dict[str, Array]]:
    log_q5 = np.log([[number("q0_5", given["q0_5"], *np.exp(log_quadratic.LOG_Q5).round(9))]])
    k = np.array([[number("k", given.get("k", 0), -_WIDEST_K, _WIDEST_K)]])
    if "q15_60" in given:

        def excess(k: Array) -> Array:
            columns = life_table_columns(*log_quadratic.generate(sex, log_q5, k))
            return summary_indices(columns)["q15_60"] - given["q15_60"]

        k = find_root(excess, -_WIDEST_K, _WIDEST_K, steps=44)
        if np.isnan(k).any():
            raise InputError(
                f"No log-quadratic table has q0_5 = {given['q0_5']:g} with q15_60 = "
                f"{given['q15_60']:g}. Check that both are proportions."
            )
    _, lx, years = log_quadratic.generate(sex, log_q5, k)
    return lx, years, {"k": k}
