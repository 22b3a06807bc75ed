"""The types of the arguments that mean the same in every function."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Annotated, Any, TypeAlias

from indirecta.results.result import Result

# A pandas, Polars or R data frame, a mapping of columns, or a path; or a list of frames and paths
# that each hold a part of one question.
Data: TypeAlias = Annotated[Any, "data"]
# One such table or Result, or a list of them.
Several: TypeAlias = Annotated[Any, "several"]
By: TypeAlias = str | Sequence[str] | None
Columns: TypeAlias = Mapping[str, str] | None
# Of person records, where a variable may have several columns.
RecordColumns: TypeAlias = Mapping[str, str | Sequence[str]] | None
# A number, the name of a column, or a Result that holds one figure for each population.
Parameter: TypeAlias = float | str | Result | None
Date: TypeAlias = float | str | date | None
Ages: TypeAlias = Sequence[float] | None
# The name of a standard, or a life table as a frame, a Result or a path.
StandardLike: TypeAlias = Annotated[Any, "standard"]
