"""An estimator's error about a table's columns, as it applies to a table in a survey."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from indirecta.errors import InputError

_EXAMPLE = re.compile(r'For example: columns=\{"(\w+)": ("[^"]*")\}')
_IN_A_FILE = r"In a survey file, write under the table's path: columns = { \1 = \2 }"


@contextmanager
def in_survey_terms(added: Sequence[str] = ()) -> Iterator[None]:
    """Leave out the columns that the analysis `added`, and map columns as a survey file does."""
    try:
        yield
    except InputError as error:
        message = _EXAMPLE.sub(_IN_A_FILE, str(error))
        for name in added if error.cause.lacks_columns else ():
            message = message.replace(f", {name!r}", "")
        error.args = (message,)
        raise
