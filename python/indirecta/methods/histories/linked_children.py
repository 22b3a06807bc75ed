"""The own-children kernel. United Nations (1983), Manual X, chapter VIII, as recalled.

x is a child's age, and so the years since its birth. Ages of mothers are last, and where an array
has both they share one axis, with x changing slowest.
"""

import numpy as np

from indirecta.arrays import Array
from indirecta.estimation.estimates import Estimates
from indirecta.methods.histories.birth_rates import total_fertility
from indirecta.methods.histories.by_window import per
from indirecta.models.standards import Standard
from indirecta.records.windows import AGE_GAPS, MOTHERS_AGES, OWN_CHILDREN_AGES, WOMEN_NEEDED

_FERTILE = np.arange(MOTHERS_AGES[0], MOTHERS_AGES[-1] + 5)


def _apart(values: Array) -> Array:
    return values.reshape(*values.shape[:-1], len(OWN_CHILDREN_AGES), -1)


def _together(values: Array) -> Array:
    return values.reshape(*values.shape[:-2], -1)


def _in_groups(by_single_age: Array) -> Array:
    return _together(np.add.reduceat(by_single_age, MOTHERS_AGES - _FERTILE[0], axis=-1))


def by_own_age(linked: Array) -> Array:
    return _apart(linked).sum(axis=-1)


def by_mothers_age(linked: Array) -> Array:
    """[C(x, y + x) + C(x, y + x + 1)] / 2, over the ages y of each group at the birth.

    C(x, a) is the children aged x whose mother is now aged a.
    """
    place = _FERTILE - AGE_GAPS[0]
    return _in_groups((_apart(linked)[..., place] + _apart(linked)[..., place + 1]) / 2)


def women_lived(alpha: Array, standard: Standard) -> Array:
    """L(a) = l(a + 0.5) for each x, under the mean of the periods' alphas since. Our own rule."""
    yearly = alpha.repeat(5, axis=-1)
    since = yearly.cumsum(axis=-1) / (OWN_CHILDREN_AGES + 1)
    return standard.survivors(WOMEN_NEEDED + 0.5, since[..., None])


def women_years(women: Array, lived: Array) -> Array:
    """L(y) [N(y + x) / L(y + x) + N(y + x + 1) / L(y + x + 1)] / 2, over the ages y of each group.

    N(a) is all women now aged a, and L(a) the years lived at that age.
    """
    x, place = OWN_CHILDREN_AGES[:, None], _FERTILE - WOMEN_NEEDED[0]
    born = women[..., None, :] / (lived * np.ones(x.shape))
    return _in_groups(
        lived[..., place] * (born[..., x, place + x] + born[..., x, place + x + 1]) / 2
    )


def own_children_rates(
    own: Array, inflation: Array, years: Array, survival: Array, *, starts: Array
) -> Estimates:
    """births = own children * (all children / linked children) / survival; rate = births / years.

    The means add births and years over the x from each of `starts` before dividing.
    """
    births, years = _apart(own) * (inflation / survival)[..., None], _apart(years)
    pooled = per(*(np.add.reduceat(values, starts, axis=-2) for values in (births, years)))
    return Estimates(
        {
            "births": births.sum(axis=-1),
            "tfr": total_fertility(per(births, years))[..., 0],
            "mean_tfr": total_fertility(pooled)[..., 0],
            "mean_rate": _together(pooled),
        }
    )
