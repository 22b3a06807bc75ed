"""Every code example in the manual runs, and every link leads somewhere.

A page's blocks run in one empty folder: Python first, then the shell, then R. A block that
follows the comment <!-- not run --> installs software, or needs data that is not shipped.
"""

import os
import re
import sys
from pathlib import Path

import pytest

from support.published import ROOT
from support.r import run

PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
    for path in [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted(ROOT.glob("docs/**/*.md"))]
}
BLOCK = re.compile(r"(<!-- not run -->\n)?```(\w*)\n(.*?)```", re.DOTALL)
RUNNERS = {"python": [sys.executable], "sh": ["bash", "-e"], "r": ["Rscript"]}


def code_of(page, language):
    blocks = BLOCK.findall(PAGES[page])
    return "\n".join(code for skipped, name, code in blocks if name == language and not skipped)


@pytest.mark.parametrize("page", [p for p in PAGES if any(code_of(p, name) for name in RUNNERS)])
def test_examples_run(page, tmp_path, r_environment):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    environment = r_environment | {"PATH": path, "MPLBACKEND": "Agg"}
    for language, runner in RUNNERS.items():
        if code := code_of(page, language):
            script = tmp_path / f"example.{language}"
            script.write_text(code, encoding="utf-8")
            run([*runner, script], cwd=tmp_path, env=environment)


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_to_files(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", BLOCK.sub("", PAGES[page]))
    assert [t for t in targets if not ((ROOT / page).parent / t).exists()] == []
