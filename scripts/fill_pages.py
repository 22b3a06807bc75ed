"""Run the manual's examples, and write their output and pictures into it."""

import argparse
import os
import sys
import tempfile
from pathlib import Path

from manual import examples, pictures

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pages", nargs="*", type=Path, help="by default, every page with code")
    for page in parser.parse_args().pages or examples.pages_with_code():
        page = page.resolve()
        with tempfile.TemporaryDirectory() as folder:
            page.write_text(examples.filled(page, Path(folder)), encoding="utf-8")
            for picture, source in pictures.sources(page, Path(folder)).items():
                if source:
                    pictures.make(picture, source)
                elif not picture.exists():
                    sys.exit(f"{os.path.relpath(page)}: its code does not write {picture.name}.")
