"""The input tables, as models/staging/_sources.yml describes them."""

from dataclasses import dataclass
from functools import cache, cached_property

import pyarrow as pa
import yaml

from plumebook.project import ROOT

TYPES = {"string": pa.string(), "int": pa.int32(), "double": pa.float64(), "boolean": pa.bool_(), "date": pa.date32()}


@dataclass(frozen=True)
class Column:
    name: str
    header: str
    data_type: str
    kind: str
    codes: tuple[str, ...] = ()
    need: str = ""
    description: str = ""


COMMON = (
    Column("inventory", "inventory", "string", "code", ("inventory",)),
    Column("note", "note", "string", "text"),
    Column("reference", "reference", "string", "text"),
    Column("low", "low", "double", "bound"),
    Column("high", "high", "double", "bound"),
)


@dataclass(frozen=True)
class Table:
    name: str
    description: str
    own_columns: tuple[Column, ...]
    internal: bool

    @cached_property
    def columns(self) -> dict[str, Column]:
        """Every column that a file may have, by header."""
        own = {column.header: column for column in self.own_columns}
        return own | {column.header: column for column in COMMON if column.header not in own}

    @cached_property
    def measure(self) -> Column | None:
        """The column whose figures a file with one column per year spreads out."""
        column = self.columns.get("value") or self.columns.get("share")
        return column if column and "year" in self.columns else None

    @cached_property
    def arrow_schema(self) -> pa.Schema:
        fields = [(column.name, TYPES[column.data_type]) for column in self.columns.values()]
        return pa.schema(
            [*fields, ("notation_key", pa.string()), ("input_file", pa.string()), ("input_row", pa.int32())]
        )


@cache
def tables() -> dict[str, Table]:
    text = (ROOT / "models" / "staging" / "_sources.yml").read_text(encoding="utf-8")
    found = {}
    for table in yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))["sources"][0]["tables"]:
        columns = tuple(
            Column(
                name=column["name"],
                header=meta.get("header", column["name"]),
                data_type=column["data_type"],
                kind=meta["kind"],
                codes=tuple(meta.get("codes", "").split()),
                need=meta.get("need", ""),
                description=column.get("description", ""),
            )
            for column in table["columns"]
            for meta in [column["config"]["meta"]]
        )
        found[table["name"]] = Table(table["name"], table["description"], columns, "config" in table)
    return found


def user_tables() -> dict[str, Table]:
    """The tables that users write, without those that the reader fills from extracts."""
    return {name: table for name, table in tables().items() if not table.internal}
