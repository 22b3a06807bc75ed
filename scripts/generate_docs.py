"""Write the pages of the manual that come from the code."""

from pathlib import Path

from indirecta.results.flags import flags_by_code

DOCS = Path(__file__).resolve().parents[1] / "docs"
FLAGS = """\
<!-- Written by scripts/generate_docs.py from python/indirecta/results/flags.py. -->
# Flags

A flag is a short code in the column `flag`. It marks an estimate that is blank or doubtful. A row
may have several codes, joined by semicolons. The notes of a result explain each of its flags, often
more exactly than this list does.

| Flag | Meaning |
|---|---|
"""


def pages() -> dict[Path, str]:
    rows = [
        f"| `{code}` | {flag.meaning[0].upper()}{flag.meaning[1:]}. |\n"
        for code, flag in sorted(flags_by_code().items())
    ]
    return {DOCS / "flags.md": FLAGS + "".join(rows)}


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8")
