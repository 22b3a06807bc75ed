"""Follow the runs of an xlsx string, to keep a raised footnote mark apart from its number."""

from indirecta.labels.marks import RAISED

_RAISE = str.maketrans("0123456789", RAISED)
# No label or number is longer, and a workbook may hold very long strings.
_LONGEST = 300


class RaisedText:
    """Takes the XML events inside one string after another."""

    def __init__(self) -> None:
        self.is_open = self._in_text = self._is_raised = self._is_phonetic = False
        self._runs: list[tuple[str, bool]] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self._in_text = tag == "t" and not self._is_phonetic
        if tag in ("si", "is"):
            self.is_open, self._runs, self._is_raised, self._is_phonetic = True, [], False, False
        elif tag == "r":
            self._is_raised = False
        elif tag == "vertAlign":
            self._is_raised = attributes.get("val") == "superscript"
        elif tag == "rPh":
            self._is_phonetic = True

    def text(self, characters: str) -> None:
        if self._in_text and len(self._runs) < _LONGEST:
            self._runs.append((characters, self._is_raised))

    def end(self, tag: str) -> str:
        """At the end of a string that closes with raised text, that string with a visible mark."""
        self._in_text = False
        if tag not in ("si", "is"):
            return ""
        self.is_open = False
        runs, mark = self._runs, ""
        while runs and (runs[-1][1] or not runs[-1][0].strip()):
            mark = runs.pop()[0].strip() + mark
        if not mark or not runs:
            return ""
        plain = "".join(text for text, _ in runs)
        return plain + (mark.translate(_RAISE) if mark.isdecimal() else "*")
