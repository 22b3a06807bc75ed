"""Write a survey workbook or file to fill in."""

import os
from pathlib import Path

from indirecta.errors import InputError
from indirecta.inputs.options import choose, switch


def template(
    path: str | os.PathLike[str] = "survey.xlsx",
    *,
    filled_with: str | None = None,
    language: str = "en",
    overwrite: bool = False,
) -> None:
    """Write a workbook to fill in with a survey's tables, for `analyze()`.

    It has a sheet of instructions, one for the date and any choices, and one for each question.
    Leave blank the sheets of the questions that were not asked.

    Parameters
    ----------
    path
        The file to write. If it ends in .toml, it is a survey file that names tables or person
        records instead of holding them.
    filled_with
        The name of an example of one survey, such as "honduras_1972", to fill the workbook with.
    language
        The language of the instructions and the sheets' names: "en" or "es".
    overwrite
        Replace a file that is already there.

    Returns
    -------
    nothing
        The file is written.
    """
    from indirecta.analysis.blank_survey import write_template
    from indirecta.report.words import LANGUAGES

    ending = choose("file ending", Path(path).suffix[1:], ["xlsx", "toml"])
    if not switch("overwrite", overwrite) and Path(path).expanduser().exists():
        raise InputError(
            f"{os.fspath(path)} is already there, and may have been filled in. Choose another "
            "name, or set overwrite."
        )
    if filled_with is not None and ending == "toml":
        raise InputError("filled_with applies to a workbook. An example is a TOML file already.")
    write_template(path, ending, filled_with, choose("language", language, LANGUAGES))
