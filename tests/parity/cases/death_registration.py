from support.calls import Call, example

_HONDURAS, _SOUTH_AFRICA = example("honduras_1972_deaths"), example("south_africa_2007")
_EL_SALVADOR = example("el_salvador_1961")


def _ages(first, last):
    return list(range(first, last + 1, 5))


CASES = {
    "by_rule": Call("generalized_growth_balance", data=example("south_africa_2007"), fit_ages="r2"),
    "hybrid": Call(
        "extinct_generations",
        data=example("south_africa_2007"),
        open_expectancy=4,
        fit_ages="rmse",
        adjust_coverage=True,
        reference_census="second",
    ),
    **{
        line: Call("growth_balance", data=_HONDURAS, by="sex", fit_ages=_ages(35, 70), line=line)
        for line in ("least_squares", "group_means", "orthogonal", "reduced_major_axis")
    },
    **{
        f"generalized_{growth}": Call(
            "generalized_growth_balance", data=_SOUTH_AFRICA, fit_ages=_ages(5, 80), growth=growth
        )
        for growth in ("difference", "log")
    },
    "generations_groups": Call(
        "extinct_generations", data=_SOUTH_AFRICA, fit_ages=_ages(25, 60), open_expectancy=4
    ),
    "generations_birthdays": Call(
        "extinct_generations",
        data=_SOUTH_AFRICA,
        sex="male",
        open_age=80,
        compare="birthdays",
        summary="quartiles",
        adjust_coverage=True,
        coverage_ages=_ages(5, 75),
    ),
    "preston_coale": Call("preston_coale", data=_EL_SALVADOR, growth_rate=0.03, sex="female"),
    "preston_coale_by_sex": Call(
        "preston_coale",
        data=_HONDURAS,
        by="sex",
        growth_rate=Call("growth_balance", data=_HONDURAS, by="sex", fit_ages=_ages(10, 70)),
    ),
}
