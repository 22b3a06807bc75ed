"""Print "ready", or the first reason why R cannot use this Python.

The arguments are the newest minor version that reticulate can load, and what else must be there:
"packages", "venv" or "nothing".
"""

import os
import re
import sys
import sysconfig


def numbers(version: str) -> list:
    return [int(part) for part in re.findall(r"\d+", version)[:3]]


def is_installed(requirement: str) -> bool:
    from importlib import metadata

    try:
        version = metadata.version(re.split(r"[<>=!~;\[ ]", requirement)[0])
    except metadata.PackageNotFoundError:
        return False
    oldest = re.search(r">=([\d.]+)", requirement.split(";")[0])
    return not oldest or numbers(version) >= numbers(oldest.group(1))


def has_packages() -> bool:
    with open(os.path.join(os.path.dirname(__file__), "requirements.txt")) as lines:
        return all(map(is_installed, lines.read().split("# Optional")[0].splitlines()))


def has_library() -> bool:
    """On Linux, reticulate needs Python as a shared library, which Debian packages apart."""
    if not sys.platform.startswith("linux"):
        return True
    folders = [sysconfig.get_config_var(name) for name in ("LIBPL", "LIBDIR")]
    name = "libpython" + sysconfig.get_python_version()
    return any(
        file.startswith(name) and ".so" in file and os.path.exists(os.path.join(folder, file))
        for folder in [*folders, os.path.join(sys.base_prefix, "lib")]
        if folder and os.path.isdir(folder)
        for file in os.listdir(folder)
    )


def verdict(newest: int, needs: str) -> str:
    if tuple(sys.version_info) < (3, 10):
        return "old"
    if sys.version_info[1] > newest:
        return "new"
    if not has_library():
        return "library"
    from importlib.util import find_spec

    lacks = {"packages": lambda: not has_packages(), "venv": lambda: not find_spec("ensurepip")}
    return needs if needs in lacks and lacks[needs]() else "ready"


if __name__ == "__main__":
    print(verdict(int(sys.argv[1]), sys.argv[2]))
