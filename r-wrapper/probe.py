"""Exit with 0 if R can load this Python and, when asked, if it has the core's packages."""

import os
import re
import sys
import sysconfig
from importlib import metadata


def is_installed(requirement: str) -> bool:
    try:
        metadata.version(re.split(r"[<>=!~;\[ ]", requirement)[0])
    except metadata.PackageNotFoundError:
        return False
    return True


with open(os.path.join(os.path.dirname(__file__), "requirements.txt")) as lines:
    requirements = lines.read().split("# Optional")[0].split() if "packages" in sys.argv else []
# On Linux, reticulate needs Python as a shared library.
library = os.path.join(*(sysconfig.get_config_var(name) or "" for name in ("LIBDIR", "INSTSONAME")))
loadable = not sys.platform.startswith("linux") or "conda" in sys.version or ".so" in library
sys.exit(
    not (tuple(sys.version_info) >= (3, 10) and loadable and all(map(is_installed, requirements)))
)
