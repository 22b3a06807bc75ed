import pandas as pd

from support.calls import Call, example

_RATES = pd.DataFrame(
    {"age": range(15, 50, 5), "tasa": [0.11, 0.28, 0.29, 0.24, 0.18, 0.08, 0.02]},
)
_ORPHANS = example("honduras_1983")
_WEIGHTS = Call(
    "derive_coefficients",
    method="brass_hill",
    family="north",
    level=12.5,
    growth_rate=0.03,
    schedule=_RATES,
    columns={"rate": "tasa"},
)
_HENRY = Call("derive_coefficients", method="henry", family="south")
_MANUAL_X = Call(
    "derive_coefficients", method="manual_x", family=["west", "east"], level=[9, 15, 21], spread=1
)
_WIVES = Call("derive_coefficients", method="hill_trussell", spouse="wife", beta=1, spread=1)
_HILL = Call("derive_coefficients", method="hill", smam=20.5, standard="west")
_WIDOWS = {"data": example("honduras_1972_widowhood"), "by": "residence"}

CASES = {
    "brass_hill": _WEIGHTS,
    "fathers_by_bands": Call(
        "derive_coefficients", method="brass_hill", parent="father", integration="fine"
    ),
    "first_born_own_table": Call(
        "derive_coefficients",
        method="first_born",
        standard=Call("model_life_table", family="chilean", e0=55),
        mean_age=[18, 20, 22],
    ),
    "henry": _HENRY,
    "manual_x": _MANUAL_X,
    "hill": _HILL,
    "hill_trussell": _WIVES,
    "with_weights": Call(
        "orphanhood", data=_ORPHANS, method="brass_hill", mean_age=26.44, coefficients=_WEIGHTS
    ),
    "with_beta": Call(
        "orphanhood", data=_ORPHANS, method="henry", mean_age=26.4, variance=45, coefficients=_HENRY
    ),
    "with_regression": Call("orphanhood", data=_ORPHANS, mean_age=26.44, coefficients=_MANUAL_X),
    "with_stored_table": Call(
        "orphanhood",
        data=_ORPHANS,
        mean_age=26.44,
        coefficients=Call("get_table", name="manual_x_orphanhood"),
    ),
    "with_widowhood_weights": Call(
        "widowhood", **_WIDOWS, smam=20.5, spouse_mean_age=23, coefficients=_HILL
    ),
    "with_wives_regression": Call(
        "widowhood",
        **_WIDOWS,
        method="hill_trussell",
        spouse="wife",
        smam=25,
        spouse_smam=20,
        coefficients=_WIVES,
    ),
}
