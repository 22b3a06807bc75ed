from support.calls import Call, example

_UGANDA = Call("orphanhood", data=example("uganda_1969_mothers"), method="brass_hill")
_HONDURAS = Call(
    "orphanhood", data=example("honduras_1972_orphanhood"), method="brass_hill", mean_age=26.92
)

CASES = {
    "converged": Call(
        "fit_life_table", data=_HONDURAS, l2=0.845, l2_se=0.004, fit_ages=[15, 20, 25, 30, 35]
    ),
    "passes": Call("fit_life_table", data=_UGANDA, l2=0.848, passes=2, start_l_base=0.7),
    "old_ages": Call("fit_life_table", data=_UGANDA, l2=0.848, old_ages="model"),
    "families": Call("fit_life_table", data=_HONDURAS),
    "two_families": Call("fit_life_table", data=_UGANDA, family=["north", "south"], edition=1983),
}
