from support.calls import Call
from support.published import ROOT

PRINTED = ROOT / "tests/parity/cases/files.csv"
LAYOUTS = ROOT / "tests/python/files/layouts"
BY_PARITY = LAYOUTS / "women-by-parity.xlsx"
TWO_SHEETS = LAYOUTS / "born_and_surviving_on_two_sheets.xlsx"
YEARLY = LAYOUTS / "deaths_per_year.csv"

CASES = {
    "printed": Call("read_data", path=PRINTED),
    "options": Call("read_data", path=PRINTED, header_row=2, thousands=".", check_totals=False),
    "path": Call("orphanhood", data=PRINTED, by="Código", mean_age=26.92, date=1972.67),
    "block": Call("read_data", path=PRINTED, cells="B2:D5"),
    "classes": Call("read_data", path=BY_PARITY, open_parity=4.5),
    "by_parity": Call("completed_fertility", data=BY_PARITY),
    "sheets": Call("read_data", path=TWO_SHEETS, sheet=["Born", "Surviving"]),
    "yearly_deaths": Call("generalized_growth_balance", data=YEARLY, years=10, yearly_deaths=True),
}
