from support.calls import Call, example

CASES = {
    "honduras": Call("joint_model", data=example("honduras_1972")),
    "together": Call(
        "joint_model", data=example("honduras_1972_residence"), together=True, years_back=[3]
    ),
    "omitted": Call("joint_model", data=example("honduras_1972"), omit_ages=15, years_back=[5]),
    "areas": Call(
        "joint_model",
        data=example("honduras_1972_residence"),
        reporting="unsigned",
        terms={"level.husband.mean": -0.1, "young_mothers.sd": 0.3},
        years_back=[3, 10],
        design_effect=2,
    ),
    "proportions": Call(
        "joint_model", data=example("honduras_1972_1983"), hiv=True, years_back=[5]
    ),
}
