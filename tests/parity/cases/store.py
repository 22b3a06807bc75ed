import indirecta as ind
from support.calls import Call, example
from support.published import ROOT

CASES = {
    "tables": Call("list_tables"),
    "examples": Call("list_examples"),
    "file": Call("read_data", path=ROOT / "shared-tables/examples/celade_backdated.csv"),
    **{name: Call("get_table", name=name) for name in ind.list_tables()["name"]},
    **{name: example(name) for name in ind.list_examples()["name"]},
}
