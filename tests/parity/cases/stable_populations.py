import pandas as pd

from support.calls import Call, example

_PEOPLE = example("honduras_1972_population")
_FEMALE = Call("logit_life_table", alpha=-0.219, beta=0.88)
_MALE = Call("logit_life_table", alpha=-0.153, beta=0.87, sex="male")
_MOTHERS = Call("orphanhood", data=example("honduras_1972_orphanhood"), mean_age=26.92)

CASES = {
    "honduras": Call(
        "stable_population",
        data=Call("pf_ratio", data=example("honduras_1972_fertility"), by="residence"),
        female=Call("fit_life_table", data=_MOTHERS, l2=0.845),
        male=_MALE,
        population=_PEOPLE,
    ),
    "females": Call(
        "stable_population",
        data=pd.DataFrame({"age": range(15, 50, 5), "rate": [0.1, 0.2, 0.2, 0.15, 0.1, 0.05, 0]}),
        female=_FEMALE,
    ),
    "reverse_omitted": Call(
        "reverse_survival",
        data=_PEOPLE,
        female=_FEMALE,
        male=_MALE,
        growth_rate=0.033,
        by="residence",
        omit_ages=0,
    ),
    "reverse_survival": Call(
        "reverse_survival",
        data=_PEOPLE,
        female=_FEMALE,
        male=_MALE,
        growth_rate=0.033,
        date=1972.67,
        by="residence",
    ),
}
