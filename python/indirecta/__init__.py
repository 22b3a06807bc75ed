"""Indirect demographic estimation: mortality and fertility from census and survey questions."""

import lazy_loader

from indirecta.resources import version as _version

__version__ = _version()
# The names that __init__.pyi lists are imported on first use.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
