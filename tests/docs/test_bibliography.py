"""Every work that the code, the table store or the manual cites is in the bibliography."""

import re

import pytest

from indirecta.report.references import packages, references, works
from support.published import ROOT

NAME = r"(?:United Nations|[A-Z][a-zé]+(?:-[A-Z][a-z]+)?)"
AUTHORS = rf"{NAME}(?:(?:, {NAME})* and (?:{NAME}|others))?"
YEARS = r"(?:19|20)\d\d(?:, (?:19|20)\d\d)*"
CITATION = re.compile(rf"({AUTHORS})(?:'s)?(,? | \()({YEARS})[),;]")
# The end of a corporate author's long name.
SHORT_NAMES = {"Division": "United Nations"}


def plain(text):
    """With the strings that Python joins put together, and names in one spelling."""
    text = re.sub(r"\s+", " ", re.sub(r'"\s*\n\s*f?"', "", text))
    return text.replace("æ", "ae").replace("Légaré", "Legare")


def texts():
    paths = [*(ROOT / "python").rglob("*.py"), *(ROOT / "docs").rglob("*.md"), ROOT / "README.md"]
    paths.append(ROOT / "shared-tables" / "datapackage.json")
    return [plain(p.read_text(encoding="utf-8")) for p in paths if p.name != "bibliography.md"]


def authors_of(reference):
    head = plain(reference).partition(" (")[0]
    return re.findall(NAME, head.partition(", Department")[0]) + ["others"] * ("others" in head)


FIRST_AUTHORS = {name for work in works() for name in authors_of(work["reference"])[:1]}


def citations(text):
    """Without brackets around its year, "Kenya 1989" is no citation but "Hill 1976" is."""
    for authors, gap, years in CITATION.findall(text):
        if "(" in gap or " and " in authors or authors in FIRST_AUTHORS:
            yield from ((SHORT_NAMES.get(authors, authors), year) for year in years.split(", "))


def has_entry(authors, year):
    """Whether a report that cited this would list a work by these authors, of this year."""
    cited = re.findall(NAME, authors)
    for reference in references([f"{authors} ({year})"]):
        own = authors_of(reference)
        is_theirs = own[0] == cited[0] and len(own) > 1 if "others" in authors else own == cited
        if is_theirs and f"({year})" in reference:
            return True
    return False


def test_every_citation_has_an_entry():
    cited = {citation for text in texts() for citation in citations(text)}
    assert len(cited) > 40
    assert sorted(citation for citation in cited if not has_entry(*citation)) == []


@pytest.mark.parametrize(
    "text", ["Brass (1975)", "Hill and Brass (1973)", "(Coale and Trussell 1974)", "Lotka's (1939)"]
)
def test_a_citation_without_an_entry_is_noticed(text):
    (citation,) = citations(text)
    assert not has_entry(*citation)


def test_every_r_package_that_the_table_store_names_is_credited():
    store = (ROOT / "shared-tables" / "datapackage.json").read_text(encoding="utf-8")
    named = set(re.findall(r"R package (?!quotes)(\w+)", store))
    assert len(named) > 5 and named <= {package["name"] for package in packages()}
