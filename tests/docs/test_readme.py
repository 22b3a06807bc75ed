"""The README links to files that exist, and quotes only what its own command prints."""

import re

import indirecta as ind
from manual import ROOT, examples

PROSE = examples.BLOCK.sub("", (ROOT / "README.md").read_text(encoding="utf-8"))
FIGURE = r"\d+(?:[.,]\d+)?"


def test_links_lead_to_files():
    targets = re.findall(r'(?:\]\(|src=")(?!https?:|#)([^)#"]+)', PROSE)
    assert [target for target in targets if not (ROOT / target).exists()] == []


def test_figures_are_those_of_the_report():
    findings = str(ind.analyze(ind.load_example("honduras_1972")))
    quoted = set(re.findall(FIGURE, re.sub(r"Python\s3\.\d+|<img.*>", "", PROSE)))
    assert quoted
    assert quoted <= set(re.findall(FIGURE, findings))
