"""Hill prints no example for wives and no dates, so both are held against his own model."""

from functools import partial

import pytest

import indirecta as ind
from support.marriages import logit_survivors, spouses_alive
from support.published import assert_within

# Each equation at its reference SMAM, and towards the ends of its range.
MARRIAGES = [
    ("wife", 21, 17),
    ("wife", 23, 18),
    ("wife", 24.5, 20),
    ("wife", 25.5, 20),
    ("wife", 27, 21),
    ("wife", 29, 23),
    ("husband", 18, 23),
    ("husband", 20.1, 23),
    ("husband", 22, 26),
]


def unflagged_estimates(spouse, smam, spouse_mean_age, survivors, **options):
    data = spouses_alive(spouse, smam, spouse_mean_age, survivors)
    table = ind.widowhood(
        data, spouse=spouse, smam=smam, spouse_mean_age=spouse_mean_age, **options
    ).table
    table = table[table["flag"] == ""]
    assert len(table) >= 7
    return table


@pytest.mark.parametrize(("spouse", "smam", "spouse_mean_age"), MARRIAGES)
@pytest.mark.parametrize(
    ("alpha", "beta", "to_60", "beyond"),
    [(0.0221, 1, 0.0015, 0.003), (-0.4, 0.85, 0.007, 0.016), (0.2, 1.15, 0.007, 0.016)],
)
def test_a_known_life_table_is_recovered(spouse, smam, spouse_mean_age, alpha, beta, to_60, beyond):
    lx = partial(logit_survivors, alpha=alpha, beta=beta)
    table = unflagged_estimates(spouse, smam, spouse_mean_age, lambda ages, _: lx(ages))
    bound = [to_60 if age <= 60 else beyond for age in table["to_age"]]
    assert_within(table["survival"], lx(table["to_age"]) / lx(table["from_age"]), bound)


@pytest.mark.parametrize(("spouse", "smam", "spouse_mean_age"), MARRIAGES)
@pytest.mark.parametrize("timing", ["brass_1982", "brass_bamgboye"])
def test_dates_follow_a_steady_decline(spouse, smam, spouse_mean_age, timing):
    alpha_now, yearly_fall = -0.3, 0.015
    table = unflagged_estimates(
        spouse,
        smam,
        spouse_mean_age,
        lambda ages, years_before: logit_survivors(ages, alpha_now + yearly_fall * years_before),
        standard="general",
        timing=timing,
    )
    assert_within(table["years_before"], (table["alpha"] - alpha_now) / yearly_fall, 1.3)
