from support.calls import Call
from support.published import ROOT

PRINTED = ROOT / "tests/parity/cases/files.csv"

CASES = {
    "printed": Call("read_data", path=PRINTED),
    "options": Call("read_data", path=PRINTED, header_row=2, thousands=".", check_totals=False),
    "path": Call("orphanhood", data=PRINTED, by="Código", mean_age=26.92, date=1972.67),
}
