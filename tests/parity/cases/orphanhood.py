import indirecta as ind
from support.calls import Call, example
from support.death_years import deaths_by_year
from support.published import published

_CELADE = published("celade_single_survey")
_BACKDATED = dict(list(ind.load_example("celade_backdated").groupby("years_back")))
_DEATHS = deaths_by_year().round({"alive": 0, "dead": 0})
_SERIES = Call("backdate", data=_DEATHS, cohorts=True)
_COHORTS = Call("hypothetical_cohort", first=_BACKDATED[10], second=_BACKDATED[0], by="place")
_ELDEST = {"data": example("honduras_1972_eldest"), "date": 1972.67}

CASES = {
    "honduras": Call("orphanhood", data=example("honduras_1983"), mean_age=26.44, date=1983.79),
    **{
        f"celade_{family}": Call(
            "orphanhood",
            data=rows[
                [
                    "table",
                    "age_from",
                    "proportion_mother_alive",
                    "mean_age_mothers",
                    "reference_date",
                ]
            ],
            columns={"age": "age_from", "proportion_alive": "proportion_mother_alive"},
            by="table",
            mean_age="mean_age_mothers",
            date="reference_date",
            family=family,
        )
        for family, rows in _CELADE.groupby("family")
    },
    **{
        f"{place}_{parent}s": Call(
            "orphanhood", data=example(f"{place}_{parent}s"), parent=parent, method="brass_hill"
        )
        for place in ("uganda_1969", "canada")
        for parent in ("mother", "father")
    },
    "counts": Call(
        "orphanhood",
        data=example("honduras_1972_orphanhood"),
        mean_age=26.92,
        date="1972-09-01",
        timing="brass_1982",
        standard="general",
        confidence=0.9,
        design_effect=1.5,
        extrapolate=True,
    ),
    "timaeus": Call("orphanhood", data=example("iraq_1997"), method="timaeus", standard="west"),
    "timaeus_fathers": Call(
        "orphanhood", data=example("uganda_1969_fathers"), method="timaeus", parent="father"
    ),
    "first_born": Call("orphanhood", **_ELDEST, method="first_born", mean_age=19.93),
    "eldest": Call(
        "orphanhood", **_ELDEST, method="eldest", mean_age=19.93, l2=0.835, adult_mortality="low"
    ),
    "eldest_fathers": Call(
        "orphanhood", **_ELDEST, method="eldest", parent="father", mean_age=25, l2=0.835
    ),
    "henry": Call("orphanhood", data=example("canada_mothers"), method="henry", family="north"),
    "henry_given_beta": Call(
        "orphanhood",
        data=example("canada_fathers"),
        method="henry",
        parent="father",
        beta=0.455,
        groups_averaged=4,
        first_correction=0.99,
    ),
    "empirical": Call("orphanhood", data=_DEATHS, timing="empirical"),
    "backdate": _SERIES,
    "series": Call("orphanhood", data=_SERIES, by="series"),
    "cohort": _COHORTS,
    "cohort_estimates": Call("orphanhood", data=_COHORTS, by="place"),
    "paired_cohort": Call(
        "hypothetical_cohort",
        first=Call("backdate", data=_DEATHS, years=10),
        second=Call("backdate", data=_DEATHS, years=5),
    ),
}
