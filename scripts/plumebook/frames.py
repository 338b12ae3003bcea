"""Arrow, pandas and Polars tables as Parquet files, so that the reader checks them as it does any input."""

import sys
from collections.abc import Mapping
from decimal import Decimal
from numbers import Real
from pathlib import Path
from typing import Any

import pyarrow as pa
from pyarrow import parquet

from plumebook.errors import UserError, nearest
from plumebook.reader.balances.recognition import is_named
from plumebook.reader.folder import table_named
from plumebook.reader.grid import number_text
from plumebook.reader.schema import user_tables


def write_tables(tables: Mapping[str, Any], folder: Path) -> None:
    if not tables:
        raise UserError("There are no input tables. docs/inputs.md lists them.")
    for name, frame in tables.items():
        table = table_named(str(name))
        if table is None:
            guess = nearest(str(name), user_tables())
            advice = f'Did you mean "{guess}"?' if guess else "docs/inputs.md lists them."
            raise UserError(f'"{name}" is not an input table. {advice}')
        file = folder / f"{'energy_balance' if is_named(str(name)) else table.name}.parquet"
        if file.exists():
            raise UserError(f"The table {table.name} is given twice. Put its rows together.")
        try:
            parquet.write_table(_as_arrow(frame), file)
        except (pa.ArrowException, TypeError, ValueError) as error:
            raise UserError(f"{name}: give an Arrow, pandas or Polars table of plain columns. ({error})") from error


def _as_arrow(frame: Any) -> pa.Table:
    pandas = sys.modules.get("pandas")
    if pandas and isinstance(frame, pandas.DataFrame):
        frame = frame.reset_index([name for name in frame.index.names if name is not None])
        return pa.table([_pandas_column(column) for _, column in frame.items()], names=[*map(str, frame.columns)])
    table = pa.table(frame)
    return pa.table([_without_dictionary(column) for column in table.columns], names=table.column_names)


def _pandas_column(column: Any) -> pa.Array:
    """A column of objects may mix numbers and notation keys, which Arrow holds only as text."""
    if str(column.dtype) not in ("object", "category"):
        return pa.array(column)
    cells = [None if is_blank else _text(cell) for cell, is_blank in zip(column, column.isna(), strict=True)]
    return pa.array(cells, pa.string())


def _text(cell: Any) -> str:
    is_number = isinstance(cell, Real | Decimal) and not isinstance(cell, int)
    return number_text(float(cell)) if is_number else str(cell)


def _without_dictionary(column: pa.ChunkedArray) -> pa.Array | pa.ChunkedArray:
    """Arrow cannot write or decode the kind of dictionary that Polars makes of a categorical column."""
    return pa.array(column.to_pylist()) if pa.types.is_dictionary(column.type) else column
