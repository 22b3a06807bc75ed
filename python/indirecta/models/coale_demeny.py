"""Coale and Demeny's regional model life tables, generated from their regressions."""

import numpy as np

from indirecta.arrays import Array, join
from indirecta.models.childhood import childhood_ax
from indirecta.models.life_table_columns import abridged_ages, person_years, survivors_from
from indirecta.store import stored_table

FAMILIES = ("west", "north", "east", "south")
EDITIONS = (1966, 1983)
_GOMPERTZ_STEP = 0.2


def generate(family: str, sex: str, edition: int) -> tuple[Array, Array, Array, Array]:
    """Levels, ages, survivors and person-years. The 1966 tables end at 80+, the 1983 at 100+.

    Coale and Demeny (1966; second edition 1983), Regional Model Life Tables and Stable Populations.
    """
    levels = stored_table("coale_demeny_levels")
    levels = levels[(levels.edition == edition) & (levels.family == family) & (levels.sex == sex)]
    qx = _probabilities_of_dying(family, sex, levels["e10_index"].to_numpy()[:, None])
    open_age = 80 if edition == 1966 else 100
    lx, years = _closed_1983(qx, family, sex, open_age)
    if edition == 1966:
        first_edition = levels["closure"].to_numpy()[:, None] == 1966
        years = np.where(first_edition, _person_years_1966(qx, family, sex), years)
    return levels["level"].to_numpy(float), abridged_ages(open_age), lx, years


def _probabilities_of_dying(family: str, sex: str, index: Array) -> Array:
    """nqx from line = A + B index and curve = 10^(A' + B' index) / 10,000.

    Their mean where line > curve; otherwise the line at high mortality and the curve at low.
    Coale and Demeny (1966), Regional Model Life Tables.
    """
    rows = stored_table("coale_demeny_regressions")
    rows = rows[(rows.family == family) & (rows.sex == sex)]
    line_slope, log_slope = rows["linear_slope"].to_numpy(), rows["log_slope"].to_numpy()
    line = rows["linear_intercept"].to_numpy() + line_slope * index
    curve = 10 ** (rows["log_intercept"].to_numpy() + log_slope * index) / 10_000
    high_mortality = np.log(10) * log_slope * curve < line_slope
    return np.where(line > curve, (line + curve) / 2, np.where(high_mortality, line, curve))


def _closure(edition: int, sex: str) -> dict[str, float]:
    rows = stored_table("coale_demeny_closure")
    rows = rows[(rows.edition == edition) & (rows.sex == sex)]
    return dict(zip(rows["parameter"], rows["value"], strict=True))


def _ax(qx: Array, family: str, sex: str, rule: dict[str, float]) -> Array:
    adult = [rule["a5"], *[rule["a10_70"]] * 13, rule["a75"]]
    return join(childhood_ax(qx[:, :1], sex, family), adult)


def _person_years_1966(qx: Array, family: str, sex: str) -> Array:
    """nLx, closed by e(80) = 3.725 + 6.25 l(80). Coale and Demeny (1966), recalled and not read."""
    rule, lx = _closure(1966, sex), survivors_from(qx)
    e80 = rule["e80_intercept"] + rule["e80_slope"] * lx[:, -1:]
    return person_years(abridged_ages(80), lx, _ax(qx, family, sex, rule), e80)


def _closed_1983(qx: Array, family: str, sex: str, open_age: int) -> tuple[Array, Array]:
    """Past 80, a Gompertz hazard through ages 77.5 and 105, integrated to 120.

    mu(77.5) = q / (5 - 2.5 q) and mu(105) is linear in q = 5q75; g = ln(mu(105) / mu(77.5)) / 27.5;
    l(80 + t) = l(80) exp(-mu(80) (exp(g t) - 1) / g). Coale and Demeny (1983).
    """
    rule, lx, q75 = _closure(1983, sex), survivors_from(qx), qx[:, -1:]
    hazard_77 = q75 / (5 - 2.5 * q75)
    growth = np.log((rule["mu105_intercept"] + rule["mu105_slope"] * q75) / hazard_77) / 27.5
    steps_in_group = round(5 / _GOMPERTZ_STEP)
    past_80 = np.arange(8 * steps_in_group + 1) * _GOMPERTZ_STEP
    hazard_80 = hazard_77 * np.exp(2.5 * growth)
    old = lx[:, -1:] * np.exp(-hazard_80 * np.expm1(growth * past_80) / growth)
    starts = np.arange((open_age - 80) // 5 + 1) * steps_in_group
    old_years = np.add.reduceat(_GOMPERTZ_STEP * (old[:, :-1] + old[:, 1:]) / 2, starts, axis=1)
    years = person_years(abridged_ages(80), lx, _ax(qx, family, sex, rule), np.zeros(1))
    return join(lx[:, :-1], old[:, starts]), join(years[:, :-1], old_years)
