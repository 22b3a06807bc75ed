"""The columns of a life table, from its survivors and person-years."""

import numpy as np

from indirecta.arrays import Array, join, sum_above

# Each common index is the probability of dying between two ages.
ADULT_INDICES = {"q15_50": (15, 50), "q15_60": (15, 60), "q30_60": (30, 60)}
CHILD_INDICES = {"q0_1": (0, 1), "q0_5": (0, 5)}
MALE_BIRTHS_PER_FEMALE = 1.05


def abridged_ages(open_age: int) -> Array:
    """0, 1, 5, 10, ... up to the open age."""
    return np.array([0, 1, *range(5, open_age + 1, 5)])


def both_sexes(female: Array, male: Array) -> Array:
    """Survivors or person-years of a birth cohort of both sexes.

    (female + 1.05 male) / 2.05. Textbook arithmetic.
    """
    return (female + MALE_BIRTHS_PER_FEMALE * male) / (1 + MALE_BIRTHS_PER_FEMALE)


def survivors_from(qx: Array) -> Array:
    """Survivors at the start of each group and at the end of the last.

    l(x+n) = l(x) (1 - nqx), from a radix of 1. Textbook arithmetic.
    """
    return join(1, np.cumprod(1 - qx, axis=-1))


def person_years(ages: Array, lx: Array, ax: Array, open_expectancy: Array) -> Array:
    """nLx, given the years lived in each closed group by those who die in it.

    n l(x+n) + a (l(x) - l(x+n)), and l(x) e(x) in the open group. Textbook arithmetic.
    """
    closed = np.diff(ages) * lx[..., 1:] + ax * (lx[..., :-1] - lx[..., 1:])
    return join(closed, lx[..., -1:] * open_expectancy)


def life_table_columns(ages: Array, lx: Array, years: Array) -> dict[str, Array]:
    """The whole table; the last group is open, and its width is blank.

    d = l(x) - l(x+n), q = d / l, m = d / L, T = sum of L from x up, e = T / l. Textbook arithmetic.
    """
    deaths = lx - join(lx[..., 1:], 0)
    above = sum_above(years)
    return {
        "age": ages,
        "width": np.append(np.diff(ages), np.nan),
        "lx": lx,
        "qx": deaths / lx,
        "mx": deaths / years,
        "Lx": years,
        "Tx": above,
        "ex": above / lx,
    }


def summary_indices(columns: dict[str, Array]) -> dict[str, Array]:
    """e0, e25 and the common probabilities of dying, where the table has their ages.

    q = 1 - l(end) / l(start). Textbook arithmetic.
    """
    place = {age: slice(i, i + 1) for i, age in enumerate(columns["age"].tolist())}
    lx = columns["lx"]
    indices = {f"e{age}": columns["ex"][..., place[age]] for age in (0, 25) if age in place}
    for name, (start, end) in (CHILD_INDICES | ADULT_INDICES).items():
        if start in place and end in place:
            indices[name] = 1 - lx[..., place[end]] / lx[..., place[start]]
    return indices
