"""The input tables, as the dbt source `inputs` describes them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any

import pyarrow as pa
import yaml

from plumebook import registry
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

    @property
    def is_additive(self) -> bool:
        """Whether its values are amounts, which a total would sum, and not rates."""
        is_rate = self.name in (
            "factors",
            "indices",
            "protein",
            "industrial_influent",
            "influent_nitrogen",
            "waste_generation",
            "reported_activity",
        )
        return bool(self.measure and self.measure.kind == "value") and not is_rate

    @cached_property
    def arrow_schema(self) -> pa.Schema:
        fields = [(column.name, TYPES[column.data_type]) for column in self.columns.values()]
        return pa.schema(
            [*fields, ("notation_key", pa.string()), ("input_file", pa.string()), ("input_row", pa.int32())]
        )

    @cached_property
    def without_rows(self) -> pa.Table:
        return self.arrow_schema.empty_table()


def _described() -> Iterator[dict[str, Any]]:
    """The tables of the staging folder, and then those that a category describes in its own."""
    for file in sorted((ROOT / "models").rglob("*.yml"), key=lambda file: (file.parent.name != "staging", file)):
        text = file.read_text(encoding="utf-8")
        if "\nsources:" in f"\n{text}":
            for source in yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))["sources"]:
                yield from source["tables"] if source["name"] == "inputs" else []


def _with_keys(found: dict[str, Table]) -> dict[str, Table]:
    """Gives factors, rules and measures a column for every key that the registry lets them name."""
    series = registry.tables()
    keys = {
        (name, column.name): replace(column, need="")
        for name, entry in series.items()
        for column in (found[name].own_columns if name in found else ())
        if column.name in entry["keys"]
    }
    of_factors = [keys[place] for place in keys if place[1] in registry.factor_keys()]
    splits = {name: entry["shares"][0] for name, entry in series.items() if "shares" in entry}
    of_splits = [keys[place] for place in keys if place[0] in splits]
    moving = [*splits.items(), *((name, key) for name, entry in series.items() for key in entry.get("moves", []))]
    moved = tuple(dict.fromkeys(code for place in moving for code in keys[place].codes))
    for name, wanted in (
        ("factors", of_factors),
        ("series_rules", keys.values()),
        ("measures", of_factors + of_splits),
    ):
        columns = {column.name: column for column in found[name].own_columns}
        for column in wanted:
            columns.setdefault(column.name, column)
        for end in columns.keys() & {"move_from", "move_to"}:
            columns[end] = replace(columns[end], codes=moved)
        found[name] = replace(found[name], own_columns=tuple(columns.values()))
    return found


@cache
def tables() -> dict[str, Table]:
    found = {}
    for table in _described():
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
    return _with_keys(found)


def user_tables() -> dict[str, Table]:
    """The tables that users write, without those that the reader fills from extracts."""
    return {name: table for name, table in tables().items() if not table.internal}
