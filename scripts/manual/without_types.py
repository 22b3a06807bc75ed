"""Keep Python's types out of the reference, which R users read too. The help says them in words."""

from typing import Any

import griffe


class WithoutTypes(griffe.Extension):
    def on_function_instance(self, *, func: griffe.Function, **_: Any) -> None:
        for parameter in func.parameters:
            parameter.annotation = None
