from support.calls import Call, example
from support.published import published

_CELADE = published("celade_single_survey")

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
}
