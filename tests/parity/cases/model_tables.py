from support.calls import Call

CASES = {
    "west": Call("model_life_table", family="west", sex="male", level=13.4, edition=1983),
    "chilean": Call("model_life_table", family="chilean", sex="both", e0=60),
    "log_quadratic": Call("model_life_table", family="log_quadratic", q0_5=0.05, q15_60=0.2),
    "logit": Call("logit_life_table", alpha=-0.219, beta=0.88, standard="general_brass_hill"),
    "own_standard": Call("logit_life_table", l2=0.85, standard=Call("model_life_table", level=15)),
    "date": Call("decimal_date", date="1968-12-05"),
}
