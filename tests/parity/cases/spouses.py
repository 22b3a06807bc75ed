from support.calls import Call, example

_WIDOWS = example("honduras_1972_widowhood")
_STATUS = example("honduras_1972_marital_status")
_BIRTHS = example("honduras_1972_fertility")
_SMAM = Call("singulate_mean_age", data=_STATUS, by="residence")
_MARRIAGE = Call("mean_age_at_marriage", data=_STATUS, by="residence")

CASES = {
    "hill": Call(
        "widowhood",
        data=_WIDOWS,
        by="residence",
        smam=_SMAM,
        spouse_mean_age=_MARRIAGE,
        date=1972.7,
    ),
    "hill_forced": Call(
        "widowhood", data=_WIDOWS, by="residence", smam=20.94, spouse_mean_age=24.14, base_age=22.5
    ),
    "hill_wives": Call(
        "widowhood", data=_WIDOWS, by="residence", spouse="wife", smam=26, spouse_mean_age=20
    ),
    "hill_trussell": Call("widowhood", data=example("bolivia_1975"), method="hill_trussell"),
    "siblings": Call(
        "sibling_survival",
        data=example("bangladesh_2003_brothers"),
        sibling="brother",
        standard="south",
    ),
    "smam": _SMAM,
    "marriage": _MARRIAGE,
    "marriage_equal_intervals": Call(
        "mean_age_at_marriage", data=_STATUS, by="residence", sex="female", method="equal_intervals"
    ),
    "births": Call("mean_age_at_birth", data=_BIRTHS, by="residence"),
    "first_births_of_fathers": Call(
        "mean_age_at_birth",
        data=_BIRTHS,
        by="residence",
        order="first",
        parent="father",
        age_gap=_MARRIAGE,
    ),
}
