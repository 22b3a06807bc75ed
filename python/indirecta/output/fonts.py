"""Find fonts for names in scripts that Matplotlib's own font lacks."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text

from indirecta.errors import warn


@contextmanager
def legible(figure: Figure) -> Iterator[None]:
    """Use installed fonts for a figure's letters, or warn once that none has them."""
    texts = [text for text in figure.findobj(Text) if not text.get_text().isascii()]
    letters = {letter for text in texts for letter in text.get_text() if letter.isalnum()}
    lacking = letters - _letters_in(font_manager.findfont(font_manager.FontProperties()), letters)
    families = []
    for font in sorted(font_manager.fontManager.ttflist, key=lambda f: f.name) if lacking else ():
        # The last resort has a box for every letter.
        if lacking and "Last Resort" not in font.name and (own := _letters_in(font.fname, lacking)):
            families.append(font.name)
            lacking -= own
    for text in texts if families else ():
        text.set_fontfamily([*text.get_fontfamily(), *families])
    if lacking:
        warn(
            f"No installed font has letters such as {''.join(sorted(lacking)[:3])}, so the plot "
            "shows boxes for them. Install a font for that script, such as one of Noto."
        )
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not")
        yield


def _letters_in(path: str, letters: set[str]) -> set[str]:
    with suppress(OSError, RuntimeError):
        font = FT2Font(path) if letters else None
        return {letter for letter in letters if font and font.get_char_index(ord(letter))}
    return set()
