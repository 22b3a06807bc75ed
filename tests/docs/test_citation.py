import indirecta as ind
from support.published import ROOT


def test_the_citation_file_has_the_current_version():
    assert f"\nversion: {ind.__version__}\n" in (ROOT / "CITATION.cff").read_text(encoding="utf-8")
