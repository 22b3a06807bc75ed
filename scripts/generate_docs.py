"""Write the pages of the manual's reference from the code."""

from manual.reference import pages

if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8")
