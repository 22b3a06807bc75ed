import indirecta as ind
from support.calls import Call, example
from support.parities import women_by_parity

_HONDURAS = {"data": example("honduras_1972_fertility"), "by": "residence"}
_FIRST, _SECOND = (rows for _, rows in ind.load_example("falling_fertility").groupby("date"))
_PARITIES = {"first": _FIRST.drop(columns="rate"), "second": _SECOND.drop(columns="rate")}

CASES = {
    "el_badry_worksheet": Call(
        "el_badry", data=example("kenya_1989"), worksheet=True, omit_ages=45
    ),
    "two_censuses": Call(
        "pf_ratio", data=Call("hypothetical_cohort", first=_FIRST, second=_SECOND)
    ),
    "increments": Call("relational_gompertz", data=Call("hypothetical_cohort", **_PARITIES)),
    "el_badry": Call("el_badry", data=example("kenya_1989"), fit_ages=[15, 20, 25, 30, 35]),
    "manual_x": Call("pf_ratio", data=example("bangladesh_1974"), factor_ages=[20, 25]),
    "registered": Call("pf_ratio", data=example("bangladesh_1974"), births_by="age_at_birth"),
    "brass": Call("pf_ratio", **_HONDURAS, method="brass", factor=1.022, total_population=29991),
    "first_births": Call("pf_ratio", **_HONDURAS, method="first_births", factor_ages=[30]),
    "completed": Call("completed_fertility", **_HONDURAS),
    "completed_omitted": Call("completed_fertility", **_HONDURAS, omit_ages=30),
    "progression": Call("parity_progression", data=example("cambodia_2008_parities")),
    "projected": Call("parity_progression", data=women_by_parity()[0].round(), factor=1.1),
    "yearly": Call(
        "reverse_survival_fertility",
        data=example("cambodia_2008"),
        q0_5=[0.0683, 0.1008, 0.1189],
        q15_60=0.2,
        date=2008.17,
    ),
    "yearly_omitted": Call(
        "reverse_survival_fertility",
        data=example("cambodia_2008"),
        q0_5=0.1,
        q15_60=0.2,
        omit_ages="0-4",
    ),
    "gompertz": Call("relational_gompertz", data=example("malawi_2008")),
    "gompertz_counts": Call("relational_gompertz", **_HONDURAS, parity_ages=[20, 25, 30]),
}
