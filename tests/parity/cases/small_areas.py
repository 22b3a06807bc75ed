from support import districts
from support.calls import Call, example

CASES = {
    "children": Call(
        "small_areas", data=example("honduras_1972_children"), by="residence", date=1972.67
    ),
    "mothers": Call(
        "small_areas",
        data=districts.mothers(0, count=45),
        question="mother",
        by="district",
        within="region",
        mean_age=27,
        fit_ages=[20, 25, 30],
    ),
}
