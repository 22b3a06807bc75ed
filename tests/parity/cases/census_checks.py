from support.calls import Call, example

_PANAMA = example("panama_1960_1970")

CASES = {
    "heaping": Call("age_heaping", data=example("philippines_1990"), myers_ages=[0, 99]),
    "accuracy": Call("age_sex_accuracy", data=example("honduras_1972_population"), by="residence"),
    "accuracy_wide": Call("age_sex_accuracy", data=example("pas_age_sex"), adjust_size=True),
    "feeney": Call("census_survival", data=_PANAMA, date=1970.36),
    "omitted_level": Call("census_survival", data=_PANAMA, omit_ages=["10-14", "30-34"]),
    "omitted_ratio": Call("age_sex_accuracy", data=example("pas_age_sex"), omit_ages=50),
    "preston_bennett": Call("census_survival", data=_PANAMA, method="preston_bennett", open_age=70),
}
