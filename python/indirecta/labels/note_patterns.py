"""Put the estimators' English notes and messages into a language, by the catalogue's patterns.

In a pattern, `{name}` stands for the user's own text, which is kept. `{}` stands for figures, names
in quotes, and words or phrases that the catalogue also has, so no English gets through it. Of the
patterns that fit, the one with most words of its own is taken.
"""

import re
from collections.abc import Callable, Mapping
from functools import cache

_FIELD = re.compile(r"\{(?:name)?\}")
_SENTENCE_END = re.compile(r"(?<=[.?]) ")
_NEXT_SENTENCE = re.compile(r"[.?] [A-Z]")
_MOST_SENTENCES = 5
_QUOTED = re.compile(r"""(?<!\w)(?:'.*?'|".*?")(?!\w)""")
_TOKEN = re.compile(
    f"(?P<quoted>{_QUOTED.pattern})"
    r"|(?P<word>\b[a-z][a-z0-9_]+\b)"
    r"|(?P<number>(?<![\w.])\d+(?:,\d{3})*(?:\.\d+)?)"
)
_RUN_OF_COLUMNS = re.compile(r"(?<=\d)\0to\0(?=\w+\d)")
# Where to find what a column, a question or a choice is called.
_NAMES = ("note", "heading", "option", "column", "choice", "step")


class NotePatterns:
    """`texts` is a catalogue. In English it has only the notes that need plainer words."""

    def __init__(
        self, texts: Mapping[str, str], digits: Callable[[str], str], is_english: bool
    ) -> None:
        self._texts, self._digits, self._is_english = texts, digits, is_english
        keys = [key.removeprefix("note.") for key in texts if key.startswith("note.")]
        keys.sort(key=lambda key: -len(_FIELD.sub("", key)))
        # A pattern is compiled only once a text is seen to hold its longest words.
        self._patterns = [(max(_FIELD.split(key), key=len), key) for key in keys if "{" in key]

    def sentences(self, english: str) -> list[str | None]:
        """The text piece by piece, with None for each sentence that the catalogue lacks."""
        return [
            own if said is None and self._is_english else said
            for own, said in self._pieces(english)
        ]

    def mixed(self, english: str) -> str:
        """The whole text, with each sentence that the catalogue lacks left in English."""
        pieces = (own if said is None else said for own, said in self._pieces(english))
        return " ".join(filter(None, pieces))

    def _pieces(self, english: str) -> list[tuple[str, str | None]]:
        # With its spaces hidden, nothing in quotes is taken for a sentence or for our words.
        hidden = _QUOTED.sub(lambda quoted: quoted[0].replace(" ", "\0"), english)
        parts = _SENTENCE_END.split(hidden)
        best: dict[int, list[tuple[str, str | None]]] = {len(parts): []}
        for start in reversed(range(len(parts))):
            ways = []
            for end in range(start + 1, min(start + _MOST_SENTENCES, len(parts)) + 1):
                if (said := self._matched(own := " ".join(parts[start:end]))) is not None:
                    ways.append([(own, said), *best[end]])
                    if not self._lacking(best[end]):
                        break
            ways.append([(parts[start], None), *best[start + 1]])
            best[start] = min(ways, key=self._lacking)
        return [(own.replace("\0", " "), said and said.replace("\0", " ")) for own, said in best[0]]

    def _lacking(self, pieces: list[tuple[str, str | None]]) -> int:
        return 0 if self._is_english else sum(said is None for _, said in pieces)

    def _matched(self, english: str) -> str | None:
        if (text := self._texts.get(f"note.{english}")) is not None:
            return text
        code, colon, _ = english.partition(": ")
        if colon and (meaning := self._texts.get(f"flag.{code}")):
            return f"{meaning[0].upper()}{meaning[1:]}."
        for words, key in self._patterns:
            match = words in english and _compiled(key).fullmatch(english)
            if match and (text := self._filled(key, match)) is not None:
                return text
        return None

    def _filled(self, key: str, match: re.Match[str]) -> str | None:
        text, values = self._texts[f"note.{key}"], list[str | None](match.groups())
        for place, field in enumerate(_FIELD.findall(key)):
            if field != "{}":
                continue
            value, (start, end) = match[place + 1], match.span(place + 1)
            # Only a pattern's open end takes in further sentences, and its start takes no heading.
            if (end < match.end() and _NEXT_SENTENCE.search(value)) or (
                not start and ": " in value
            ):
                return None
            if f"{{{place}}}" in text:
                values[place] = self._field(value)
        return None if None in values else text.format(*values)

    def _field(self, english: str) -> str | None:
        if (text := self._matched(english)) is not None:
            return text
        if self._is_english:
            return english
        lacking = []

        def said(token: re.Match[str]) -> str:
            if token["number"]:
                return self._digits(token[0])
            if token["quoted"]:
                # A history's numbered columns are named by the first and the last.
                return _RUN_OF_COLUMNS.sub(self._texts["number.to"], token[0])
            for section in _NAMES:
                if name := self._texts.get(f"{section}.{token[0]}"):
                    return name if section == "option" else name[0].lower() + name[1:]
            if token[0].isalpha():
                lacking.append(token[0])
            # What is left is a code, such as a variable of the user's file.
            return f"'{token[0]}'"

        text = _TOKEN.sub(said, english)
        return None if lacking else text


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile("(.*?)".join(map(re.escape, _FIELD.split(pattern))), re.DOTALL)
