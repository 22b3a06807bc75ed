from support.calls import Call

CASES = {
    "table": Call("simulate_survey", question="children", seed=1, e0=[50, 60], omitted_dead=0.1),
    "expected": Call("simulate_survey", question="two_censuses", form="expected", e0_gain=0.4),
    "truth": Call("simulate_survey", question="truth", family="chilean", date="1983-10-16"),
    "records": Call(
        "simulate_survey", question="father", form="records", size=300, seed=2, clusters=9
    ),
}
