"""The one error and the one warning that users need to catch."""

import os
import sys
import warnings

_PACKAGE = os.path.dirname(__file__)


class InputError(ValueError):
    """The data or an argument is impossible; the message names the cause and the remedy."""


class IndirectaWarning(UserWarning):
    """Some estimates are blank or rest on an extrapolation; ``Result.notes`` says which."""


def warn(message: str) -> None:
    """Give an IndirectaWarning that points at the user's line, however deep the call."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, IndirectaWarning, stacklevel=level)
