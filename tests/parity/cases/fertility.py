from support.calls import Call, example

CASES = {
    "el_badry": Call("el_badry", data=example("kenya_1989"), fit_ages=[15, 20, 25, 30, 35]),
}
