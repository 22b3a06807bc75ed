"""The one entry point that the R package calls."""

import os
import traceback
import warnings
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any

import numpy as np

from indirecta.bridge.r_arguments import as_meant
from indirecta.bridge.r_words import in_r_words
from indirecta.bridge.wire import decode_arguments, encode
from indirecta.errors import IndirectaWarning, InputError
from indirecta.inputs import r_format as r
from indirecta.public import function_named

_MANY_CELLS = 200_000


def caller(folder: str) -> Callable[[str, bytearray], bytearray | str]:
    """What R calls: it gives the reply, or the name of a file in `folder` that holds a long one."""

    def call(name: str, request: bytearray) -> bytearray | str:
        reply = _reply(name, request)
        if sum(map(len, reply)) > _MANY_CELLS:
            _keep_freed_memory()
            # Forked sessions of R share the folder.
            file = f"indirecta-reply-{os.getpid()}"
            with suppress(OSError, UnicodeError):
                r.write(reply, os.path.join(folder, file))
                return file
        return r.serialized(reply)

    return call


@cache
def _keep_freed_memory() -> None:
    """Let R fill the memory that Python has just freed, which is far quicker than fresh memory.

    The GNU C library keeps twice as much as the largest block freed so far, up to a block of
    32 MiB: see M_MMAP_THRESHOLD in `man mallopt`. This block is never touched, so it costs nothing.
    """
    np.empty(33_000_000, np.uint8)


def _reply(name: str, request: bytearray) -> r.Item:
    """Run a function. R gets a list of its value, any error's class and message, and warnings."""
    value, error = r.NULL, []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", IndirectaWarning)
        try:
            function = function_named(name) or _for_r_methods(name)
            arguments = decode_arguments(function, r.unserialized(request))
            value = encode(function(**as_meant(function, arguments)))
        except InputError as problem:
            error = ["indirecta_input_error", in_r_words(str(problem))]
        except Exception:
            error = ["indirecta_core_error", traceback.format_exc()]
    said = [in_r_words(str(w.message)) for w in caught if w.category is IndirectaWarning]
    return r.listed([value, r.strings(error), r.strings(said)])


def _for_r_methods(name: str) -> Callable[..., Any]:
    from indirecta.bridge import r_methods

    return getattr(r_methods, name)
