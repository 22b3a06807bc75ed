from support.calls import Call, example
from support.first_births import by_first_birth
from support.published import published

_HONDURAS = {"data": example("honduras_1972_children"), "by": "residence"}
_GILBERT = {"data": example("gilbert_ellice"), "by": "census"}
_FEENEY = Call("child_mortality", **_GILBERT, method="feeney")
_CENSUSES = dict(list(example("gilbert_ellice").in_python().groupby("census")))
_COUNTS = ["mother_age", "women", "children_born", "children_dead"]

CASES = {
    "trussell": Call("child_mortality", data=example("panama_1976"), by="sex", date="1976-09-15"),
    "trussell_logit": Call("child_mortality", **_HONDURAS, family="south", standard="south"),
    "brass": Call("child_mortality", **_HONDURAS, method="brass", mean_age=29.1),
    "sullivan": Call("child_mortality", **_HONDURAS, method="sullivan", confidence=0.9),
    "palloni_heligman": Call(
        "child_mortality",
        data=published("later_palloni_heligman_mortpak_sample")[_COUNTS],
        columns={"age": "mother_age"},
        method="palloni_heligman",
        family="latin_american",
        mean_age=26,
        date=1974.04,
    ),
    "first_birth": Call("child_mortality", data=by_first_birth(), method="first_birth", date=2015),
    "cohort_derived": Call(
        "child_mortality", **_HONDURAS, method="cohort_derived", country="HND", date=1972.7
    ),
    "children_between_surveys": Call(
        "child_mortality",
        data=Call(
            "hypothetical_cohort", first=_CENSUSES[1968], second=_CENSUSES[1973], years=5, date=1974
        ),
    ),
    "feeney": _FEENEY,
    "feeney_exact": Call("child_mortality", **_GILBERT, method="feeney_exact"),
    "feeney_trend": Call("feeney_trend", data=_FEENEY),
    "feeney_trend_of_two": Call(
        "feeney_trend",
        data=[
            Call("child_mortality", data=rows, method="feeney")
            for _, rows in example("gilbert_ellice").in_python().groupby("census")
        ],
        periods=[1965, 1970],
        dates=[1968.9],
        decline_ages=[20, 25],
    ),
    "last_birth": Call("last_birth_survival", data=example("honduras_1972_last_birth")),
}
