"""The log-quadratic model of Wilmoth and others (2012)."""

import numpy as np

from indirecta.arrays import Array, join
from indirecta.models.childhood import childhood_ax, childhood_rule
from indirecta.models.life_table_columns import abridged_ages, person_years, survivors_from
from indirecta.store import stored_table

# Values of ln(5q0) that bracket e0 from 20 to 80.
LOG_Q5 = (float(np.log(0.0005)), float(np.log(0.7)))


def generate(sex: str, log_q5: Array, k: Array | float = 0.0) -> tuple[Array, Array, Array]:
    """Ages, survivors and person-years; the hazard is constant within each group from age 5.

    ln m(x) = a + b h + c h^2 + v k, with h = ln 5q0; 4q1 = 1 - (1 - 5q0) / (1 - 1q0).
    Wilmoth and others (2012), Population Studies 66(1).
    """
    rows = stored_table("log_quadratic")
    a, b, c, v = rows.loc[rows.sex == sex, ["a", "b", "c", "v"]].to_numpy().T
    mx = np.exp(a + b * log_q5 + c * log_q5**2 + v * k)
    m0, adult, open_rate = mx[..., :1], mx[..., 1:-1], mx[..., -1:]
    q0 = m0
    # a0 depends on the q0 that it helps to find.
    for _ in range(12):
        q0 = m0 / (1 + (1 - childhood_rule("a0", q0, sex)) * m0)
    adult_qx = -np.expm1(-5 * adult)
    lx = survivors_from(join(q0, 1 - (1 - np.exp(log_q5)) / (1 - q0), adult_qx))
    ax = join(childhood_ax(q0, sex), 5 + 1 / adult - 5 / adult_qx)
    ages = abridged_ages(int(rows["age"].max()))
    return ages, lx, person_years(ages, lx, ax, 1 / open_rate)
