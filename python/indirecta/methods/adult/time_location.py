"""How long before the survey an estimate of adult survival applies.

Each kernel takes the proportion surviving, the years of exposure, and the mean age at which
exposure began.
"""

from functools import cache

import numpy as np

from indirecta.arrays import Array, interpolate
from indirecta.store import stored_table


@cache
def _z_table() -> tuple[Array, Array]:
    table = stored_table("brass_bamgboye_z")
    return table["age"].to_numpy(float), table["z"].to_numpy()


def brass_bamgboye(surviving: Array, exposure: Array, start_age: Array) -> Array:
    """Years before the survey; NaN where exposure ends outside ages 26 to 75.

    t = (N / 2) (1 - ln(S) / 3 - Z(M + N) - 0.0037 (27 - M)), for exposure N from age M.
    Brass and Bamgboye (1981), as in United Nations (1983), Manual X; Z is its table 88.
    """
    z = interpolate(start_age + exposure, *_z_table())
    u = np.log(surviving) / 3 + z + 0.0037 * (27 - start_age)
    return _finite(exposure / 2 * (1 - u))


def brass_1982(surviving: Array, exposure: Array, start_age: Array) -> Array:
    """Years before the survey; NaN where exposure ends at age 80 or later.

    t = (N / 2) (1 - ln(S) / 3 - ln((80 - M) / (80 - M - N)) / 3), for exposure N from age M.
    Brass (1982), in the form used by Moultrie and others (2013), Tools for Demographic Estimation.
    """
    c = np.log(surviving) / 3 + np.log((80 - start_age) / (80 - start_age - exposure)) / 3
    return _finite(exposure / 2 * (1 - c))


def _finite(years: Array) -> Array:
    return np.where(np.isinf(years), np.nan, years)


TIMINGS = {"brass_bamgboye": brass_bamgboye, "brass_1982": brass_1982}
