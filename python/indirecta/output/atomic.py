"""Write a file whole or not at all, and never over an input."""

import errno
import os
import shutil
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from indirecta.errors import InputError


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[Path]:
    """Yield a temporary path that takes the place of `path` once it is written."""
    temporary = None
    try:
        target = Path(path).expanduser().resolve()
        if Path(path).exists() and not Path(path).is_file():
            # A device or pipe must be written to, never replaced.
            yield Path(path)
            return
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "the file is read-only")
        temporary = target.with_name(f".{uuid.uuid4().hex}{target.suffix[:20]}")
        temporary.touch()
        yield temporary
        # A full disk may show only now, and the old file must still be there if it does.
        with temporary.open("r+b") as file:
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, temporary)
        os.replace(temporary, target)
    except InputError:
        raise
    except (OSError, RuntimeError, UnicodeError) as error:
        reason = str(getattr(error, "strerror", None) or error).rstrip(".")
        raise InputError(
            f"Could not write {os.fspath(path)}: {reason}. Check that the folder "
            "exists and that no other program has the file open."
        ) from error
    finally:
        if temporary is not None and os.path.exists(temporary):
            temporary.unlink()


def refuse_overwriting(target: str | os.PathLike[str], inputs: Iterable[Any]) -> None:
    files = [os.path.expanduser(path) for path in inputs if isinstance(path, str | os.PathLike)]
    own = os.path.expanduser(target)
    if os.path.isfile(own) and any(os.path.isfile(f) and os.path.samefile(own, f) for f in files):
        raise InputError(f"{target} is an input and would be overwritten. Choose another name.")
