"""Say in the shell's words what a message says in Python's."""

import re
import shlex
from collections.abc import Mapping

# The user's own text is in single quotes, and stays as it is.
_QUOTED = r"(?<!\w)'(?:[^'\\]|\\.)*'(?!\w)"
_PAIR = r'"(\w+)": "([^"]*)"'
_VALUE = rf'"[^"]*"|True\b|False\b|-?\d+(?:\.\d+)?(?!\.?\w)|\{{{_PAIR}\}}'
# A reader's message gives the shell's form itself, in brackets.
_ARGUMENT = re.compile(rf"{_QUOTED}|(?<![\w.-])([a-z_]+)=({_VALUE})(?!(?: in \w+)? \(--)")


def in_shell_words(message: str, options: Mapping[str, str]) -> str:
    """`options` has the flag of each argument that the command takes. Others stay as they are."""

    def typed(match: re.Match[str]) -> str:
        name, value, ours, theirs = match.groups()
        if name not in options:
            return match[0]
        if value in ("True", "False"):
            return options[name] if value == "True" else options[name].replace("--", "--no-", 1)
        if ours:
            return f"{options[name]} {ours}={shlex.quote(theirs)}"
        return f"{options[name]} " + shlex.quote(value.strip('"'))

    return _ARGUMENT.sub(typed, message)
