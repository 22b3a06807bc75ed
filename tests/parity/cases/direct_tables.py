import pandas as pd

from support.calls import Call, example

_LIVES = pd.DataFrame(
    {
        "entry_age": [20, 20.5, 22, 25, 31.2],
        "exit_age": [48.5, 33.1, 61.2, 73.9, 66.4],
        "died": [True, True, False, True, True],
    }
)

CASES = {
    "survivors": Call("life_table", data=example("canada_survivors"), by="parent"),
    "counts": Call(
        "life_table", data=example("honduras_1972_deaths"), by="sex", ages=[5, 15, 25, 45, 60, 75]
    ),
    "rates": Call(
        "life_table",
        data=pd.DataFrame({"age": ["0", "1-4", "5-49", "50+"], "mx": [0.1, 0.02, 0.005, 0.04]}),
        sex="male",
    ),
    "closure": Call("life_table", data=example("honduras_1972_deaths"), by="sex", closure="rate"),
    "lives": Call("life_table", data=_LIVES),
}
