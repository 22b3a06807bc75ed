"""The app's own texts, which are in catalogues/, with the report's words where it has them."""

from functools import cache
from pathlib import Path
from typing import Any

from indirecta.labels import languages

_FOLDER = Path(__file__).with_name("catalogues")
LANGUAGES = tuple(sorted(path.stem for path in _FOLDER.glob("*.toml")))


@cache
def app_catalogue(language: str) -> dict[str, dict[str, str]]:
    import tomli

    return tomli.loads((_FOLDER / f"{language}.toml").read_text(encoding="utf-8"))


class Texts:
    def __init__(self, language: str) -> None:
        self.language, self._sections = language, app_catalogue(language)
        self.report = languages.Words(language if language in languages.LANGUAGES else "en")

    def __call__(self, key: str, /, **values: Any) -> str:
        return self._sections["app"][key].format(**values)

    def phrase(self, english: str) -> str:
        """A text of the core, such as a method's summary. One that is new stays in English."""
        return self._sections.get("phrase", {}).get(english) or self.report.note(english) or english

    def argument(self, name: str) -> str:
        plain = name.replace("_", " ").capitalize()
        return self._sections["argument"].get(name) or self.report.first(
            f"choice.{name}", f"choice.{name.rpartition('.')[2]}", default=plain
        )

    def meaning(self, name: str) -> str:
        said = self._sections["meaning"].get(name)
        return f"{said} ({name})" if said else name

    def question(self, name: str) -> str:
        return self._sections["question"].get(name) or self.report.first(
            f"step.{name}", default=name
        )

    def digits(self, text: str) -> str:
        """A number that Python has formatted, as this language's keyboard types it."""
        return text.replace(".", self("decimal"))
