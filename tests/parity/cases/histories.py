from support.calls import Call
from support.histories import members, one_row_each, women

_WOMEN = women(500, tfr=3, adult_rate=0.02, clusters=12)

CASES = {
    "children": Call("direct_child_mortality", data=_WOMEN, preset="dhs", months_back=[0, 60, 120]),
    "fertility": Call(
        "direct_fertility",
        data=one_row_each(_WOMEN, "b").rename(columns={"b3": "born"}),
        women=_WOMEN.filter(regex="^v"),
        preset="dhs",
        columns={"birth_dates": "born"},
        calendar_years=[2011, 2014],
        by="v025",
    ),
    "sisters": Call("direct_adult_mortality", data=_WOMEN, preset="dhs", months_back=[0, 48, 96]),
    "own_children_omitted": Call(
        "own_children", data=members(600), preset="dhs", q0_5=0.1, q15_60=0.2, omit_ages=[0, 10]
    ),
    "own_children": Call(
        "own_children", data=members(600), preset="dhs", q0_5=[0.1, 0.12, 0.14], q15_60=0.2
    ),
}
