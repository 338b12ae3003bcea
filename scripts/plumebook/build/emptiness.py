"""Which tables a query needs rows in, to give any row itself. Most builds use few methods, and can skip the others."""

import json
from typing import Any

import duckdb

# A query can give rows only if all the tables of one of these sets have rows. An inner join of a and b has [{a, b}], and
# their union has [{a}, {b}].
Needs = set[frozenset[str]]
NOTHING: Needs = {frozenset()}
ROW_BY_ROW = {"PROJECTION", "FILTER", "WINDOW", "UNNEST", "DISTINCT", "ORDER_BY", "LIMIT"}
JOINS = {"COMPARISON_JOIN", "ANY_JOIN"}


def needs(connection: duckdb.DuckDBPyConnection, sql: str, tables: dict[str, str]) -> list[list[str]]:
    """Reads DuckDB's plan before any optimising, which no data shapes.

    `tables` maps the quoted names of those that may be empty to their names in the result. Any other table, and any
    step of the plan that is not known here, is taken to give rows.
    """
    ctes: dict[int, Needs] = {}

    def of(step: dict[str, Any]) -> Needs:
        kind, children = step["type"].removeprefix("LOGICAL_"), step.get("children", [])
        if kind == "GET":
            source = step.get("function_data") or {}
            name = tables.get(".".join(f'"{source.get(part)}"' for part in ("catalog", "schema", "table")))
            return {frozenset([name])} if name else NOTHING
        if kind == "MATERIALIZED_CTE":
            ctes[step["table_index"]] = of(children[0])
            return of(children[1])
        if kind == "CTE_REF":
            return ctes.get(step["cte_index"], NOTHING)
        # An aggregate without groups gives a row even of no rows, and so does the grand total of a rollup.
        is_grouped = kind == "AGGREGATE_AND_GROUP_BY" and step.get("groups") and all(step.get("grouping_sets", []))
        join = step["join_type"] if kind in JOINS else None
        if kind in ROW_BY_ROW or is_grouped or join in ("LEFT", "ANTI", "MARK", "SINGLE"):
            return of(children[0])
        if kind == "CROSS_PRODUCT" or join in ("INNER", "SEMI"):
            left, right = map(of, children)
            return _smallest({one | other for one in left for other in right})
        if kind == "UNION" or join == "FULL":
            return _smallest({each for child in children for each in of(child)})
        return NOTHING

    (text,) = connection.execute("select json_serialize_plan(?, optimize := false)", [sql]).fetchall()[0]
    plans = json.loads(text).get("plans")
    return sorted(map(sorted, of(plans[0]) if plans else NOTHING))


def _smallest(sets: Needs) -> Needs:
    return {each for each in sets if not any(other < each for other in sets)}
