from support.calls import Call, example

_SURVEYS = Call("orphanhood", data=example("honduras_three_surveys"), by="survey")
_COUNTS = Call(
    "orphanhood",
    data=example("honduras_1972_orphanhood"),
    method="brass_hill",
    mean_age=26.92,
    date=1972.67,
)

CASES = {
    "honduras": Call("fit_trend", results=_SURVEYS),
    "several": Call(
        "fit_trend", results=[_SURVEYS, _COUNTS], index="q30_60", robust=True, date=1970
    ),
}
