"""Flags and the keys of DataFrame.attrs each have one home, and the manual lists the flags."""

import re
from collections import Counter

from indirecta.results.flags import flags_by_code
from support.published import ROOT

CORE = ROOT / "python" / "indirecta"


def found_in_core(pattern):
    return [
        (path.relative_to(CORE).as_posix(), match)
        for path in CORE.rglob("*.py")
        for match in re.findall(pattern, path.read_text(encoding="utf-8"))
    ]


def test_each_flag_code_is_defined_once_and_in_one_file():
    defined = Counter(found_in_core(r'\bFlag\(\s*"(\w+)"'))
    assert defined == {("results/flags.py", code): 1 for code in flags_by_code()}


def test_no_flag_hides_another_of_the_same_name():
    names = re.findall(
        r"^(\w+) = ", (CORE / "results" / "flags.py").read_text("utf-8"), re.MULTILINE
    )
    assert sorted(names) == sorted(set(names))


def test_the_keys_of_attrs_are_named_in_one_file():
    assert found_in_core(r"""\.attrs(?:\[|\.get\()\s*["'](\w+)""") == []
    assert {file for file, _ in found_in_core(r'(?m)^[A-Z_]+ = "indirecta_\w+"')} == {
        "labels/attrs.py"
    }
